"""A table's header. It may take several rows: a group, the names, their symbols, their units."""

import re
from dataclasses import dataclass, field, replace

from workflows.inputs.tables.cells import CellValue, Grid, text_of
from workflows.inputs.tables.columns import ANY_UNIT, NUMBERING, Column
from workflows.inputs.tables.names import bracketed_unit, identify, plain_name, unit_in
from workflows.inputs.tables.numbers import is_number
from workflows.inputs.tables.values import fits

MOST_ROWS = 4


@dataclass(frozen=True)
class Heading:
    """What stands over one column."""

    title: str
    #: None if the title is not known.
    column: Column | None = None
    unit: str = ""

    @property
    def key(self) -> str:
        return self.column.key if self.column else ""

    @property
    def is_numeric(self) -> bool:
        return self.column is not None and self.column.unit is not None


@dataclass
class Header:
    #: How many rows it takes.
    height: int = 0
    headings: dict[int, Heading] = field(default_factory=dict)
    #: Its texts that name neither a column nor a unit.
    notes: list[str] = field(default_factory=list)

    @property
    def keys(self) -> list[str]:
        return [heading.key for heading in self.headings.values() if heading.key]

    def lacks(self, columns: tuple[Column, ...]) -> list[Column]:
        return [column for column in columns if column.required and column.key not in self.keys]

    def is_whole(self, columns: tuple[Column, ...]) -> bool:
        return len(self.keys) > 1 and not self.lacks(columns)


def header_from(grid: Grid, numbers: list[int], columns: tuple[Column, ...]) -> Header:
    """Read the first of these rows as a header, with as many of the others as go on with it."""
    header = Header()
    for number in numbers[:MOST_ROWS]:
        row = grid.rows[number - 1]
        if header.height and not (header.keys and _goes_on(header, row, columns)):
            break
        texts = list(map(text_of, row))
        texts += [""] * (len(header.headings) and max(header.headings) + 1 - len(texts))
        above, group = dict(header.headings), ""
        for i, text in enumerate(texts):
            group = above[i].title if i in above else group
            if not text and header.height and (number, i + 1) in grid.spanned:
                text = texts[i] = texts[i - 1]
            if text and text != (above[i].title if i in above else None):
                header.headings[i] = _heading(text, above.get(i), group, columns, header.notes)
        header.height += 1
    _number_as_name(header, columns)
    return header


def _goes_on(header: Header, row: list[CellValue], columns: tuple[Column, ...]) -> bool:
    """Whether a row belongs to the header above it, and is not the first of the values."""
    if any(not isinstance(cell, str) or is_number(cell) for cell in row):
        return False
    texts = {i: text for i, text in enumerate(map(text_of, row)) if unit_in(text)}
    named = {i: identify(text, columns) for i, text in texts.items()}
    for i, meaning in named.items():
        above = header.headings.get(i, Heading(""))
        if above.is_numeric or (meaning and meaning[0].unit is not None and not above.column):
            return True
    return bool(named) and all(named.values())


def _heading(
    text: str, above: Heading | None, group: str, columns: tuple[Column, ...], notes: list[str]
) -> Heading:
    """Join a cell to the heading above it. `group` is the nearest title above and to its left."""
    wanted = above.column if above else None
    if above and (not unit_in(text) or plain_name(text).casefold() in ("unit", "units")):
        return above
    if above and wanted and fits(unit_in(text), wanted):
        is_symbol = (wanted.quantity, above.unit) == ("axial", "N")
        if above.unit and not is_symbol and not fits(unit_in(text), wanted, like=above.unit):
            raise ValueError(f"the column {above.title!r:.60} has a second unit, {text!r:.40}")
        return replace(above, unit=unit_in(text))
    word = re.sub(r"\s*[(\[].*", "", plain_name(group))
    joined = (identify(each, columns) for each in (word + text, text + word) if word)
    if meaning := next(filter(None, joined), None) or identify(text, columns):
        column, unit = meaning
        inherited = above.unit if above and above.unit else bracketed_unit(group)
        is_inherited = not unit and fits(inherited, column)
        if (
            group
            and not (_is_known(group, column, columns) or is_inherited or _is_part(word, column))
        ) or (inherited and not is_inherited and not fits(inherited, column, like=unit)):
            notes.append(group)
        title = above.title if above and column == wanted else text
        return Heading(title, column, inherited if is_inherited else unit)
    if above is None:
        return Heading(text)
    if wanted is None:
        return Heading(f"{above.title} {text}")
    if wanted.unit is None:
        notes += [text] if wanted.key else []
        return above
    if wanted.key == "axial" and any(each.title for each in columns) and not text.isascii():
        return Heading(text)  # a load that the case does not have
    if above.unit and wanted.unit != ANY_UNIT:
        raise ValueError(f"{text!r:.40} under {above.title!r:.60} is no unit and no column")
    return replace(above, unit=unit_in(text))  # which is refused by name, if it is none


def _is_known(group: str, column: Column, columns: tuple[Column, ...]) -> bool:
    """Tell whether a group's title names a column, and is no load's name over other columns."""
    meaning = identify(group, columns)
    return meaning is not None and (not meaning[0].title or meaning[0] == column)


def _is_part(word: str, column: Column) -> bool:
    return any(word.casefold() in name for name in column.headers.split())


def _number_as_name(header: Header, columns: tuple[Column, ...]) -> None:
    """Let a column such as "No." give the names, where no other does."""
    for name in (column for column in header.lacks(columns) if column.key == "name"):
        for i, heading in header.headings.items():
            if plain_name(heading.title).casefold().rstrip(".") in NUMBERING.split():
                header.headings[i] = replace(heading, column=name)
                return
