"""A cell's value, in the unit of its column."""

import unicodedata
from math import isclose
from typing import Any

from workflows.common.units import convert, factor
from workflows.inputs.tables.cells import CellValue, Unreadable, WithUnit, text_of
from workflows.inputs.tables.columns import ANY_UNIT, Column, unit_in
from workflows.inputs.tables.numbers import Numbers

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
    if isinstance(cell, WithUnit):
        unit = _formats_unit(cell, unit, column) or unit
        cell = cell.value
    value, own_unit = (cell, "") if isinstance(cell, float) else numbers.read(text)
    unit = own_unit or unit
    if column.unit == ANY_UNIT:
        return f"{value!r} {unit}" if unit else value
    return convert(value * factor(unit, column.unit) if unit else value, column.unit)


def check_formats(cells: dict[int, CellValue], column: Column) -> None:
    """Refuse a number that lacks the format which gives the others in its column their unit."""
    shown = {unit_in(cell.unit) for cell in cells.values() if isinstance(cell, WithUnit)}
    others = sorted(unit for unit in shown if unit and not _is_same(unit, column.unit or ""))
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
        if shown and in_header and not _is_same(shown, in_header):
            raise ValueError(f"the header says {in_header}")
        if shown and column.unit not in (None, ANY_UNIT):
            factor(shown, column.unit)
    except ValueError as error:
        raise ValueError(f"its format shows the unit {shown!r}, but {error}") from None
    return shown


def _is_same(unit: str, other: str) -> bool:
    try:
        return unit == other or isclose(factor(unit, other), 1)
    except ValueError:
        return False
