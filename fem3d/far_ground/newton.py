"""Newton's method on the far ground. At every trial the piles are in equilibrium on it."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from fem3d.assembly.space import Floats
from fem3d.far_ground.equations import FarGround, FarTangent
from fem3d.strain_compatible.laws import Hyperbola
from fem3d.strain_compatible.newton import NoEquilibriumError, StepSolver

#: The limit on the forces out of balance over those that the piles take, as Euclidean norms.
TOLERANCE = 5e-3
# Near a limit load a small force still moves the walls far, so the last step must be small too.
_LAST_STEP = 5e-3
_MAX_STEPS = 60
_ERROR_OF_A_STEP = 0.2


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
    displacement: Floats
    steps: int
    #: The forces out of balance, as `TOLERANCE` measures them.
    residual: float


@dataclass(frozen=True)
class _FarTrial:
    unknowns: Floats
    at_rims: Floats
    on_rims: Floats
    distortion: Floats
    tension: Floats
    #: The forces on the unknowns from all but the distorting stress.
    others: Floats


class FarProblem:
    """The far ground under the piles' springs and one free field."""

    def __init__(self, ground: FarGround, piles: RidingPiles, free_field: Floats) -> None:
        """Apply the forces that hold untreated ground in the shape `free_field`."""
        self._ground, self._piles, self._free_field = ground, piles, free_field
        distortion = ground.points.distortion
        strain = distortion.strain(free_field)
        self._holding = distortion.forces(ground.points.untreated.secant(strain) * strain)

    def solve(self, solver: StepSolver, start: Floats, reach: float) -> FarSolution:
        """Iterate from `start`. The walls give way if they pass the free field by `reach`."""
        ground, points = self._ground, self._ground.points
        farthest = reach + np.abs(self._free_field).max()
        trial, expected, moved = self._trial(start), None, np.inf
        for count in range(_MAX_STEPS):
            # Sand's strength lags one step behind its pressure, which keeps the matrix symmetric.
            law = points.shear_law(trial.tension[0])
            secant, residual = self._residual(trial, law)
            error = np.linalg.norm(residual) / self._scale(trial)
            if error <= TOLERANCE and (moved <= _LAST_STEP or error < 1e-9):
                displacement = ground.coupling.expand(trial.unknowns) + self._free_field
                return FarSolution(trial.unknowns, displacement, count, float(error))
            if expected is None:  # from no start the first step is a secant's
                expected = secant * trial.distortion * start.any()
            shear = law.tangent(trial.distortion, secant, expected)
            tangent = FarTangent(ground, shear, self._piles.stiffness())
            step = solver.solve(tangent, residual, _ERROR_OF_A_STEP)
            change = points.distortion.strain(ground.coupling.expand(step))
            expected = secant * trial.distortion + shear.times(change)
            before, trial = trial, self._line_search(trial, law, step, float(residual @ step))
            if np.abs(trial.at_rims).max() > farthest:
                break
            moved = np.abs(trial.at_rims - before.at_rims).max()
            moved /= max(np.abs(trial.at_rims).max(), 1e-12)
        raise NoEquilibriumError

    def _trial(self, unknowns: Floats) -> _FarTrial:
        ground = self._ground
        displacement = ground.coupling.expand(unknowns) + self._free_field
        at_rims = ground.at_rims(displacement)
        distortion, dilatation = ground.strains(displacement)
        on_rims, tension = self._piles.settle(at_rims), ground.points.bulk * dilatation
        others = (
            self._holding + ground.from_rims(on_rims) - ground.points.dilatation.forces(tension)
        )
        return _FarTrial(unknowns, at_rims, on_rims, distortion, tension, others)

    def _residual(self, trial: _FarTrial, law: Hyperbola) -> tuple[Floats, Floats]:
        """Give the secant shear modulus, and the forces out of balance."""
        ground, secant = self._ground, law.secant(trial.distortion)
        resisted = ground.points.distortion.forces(secant * trial.distortion)
        return secant, ground.coupling.reduce(trial.others - resisted)

    def _scale(self, trial: _FarTrial) -> float:
        """Give the norm of the piles' forces, and a little more for ground that moves bodily."""
        of_free_field = self._ground.points.initial.max() * np.linalg.norm(self._free_field)
        return float(np.linalg.norm(trial.on_rims) + 1e-9 * of_free_field + 1e-30)

    def _line_search(
        self, trial: _FarTrial, law: Hyperbola, step: Floats, fall: float
    ) -> _FarTrial:
        """Halve the step until the energy rises no faster at its end than it fell at its start."""
        for length in 0.5 ** np.arange(12):
            with suppress(NoEquilibriumError):  # the piles may yet stand a shorter step
                further = self._trial(trial.unknowns + length * step)
                if self._residual(further, law)[1] @ step > -fall:
                    return further
        raise NoEquilibriumError
