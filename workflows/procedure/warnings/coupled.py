"""Warnings about a coupled building's far ground."""

from collections.abc import Iterator

from workflows.common.notices import Notice
from workflows.inputs.schema.soil import numbered
from workflows.inputs.small_strain import SoilColumn


def coupled_warnings(column: SoilColumn) -> Iterator[Notice]:
    layers = numbered(column.layers)
    if estimated := [f"soil[{number}]" for number, soil in layers if not (soil.G0 or soil.Vs)]:
        yield Notice(
            "The far ground has V_s only as an estimate from N in {layers}. Give a measured Vs or "
            "G0.",
            layers=", ".join(dict.fromkeys(estimated)),
        )
