"""The port method (Kubo): a pressure that grows as the square root of the displacement."""

import numpy as np

from beamspring.laws.base import Site
from beamspring.laws.subgrade import Linear
from beamspring.tables import Floats


class PortC(Linear):
    """C type, for ground that is as firm at every depth: pressure = `k` · √y, k in kN/m^2.5."""

    formula = "p = k_c·√y"

    def _shape(self, y: Floats) -> Floats:
        return np.sqrt(y)


class PortS(PortC):
    """S type, for ground that gets firmer with depth: pressure = `k` · z · √y, k in kN/m^3.5."""

    formula = "p = k_s·z·√y"

    def reaction(self, y: Floats, site: Site) -> Floats:
        return site.depth * super().reaction(y, site)
