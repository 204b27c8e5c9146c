"""Imamura's law for liquefied ground."""

import numpy as np

from beamspring.errors import require_positive
from beamspring.laws.base import Site
from beamspring.laws.subgrade import Linear
from beamspring.tables import ByDepth, Floats, Parameter

ALPHA, BETA = 0.3, 0.6  # measured at 4.8 m depth
REFERENCE_SHARE = 0.01  # y₁ over the diameter
# A negative gamma makes a pole. At this share of the way to it k_h has grown tenfold.
_NEAR_POLE = 0.9


def pore_pressure_factor(ru: Floats, alpha: float, beta: float) -> Floats:
    return (1 - ru**alpha) ** beta


class Imamura(Linear):
    """Imamura's spring for liquefied ground.

    k_h = (1 − ru^alpha)^beta · k / (1 + gamma·y/y₁), where y₁ is one per cent of the diameter.

    Args:
        k: The coefficient of subgrade reaction k_h0 with no excess pore pressure, in kN/m³. It is a
            number, or rows of (depth in m, k) as for `Linear`.
        ru: The excess pore pressure over the effective stress, a pure number from 0 to 1, or rows
            of (depth in m, ru). At 1 there is no spring.
        gamma: The softening with displacement, a pure number. A negative one stiffens the spring
            towards a pole, and a solution that goes nine tenths of the way there is refused.
        alpha: The exponent on `ru`, a pure number. The default was measured at 4.8 m depth.
        beta: The outer exponent, a pure number. The default was measured with that of `alpha`.

    Raises:
        ValueError: If `k` is negative, `ru` is outside 0 to 1, their rows are not pairs in order of
            depth, `alpha` or `beta` is not positive, or a value is not finite.
    """

    formula = "Imamura: p = (1 − r_u^α)^β·k_h0·y / (1 + γ·y / 0.01 B)"

    def __init__(
        self, *, k: ByDepth, ru: ByDepth, gamma: float, alpha: float = ALPHA, beta: float = BETA
    ) -> None:
        super().__init__(k)
        require_positive(alpha=alpha, beta=beta)
        if not np.isfinite(gamma):
            raise ValueError(f"gamma must be a finite number, not {gamma}")
        self._ru = Parameter("ru", ru, most=1.0)
        self._gamma, self._alpha, self._beta = gamma, alpha, beta

    def reaction(self, y: Floats, site: Site) -> Floats:
        # Kept finite past the pole only so that the solver can get there and refuse the result.
        divisor = 1 + self._gamma * y / (REFERENCE_SHARE * site.diameter)
        return super().reaction(y, site) * self._factor(site) / np.maximum(divisor, 1 - _NEAR_POLE)

    def breaks(self) -> tuple[float, ...]:
        return tuple(sorted((*super().breaks(), *self._ru.breaks)))

    def valid_to(self, site: Site) -> Floats | float:
        if self._gamma >= 0:
            return np.inf
        near_pole = _NEAR_POLE * REFERENCE_SHARE * site.diameter / -self._gamma
        return np.where(self._factor(site) > 0, near_pole, np.inf)

    def _factor(self, site: Site) -> Floats:
        return pore_pressure_factor(self._ru.at(site.depth), self._alpha, self._beta)
