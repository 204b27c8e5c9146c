"""The parts of a sheet: its title, each header with the rows under it, and its footnotes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from workflows.inputs.tables.cells import CellValue, Grid, text_of
from workflows.inputs.tables.columns import AXIAL_FORCES, LOADS, Column
from workflows.inputs.tables.header import MOST_ROWS, Header, header_from
from workflows.inputs.tables.names import plain_name, unit_in
from workflows.inputs.tables.numbers import is_number

_HEADER_WITHIN = 50
FOOTNOTE = re.compile(r"(?i)※|\*|# |\(?注[\d記意釈:.) ]|注$|備考|出典|\(?単位|(notes?|units?)\b")


class NoHeaderError(ValueError):
    """The error raised if no row names the required columns."""


@dataclass
class HeadedRows:
    """A header and its rows, by their numbers from 1."""

    header: Header
    rows: dict[int, list[CellValue]] = field(default_factory=dict)
    #: The texts between it and the block before.
    title: list[str] = field(default_factory=list)


@dataclass
class SheetParts:
    grid: Grid
    blocks: list[HeadedRows]
    footnotes: list[str]


def find_layout(grids: list[Grid], columns: tuple[Column, ...]) -> SheetParts:
    """Find the one grid that holds the table, and divide it."""
    found, nearest, faults = [], (0, Header()), list[ValueError]()
    for grid in grids:
        filled = _filled(grid)
        try:
            for place, header in _headers(grid, filled, columns):
                if header.is_whole(columns):
                    found.append((len(header.keys), grid, filled, place))
                    break
                nearest = max(nearest, (filled[place], header), key=lambda each: len(each[1].keys))
        except ValueError as fault:
            if grid.sheet:
                raise
            faults.append(fault)  # the text may only have been cut at the wrong delimiter
    if not found:
        raise faults[0] if faults else NoHeaderError(_why_no_header(*nearest, columns))
    if len(found) > 1 and found[0][1].sheet:
        sheets = ", ".join(grid.sheet for _, grid, *_ in found)
        raise ValueError(f"several sheets fit ({sheets}); choose one by adding #NAME to the path")
    _, grid, filled, start = max(found, key=lambda each: each[0])
    return _divided(grid, filled, start, columns)


def _headers(
    grid: Grid, filled: list[int], columns: tuple[Column, ...]
) -> Iterator[tuple[int, Header]]:
    """Read each of the first rows as the start of a header."""
    for place, number in enumerate(filled[:_HEADER_WITHIN]):
        header = header_from(grid, _from(grid, filled, place), columns)
        if len(_texts(grid.rows[number - 1])) > 1 or not _is_title(grid, filled, place, columns):
            yield place, header


def _is_title(grid: Grid, filled: list[int], place: int, columns: tuple[Column, ...]) -> bool:
    """Tell whether a lone text is a title, as it is if it begins no later than a whole header."""
    if place + 1 == len(filled):
        return False
    own, next_row = (grid.rows[number - 1] for number in filled[place : place + 2])
    first, other = (next(i for i, c in enumerate(row) if text_of(c)) for row in (own, next_row))
    below = header_from(grid, _from(grid, filled, place + 1), columns)
    return first <= other and below.is_whole(columns)


def _filled(grid: Grid) -> list[int]:
    """Number the rows that hold more than dashes."""
    rows = enumerate(grid.rows, start=1)
    return [number for number, row in rows if any(unit_in(text_of(cell)) for cell in row)]


def _from(grid: Grid, filled: list[int], place: int) -> list[int]:
    """List the rows that a header at `place` may take."""
    following = filled[place + 1 : place + MOST_ROWS]
    ends = (i for i, number in enumerate(following) if _is_footnote(grid.rows[number - 1], True))
    return [filled[place], *following[: next(ends, None)]]


def _divided(grid: Grid, filled: list[int], start: int, columns: tuple[Column, ...]) -> SheetParts:
    layout, place = SheetParts(grid, [], []), start
    title = [text for number in filled[:start] for text in _texts(grid.rows[number - 1])]
    while place < len(filled):
        number, row = filled[place], grid.rows[filled[place] - 1]
        may_head = place == start or not any(map(_is_value, row))
        header = header_from(grid, _from(grid, filled, place), columns) if may_head else Header()
        if header.is_whole(columns):
            if layout.blocks:
                title = _loose_texts(layout.blocks[-1], is_last=False)
            layout.blocks.append(HeadedRows(header, {}, title))
            place += header.height
            continue
        if _is_footnote(row):
            layout.footnotes += _texts(row)
        else:
            layout.blocks[-1].rows[number] = row
        place += 1
    layout.footnotes += _loose_texts(layout.blocks[-1], is_last=True)
    # A table of forces that lacks a pile is refused later, so its title may hold such a row.
    for number in () if AXIAL_FORCES[1] in columns and columns != LOADS else filled[:start]:
        if _fits_under(layout.blocks[0].header, grid.rows[number - 1]):
            raise ValueError(f"row {number} has values, but stands above the header; move it")
    return layout


def _loose_texts(block: HeadedRows, *, is_last: bool) -> list[str]:
    """Take from a block's end the lone texts that a blank row or a header sets apart."""
    loose: list[int] = []
    has_numbers = any(heading.is_numeric for heading in block.header.headings.values())
    for number, row in reversed(block.rows.items()):
        if not has_numbers or len(_texts(row)) > 1 or any(map(_is_value, row)):
            break
        loose.insert(0, number)
    # Straight under the values, a lone text may be a row that was left unfinished.
    while is_last and loose and loose[0] - 1 in block.rows:
        del loose[0]
    return [text for number in loose for text in _texts(block.rows.pop(number))]


def _is_footnote(row: list[CellValue], is_under_header: bool = False) -> bool:
    texts = _texts(row)
    is_short = len(texts) <= (1 if is_under_header else 2) and not any(map(_is_value, row))
    # A name may begin as a footnote does, but then it is one word beside another.
    is_named = len(texts) == 2 and not re.fullmatch(r"※\d?|\*|.*[:)]|注|備考", plain_name(texts[0]))
    return is_short and not is_named and bool(FOOTNOTE.match(plain_name(texts[0])))


def _fits_under(header: Header, row: list[CellValue]) -> bool:
    is_short = len(_texts(row)) < min(len(header.keys), 3)
    if is_short and not _is_value(next(cell for cell in row if text_of(cell))):
        return False  # a fact in the title, such as the number of storeys
    wanted = {i: h for i, h in header.headings.items() if h.column and h.column.required}
    wanted = wanted if any(h.is_numeric for h in wanted.values()) else header.headings
    return any(h.is_numeric for h in wanted.values()) and all(
        i < len(row) and (_is_value(row[i]) if heading.is_numeric else text_of(row[i]))
        for i, heading in wanted.items()
    )


def _is_value(cell: CellValue) -> bool:
    return not isinstance(cell, str) or is_number(cell, is_bare=True)


def _texts(row: list[CellValue]) -> list[str]:
    return [text for text in map(text_of, row) if text]


def _why_no_header(number: int, nearest: Header, columns: tuple[Column, ...]) -> str:
    names = ", ".join(f"{c.key}{' (required)' * c.required}" for c in columns if c.is_listed)
    if not nearest.keys:
        return f"no header row was found. The columns can be: {names}"
    lacking = [
        f"{column.key} (also headed {' or '.join(column.headers.split()[-2:])})"
        for column in nearest.lacks(columns)
    ]
    unknown = [f"{h.title!r:.40}" for h in nearest.headings.values() if h.column is None]
    return (
        f"the header in row {number} has no column "
        + (f"for {' and '.join(lacking)}" if lacking else f"besides {nearest.keys[0]}")
        + (f", and these are not known: {', '.join(unknown[:6])}" if unknown else "")
        + f". The columns can be: {names}"
    )
