"""A plan repeated down the depth as 27-node hexahedra."""

import numpy as np
from numpy.typing import NDArray

from meshes.plan import Plan

# VTK's order of the 27 nodes, as (node of the quad, level: 0 top, 1 middle, 2 bottom).
_QUAD_NODE = [0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7, 0, 1, 2, 3, 7, 5, 4, 6, 8, 8, 8]
_LEVEL = [2, 2, 2, 2, 0, 0, 0, 0, 2, 2, 2, 2, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 0, 1]


def extrude(
    plan: Plan, depths: NDArray[np.float64], solid: NDArray[np.bool_]
) -> tuple[NDArray[np.float64], NDArray[np.int64], NDArray[np.int64]]:
    """Points (z is up), hexahedra and each point's plan node; `solid` is (element layer, quad)."""
    levels = np.interp(np.arange(2 * len(depths) - 1) / 2, np.arange(len(depths)), depths)
    count = len(plan.points)
    points = np.column_stack([np.tile(plan.points, (len(levels), 1)), 0 - levels.repeat(count)])
    element_layer, quad = np.nonzero(solid)
    hexahedra = plan.quads[quad][:, _QUAD_NODE] + count * (2 * element_layer[:, None] + _LEVEL)
    used, renumbered = np.unique(hexahedra, return_inverse=True)
    return points[used], renumbered.reshape(-1, 27), used % count
