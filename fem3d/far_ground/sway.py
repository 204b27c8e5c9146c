"""The ratio of a coupled building's axial forces to those at which it would sway."""

import numpy as np
from scipy.linalg import eigh

from fem3d.assembly.space import Floats
from fem3d.far_ground.equations import FarTangent
from fem3d.strain_compatible.newton import StepSolver

# The ratio's error is of the second order in that of the shapes.
_ERROR_OF_A_SHAPE = 0.1


def sway_shapes(secant: FarTangent, solver: StepSolver, start: Floats) -> Floats:
    """Solve for a unit force on each of the floor's three unknowns, from the shapes `start`."""
    shapes = start.copy()
    for shape, force in zip(shapes, np.eye(*shapes.shape), strict=True):
        unbalanced = force - secant.apply(shape) if shape.any() else force
        if (error := float(np.linalg.norm(unbalanced))) > _ERROR_OF_A_SHAPE:
            shape += solver.solve(secant, unbalanced, _ERROR_OF_A_SHAPE / error)
    return shapes


def sway_ratio(secant: FarTangent, with_axial: Floats, shapes: Floats) -> float:
    """Estimate the ratio by Rayleigh-Ritz, as the share of the secant stiffness that is lost.

    `secant` has no axial force in it, and `with_axial` are its piles' matrices with theirs.
    """
    on_piles = (secant.ground.to_piles @ shapes.T).reshape(len(with_axial), -1, len(shapes))
    lost = np.einsum("pia,pij,pjb->ab", on_piles, secant.piles - with_axial, on_piles)
    stiffness = shapes @ np.transpose([secant.apply(shape) for shape in shapes])
    return max(float(eigh(lost, stiffness)[0][-1]), 0.0)
