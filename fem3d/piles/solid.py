"""The pile as a solid of equal EI, joined to the ground by linear joint elements."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import meshio
import numpy as np
from scipy import sparse
from skfem import LinearForm

from fem3d.assembly.coupling import Attachment
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.quadratics import interpolate_quadratic, nodal_lengths
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices
from fem3d.piles.beam import Beam
from fem3d.piles.response import PileResponse

_HALF = 0.5
_HEAD_SLOPE, _TIP_SLOPE = 1, 3


@dataclass(frozen=True)
class Solid:
    """The mesh and the linear joints with which a single pile is modelled as a solid.

    The solid has the EI of the `Beam`, and a Poisson's ratio of zero.

    Args:
        mesh: The pile's own mesh from `meshes.mesh_pile`, for the same cell and density as the
            ground's and the same stickup as the beam's.
        normal_stiffness: The joints' stiffness across the pile's face, in kPa/m.
        shear_stiffness: The joints' stiffness along the pile's face, in kPa/m.
    """

    mesh: meshio.Mesh
    normal_stiffness: float
    shear_stiffness: float


class SolidPile:
    """A solid pile with plane end faces, and a Poisson's ratio of zero so that it bends as a beam.

    The unknowns are the head's deflection, slope and rise; the tip's slope; the solid's other dofs;
    and the ground's dofs at the joints.
    """

    def __init__(self, space: ExtrudedSpace, beam: Beam, contact: Indices, solid: Solid) -> None:
        self._space, self._beam, self._pile = space, beam, ExtrudedSpace(solid.mesh)
        bottoms, rigidities = np.array(beam.stiffness).T
        middle = -solid.mesh.points[solid.mesh.cells[0].data[:, -1], 2]
        modulus = rigidities[np.searchsorted(bottoms, middle)] / (np.pi * beam.diameter**4 / 64)
        body = Assembler(self._pile).stiffness(Material(modulus, 0 * modulus)).matrix()

        self._nodes = np.unique(space.node_of_point[contact])
        held = {"base": [0, 1, 2], "sides": [1]}
        on_ground = space.dofs(contact[:, None], np.arange(3)).ravel()
        is_free = np.isin(on_ground, space.free_dofs(held, contact[:0]))
        of_ground = sparse.eye_array(len(on_ground), format="csc")[:, is_free]
        self._expansion = sparse.csr_array(sparse.block_diag([self._plane_ends(), of_ground]))

        facing = self._pile.dofs(self._facing(contact)[:, None], np.arange(3)).ravel()
        picked = sparse.eye_array(body.shape[0], format="csr")[facing]
        slip = sparse.hstack([picked, -sparse.eye_array(len(on_ground))])
        whole = sparse.block_diag([body, sparse.csr_array((len(on_ground),) * 2)])
        whole = sparse.csr_array(whole + slip.T @ self._joints(contact, solid) @ slip)
        reduced = sparse.lil_array(self._expansion.T @ whole @ self._expansion)
        self._holding_moment = sparse.csr_array(reduced)[[_HEAD_SLOPE]]
        fixed = {_HEAD_SLOPE: np.isinf(beam.head_spring), _TIP_SLOPE: beam.tip != "pinned"}
        self._kept = np.delete(np.arange(reduced.shape[0]), [dof for dof in fixed if fixed[dof]])
        if np.isfinite(beam.head_spring):
            reduced[_HEAD_SLOPE, _HEAD_SLOPE] += _HALF * beam.head_spring
        tie = self._expansion[body.shape[0] :][is_free][:, self._kept]
        stiffness = sparse.csr_array(reduced)[self._kept][:, self._kept]
        self.attachment = Attachment(stiffness, on_ground[is_free], tie)

    def load(self, shear: float, moment: float) -> Floats:
        load = np.zeros(self._expansion.shape[1])
        load[:2] = _HALF * shear, -_HALF * moment
        return load[self._kept]

    def responses(
        self, unknowns: Floats, forces: Floats, material: Material, shear: float, moment: float
    ) -> Iterator[PileResponse]:
        space, pile, spring = self._space, self._pile, self._beam.head_spring
        state = np.zeros(self._expansion.shape[1])
        state[self._kept] = unknowns
        moved = (self._expansion @ state)[: np.prod(pile.shape)].reshape(pile.shape)
        areas = LinearForm(lambda v, _: v).assemble(pile.plan)
        depths = space.levels_to(self._beam.length)
        on_hole = forces[: len(depths), self._nodes] / _HALF
        if len(depths) == len(space.levels):
            on_hole[-1] = 0.0  # that force goes into the fixed base
        holding = (self._holding_moment @ state).item() / _HALF
        head_moment = moment + spring * state[_HEAD_SLOPE] if np.isfinite(spring) else -holding
        (beside,) = space.means_beside([self._nodes], material.lame[0])
        yield PileResponse(
            head_depth=-self._beam.stickup,
            head_forces=(shear, head_moment),
            deflection=partial(
                interpolate_quadratic, pile.levels, moved[..., 0] @ areas / areas.sum()
            ),
            depths=depths,
            shear_modulus=beside[: len(depths) // 2],
            reactions=on_hole[..., 0].sum(axis=1),
            couples=on_hole[..., 2] @ space.plan.doflocs[0, self._nodes],
        )

    def _plane_ends(self) -> sparse.csr_array:
        """Map the solid's unknowns to all its dofs. A slope θ lifts an end face by θ·x."""
        pile, (x, y, z) = self._pile, self._pile.mesh.points.T
        head, tip = np.flatnonzero(z == z.max()), np.flatnonzero(z == z.min())
        entries: list[tuple[Indices, Indices | int, Floats | float]] = [
            (pile.dofs(head, 0), 0, 1.0),
            (pile.dofs(head, 2), _HEAD_SLOPE, x[head]),
            (pile.dofs(head, 2), 2, 1.0),
        ]
        fixed = [pile.dofs(np.flatnonzero(y < 1e-9), 1)]
        if self._beam.tip != "free":
            entries.append((pile.dofs(tip, 2), _TIP_SLOPE, x[tip]))
            fixed.append(pile.dofs(tip, 0))
        free = pile.free_dofs({}, np.concatenate(fixed + [dofs for dofs, _, _ in entries]))
        entries.append((free, 4 + np.arange(len(free)), 1.0))
        parts = [np.broadcast_arrays(*each) for each in entries]
        rows, columns, values = map(np.concatenate, zip(*parts, strict=True))
        shape = np.prod(pile.shape), 4 + len(free)
        return sparse.csr_array((values, (rows, columns)), shape=shape)

    def _facing(self, contact: Indices) -> Indices:
        from scipy.spatial import KDTree

        distance, points = KDTree(self._pile.mesh.points).query(self._space.mesh.points[contact])
        if distance.max() > 1e-7:
            raise ValueError(
                "the pile's mesh does not match its hole; use the same cell and density"
            )
        return points

    def _joints(self, contact: Indices, solid: Solid) -> sparse.bsr_array:
        """Integrate the joints at the nodes, which keeps stiff joints' forces from oscillating."""
        space = self._space
        x, y = space.plan.doflocs[:, self._nodes]
        order = np.argsort(np.arctan2(np.abs(y), x))
        arc = self._beam.diameter / 2 * np.arctan2(np.abs(y), x)[order]
        width = np.zeros(space.plan.N)
        width[self._nodes[order]] = nodal_lengths(arc)
        height = nodal_lengths(space.levels_to(self._beam.length))
        if len(height) == len(space.levels):
            height[-1] = 0.0  # a joint to the fixed base would clamp a pinned tip
        area = width[space.node_of_point[contact]] * height[space.level_of_point[contact]]

        normal = space.mesh.points[contact] * [1, 1, 0]
        normal /= np.linalg.norm(normal, axis=1, keepdims=True)
        across = normal[:, :, None] * normal[:, None, :]
        blocks = solid.normal_stiffness * across + solid.shear_stiffness * (np.eye(3) - across)
        places = np.arange(len(contact) + 1)
        return sparse.bsr_array((area[:, None, None] * blocks, places[:-1], places))
