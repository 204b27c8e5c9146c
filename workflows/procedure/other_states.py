"""States of the pile that the results do not show, but that it must come through too."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from beamspring import NoSolutionError
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.parts import PileCase, every_load
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.checks.subjects import Trial
from workflows.procedure.flow.fill_states import LateralFlow, flow_at_piles
from workflows.procedure.footing import solve_foundation
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.superposition import sum_passes_a_limit
from workflows.procedure.pile.winkler import WinklerPile


def try_other_states(
    directions: dict[str, WinklerPile], loads: dict[str, LoadResult], flow: LateralFlow | None
) -> dict[str, list[Trial]]:
    """By the name of the check that judges them."""
    winkler, case = directions["x"], directions["x"].case
    computed = flow_at_piles(case, flow.final.movement) if flow else None
    trials: dict[str, list[Trial]] = {"together": []}
    for load in case.timed_loads:
        if sum_passes_a_limit(directions[load.direction], load, loads[load.name].profile):
            together = _changed(
                directions[load.direction],
                {"analysis": case.analysis.model_copy(update={"combine": "together"})},
            )
            trials["together"] += _tried(together, [load], computed)
    if not case.is_flowing:
        return trials

    # So that flow never helps: not by opposing a load, and not by capping the springs.
    no_flow: dict[str, Any] = {"embankment": None}
    if case.footing:
        rows = tuple(row.model_copy(update={"measured": None}) for row in case.footing.row)
        no_flow["footing"] = case.footing.model_copy(update={"row": rows})
    trials["before_flow"] = _tried(_changed(winkler, no_flow), case.timed_loads, None)
    # A law's own cap resists the head loads, but flowing ground may press harder than that.
    if _workings(winkler, prefer_flow_cap=True) != _workings(winkler, prefer_flow_cap=False):
        pressed = _changed(winkler, {}, prefer_flow_cap=True)
        trials["flow_pressure"] = _tried(pressed, case.timed_loads, computed)
    in_ordinary_ground = (load for load in every_load(case) if not load.changes_the_ground)
    if all(load.term not in (None, "long") for load in in_ordinary_ground):
        # An earthquake's axial forces swing about the permanent one.
        forces = [load.axial_force for load in every_load(case)]
        alone = LoadCase(name="flow", axial=(min(forces) + max(forces)) / 2, term="long")
        label = Notice("at an axial force of {axial:g} kN", axial=alone.axial)
        (trial,) = _tried(_changed(winkler, {}, prefer_flow_cap=True), [alone], computed)
        trials["flow_alone"] = [replace(trial, label=label)]
    if flow and not any(case.measured_flow):
        trials["stages"] = [
            Trial(
                Notice("load {name}, fill at {height:g} m", name=name, height=stage.height),
                stage.loads[name].checks if name in stage.loads else None,
            )
            for stage in flow.stages
            for name in loads
        ]
    return trials


def _tried(
    winkler: WinklerPile, loads: Iterable[LoadCase], computed: list[Floats] | None
) -> list[Trial]:
    trials = []
    for load in loads:
        try:
            checks = solve_foundation(winkler, load, computed).checks
        except NoSolutionError:
            checks = None
        trials.append(Trial(Notice("load {name}", name=load.name), checks))
    return trials


def _changed(
    winkler: WinklerPile, changes: dict[str, Any], *, prefer_flow_cap: bool = False
) -> WinklerPile:
    """The same pile and 3D models, in a case with other keys."""
    case = PileCase.of(winkler.case, **changes)
    case = PileCase.of(case, analysis=case.analysis.model_copy(update={"pushover": None}))
    derived = winkler.springs.steps() if winkler.springs else None
    return replace(
        winkler, case=case, layers=spring_layers(case, derived, prefer_flow_cap=prefer_flow_cap)
    )


def _workings(winkler: WinklerPile, *, prefer_flow_cap: bool) -> list[tuple[float, str]]:
    workings: list[tuple[float, str]] = []
    derived = 1.0 if winkler.springs else None
    spring_layers(winkler.case, derived, workings, prefer_flow_cap=prefer_flow_cap)
    return workings
