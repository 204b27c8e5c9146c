"""A table as its columns, under headers that carry their units."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from beamspring import Profile
from workflows.procedure.verdict import Check

Columns = dict[str, Any]
CHECK_HEADERS = ["demand", "limit", "unit", "depth_m", "utilisation", "result", "origin"]
_OUTCOMES = {True: "pass", False: "fail", None: "not checked"}
_PROFILE_UNITS = {
    "deflection": "m",
    "rotation": "rad",
    "moment": "kNm",
    "shear": "kN",
    "reaction": "kN_per_m",
}


def by_column(headers: Sequence[str], rows: Iterable[Sequence[Any]]) -> Columns:
    return dict(zip(headers, map(list, zip(*rows, strict=True)), strict=False))


def flattened(nested: Any, path: str = "") -> dict[str, Any]:
    """Flatten nested dicts and lists, under keys such as loads.design.max_moment_kNm."""
    if isinstance(nested, dict):
        inner = {f"{path}.{key}" if path else key: value for key, value in nested.items()}
    elif isinstance(nested, list | tuple):
        inner = {f"{path}[{number}]": value for number, value in enumerate(nested, start=1)}
    else:
        return {path: nested}
    return {key: leaf for at, value in inner.items() for key, leaf in flattened(value, at).items()}


def profile_columns(profile: Profile, prefix: str = "") -> Columns:
    return {
        f"{prefix}{name}_{unit}": getattr(profile, name) for name, unit in _PROFILE_UNITS.items()
    }


def from_records(records: Sequence[Mapping[str, Any]]) -> Columns:
    return {key: [record[key] for record in records] for key in records[0]}


def stacked(header: str, tables: Mapping[Any, Columns]) -> Columns:
    """Stack tables one under another, with a first column that tells them apart."""
    labels = [label for label, table in tables.items() for _ in range(len(table["depth_m"]))]
    return {header: labels} | {
        key: np.concatenate([table[key] for table in tables.values()])
        for key in next(iter(tables.values()))
    }


def check_cells(c: Check) -> tuple[Any, ...]:
    return c.demand, c.limit, c.unit, c.depth, c.utilisation, _OUTCOMES[c.passed], c.origin
