"""A layer's rows of stiffness and strength, which its elements sample at three depths each."""

from dataclasses import replace

import numpy as np
from numpy.polynomial.legendre import leggauss

from meshes.extrusion.building import element_depths
from meshes.geometry.foundation import Foundation
from workflows.inputs.small_strain import SoilColumn

#: The mesh follows the rows within this share of each element's mean, if it can.
SOIL_TOLERANCE = 0.2
_MAX_STATIONS = 12
_THINNEST = 0.02  # m


def with_soil_stations(foundation: Foundation, column: SoilColumn, density: str) -> Foundation:
    for _ in range(_MAX_STATIONS):
        miss, depth = worst_soil_miss(foundation, column, density)
        if miss <= SOIL_TOLERANCE:
            break
        foundation = replace(foundation, stations=(*foundation.stations, depth))
    return foundation


def worst_soil_miss(
    foundation: Foundation, column: SoilColumn, density: str
) -> tuple[float, float]:
    """Find how far the worst row lies from its element's sampled parabola, and the row's depth."""
    tables = (getattr(soil, key) for soil in column.layers for key in ("cu", "Vs", "G0"))
    rows = np.array([depth for table in tables if isinstance(table, tuple) for depth, _ in table])
    ends, worst = element_depths(foundation, density), (0.0, 0.0)
    places, weights = leggauss(3)
    for middle, half in zip((ends[:-1] + ends[1:]) / 2, np.diff(ends) / 2, strict=True):
        inside = rows[np.abs(rows - middle) < half - _THINNEST]
        beside = np.r_[inside - 1e-6, inside + 1e-6]
        for value in (column.shear_modulus, column.asymptote) if len(inside) else ():
            sampled = value(middle + half * places)
            meshed = np.polyval(np.polyfit(places, sampled, 2), (beside - middle) / half)
            misses = np.abs(meshed - value(beside)) / np.average(sampled, weights=weights)
            worst = max(worst, (float(misses.max()), float(inside[misses.argmax() % len(inside)])))
    return worst
