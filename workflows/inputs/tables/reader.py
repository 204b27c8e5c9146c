"""The table reader, which finds the header, reads the rows under it and converts their units."""

import re
import unicodedata
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError, InputWarning
from workflows.common.units import factor
from workflows.inputs.tables.cells import CellValue, Grid, WithUnit, text_of
from workflows.inputs.tables.columns import ANY_UNIT, Column, identify, unit_in
from workflows.inputs.tables.grids import read_grids
from workflows.inputs.tables.numbers import Numbers
from workflows.inputs.tables.values import check_formats, value_of

_HEADER_WITHIN = 50
_SUMS = {"total", "totals", "sum", "average", "合計", "計", "小計", "平均"}


class NoHeaderError(InputError):
    """The error raised if no row names the required columns."""


@dataclass(frozen=True)
class _Header:
    grid: Grid
    row: int
    columns: dict[int, tuple[Column, str]]

    @property
    def keys(self) -> list[str]:
        return [column.key for column, _ in self.columns.values() if column.key]


def read_table(reference: str | Path, columns: tuple[Column, ...]) -> list[dict[str, Any]]:
    """Read each row's filled cells by key, in kN and m. "book.xlsx#Sheet" names a sheet."""
    named = re.fullmatch(r"(.+\.xls[xm])#(.+)", str(reference), re.IGNORECASE)
    path, sheet = (Path(named[1]), named[2]) if named else (Path(reference), "")
    grids = read_grids(path, sheet)
    try:
        header = _find_header(grids, columns)
        records = _records(header)
    except ValueError as error:
        kind = NoHeaderError if isinstance(error, NoHeaderError) else InputError
        raise kind(f"{reference}: {error}") from None
    if hidden := _hidden(header):
        message = (
            f"{reference}: hidden cells are read too ({hidden}); delete any that are not meant"
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    return records


def read_rows(reference: str | Path, columns: tuple[Column, ...]) -> list[list[float]]:
    """Read a table of numbers, with each row's values in the order of `columns`."""
    return [
        [record[column.key] for column in columns if column.key in record]
        for record in read_table(reference, columns)
    ]


def _find_header(grids: list[Grid], columns: tuple[Column, ...]) -> _Header:
    required = {column.key for column in columns if column.required}
    found = []
    for grid in grids:
        filled = [number for number, row in enumerate(grid.rows) if any(map(text_of, row))]
        headers = [
            _Header(grid, number, _identified(grid.rows[number], columns))
            for number in filled[:_HEADER_WITHIN]
        ]
        headers = [h for h in headers if required <= set(h.keys) and len(h.keys) > 1]
        if headers:
            found.append(max(headers, key=lambda header: len(header.keys)))
    if not found:
        names = ", ".join(f"{c.key}{' (required)' * c.required}" for c in columns if c.key)
        raise NoHeaderError(f"no header row was found. The columns can be: {names}")
    if len(found) > 1 and found[0].grid.sheet:
        sheets = ", ".join(header.grid.sheet for header in found)
        raise ValueError(f"several sheets fit ({sheets}); choose one by adding #NAME to the path")
    return max(found, key=lambda header: len(header.keys))


def _hidden(header: _Header) -> str:
    grid = header.grid
    rows = [n for n in sorted(grid.hidden_rows) if header.row + 1 < n <= len(grid.rows)]
    places = [f"row {n}" for n in rows if any(map(text_of, grid.rows[n - 1]))]
    places += [
        f"column {column.key}"
        for i, (column, _) in header.columns.items()
        if column.key and i + 1 in grid.hidden_columns
    ]
    return ", ".join(places[:10]) + ", …" * (len(places) > 10)


def _identified(row: list[CellValue], columns: tuple[Column, ...]) -> dict[int, tuple[Column, str]]:
    named = {
        i: identify(text_of(cell), columns)
        for i, cell in enumerate(row)
        if 0 < len(text_of(cell)) < 80
    }
    return {i: meaning for i, meaning in named.items() if meaning}


def _records(header: _Header) -> list[dict[str, Any]]:
    grid, titles = header.grid, list(map(text_of, header.grid.rows[header.row]))
    for key in header.keys:
        if header.keys.count(key) > 1:
            raise ValueError(f"two columns mean {key}; remove one")
    rows = {
        number: row
        for number, row in enumerate(grid.rows[header.row + 1 :], start=header.row + 2)
        if any(unit_in(text_of(cell)) for cell in row) and list(map(text_of, row)) != titles
    }
    columns = {i: meaning for i, meaning in header.columns.items() if meaning[0].key}
    if rows and (units := _unit_row(next(iter(rows.values())), columns, titles)) is not None:
        del rows[min(rows)]
        columns = {i: (column, units[i] or unit) for i, (column, unit) in columns.items()}
    if not rows:
        raise ValueError("there are no rows under the header")
    _check_units(header, columns)
    for number, row in rows.items():
        _check_cells(number, row, titles, header)
    for i, (column, unit) in columns.items():
        if column.unit and not unit:
            check_formats({n: row[i] for n, row in rows.items() if i < len(row)}, column)

    numeric = [i for i, (column, _) in columns.items() if column.unit is not None]
    texts = (row[i] for row in rows.values() for i in numeric if i < len(row))
    typed = (cell.value if isinstance(cell, WithUnit) else cell for cell in texts)
    numbers = Numbers((text for text in typed if isinstance(text, str)), grid.delimiter)
    records = []
    for number, row in rows.items():
        record = {}
        for i, (column, unit) in columns.items():
            try:
                if column.key == "thickness" and (number, i + 1) in grid.repeats:
                    raise ValueError("is merged with the cell above; give each row its own")
                value = value_of(row[i] if i < len(row) else "", column, unit, numbers)
            except ValueError as error:
                raise ValueError(f"row {number}, column {titles[i]!r}: {error}") from None
            if value is not None:
                record[column.key] = value
        records.append(record)
    return records


def _unit_row(
    row: list[CellValue], columns: dict[int, tuple[Column, str]], titles: list[str]
) -> dict[int, str] | None:
    """Return the units in the row under the header, if that row holds nothing else."""
    if not all(isinstance(cell, str) for cell in row):
        return None
    units = {
        i: unit_in(text_of(row[i])) if i < len(row) and row[i] != titles[i] else "" for i in columns
    }
    stated = [unit for i, unit in units.items() if unit and columns[i][0].unit is not None]
    if stated and not any(re.match(r"[-+.,]?\d(?!/)", unit) for unit in stated):
        return units
    return None


def _check_units(header: _Header, columns: dict[int, tuple[Column, str]]) -> None:
    above = " ".join(text_of(cell) for row in header.grid.rows[: header.row] for cell in row)
    above = unicodedata.normalize("NFKC", above)
    states_units = re.search(r"単位(?!体積)|\bunits?\b(?! weight)|\b(mm|cm|MPa|tf)\b", above, re.I)
    for column, unit in columns.values():
        if unit and column.unit not in (None, ANY_UNIT):
            try:
                factor(unit, column.unit)
            except ValueError as error:
                raise ValueError(f"column {column.key}: {error}") from None
        if states_units and column.unit and not unit:
            raise ValueError(
                f"the title speaks of units but the column {column.key} has none; "
                "put each unit in its header, as in depth (m)"
            )


def _check_cells(number: int, row: list[CellValue], titles: list[str], header: _Header) -> None:
    delimiter = re.escape(header.grid.delimiter)
    names = [
        i for i, (column, _) in header.columns.items() if column.key == "name" and i < len(row)
    ]
    for label in (next(filter(None, map(text_of, row))), *(text_of(row[i]) for i in names)):
        if "".join(label.split()).casefold() in _SUMS:
            raise ValueError(f"row {number}: {label!r} looks like a row of totals; remove it")
    for i, cell in enumerate(row):
        if delimiter and re.search(rf"\n.*\d[{delimiter}]", text_of(cell)):
            raise ValueError(f"row {number} runs on into the next; check for an unclosed quote")
        if i in header.columns or not text_of(cell):
            continue
        if i < len(titles) and titles[i]:
            raise ValueError(
                f"the column {titles[i]!r:.60} is not known; rename or remove it, "
                "or head it 'remarks' to have it ignored"
            )
        raise ValueError(
            f"row {number} has {text_of(cell)!r:.60} under no header; "
            "remove it, or check for a comma inside a number"
        )
    if delimiter and len(row) <= max(i for i, (c, _) in header.columns.items() if c.key):
        raise ValueError(f"row {number} has fewer cells than the header; fill it in or remove it")
