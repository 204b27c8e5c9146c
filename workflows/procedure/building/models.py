"""Builds a building's models, and keeps the 3D ones for the next case that shares them."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fem3d.solvers.factorisation import single_threaded_blas, solver_threads
from meshes.grading.density import coarser
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.parts import PileCase, pile_cases
from workflows.inputs.plan import Wall, positions, walls_of
from workflows.procedure.building.elastic import ElasticBuilding3D
from workflows.procedure.building.floor import PileTypes
from workflows.procedure.building.in_3d import Building3D
from workflows.procedure.building.setup import BuildingSetup
from workflows.procedure.building.strain_compatible import StrainCompatibleBuilding3D
from workflows.procedure.pile.cell_store import CellStore


@dataclass(frozen=True)
class BuildingModels:
    """What all the loads on a building share.

    Attributes:
        case: The case.
        types: Each type of pile on its springs, by its name and then by direction. The commonest
            is first, and None stands for the case's own pile.
        elastic: The elastic 3D model, with its `mesh`; None if the design has no 3D model.
        unimproved: The 3D model without the improvement, in the case's own ground; None without
            [improvement].
        softened: The 3D model in strain-compatible ground, if the case chose that.
    """

    case: Case
    types: PileTypes
    elastic: ElasticBuilding3D | None = None
    unimproved: ElasticBuilding3D | StrainCompatibleBuilding3D | None = None
    softened: StrainCompatibleBuilding3D | None = None

    @property
    def chosen(self) -> Building3D | None:
        """The 3D model that the design rests on."""
        return self.softened or self.elastic

    def release(self) -> None:
        """Free the factorisations, which are of no use once all the loads are solved."""
        for building in (self.softened, self.unimproved):
            if isinstance(building, StrainCompatibleBuilding3D):
                building.model.solver.forget()

    @cached_property
    def walls(self) -> list[Wall]:
        """The walls or slabs, and the arms of any crosses."""
        return walls_of(self.case)

    @cached_property
    def piles_in_body(self) -> list[bool]:
        """For each pile, whether any improved soil touches it."""
        places, piles = positions(self.case.plan), self.case.plan.all_piles
        radii = np.array([self.types[pile.type]["x"].case.pile.diameter / 2 for pile in piles])
        gaps = [np.full(len(piles), np.inf), *(w.strip.distance(places) for w in self.walls)]
        return list((np.min(gaps, axis=0) < radii).tolist())


class BuildingStore:
    def __init__(self) -> None:
        self._cells = CellStore(keeps_factorisations=False)
        self._kept: dict[BuildingSetup, Any] = {}

    def models(self, case: Case, progress: Progress) -> BuildingModels:
        if not case.is_in_3d:
            return BuildingModels(case, self._types(case))
        setup, plain = BuildingSetup.of(case), BuildingSetup.elastic(case)
        bare = setup.without_improvement() if case.improvement else None
        self._kept = {
            each: kept for each, kept in self._kept.items() if each in (setup, plain, bare)
        }
        if setup not in self._kept:
            setup.require_memory()

        def the_rest() -> tuple[PileTypes, Any, StrainCompatibleBuilding3D | None]:
            kind = StrainCompatibleBuilding3D if setup.column else ElasticBuilding3D
            softened = self._built(StrainCompatibleBuilding3D, setup) if setup.column else None
            return self._types(case), bare and self._built(kind, bare), softened

        # Much of each model's work takes one core, so the small ones run beside the building.
        with single_threaded_blas(), ThreadPoolExecutor(1) as aside:
            others = aside.submit(the_rest)
            if solver_threads() == 1:
                others.result()
            elastic = self._built(ElasticBuilding3D, plain, progress)
            progress("Finding the springs, and solving the unimproved building")
            types, unimproved, softened = others.result()
        return BuildingModels(case, types, elastic, unimproved, softened)

    def _built(
        self, kind: type[Building3D], setup: BuildingSetup, progress: Progress | None = None
    ) -> Any:
        if setup not in self._kept:
            self._kept[setup] = kind(setup, progress or _silent)
        return self._kept[setup]

    def _types(self, case: Case) -> PileTypes:
        cells = pile_cases(case)
        # Only the commonest pile's cell is shown. The others give springs, for which δ_s makes up.
        for kind, cell in list(cells.items())[1:]:
            rougher = cell.analysis.model_copy(update={"mesh": coarser(case.analysis.mesh)})
            cells[kind] = PileCase.of(cell, analysis=rougher)
        return {kind: self._cells.both_ways(cell, kind, _silent) for kind, cell in cells.items()}


def _silent(stage: str) -> None:
    """Only one thread may report progress."""
