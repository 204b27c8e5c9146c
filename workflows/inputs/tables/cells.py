"""A table's cells: text, or numbers where a workbook holds them as such."""

from dataclasses import dataclass

MAX_MEGABYTES, MAX_LINES, MAX_COLUMNS = 10, 100_000, 200


@dataclass(frozen=True)
class Unreadable:
    """A cell that is an error only if its value is wanted."""

    why: str


@dataclass(frozen=True)
class WithUnit:
    """A number whose format shows a unit after it. It may have been typed as text."""

    value: float | str
    unit: str


CellValue = str | float | WithUnit | Unreadable


@dataclass(frozen=True)
class Grid:
    """One way to read the file: a sheet, or the text cut at one delimiter."""

    rows: list[list[CellValue]]
    sheet: str = ""
    delimiter: str = ""
    #: Rows and columns count from 1.
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    #: The row and the column of each cell that only repeats a merged one above it.
    repeats: frozenset[tuple[int, int]] = frozenset()
    #: Those of each blank cell that a merged one on its left covers.
    spanned: frozenset[tuple[int, int]] = frozenset()


def text_of(cell: CellValue) -> str:
    if isinstance(cell, WithUnit):
        cell = cell.value
    if isinstance(cell, Unreadable):
        return "?"
    return cell.strip() if isinstance(cell, str) else f"{cell:.15g}"
