"""One pile on the layers' own springs, in still or flowing ground."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

import beamspring
from beamspring import NoSolutionError, Profile
from beamspring.buckling import buckling_ratio_of_pile
from beamspring.tables import Floats, sum_of_tables
from workflows.common.notices import Notice
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.parts import PileCase
from workflows.inputs.pile_types import turned_tables
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.demands import NO_MARGIN, Demands, PileDemands, SwayDemands
from workflows.procedure.flow.fill_states import FillState, LateralFlow, lateral_flow
from workflows.procedure.flow.ground import along_pile
from workflows.procedure.load_result import LoadResult
from workflows.procedure.models.cache import ModelCache
from workflows.procedure.models.model import STATED_SPRINGS, Model, pile_response
from workflows.procedure.pile.response import Response
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.situations.situation import Conditions, Situation
from workflows.procedure.warnings.flow import flow_warnings
from workflows.procedure.warnings.loads import load_warnings
from workflows.procedure.warnings.pile import pile_warnings


class PileOnSprings(Model):
    """One pile on its springs. The cell and the footing build on this."""

    def __init__(self, conditions: Conditions, cache: ModelCache, progress: Progress) -> None:
        super().__init__(conditions, cache, progress)
        pile = PileCase.of(self.case)
        if any(load.direction == "y" for load in pile.load):
            self.directions = cache.cells.both_ways(pile, "x", progress)
        else:
            self.directions = {"x": cache.cells.on_springs(pile, "x", progress)}
        self.flow = lateral_flow(pile, progress) if pile.embankment else None

    def solve(self, situation: Situation) -> Demands:
        winkler, (load,) = self._pile_and_loads(situation)
        response = Response(winkler, load)
        pile = self._demands_on_pile(response, response.total())
        shown = pile_response(pile)
        if situation.is_shown:
            shown = _with_head_response(shown, response)
        return Demands(shown, NO_MARGIN, [pile], overall=[sway_of(winkler.pile, pile)])

    def warnings(self, loads: dict[str, LoadResult]) -> Iterator[Notice]:
        yield from pile_warnings(self.directions["x"].case)
        yield from self._warnings_of_springs()
        for load in (each for each in self.case.load if each.name in loads):
            yield from load_warnings(self.directions[load.axis], load, loads[load.name])
        yield from flow_warnings(self.case, self.flow, loads) if self.flow else ()

    @staticmethod
    def assumptions(case: Case) -> Iterator[Notice]:
        yield STATED_SPRINGS

    def _demands_on_pile(self, response: Response, total: Profile) -> PileDemands:
        return PileDemands.on_springs(response.winkler, response.load, total)

    def _warnings_of_springs(self) -> Iterator[Notice]:
        yield from ()

    def _pile_and_loads(self, situation: Situation) -> tuple[WinklerPile, list[LoadCase]]:
        """Give the springs in a situation's state, and its load with the flow at each row added."""
        winkler = _in_state(self.directions[situation.load.axis], situation)
        case = winkler.case
        flows = [np.array(measured) if measured else None for measured in case.measured_flow]
        if self.flow and situation.state != "before_flow":
            movement = _fill_in(self.flow, situation).movement
            for row, x in enumerate(case.pile_positions):
                if movement and flows[row] is None:  # a measured flow takes the place of ours
                    flows[row] = along_pile(movement, x, case.pile.length)
        return winkler, [_with_flow(situation.load, flow) for flow in flows]


def sway_of(beam: beamspring.Pile, pile: PileDemands) -> SwayDemands:
    """Find how near one pile is to buckling on its springs. `beam` has its real head."""
    layers, axial = pile.winkler.layers, pile.load.axial_force
    beams, turned = [beam], turned_tables(pile.case)["pile"]
    if turned != pile.case.pile:  # an H-pile, which may buckle across its load
        beams.append(replace(turned.build(), head=beam.head))
    return SwayDemands(max(buckling_ratio_of_pile(b, layers, axial, pile.profile) for b in beams))


def _in_state(winkler: WinklerPile, situation: Situation) -> WinklerPile:
    """Change the springs, or the way that they are solved, for a state. The 3D models stay."""
    case, state = winkler.case, situation.state
    if situation.is_together:
        case = PileCase.of(case, analysis=case.analysis.model_copy(update={"combine": "together"}))
    if state == "before_flow":
        footing = case.footing
        if footing:
            rows = tuple(row.model_copy(update={"measured": None}) for row in footing.row)
            footing = footing.model_copy(update={"row": rows})
        case = PileCase.of(case, embankment=None, footing=footing)
    is_pressed = state in ("flow_pressure", "flow_alone")
    if case is winkler.case and not is_pressed:
        return winkler
    derived = winkler.springs.steps() if winkler.springs else None
    layers = spring_layers(case, derived, prefer_flow_cap=is_pressed)
    return replace(winkler, case=case, layers=layers)


def _fill_in(flow: LateralFlow, situation: Situation) -> FillState:
    if situation.state == "stages":
        return next(stage for stage in flow.stages if stage.height == situation.fill_height)
    if situation.state == "without_zones" and flow.without_zones:
        return flow.without_zones
    return flow.final


def _with_flow(load: LoadCase, flow: Floats | None) -> LoadCase:
    if flow is None:
        return load
    ground = sum_of_tables(np.array(load.ground), flow) if load.ground else flow
    return load.model_copy(update={"ground": tuple(map(tuple, ground.tolist()))})


def _with_head_response(shown: LoadResult, response: Response) -> LoadResult:
    """Add the head loads' own part, the head's stiffness and any pushover curve to a result."""
    winkler, load, shear = response.winkler, response.load, response.head_shear(shown.profile)
    head_part: Profile | None = shown.profile
    if response.has_own_ground or response.has_equivalent_ground:
        head_part = None
        with suppress(NoSolutionError):
            head_part = response.part(shear, with_own_ground=False)
    stiffness = None
    with suppress(ValueError, NoSolutionError):
        at_head = beamspring.Load(shear=shear, moment=load.moment, axial=load.axial_force)
        stiffness = beamspring.head_stiffness(winkler.pile, winkler.layers, at_head)
    reach = winkler.case.analysis.pushover
    curve = response.pushover(reach) if reach else None
    return replace(shown, head_load_part=head_part, head_stiffness=stiffness, pushover=curve)
