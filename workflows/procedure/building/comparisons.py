"""The main figures of the models that stand beside a building's results."""

import numpy as np

from beamspring import NoSolutionError
from beamspring.floor import Floor
from beamspring.profile import towards_peak
from workflows.common.errors import InputError
from workflows.common.progress import silent
from workflows.inputs.case import Case
from workflows.inputs.parts import PartOfCase, check_part, pile_cases
from workflows.inputs.plan import positions
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.floor import solve_on_springs
from workflows.procedure.building.in_3d import LoadIn3D, at_point
from workflows.procedure.load_result import BuildingPile, ModelFigures
from workflows.procedure.pile.cell_store import CellStore
from workflows.procedure.pile.response import Response
from workflows.procedure.pile.winkler import WinklerPile


def figures_of_piles(moved: tuple[float, float], piles: list[BuildingPile]) -> ModelFigures:
    shear = max(float(pile.resultant("shear")[0]) for pile in piles)
    return ModelFigures(float(np.hypot(*moved)), max(pile.max_moment for pile in piles), shear)


def figures_in_3d(solved: LoadIn3D, load: LoadCase) -> ModelFigures:
    return ModelFigures(
        float(np.hypot(*at_point(solved.movement, load, solved.building.setup.foundation.centre))),
        solved.building.largest_moment(solved.piles),
        max(float(np.hypot(x.head_shear, y.head_shear)) for x, y in solved.piles),
    )


def figures_of_cell(winkler: WinklerPile, share: LoadCase) -> dict[str, ModelFigures]:
    """Solve one pile under its equal share of a load. Give no figures if that fails."""
    try:
        cell = Response(winkler, share).total()
    except NoSolutionError:
        return {}
    sizes = abs(cell.head_displacement), cell.max_moment, abs(cell.head_shear)
    return {"cell": ModelFigures(*sizes)}


def figures_on_own_springs(case: Case, load: LoadCase) -> dict[str, ModelFigures]:
    """Solve a building on its layers' own springs. Give no figures if they have none."""
    elastic = {"soil": "elastic", "gap": None, "pushover": None}
    case = PartOfCase.of(case, analysis=case.analysis.model_copy(update=elastic))
    try:
        check_part(case)
        types = {k: CellStore().both_ways(own, k, silent) for k, own in pile_cases(case).items()}
        floor = solve_on_springs(case, types, load, None)
    except (NoSolutionError, InputError):
        return {}
    return {"springs": figures_of_floor(case, load, floor)}


def figures_of_floor(case: Case, load: LoadCase, floor: Floor) -> ModelFigures:
    return ModelFigures(
        float(np.hypot(*at_point(floor.movement, load, positions(case.plan).mean(axis=0)))),
        max(towards_peak(x, y).max_moment for x, y in floor.profiles.values()),
        max(float(np.hypot(x.head_shear, y.head_shear)) for x, y in floor.profiles.values()),
    )
