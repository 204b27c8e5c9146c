"""Tables as CSV files, with users' text kept as text."""

import codecs
import csv
import io
import json
import re
import shutil
import tempfile
import unicodedata
from collections.abc import Iterable, Mapping
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np

_FLOAT = "%.9g"
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")
_ROWS_AT_ONCE = 500


def safe_names(names: Iterable[str], longest: int = 40) -> dict[str, str]:
    """Map names to parts of file names that every system takes, distinct even ignoring case."""
    chosen: dict[str, str] = {}
    taken = set()
    for name in names:
        stem = safe = re.sub(r"[^\w+\-]", "_", unicodedata.normalize("NFC", name))[:longest]
        number = 1
        while safe.casefold() in taken:
            number += 1
            safe = f"{stem}_{number}"
        taken.add(safe.casefold())
        chosen[name] = safe
    return chosen


def is_float_array(column: Any) -> bool:
    return isinstance(column, np.ndarray) and column.dtype.kind == "f"


def write_csv(path: Path, columns: Mapping[str, Any]) -> None:
    _write_rows(path, columns, zip(*map(_column, columns.values()), strict=True))


def write_records(path: Path, keys: list[str], records: Iterable[Mapping[str, Any]]) -> None:
    """Write records to a CSV file a few at a time, so that a study of any size fits in memory."""
    _write_rows(path, keys, ([_cell(record.get(key)) for key in keys] for record in records))


def _write_rows(path: Path, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    with tempfile.SpooledTemporaryFile(2**22) as body:
        waiting, is_ascii = chain([map(_cell, header)], rows), True
        while batch := list(islice(waiting, _ROWS_AT_ONCE)):
            lines = io.StringIO()
            csv.writer(lines).writerows(batch)
            text = lines.getvalue()
            is_ascii &= text.isascii()
            body.write(text.encode())
        body.seek(0)
        with path.open("wb") as file:
            # Excel needs the byte-order mark to read anything but ASCII.
            file.write(b"" if is_ascii else codecs.BOM_UTF8)
            shutil.copyfileobj(body, file)


def _column(column: Any) -> Iterable[Any]:
    if is_float_array(column):
        return map(_FLOAT.__mod__, (column + 0.0).tolist())
    return map(_cell, column.tolist() if isinstance(column, np.ndarray) else column)


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return _FLOAT % (value + 0.0)
    if isinstance(value, list | tuple | dict):
        return json.dumps(value, ensure_ascii=False)
    # An apostrophe keeps a spreadsheet from running text as a formula.
    is_formula = isinstance(value, str) and value.lstrip().startswith(_FORMULA_SIGNS)
    return f"'{value}" if is_formula else value
