"""The procedure from end to end."""

from dataclasses import replace

from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.cell.geometry import tip_in_3d
from workflows.procedure.cell.models import CellSolver, Models
from workflows.procedure.cell.round_trip import RoundTrip, close_round_trip
from workflows.procedure.cell.springs import Springs, derive_springs
from workflows.procedure.checks.register import check_design
from workflows.procedure.checks.subjects import WholeDesign
from workflows.procedure.flow.fill_states import lateral_flow
from workflows.procedure.flow.stability import stability_of
from workflows.procedure.flow.warnings import flow_warnings, footing_warnings
from workflows.procedure.footing import solve_foundation
from workflows.procedure.other_states import try_other_states
from workflows.procedure.pile.sprung_pile import SprungPile
from workflows.procedure.result import Design
from workflows.procedure.soil_warnings import soil_warnings
from workflows.procedure.warnings import collect_warnings


class Designer:
    """Keeps the last case's 3D work, for the next case to reuse what it shares."""

    def __init__(self) -> None:
        self._kept: dict[str, _Kept] = {}

    def design(self, case: Case, progress: Progress = lambda stage: None) -> Design:
        directions = {"x": self._on_springs(case, "x", progress)}
        if any(load.direction == "y" for load in case.load):
            turned = case.turned()
            is_same = turned == case
            directions["y"] = (
                directions["x"] if is_same else self._on_springs(turned, "y", progress)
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
        return replace(result, notices=tuple({each.text(): each for each in notices}.values()))

    def _on_springs(self, case: Case, direction: str, progress: Progress) -> SprungPile:
        pile = case.pile.build(elastic=case.analysis.bending == "elastic")
        if case.improvement is None:
            return SprungPile(case, pile, spring_layers(case, None))
        pile, needs = replace(pile, tip=tip_in_3d(case)), CellSolver.needs(case)
        # Taken out while in use, so that a failure leaves nothing half done behind.
        kept = self._kept.pop(direction, None)
        if kept is None or kept.needs != needs:
            del kept
            kept = _Kept(needs, CellSolver(case, progress))
        if kept.derived is None or kept.modulus != case.improvement.E:
            models = kept.solver.solve(case.improvement.E, progress)
            progress("Designing the pile on its springs")
            springs = close_round_trip(pile, derive_springs(case, models), models.layered)
            kept.modulus, kept.derived = case.improvement.E, (models, *springs)
        self._kept[direction] = kept
        return SprungPile(case, pile, spring_layers(case, kept.derived[1].steps()), *kept.derived)


class _Kept:
    def __init__(self, needs: str, solver: CellSolver) -> None:
        self.needs, self.solver, self.modulus = needs, solver, 0.0
        self.derived: tuple[Models, Springs, RoundTrip] | None = None
