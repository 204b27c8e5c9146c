"""Newton's method on the far ground. At every trial the piles are in equilibrium on it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from fem3d.assembly.space import Floats
from fem3d.far_ground.equations import FarGround, FarTangent
from fem3d.strain_compatible.fields import GroundState
from fem3d.strain_compatible.free_field import FreeField
from fem3d.strain_compatible.friction import FrictionStep
from fem3d.strain_compatible.newton import NoEquilibriumError, StepSolver

#: The limit on the forces out of balance over those that the piles take, as Euclidean norms.
TOLERANCE = 5e-3
# Near a limit load a small force still moves the walls far, so the step that is left must be
# small too. It is the last one, less in proportion to the forces, with a margin of two.
_LAST_STEP = 5e-3
_MAX_STEPS = 60
_ERROR_OF_A_STEP = 0.1


class RidingPiles(Protocol):
    """The piles and their floor, as the far ground sees them. Arrays are (pile, axis, level)."""

    def settle(self, carried: Floats) -> Floats:
        """Find their equilibrium on ground that has moved so, and return their forces on it.

        Raises:
            NoEquilibriumError: They have none.
        """

    def stiffness(self) -> Floats:
        """Give each one's tangent matrix in that equilibrium, as `FarTangent` takes it."""


@dataclass(frozen=True)
class FarSolution:
    #: What the walls and the piles add to the free field.
    unknowns: Floats
    ground: GroundState
    steps: int
    #: The forces out of balance, as `TOLERANCE` measures them.
    residual: float


@dataclass(frozen=True)
class _FarTrial:
    unknowns: Floats
    displacement: Floats
    at_rims: Floats
    on_rims: Floats
    distortion: Floats
    #: The forces on the ground from all that does not depend on the soil's strength.
    others: Floats


class FarProblem:
    """The far ground under the piles' springs and one free field."""

    def __init__(self, ground: FarGround, piles: RidingPiles, sideways: Floats) -> None:
        """Apply the forces that hold untreated ground at the horizontal displacement `sideways`."""
        self._ground, self._piles, self._sideways = ground, piles, sideways
        straightened = ground.coupling.straightened
        free_field = FreeField.of(ground.points, straightened(sideways))
        self._free_field = replace(free_field, displacement=straightened(free_field.displacement))

    def solve(self, solver: StepSolver, start: Floats, reach: float) -> FarSolution:
        """Iterate from `start`. The walls give way if they pass the free field by `reach`."""
        ground, points = self._ground, self._ground.points
        farthest, tension = reach + np.abs(self._sideways).max(), self._free_field.tension
        trial, moved, error = self._trial(start), np.inf, np.inf
        # From no start the first step is a secant's.
        expected = points.frictional.shear_law(tension).secant(trial.distortion) * trial.distortion
        expected *= start.any()
        for count in range(_MAX_STEPS):
            law = points.frictional.near(trial.displacement, trial.distortion, tension, expected)
            secant, residual = self._residual(trial, law)
            earlier, error = error, float(np.linalg.norm(residual)) / self._scale(trial)
            left = moved * min(2 * error / earlier, 1.0) if count else np.inf
            if error <= TOLERANCE and (left <= _LAST_STEP or error < 1e-9):
                found = GroundState(points, trial.displacement, tension)
                return FarSolution(trial.unknowns, found, count, error)
            shear, piles = (
                law.shear_law.tangent(trial.distortion, secant, expected),
                self._piles.stiffness(),
            )
            tangent = FarTangent(ground, shear, points.linear_bulk, piles, law.pressing)
            step = solver.solve(tangent, residual, _ERROR_OF_A_STEP)
            change = points.distortion.strain(ground.coupling.expand(step))
            expected = secant * trial.distortion + shear.times(change)
            before, trial = trial, self._line_search(trial, law, step, float(residual @ step))
            tension = law.tension_at(trial.displacement)
            expected = law.at_new_strength(expected, tension)
            if np.abs(trial.at_rims).max() > farthest:
                break
            moved = np.abs(trial.at_rims - before.at_rims).max()
            moved /= max(np.abs(trial.at_rims).max(), 1e-12)
        raise NoEquilibriumError

    def _trial(self, unknowns: Floats) -> _FarTrial:
        ground, points = self._ground, self._ground.points
        displacement = ground.coupling.expand(unknowns) + self._free_field.displacement
        at_rims = ground.at_rims(displacement)
        distortion, dilatation = ground.strains(displacement)
        on_rims = self._piles.settle(at_rims)
        others = self._free_field.holding + ground.from_rims(on_rims)
        others -= points.dilatation.forces(points.linear_bulk * dilatation)
        return _FarTrial(unknowns, displacement, at_rims, on_rims, distortion, others)

    def _residual(self, trial: _FarTrial, law: FrictionStep) -> tuple[Floats, Floats]:
        """Give the secant shear modulus, and the forces out of balance."""
        ground, secant = self._ground, law.shear_law.secant(trial.distortion)
        resisted = ground.points.distortion.forces(secant * trial.distortion)
        resisted += law.forces(trial.displacement)
        return secant, ground.coupling.reduce(trial.others - resisted)

    def _scale(self, trial: _FarTrial) -> float:
        """Give the norm of the piles' forces, and a little more for ground that moves bodily."""
        of_free_field = self._ground.points.initial.max() * np.linalg.norm(self._sideways)
        return float(np.linalg.norm(trial.on_rims) + 1e-9 * of_free_field + 1e-30)

    def _line_search(
        self, trial: _FarTrial, law: FrictionStep, step: Floats, fall: float
    ) -> _FarTrial:
        """Halve the step until the energy rises no faster at its end than it fell at its start."""
        for length in 0.5 ** np.arange(12):
            with suppress(NoEquilibriumError):  # the piles may yet stand a shorter step
                further = self._trial(trial.unknowns + length * step)
                if self._residual(further, law)[1] @ step > -fall:
                    return further
        raise NoEquilibriumError
