"""A table of piles: their places, which may be a surveyor's, and the sizes noted beside them."""

import re
from contextlib import suppress
from math import floor
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.common.notices import Notice
from workflows.common.units import convert
from workflows.inputs.file_notices import notify
from workflows.inputs.schema.fields import FARTHEST
from workflows.inputs.tables import columns
from workflows.inputs.tables.names import plain_name
from workflows.inputs.tables.reader import Record, read_table

# A bare size above these, in m, is in millimetres.
_LARGEST = {"diameter": 10.0, "length": 200.0}
_SAME_SIZE = 0.005  # m


def read_piles(path: Path) -> list[Record]:
    """Read the piles, each with any `diameter` and `length` in m."""
    piles = read_table(path, columns.PILES)
    for pile in piles:
        for key in pile.keys() & _LARGEST.keys():
            try:
                pile[key] = _size(pile[key], _LARGEST[key])
            except ValueError as error:
                raise InputError(f"{path}: the {key} of pile {pile['name']!r} {error}") from None
    return piles


def _size(given: Any, largest: float) -> float:
    written = re.sub("[φΦϕø]", "", plain_name(given)).strip() if isinstance(given, str) else given
    if isinstance(written, str) and len(parts := re.split(r"(?<=\d) ?[-+~/] ?", written)) > 1:
        sizes = [_size(part, largest) for part in parts]
        return sum(sizes) if "+" in written else min(sizes)
    size = convert(written, "m")
    is_bare = not isinstance(written, str) or not written[-1:].isalpha()
    return size / 1000 if is_bare and size > largest else size


def drop_sizes(path: Path, piles: list[Record], common: Any, types: Any) -> None:
    """Take the sizes out of the rows, and warn where the case gives those piles others."""
    for key in _LARGEST:
        others = []
        for pile in (each for each in piles if key in each):
            noted = pile.pop(key)
            with suppress(ValueError, AttributeError, KeyError, TypeError):  # the case says why
                table = common | (types[pile["type"]] if "type" in pile else {})
                used = convert(table[key], "m")
                used += convert(table.get("stickup", 0), "m") * (key == "length")
                others += [(pile["name"], noted, used)] * (abs(noted - used) > _SAME_SIZE)
        for name, noted, used in others[:1]:
            notice = Notice(
                "pile {name} has a {key} of {noted:g} m here, but is designed with the case's "
                "{used:g} m ({count} piles differ)",
                name=name,
                key=key,
                noted=noted,
                used=used,
                count=len(others),
            )
            notify(path, notice)


def move_to_origin(path: Path, piles: list[Record]) -> tuple[float, float]:
    """Bring survey coordinates near the origin. Return the point that became the origin."""
    along = [[pile[axis] for pile in piles] for axis in "xy"]
    if max(abs(value) for values in along for value in values) <= FARTHEST:
        return 0.0, 0.0
    if (extent := max(max(values) - min(values) for values in along)) > FARTHEST - 1:
        raise InputError(
            f"{path}: the piles spread over {extent:,.0f} m; if x and y are in millimetres, head "
            "them x (mm) and y (mm)"
        )
    x, y = (floor(min(values)) for values in along)
    for pile in piles:
        pile |= {"x": round(pile["x"] - x, 6), "y": round(pile["y"] - y, 6)}
    notice = Notice(
        "the results and each load's at are moved with the plan, whose origin is now its point "
        "({x}, {y}); a load's direction follows the table's own x and y",
        x=x,
        y=y,
    )
    notify(path, notice)
    return x, y
