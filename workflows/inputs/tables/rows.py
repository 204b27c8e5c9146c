"""The rows under a header: totals, dittos, blanks that were merged, and cells with no column."""

import re

from workflows.common.notices import Notice
from workflows.inputs.tables.cells import CellValue, Grid, text_of
from workflows.inputs.tables.columns import LOADS, Column
from workflows.inputs.tables.header import Heading
from workflows.inputs.tables.names import plain_name, resembled
from workflows.inputs.tables.numbers import is_number

Rows = dict[int, list[CellValue]]
_SUMS = {"total", "totals", "sum", "average", "合計", "計", "小計", "平均"}
_MORE_SUMS = {"subtotal", "総計", "総合計", "σ", "最大", "最小", "最大値", "最小値", "max", "min"}
_DITTOS = {"〃", "同上", "々", '"', "′′", "↑", "ditto"}


def without_totals(rows: Rows, headings: dict[int, Heading], columns: tuple[Column, ...]) -> Rows:
    """Leave out the rows of totals. Among loads such a row may be a load, and is refused."""
    names = [i for i, heading in headings.items() if heading.key == "name"]
    kept = {}
    for number, row in rows.items():
        first = next(i for i, cell in enumerate(row) if text_of(cell))
        labels = {i: _label(row[i]) for i in (first, *names) if i < len(row)}
        if columns == LOADS:
            for i in (i for i, label in labels.items() if label in _SUMS):
                raise ValueError(
                    f"row {number}: {text_of(row[i])!r} looks like a row of totals; remove it, "
                    "or rename it if it is a load"
                )
        elif _is_total(labels, headings):
            continue
        kept[number] = row
    return kept


def _is_total(labels: dict[int, str], headings: dict[int, Heading]) -> bool:
    for i, label in labels.items():
        key = headings[i].key if i in headings else ""
        # A load may be called "max", and a remark beside a pile may say so.
        is_own = key != "load" and (key or len(labels) == 1 or not all(labels.values()))
        if (label in _SUMS and key != "load") or (label in _SUMS | _MORE_SUMS and is_own):
            return True
    return any(label in _SUMS for label in labels.values()) and not all(labels.values())


def _label(cell: CellValue) -> str:
    label = "".join(plain_name(text_of(cell)).split()).casefold()
    return "合計" if re.fullmatch(r"\w{0,4}[合総]計値?(\(.*\)|\d+本)?|σn", label) else label


def check_cells(
    rows: Rows, headings: dict[int, Heading], columns: tuple[Column, ...], delimiter: str
) -> None:
    """Refuse a cell under no header, and an unknown column that may be needed."""
    last = max(i for i, heading in headings.items() if heading.key)
    unknown: dict[int, list[CellValue]] = {}
    for number, row in rows.items():
        for i, cell in enumerate(row):
            if not (text := text_of(cell)):
                continue
            if delimiter and "\n" in text and re.search(rf"\n.*\d{re.escape(delimiter)}", text):
                raise ValueError(f"row {number} runs on into the next; check for an unclosed quote")
            if i not in headings:
                raise ValueError(
                    f"row {number} has {text!r:.60} under no header; "
                    "remove it, or check for a comma inside a number"
                )
            if headings[i].column is None:
                unknown.setdefault(i, []).append(cell)
        if delimiter and len(row) <= last:
            raise ValueError(
                f"row {number} has fewer cells than the header; fill it in or remove it"
            )
    for i, cells in unknown.items():
        _check_unknown(headings[i].title, cells, headings, columns)


def _check_unknown(
    title: str, cells: list[CellValue], headings: dict[int, Heading], columns: tuple[Column, ...]
) -> None:
    if any(each.column and each.column.title for each in headings.values()):
        return  # the forces of a load that the case does not have
    keys, near = {each.key for each in headings.values()}, resembled(title, columns)
    near = None if near and near.unit is None and near.key in keys else near
    has_numbers = any(not isinstance(cell, str) or is_number(cell) for cell in cells)
    if near or columns == LOADS or (has_numbers and any(each.key == "load" for each in columns)):
        raise ValueError(
            f"the column {title!r:.60} is not known; rename {f'it {near.key}' if near else 'it'}, "
            "remove it, or head it 'remarks' to have it ignored"
        )


def filled_down(
    rows: Rows, headings: dict[int, Heading], grid: Grid, notices: list[Notice]
) -> Rows:
    """Put the cell above in place of a ditto, and of a blank that can only have been merged."""
    filled: Rows = {}
    above, blanks = list[CellValue](), dict[str, list[int]]()
    has_loads, seen = any(each.key == "load" for each in headings.values()), set[int]()
    for number, written in rows.items():
        row = [*written, *[""] * (max(headings) + 1 - len(written))]
        for i, heading in headings.items():
            text = text_of(row[i])
            if text in _DITTOS or (text and not text.isascii() and plain_name(text) in _DITTOS):
                if not above:
                    raise ValueError(f"row {number} has {text!r}, but no row above it")
                row[i] = above[i]
            elif text:
                seen.add(i)
            elif i in seen and has_loads and heading.key in ("load", "name", "from", "to"):
                row[i] = above[i]
            elif i in seen and heading.key != "name" and not heading.is_numeric:
                if not grid.delimiter and heading.key != "type":
                    continue  # a workbook shows what is merged
                blanks.setdefault(heading.title, []).append(number)
        filled[number] = above = row
    notices += [
        Notice(
            "the column {column!r} is blank in {count} rows from row {row}, which take the "
            "default; fill them in if they were merged, or write - if that is meant",
            column=title,
            count=len(numbers),
            row=numbers[0],
        )
        for title, numbers in blanks.items()
    ]
    return filled
