"""Quantities that vary with depth."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[Any]  # of float64; numpy's stubs cannot follow a dtype through its functions
#: Rows of (depth, value), linear in between. A depth given twice makes a step.
DepthTable = Sequence[Sequence[float]]
ByDepth = float | DepthTable


def as_table(name: str, rows: DepthTable, least: float = -np.inf) -> Floats:
    """Check rows of (depth, value), and return the depths and the values."""
    table = np.asarray(rows, dtype=float)
    if table.ndim != 2 or table.shape[1] != 2 or not np.isfinite(table).all():
        raise ValueError(f"{name} must be rows of two finite numbers")
    if (np.diff(table[:, 0]) < 0).any():
        raise ValueError(f"{name}: the first column must increase from row to row")
    if (table[:, 1] < least).any():
        raise ValueError(f"{name}: no value may be less than {least:g}")
    return np.ascontiguousarray(table.T)


class Parameter:
    """A constant or a table by depth, which keeps its end values beyond its ends."""

    def __init__(self, name: str, given: ByDepth, most: float = np.inf) -> None:
        rows = [(0.0, given)] if np.ndim(given) == 0 else given
        self._depths, self._values = as_table(name, rows, 0.0)  # type: ignore[arg-type]
        if (self._values > most).any():
            raise ValueError(f"{name}: no value may be more than {most:g}")

    @property
    def breaks(self) -> tuple[float, ...]:
        return tuple(self._depths) if len(self._depths) > 1 else ()

    def at(self, depth: Floats) -> Floats:
        return np.interp(depth, self._depths, self._values)


def sum_of_tables(*tables: Floats) -> Floats:
    """Add tables of (depth, value). Each is zero below its last row, so the sum may step."""
    depths = np.unique(np.concatenate([table[:, 0] for table in tables]))
    at, below = np.zeros((2, len(depths)))
    for table in tables:
        # At a step np.interp takes the later row, so the value above is read from the bottom up.
        at += np.interp(-depths, -table[::-1, 0], table[::-1, 1], left=0.0)
        below += np.interp(depths, table[:, 0], table[:, 1]) * (depths < table[-1, 0])
    return np.column_stack([depths.repeat(2), np.column_stack([at, below]).ravel()])
