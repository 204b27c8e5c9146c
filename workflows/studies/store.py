"""Finished variants on disk, so that nothing is lost to a kill and little is held in memory."""

import hashlib
import json
import sqlite3
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from workflows.outputs.summary import versions
from workflows.studies.outcome import Outcome

FILE_NAME = "finished.sqlite"
_SCHEMA = """
    PRAGMA synchronous = OFF;
    CREATE TABLE IF NOT EXISTS finished (inputs TEXT PRIMARY KEY, row TEXT NOT NULL);
    CREATE TEMP TABLE variants (
        number INTEGER PRIMARY KEY, varied TEXT, inputs TEXT, shared TEXT, modulus REAL,
        "case" TEXT, row TEXT
    );
    CREATE INDEX temp.by_inputs ON variants (inputs);
    CREATE INDEX temp.by_shared ON variants (shared, modulus);
"""


@cache
def program_digest() -> str:
    """Hash our code and the libraries' versions, since either can change a result."""
    libraries = {
        name: v for name, v in versions().items() if name not in ("python", "headlock-pile")
    }
    digest = hashlib.sha256(json.dumps(libraries).encode())
    root = Path(__file__).parents[2]
    for package in ("beamspring", "fem3d", "meshes", "workflows"):
        for path in sorted((root / package).rglob("*.py"), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r", b""))
    return digest.hexdigest()


class Store:
    """A database of outcomes, keyed by a digest of the whole case so that none goes stale."""

    def __init__(self, folder: Path) -> None:
        path = folder / FILE_NAME
        try:
            self._open(path)
        except sqlite3.DatabaseError as error:
            if isinstance(error, sqlite3.OperationalError):
                raise
            self._database.close()
            path.replace(path.with_suffix(".damaged"))
            self._open(path)

    def _open(self, path: Path) -> None:
        self._database = sqlite3.connect(path, timeout=60)
        if self._database.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError
        self._database.executescript(_SCHEMA)

    def close(self) -> None:
        self._database.close()

    def add(self, varied: dict[str, Any], case_json: str, shared: str, modulus: float) -> None:
        """Add a variant. Those with the same `shared` can reuse each other's 3D work."""
        inputs = hashlib.sha256((program_digest() + case_json).encode()).hexdigest()
        self._database.execute(
            "INSERT INTO variants VALUES (NULL, ?, ?, ?, ?, ?, "
            "(SELECT row FROM finished WHERE inputs = ?))",
            (
                json.dumps(varied),
                inputs,
                hashlib.sha256(shared.encode()).hexdigest(),
                modulus,
                case_json,
                inputs,
            ),
        )

    def add_invalid(self, varied: dict[str, Any], cause: str) -> None:
        row = json.dumps(Outcome(status="bad input", cause=cause).model_dump())
        values = json.dumps(varied, default=str), row
        self._database.execute("INSERT INTO variants (varied, row) VALUES (?, ?)", values)

    def counts(self) -> tuple[int, int]:
        """Count the variants that have an outcome, and all the variants."""
        self._database.commit()
        done, total = self._database.execute("SELECT count(row), count(*) FROM variants").fetchone()
        return done, total

    def waiting(self) -> list[list[int]]:
        """Return the numbers of the distinct variants still to run, grouped by what they share."""
        groups: dict[str, list[int]] = {}
        query = """SELECT shared, min(number) AS first FROM variants WHERE row IS NULL
            GROUP BY inputs ORDER BY modulus, first"""
        for shared, number in self._database.execute(query):
            groups.setdefault(shared, []).append(number)
        return list(groups.values())

    def case_json(self, number: int) -> str:
        return self._database.execute(
            'SELECT "case" FROM variants WHERE number = ?', (number,)
        ).fetchone()[0]

    def finish(self, number: int, outcome: Outcome) -> int:
        """Record a variant's outcome, and return how many variants had the same inputs."""
        text = json.dumps(outcome.model_dump())
        with self._database as database:
            (inputs,) = database.execute(
                "SELECT inputs FROM variants WHERE number = ?", (number,)
            ).fetchone()
            if outcome.status != "crashed":
                database.execute("INSERT OR REPLACE INTO finished VALUES (?, ?)", (inputs, text))
            return database.execute(
                "UPDATE variants SET row = ? WHERE inputs = ?", (text, inputs)
            ).rowcount

    def outcomes(self) -> Iterator[tuple[dict[str, Any], Outcome]]:
        """Yield each variant's varied values and its outcome, in order."""
        for varied, row in self._database.execute(
            "SELECT varied, row FROM variants ORDER BY number"
        ):
            yield json.loads(varied), Outcome(**json.loads(row) if row else {"status": "waiting"})
