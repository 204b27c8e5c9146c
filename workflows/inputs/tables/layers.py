"""A table of soil layers, given by their bottoms or by their thicknesses."""

import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError, InputWarning
from workflows.inputs.tables import columns
from workflows.inputs.tables.reader import NoHeaderError, read_table

_ROUNDING = 0.011  # m


def read_layers(path: Path) -> list[dict[str, Any]]:
    try:
        layers = read_table(path, columns.SOIL)
    except NoHeaderError as error:
        with suppress(NoHeaderError):
            return _stacked(read_table(path, columns.SOIL_BY_THICKNESS), path)
        raise InputError(f"{error}; or thickness in place of bottom") from None
    # Beside the bottoms a top or a thickness is only a check, and may be any text.
    with suppress(InputError):
        _compare(read_table(path, columns.SOIL_WITH_BOTH), path)
    return layers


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
                message = (
                    f"{path}: layer {number} is read from {top:g} to {layer['bottom']:g} m, but "
                    f"its {key} is given as {layer[key]:g} m; the layers follow their bottoms"
                )
                warnings.warn(message, InputWarning, stacklevel=2)
                return
        top = layer["bottom"]
