"""A parametric study from its variants to its table and plots."""

import csv
import time
from collections import Counter as Tally
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from os import PathLike
from pathlib import Path
from threading import Thread
from typing import Any

from workflows.common.errors import InputError
from workflows.common.progress import Counter
from workflows.outputs.folder import publish
from workflows.outputs.spreadsheet import write_records
from workflows.outputs.summary import RESULTS_FORMAT, versions
from workflows.studies.runner import open_store, run_variants
from workflows.studies.store import Store
from workflows.studies.study import Study, load_study

_SAVE_EVERY = 3.0  # seconds


@dataclass(frozen=True)
class SweepResult:
    """`statuses` counts the rows by status; `reused` of them were finished by an earlier run."""

    table: Path
    statuses: dict[str, int]
    reused: int

    def rows(self) -> Iterator[dict[str, Any]]:
        """results.csv row by row, with numbers as floats and empty cells as None."""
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
    """Run a study into the folder `out`, or go on with it there.

    `workers` is the number of local processes, `scheduler` the address of a Dask scheduler.
    `progress(done, total)` is called as variants finish.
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
        statuses = _save(study, store, folder, with_plots=True)
    return SweepResult(folder / "results.csv", statuses, reused)


def _save(study: Study, store: Store, folder: Path, *, with_plots: bool) -> dict[str, int]:
    statuses: Tally[str] = Tally()
    columns: dict[str, Any] = {}
    for row in store.rows():
        statuses[row["status"]] += 1
        columns |= row

    def write(into: Path) -> None:
        write_records(into / "results.csv", list(columns), store.rows())
        if with_plots and statuses["ok"]:
            from workflows.studies.plots import response_plots

            for name, content in response_plots(study, list(columns), store.rows()).items():
                (into / f"plot_{name}.png").write_bytes(content)

    index: dict[str, Any] = {"format": RESULTS_FORMAT, "title": study.title, "method": study.method}
    index |= {"varied": list(study.vary), "statuses": dict(statuses), "versions": versions()}
    publish(
        folder,
        "study.json",
        index | {"input": study.case.model_dump(mode="json", exclude_none=True)},
        write,
    )
    return dict(statuses)


def _parsed(text: str) -> Any:
    with suppress(ValueError):
        return float(text)
    return text or None
