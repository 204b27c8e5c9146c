"""A cell's value, in the unit of its column."""

import re
import unicodedata
from functools import lru_cache
from math import isclose
from typing import Any

from workflows.common.units import convert, factor
from workflows.inputs.tables.cells import CellValue, Unreadable, WithUnit, text_of
from workflows.inputs.tables.columns import ANY_UNIT, Column
from workflows.inputs.tables.names import unit_in
from workflows.inputs.tables.numbers import Numbers

_SEGMENTS = {"diameter": r"\d\s*[-~～/]\s*[\d.]+ ?(mm)?$", "length": r"\d\s*[+＋]\s*[\d.]+ ?m?$"}
_NO_VALUE = {"", "-", "−", "―", "—", "ー"}


def value_of(cell: CellValue, column: Column, unit: str, numbers: Numbers) -> Any:
    if isinstance(cell, Unreadable):
        raise ValueError(cell.why)
    text = text_of(cell)
    if unicodedata.normalize("NFKC", text) in _NO_VALUE:
        if column.required:
            raise ValueError("is empty; fill it in")
        if column.unit in ("kN", "kN*m"):
            raise ValueError("is empty; write 0 if there is no such load")
        return None
    if column.unit is None:
        return " ".join(text.split())
    if column.unit == ANY_UNIT and text[0].isalpha():
        return {"true": True, "false": False}.get(text.lower(), text)
    if unit in ("", "m", "mm") and re.search(_SEGMENTS.get(column.key, "(?!)"), text):
        return text  # the sizes of several segments
    if isinstance(cell, WithUnit):
        unit = _formats_unit(cell, unit, column) or unit
        cell = cell.value
    value, own_unit = (cell, "") if isinstance(cell, float) else numbers.read(text)
    unit = own_unit or unit
    if column.unit == ANY_UNIT:
        return f"{value!r} {unit}" if unit else value
    return convert(value * unit_factor(unit, column) if unit else value, column.unit)


@lru_cache(maxsize=256)
def unit_factor(unit: str, column: Column) -> float:
    """Return how many of a column's own unit make one `unit`, as a table may write it."""
    if column.quantity == "axial":
        unit = re.sub(r"\s*(/|per )\s*(本|pile)$", "", unit)
    if re.search("kN|kPa", column.unit or ""):
        # Among forces a tonne is a weight, as in Japanese practice before SI units.
        unit = re.sub(r"^(?:t|トン|tonnes?)(?=$|[/・·*. -])", "tf", re.sub("^tm$", "tfm", unit))
    return factor(unit, column.unit or "")


def fits(unit: str, column: Column, like: str = "") -> bool:
    """Whether a column can be in `unit`, and whether that is then the same as any `like`."""
    if not unit or column.unit in (None, ANY_UNIT):
        return False
    try:
        own = unit_factor(unit, column)
        return not like or isclose(own, unit_factor(like, column))
    except ValueError:
        return False


def check_formats(cells: dict[int, CellValue], column: Column) -> None:
    """Refuse a number that lacks the format which gives the others in its column their unit."""
    shown = {unit_in(cell.unit) for cell in cells.values() if isinstance(cell, WithUnit)}
    others = sorted(unit for unit in shown if unit and not fits(unit, column, column.unit or ""))
    for number, cell in cells.items():
        if others and isinstance(cell, float) and cell:
            raise ValueError(
                f"row {number}, column {column.key}: it has no unit, but other rows show "
                f"{others[0]}; put the unit in the header"
            )


def _formats_unit(cell: WithUnit, in_header: str, column: Column) -> str:
    """Return the unit in a cell's format. It may be stale, so it must agree with the header."""
    shown = unit_in(cell.unit)
    try:
        if shown and in_header and not _is_same(shown, in_header, column):
            raise ValueError(f"the header says {in_header}")
        if shown and column.unit not in (None, ANY_UNIT):
            unit_factor(shown, column)
    except ValueError as error:
        raise ValueError(f"its format shows the unit {shown!r}, but {error}") from None
    return shown


def _is_same(unit: str, other: str, column: Column) -> bool:
    try:
        return unit == other or fits(unit, column, other) or isclose(factor(unit, other), 1)
    except ValueError:
        return False
