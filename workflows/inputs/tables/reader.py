"""The table reader. Each cell that is not blank is used, named in a notice, or refused."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.common.notices import Notice, Remark, distinct
from workflows.inputs.file_notices import notify
from workflows.inputs.tables.cells import CellValue, Grid, WithUnit, text_of
from workflows.inputs.tables.columns import ANY_UNIT, Column
from workflows.inputs.tables.grids import read_grids
from workflows.inputs.tables.header import Heading
from workflows.inputs.tables.layout import NoHeaderError, SheetParts, find_layout
from workflows.inputs.tables.numbers import Numbers
from workflows.inputs.tables.rows import check_cells, filled_down, without_totals
from workflows.inputs.tables.signs import says_tension_is_positive
from workflows.inputs.tables.units import (
    carried_over,
    if_it_has_a_unit,
    of_typed_units,
    units_beside,
    with_units,
)
from workflows.inputs.tables.values import check_formats, value_of

Record = dict[str, Any]
_MOST_NAMED = 12
_JAPANESE = re.compile("[ぁ-ヶ一-龥]")
_LEAST_IN_NEWTONS = 50.0  # kN


class ColumnsMissingError(InputError):
    """The error raised if a file has no header with the required columns."""


@dataclass(frozen=True)
class TableContents:
    #: Each row's filled cells by key, in kN and m.
    records: list[Record]
    notices: tuple[Notice, ...]


def read_table(reference: str | Path, columns: tuple[Column, ...]) -> list[Record]:
    """Read each row's filled cells by key, in kN and m. "book.xlsx#Sheet" names a sheet."""
    return with_notices(reference, try_table(reference, columns))


def read_rows(reference: str | Path, columns: tuple[Column, ...]) -> list[list[float]]:
    """Read a table of numbers, with each row's values in the order of `columns`."""
    return [
        [record[column.key] for column in columns if column.key in record]
        for record in read_table(reference, columns)
    ]


def try_table(reference: str | Path, columns: tuple[Column, ...]) -> TableContents:
    """Read a table, and hold back its notices."""
    named = re.fullmatch(r"(.+\.xls[xm])#(.+)", str(reference), re.IGNORECASE)
    grids = read_grids(Path(named[1]), named[2]) if named else read_grids(Path(reference))
    try:
        return _reading(find_layout(grids, columns), columns)
    except ValueError as error:
        kind = ColumnsMissingError if isinstance(error, NoHeaderError) else InputError
        raise kind(f"{reference}: {error}") from None


def with_notices(reference: str | Path, reading: TableContents) -> list[Record]:
    for notice in reading.notices:
        notify(reference, notice)
    return reading.records


def _reading(layout: SheetParts, columns: tuple[Column, ...]) -> TableContents:
    grid, records, notices = layout.grid, list[Record](), list[Notice]()
    texts, idle, totals, units = list[str](), list[str](), list[int](), dict[str, str]()
    titles, unitless = list[str](), dict[str, dict[int, CellValue]]()
    for block in layout.blocks:
        header = block.header
        for key in (key for key in header.keys if header.keys.count(key) > 1):
            raise ValueError(f"two columns mean {key}; remove one")
        notes = [*layout.blocks[0].title, *block.title, *header.notes, *layout.footnotes]
        titles += [each.title for each in header.headings.values()]
        headings = {i: carried_over(h, units, block.title) for i, h in header.headings.items()}
        beside = [*units_beside(headings, block.rows), *if_it_has_a_unit(grid.sheet)]
        headings = with_units(headings, [*notes, *beside], notices)
        units |= {each.key: each.unit for each in headings.values() if each.key}
        rows = without_totals(block.rows, headings, columns)
        check_cells(rows, headings, columns, grid.delimiter)
        totals += [number for number in block.rows if number not in rows]
        unused = ((i, heading) for i, heading in headings.items() if not heading.key)
        idle += [h.title for i, h in unused if h.column is None or h.unit or _is_filled(rows, i)]
        texts += notes
        used = {i: heading for i, heading in headings.items() if heading.key}
        records += _records(filled_down(rows, used, grid, notices), used, grid, unitless, notices)
        notices += _of_hidden(grid, rows, used)
    if not records:
        raise ValueError("there are no rows under the header")
    if any(map(says_tension_is_positive, (*texts, *titles))):
        notices.insert(
            0,
            Notice(
                "its text says that tension is positive, but compression is read as positive; "
                "change the signs"
            ),
        )
    return TableContents(records, distinct([*notices, *_of_unused(texts, idle, totals)]))


def _records(
    rows: dict[int, list[CellValue]],
    headings: dict[int, Heading],
    grid: Grid,
    unitless: dict[str, dict[int, CellValue]],
    notices: list[Notice],
) -> list[Record]:
    columns = {i: heading.column for i, heading in headings.items() if heading.column}
    for i, column in columns.items():
        if column.unit and not headings[i].unit:
            check_formats({number: row[i] for number, row in rows.items()}, column)
    cells = (row[i] for row in rows.values() for i in columns if headings[i].is_numeric)
    typed = (cell.value if isinstance(cell, WithUnit) else cell for cell in cells)
    is_japanese = any(_JAPANESE.search(heading.title) for heading in headings.values())
    numbers = Numbers((t for t in typed if isinstance(t, str)), grid.delimiter, is_japanese)
    for i, column in columns.items():
        if column.unit not in (None, "", ANY_UNIT) and not headings[i].unit:
            # Under a repeated header the column goes on.
            own = unitless.setdefault(column.key, {})
            own |= {number: row[i] for number, row in rows.items()}
            notices += of_typed_units(own, headings[i], numbers)
    records = []
    for number, row in rows.items():
        record = {}
        for i, column in columns.items():
            try:
                if column.key == "thickness" and (number, i + 1) in grid.repeats:
                    raise ValueError("is merged with the cell above; give each row its own")
                value = value_of(row[i], column, headings[i].unit, numbers)
            except ValueError as error:
                raise ValueError(f"row {number}, column {headings[i].title!r}: {error}") from None
            if value is not None:
                record[column.key] = value
        records.append(record)
    _check_newtons(records, headings)
    return records


def _check_newtons(records: list[Record], headings: dict[int, Heading]) -> None:
    """Refuse an N over axial forces, unless their size or another column shows it to be a unit."""
    in_newtons = [heading for heading in headings.values() if heading.unit == "N"]
    if in_newtons and all(h.column and h.column.quantity == "axial" for h in in_newtons):
        largest = max((abs(each[h.key]) for each in records for h in in_newtons), default=0.0)
        if 0 < largest < _LEAST_IN_NEWTONS:
            raise ValueError(
                f"column {in_newtons[0].title!r}: N is ambiguous, as it may be the axial force's "
                "symbol or newtons; write kN or newton"
            )


def _is_filled(rows: dict[int, list[CellValue]], i: int) -> bool:
    return any(i < len(row) and text_of(row[i]) for row in rows.values())


def _of_hidden(
    grid: Grid, rows: dict[int, list[CellValue]], headings: dict[int, Heading]
) -> list[Notice]:
    places = [f"row {number}" for number in rows if number in grid.hidden_rows]
    places += [f"column {h.key}" for i, h in headings.items() if i + 1 in grid.hidden_columns]
    notice = Notice(
        "hidden cells are read too ({places}); delete any that are not meant",
        places=_listed(places),
    )
    return [notice] if places else []


def _of_unused(texts: list[str], columns: list[str], totals: list[int]) -> list[Notice]:
    def quoted(names: list[str]) -> str:
        return _listed([f"{' '.join(name.split())!r:.60}" for name in dict.fromkeys(names)])

    texts = [text for text in texts if not text.startswith("# ")]  # a comment, and meant so
    parts = [
        texts and Notice("the text {texts}", texts=quoted(texts)),
        columns and Notice("the column {columns}", columns=quoted(columns)),
        totals and Notice("the totals in row {rows}", rows=_listed(list(map(str, totals)))),
    ]
    named = [part for part in parts if part]
    return [Remark("not read as values: {parts}", parts=named)] if named else []


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + f", … ({len(names)})" * (len(names) > _MOST_NAMED)
