"""The p-y curves for sand of Reese, Cox and Koop (1974), and of API RP 2A."""

from math import cos, radians, sin, tan

import numpy as np

from beamspring.errors import require_positive, require_within
from beamspring.laws.base import Site, SpringLaw
from beamspring.tables import ByDepth, Floats, Parameter

_AT_REST = 0.4


# The coefficients A and B against z/B: second-hand readings of the charts, good to about 0.05.
_DEPTH_RATIOS = [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0]
_STATIC = (
    [2.90, 2.54, 2.13, 1.77, 1.48, 1.24, 1.04, 0.88, 0.88],
    [2.20, 1.85, 1.56, 1.26, 1.05, 0.88, 0.70, 0.54, 0.50],
)
_CYCLIC = (
    [0.75, 0.91, 1.06, 1.08, 1.01, 0.97, 0.93, 0.88, 0.88],
    [0.50, 0.71, 0.84, 0.86, 0.82, 0.78, 0.69, 0.56, 0.55],
)
_PARABOLA_ENDS, _PLATEAU_BEGINS = 1 / 60, 3 / 80  # of the diameter


class _Sand(SpringLaw):
    """The base of the sand laws: the lesser resistance of a wedge and of flow round the pile."""

    def __init__(self, phi: float, k: ByDepth, cyclic: bool) -> None:
        require_within(15, 50, phi=phi)
        if isinstance(k, int | float):
            require_positive(k=k)
        self._k, self._cyclic = Parameter("k", k), cyclic
        friction = radians(phi)
        spread, wedge = friction / 2, radians(45) + friction / 2
        active = tan(radians(45) - spread) ** 2
        self._c1 = tan(wedge) ** 2 * tan(spread) / tan(wedge - friction) + _AT_REST * (
            tan(friction) * sin(wedge) / (cos(spread) * tan(wedge - friction))
            + tan(wedge) * (tan(friction) * sin(wedge) - tan(spread))
        )
        self._c2 = tan(wedge) / tan(wedge - friction) - active
        self._c3 = active * (tan(wedge) ** 8 - 1) + _AT_REST * tan(friction) * tan(wedge) ** 4

    def breaks(self) -> tuple[float, ...]:
        return self._k.breaks

    def _resistance_and_slope(self, site: Site) -> tuple[Floats, Floats]:
        depth, diameter = site.below_surface, site.diameter
        width = np.minimum(self._c1 * depth + self._c2 * diameter, self._c3 * diameter)
        return width * site.effective_stress, self._k.at(site.depth) * depth


class ApiSand(_Sand):
    """The p-y curve of API RP 2A for sand: A·p_u·tanh(k·z·y / (A·p_u)) per metre of pile.

    It needs the `effective_weight` of its layer and of every layer above.

    Args:
        phi: The angle of friction, in degrees, from 15 to 50.
        k: The initial slope of the curve per metre of depth, in kN/m³. It is a number, or rows of
            (depth in m, k) as for `Linear`.
        cyclic: Whether the load is cyclic, with A = 0.9. Otherwise A = max(3 − 0.8·z/B, 0.9).

    Raises:
        ValueError: If `phi` is out of range, or `k` is not positive.
    """

    def __init__(self, *, phi: float, k: ByDepth, cyclic: bool = False) -> None:
        super().__init__(phi, k, cyclic)
        self.formula = "API: p·B = A·p_u·tanh(k·z·y / (A·p_u))\np_u = min(C₁z + C₂B, C₃B)·σ′\n" + (
            "A = 0.9" if cyclic else "A = max(3 − 0.8 z/B, 0.9)"
        )

    def reaction(self, y: Floats, site: Site) -> Floats:
        limit, slope = site.remembered(self._constants)
        return limit * np.tanh(slope * y)

    def _constants(self, site: Site) -> tuple[Floats, Floats]:
        resistance, slope = self._resistance_and_slope(site)
        static = np.maximum(3 - 0.8 * site.below_surface / site.diameter, 0.9)
        limit = (0.9 if self._cyclic else static) * resistance
        return limit, slope / np.maximum(limit, 1e-100)


class ReeseSand(_Sand):
    """The p-y curve of Reese, Cox and Koop (1974) for sand.

    It follows k·z·y until that meets a parabola, which reaches B·p_s at a sixtieth of the diameter.
    A straight line goes on to A·p_s at three eightieths, and there it stays. The law needs the
    `effective_weight` of its layer and of every layer above.

    Args:
        phi: The angle of friction, in degrees, from 15 to 50.
        k: The initial slope of the curve per metre of depth, in kN/m³. It is a number, or rows of
            (depth in m, k) as for `Linear`.
        cyclic: Whether A and B are those for a cyclic load.

    Raises:
        ValueError: If `phi` is out of range, or `k` is not positive.
    """

    def __init__(self, *, phi: float, k: ByDepth, cyclic: bool = False) -> None:
        super().__init__(phi, k, cyclic)
        kind = "c" if cyclic else "s"
        self.formula = (
            f"Reese: p·B = min(k·z·y, a curve through B_{kind}·p_s at y = B/60 and A_{kind}·p_s at "
            "3B/80)\np_s = min(C₁z + C₂B, C₃B)·σ′"
        )

    def reaction(self, y: Floats, site: Site) -> Floats:
        resistance, slope, highest, middle = site.remembered(self._constants)
        ratio = y / (_PARABOLA_ENDS * site.diameter)
        rise = (highest - middle) / (_PLATEAU_BEGINS / _PARABOLA_ENDS - 1)
        # The parabola's power makes it meet the line at the line's slope.
        line = np.minimum(middle + rise * (ratio - 1), highest)
        curve = np.where(ratio < 1, middle * ratio ** (rise / middle), line)
        return np.minimum(slope * y, resistance * curve)

    def _constants(self, site: Site) -> tuple[Floats, ...]:
        ratio, charts = site.below_surface / site.diameter, _CYCLIC if self._cyclic else _STATIC
        return *self._resistance_and_slope(site), *(
            np.interp(ratio, _DEPTH_RATIOS, c) for c in charts
        )
