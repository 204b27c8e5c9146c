"""The unit of a column that states none: from the title, a footnote or the column beside it."""

import re
from dataclasses import replace

from workflows.common.notices import Notice
from workflows.inputs.tables.columns import ANY_UNIT, Column
from workflows.inputs.tables.header import Heading
from workflows.inputs.tables.names import plain_name
from workflows.inputs.tables.values import fits, unit_factor

# Only the usual units count in free text, where pint would find one in "pile A" or "rod".
_WORD = r"(?i:[mc]m|ft|[kM]Nm?|tf|tons?|tonnes?|kgf?|kips?|lbf?s?|[kMG]Pa|[pk]s[if]|gal|m?sec)"
_UNIT = re.compile(
    rf"(?<![A-Za-z/])(?:{_WORD}|トン|tm|ms|[mNtgs])(?![A-Za-z値])(?:[/・·*][A-Za-z本]+\^?\d?)*"
)
_SPEAKS_OF_UNITS = re.compile(r"(?i)単位(?!体積)|\bunits?\b(?! weight)")
_SCALE = re.compile(r"(?:[×x*(\[:]\s*10[\d^,]*|[千万百])\s*$")
_REMEDY = "put each unit in its header, as in depth (m)"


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
    for i, (heading, column) in measured.items():
        if heading.unit or not column.unit:
            continue
        others = [pair for j, pair in measured.items() if j != i]
        if unit := _of_its_kind(column, others) or _in_notes(column, others, notes):
            settled[i] = replace(heading, unit=unit)
            if not fits(unit, column, like=column.unit):
                notices.append(
                    Notice(
                        "the column {column!r} states no unit, and is read in {unit}",
                        column=heading.title,
                        unit=unit,
                    )
                )
        elif (left := settled.get(i - 1)) and _is_other_unit(left.unit, column):
            notices.append(
                Notice(
                    "the column {column!r} is read in {unit}, but that beside it is in {other}",
                    column=heading.title,
                    unit=column.unit,
                    other=left.unit,
                )
            )
    return settled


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
        for found in (each for each in _UNIT.finditer(note) if fits(each[0], column)):
            before = note[: found.start()]
            is_bracketed = re.search(r"[(\[【][^)\]】]*$", before)
            if _SCALE.search(before):
                is_doubtful = True
            elif re.search(r"\d\s*$", before):
                continue  # a figure, as in "piles of 600 mm"
            elif is_bracketed or _SPEAKS_OF_UNITS.search(before):
                stated.append(found[0])
            elif found[0] != "N":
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
