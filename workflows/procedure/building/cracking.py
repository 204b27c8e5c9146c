"""How much more flexible the building is once its piles crack or yield.

δ_s comes from uncracked piles, and the cell's springs hold each pile close to it, so step 5 shows
little of this. Virtual work on the 3D model's own moments errs on the flexible side.
"""

from dataclasses import replace

import numpy as np
from scipy.linalg import eigh

from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.procedure.building.elastic import ElasticLoad
from workflows.procedure.demands import Margin, PileDemands
from workflows.procedure.pile.winkler import WinklerPile


def added_flexibility(
    winkler: dict[str, WinklerPile], depth: Floats, moments: Floats, axial: float
) -> Floats:
    """Find 1/EI at the secant, less that of the uncracked section, as (axis, depth).

    `moments` are (on springs or in 3D, axis, depth). The true ones lie between the two, so the
    secant is at the larger; but the 3D model knows no hinge, so its moments count up to yield.
    """
    piles, added = [winkler[axis].pile for axis in "xy"], np.zeros(moments.shape[1:])
    segment = segment_at(piles[0], depth)
    for number in () if piles[0].elastic else range(len(piles[0].segments)):
        curves = [curve for pile in piles if (curve := pile.segments[number][1].bending(axial))]
        for axis, curve in enumerate(curves):
            own, scale = segment == number, [[curve.ultimate / each.ultimate] for each in curves]
            on_springs, in_3d = np.linalg.norm(moments[..., own] * scale, axis=1)
            moment = np.maximum(on_springs, np.minimum(in_3d, curve.limits["yield"]))
            moment = np.maximum(moment, curve.moment[1])
            secant = np.interp(moment, curve.moment, curve.curvature) / moment
            added[axis, own] = np.maximum(secant - curve.curvature[1] / curve.moment[1], 0)
    return added


def growth_by_cracking(
    elastic: ElasticLoad, axis: int, depths: list[Floats], added: list[Floats]
) -> tuple[float, Floats]:
    """Find the factor on the building's movement, and that on each pile's own forces.

    A pile's forces grow with the movement, and fall as its own flexibility along `axis` grows. So
    one that stays whole takes over what the others shed.
    """
    building, work, own = elastic.building, np.zeros((3, 4)), np.ones(len(added))
    for number, (depth, flexibility) in enumerate(zip(depths, added, strict=True)):
        if flexibility.any():
            loads = [*building.unit_loads, elastic]
            moments = np.array(
                [[way.moment(depth) for way in each.piles[number]] for each in loads]
            )
            products = np.einsum("iaz,jaz,az->ijz", moments[:3], moments, flexibility)
            in_pile = np.trapezoid(products, depth)
            work += in_pile
            at_head = sum(w.head_shear * w.head_displacement for w in loads[axis].piles[number])
            own[number] += in_pile[axis, axis] / at_head if at_head > 0 else 0.0
    x, y = building.model.piles.arms.T

    def at_heads(movement: Floats) -> float:
        return float(np.hypot(movement[0] - movement[2] * y, movement[1] + movement[2] * x).max())

    further = at_heads(work[:, 3]) / max(at_heads(elastic.movement), 1e-9)
    growth = 1 + max(float(eigh(work[:, :3], building.flexibility)[0][-1]), further)
    return growth, np.maximum(growth / own, 1.0)


def cracking_margin(growth: float) -> Margin:
    """Make the margin of a building that moves `growth` times as far once its piles crack."""
    return Margin(
        reason=Notice(
            "cracking or yield of the piles may raise this by {share:.0%}, which the elastic 3D "
            "model does not show"
        ),
        displacement=growth,
        moment=growth,
        shear=growth,
        axial=1.0,
        body_force=growth,
        soil_stress=growth,
        ground_capacity=growth,
        load=1.0,
    )


def margin_of_pile(
    pile: PileDemands, limit: Floats, growth: float, on_forces: float, added: Floats
) -> Margin:
    """Lessen the building's margin on one pile's moment and shear by what that pile sheds.

    Within a pile too, a length that stays whole takes over what a cracked one sheds. `limit` is the
    moment's at each depth, and `on_forces` is this pile's factor from `growth_by_cracking`.
    """
    beam = pile.winkler.pile
    rigidity = np.array([section.EI for _, section in beam.segments])
    flexibility = 1 + added.max(axis=0) * rigidity[segment_at(beam, pile.profile.inside_depth)]
    used = np.nan_to_num(pile.moment / np.maximum(limit, 1e-9))
    moment = max(on_forces, float((used * growth / flexibility).max() / max(used.max(), 1e-30)))
    shear = growth if len(beam.segments) > 1 else on_forces
    return replace(cracking_margin(growth), moment=moment, shear=shear)
