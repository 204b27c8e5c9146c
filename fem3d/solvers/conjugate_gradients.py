"""The preconditioned conjugate-gradient iteration."""

from collections.abc import Callable

import numpy as np

from fem3d.assembly.space import Floats

#: A matrix, as the function that multiplies a vector by it.
Operator = Callable[[Floats], Floats]


def conjugate_gradients(
    stiffness: Operator,
    preconditioner: Operator,
    loads: Floats,
    steps: int,
    *,
    start: Floats | None = None,
    force_tolerance: float = 0.0,
    energy_tolerance: float = 0.0,
) -> tuple[Floats, bool]:
    """Iterate on K q = f for at most `steps`, and return q and whether it has converged.

    `loads` is one vector, or several as rows, which are preconditioned together as columns. A load
    has converged once the norm of its residual is within `force_tolerance` (kN), or its relative
    error in the energy norm within `energy_tolerance`. If K is not positive definite, q is zero.
    """
    unknowns = np.zeros(loads.shape) if start is None else start.copy()
    rows, residuals = np.atleast_2d(unknowns, loads.copy())
    if unknowns.any():
        residuals -= [stiffness(row) for row in rows]
    directions, unsolved = 0 * residuals, list(range(len(rows)))
    energies, first = np.full(len(rows), np.inf), np.zeros(len(rows))
    for step in range(steps + 1):
        unsolved = [n for n in unsolved if not np.linalg.norm(residuals[n]) <= force_tolerance]
        if not unsolved or step == steps:
            break
        forces = residuals[0] if loads.ndim == 1 else np.ascontiguousarray(residuals[unsolved].T)
        corrections = np.atleast_2d(preconditioner(forces).T)
        for n, correction in zip(list(unsolved), corrections, strict=True):
            energy = residuals[n] @ correction
            first[n] = first[n] or energy
            if abs(energy) < energy_tolerance**2 * first[n]:
                rows[n] += correction
                unsolved.remove(n)
                continue
            directions[n] = correction + energy / energies[n] * directions[n]
            image, energies[n] = stiffness(directions[n]), energy
            if not (curvature := directions[n] @ image) > 0:
                return np.zeros(loads.shape), False
            rows[n] += energy / curvature * directions[n]
            residuals[n] -= energy / curvature * image
    return unknowns, not unsolved
