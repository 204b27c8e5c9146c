"""The p-y curves of API RP 2A for sand, and of Matlock (1970) for soft clay."""

from math import cos, radians, sin, tan

import numpy as np

from beamspring.errors import require_positive, require_within
from beamspring.laws.base import Site, SpringLaw
from beamspring.tables import ByDepth, Floats, Parameter

_AT_REST = 0.4


class ApiSand(SpringLaw):
    """The p-y curve of API RP 2A for sand: A·p_u·tanh(k·z·y / (A·p_u)) per metre of pile.

    It needs the `effective_weight` of its layer and of every layer above.

    Args:
        phi: The angle of friction, in degrees, from 15 to 50.
        k: The initial slope of the curve per metre of depth, in kN/m³.
        cyclic: Whether the load is cyclic, with A = 0.9. Otherwise A = max(3 − 0.8·z/B, 0.9).

    Raises:
        ValueError: If `phi` is out of range, or `k` is not positive.
    """

    def __init__(self, *, phi: float, k: float, cyclic: bool = False) -> None:
        require_within(15, 50, phi=phi)
        require_positive(k=k)
        self._k, self._cyclic = k, cyclic
        self.formula = "API: p·B = A·p_u·tanh(k·z·y / (A·p_u))\np_u = min(C₁z + C₂B, C₃B)·σ′\n" + (
            "A = 0.9" if cyclic else "A = max(3 − 0.8 z/B, 0.9)"
        )
        friction = radians(phi)
        spread, wedge = friction / 2, radians(45) + friction / 2
        active = tan(radians(45) - spread) ** 2
        self._c1 = tan(wedge) ** 2 * tan(spread) / tan(wedge - friction) + _AT_REST * (
            tan(friction) * sin(wedge) / (cos(spread) * tan(wedge - friction))
            + tan(wedge) * (tan(friction) * sin(wedge) - tan(spread))
        )
        self._c2 = tan(wedge) / tan(wedge - friction) - active
        self._c3 = active * (tan(wedge) ** 8 - 1) + _AT_REST * tan(friction) * tan(wedge) ** 4

    def reaction(self, y: Floats, site: Site) -> Floats:
        limit, slope = site.remembered(self._constants)
        return limit * np.tanh(slope * y)

    def _constants(self, site: Site) -> tuple[Floats, Floats]:
        depth, diameter = site.depth, site.diameter
        width = np.minimum(self._c1 * depth + self._c2 * diameter, self._c3 * diameter)
        loading = 0.9 if self._cyclic else np.maximum(3 - 0.8 * depth / diameter, 0.9)
        limit = loading * width * site.effective_stress
        return limit, self._k * depth / np.maximum(limit, 1e-100)


class SoftClay(SpringLaw):
    """The cube-root p-y curve of Matlock (1970) for soft clay.

    The pressure is 0.5·p_u·(y/y₅₀)^⅓ up to p_u = min(3c_u + σ′ + J·c_u·z/B, 9c_u), with
    y₅₀ = 2.5·ε₅₀·B. It needs the `effective_weight` of its layer and of every layer above.

    Args:
        cu: The undrained shear strength, in kPa. It is a number, or rows of (depth in m, cu) as for
            `Linear`.
        eps50: The strain at half the strength, a pure number from 0.00001 to 0.2.
        J: Matlock's factor on the depth, a pure number from 0 to 10.
        cyclic: Whether the load is cyclic. The pressure then stops at 0.72·p_u. Above the depth z_r
            at which p_u reaches 9c_u, it falls to z/z_r of that between 3·y₅₀ and 15·y₅₀.

    Raises:
        ValueError: If `eps50` or `J` is out of range, `cu` is negative or not finite, or its rows
            are not pairs in order of depth.
    """

    def __init__(self, *, cu: ByDepth, eps50: float, J: float = 0.5, cyclic: bool = False) -> None:
        require_within(1e-5, 0.2, eps50=eps50)
        require_within(0, 10, J=J)
        self._cu, self._eps50, self._j, self._cyclic = Parameter("cu", cu), eps50, J, cyclic
        self.formula = (
            f"Matlock: p = p_u·min(0.5 (y/y₅₀)^⅓, {'0.72 → 0.72 z/z_r' if cyclic else 1})\n"
            "p_u = min(3c_u + σ′ + J·c_u·z/B, 9c_u)"
        )

    def reaction(self, y: Floats, site: Site) -> Floats:
        cu, diameter = self._cu.at(site.depth), site.diameter
        gained = site.effective_stress / np.maximum(cu, 1e-100) + self._j * site.depth / diameter
        # Depth over the depth at which the clay flows round the pile instead of heaving.
        depth_ratio = np.minimum(gained / 6, 1)
        limit = (3 + 6 * depth_ratio) * cu * diameter
        relative = y / (2.5 * self._eps50 * diameter)
        ceiling: Floats | float = 1.0
        if self._cyclic:
            ceiling = 0.72 * (1 - (1 - depth_ratio) * np.clip((relative - 3) / 12, 0, 1))
        return limit * np.minimum(0.5 * np.cbrt(relative), ceiling)

    def breaks(self) -> tuple[float, ...]:
        return self._cu.breaks
