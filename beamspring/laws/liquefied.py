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
    """k_h = (1 − ru^alpha)^beta · `k` / (1 + gamma · y/y₁), with y₁ one per cent of the diameter.

    `ru` is the excess pore pressure over the effective stress; at 1 there is no spring.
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

    def valid_to(self, site: Site) -> Floats | float:
        if self._gamma >= 0:
            return np.inf
        near_pole = _NEAR_POLE * REFERENCE_SHARE * site.diameter / -self._gamma
        return np.where(self._factor(site) > 0, near_pole, np.inf)

    def _factor(self, site: Site) -> Floats:
        return pore_pressure_factor(self._ru.at(site.depth), self._alpha, self._beta)
