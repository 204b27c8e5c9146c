"""The depths at which a cell's elements end."""

from collections.abc import Iterable
from itertools import pairwise
from math import ceil

import numpy as np
from numpy.typing import NDArray

from meshes.geometry.cell import Cell
from meshes.grading.density import Density

USUAL_HEIGHT = 1.7  # of an element at a change of layer, in diameters
_SLACK = 0.2  # take an element a little over size sooner than add another
_FEWEST_MERGED = 3  # a merged element has as many unknowns as two or three others
_SAMPLES = (1 - np.cos(np.linspace(0, np.pi, 201))) / 2  # close together at an interval's ends
#: A depth, the element size there, and what that size gains in a metre.
_Feature = tuple[float, float, float]


def element_depths(cell: Cell, density: Density) -> NDArray[np.float64]:
    """Choose the elements' depths from the surface to the base, with every layer's bottom."""
    breaks = {0.0, cell.depth, cell.pile_length, *cell.layer_bottoms}
    return _divided(breaks, _features(cell, density))


def merged_depths(cell: Cell, density: Density) -> NDArray[np.float64]:
    """Keep those of `element_depths` that remain when each run of thin elements counts as one.

    A merged element has more shape functions, so it may be taller than a plain one; but not where
    the pile's load is concentrated, since most of what merging loses is lost there.
    """
    depths = element_depths(cell, density)
    features = _features(cell, density, at_layers=1.4, elsewhere=0.7)
    needed = [_elements_needed(*ends, features)[1][-1] for ends in pairwise(depths)]
    kept, first = [0], 0
    for last in range(1, len(depths)):
        is_break = last == len(depths) - 1 or depths[last] in (cell.depth, cell.pile_length)
        if is_break or sum(needed[first : last + 1]) > 1 + _SLACK:
            kept += [last] if last - first >= _FEWEST_MERGED else range(first + 1, last + 1)
            first = last
    return depths[kept]


def _features(
    cell: Cell, density: Density, at_layers: float = 1.0, elsewhere: float = 1.0
) -> list[_Feature]:
    """List the depths that need thin elements, with the size and its growth at each.

    Bending dies away from the head and from the improvement's base over a length that depends on
    the moduli, so elements grow slowly from there.
    """
    size, growth = density.depth or (density.size, density.growth)
    unit = min(cell.diameter, cell.bending_length)
    tip = cell.pile_length
    heights = cell.element_heights or [
        (depth, USUAL_HEIGHT * unit) for depth in (*cell.layer_bottoms, tip) if depth <= tip
    ]
    features = [(0.0, elsewhere * 0.5, 0.5), (cell.depth, elsewhere * 0.35, 0.64)]
    features += [(z, at_layers * h / unit, min(0.45 + 0.17 * h / unit, 0.73)) for z, h in heights]
    if cell.has_ground_below_tip:  # its edge is singular, which matters if it moves
        features.append((tip, elsewhere * (0.08 + 0.003 * ((tip - cell.depth) / unit) ** 2), 1.2))
    return [(depth, at * size * unit, gain * growth) for depth, at, gain in features]


def _divided(breaks: Iterable[float], features: list[_Feature]) -> NDArray[np.float64]:
    """Divide between breaks, giving each element an equal share of the integral of 1/size."""
    depths = [0.0]
    for top, bottom in pairwise(sorted(breaks)):
        z, needed = _elements_needed(top, bottom, features)
        count = max(1, ceil(needed[-1] - _SLACK))
        depths += [*np.interp(np.arange(1, count) / count * needed[-1], needed, z), bottom]
    return np.array(depths)


def _elements_needed(
    top: float, bottom: float, features: list[_Feature]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Sample depths from `top` to `bottom`, and integrate 1/size down to each."""
    places, sizes, gains = np.transpose(features)
    z = top + (bottom - top) * _SAMPLES
    middles = (z[1:, None] + z[:-1, None]) / 2
    return z, np.r_[0, np.cumsum(np.diff(z) / (sizes + gains * abs(middles - places)).min(1))]
