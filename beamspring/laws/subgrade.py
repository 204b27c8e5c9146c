"""Laws built on a coefficient of subgrade reaction, p = k_h · B · y."""

import numpy as np

from beamspring.laws.base import Site, SpringLaw
from beamspring.tables import ByDepth, Floats, Parameter

REFERENCE_DISPLACEMENT = 0.01  # m: k_h0 is the secant coefficient at 1 cm


class Linear(SpringLaw):
    """A linear spring: the pressure is k·y, and the reaction per metre of pile k·B·y.

    Args:
        k: The coefficient of subgrade reaction k_h, in kN/m³. It is a number, or rows of (depth
            below ground level in m, k). Rows are joined linearly and keep their end values beyond
            their ends, and a depth given twice makes a step.

    Raises:
        ValueError: If `k` is negative or not finite, or its rows are not pairs in order of depth.
    """

    formula = "p = k_h0·y"

    def __init__(self, k: ByDepth) -> None:
        self._k = Parameter("k", k)

    def reaction(self, y: Floats, site: Site) -> Floats:
        return site.remembered(self._stiffness) * self._shape(y)

    def breaks(self) -> tuple[float, ...]:
        return self._k.breaks

    def _stiffness(self, site: Site) -> Floats:
        return self._k.at(site.depth) * site.diameter

    def _shape(self, y: Floats) -> Floats:
        return y


class Softening(Linear):
    """A spring that softens past 1 cm: k_h = k up to there, and then k·(y / 1 cm)^-1/2.

    Args:
        k: The coefficient of subgrade reaction k_h0 at 1 cm, in kN/m³. It is a number, or rows of
            (depth in m, k) as for `Linear`.

    Raises:
        ValueError: If `k` is negative or not finite, or its rows are not pairs in order of depth.
    """

    formula = "p = k_h0·y·min(1, (y / 1 cm)^−½)"

    def _shape(self, y: Floats) -> Floats:
        return np.minimum(y, np.sqrt(REFERENCE_DISPLACEMENT * y))


class Aij(Linear):
    """The Architectural Institute of Japan's spring, without the plastic limit that `Capped` adds.

    k_h = 3.16·k up to 1 mm, and then k·(y / 1 cm)^-1/2.

    Args:
        k: The coefficient of subgrade reaction k_h0 at 1 cm, in kN/m³, as `constants.aij_modulus`
            gives it. It is a number, or rows of (depth in m, k) as for `Linear`.

    Raises:
        ValueError: If `k` is negative or not finite, or its rows are not pairs in order of depth.
    """

    formula = "p = k_h0·y·min(3.16, (y / 1 cm)^−½)"

    def _shape(self, y: Floats) -> Floats:
        # The printed 3.16 is √10 rounded, which makes the two branches meet.
        return np.minimum(np.sqrt(10) * y, np.sqrt(REFERENCE_DISPLACEMENT * y))


class AijOfALayer(Aij):
    """That law as a layer's own, and so with the factor ξ of any group that the pile is in."""

    def _stiffness(self, site: Site) -> Floats:
        return site.xi * super()._stiffness(site)
