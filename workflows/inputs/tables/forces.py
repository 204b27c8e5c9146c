"""Tables of the forces in each pile or beam, for one load or for several."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.common.notices import Notice
from workflows.inputs.file_notices import notify
from workflows.inputs.tables import columns
from workflows.inputs.tables.names import speller
from workflows.inputs.tables.reader import read_table

_Row = dict[str, Any]


def attach_axial_forces(path: Path, loads: list[_Row]) -> None:
    rows = _axial_rows(path, [str(load.get("name")) for load in loads])
    for load, own in _by_load(path, rows, loads, lambda row: f"pile {row['name']!r}"):
        load["axial"] = {row["name"]: row["axial"] for row in own}


def _axial_rows(path: Path, loads: list[str]) -> list[_Row]:
    """Read a row for each pile and load, from a table that has those or a column for each load."""
    own = {f"axial of {name}": name for name in loads}
    wide = [columns.Column(key, "kN", quantity="axial", title=name) for key, name in own.items()]
    rows = read_table(path, (*columns.AXIAL_FORCES, *wide))
    if all("axial" in row and not own.keys() & row.keys() for row in rows):
        return rows
    if any(row.keys() & {"axial", "load"} or len(row) == 1 for row in rows):
        raise InputError(
            f"{path}: give the forces in one column axial (軸力), or in a column for each load, "
            f"headed {', '.join(loads[:10])}"
        )
    return [
        {"name": row["name"], "load": own[key], "axial": row[key]}
        for row in rows
        for key in row
        if key in own
    ]


def attach_beam_forces(path: Path, loads: list[_Row]) -> None:
    rows = read_table(path, columns.BEAM_FORCES)
    for load, own in _by_load(path, rows, loads, lambda row: f"beam {row['from']}–{row['to']}"):
        load["beam_forces"] = [
            {"between": (row["from"], row["to"]), "shear": row["shear"]}
            | {key.removesuffix("_moment"): row[key] for key in row if key.endswith("_moment")}
            for row in own
        ]


def _by_load(
    path: Path, rows: list[_Row], loads: list[_Row], member: Callable[[_Row], str]
) -> Iterator[tuple[_Row, list[_Row]]]:
    """Pair each of `loads` with the rows that name it; or with all rows, if none names a load."""
    by_load: dict[str | None, dict[str, _Row]] = {}
    names = [str(load.get("name")) for load in loads]
    spelled = speller(names)
    for row in rows:
        own_load = spelled(row["load"]) if "load" in row else None
        if by_load.setdefault(own_load, {}).setdefault(member(row), row) is not row:
            raise InputError(f"{path}: {member(row)} has two forces for one load; remove one")
    if None in by_load and len(by_load) > 1:
        raise InputError(f"{path}: {next(iter(by_load[None]))} has a row that names no load")
    for name, load in zip(names, loads, strict=True):
        if (own := by_load.get(None) or by_load.get(name)) is None:
            known = ", ".join(map(repr, list(by_load)[:10]))
            raise InputError(
                f"{path}: no row is for the load {name!r}; the forces are for {known}. Add its "
                "forces, or take that load out of the case"
            )
        yield load, list(own.values())
    if unused := [name for name in by_load if name not in (None, *names)]:
        listed = ", ".join(map(repr, unused[:10]))
        notify(path, Notice("no load takes the rows for {names}", names=listed))
