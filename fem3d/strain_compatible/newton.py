"""Newton's method, whose steps are iterated from an earlier factorisation while that pays."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import sparse

from fem3d.assembly.space import Floats
from fem3d.solvers.conjugate_gradients import conjugate_gradients
from fem3d.solvers.factorisation import DirectSolver, Inverse, SolverError
from fem3d.strain_compatible.equations import Iterate, Problem, Tangent

#: The limit on the forces out of balance over those that the piles take, as Euclidean norms.
TOLERANCE = 1e-3
# Near a limit load a small force still moves the piles far, so the last step must be small too.
_LAST_STEP = 1e-2
_MAX_STEPS = 100
_ERROR_OF_A_STEP = 0.2, 0.5  # the last need only reach the tolerance
# A factorisation costs about as much as this many iterations.
_ITERATIONS_WORTH_ONE = 30
# A step that must be cut to this share shows that the factorisation no longer suits.
_SHORT_STEP = 0.25
# On its own tangent an open gap moves freely, and so closes and spoils the step. Once that has
# happened, the steps expect this much less force in the joints, which stiffens them.
_DAMPING = 0.2


class NoEquilibriumError(SolverError):
    """The failure of the iteration to find a stable equilibrium."""


class Linearised(Protocol):
    """A tangent stiffness, as an operator and as the lower triangle of its matrix."""

    def apply(self, unknowns: Floats) -> Floats: ...

    def matrix(self) -> sparse.csc_array: ...

    def of_joints(self) -> Floats:
        """Give the joints' own part of the matrix's diagonal."""


@dataclass(frozen=True)
class _Factorisation:
    """The inverse of one tangent, which also serves as the preconditioner of later ones."""

    inverse: Inverse
    diagonal: Floats
    of_joints: Floats

    def for_tangent(self, later: Linearised) -> Inverse:
        """Add the flexibility of the joints that have opened or slipped since, by Jacobi's method.

        They lose nearly all their stiffness, which would otherwise cost most of the iterations.
        """
        now = np.maximum(self.diagonal - self.of_joints, 0) + later.of_joints()
        gained = np.maximum(1 / now - 1 / self.diagonal, 0)
        return lambda forces: self.inverse(forces) + gained * forces


class StepSolver:
    """The conjugate-gradient solver of Newton's steps. Its factorisations share one ordering."""

    def __init__(
        self,
        direct: DirectSolver | None = None,
        patience: int = _ITERATIONS_WORTH_ONE,
        *,
        keeps_first: bool = True,
    ) -> None:
        """Factorise afresh when a step takes more than `patience` iterations."""
        self._keeps_first, self.damping = keeps_first, 0.0
        self.direct, self.iterations, self._patience = direct or DirectSolver(), 0, patience
        self.last: _Factorisation | None = None
        # The first step from rest is a secant's, so its factorisation keeps a use of its own.
        self._first: _Factorisation | None = None

    def restart(self, at_small_strain: Tangent) -> None:
        """Go back to the small-strain factorisation, which suits a new load best."""
        if self._first is None:
            self.direct.single_suffices = True
            self.solve(at_small_strain, np.eye(1, at_small_strain.equations.coupling.size)[0], 0.1)
        self.last, self.direct.single_suffices = self._first, True

    @contextmanager
    def on_secants(self) -> Iterator[None]:
        """Solve from the first factorisation for a while. Failed soil's tangent is no secant."""
        last, self.last, self._first = self.last, self._first, None
        try:
            yield
        finally:
            self._first, self.last = self.last, last or self.last

    def forget(self) -> None:
        """Free the factorisations, which take most of the memory."""
        self.last = self._first = None

    def rough_inverse(self, tangent: Linearised) -> Inverse:
        """Give an approximate inverse, from the first factorisation."""
        assert self._first is not None
        return self._first.for_tangent(tangent)

    def fresh_inverse(self, tangent: Linearised) -> Inverse:
        """Factorise a tangent, which then serves as the last."""
        self.last = None
        self.solve(tangent, np.eye(1, len(tangent.of_joints()))[0], 0.1)
        assert self.last is not None
        return self.last.inverse

    def solve(self, tangent: Linearised, loads: Floats, error: float) -> Floats:
        """Solve for a step, leaving at most the share `error` of the loads out of balance.

        The forces judge it, since an old factorisation is blind to the stiffness lost since.
        """
        step, wanted = np.zeros(len(loads)), error * float(np.linalg.norm(loads))

        def iterate(inverse: Inverse, steps: int) -> Inverse | None:
            def counted(forces: Floats) -> Floats:
                self.iterations += 1
                return inverse(forces)

            step[:], has_converged = conjugate_gradients(
                tangent.apply, counted, loads, steps, start=step, force_tolerance=wanted
            )
            return inverse if has_converged else None

        if not (self.last and iterate(self.last.for_tangent(tangent), self._patience)):
            self.last = None  # frees its memory before the next is made
            try:
                inverse = self.direct.in_least_precision(
                    matrix := tangent.matrix(),
                    lambda inverse, _: iterate(inverse, _ITERATIONS_WORTH_ONE // 4),
                )
            except SolverError:
                raise NoEquilibriumError from None
            self.last = _Factorisation(inverse, matrix.diagonal(), tangent.of_joints())
            if self._keeps_first:
                self._first = self._first or self.last
        return step


@dataclass(frozen=True)
class Equilibrium:
    state: Iterate
    #: The forces out of balance, as `TOLERANCE` measures them.
    residual: float
    steps: int


def equilibrium(
    problem: Problem,
    solver: StepSolver,
    start: Floats,
    before: Iterate | None = None,
    has_diverged: Callable[[Floats], bool] = lambda unknowns: False,
) -> Equilibrium:
    """Iterate until balanced or `has_diverged`.

    It starts from the stresses of the solution `before`, or else by a secant.
    """
    state = problem.state(start)
    expected = list(before.stresses) if before else [0 * stress for stress in state.stresses]
    tension = before.friction.tension if before and before.friction else problem.free_field.tension
    state, residual, length = problem.near(state, tension, expected[0]), np.inf, 1.0
    for count in range(_MAX_STEPS):
        if np.linalg.norm(state.residual) <= problem.round_off(state):
            return Equilibrium(state, 0.0, count)
        if length < 1 and not solver.damping:
            solver.damping = _DAMPING
        elif length <= _SHORT_STEP:
            solver.last = None
        tangent = problem.tangent(state, [*expected[:-1], (1 - solver.damping) * expected[-1]])
        error = float(np.clip(0.7 * TOLERANCE / residual, *_ERROR_OF_A_STEP))
        step = solver.solve(tangent, state.residual, error)
        changes = tangent.stresses(step, problem.equations.coupling.expand(step))
        expected = [stress + more for stress, more in zip(state.stresses, changes, strict=True)]
        state, length = _line_search(problem, state, step)
        if state.friction:
            tension = state.friction.tension_at(state.displacement)
            expected[0] = state.friction.at_new_strength(expected[0], tension)
            state = problem.near(state, tension, expected[0])
        if has_diverged(state.unknowns):
            break
        residual = float(np.linalg.norm(state.residual)) / problem.force_on_piles(state)
        moved, total = (problem.equations.deflection(each) for each in (step, state.unknowns))
        if residual <= TOLERANCE and moved <= _LAST_STEP * total:
            return Equilibrium(state, residual, count + 1)
    raise NoEquilibriumError


def _line_search(problem: Problem, state: Iterate, step: Floats) -> tuple[Iterate, float]:
    """Halve the step until the energy rises no faster at its end than it fell at its start."""
    fall = state.residual @ step
    for length in 0.5 ** np.arange(12):
        trial = problem.state(state.unknowns + length * step, state.friction)
        if trial.residual @ step > -fall:
            break
    return trial, length
