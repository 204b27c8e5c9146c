"""The pile as a solid of equal EI, joined to the ground by linear joint elements."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import meshio
import numpy as np
from scipy import sparse

from fem3d.assembly.coupling import Attachment
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.quadratics import SIMPSON, element_triples, interpolate_quadratic
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices
from fem3d.piles.beam import Beam
from fem3d.piles.response import PileResponse

_HALF = 0.5
_HEAD_SLOPE = 1


@dataclass(frozen=True)
class Solid:
    """What it takes to model a single pile as a solid, joined to the ground by linear joints.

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
    """The end faces stay plane. The unknowns are the head's deflection, slope and rise; the tip's
    slope; the solid's other dofs; and the ground's dofs at the joints.

    Its Poisson's ratio is zero, so that it bends as the beam does.
    """

    def __init__(self, space: ExtrudedSpace, beam: Beam, contact: Indices, solid: Solid) -> None:
        self._space, self._beam, self._pile = space, beam, ExtrudedSpace(solid.mesh)
        bottoms, rigidities = np.array(beam.stiffness).T
        middle = -solid.mesh.points[solid.mesh.cells[0].data[:, -1], 2]
        modulus = rigidities[np.searchsorted(bottoms, middle)] / (np.pi * beam.diameter**4 / 64)
        body = Assembler(self._pile).stiffness(Material(modulus, 0 * modulus)).matrix()

        self._nodes = np.unique(space.node_of_point[contact])
        held = {"base": [0, 1, 2], "sides": [1]}
        on_ground = np.column_stack([space.dofs(contact, k) for k in range(3)]).ravel()
        is_free = np.isin(on_ground, space.free_dofs(held, contact[:0]))
        ends = self._plane_ends()
        self._spread = sparse.csr_array(
            sparse.block_diag([ends, sparse.eye_array(len(on_ground), format="csc")[:, is_free]])
        )

        facing = np.column_stack(
            [self._pile.dofs(self._facing(contact), k) for k in range(3)]
        ).ravel()
        picked = sparse.eye_array(body.shape[0], format="csr")[facing]
        slip = sparse.hstack([picked, -sparse.eye_array(len(on_ground))])
        self._whole = sparse.csr_array(
            sparse.block_diag([body, sparse.csr_array((len(on_ground),) * 2)])
            + slip.T @ self._joints(contact, solid) @ slip
        )
        reduced = sparse.lil_array(self._spread.T @ self._whole @ self._spread)
        self._holding_moment = sparse.csr_array(reduced)[[_HEAD_SLOPE]]
        self._kept = np.setdiff1d(np.arange(reduced.shape[0]), self._held())
        if np.isfinite(beam.head_spring):
            reduced[_HEAD_SLOPE, _HEAD_SLOPE] += _HALF * beam.head_spring
        tie = self._spread[body.shape[0] :][is_free][:, self._kept]
        stiffness = sparse.csr_array(reduced)[self._kept][:, self._kept]
        self.attachment = Attachment(stiffness, on_ground[is_free], tie)

    def load(self, shear: float, moment: float) -> Floats:
        load = np.zeros(self._spread.shape[1])
        load[:2] = _HALF * shear, -_HALF * moment
        return load[self._kept]

    def responses(
        self, unknowns: Floats, forces: Floats, material: Material, shear: float, moment: float
    ) -> Iterator[PileResponse]:
        space, pile, spring = self._space, self._pile, self._beam.head_spring
        state = np.zeros(self._spread.shape[1])
        state[self._kept] = unknowns
        moved = (self._spread @ state)[: np.prod(pile.shape)].reshape(pile.shape)
        areas = np.bincount(
            pile.plan.element_dofs.ravel(),
            np.array([(f * pile.plan.dx).sum(1) for (f,) in pile.plan.basis]).ravel(),
        )
        depths = space.levels_to(self._beam.length)
        on_hole = forces[: len(depths), self._nodes] / _HALF
        if len(depths) == len(space.levels):
            on_hole[-1] = 0.0  # that force goes into the fixed base
        holding = (self._holding_moment @ state).item() / _HALF
        yield PileResponse(
            head_depth=-self._beam.stickup,
            head_forces=(
                shear,
                moment + spring * state[_HEAD_SLOPE] if np.isfinite(spring) else -holding,
            ),
            deflection=partial(
                interpolate_quadratic, pile.levels, moved[..., 0] @ areas / areas.sum()
            ),
            depths=depths,
            shear_modulus=space.means_beside([self._nodes], material.lame[0])[0][
                : len(depths) // 2
            ],
            reactions=on_hole[..., 0].sum(axis=1),
            couples=on_hole[..., 2] @ space.plan.doflocs[0, self._nodes],
        )

    def _held(self) -> list[int]:
        return [_HEAD_SLOPE] * bool(np.isinf(self._beam.head_spring)) + [3] * (
            self._beam.tip != "pinned"
        )

    def _plane_ends(self) -> sparse.csr_array:
        """Takes the solid's unknowns to all its dofs. A slope θ lifts a face by θ·x."""
        pile, (x, y, z) = self._pile, self._pile.mesh.points.T
        head, tip = np.flatnonzero(z == z.max()), np.flatnonzero(z == z.min())
        entries = [
            (pile.dofs(head, 0), 0, np.ones(len(head))),
            (pile.dofs(head, 2), _HEAD_SLOPE, x[head]),
            (pile.dofs(head, 2), 2, np.ones(len(head))),
        ]
        set_already = [
            pile.dofs(head, 0),
            pile.dofs(head, 2),
            pile.dofs(np.flatnonzero(y < 1e-9), 1),
        ]
        if self._beam.tip != "free":
            entries.append((pile.dofs(tip, 2), 3, x[tip]))
            set_already += [pile.dofs(tip, 0), pile.dofs(tip, 2)]
        free = pile.free_dofs({}, np.concatenate(set_already))
        rows = np.concatenate([*(dofs for dofs, _, _ in entries), free])
        columns = np.concatenate(
            [*(np.full(len(dofs), column) for dofs, column, _ in entries), 4 + np.arange(len(free))]
        )
        values = np.concatenate([*(weights for _, _, weights in entries), np.ones(len(free))])
        return sparse.csr_array(
            (values, (rows, columns)), shape=(np.prod(pile.shape), 4 + len(free))
        )

    def _facing(self, contact: Indices) -> Indices:
        from scipy.spatial import KDTree

        distance, points = KDTree(self._pile.mesh.points).query(self._space.mesh.points[contact])
        if distance.max() > 1e-7:
            raise ValueError(
                "the pile's mesh does not match its hole; use the same cell and density"
            )
        return points

    def _joints(self, contact: Indices, solid: Solid) -> sparse.bsr_array:
        """Integrated at the nodes, which keeps stiff joints' forces from oscillating."""
        space = self._space
        x, y = space.plan.doflocs[:, self._nodes]
        order = np.argsort(np.arctan2(np.abs(y), x))
        arc = self._beam.diameter / 2 * np.arctan2(np.abs(y), x)[order]
        width = np.zeros(space.plan.N)
        width[self._nodes[order]] = _nodal_lengths(arc)
        height = _nodal_lengths(space.levels_to(self._beam.length))
        if len(height) == len(space.levels):
            height[-1] = 0.0  # a joint to the fixed base would clamp a pinned tip
        area = width[space.node_of_point[contact]] * height[space.level_of_point[contact]]

        normal = space.mesh.points[contact] * [1, 1, 0]
        normal /= np.linalg.norm(normal, axis=1, keepdims=True)
        across = normal[:, :, None] * normal[:, None, :]
        blocks = solid.normal_stiffness * across + solid.shear_stiffness * (np.eye(3) - across)
        places = np.arange(len(contact) + 1)
        return sparse.bsr_array((area[:, None, None] * blocks, places[:-1], places))


def _nodal_lengths(places: Floats) -> Floats:
    nodes = element_triples(np.arange(len(places)))
    return np.bincount(nodes.ravel(), (np.diff(places[::2])[:, None] * SIMPSON).ravel())
