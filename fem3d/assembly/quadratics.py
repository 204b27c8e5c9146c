"""Quadratic elements along a line, whose nodes alternate between ends and middles."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from fem3d.assembly.space import Floats

SIMPSON = np.array([1, 4, 1]) / 6
# Takes the values at an element's top, middle and bottom to the coefficients of 1, t and t².
TO_POWERS = np.array([[1, -3, 2], [0, 4, -4], [0, -1, 2]])


def interpolate_quadratic(levels: Floats, values: Floats, depths: Floats) -> Floats:
    """Interpolate nodal values quadratically in each element, and as constants beyond the ends."""
    return evaluate_powers(levels, element_triples(values) @ TO_POWERS, depths)


def evaluate_powers(levels: Floats, powers: Floats, depths: Floats) -> Floats:
    ends = levels[::2]
    element_layer = np.clip(np.searchsorted(ends, depths) - 1, 0, len(ends) - 2)
    t = np.clip((depths - ends[element_layer]) / np.diff(ends)[element_layer], 0, 1)
    return polyval(t, powers[element_layer].T, tensor=False)


def element_triples(values: Floats) -> Floats:
    """Arrange the last axis as the (start, middle, end) of each quadratic element."""
    return np.stack([values[..., :-1:2], values[..., 1::2], values[..., 2::2]], axis=-1)


def nodal_lengths(places: Floats) -> Floats:
    """Give the length that each node stands for, by Simpson's rule."""
    nodes = element_triples(np.arange(len(places)))
    return np.bincount(nodes.ravel(), (np.diff(places[::2])[:, None] * SIMPSON).ravel())
