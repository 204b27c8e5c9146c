"""Solves the far ground and all the piles together, for one load after another."""

from contextlib import suppress
from dataclasses import dataclass, field

import meshio
import numpy as np

from beamspring import NoSolutionError
from beamspring.buckling import buckling_ratio, on_secants
from beamspring.bundle import FloorPile
from beamspring.floor import Floor
from beamspring.newton import UnstableError, require_stable
from beamspring.riding import Ride, RidingFloor
from beamspring.tables import Floats
from fem3d.far_ground.equations import FarTangent
from fem3d.far_ground.newton import FarProblem, FarSolution
from fem3d.far_ground.sway import sway_ratio, sway_shapes
from fem3d.piles.response import PileResponse
from fem3d.strain_compatible.fields import GroundState
from fem3d.strain_compatible.laws import Moduli
from fem3d.strain_compatible.newton import NoEquilibriumError
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.free_field import free_field_at
from workflows.procedure.building.in_3d import floor_forces
from workflows.procedure.coupled.far_ground import FarGround3D
from workflows.procedure.load_result import Convergence

_GIVES_WAY = "the ground gives way, or the piles buckle,"
_LEAST_STEP = 0.02  # of the load
_STEP_PAST_A_PEAK = 0.1
# An earlier solution is a better start than none if its actions differ by less than this share.
_NEAR = 0.5


@dataclass(frozen=True, eq=False)
class CoupledLoad:
    """The coupled building under one load."""

    building: FarGround3D
    floor: Floor
    ground: GroundState
    convergence: Convergence
    #: The piles are on their springs, and not in the 3D model.
    piles: list[list[PileResponse]] = field(default_factory=list)

    @property
    def displacement(self) -> Floats:
        return self.ground.displacement

    def wall_stresses(self) -> Floats:
        """Return the magnitudes of the walls' stresses, as (wall, cut); see `WallCuts.stresses`."""
        return np.linalg.norm(self.building.cuts.stresses(self.displacement), axis=2)

    def field(self) -> meshio.Mesh:
        return self.ground.field()


class _Piles(RidingFloor):
    """The piles as the far ground's solver takes them."""

    def settle(self, carried: Floats) -> Floats:
        try:
            return super().settle(carried)
        except UnstableError as error:
            raise NoEquilibriumError(str(error)) from None


class CoupledSolver:
    """Solves loads that are alike in turn. They share factorisations and starting points."""

    _last: tuple[_Piles, FarSolution]

    def __init__(self, far: FarGround3D, *, finds_sway: bool = True) -> None:
        self._far, self._solver = far, far.new_solver(finds_sway=finds_sway)
        self._sway_shapes = np.zeros((3, far.equations.size))
        self._solved: list[tuple[Floats, Floats]] = []

    def under(self, load: LoadCase, members: list[FloorPile]) -> CoupledLoad:
        """Solve the building under one load, or raise `NoSolutionError`."""
        far, foundation = self._far, self._far.setup.foundation
        riding = {
            pile.kind for pile, radius in zip(members, far.setup.radii, strict=True) if radius
        }
        steps = [*far.equations.levels[::2], *(depth for depth, _ in load.ground or ())]
        ride = Ride(riding, foundation.depth, far.functions_of_depth)
        piles = _Piles(members, floor_forces(load, foundation.centre), steps, ride)
        actions, at_rest = self._actions(load), piles.last

        found = None
        if (start := self._start_for(actions)) is not None:
            with suppress(NoEquilibriumError):
                found = self._at_share(piles, load, 1.0, start)
        if found is None:
            piles.last = at_rest
            found = self._in_steps(piles, load, 1.0)
        if piles.is_past_a_peak(piles.last):  # there may be several solutions; keep to the first
            piles.last = at_rest
            found = self._in_steps(piles, load, _STEP_PAST_A_PEAK)
        self._last = piles, found
        self._solved.append((actions, found.unknowns))
        return CoupledLoad(
            far,
            piles.solution(piles.last),
            found.ground,
            Convergence(found.steps, found.residual),
        )

    def _in_steps(self, piles: _Piles, load: LoadCase, step: float) -> FarSolution:
        """Raise the load from rest, and halve any step that fails."""
        reached, start = 0.0, np.zeros(self._far.equations.size)
        while True:
            share, before = min(reached + step, 1.0), piles.last
            try:
                found = self._at_share(piles, load, share, start)
            except NoEquilibriumError as error:
                piles.last, step = before, (share - reached) / 2
                if step < _LEAST_STEP / 2:
                    raise NoSolutionError.beyond(str(error) or _GIVES_WAY, reached) from None
            else:
                if share == 1:
                    return found
                reached, start = share, found.unknowns

    def _at_share(self, piles: _Piles, load: LoadCase, share: float, start: Floats) -> FarSolution:
        piles.fraction = share
        problem = FarProblem(self._far.equations, piles, share * self._far.free_field(load))
        try:
            found = problem.solve(self._solver, start, piles.height)
            require_stable(piles, piles.last)
        except UnstableError as error:
            raise NoEquilibriumError(str(error)) from None
        if cause := piles.beyond_ultimate(piles.last):
            raise NoEquilibriumError(cause)
        return found

    def _actions(self, load: LoadCase) -> Floats:
        """Describe a load by two vectors: its forces, and its free field at the mesh's levels."""
        levels = self._far.equations.space.levels
        forces = floor_forces(load, self._far.setup.foundation.centre)
        forces[2] /= self._far.setup.foundation.radius
        return np.array(
            [np.pad(forces, (0, 2 * len(levels) - 3)), free_field_at(load, levels).ravel()]
        )

    def _start_for(self, actions: Floats) -> Floats | None:
        """Find an earlier solution whose actions, or their mirror image, are nearly these.

        Failing that, take one in the same moving ground, which has softened the soil alike.
        """
        alike = (own for earlier, own in self._solved if np.array_equal(earlier[1], actions[1]))
        start = next(alike, None) if actions[1].any() else None
        sizes, best = np.linalg.norm(actions, axis=1) + 1e-30, _NEAR
        for earlier, unknowns in self._solved:
            for sign, guess in ((1, unknowns), (-1, self._far.equations.reversed(unknowns))):
                miss = (np.linalg.norm(actions - sign * earlier, axis=1) / sizes).max()
                best, start = (miss, guess) if miss < best else (best, start)
        return start

    def sway_ratio(self) -> float:
        """Find the axial forces over those that would buckle the building, under the last load."""
        piles, found = self._last
        if piles.axial <= 0:
            return 0.0
        equations, state = self._far.equations, on_secants(piles.last)
        without, with_axial = (
            piles.stiffness_at(state.secant * [[1], [share], [1]], state) for share in (0, 1)
        )
        if without is None or with_axial is None:
            raise NoSolutionError("the piles buckle")
        shear, bulk = found.ground.secant_moduli()
        secant = FarTangent(equations, Moduli(shear), bulk, without)
        try:
            with self._solver.on_secants():
                self._sway_shapes = sway_shapes(secant, self._solver, self._sway_shapes)
        except NoEquilibriumError:
            raise NoSolutionError(f"{_GIVES_WAY} under the least further load") from None
        # A pile may also buckle on its own at depth, where the floor's three shapes do not reach.
        alone = buckling_ratio(piles, piles.last)
        return max(sway_ratio(secant, with_axial, self._sway_shapes), alone)
