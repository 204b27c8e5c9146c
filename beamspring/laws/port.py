"""The port method (Kubo): a pressure that grows as the square root of the displacement."""

import numpy as np

from beamspring.laws.base import Site
from beamspring.laws.subgrade import Linear
from beamspring.tables import Floats


class PortC(Linear):
    """The port method's C type, for ground that is as firm at every depth: pressure = k·√y.

    Args:
        k: The constant k_c, in kN/m^2.5. It is a number, or rows of (depth in m, k) as for
            `Linear`.

    Raises:
        ValueError: If `k` is negative or not finite, or its rows are not pairs in order of depth.
    """

    formula = "p = k_c·√y"

    def _shape(self, y: Floats) -> Floats:
        return np.sqrt(y)


class PortS(PortC):
    """The port method's S type, for ground that gets firmer with depth: pressure = k·z·√y.

    The depth z is measured from ground level, not from the top of the layer.

    Args:
        k: The constant k_s, in kN/m^3.5. It is a number, or rows of (depth in m, k) as for
            `Linear`.

    Raises:
        ValueError: If `k` is negative or not finite, or its rows are not pairs in order of depth.
    """

    formula = "p = k_s·z·√y"

    def reaction(self, y: Floats, site: Site) -> Floats:
        return site.below_surface * super().reaction(y, site)
