"""One pile in improved ground, on the springs that its 3D cell gives."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamspring import Layer, Linear, Profile
from beamspring.constants import aij_modulus
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.procedure.cell.body_shear import shear_in_body
from workflows.procedure.cell.geometry import has_moving_ground
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.demands import Demands, PileDemands
from workflows.procedure.models.single_pile import PileOnSprings, sway_of
from workflows.procedure.pile.response import Response
from workflows.procedure.pile.superposition import sum_passes_a_limit
from workflows.procedure.situations.situation import Situation
from workflows.procedure.warnings.cell import lone_cell_warnings


class PileInCell(PileOnSprings):
    """The procedure of Kaneko et al., with the 3D design model's forces beside its own."""

    def solve(self, situation: Situation) -> Demands:
        demands = super().solve(situation)
        (pile,) = demands.piles
        if sum_passes_a_limit(pile.winkler, pile.load, pile.profile):
            state = "together" if situation.state == "design" else situation.state
            further = [replace(situation, state=state, is_together=True)]
            demands = replace(demands, further_situations=further)
        # The cell holds its improved soil in place, but a whole foundation sways with that soil.
        untreated = replace(pile, winkler=replace(pile.winkler, layers=_untreated(pile.case)))
        return replace(demands, overall=[*demands.overall, sway_of(pile.winkler.pile, untreated)])

    @staticmethod
    def assumptions(case: Case) -> Iterator[Notice]:
        if case.improved.type == "shallow":
            yield Notice(
                "The model is one elastic cell that bears on a rigid wall half a span ahead, not "
                "the whole foundation, which can move and bend several times as much."
            )
        else:
            yield Notice(
                "The model is one elastic cell of an endless row, not the whole foundation, whose "
                "outer piles can bend about twice as much."
            )
        if has_moving_ground(case):
            yield Notice("The ground's displacement loads the improved soil only through the pile.")

    def _demands_on_pile(self, response: Response, total: Profile) -> PileDemands:
        winkler, shear, added = response.winkler, response.head_shear(total), total - total
        if response.has_own_ground:
            # The 3D model knows nothing of the load's own ground displacement, so add its effect.
            uncracked = replace(winkler, pile=replace(winkler.pile, elastic=True))
            part = Response(uncracked, response.load).part
            added = part(shear, with_own_ground=True) - part(shear, with_own_ground=False)
        return with_design_model(super()._demands_on_pile(response, total), shear, added)

    def _warnings_of_springs(self) -> Iterator[Notice]:
        return lone_cell_warnings(self.directions)


def _untreated(case: Case) -> list[Layer]:
    """Give each layer the AIJ's linear spring for its own modulus, with any liquefaction."""
    return [
        Layer(bottom, Linear(aij_modulus(soil.liquefied_modulus, case.pile.diameter)))
        for bottom, soil in case.model_layers
    ]


def with_design_model(pile: PileDemands, shear: float, added: Profile) -> PileDemands:
    """Take the envelope of the springs and the design model, scaled to the load (step 8).

    `added` is the effect of the load's own ground displacement, which the 3D models lack.
    """
    models, load, profile = pile.winkler.models, pile.load, pile.profile
    assert models is not None
    scaled, moved = [(models.design, shear / REFERENCE_SHEAR)], []
    # The procedure has matched the design model's displacement under a shear, but not a moment.
    if models.design_under_moment is not None and load.moment:
        scaled.append((models.design_under_moment, load.moment))
        moved = [sum((f * m.head_displacement for m, f in scaled), added.head_displacement)]
    direct_moment = added.at("moment", profile.depth)
    direct_shear = added.at("shear", profile.depth)
    base, reach_along = pile.case.improved.depth, pile.case.improved.reach[0]
    depths, body_force = np.linspace(0, base, 101), np.zeros(1)
    for model, factor in scaled:
        direct_moment = direct_moment + factor * model.moment(profile.depth)
        direct_shear = direct_shear + factor * model.shear(profile.depth)
        body_force = body_force + factor * shear_in_body(model, base, depths)
    if added.shear.any():
        # What the ground's displacement takes off the pile above a depth, the body passes on.
        # The reaction peaks at the body's base, and one spring may smear it a little lower.
        reach = base + pile.case.pile.diameter / 2
        inside = np.clip(profile.depth, 0, reach)
        body_force = np.interp(np.union1d(depths, inside), depths, body_force)
        depths = np.union1d(depths, inside)
        body_force = body_force - added.at("shear", depths)
    return replace(
        pile,
        moment=np.maximum(pile.moment, np.abs(direct_moment)),
        shear=np.maximum(pile.shear, np.abs(direct_shear)),
        other_displacements=tuple(moved),
        moment_in_3d=direct_moment,
        shears_in_body=(profile.shear, direct_shear) if pile.case.improved.is_built else (),
        reaches=(reach_along, -reach_along),
        body_force=np.array([np.minimum(depths, base), np.abs(body_force)]),
    )
