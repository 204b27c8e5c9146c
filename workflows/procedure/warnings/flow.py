"""Warnings about a fill, and about a footing."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.procedure.flow.fill_states import LateralFlow
from workflows.procedure.flow.strength import Strength
from workflows.procedure.load_result import LoadResult

_FLOW_IS_MARKED_BELOW = 1.5


def flow_warnings(case: Case, flow: LateralFlow, loads: dict[str, LoadResult]) -> Iterator[Notice]:
    yield from _slip_warnings(case, flow)
    fill, length = case.fill, case.pile.length
    if min(case.pile_positions) < -fill.toe_to_pile:
        yield Notice(
            "A pile stands under the fill. The fill's own pressure on it and the drag of the "
            "settling ground are not included; add them to the head loads."
        )
    if any(z.x[0] < x < z.x[1] for z in fill.zone for x in case.pile_positions):
        yield Notice(
            "A pile stands in an improved zone. Its springs are still those of the layers, and "
            "stiffer ones would carry more flow load to it."
        )
    if case.improvement:
        yield Notice(
            "The ground's movement under the fill is found without [improvement], which acts only "
            "through the springs."
        )
    if any(case.measured_flow) and (fill.zone or fill.stages):
        yield Notice(
            "The ground's movement is measured, so the pile is not solved for stages or without "
            "the zones."
        )
    piles = [pile for load in loads.values() for pile in load.piles]
    grounds = [np.abs(pile.profile.ground_displacement) for pile in piles]
    if case.pile.tip != "free" and any(moved[-1] > 0.05 * moved.max() for moved in grounds):
        yield Notice(
            "The ground moves at {depth:g} m, where the pile's tip is held still. If the tip moves "
            'with the ground, use tip = "free".',
            depth=length,
        )


def _slip_warnings(case: Case, flow: LateralFlow) -> Iterator[Notice]:
    strength, fill = Strength.of(case, ()), case.fill
    if strength is None or flow.final.slip is None:
        yield Notice(
            "No slip circle was tried: give each layer cu, qc, or phi and the weights above it. "
            "Without cu or qc the flow pressure has no cap of its own."
        )
        return
    factor = min(state.slip.safety_factor for state in (flow.final, *flow.stages) if state.slip)
    if factor < 1:
        yield Notice(
            "The slip safety factor is {factor:.2f}: the ground fails under this fill, and its "
            "elastic movement means nothing. Below 1.5 lateral flow is already marked.",
            factor=factor,
        )
    elif factor < _FLOW_IS_MARKED_BELOW:
        yield Notice(
            "The slip safety factor is {factor:.2f}. Below 1.5 lateral flow is marked, and may "
            "well exceed the elastic movement.",
            factor=factor,
        )
    if strength.depths[-1] < case.soil[-1].bottom:
        yield Notice(
            "Slip circles were tried only to {depth:g} m: the layer below lacks a strength, or the "
            "weights that friction needs.",
            depth=strength.depths[-1],
        )
    if any(zone.qu and zone.shear_strength is None for zone in fill.zone):
        yield Notice(
            "A cement zone resists the slip with the full q_u/2. Mixed soil varies and loses "
            "strength after its peak, so the FHWA designs on about q_u/4: state its shear_strength."
        )
    if fill.cu is None and fill.phi is None:
        yield Notice(
            "The fill has no cu or phi, so the slip circle takes it as a surcharge, with neither "
            "its strength nor its thrust."
        )


def footing_warnings(case: Case) -> Iterator[Notice]:
    assert case.footing is not None
    gap = min(far - near for near, far in pairwise(sorted(case.pile_positions)))
    if gap < 2.5 * case.pile.diameter and not any(row.multiplier for row in case.footing.row):
        yield Notice(
            "Rows are closer than 2.5 diameters, but do not shield each other here. Give them a "
            "multiplier."
        )
