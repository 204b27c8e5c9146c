"""A file as rows of cells: text, or numbers where a workbook holds them as such."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.inputs.text import decode, read_bytes

MAX_MEGABYTES, MAX_LINES, MAX_COLUMNS = 10, 100_000, 200
_MAX_UNPACKED = 100 * 2**20


@dataclass(frozen=True)
class Unreadable:
    """A cell that is an error only if its value is wanted."""

    why: str


CellValue = str | float | Unreadable


@dataclass(frozen=True)
class Grid:
    """One way to read the file: a sheet, or the text cut at one delimiter."""

    rows: list[list[CellValue]]
    sheet: str = ""
    delimiter: str = ""


def read_grids(path: Path, sheet: str = "") -> list[Grid]:
    content = read_bytes(path, MAX_MEGABYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old .xls or has a password; save it as plain .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        return _sheets(content, path, sheet)
    text = decode(content, path)
    if text.count("\n") > MAX_LINES:
        raise InputError(f"{path} has more than the limit of {MAX_LINES:,} lines")
    delimiters = ",;\t|"
    if declared := re.match(r'"?sep=(.)"?\n', text):
        delimiters, text = declared[1], text[declared.end() - 1 :]
    try:
        return [
            Grid(
                list(map(list, csv.reader(io.StringIO(text), delimiter=d, skipinitialspace=True))),
                "",
                d,
            )
            for d in delimiters
            if d in text or d == delimiters[0]
        ]
    except csv.Error as error:
        raise InputError(f"{path} is not a table ({error}); check for an unclosed quote") from None


def _sheets(content: bytes, path: Path, wanted: str) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
                raise InputError(f"{path} unpacks to more than the limit of 100 MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
                for data_only in (True, False)
            )
            names = [s.title for s in values.worksheets if s.sheet_state == "visible"]
            if wanted and wanted not in values.sheetnames:
                raise InputError(f"{path} has no sheet {wanted!r}; it has {', '.join(names)}")
            return [
                Grid(_rows(values[name], formulas[name], path), sheet=name)
                for name in ([wanted] if wanted else names)
            ]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail in any of openpyxl's parsers
        raise InputError(f"{path} cannot be read as .xlsx ({error}); save it again") from None


def _rows(values: Any, formulas: Any, path: Path) -> list[list[CellValue]]:
    from openpyxl.utils import range_boundaries

    def lines(sheet: Any) -> Iterable[Any]:
        sheet.reset_dimensions()  # some programs state a wrong size
        return islice(sheet.iter_rows(), MAX_LINES + 1)

    rows = [
        list(map(_cell, row[:MAX_COLUMNS], written))
        for row, written in zip(lines(values), lines(formulas), strict=True)
    ]
    if len(rows) > MAX_LINES:
        raise InputError(f"{path} has more than the limit of {MAX_LINES:,} rows")
    # A cell merged down several rows holds for each of them; the file has it only in the first.
    with values._get_source() as source:  # noqa: SLF001
        merged = re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', source.read())
    for left, top, _, bottom in (range_boundaries(cells.decode()) for cells in merged):
        if top <= len(rows) and left <= len(rows[top - 1]):
            for row in rows[top:bottom]:
                row += [""] * (left - len(row))
                row[left - 1] = rows[top - 1][left - 1]
    return rows


def _cell(cell: Any, written: Any) -> CellValue:
    value = cell.value
    if value is None:
        if written.data_type == "f" and cell.data_type != "str":
            return Unreadable("its formula has no stored result; open and save the file in Excel")
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable("Excel has turned it into a date; format the cell as a number or text")
    if cell.data_type == "e":
        return Unreadable(f"it holds the error {value}")
    if isinstance(value, bool | str):
        return str(value)
    is_percentage = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    return f"{100 * value:.12e} %" if is_percentage else float(value)
