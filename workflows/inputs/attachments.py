"""Tables that a case file names instead of listing."""

import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from workflows.inputs.tables import columns
from workflows.inputs.tables.reader import read_rows, read_table

_WORDS_IN_JAPANESE = {
    "粘性土": "clay",
    "粘土": "clay",
    "シルト": "silt",
    "有機質土": "organic",
    "砂質土": "sand",
    "砂": "sand",
    "礫質土": "gravel",
    "礫": "gravel",
    "岩": "rock",
    "盛土": "fill",
    "埋土": "fill",
    "長期": "long",
    "短期": "short",
    "終局": "ultimate",
}


def attach_tables(data: dict[str, Any], folder: Path) -> None:
    """Replace file names, relative to `folder`, by their rows."""

    def rows_for(table: dict[str, Any], key: str, kind: tuple[columns.Column, ...]) -> None:
        if isinstance(table.get(key), str):
            table[key] = read_rows(path_in(folder, table[key]), kind)

    for key, kind in (("soil", columns.SOIL), ("load", columns.LOADS)):
        if isinstance(data.get(key), str):
            data[key] = [_nested(row) for row in read_table(path_in(folder, data[key]), kind)]
    for load in _tables(data, "load"):
        rows_for(load, "ground", columns.GROUND)
    for table in (*_tables(data, "embankment"), *_tables(data, "footing", "row")):
        rows_for(table, "measured", columns.GROUND)
    for spring in _tables(data, "soil", "spring"):
        rows_for(spring, "points", columns.PY_CURVES)
    for section in _tables(data, "pile", "section"):
        rows_for(section, "points", columns.MOMENT_CURVATURE)


def path_in(folder: Path, name: str) -> Path:
    """A case written on Windows must open elsewhere too."""
    return folder / name.replace("\\", "/")


def _tables(data: Any, *path: str) -> Iterator[dict[str, Any]]:
    if isinstance(data, list):
        for entry in data:
            yield from _tables(entry, *path)
    elif isinstance(data, dict):
        yield from _tables(data.get(path[0]), *path[1:]) if path else [data]


def _nested(row: dict[str, Any]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in row.items():
        if key in ("kind", "direction", "term", "spring.model"):
            value = unicodedata.normalize("NFKC", value).lower()
            value = _WORDS_IN_JAPANESE.get(value, value)
        outer, _, inner = key.partition(".")
        table[outer] = table.get(outer, {}) | {inner: value} if inner else value
    return table
