"""The bending curves of many piles, read all at once."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from beamspring.sections.base import BendingCurve
from beamspring.tables import Floats


class CurvesAtPoints:
    """A bending curve at each point. Their straight legs are laid end to end in one table."""

    def __init__(self, curves: Sequence[BendingCurve | float], chosen: NDArray[np.intp]) -> None:
        """Give each point the curve of the number `chosen`. A number is a constant EI."""
        legs = [_legs(curve) for curve in curves]
        ends = np.array([curvature[-1] or 1.0 for curvature, _, _ in legs])
        self._starts = np.concatenate([2 * n + leg[0] / ends[n] for n, leg in enumerate(legs)])
        self._slope, self._intercept = (np.concatenate([leg[n] for leg in legs]) for n in (1, 2))
        self._offset, self._end = 2.0 * chosen, ends[chosen]

    def secant(self, curvature: Floats) -> Floats:
        """Give the moment over the curvature, which must be positive."""
        place = self._offset + np.minimum(curvature / self._end, 1.5)
        leg = np.searchsorted(self._starts, place, side="right") - 1
        return self._slope[leg] + self._intercept[leg] / curvature


def _legs(curve: BendingCurve | float) -> tuple[Floats, Floats, Floats]:
    """Give the curvature at which each leg starts, its slope, and its moment at no curvature."""
    if not isinstance(curve, BendingCurve):
        return np.zeros(1), np.array([curve]), np.zeros(1)
    curvature = np.unique([*curve.curvature, 2 * curve.curvature[-1]])
    moment = curve.moment_at(curvature)
    slope = np.diff(moment) / np.diff(curvature)
    return curvature[:-1], slope, moment[:-1] - slope * curvature[:-1]
