"""The solver of (K₀ + E·K₁) q = f for any modulus E, from one factorisation.

The factorisation, made at any nearby stiffness, turns each residual into a new basis vector.
With an exact one these span the Krylov space of K⁻¹K₁, so about ten of them serve every E.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from fem3d.assembly.elasticity import Material
from fem3d.assembly.space import Floats
from fem3d.solvers.conjugate_gradients import Operator
from fem3d.solvers.equations import Equations
from fem3d.solvers.factorisation import Inverse, SolverError, single_threaded_blas

# Relative error in the energy norm. The head displacement's is the square of this.
_TOLERANCE = 1e-4
# A factorisation costs about 30 steps; beyond this many, a fresh one is the quicker way.
_MAX_STEPS = 40


class Subspace:
    """The Galerkin projection of a sum of operators on a basis that grows."""

    def __init__(self, parts: Sequence[Operator], load: Floats, capacity: int) -> None:
        self._parts, self._load = parts, load
        self.size = 0
        self._energy_per_size = np.nan
        self._basis = np.empty((capacity, len(load)))
        self._images = np.empty((len(parts), capacity, len(load)))
        self._projected = np.zeros((len(parts), capacity, capacity))
        self._projected_load = np.zeros(capacity)

    @property
    def is_full(self) -> bool:
        return self.size == len(self._basis)

    def work(self, factors: Floats) -> float:
        """Compute the load's work f·q from the projected matrices alone."""
        return float(self._projected_load[: self.size] @ self._coordinates(factors))

    def solution(self, factors: Floats) -> Floats:
        return self._coordinates(factors) @ self._basis[: self.size]

    def improve(self, factors: Floats, inverse: Inverse, tolerance: float) -> float:
        """Return the relative error in the energy norm; add its correction unless negligible."""
        coordinates = self._coordinates(factors)
        residual = self._load - factors @ (coordinates @ self._images[:, : self.size])
        work, size = self.work(factors), np.linalg.norm(residual)
        # In a Krylov space the residual keeps its direction whatever the factors, so once its
        # energy has been measured, its plain size tells the error without another solve.
        if (expected := size * self._energy_per_size / np.sqrt(work or 1.0)) < tolerance / 5:
            return float(expected)
        direction = inverse(residual)
        energy = np.sqrt(abs(residual @ direction))
        error = energy / np.sqrt(work) if work > 0 else np.inf
        self._energy_per_size = energy / size if error < tolerance / 30 and size else np.nan
        if not error < tolerance / 30:
            self._add(direction, factors)
        return float(error)

    def _coordinates(self, factors: Floats) -> Floats:
        return np.linalg.solve(self._matrix(factors), self._projected_load[: self.size])

    def _matrix(self, factors: Floats) -> Floats:
        return self._projected[:, : self.size, : self.size].T @ factors

    def _add(self, direction: Floats, factors: Floats) -> None:
        new = self.size
        overlap = factors @ (self._images[:, :new] @ direction)
        direction = direction - np.linalg.solve(self._matrix(factors), overlap) @ self._basis[:new]
        images = np.array([part(direction) for part in self._parts])
        norm = np.sqrt(abs(factors @ (images @ direction)))
        self._basis[new], self._images[:, new] = direction / norm, images / norm
        self.size += 1
        row = self._images[:, new] @ self._basis[: self.size].T
        self._projected[:, new, : self.size] = self._projected[:, : self.size, new] = row
        self._projected_load[new] = self._basis[new] @ self._load


class ParametricSolver:
    """One load on moduli `fixed` + E·`unit`. The basis is kept, so each further E costs less."""

    def __init__(
        self,
        equations: Equations,
        load: Floats,
        fixed: Material,
        unit: Material | None = None,
        near: "ParametricSolver | None" = None,
    ) -> None:
        """Set up the equations. `near` is a similar model, whose factorisation is tried first."""
        self._equations, self._load = equations, load
        self._fixed, self._unit = fixed, unit
        self._near = near
        self.inverse: Inverse | None = None
        parts = [equations.assembler.stiffness(m) for m in (fixed, unit) if m is not None]
        self._parts = [equations.on_unknowns(part) for part in parts]
        self._tie_rows = [part.rows(equations.coupling.tied_in_plan) for part in parts]
        self._subspace = self._new_subspace()

    def material(self, modulus: float) -> Material:
        return self._fixed if self._unit is None else self._fixed.plus(self._unit, modulus)

    def tie_forces(self, modulus: float, displacement: Floats) -> Floats:
        """Compute the forces on the tied dofs, as (level, `Coupling.tied_in_plan`)."""
        forces = (part.forces(displacement) for part in self._tie_rows)
        return np.asarray(sum(map(np.multiply, self._factors(modulus), forces)))

    def work(self, modulus: float) -> float:
        """Estimate f·q from the basis: exact near the moduli solved for, and close elsewhere."""
        return self._subspace.work(self._factors(modulus))

    def prepare(self, modulus: float) -> None:
        """Factorise at this modulus, unless there is a factorisation."""
        if self.inverse is None:
            self.inverse = self._equations.factorise(self.material(modulus), self._load)

    def solve(self, modulus: float) -> Floats:
        with single_threaded_blas():
            return self._iterate(modulus, lambda same: same)[1]

    def match(self, work: float, guess: float) -> tuple[float, Floats]:
        """Find the E at which the load does this much work, and the solution there."""

        def root_near(modulus: float) -> float:
            if self._subspace.size == 0:
                return modulus
            return _decreasing_root(lambda trial: self.work(trial) / work - 1, modulus)

        with single_threaded_blas():
            modulus, unknowns = self._iterate(root_near(guess), root_near)
        if abs(self._load @ unknowns / work - 1) > 1e-6:
            raise SolverError(f"no modulus matches the head displacement (tried {modulus:.4g} kPa)")
        return modulus, unknowns

    def _iterate(self, modulus: float, update: Callable[[float], float]) -> tuple[float, Floats]:
        """Grow the basis until the residual is small, at a modulus that `update` leaves alone."""
        if not self._load.any():
            return modulus, self._load
        for attempt in range(4):
            if attempt == 0 and self._near and self.inverse is None:
                self.inverse = self._near.inverse
            if self.inverse is None:
                probe = self._load if attempt < 2 else None
                self.inverse = self._equations.factorise(self.material(modulus), probe)
            while not self._subspace.is_full:
                error = self._subspace.improve(self._factors(modulus), self.inverse, _TOLERANCE)
                tried, modulus = modulus, update(modulus)
                if error < _TOLERANCE and abs(modulus - tried) <= _TOLERANCE * tried:
                    return modulus, self._subspace.solution(self._factors(modulus))
                if modulus != tried and not 1e-6 < modulus < 1e15:
                    raise SolverError("no modulus gives the layered model that head displacement")
            self._subspace, self.inverse = self._new_subspace(), None
        raise SolverError(
            "the 3D model does not converge; check that the moduli and EI are in kPa and kN·m²"
        )

    def _factors(self, modulus: float) -> Floats:
        return np.array([1.0, modulus][: len(self._parts)])

    def _new_subspace(self) -> Subspace:
        operators = [
            partial(self._equations.apply, part, with_pile=number == 0)
            for number, part in enumerate(self._parts)
        ]
        return Subspace(operators, self._load, _MAX_STEPS)


def _decreasing_root(excess: Callable[[float], float], start: float) -> float:
    """Find a root by regula falsi (Illinois) on log E, or the nearer end of `start` ×/÷ 5.

    The bracket is narrow because a young basis may be too stiff to reach the target at all.
    Written out because importing scipy.optimize would add a tenth to a whole design's time.
    """
    kept, latest = np.log(start / 5), np.log(start * 5)
    at_kept, at_latest = excess(np.exp(kept)), excess(np.exp(latest))
    if at_kept <= 0 or at_latest >= 0:
        return float(np.exp(kept if at_kept <= 0 else latest))
    for _ in range(100):
        trial = latest - at_latest * (latest - kept) / (at_latest - at_kept)
        at_trial = excess(np.exp(trial))
        kept, at_kept = (latest, at_latest) if at_trial * at_latest < 0 else (kept, at_kept / 2)
        latest, at_latest = trial, at_trial
        if abs(at_trial) < 1e-11:
            break
    return float(np.exp(latest))
