"""Builds a building's models, and keeps the 3D ones for the next case that shares them."""

from concurrent.futures import ThreadPoolExecutor

from fem3d.factorisation import single_threaded_blas, solver_threads
from meshes.density import coarser
from workflows.common.progress import Progress
from workflows.inputs.case import Case, cell_cases
from workflows.procedure.building.elastic import ElasticBuilding
from workflows.procedure.building.frame import PileTypes
from workflows.procedure.building.geometry import BuildingSetup
from workflows.procedure.building.loads import BuildingModels
from workflows.procedure.pile.cell_store import CellStore


class BuildingStore:
    def __init__(self) -> None:
        self._cells = CellStore(keeps_factorisations=False)
        self._kept: dict[BuildingSetup, ElasticBuilding] = {}

    def models(self, case: Case, progress: Progress) -> BuildingModels:
        if case.improvement is None:
            return BuildingModels(case, self._types(case))
        setup = BuildingSetup.of(case)
        bare = setup.without_improvement()
        self._kept = {each: self._kept[each] for each in (setup, bare) if each in self._kept}
        if setup not in self._kept:
            setup.require_memory()
        # Much of each model's work takes one core, so the small ones run beside the building.
        with single_threaded_blas(), ThreadPoolExecutor(1) as aside:
            others = aside.submit(lambda: (self._types(case), self._solved(bare, _silent)))
            if solver_threads() == 1:
                others.result()
            elastic = self._solved(setup, progress)
            progress("Finding the springs, and solving the unimproved building")
            types, unimproved = others.result()
        return BuildingModels(case, types, elastic, unimproved)

    def _solved(self, setup: BuildingSetup, progress: Progress) -> ElasticBuilding:
        if setup not in self._kept:
            self._kept[setup] = ElasticBuilding(setup, progress)
        return self._kept[setup]

    def _types(self, case: Case) -> PileTypes:
        cells = cell_cases(case)
        # Only the commonest pile's cell is shown. The others give springs, for which δ_s makes up.
        rougher = {"analysis.mesh": coarser(case.analysis.mesh)}
        cells |= {kind: cells[kind].replace(rougher) for kind in list(cells)[1:]}
        return {kind: self._cells.both_ways(cell, kind, _silent) for kind, cell in cells.items()}


def _silent(stage: str) -> None:
    """Only one thread may report progress."""
