"""A coupled building's far ground, meshed once for all the loads in one state of the ground."""

from copy import copy
from functools import cached_property

import numpy as np

from beamspring.tables import Floats
from fem3d.assembly.quadratics import interpolate_quadratic
from fem3d.models.wall_tension import WallSections
from fem3d.solvers.factorisation import DirectSolver
from fem3d.strain_compatible.newton import StepSolver
from workflows.common.progress import Progress
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.free_field import in_solid
from workflows.procedure.coupled.setup import FarSetup

# A stale factorisation slows each later step too, and the far ground's is cheap to make again.
_PATIENCE = 12  # iterations


class FarGround3D:
    def __init__(self, setup: FarSetup, progress: Progress) -> None:
        progress("Meshing the far ground")
        self.setup, self.mesh = setup, setup.mesh()
        self.equations = setup.equations(self.mesh)
        self._direct = DirectSolver(at_once=2, is_often_used=True)
        self._direct.order(self.equations.pattern)
        self.statistics: dict[str, int | str] = {
            "elements": len(self.mesh.cells[0]),
            "unknowns": self.equations.size,
            "solver": self._direct.name,
        }

    @cached_property
    def cuts(self) -> WallSections:
        space = self.equations.space
        moduli = self.equations.points.body_moduli[space.element_layer_of_cell]
        return WallSections(space, moduli, self.setup.foundation.strips)

    def new_solver(self, *, finds_sway: bool = True) -> StepSolver:
        """Make a solver with factorisations of its own, which shares the one ordering."""
        return StepSolver(copy(self._direct), _PATIENCE, keeps_first=finds_sway)

    def retire(self) -> None:
        """Free what only solving needs."""
        del self._direct
        self.equations.retire()

    def functions_of_depth(self, depth: Floats) -> Floats:
        """Evaluate the shape function of each level of the walls, as (depth, level)."""
        levels = self.equations.levels
        return np.transpose([interpolate_quadratic(levels, e, depth) for e in np.eye(len(levels))])

    def free_field(self, load: LoadCase) -> Floats:
        """Spread a load's ground displacement over the mesh's nodes."""
        space = self.equations.space
        if not load.ground:
            return np.zeros(space.shape)
        by_level = in_solid(self.setup.foundation, load.ground, space.levels)
        return np.outer(by_level, [*load.unit_vector, 0])[:, None].repeat(space.plan.N, axis=1)
