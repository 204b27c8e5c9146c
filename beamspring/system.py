"""The pile's equations under one load: forces out of balance, and stiffness."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy.linalg.lapack import dpbsv

from beamspring.ground import SpringsAtDepths, segment_at
from beamspring.head import HeadSpring
from beamspring.mesh import Mesh
from beamspring.model import Layer, Load, Pile
from beamspring.structure import State, Structure
from beamspring.tables import Floats, as_table

_ROW, _COLUMN = np.tril_indices(4)


class System(Structure):
    def __init__(
        self,
        pile: Pile,
        layers: Sequence[Layer],
        load: Load,
        stations: Iterable[float] = (),
        elements: int | None = None,
    ) -> None:
        self.pile, self.layers, self.load = pile, layers, load
        self._ground = np.zeros((2, 1)) if load.ground is None else as_table("ground", load.ground)
        self.mesh = mesh = Mesh(pile, layers, [*stations, *self._ground[0]], elements)
        self.springs = SpringsAtDepths(pile, layers, mesh.depth)
        self._ground_at_points = self.ground_at(mesh.depth)

        self.size, self.weight, self.axial = mesh.size, mesh.weight, load.axial
        self.height, self.diameter = pile.length + pile.stickup, pile.segments[0][1].diameter
        segment = segment_at(pile, mesh.depth)
        self._linear = np.full((3, len(segment)), -float(load.axial))
        self._linear[2] = np.array([section.EI for _, section in pile.segments])[segment]
        self.curves = [
            None if pile.elastic else section.bending(load.axial) for _, section in pile.segments
        ]
        self._nonlinear = [(segment == i, curve) for i, curve in enumerate(self.curves) if curve]

        self._head = HeadSpring(pile.head)
        self.applied = np.zeros(mesh.size)
        self.applied[:2] = load.shear, -load.moment
        tip = {"free": [], "pinned": [-2], "fixed": [-2, -1]}[pile.tip]
        self.prescribed = dict.fromkeys((mesh.size + dof for dof in tip), 0.0)
        if load.displacement is not None:
            self.prescribed[0] = load.displacement
        if np.isinf(pile.head_spring):
            self.prescribed[1] = load.rotation

        self._weighted = mesh.shapes * mesh.weight[:, None]
        self._products = self._weighted[:, :, _ROW] * mesh.shapes[:, :, _COLUMN]
        self._band_places = (4 * mesh.dofs[:, _COLUMN] + _ROW - _COLUMN).ravel()

    def ground_at(self, depth: Floats) -> Floats:
        return np.where(
            depth < 0, 0.0, np.interp(depth, self._ground[0], self._ground[1], right=0.0)
        )

    def state(self, unknowns: Floats, fraction: float) -> State:
        strain = np.einsum("kqi,qi->kq", self.mesh.shapes, unknowns[self.mesh.dofs])
        strain[0] -= fraction * self._ground_at_points
        magnitude = np.abs(strain)
        size = self.floored(magnitude)
        secant = self.secant(size)
        forces = np.einsum("kqi,kq->qi", self._weighted, secant * strain)
        residual = fraction * self.applied - np.bincount(self.mesh.dofs.ravel(), forces.ravel())
        turned = unknowns[1] - fraction * self.load.rotation
        residual[1] -= self._head.secant(abs(turned)) * turned
        return State(unknowns, fraction, strain, size, size > magnitude, secant, residual)

    def deflections(self, unknowns: Floats) -> Floats:
        return unknowns[::2]

    def beyond_validity(self, state: State) -> str | None:
        at_head = self._head.beyond_validity(self._turn_of_head(state))
        return at_head or self.springs.beyond_validity(np.abs(state.strain[0]))

    def band(self, moduli: Floats) -> Floats:
        """Assemble the stiffness, without the head spring, in LAPACK's lower band form."""
        entries = np.einsum("kqi,kq->qi", self._products, moduli).ravel()
        return np.bincount(self._band_places, entries, 4 * self.mesh.size).reshape(-1, 4).T

    def step(self, moduli: Floats, state: State, moves: dict[int, float]) -> Floats | None:
        band = self.band(moduli)
        slope = self._head.secant if moduli is state.secant else self._head.tangent
        band[0, 1] += slope(self._turn_of_head(state))
        return solve_band(band, state.residual, moves)

    def secant(self, size: Floats) -> Floats:
        secant = self._linear.copy()
        secant[0] = self.springs.reaction(size[0]) / size[0]
        for own, curve in self._nonlinear:
            secant[2, own] = curve.moment_at(size[2, own]) / size[2, own]
        return secant

    def _turn_of_head(self, state: State) -> Floats:
        return np.abs(state.unknowns[1] - state.fraction * self.load.rotation)


def solve_band(band: Floats, forces: Floats, moves: dict[int, float]) -> Floats | None:
    """Solve with the unknowns in `moves` prescribed; return None unless positive definite."""
    band, forces = band.copy(order="F"), forces.copy()
    for dof, move in moves.items():
        for other in range(max(dof - 3, 0), min(dof + 4, len(forces))):
            place = abs(other - dof), min(other, dof)
            forces[other] -= band[place] * move
            band[place] = other == dof
    forces[list(moves)] = list(moves.values())
    _, solution, failed = dpbsv(band, forces, lower=1, overwrite_ab=1, overwrite_b=1)
    return None if failed else np.asarray(solution)
