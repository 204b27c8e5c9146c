"""A table of soil layers, given by their bottoms or by their thicknesses."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.common.notices import Notice
from workflows.inputs.file_notices import notify
from workflows.inputs.tables import columns
from workflows.inputs.tables.reader import ColumnsMissingError, read_table, try_table, with_notices

_ROUNDING = 0.011  # m


def read_layers(path: Path) -> list[dict[str, Any]]:
    try:
        reading = try_table(path, columns.SOIL_WITH_BOTH)
    except ColumnsMissingError as error:
        with suppress(ColumnsMissingError):
            return _stacked(read_table(path, columns.SOIL_BY_THICKNESS), path)
        raise InputError(f"{error}; or thickness in place of bottom") from None
    except InputError:
        # Beside the bottoms a top or a thickness is only a check, and may be any text.
        reading = try_table(path, columns.SOIL)
    layers = with_notices(path, reading)
    _compare(layers, path)
    return [{k: v for k, v in layer.items() if k not in ("top", "thickness")} for layer in layers]


def _stacked(layers: list[dict[str, Any]], path: Path) -> list[dict[str, Any]]:
    depth = 0.0
    for number, layer in enumerate(layers, start=1):
        thickness, top = layer.pop("thickness"), layer.pop("top", depth)
        if thickness <= 0:
            raise InputError(f"{path}: layer {number} must have a thickness above zero")
        if abs(top - depth) > _ROUNDING:
            raise InputError(
                f"{path}: layer {number} starts at {top:g} m, but the thicknesses above it add up "
                f"to {depth:g} m; mend one of them"
            )
        layer["bottom"] = depth = round(depth + thickness, 9)
    return layers


def _compare(layers: list[dict[str, Any]], path: Path) -> None:
    top = 0.0
    for number, layer in enumerate(layers, start=1):
        for key, read in (("thickness", layer["bottom"] - top), ("top", top)):
            if abs(layer.get(key, read) - read) > _ROUNDING:
                notice = Notice(
                    "layer {number} is read from {top:g} to {bottom:g} m, but its {key} is given "
                    "as {given:g} m; the layers follow their bottoms",
                    number=number,
                    top=top,
                    bottom=layer["bottom"],
                    key=key,
                    given=layer[key],
                )
                notify(path, notice)
                return
        top = layer["bottom"]
