"""Whether the ground holds a building's improved soil still, as its models take it to.

The elastic model lets no body slide, and the far ground's coarse mesh lets it slide too late. The
piles may hold the load even so, but their forces are then not known.
"""

from dataclasses import astuple

import numpy as np

from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.procedure.checks.limits import ground_safety
from workflows.procedure.checks.rule import Omission, Rule, Rules
from workflows.procedure.demands import FoundationDemands, PileDemands
from workflows.procedure.resistance.block import BlockHold, Body, bodies_of
from workflows.procedure.resistance.pile import limits_of_springs
from workflows.procedure.resistance.strength import states_a_strength
from workflows.procedure.verdict import Check, most_severe, worked

# Our own bound on how far the springs may depart from the 3D model that δ_s comes from.
_MAX_SHED = 0.1
_ROUND_OFF = 1e-6  # kN
_NO_STRENGTH = Notice("give cu, or phi and the weights, to each layer down to the one under it")


def _support(whole: FoundationDemands) -> Check | Omission | None:
    case, is_held = whole.case, [bool(pile.shears_in_body) for pile in whole.piles]
    if not (case.building and any(is_held)):
        return None
    bodies = [body for body in bodies_of(case, is_held) if len(body.piles)]
    forces = [np.array([_passed_on(whole.piles[n]) for n in body.piles]) for body in bodies]
    base, kinds = case.improved.depth, {id(p.case): p for p in whole.piles}.values()
    largest = max(float(np.abs(each.sum(axis=0)).max()) for each in forces)
    is_limited = any(map(_has_limit, kinds))
    moved = np.abs([pile.other_displacements for pile in whole.piles]).max(axis=0)
    # Derived springs that are stiffer than k_h0 also pass more to the body, but shed nothing.
    can_shed = any(map(_has_own_springs, kinds)) or (is_limited and moved[0] > moved[-1])
    has_3d = whole.piles[0].moment_in_3d is not None
    if has_3d and can_shed and (shed := _shed(forces, whole.load.shear)) > _MAX_SHED:
        basis = Notice(
            "the springs shed {share:.0%} of the load onto the improved soil, which the elastic 3D "
            "model cannot follow",
            share=shed,
        )
        return Check(largest, None, "kN", base, basis)
    hold = BlockHold.of(case)
    unknown = np.isnan(astuple(hold))
    if unknown.all() and not (is_limited or states_a_strength(case.soil, 0, base)):
        return Omission(_NO_STRENGTH)
    if unknown.any():
        return Check(largest, None, "kN", base, _NO_STRENGTH)
    pairs = zip(bodies, forces, strict=True)
    return most_severe([_held(whole, hold, body, each) for body, own in pairs for each in own.T])


def _held(whole: FoundationDemands, hold: BlockHold, body: Body, by_pile: Floats) -> Check:
    """Check one body under the forces of its piles, with their torque over its mean radius."""

    def with_torque(forces: Floats) -> float:
        return abs(forces.sum()) + abs((body.arms.conj() @ forces).imag) / body.mean_radius

    total, safety, force = by_pile.sum(), ground_safety(whole.piles[0]), with_torque(by_pile)
    # Moving ground may flow past the body, whose strength then only limits the push.
    if whole.load.displaces_the_ground:
        at_heads = np.array(
            [[each[0] for each in whole.piles[n].shears_in_body] for n in body.piles]
        )
        force = min(force, max(map(with_torque, at_heads.T)))
    heading = total / abs(total) if total else 1
    allowed = hold.on(body.outline, heading) / safety
    if force < _ROUND_OFF:  # which even ground of no strength holds
        force, allowed = 0.0, max(allowed, _ROUND_OFF)
    if force <= allowed:
        basis = Notice(
            "shear on its base and sides, and Rankine's pressure on its front, over a safety "
            "factor of {safety:g}",
            safety=safety,
        )
        check = Check(float(force), allowed, "kN", whole.case.improved.depth, basis)
        under, across, along = hold.faces(body.outline, heading)
        formula = (
            "R_a = (τ_b·A + (P_p − P_a)·B + 2T·L)/F\n"
            "   = ({base} × {A} + {front} × {B} + 2 × {side} × {L}) / {F} = {limit} kN"
        )
        area = under / hold.base if hold.base else 0.0
        return worked(check, formula, **vars(hold), A=area, B=across, L=along, F=safety)
    basis = Notice(
        "the improved soil may slide, as the ground is sure to hold only {allowed:.0f} kN of it: "
        "make it wider or deeper",
        allowed=allowed,
    )
    return Check(float(force), None, "kN", whole.case.improved.depth, basis)


def _passed_on(pile: PileDemands) -> list[complex]:
    """Find the force that a pile passes to its body: in each of its solutions."""
    base, depth = pile.case.improved.depth, pile.profile.depth
    return [complex(shear[0] - np.interp(base, depth, shear)) for shear in pile.shears_in_body]


def _shed(forces: list[Floats], shear: float) -> float:
    """Find the share of the load that the springs pass to the bodies, beyond the 3D model's."""
    totals = np.abs([each.sum(axis=0) for each in forces])
    in_3d = sum(np.abs(each[:, -1]).sum() for each in forces)
    return float(np.maximum(totals[:, 0] - totals[:, -1], 0).sum() / max(abs(shear), in_3d, 1e-6))


def _has_limit(pile: PileDemands) -> bool:
    """Tell whether the case asks for caps, or any spring stops rising when it is pushed far."""
    winkler = pile.winkler
    depth = np.array([layer.bottom for layer in winkler.layers]) - 1e-7
    limits = limits_of_springs(winkler.pile, winkler.layers, depth)
    return winkler.case.analysis.springs == "aij" or not np.isnan(limits).all()


def _has_own_springs(pile: PileDemands) -> bool:
    case = pile.case
    springs = [
        s.spring for _, s in case.model_layers if s.spring and s.bottom > case.improved.depth
    ]
    return any(not spring.is_derived or spring.multiplier is not None for spring in springs)


RULES: Rules = {
    "body_support": Rule(
        "The ground's hold on the improved soil",
        FoundationDemands,
        _support,
        "body_force",
        ("body_sliding",),
    )
}
