"""The sheets of an .xlsx file, with what their formats and their layout add to the values."""

import datetime
import io
import posixpath
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.inputs.tables.cells import (
    MAX_COLUMNS,
    MAX_LINES,
    CellValue,
    Grid,
    Unreadable,
    WithUnit,
)
from workflows.inputs.tables.formats import number_format

_MAX_UNPACKED = 100 * 2**20
_LAST_ROW = 2**20


@dataclass
class _SheetLayout:
    """The merged and hidden cells of a sheet, which openpyxl leaves out when it streams."""

    merged: list[str] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


def read_sheets(content: bytes, path: Path, wanted: str) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
                raise InputError(f"{path} unpacks to more than the limit of 100 MB")
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
                for data_only in (True, False)
            )
            names = [s.title for s in values.worksheets if s.sheet_state == "visible"]
            if wanted and wanted not in values.sheetnames:
                raise InputError(f"{path} has no sheet {wanted!r}; it has {', '.join(names)}")
            parts = _sheet_parts(archive)
            return [
                _grid(
                    name, _rows(values[name], formulas[name], path), _layout(archive, parts[name])
                )
                for name in ([wanted] if wanted else names)
            ]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail in any of openpyxl's parsers
        raise InputError(f"{path} cannot be read as .xlsx ({error}); save it again") from None


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Find each sheet's file in the archive, by the package's own index."""
    from defusedxml.ElementTree import fromstring

    def related(part: str) -> list[tuple[str, str, str]]:
        folder, name = posixpath.split(part)
        links = fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
        targets = (posixpath.join("/", folder, link.get("Target")) for link in links)
        return [
            (link.get("Id"), link.get("Type"), posixpath.normpath(target).lstrip("/"))
            for link, target in zip(links, targets, strict=True)
        ]

    book = next(part for _, kind, part in related("") if kind.endswith("/officeDocument"))
    parts = {key: part for key, _, part in related(book)}
    return {
        sheet.get("name"): parts[value]
        for sheet in fromstring(archive.read(book)).iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def _layout(archive: zipfile.ZipFile, part: str) -> _SheetLayout:
    from defusedxml.ElementTree import iterparse

    layout, row = _SheetLayout(), 0
    for _, element in iterparse(archive.open(part)):
        tag = element.tag.rpartition("}")[2]
        is_hidden = element.get("hidden") in ("1", "true")
        is_hidden |= (
            tag in ("row", "col") and float(element.get("ht", element.get("width", 1))) == 0
        )
        if tag == "mergeCell":
            layout.merged.append(element.get("ref"))
        elif tag == "row":
            row = int(float(element.get("r", row + 1)))
            layout.hidden_rows |= {row} if is_hidden else set()
        elif tag == "col" and is_hidden:
            last = min(int(element.get("max")), MAX_COLUMNS)
            layout.hidden_columns.update(range(max(int(element.get("min")), 1), last + 1))
        element.clear()
    return layout


def _grid(name: str, rows: list[list[CellValue]], layout: _SheetLayout) -> Grid:
    from openpyxl.utils import range_boundaries

    repeats, spanned = set(), set()
    # A cell merged down several rows holds for each of them; the file has it only in the first.
    for left, top, right, bottom in map(range_boundaries, layout.merged):
        if top <= len(rows) and left <= len(rows[top - 1]):
            spanned |= {(top, column + 1) for column in range(left, min(right, MAX_COLUMNS))}
            for number, row in enumerate(rows[top:bottom], start=top + 1):
                repeats.add((number, left))
                row += [""] * (left - len(row))
                row[left - 1] = rows[top - 1][left - 1]
    hidden = frozenset(layout.hidden_rows), frozenset(layout.hidden_columns)
    return Grid(rows, name, "", *hidden, frozenset(repeats), frozenset(spanned))


def _rows(values: Any, formulas: Any, path: Path) -> list[list[CellValue]]:
    """Read the rows down to the last that holds a value, and not merely a format."""
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a wrong size
    rows: list[list[CellValue]] = []
    lines = zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    for number, (row, written) in enumerate(lines, start=1):
        is_filled = bool(row) and any(cell.value is not None for cell in written)
        if number > (MAX_LINES if is_filled else _LAST_ROW):
            raise InputError(f"{path} has more than the limit of {MAX_LINES:,} rows")
        if is_filled:
            rows += [[] for _ in range(number - 1 - len(rows))]
            rows.append(list(map(_cell, row[:MAX_COLUMNS], written)))
            if any(cell.value is not None for cell in written[MAX_COLUMNS:]):
                rows[-1].append(f"a cell beyond the limit of {MAX_COLUMNS} columns")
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
    shown = number_format(cell.number_format or "")
    if isinstance(value, bool | str):
        is_number = re.fullmatch(r"[-−▲△+'\s]*[\d.,．，]+\s*", str(value))
        return WithUnit(value, shown.unit) if shown.unit and is_number else str(value)
    if shown.fault:
        return Unreadable(f"its format {shown.fault}; use a plain format")
    if shown.is_percentage:
        return f"{100 * value:.12e} %"
    return WithUnit(float(value), shown.unit) if shown.unit else float(value)
