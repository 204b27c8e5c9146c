"""Piles under a rigid floor, whose holes move as rigid discs in plan.

A disc follows its pile's two deflections and twists freely: one that could not would be a false
support against torsion. The ground slides along the pile.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fem3d.assembly.coupling import Attachment
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices
from fem3d.piles.beam import Beam, BeamMesh
from fem3d.piles.response import PileResponse


class DiscPiles:
    """A building's piles, tied to the ground by discs and joined by a rigid floor.

    The unknowns are the floor's x, y and rotation at the piles' centroid; then each pile's own
    along x and along y, and its disc's twist at each level.
    """

    def __init__(
        self, space: ExtrudedSpace, beams: Sequence[tuple[Beam, Beam]], *, may_yield: bool = False
    ) -> None:
        """Take each pile as a beam along x and one along y, which differ at most in stiffness."""
        mesh = space.mesh
        self._space = space
        meshed = {}
        for along_x, along_y in set(beams):
            nodes = space.levels[::2]
            if may_yield:  # a hinge needs shorter elements than the ground has
                step = max(along_x.diameter / 2, (along_x.stickup + along_x.length) / 60)
                even = np.arange(-along_x.stickup, along_x.length, step)
                nodes = np.r_[nodes, space.levels, even]
            first = BeamMesh(along_x, nodes)
            meshed[along_x, along_y] = first, first.with_beam(along_y)
        self.pairs = [meshed[pair] for pair in beams]
        self.beams = [first for first, _ in self.pairs]
        axes = mesh.field_data["piles"]
        self.arms = axes - axes.mean(axis=0)
        points = np.setdiff1d(mesh.point_sets["hole"], mesh.point_sets["base"])
        #: The mesh's points on each hole, in the order of the attachment's tied places.
        self.rims = rims = self._rims(points, axes, np.array([beam.diameter for beam, _ in beams]))

        #: The plan's nodes round each pile.
        self.nodes = [np.unique(space.node_of_point[rim]) for rim in rims]
        self._sizes = [
            2 * beam.size + space.level_of_point[rim].max() + 1
            for beam, rim in zip(self.beams, rims, strict=True)
        ]
        self.expansion = self._floor_to_piles()
        ties = [self._tie(*each) for each in zip(self.beams, rims, axes, strict=True)]
        blocks = []
        for (x, y), size in zip(self.pairs, self._sizes, strict=True):
            blocks += [x.stiffness, y.stiffness, sparse.csr_array((size - 2 * x.size,) * 2)]
        stiffness = sparse.block_diag(blocks)
        # Nothing holds a floor on one pile from turning, and no load may turn it.
        size = self.expansion.shape[1]
        lone = sparse.csr_array(([float(len(beams) == 1)], ([2], [2])), shape=(size, size))
        self.attachment = Attachment(
            sparse.csr_array(self.expansion.T @ stiffness @ self.expansion + lone),
            np.concatenate([space.dofs(rim, axis) for rim in rims for axis in (0, 1)]),
            sparse.csr_array(sparse.block_diag(ties) @ self.expansion),
        )

    def _rims(self, points: Indices, axes: Floats, diameters: Floats) -> list[Indices]:
        nodes, places = self._space.node_of_point[points], self._space.mesh.points[points, :2]
        _, first, node = np.unique(nodes, return_index=True, return_inverse=True)
        apart = np.linalg.norm(places[first, None] - axes, axis=2)
        pile = (apart - diameters / 2).argmin(axis=1)[node]
        return [points[pile == number] for number in range(len(axes))]

    def _floor_to_piles(self) -> sparse.csr_array:
        starts = np.cumsum([0, *self._sizes])
        is_own = np.ones(starts[-1], dtype=bool)
        heads = np.zeros((starts[-1], 3))
        for start, beam, (x, y) in zip(starts, self.beams, self.arms, strict=False):
            for first, from_floor in ((start, [1, 0, -y]), (start + beam.size, [0, 1, x])):
                heads[first] = from_floor
                is_own[first + np.array([0, *beam.fixed_dofs()])] = False
        own = sparse.eye_array(starts[-1], format="csc")[:, is_own]
        return sparse.csr_array(sparse.hstack([sparse.csr_array(heads), own]))

    def _tie(self, beam: BeamMesh, rim: Indices, axis: Floats) -> sparse.csr_array:
        points = self._space.mesh.points[rim]
        bending = beam.interpolation(-points[:, 2])
        places = np.arange(len(rim)), self._space.level_of_point[rim]
        x, y = (points[:, :2] - axis).T
        twist = [sparse.csr_array((arm, places)) for arm in (-y, x)]
        return sparse.block_array([[bending, None, twist[0]], [None, bending, twist[1]]])

    def states(self, unknowns: Floats) -> list[Floats]:
        """Give each pile's beam unknowns, as (x or y, unknown)."""
        return self.by_beam(self.expansion @ unknowns)

    def by_beam(self, expanded: Floats) -> list[Floats]:
        parts = zip(np.split(expanded, np.cumsum(self._sizes)[:-1]), self.beams, strict=True)
        return [part[: 2 * beam.size].reshape(2, -1) for part, beam in parts]

    def on_beams(self, operators: Sequence[sparse.csr_array]) -> sparse.csr_array:
        """Stack one operator per pile to act on the expanded unknowns: along x, then along y."""
        sized = [(each, each.shape[1], n) for each, n in zip(operators, self._sizes, strict=True)]
        along = [
            sparse.block_diag([op @ sparse.eye_array(own, n, k=axis * own) for op, own, n in sized])
            for axis in (0, 1)
        ]
        return sparse.csr_array(sparse.vstack(along))

    def slope_products(self, solutions: Sequence[Floats]) -> Floats:
        """Integrate slope · slope along each pile for all pairs, as (pile, solution, solution)."""
        products = []
        for beam, *states in zip(self.beams, *map(self.states, solutions), strict=True):
            depth = np.linspace(beam.nodes[0], beam.nodes[-1], 121)
            steps = np.diff(np.array(states) @ beam.interpolation(depth).toarray().T)
            products.append(np.einsum("iaz,jaz->ij", steps, steps) / (depth[1] - depth[0]))
        return np.array(products)

    def reactions(self, forces: Floats) -> Floats:
        """Sum the ground's nodal forces round each rim, as (pile, x or y, level)."""
        by_level = forces.reshape(self._space.shape)
        return np.array([by_level[:, nodes, :2].sum(axis=1).T for nodes in self.nodes])

    def responses(
        self,
        unknowns: Floats,
        reactions: Floats,
        moduli: list[Floats],
        internal: list[Floats] | None = None,
        axial: list[float] | None = None,
    ) -> list[list[PileResponse]]:
        """Build each pile's `BeamMesh.response` along x and along y, from arguments by pile."""
        states, levels = self.states(unknowns), self._space.levels

        def response(pile: int, axis: int) -> PileResponse:
            given = states[pile][axis], levels, reactions[pile, axis], moduli[pile]
            bending, force = (
                internal[pile][axis] if internal else None,
                axial[pile] if axial else 0.0,
            )
            return self.pairs[pile][axis].response(*given, internal=bending, axial=force)

        return [[response(pile, 0), response(pile, 1)] for pile in range(len(states))]
