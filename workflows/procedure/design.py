"""The procedure from end to end."""

from dataclasses import replace

from workflows.common.notices import distinct
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.procedure.checks.register import check_design
from workflows.procedure.checks.subjects import WholeDesign
from workflows.procedure.flow.fill_states import lateral_flow
from workflows.procedure.flow.stability import stability_of
from workflows.procedure.flow.warnings import flow_warnings, footing_warnings
from workflows.procedure.footing import solve_foundation
from workflows.procedure.other_grades import in_every_grade
from workflows.procedure.other_states import try_other_states
from workflows.procedure.pile.cell_store import CellStore
from workflows.procedure.result import Design
from workflows.procedure.soil_warnings import soil_warnings
from workflows.procedure.warnings import collect_warnings


class Designer:
    """Keeps the last case's 3D work, for the next case to reuse what it shares."""

    def __init__(self) -> None:
        self._cells = CellStore()

    def design(self, case: Case, progress: Progress = lambda stage: None) -> Design:
        return in_every_grade(case, lambda graded: self._design(graded, progress))

    def _design(self, case: Case, progress: Progress) -> Design:
        directions = {"x": self._cells.on_springs(case, "x", progress)}
        if any(load.direction == "y" for load in case.load):
            turned = case.turned()
            is_same = turned == case
            directions["y"] = (
                directions["x"] if is_same else self._cells.on_springs(turned, "y", progress)
            )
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
        result = Design(
            case, loads, directions, (), flow, check_design(WholeDesign(case, stability, trials))
        )
        notices = [
            *soil_warnings(case),
            *collect_warnings(case, directions, loads),
            *(flow_warnings(case, flow) if flow else ()),
            *(footing_warnings(case) if case.footing else ()),
            *(notice for _, _, check in result.all_checks for notice in check.notices),
        ]
        return replace(result, notices=distinct(notices))
