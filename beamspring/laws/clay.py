"""The p-y curves for soft clay of Matlock (1970), and of API RP 2A."""

import numpy as np

from beamspring.errors import require_within
from beamspring.laws.base import Site, SpringLaw
from beamspring.tables import ByDepth, Floats, Parameter

# y/y₅₀, and p/p_u there.
_API_POINTS = [0.0, 0.1, 0.3, 1.0, 3.0, 8.0], [0.0, 0.23, 0.33, 0.5, 0.72, 1.0]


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
        gained = (
            site.effective_stress / np.maximum(cu, 1e-100) + self._j * site.below_surface / diameter
        )
        # Depth over the depth at which the clay flows round the pile instead of heaving.
        depth_ratio = np.minimum(gained / 6, 1)
        limit = (3 + 6 * depth_ratio) * cu * diameter
        relative = y / (2.5 * self._eps50 * diameter)
        ceiling: Floats | float = 1.0
        if self._cyclic:
            kept = self._kept_in_cycles(depth_ratio, site)
            ceiling = 0.72 * (1 - (1 - kept) * np.clip((relative - 3) / 12, 0, 1))
        return limit * np.minimum(self._rising(relative), ceiling)

    def breaks(self) -> tuple[float, ...]:
        return self._cu.breaks

    def _rising(self, relative: Floats) -> Floats:
        return 0.5 * np.cbrt(relative)

    def _kept_in_cycles(self, depth_ratio: Floats, site: Site) -> Floats:
        return depth_ratio


class ApiClay(SoftClay):
    """The piecewise-linear p-y curve of API RP 2A for soft clay.

    The pressure is 0.23, 0.33, 0.5, 0.72 and 1 times p_u at 0.1, 0.3, 1, 3 and 8 times y₅₀, which
    are as for `SoftClay`. So is the cyclic curve, except that z_r is at least 2.5 diameters.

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
        super().__init__(cu=cu, eps50=eps50, J=J, cyclic=cyclic)
        last = "0.72 → 0.72 z/z_r at 3 → 15" if cyclic else "0.72, 1 at 3, 8"
        self.formula = (
            f"API: p/p_u = 0.23, 0.33, 0.5 at y/y₅₀ = 0.1, 0.3, 1; then {last}\n"
            "p_u = min(3c_u + σ′ + J·c_u·z/B, 9c_u)"
        )

    def _rising(self, relative: Floats) -> Floats:
        return np.interp(relative, *_API_POINTS)

    def _kept_in_cycles(self, depth_ratio: Floats, site: Site) -> Floats:
        return np.minimum(depth_ratio, site.below_surface / (2.5 * site.diameter))
