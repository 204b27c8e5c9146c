"""The supported, coupled equations of one mesh, for any materials."""

from functools import partial

import numpy as np

from fem3d.assembly.coupling import Coupling
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.kronecker import Stiffness
from fem3d.assembly.space import Floats
from fem3d.assembly.thin_layers import MergedLevels
from fem3d.solvers.conjugate_gradients import conjugate_gradients
from fem3d.solvers.factorisation import DirectSolver, Inverse, SolverError

_TOLERANCE = 1e-4  # of the error in the energy norm, before a last correction
_MAX_ITERATIONS = 20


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
        self._single_suffices = True

    def on_unknowns(self, of_mesh: Stiffness) -> Stiffness:
        """As `apply` takes it: on fewer levels, if thin layers are merged."""
        return self._merged.stiffness(of_mesh) if self._merged else of_mesh

    def displacement(self, unknowns: Floats) -> Floats:
        """At every level of the mesh."""
        found = self.coupling.expand(unknowns)
        return self._merged.on_mesh(found) if self._merged else found

    def apply(self, ground: Stiffness, unknowns: Floats, *, with_pile: bool = True) -> Floats:
        """K q without forming K, so a residual also checks the matrix that was factorised."""
        coupling = self.coupling
        total = coupling.reduce(ground.forces(coupling.expand(unknowns)))
        if with_pile:
            total[: coupling.pile_size] += coupling.pile @ unknowns[: coupling.pile_size]
        return total

    def factorise(self, material: Material, probe: Floats | None) -> Inverse:
        """In single precision if that answers the load `probe` about right; otherwise in double."""
        return self._factorised(self.on_unknowns(self.assembler.stiffness(material)), probe)

    def solve(self, ground: Stiffness, loads: Floats) -> Floats:
        """Many loads, as rows, on one material: conjugate gradients from one factorisation."""
        apply = partial(self.apply, ground)
        for probe in (loads[0], None):
            inverse = self._factorised(ground, probe)
            solutions, has_converged = conjugate_gradients(
                apply, inverse, loads, _MAX_ITERATIONS, energy_tolerance=_TOLERANCE
            )
            if has_converged:
                return solutions
        raise SolverError("the iteration on the 3D model does not converge")

    def _factorised(self, ground: Stiffness, probe: Floats | None) -> Inverse:
        matrix = self.coupling.matrix(ground)
        if probe is not None and self._single_suffices:
            try:
                inverse = self.solver.factorise(matrix, single=True)
                response = inverse(probe)
                if 0.8 < (response @ self.apply(ground, response)) / (response @ probe) < 1.25:
                    return _knowing(inverse, probe, response)
                del inverse
            except SolverError:
                pass  # round-off spoils single precision for a very stiff pile in soft ground
            self._single_suffices = False
        return self.solver.factorise(matrix, single=False)


def _knowing(inverse: Inverse, load: Floats, response: Floats) -> Inverse:
    """Every iteration starts by solving for its load, which the probe has done already."""
    return lambda forces: response.copy() if np.array_equal(forces, load) else inverse(forces)
