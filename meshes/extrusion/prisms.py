"""A plan repeated down the depth: quads as 27-node hexahedra, and triangles as 18-node wedges."""

from collections.abc import Sequence

import meshio
import numpy as np
from numpy.typing import NDArray

from meshes.geometry.cell import Region
from meshes.plans.plan import Plan, PlanZone

#: VTK's order of a cell's nodes, as (node in plan, level: 0 top, 1 middle, 2 bottom).
NODE_ORDER = {
    "hexahedron27": (
        [0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7, 0, 1, 2, 3, 7, 5, 4, 6, 8, 8, 8],
        [2, 2, 2, 2, 0, 0, 0, 0, 2, 2, 2, 2, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 0, 1],
    ),
    "wedge18": (
        [0, 1, 2, 0, 1, 2, 3, 4, 5, 3, 4, 5, 0, 1, 2, 3, 4, 5],
        [2, 2, 2, 0, 0, 0, 2, 2, 2, 0, 0, 0, 1, 1, 1, 1, 1, 1],
    ),
}


def extrude(
    plan: Plan, depths: NDArray[np.float64], solid: NDArray[np.bool_]
) -> tuple[meshio.Mesh, NDArray[np.int64]]:
    """Extrude where `solid` (element layer, column), with z up; give each point's plan node too."""
    kind = "hexahedron27" if plan.elements.shape[1] == 9 else "wedge18"
    node, level = NODE_ORDER[kind]
    levels = np.interp(np.arange(2 * len(depths) - 1) / 2, np.arange(len(depths)), depths)
    count = len(plan.points)
    points = np.column_stack([np.tile(plan.points, (len(levels), 1)), 0 - levels.repeat(count)])
    element_layer, column = np.nonzero(solid)
    cells = plan.elements[column][:, node] + count * (2 * element_layer[:, None] + level)
    used, renumbered = np.unique(cells, return_inverse=True)
    return meshio.Mesh(points[used], [(kind, renumbered.reshape(cells.shape))]), used % count


def extrude_ground(
    plan: Plan,
    depths: NDArray[np.float64],
    layer_bottoms: Sequence[float],
    improved_to: float,
    pile_length: NDArray[np.float64] | float,
) -> tuple[meshio.Mesh, NDArray[np.int64]]:
    """Extrude the ground, with the piles' holes and the cell data `region` and `layer`."""
    middle = (depths[:-1, None] + depths[1:, None]) / 2
    solid = (plan.zones != PlanZone.PILE) | (middle > pile_length)
    improved = (plan.zones == PlanZone.WALL) & (middle < improved_to)
    layer = np.broadcast_to(np.searchsorted(layer_bottoms, middle) + 1, solid.shape)
    mesh, plan_node = extrude(plan, depths, solid)
    mesh.cell_data = {
        "region": [np.where(improved, Region.IMPROVED, Region.SOIL)[solid].astype(np.int32)],
        "layer": [layer[solid].astype(np.int32)],
    }
    return mesh, plan_node
