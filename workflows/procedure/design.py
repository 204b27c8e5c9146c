"""The procedure from end to end."""

from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from workflows.common.notices import distinct
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.parts import PileCase
from workflows.procedure.checks.register import check_design, worst_of
from workflows.procedure.checks.subjects import WholeDesign
from workflows.procedure.flow.fill_states import lateral_flow
from workflows.procedure.flow.stability import stability_of
from workflows.procedure.footing import solve_foundation
from workflows.procedure.other_grades import in_every_grade
from workflows.procedure.other_grounds import in_every_ground
from workflows.procedure.other_states import try_other_states
from workflows.procedure.pile.cell_store import CellStore
from workflows.procedure.result import Design
from workflows.procedure.warnings.flow import flow_warnings, footing_warnings
from workflows.procedure.warnings.pile import (
    load_warnings,
    mesh_warnings,
    pile_warnings,
    response_warnings,
)

if TYPE_CHECKING:
    from workflows.procedure.building.models import BuildingStore


class Designer:
    """Keeps the last case's 3D work, for the next case to reuse what it shares."""

    def __init__(self) -> None:
        self._cells = CellStore()

    @cached_property
    def _buildings(self) -> "BuildingStore":
        from workflows.procedure.building.models import BuildingStore

        return BuildingStore()

    def design(self, case: Case, progress: Progress = lambda stage: None) -> Design:
        in_grades = partial(in_every_grade, design=partial(self._plain, progress=progress))
        return in_every_ground(case, in_grades)

    def as_stated(self, case: Case) -> Design:
        """In the default grades alone, so its verdict may be too good."""
        return in_every_ground(case, partial(self._plain, progress=lambda stage: None))

    def _plain(self, case: Case, progress: Progress) -> Design:
        result = (self._of_building if case.building else self._of_cell)(case, progress)
        of_limits = (notice for _, _, check in result.all_checks for notice in check.notices)
        return replace(result, notices=distinct([*result.notices, *of_limits]))

    def _of_building(self, case: Case, progress: Progress) -> Design:
        # Imported here, so that a cell starts sooner.
        from workflows.procedure.building.loads import solve_building_load
        from workflows.procedure.warnings.building import building_warnings

        models, loads = self._buildings.models(case, progress), {}
        for number, load in enumerate(case.load):
            progress(f"Designing the piles for load {number + 1} of {len(case.load)}")
            loads[load.name] = solve_building_load(models, number)
        models.release()
        cells = [by["x"].case for by in models.types.values()]
        checks = worst_of(check_design(WholeDesign(cell, None, {})) for cell in cells)
        notices = [
            *(n for by in models.types.values() for n in pile_warnings(by, is_alone=False)),
            *mesh_warnings(case),
            *building_warnings(models, loads),
            *(n for name, load in loads.items() for n in response_warnings(name, load)),
        ]
        directions = next(iter(models.types.values()))
        return Design(case, loads, directions, tuple(notices), None, checks, models)

    def _of_cell(self, case: Case, progress: Progress) -> Design:
        pile = PileCase.of(case)
        if any(load.direction == "y" for load in case.load):
            directions = self._cells.both_ways(pile, "x", progress)
        else:
            directions = {"x": self._cells.on_springs(pile, "x", progress)}
        flow = lateral_flow(directions["x"], progress) if case.embankment else None
        if flow:
            loads = flow.final.loads
        else:
            loads = {
                each.name: solve_foundation(directions[each.direction], each)
                for each in case.timed_loads
            }
        stability = stability_of(case, flow) if flow else None
        trials = try_other_states(directions, loads, flow)
        checks = check_design(WholeDesign(case, stability, trials))
        notices = [
            *pile_warnings(directions),
            *mesh_warnings(case),
            *load_warnings(case, directions, loads),
            *(flow_warnings(case, flow) if flow else ()),
            *(footing_warnings(case) if case.footing else ()),
        ]
        return Design(case, loads, directions, tuple(notices), flow, checks)
