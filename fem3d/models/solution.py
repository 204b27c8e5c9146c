"""A solved 3D model: its fields, and its piles."""

from functools import cached_property

import meshio
import numpy as np
from numpy.typing import ArrayLike

from fem3d.assembly.elasticity import Material
from fem3d.assembly.quadratics import SIMPSON, element_triples, interpolate_quadratic
from fem3d.assembly.space import ExtrudedSpace, Floats
from fem3d.assembly.stress import cell_stresses, field_of
from fem3d.piles.response import PileResponse, as_depths
from meshes import Region


class Solution:
    """A solved 3D model: the ground's fields, and the piles' deflections and forces.

    Get one from `CellModel.solve` or a `LoadedCell`, which supply the arguments. Forces are those
    on a whole pile, signed as in `beamspring.Profile`, with deflections positive along x.

    Args:
        space: The mesh with its shape functions.
        material: The ground's elastic constants, as solved for.
        displacement: The ground's displacements in m, as (level, node of the plan, component).
        piles: The response of each pile.

    Attributes:
        piles: A `PileResponse` for each of the mesh's pile positions, in their order. The
            attributes from here to `depths` are those of the first.
        deflection: A function that takes depths in m and gives the deflection at each, in m.
        shear: A function that takes depths in m and gives the shear at each, in kN.
        moment: A function that takes depths in m and gives the bending moment at each, in kN·m.
        head_displacement: The deflection at the head, in m.
        head_shear: The shear at the head, in kN.
        head_moment: The moment in the pile at its head, in kN·m.
        depths: The levels of the mesh along the pile, in m below ground level.
        shear_in_improvement: The horizontal shear in the improved soil, by depth.
    """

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
        """Give the ground's displacement along x, as the mean over the front and back faces.

        Args:
            depth: One or more depths below ground level, in m.

        Returns:
            The displacement at each, in m. Beyond the surface or the base it is the one there.
        """
        by_level = self._displacement[..., 0] @ face_weights(self._space)
        return interpolate_quadratic(self._space.levels, by_level, as_depths(depth))

    @cached_property
    def shear_in_improvement(self) -> Floats:
        """The shear that the improved soil carries across each layer of elements, as two rows.

        The first has the depth of each layer's middle, in m. The second has the shear in kN, for
        both halves of the model, positive where it carries a positive head shear downward.
        """
        space = self._space
        improved = space.mesh.cell_data["region"][0] == Region.IMPROVED
        area = 2 * space.plan.dx.sum(1)[space.column_of_cell]
        stress = cell_stresses(space, self._material, self._displacement)
        return np.array(
            [space.levels[1::2], space.by_element_layer(stress[:, 5] * area * improved).sum(1)]
        )

    def field(self) -> meshio.Mesh:
        """Give the mesh with its materials, displacements and stresses, to view or to write.

        Returns:
            The half y >= 0 of the ground, with z up. Its point data is `displacement_m`. Its cell
            data is the mesh's own, `modulus_kPa`, `poisson_ratio`, `stress_kPa` and
            `von_mises_stress_kPa`. A stress is the element's mean, positive in tension, in the
            order xx, yy, zz, xy, yz, xz.
        """
        return field_of(self._space, self._material, self._displacement)


def face_weights(space: ExtrudedSpace) -> Floats:
    """Takes values at the plan's nodes to their mean over the front and back faces."""
    weights = np.zeros(space.plan.N)
    for face in ("front", "back"):
        nodes = np.unique(space.node_of_point[space.mesh.point_sets[face]])
        nodes = nodes[np.argsort(space.plan.doflocs[1, nodes])]
        widths = np.diff(space.plan.doflocs[1, nodes[::2]])
        np.add.at(weights, element_triples(nodes), np.outer(widths / widths.sum() / 2, SIMPSON))
    return weights
