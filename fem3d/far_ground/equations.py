"""The far ground's unknowns, and how the piles' springs are joined to them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import meshio
import numpy as np
from scipy import sparse

from fem3d.assembly.elasticity import Assembler
from fem3d.assembly.space import ExtrudedSpace, Flags, Floats
from fem3d.far_ground.soil import FarMaterials
from fem3d.far_ground.unknowns import FarUnknowns
from fem3d.strain_compatible.friction import Pressing
from fem3d.strain_compatible.laws import Moduli

_ROUND_A_RIM = 24


class FarGround:
    """The far ground's strains, forces and matrix, on the floor's three unknowns and then its own.

    A pile's springs ride on the mean displacement round its rim, at each level of the walls. Those
    means are arrays of (pile, axis, level).
    """

    def __init__(
        self, mesh: meshio.Mesh, materials: FarMaterials, radii: Floats, is_straight: Flags
    ) -> None:
        """Join the piles at rims of these radii. A pile with a radius of zero is not joined.

        `is_straight` marks the layers of elements whose displacement is linear in depth.
        """
        self.space = space = ExtrudedSpace(mesh)
        self.points, self.levels = materials.points(space), space.levels_to(materials.depth)
        self._assembler = Assembler(space)
        self.coupling = FarUnknowns(self._assembler, is_straight)
        self.size, self._shape = self.coupling.size, (len(radii), 2, len(self.levels))

        in_plan = _rim_means(space, mesh.field_data["piles"], radii)
        by_level = sparse.eye_array(len(self.levels), len(space.levels))
        means = sparse.kron(by_level, sparse.kron(in_plan, np.eye(2, 3)), format="csr")
        order = np.arange(means.shape[0]).reshape(len(self.levels), -1).T.ravel()
        self._means = sparse.csr_array(means[order])
        self._means.eliminate_zeros()
        # From the unknowns to each pile's own: the floor's three, and then the means at its rim.
        both = sparse.block_diag([np.eye(3), self.coupling.on_own(self._means)], format="csr")
        own = 3 + np.arange(len(order)).reshape(len(radii), -1)
        self.to_piles = sparse.csr_array(
            both[np.c_[np.tile([0, 1, 2], (len(radii), 1)), own].ravel()]
        )

        ones = np.ones((len(radii), 3 + own.shape[1], 3 + own.shape[1]))
        of_ground = self.coupling.pattern()
        self.pattern = sparse.csc_array(of_ground + _of_piles(abs(self.to_piles), ones))
        self.pattern.sort_indices()
        self._keys = _keys(self.pattern)
        self._places = np.searchsorted(self._keys, _keys(of_ground)).astype(
            self.pattern.indptr.dtype
        )

    def retire(self) -> None:
        """Free the layout of the matrix, which takes most of the memory."""
        del self.pattern, self._keys, self._places, self.coupling, self._assembler
        vars(self).pop("_of_linear_bulk", None)

    def at_rims(self, displacement: Floats) -> Floats:
        return (self._means @ displacement.ravel()).reshape(self._shape)

    def from_rims(self, forces: Floats) -> Floats:
        """Spread forces at the rims over the ground, in the shape of a displacement."""
        return (self._means.T @ forces.ravel()).reshape(self.space.shape)

    def reversed(self, unknowns: Floats) -> Floats:
        """Guess the solution under the opposite actions. Sand heaves under either."""
        if not len(self.points.frictional.layers):
            return -unknowns
        return np.where(self.coupling.is_vertical, unknowns, -unknowns)

    def strains(self, displacement: Floats) -> list[Floats]:
        """Compute the distortion and the dilatation."""
        return [
            part.strain(displacement) for part in (self.points.distortion, self.points.dilatation)
        ]

    def forces(self, stresses: Sequence[Floats]) -> Floats:
        """Compute the nodal forces of those two stresses, in the shape of a displacement."""
        distorting, dilating = stresses
        return self.points.distortion.forces(distorting) + self.points.dilatation.forces(dilating)

    def matrix(self, tangent: "FarTangent") -> sparse.csc_array:
        """Assemble the lower triangle of the stiffness, with each pile's matrix in it."""
        is_linear = tangent.bulk is self.points.linear_bulk
        bulk = Moduli(tangent.bulk * (not is_linear))
        entries = self.points.entries(self._assembler, tangent.shear, bulk, tangent.pressing)
        values, of_piles = np.zeros(self.pattern.nnz), _of_piles(self.to_piles, tangent.piles)
        ground = self.coupling.matrix_of(entries).data
        values[self._places] = ground + self._of_linear_bulk if is_linear else ground
        values[np.searchsorted(self._keys, _keys(of_piles))] += of_piles.data
        return sparse.csc_array((values, self.pattern.indices, self.pattern.indptr))

    @cached_property
    def _of_linear_bulk(self) -> Floats:
        """The part of the ground's matrix that is the same at every one of Newton's steps."""
        shear, bulk = Moduli(0 * self.points.initial[None]), Moduli(self.points.linear_bulk)
        return self.coupling.matrix_of(self.points.entries(self._assembler, shear, bulk, None)).data


@dataclass(frozen=True)
class FarTangent:
    """The stiffness of the far ground and the piles together, for one of Newton's steps."""

    ground: FarGround
    shear: Moduli
    bulk: Floats
    #: Each pile's matrix, on the unknowns of `FarGround.to_piles`.
    piles: Floats
    pressing: Pressing | None = None

    def apply(self, unknowns: Floats) -> Floats:
        ground = self.ground
        distortion, dilatation = ground.strains(moved := ground.coupling.expand(unknowns))
        forces = ground.forces([self.shear.times(distortion), self.bulk * dilatation])
        if self.pressing:
            forces += self.pressing.forces(moved)
        on_piles = self.piles @ (ground.to_piles @ unknowns).reshape(len(self.piles), -1, 1)
        return ground.coupling.reduce(forces) + ground.to_piles.T @ on_piles.ravel()

    def matrix(self) -> sparse.csc_array:
        return self.ground.matrix(self)

    def of_joints(self) -> Floats:
        return np.zeros(self.ground.size)


def _of_piles(to_piles: sparse.csr_array, matrices: Floats) -> sparse.csc_array:
    count = np.arange(len(matrices) + 1)
    blocks = sparse.csr_array(sparse.bsr_array((matrices, count[:-1], count)))
    return sparse.csc_array(sparse.tril(to_piles.T @ (blocks @ to_piles)))


def _keys(matrix: sparse.csc_array) -> Floats:
    size = matrix.shape[0]
    return np.arange(size, dtype=np.int64).repeat(np.diff(matrix.indptr)) * size + matrix.indices


def _rim_means(space: ExtrudedSpace, axes: Floats, radii: Floats) -> sparse.csr_array:
    """Build the map from the plan's nodes to the mean round each pile's rim."""
    plan, means = space.plan, sparse.lil_array((len(radii), space.plan.N))
    # As (element, corner). The triangles are straight, so their local coordinates are linear.
    corners = ([1, 1j] @ plan.doflocs)[plan.element_dofs[:3].T]
    origin, (first, second) = corners[:, 0], (corners[:, 1:] - corners[:, :1]).T
    turns = np.exp(2j * np.pi * (np.arange(_ROUND_A_RIM) + 0.5) / _ROUND_A_RIM)
    for number in np.flatnonzero(radii):
        offsets = (axes[number] @ [1, 1j] + radii[number] * turns)[:, None] - origin
        local = np.array([(offsets.conj() * second).imag, (first.conj() * offsets).imag])
        local /= (first.conj() * second).imag
        element = np.minimum(local.min(axis=0), 1 - local.sum(axis=0)).argmax(axis=1)
        within = local[:, np.arange(_ROUND_A_RIM), element]
        values = np.array([plan.elem.lbasis(within, n)[0] for n in range(plan.Nbfun)])
        nodes, places = np.unique(plan.element_dofs[:, element].ravel(), return_inverse=True)
        means[number, nodes] = np.bincount(places, values.ravel()) / _ROUND_A_RIM
    return sparse.csr_array(means)
