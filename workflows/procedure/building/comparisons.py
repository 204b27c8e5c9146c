"""The other models that stand beside a building's results."""

from contextlib import suppress

import numpy as np

from beamspring import NoSolutionError
from workflows.common.errors import InputError
from workflows.inputs.parts import PartOfCase, check_part, pile_cases
from workflows.inputs.plan import positions
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.floor import solve_on_springs
from workflows.procedure.building.in_3d import LoadIn3D, at_point
from workflows.procedure.building.models import BuildingModels
from workflows.procedure.building.strain_compatible import StrainCompatibleBuilding3D
from workflows.procedure.load_case import solve_load
from workflows.procedure.load_result import ModelFigures
from workflows.procedure.pile.cell_store import CellStore


def comparisons(models: BuildingModels, number: int) -> dict[str, ModelFigures]:
    """One that has no solution is left out."""
    case, load, found = models.case, models.case.load[number], {}
    if models.elastic:
        found["elastic"] = _in_3d(models.elastic.under(load), load)
    if isinstance(bare := models.unimproved, StrainCompatibleBuilding3D):
        with suppress(NoSolutionError):
            solved = bare.under(case, models.types, load, finds_share=False)
            found["unimproved"] = _in_3d(solved, load)
    elif bare:
        found["unimproved"] = _in_3d(bare.under(load), load)
    with suppress(NoSolutionError, InputError):
        if models.softened and not case.improvement:
            found["springs"] = _on_own_springs(models, load)
        else:
            winkler = next(iter(models.types.values()))[load.direction]
            cell = solve_load(winkler, winkler.case.timed_loads[number]).profile
            sizes = abs(cell.head_displacement), cell.max_moment, abs(cell.head_shear)
            found["cell"] = ModelFigures(*sizes)
    return found


def _in_3d(solved: LoadIn3D, load: LoadCase) -> ModelFigures:
    return ModelFigures(
        float(np.hypot(*at_point(solved.movement, load, solved.building.setup.foundation.centre))),
        solved.building.largest_moment(solved.piles),
        max(float(np.hypot(x.head_shear, y.head_shear)) for x, y in solved.piles),
    )


def _on_own_springs(models: BuildingModels, load: LoadCase) -> ModelFigures:
    """An InputError says that the layers have none."""
    elastic = {"soil": "elastic", "gap": None, "pushover": None}
    case = PartOfCase.of(models.case, analysis=models.case.analysis.model_copy(update=elastic))
    check_part(case)
    types = {
        kind: CellStore().both_ways(cell, kind, lambda stage: None)
        for kind, cell in pile_cases(case).items()
    }
    floor = solve_on_springs(case, types, load, None)
    return ModelFigures(
        float(np.hypot(*at_point(floor.movement, load, positions(case.plan).mean(axis=0)))),
        max(float(np.hypot(x.moment, y.moment).max()) for x, y in floor.profiles.values()),
        max(float(np.hypot(x.head_shear, y.head_shear)) for x, y in floor.profiles.values()),
    )
