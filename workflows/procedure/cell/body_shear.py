"""The shear that a cell's improved soil carries, at any depth."""

import numpy as np

from beamspring.tables import Floats
from fem3d import Solution
from fem3d.assembly.quadratics import SIMPSON, element_triples


def shear_in_body(model: Solution, base: float, depths: Floats) -> Floats:
    """Find the improved soil's shear: what the pile has shed, less what the soil beside it takes.

    The elements give only their mean shears, which miss the peak in the improved soil. The shear in
    the soil beside it has no peak, so its means are enough.
    """
    middles, means = model.shear_in_improvement[:, model.shear_in_improvement[0] < base]
    shed = model.head_shear - model.shear(model.depths[: 2 * len(middles) + 1])
    in_soil = element_triples(shed) @ SIMPSON - means
    depths = np.clip(depths, middles[0], middles[-1])  # beyond them the soil's part is not known
    return model.head_shear - model.shear(depths) - np.interp(depths, middles, in_soil)
