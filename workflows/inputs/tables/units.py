"""The unit of a column that states none: from the title, a footnote or the column beside it."""

import re
from contextlib import suppress
from dataclasses import replace

from workflows.common.notices import Notice
from workflows.inputs.tables.cells import CellValue, text_of
from workflows.inputs.tables.columns import ANY_UNIT, Column
from workflows.inputs.tables.header import Heading
from workflows.inputs.tables.layout import FOOTNOTE
from workflows.inputs.tables.names import plain_name
from workflows.inputs.tables.numbers import Numbers
from workflows.inputs.tables.values import fits, unit_factor

# Only the usual units count in free text, where pint would find one in "pile A" or "rod".
_WORD = r"(?i:[mc]m|ft|[kM]Nm?|tf|tons?|tonnes?|kgf?|kips?|lbf?s?|[kMG]Pa|[pk]s[if]|gal|m?sec)"
# Not as part of a word, such as ニュートン or トンネル.
_TON = r"(?:(?<![ァ-ヶー])|(?<=メトリック)|(?<=メートル))トン(?:(?=フォース)|(?![ァ-ヶー]))"
_UNIT = re.compile(
    rf"(?<![A-Za-z/])(?:{_WORD}|{_TON}|tm|ms|[mNtgs])(?![A-Za-z値])(?:[/・·*][A-Za-z本]+\^?\d?)*"
)
_SPEAKS_OF_UNITS = re.compile(r"(?i)単位(?!体積|重量)|\bunits?\b(?! weight)")
_SCALE = re.compile(r"(?:[×x*(\[:]\s*10[\d^,]*|[千万百])\s*$")
# These may be meant as forces, but we do not know their size for sure.
_A_MASS = re.compile(
    r"(?i)(?<![A-Za-z\d])(ton[sf]?|kg|lbs?)(?![A-Za-z])|(キロ|ショート|ロング|メガ(ニュー)?)トン"
)
_CAPTION = r"(?i)(表|図|table|no)\W*[\d.-]+"
_REMEDY = "put each unit in its header, as in depth (m)"
_IMPLIED = Notice("the column {column} states no unit, and is read in {unit}")
_ALL_IMPLIED = Notice("the columns {column} state no unit, and are read in {unit}")


def with_units(
    headings: dict[int, Heading], notes: list[str], notices: list[Notice]
) -> dict[int, Heading]:
    """Give each heading the unit that the sheet implies, or refuse one that it leaves in doubt."""
    measured = {
        i: (heading, heading.column)
        for i, heading in headings.items()
        if heading.column and heading.column.unit not in (None, ANY_UNIT)
    }
    for heading, column in measured.values():
        if heading.unit:
            try:
                unit_factor(heading.unit, column)
            except ValueError as error:
                raise ValueError(f"column {column.title or column.key}: {error}") from None
    settled, notes = dict(headings), list(map(plain_name, notes))
    implied: dict[str, list[str]] = {}
    for i, (heading, column) in measured.items():
        if heading.unit or not column.unit:
            continue
        others = [pair for j, pair in measured.items() if j != i]
        if unit := _of_its_kind(column, others) or _in_notes(column, others, notes):
            settled[i] = replace(heading, unit=unit)
            if not fits(unit, column, like=column.unit):
                implied.setdefault(unit, []).append(heading.title)
        elif other := _unit_beside(column, others, settled.get(i - 1)):
            notices.append(_in_doubt(heading, other))
    for unit, titles in implied.items():
        wording = _IMPLIED if len(titles) == 1 else _ALL_IMPLIED
        notices.append(Notice(wording.wording, column=", ".join(map(repr, titles)), unit=unit))
    return settled


def carried_over(heading: Heading, units: dict[str, str], title: list[str]) -> Heading:
    """Give a repeated header the units that it had before, unless its own title has others."""
    column, unit = heading.column, units.get(heading.key, "")
    if heading.unit or not (column and unit):
        return heading
    is_measured = column.unit not in (None, ANY_UNIT)
    stated = _in_notes(column, [], list(map(plain_name, title))) if is_measured else ""
    if stated:
        _require_same(heading, unit, stated)
    return replace(heading, unit=unit)


def _require_same(heading: Heading, unit: str, other: str) -> None:
    if heading.column and not fits(other, heading.column, like=unit):
        raise ValueError(f"the column {heading.title!r:.60} is in {unit} and in {other}; {_REMEDY}")


def units_beside(headings: dict[int, Heading], rows: dict[int, list[CellValue]]) -> list[str]:
    """List what the unused columns say of units: in a header, or in a column of units."""
    said: list[str] = []
    for i, heading in ((i, each) for i, each in headings.items() if not each.key):
        title = plain_name(heading.title)
        cells = {plain_name(text_of(row[i])) for row in rows.values() if i < len(row)} - {""}
        if _SPEAKS_OF_UNITS.fullmatch(title):
            said += [f"{title} {cell}" for cell in cells]
        else:
            said += filter(_SPEAKS_OF_UNITS.search, (title, *filter(_UNIT.search, cells)))
            said += [title] * bool(heading.unit or re.fullmatch(r"\(.*\)", title))
    for heading in (each for each in headings.values() if each.key and each.unit):
        for unit in (found[0] for text in said for found in _UNIT.finditer(text)):
            if heading.column and fits(unit, heading.column):
                _require_same(heading, heading.unit, unit)
    return said


def if_it_has_a_unit(sheet: str) -> list[str]:
    """List a sheet's name if it holds something like a unit, so that it counts as a title."""
    name = plain_name(sheet)
    is_said = re.search(r"(?i)単位|\(units?\b(?! ?\d)", name)
    return [name] if is_said or _UNIT.search(name) or _A_MASS.search(name) else []


def of_typed_units(cells: dict[int, CellValue], heading: Heading, numbers: Numbers) -> list[Notice]:
    """Doubt a bare number among others that are typed with a unit which is not the usual one."""
    assert heading.column is not None
    read = [(cell, "") for cell in cells.values() if isinstance(cell, float)]
    for cell in (cell for cell in cells.values() if isinstance(cell, str)):
        with suppress(ValueError):  # the cell's own reading says why
            read.append(numbers.read(cell))
    others = [unit for _, unit in read if _is_other_unit(unit, heading.column)]
    is_mixed = others and any(value and not unit for value, unit in read)
    return [_in_doubt(heading, others[0])] if is_mixed else []


def _unit_beside(column: Column, others: list[tuple[Heading, Column]], left: Heading | None) -> str:
    """Return an unusual unit of any other force, or of the column on the left."""
    forces = (
        heading.unit
        for heading, other in others
        if all((each.unit or "") in ("kN", "kN*m") for each in (column, other))
        if _is_other_unit(heading.unit, other)
    )
    return next(forces, left.unit if left and _is_other_unit(left.unit, column) else "")


def _in_doubt(heading: Heading, other: str) -> Notice:
    """Warn of bare numbers beside another unit. Beside tonnes they are likely tonnes too."""
    assert heading.column is not None
    if re.match(r"(t|tm|トン|tonnes?)\b", other):
        raise ValueError(f"the column {heading.title!r:.60} has no unit beside {other}; {_REMEDY}")
    return Notice(
        "the bare numbers of the column {column!r} are read in {unit}, but others are in {other}",
        column=heading.title,
        unit=heading.column.unit,
        other=other,
    )


def _of_its_kind(column: Column, others: list[tuple[Heading, Column]]) -> str:
    """Return the one unit that the other columns of the same quantity state."""
    units = [h.unit for h, other in others if h.unit and _is_alike(column, other)]
    if any(not fits(unit, column, like=units[0]) for unit in units):
        raise ValueError(f"the column {column.title or column.key} has no unit; {_REMEDY}")
    return units[0] if units else ""


def _in_notes(column: Column, others: list[tuple[Heading, Column]], notes: list[str]) -> str:
    """Return the unit that the title or a footnote states for a column, if it is beyond doubt."""
    stated, is_doubtful = [], False
    for note in notes:
        is_doubtful |= "kN" in (column.unit or "") and bool(_A_MASS.search(note))
        for found in (each for each in _UNIT.finditer(note) if fits(each[0], column)):
            before = note[: found.start()]
            is_bracketed = re.search(r"[(\[【][^)\]】]*$", before)
            if _SCALE.search(before):
                is_doubtful = True
            elif re.search(r"\d\s*$", re.sub(_CAPTION, "", before)):
                continue  # a figure, as in "piles of 600 mm"
            elif _SPEAKS_OF_UNITS.search(before):
                stated.append(found[0])
            elif found[0] == "N":
                continue  # the symbol of an axial force
            elif is_bracketed and not FOOTNOTE.match(note):  # which may be of anything
                stated.append(found[0])
            else:
                is_doubtful |= _is_other_unit(found[0], column)
    unit = stated[0] if stated else ""
    is_doubtful |= any(not fits(each, column, like=unit) for each in stated)
    is_doubtful |= not unit and any(map(_SPEAKS_OF_UNITS.search, notes))
    if _is_other_unit(unit, column):
        # It may be meant for another quantity alone, as mm is for a displacement and not a depth.
        is_doubtful |= any(
            fits(unit, other, like=heading.unit) and not _is_alike(column, other)
            for heading, other in others
        )
    if is_doubtful:
        raise ValueError(
            f"the title speaks of units but the column {column.title or column.key} has none; "
            f"{_REMEDY}"
        )
    return unit


def _is_alike(column: Column, other: Column) -> bool:
    return bool(column.quantity) and column.quantity == other.quantity


def _is_other_unit(unit: str, column: Column) -> bool:
    return fits(unit, column) and not fits(unit, column, like=column.unit or "")
