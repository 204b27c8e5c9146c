"""The whole deep_grid run beside the plain procedure, and the share of each stage.

The plain procedure has the same mesh, assembly, solver and output. It factorises afresh at every
step of Brent's method on log E, bracketed by the soil's and the improvement's moduli.
"""

import json
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from timing import CASES, median_run, reference_errors

WAYS = {
    "tuned": "headlock design",
    "plain": "plain procedure",
    "plain-single": "plain, with our single-precision factors",
}


def use_plain_procedure(single: bool) -> None:
    import numpy as np
    from scipy.optimize import brentq

    from fem3d import CellModel, LoadedCell
    from fem3d.solvers.equations import Equations
    from workflows.procedure.cell import models

    factorise, load = Equations.factorise, CellModel.load

    def afresh(equations, material, probe):
        equations.solver._analysis = None
        return factorise(equations, material, probe if single else None)

    def match(loaded, head_displacement, guess):
        solutions = {}

        def excess(log_modulus):
            material = loaded._family.material(np.exp(log_modulus))
            solutions[log_modulus] = loaded._model.solve(material, shear=100)
            return np.log(solutions[log_modulus].head_displacement / head_displacement)

        root = brentq(excess, np.log(500), np.log(350_000), xtol=1e-4)
        return float(np.exp(root)), solutions[root]

    Equations.factorise = afresh
    CellModel.load = lambda *given, near=None, **loads: load(*given, **loads)
    LoadedCell.match = match
    LoadedCell.prepare = lambda loaded, modulus: None
    models.solver_threads = lambda: 1  # one model after the other


def run_once(way: str) -> None:
    marks = [("Importing", time.perf_counter())]
    from workflows.common.processes import quick_imports

    with quick_imports():
        from workflows import design, load_case

    if way != "tuned":
        use_plain_procedure(single=way == "plain-single")

    def mark(stage: str) -> None:
        marks.append((stage, time.perf_counter()))

    mark("Reading the case")
    result = design(load_case(CASES / "deep_grid.toml"), progress=mark)
    mark("Writing the results")
    with tempfile.TemporaryDirectory() as folder:
        result.write(folder)
    mark("")
    stages = {stage: end - start for (stage, start), (_, end) in pairwise(marks)}
    print(json.dumps(result.summary() | {"stages": stages}))


def main() -> None:
    runs = {way: median_run([sys.executable, Path(__file__), way], runs=5) for way in WAYS}
    tuned = json.loads(runs["tuned"][2])["stages"]
    for way, (seconds, memory, output) in runs.items():
        found = json.loads(output)
        after_import = sum(list(found["stages"].values())[1:])
        print(
            f"{WAYS[way]}: {seconds:.2f} s as a process ({seconds / runs['tuned'][0]:.1f}x), "
            f"{after_import:.2f} s after importing "
            f"({after_import / sum(list(tuned.values())[1:]):.1f}x), {memory:.2f} GB, "
            f"{found['mesh']['factorisations']} factorisations of {found['mesh']['unknowns']} "
            f"unknowns; errors: {reference_errors(found)}"
        )
    for stage, seconds in tuned.items():
        print(f"{seconds / sum(tuned.values()):5.0%}  {stage}")


if __name__ == "__main__":
    run_once(sys.argv[1]) if len(sys.argv) > 1 else main()
