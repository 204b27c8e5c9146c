"""The supported, coupled equations of one mesh, for any materials."""

from functools import partial

import numpy as np

from fem3d.assembly.coupling import Coupling
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.kronecker import Stiffness
from fem3d.assembly.space import Floats
from fem3d.assembly.thin_layers import MergedLevels
from fem3d.solvers.conjugate_gradients import conjugate_gradients
from fem3d.solvers.factorisation import DirectSolver, Inverse

_TOLERANCE = 1e-4  # of the error in the energy norm, before a last correction
_MAX_STEPS = 20


class Equations:
    def __init__(
        self,
        assembler: Assembler,
        coupling: Coupling,
        merged: MergedLevels | None = None,
        at_once: int = 1,
    ) -> None:
        self.assembler, self.coupling, self._merged = assembler, coupling, merged
        self.solver = DirectSolver(at_once)

    def on_unknowns(self, of_mesh: Stiffness) -> Stiffness:
        """Prepare a stiffness for `apply`, by merging its thin layers if the model does."""
        return self._merged.stiffness(of_mesh) if self._merged else of_mesh

    def displacement(self, unknowns: Floats) -> Floats:
        """Turn unknowns into the displacement at every level of the mesh."""
        found = self.coupling.expand(unknowns)
        return self._merged.on_mesh(found) if self._merged else found

    def apply(self, ground: Stiffness, unknowns: Floats, *, with_pile: bool = True) -> Floats:
        """Compute K q without forming K, so a residual also checks the factorised matrix."""
        coupling = self.coupling
        total = coupling.reduce(ground.forces(coupling.expand(unknowns)))
        if with_pile:
            total[: coupling.pile_size] += coupling.pile @ unknowns[: coupling.pile_size]
        return total

    def factorise(self, material: Material, probe: Floats | None) -> Inverse:
        """Factorise in single precision if that answers the load `probe` well, or in double."""
        ground = self.on_unknowns(self.assembler.stiffness(material))
        matrix = self.coupling.matrix(ground)
        if probe is None:
            return self.solver.factorise(matrix, single=False)
        return self.solver.in_least_precision(matrix, partial(self._probed, ground, probe))

    def solve(self, ground: Stiffness, loads: Floats) -> Floats:
        """Solve for several loads, as rows, by conjugate gradients from one factorisation."""

        def iterate(inverse: Inverse, is_single: bool) -> Floats | None:
            if not self._probed(ground, loads[0], inverse, is_single):
                return None
            solutions, has_converged = conjugate_gradients(
                partial(self.apply, ground), inverse, loads, _MAX_STEPS, energy_tolerance=_TOLERANCE
            )
            return solutions if has_converged else None

        return self.solver.in_least_precision(self.coupling.matrix(ground), iterate)

    def _probed(
        self, ground: Stiffness, probe: Floats, inverse: Inverse, is_single: bool
    ) -> Inverse | None:
        """Return the inverse, or None if it is single and answers the load `probe` badly."""
        if not is_single:
            return inverse
        moved = inverse(probe)
        if not 0.8 < (moved @ self.apply(ground, moved)) / (moved @ probe) < 1.25:
            return None
        # An iteration starts by solving for its load, which the probe has done already.
        return lambda forces: moved.copy() if np.array_equal(forces, probe) else inverse(forces)
