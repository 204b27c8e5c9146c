"""An extruded mesh as the product of two scikit-fem spaces: the plan and the depth."""

from collections.abc import Mapping
from typing import Any

import meshio
import numpy as np
from numpy.typing import NDArray
from skfem import Basis, ElementLineP2, ElementQuad2, ElementTriP2, MeshLine, MeshQuad2, MeshTri2

from meshes import MeshingError
from meshes.extrusion.prisms import NODE_ORDER

# numpy's stubs cannot follow a dtype through its functions, so only the names tell these apart.
Floats = NDArray[Any]
Indices = NDArray[Any]
Flags = NDArray[Any]

# The integration orders of the Gauss rules with three and two points, each way in a quad.
_THREE_POINTS, _TWO_POINTS = 5, 3
# The plan's elements, by their number of nodes. A triangle's rules have six and three points.
_IN_PLAN = {
    9: (MeshQuad2, ElementQuad2, _THREE_POINTS, _TWO_POINTS),
    6: (MeshTri2, ElementTriP2, 4, 2),
}


def plan_bases(points: Floats, elements: Indices) -> tuple[Basis, Basis, Indices]:
    """Build the bases with the full and the reduced Gauss rule, and number each point's node."""
    mesh, element, full_order, reduced_order = _IN_PLAN[elements.shape[1]]
    plan = mesh(points, np.ascontiguousarray(elements.T))
    full = Basis(plan, element(), intorder=full_order)
    if full.mapping.detDF(full.X).min() <= 0:
        raise MeshingError("the mesh has an inverted element; try another mesh density")
    nodes = np.empty(points.shape[1], dtype=np.intp)
    nodes[elements.T] = full.element_dofs
    return full, Basis(plan, element(), intorder=reduced_order), nodes


class ExtrudedSpace:
    """Quadratic functions on a grid of (level, plan node), levels counted downward.

    Grid places inside a pile's hole belong to no element and carry no unknown.
    A displacement is an array of shape (levels, plan nodes, 3).
    """

    def __init__(self, mesh: meshio.Mesh) -> None:
        self.mesh = mesh
        cells = mesh.cells[0].data
        node, level = np.array(NODE_ORDER[mesh.cells[0].type])
        top_face = np.flatnonzero(level == 0)[node[level == 0].argsort()]
        self.levels, self.level_of_point = np.unique(0 - mesh.points[:, 2], return_inverse=True)
        in_plan = mesh.points[:, 0] + 1j * mesh.points[:, 1]
        places, place_of_point = np.unique(in_plan, return_inverse=True)
        faces = place_of_point[cells[:, top_face]]
        # An element of the plan, with the cells under it, is a column. Its last two nodes tell it.
        keys = faces[:, -1] * len(places) + faces[:, -2]
        _, first, self.column_of_cell = np.unique(keys, return_index=True, return_inverse=True)
        columns = faces[first]
        self.element_layer_of_cell = self.level_of_point[cells[:, top_face[0]]] // 2
        is_one_layer = self.level_of_point[cells[:, 0]] == 2 * self.element_layer_of_cell + 2
        if (faces != columns[self.column_of_cell]).any() or not is_one_layer.all():
            raise ValueError("the mesh is not one plan extruded along z")

        points = np.array([places.real, places.imag])
        self.plan, self.reduced_plan, node_of_place = plan_bases(points, columns)
        self.node_of_point = node_of_place[place_of_point]

        line = MeshLine(self.levels[::2].copy())
        self.depth = Basis(line, ElementLineP2(), intorder=_THREE_POINTS)
        self.reduced_depth = Basis(line, ElementLineP2(), intorder=_TWO_POINTS)
        # The line element lists its two ends before its middle.
        self.element_layer_levels = 2 * np.arange(line.nelements) + np.array([[0], [2], [1]])

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.levels), int(self.plan.N), 3

    def dofs(self, points: Indices, component: int | Indices) -> Indices:
        """Locate a component at some of the mesh's points in a flattened displacement."""
        index = (self.level_of_point[points], self.node_of_point[points], component)
        return np.ravel_multi_index(index, self.shape)

    def free_dofs(self, supports: Mapping[str, list[int]], tied: Indices) -> Indices:
        """List all dofs but `tied` and the components that `supports` holds on the point sets."""
        free = np.zeros(self.shape, dtype=bool)
        free[self.level_of_point, self.node_of_point] = True
        for face, components in supports.items():
            for component in components:
                free.flat[self.dofs(self.mesh.point_sets[face], component)] = False
        free.flat[tied] = False
        return np.flatnonzero(free)

    def level_field(self, axis: int, by_level: Floats) -> Floats:
        """Build a displacement along one axis that is uniform over each level."""
        return np.outer(by_level, np.eye(3)[axis])[:, None].repeat(self.plan.N, axis=1)

    def levels_to(self, depth: float) -> Floats:
        return self.levels[: np.searchsorted(self.levels, depth) + 1]

    def means_beside(self, groups: list[Indices], cell_values: Floats) -> list[Floats]:
        """Average, by element layer, over the elements that have a side on each group of nodes."""
        middles = self.plan.element_dofs[self.plan.mesh.t.shape[0] :]
        table = self.by_element_layer(cell_values)
        return [table[:, np.isin(middles, nodes).any(axis=0)].mean(axis=1) for nodes in groups]

    def at_points(self, grid: Floats) -> Floats:
        """Reorder values on the grid as the mesh's points are ordered."""
        return grid[self.level_of_point, self.node_of_point]

    def by_element_layer(self, cell_values: Floats) -> Floats:
        """Arrange the cells' values as (element layer, column), with zeros in the holes."""
        table = np.zeros((self.depth.nelems, self.plan.nelems))
        table[self.element_layer_of_cell, self.column_of_cell] = cell_values
        return table
