"""Laws built on a coefficient of subgrade reaction, p = k_h · B · y."""

import numpy as np

from beamspring.laws.base import Site, SpringLaw
from beamspring.tables import ByDepth, Floats, Parameter

REFERENCE_DISPLACEMENT = 0.01  # m: k_h0 is the secant coefficient at 1 cm


class Linear(SpringLaw):
    """k_h = `k` in kN/m³: a constant, or rows of (depth, k)."""

    formula = "p = k_h0·y"

    def __init__(self, k: ByDepth) -> None:
        self._k = Parameter("k", k)

    def reaction(self, y: Floats, site: Site) -> Floats:
        return self._k.at(site.depth) * site.diameter * self._shape(y)

    def breaks(self) -> tuple[float, ...]:
        return self._k.breaks

    def _shape(self, y: Floats) -> Floats:
        return y


class Softening(Linear):
    """k_h = `k` up to 1 cm, then k · (y / 1 cm)^-1/2."""

    formula = "p = k_h0·y·min(1, (y / 1 cm)^−½)"

    def _shape(self, y: Floats) -> Floats:
        return np.minimum(y, np.sqrt(REFERENCE_DISPLACEMENT * y))


class Aij(Linear):
    """k_h = 3.16 `k` up to 1 mm, then k · (y / 1 cm)^-1/2. `Capped` adds the plastic limit."""

    formula = "p = k_h0·y·min(3.16, (y / 1 cm)^−½)"

    def _shape(self, y: Floats) -> Floats:
        # The printed 3.16 is √10 rounded, which makes the two branches meet.
        return np.minimum(np.sqrt(10) * y, np.sqrt(REFERENCE_DISPLACEMENT * y))
