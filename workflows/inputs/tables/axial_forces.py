"""A table of each pile's axial force, for one load or for several."""

import warnings
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError, InputWarning
from workflows.inputs.tables import columns
from workflows.inputs.tables.reader import read_table


def attach_axial_forces(path: Path, loads: list[dict[str, Any]]) -> None:
    """Give each of `loads` the rows that name it; or all rows, if none names a load."""
    by_load: dict[str | None, dict[str, float]] = {}
    for row in read_table(path, columns.AXIAL_FORCES):
        forces = by_load.setdefault(row.get("load"), {})
        if row["name"] in forces:
            raise InputError(
                f"{path}: pile {row['name']!r} has two forces for one load; remove one"
            )
        forces[row["name"]] = row["axial"]
    if None in by_load and len(by_load) > 1:
        raise InputError(f"{path}: pile {next(iter(by_load[None]))!r} has a row that names no load")
    names = [str(load.get("name")) for load in loads]
    for name, load in zip(names, loads, strict=True):
        load["axial"] = by_load.get(None) or by_load.get(name)
        if load["axial"] is None:
            known = ", ".join(map(repr, list(by_load)[:10]))
            raise InputError(f"{path}: no row is for the load {name!r}; the rows are for {known}")
    if unused := [name for name in by_load if name not in (None, *names)]:
        message = f"{path}: no load takes the rows for {', '.join(map(repr, unused[:10]))}"
        warnings.warn(message, InputWarning, stacklevel=2)
