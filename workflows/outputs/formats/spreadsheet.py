"""Tables as files, with users' text kept as text."""

import codecs
import csv
import io
import json
import re
import shutil
import tempfile
import unicodedata
from collections.abc import Iterable, Mapping
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np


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


def write_csv(path: Path, columns: Mapping[str, Any]) -> None:
    _write_rows(path, chain([list(columns)], _rows(columns)))


def write_records(path: Path, keys: list[str], records: Iterable[Mapping[str, Any]]) -> None:
    """Write records to a CSV file one at a time, so that a study of any size fits in memory."""
    _write_rows(path, chain([keys], (map(record.get, keys) for record in records)))


def _write_rows(path: Path, rows: Iterable[Iterable[Any]]) -> None:
    with tempfile.SpooledTemporaryFile(2**22) as body:
        line, is_ascii = io.StringIO(), True
        writer = csv.writer(line)
        for row in rows:
            line.seek(0)
            line.truncate()
            writer.writerow(map(_cell, row))
            is_ascii &= line.getvalue().isascii()
            body.write(line.getvalue().encode())
        body.seek(0)
        with path.open("wb") as file:
            # Excel needs the byte-order mark to read anything but ASCII.
            file.write(b"" if is_ascii else codecs.BOM_UTF8)
            shutil.copyfileobj(body, file)


def write_workbook(path: Path, tables: Mapping[str, Mapping[str, Any]]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, value)
        text.data_type = "s"  # even if it starts with =
        return text

    book = Workbook(write_only=True)
    for name, title in safe_names(tables, longest=27).items():
        sheet, columns = book.create_sheet(title), tables[name]
        sheet.freeze_panes = "A2"
        for letter, header in zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", columns, strict=False):
            sheet.column_dimensions[letter].width = (
                56 if header == "key" else max(len(header) + 2, 14)
            )
        for row in (columns, *_rows(columns)):
            sheet.append(list(map(cell, row)))
    book.save(path)


def _rows(columns: Mapping[str, Any]) -> Iterable[tuple[Any, ...]]:
    lists = (c.tolist() if isinstance(c, np.ndarray) else c for c in columns.values())
    return zip(*lists, strict=True)


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value + 0.0:.9g}"
    if isinstance(value, list | tuple | dict):
        return json.dumps(value, ensure_ascii=False)
    # An apostrophe keeps a spreadsheet from running text as a formula.
    is_formula = isinstance(value, str) and value.lstrip().startswith(tuple("=+-@＝＋－＠"))
    return f"'{value}" if is_formula else value
