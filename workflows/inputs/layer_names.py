"""Layers as a warning names them: by their depths and their names."""

from collections.abc import Collection, Sequence
from itertools import groupby

from workflows.inputs.overburden import spans_of
from workflows.inputs.schema.soil import Soil, numbered

_MOST_NAMES, _LONGEST_NAME = 3, 24


def layers_named(layers: Sequence[Soil], numbers: Collection[int]) -> str:
    """Name the layers of these numbers, from 1. Neighbours join, as in "2–9 m (Clay, Silt)"."""
    pieces = zip(numbered(layers), spans_of(layers), strict=True)
    named = []
    for is_wanted, group in groupby(pieces, key=lambda piece: piece[0][0] in numbers):
        run = [(soil.name or soil.kind or f"soil[{n}]", span) for (n, soil), span in group]
        names = list(dict.fromkeys(_short(name) for name, _ in run))
        listed = ", ".join(names[:_MOST_NAMES] + ["…"] * (len(names) > _MOST_NAMES))
        named += [f"{run[0][1][0]:g}–{run[-1][1][1]:g} m ({listed})"] * is_wanted
    return ", ".join(named)


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
