"""Solves (K₀ + E·K₁) q = f for any E from one factorisation.

The factorisation, made at any nearby stiffness, turns each residual into a new basis vector.
With an exact one these span the Krylov space of K⁻¹K₁, so about ten of them serve every E.
"""

from collections.abc import Callable, Sequence

import numpy as np

from fem3d.assembly.space import Floats
from fem3d.solvers.factorisation import Inverse

Operator = Callable[[Floats], Floats]


class Subspace:
    """Galerkin projection of a sum of operators on a basis that grows."""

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
        """f·q, from the small matrices alone."""
        return float(self._projected_load[: self.size] @ self._coordinates(factors))

    def solution(self, factors: Floats) -> Floats:
        return np.asarray(self._coordinates(factors) @ self._basis[: self.size])

    def improve(self, factors: Floats, inverse: Inverse, tolerance: float) -> float:
        """The relative error, in the energy norm. Its correction is added unless negligible."""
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
