"""Sparse direct solvers on deep_grid's matrix. For the rivals: pip install pypardiso cvxopt"""

import time

import numpy as np
from scipy import sparse
from timing import CASES

from fem3d.models.hex20 import Hex20Model
from fem3d.solvers import factorisation
from meshes import mesh_cell
from workflows import load_case
from workflows.procedure.cell.elements import depth_elements
from workflows.procedure.cell.geometry import Materials, beam_of, cell_of


def pardiso(lower):
    import pypardiso

    solver, upper = pypardiso.PyPardisoSolver(mtype=2), sparse.csr_matrix(lower.T)
    solver.factorize(upper)
    return lambda load: solver.solve(upper, load)


def cholmod(lower):
    import cvxopt.cholmod

    entries = lower.tocoo()
    matrix = cvxopt.spmatrix(entries.data, entries.row.astype(int), entries.col.astype(int))
    factor = cvxopt.cholmod.symbolic(matrix)
    cvxopt.cholmod.numeric(matrix, factor)
    return lambda load: cvxopt.cholmod.solve(factor, cvxopt.matrix(load))


SOLVERS = {
    "rslab, single": lambda lower: factorisation.DirectSolver().factorise(lower, single=True),
    "rslab, double": lambda lower: factorisation.DirectSolver().factorise(lower, single=False),
    "PARDISO": pardiso,
    "CHOLMOD": cholmod,
    "SuperLU": factorisation._superlu,
}


def main() -> None:
    case = load_case(CASES / "deep_grid.toml")
    mesh = mesh_cell(cell_of(case))
    fixed, unit = Materials.of(case, mesh).design
    elements = depth_elements(case, may_merge=False)
    equations = Hex20Model(mesh, beam_of(case), "deep", elements, fixed)._equations
    lower = equations.coupling.matrix(equations.assembler.stiffness(fixed.plus(unit, 350_000)))
    load = np.ones(lower.shape[0])
    first = None
    for name, factorise in SOLVERS.items():
        times = []
        try:
            for _ in range(1 if name == "SuperLU" else 3):
                start = time.perf_counter()
                solve = factorise(lower)
                middle = time.perf_counter()
                solve(load)
                times.append((middle - start, time.perf_counter() - middle))
        except ImportError:
            print(f"{name}: not installed")
            continue
        best = np.min(times, axis=0)
        first = best if first is None else first
        ratio = best / first
        print(
            f"{name}: order and factorise {best[0]:.2f} s ({ratio[0]:.1f}x), "
            f"solve {1000 * best[1]:.0f} ms ({ratio[1]:.1f}x)"
        )


if __name__ == "__main__":
    main()
