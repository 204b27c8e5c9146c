"""The running of a parametric study, from its variants to its table and plots."""

import csv
import time
from collections import Counter as Tally
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from importlib import import_module
from os import PathLike
from pathlib import Path
from threading import Thread
from typing import Any

from workflows.common.errors import InputError
from workflows.common.progress import Counter
from workflows.outputs.folder import publish
from workflows.outputs.formats.spreadsheet import write_records
from workflows.outputs.summary import RESULTS_FORMAT, versions
from workflows.studies.outcome import Outcome
from workflows.studies.runner import open_store, run_variants
from workflows.studies.store import Store
from workflows.studies.study import Study, load_study

_SAVE_EVERY = 3.0  # seconds


@dataclass(frozen=True)
class SweepResult:
    """A summary of the variants that `sweep` ran, and the path of their table.

    Attributes:
        table: The path of results.csv.
        statuses: The number of variants of each status, such as "ok" or "no solution".
        reused: How many were finished by an earlier run.
        verdicts: The number of each verdict among those whose status is "ok", which says only
            that a variant was solved.
    """

    table: Path
    statuses: dict[str, int]
    reused: int
    verdicts: dict[str, int] = field(default_factory=dict)

    def rows(self) -> Iterator[dict[str, Any]]:
        """Read results.csv row by row, with numbers as floats and empty cells as None."""
        with self.table.open(encoding="utf-8-sig", newline="") as file:
            for row in csv.DictReader(file):
                yield {key: _parsed(text) for key, text in row.items()}


def sweep(
    study: Study | str | PathLike[str],
    out: str | PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> SweepResult:
    """Run a parametric study into a folder, or go on with it there.

    Args:
        study: A `Study`, or the path of a study file.
        out: The folder for results.csv, the plots and the finished variants.
        workers: The number of local processes. By default one for each core, as memory allows.
        scheduler: The address of a Dask scheduler, whose workers then run the variants.
        progress: Called with the number of variants done and the number of all.

    Returns:
        The table, whose `rows()` have the varied keys and the figures of summary.json in kN and m.
        A variant that is invalid or has no solution is a row with that `status`.

    Raises:
        InputError: The study is not valid, or the folder or the scheduler cannot be used.

    Examples:
        >>> from workflows import Study, load_case, sweep
        >>> case = load_case("workflows/examples/steel_pipe.toml")
        >>> study = Study(case=case, vary={"load[inertia].shear": [100, 1e6]})
        >>> [row["status"] for row in sweep(study, "results", workers=1).rows()]
        ['ok', 'no solution']
    """
    study, folder = study if isinstance(study, Study) else load_study(study), Path(out)
    next_save = time.monotonic() + _SAVE_EVERY
    # Beside the variants, since after them it would leave the other cores idle.
    loading = Thread(target=import_module, args=["workflows.studies.plots"])

    def count(done: int, total: int) -> None:
        nonlocal next_save
        if loading.ident is None:
            loading.start()
        if progress:
            progress(done, total)
        if done < total and (start := time.monotonic()) > next_save:
            with suppress(InputError):  # open in Excel: the last save will say so
                _save(study, store, folder, with_plots=False)
            next_save = time.monotonic() + max(_SAVE_EVERY, 20 * (time.monotonic() - start))

    with open_store(folder) as store:
        places: dict[str, Any] = {"workers": workers, "scheduler": scheduler}
        reused = run_variants(
            store, study.case, study.variants(), list(study.vary), count=count, **places
        )
        loading.join()
        statuses, verdicts = _save(study, store, folder, with_plots=True)
    return SweepResult(folder / "results.csv", statuses, reused, verdicts)


def _save(
    study: Study, store: Store, folder: Path, *, with_plots: bool
) -> tuple[dict[str, int], dict[str, int]]:
    """Write the study's files, and return the counts of the statuses and of the verdicts."""
    statuses: Tally[str] = Tally()
    verdicts: Tally[str] = Tally()
    columns: dict[str, Any] = {}
    for varied, outcome in store.outcomes():
        statuses[outcome.status] += 1
        verdicts.update([outcome.verdict] if outcome.verdict else [])
        columns |= _row(0, varied, outcome)

    def write(into: Path) -> None:
        rows = (_row(n, *variant) for n, variant in enumerate(store.outcomes(), start=1))
        write_records(into / "results.csv", list(columns), rows)
        if with_plots and statuses["ok"]:
            from workflows.studies.plots import response_plots

            for name, content in response_plots(study, store.outcomes()).items():
                (into / f"plot_{name}.png").write_bytes(content)

    index: dict[str, Any] = {"format": RESULTS_FORMAT, "title": study.title, "method": study.method}
    index |= {
        "varied": list(study.vary),
        "statuses": dict(statuses),
        "verdicts": dict(verdicts),
        "versions": versions(),
    }
    publish(
        folder,
        "study.json",
        index | {"input": study.case.model_dump(mode="json", exclude_none=True)},
        write,
    )
    return dict(statuses), dict(verdicts)


def _row(number: int, varied: dict[str, Any], outcome: Outcome) -> dict[str, Any]:
    state = {"status": outcome.status, "cause": outcome.cause}
    return {"variant": number} | varied | state | outcome.cells


def _parsed(text: str) -> Any:
    with suppress(ValueError):
        return float(text)
    return text or None
