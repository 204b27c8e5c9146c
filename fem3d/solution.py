"""A solved 3D model: its fields, and its piles."""

from functools import cached_property

import meshio
import numpy as np
from numpy.typing import ArrayLike

from fem3d.elasticity import Material
from fem3d.response import SIMPSON, PileResponse, as_depths, between_levels, triples
from fem3d.space import ExtrudedSpace, Floats
from fem3d.stress import cell_stresses, field_with
from meshes import Region


class Solution:
    """`piles` follows the mesh's pile positions; `deflection` and the like are the first's."""

    def __init__(
        self,
        space: ExtrudedSpace,
        material: Material,
        displacement: Floats,
        piles: list[PileResponse],
    ) -> None:
        self._space, self._material, self._displacement = space, material, displacement
        self.piles = piles
        first = piles[0]
        self.deflection, self.shear, self.moment = first.deflection, first.shear, first.moment
        self.head_shear, self.head_moment = first.head_shear, first.head_moment
        self.head_displacement, self.depths = first.head_displacement, first.depths

    def ground_displacement(self, depth: ArrayLike) -> Floats:
        """The mean u_x of the front and back faces."""
        by_level = self._displacement[..., 0] @ face_weights(self._space)
        return between_levels(self._space.levels, by_level, as_depths(depth))

    @cached_property
    def shear_in_improvement(self) -> Floats:
        """The middle of each layer of elements, and the shear (kN) in its improved soil."""
        space = self._space
        improved = space.mesh.cell_data["region"][0] == Region.IMPROVED
        area = 2 * space.plan.dx.sum(1)[space.quad_of_cell]
        stress = cell_stresses(space, self._material, self._displacement)
        return np.array(
            [space.levels[1::2], space.by_element_layer(stress[:, 5] * area * improved).sum(1)]
        )

    def field(self) -> meshio.Mesh:
        """The mesh with its materials, displacements (m) and mean cell stresses (kPa)."""
        return field_of(self._space, self._material, self._displacement)


def face_weights(space: ExtrudedSpace) -> Floats:
    """Takes values at the plan's nodes to their mean over the front and back faces."""
    weights = np.zeros(space.plan.N)
    for face in ("front", "back"):
        nodes = np.unique(space.node_of_point[space.mesh.point_sets[face]])
        nodes = nodes[np.argsort(space.plan.doflocs[1, nodes])]
        widths = np.diff(space.plan.doflocs[1, nodes[::2]])
        np.add.at(weights, triples(nodes), np.outer(widths / widths.sum() / 2, SIMPSON))
    return weights


def field_of(space: ExtrudedSpace, material: Material, displacement: Floats) -> meshio.Mesh:
    stress = cell_stresses(space, material, displacement)
    return field_with(space.mesh, material, space.at_points(displacement), stress)
