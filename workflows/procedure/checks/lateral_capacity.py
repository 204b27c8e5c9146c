"""The check that the ground holds the piles and any improved soil sideways, by limit analysis."""

from dataclasses import replace
from math import inf

from beamspring import Section
from workflows.common.notices import Notice
from workflows.procedure.checks.bearing import axial_limits
from workflows.procedure.checks.limits import ground_safety
from workflows.procedure.checks.pile import moment_limit
from workflows.procedure.checks.rule import Omission, Rule, Rules
from workflows.procedure.demands import FoundationDemands, PileDemands
from workflows.procedure.resistance.foundation import Collapse
from workflows.procedure.resistance.strength import states_a_strength
from workflows.procedure.verdict import Check

_AS_ROCK = 1e9  # kPa, or kN/m


def _capacity(whole: FoundationDemands) -> Check | Omission | None:
    load, first = whole.load, whole.piles[0]
    shear = load.shear if load.displacement is None else first.profile.head_shear
    if not (shear or load.moment):
        return None
    collapse = Collapse(whole, _hinge_moment, axial_limits, safety := ground_safety(first))
    if not (shear or collapse.moment):
        return None
    if not shear and whole.case.footing and not collapse.tilts:
        return Omission(Notice("give pile.installation, or state checks.{key}", key="bearing"))
    known, reach = collapse.known, max(pile.case.pile.length for pile in whole.piles)
    if len(known) and not (known.any() or states_a_strength(whole.case.soil, 0, reach)):
        return Omission(Notice("give the layers their cu, or phi and the weights"))
    demand, unit = (abs(shear), "kN") if shear else (abs(collapse.moment), "kNm")
    shear = shear or 1e-9 * collapse.moment
    found = [
        collapse.shear_held(collapse.moment / shear, unknown) * demand / abs(shear)
        for unknown in ([0.0] if known.all() else [0.0, _AS_ROCK])
    ]
    least, most = found[0], found[-1]
    basis = Notice(
        "the load at which the piles and any improved soil give way, with the ground's strength "
        "over a safety factor of {safety:g}",
        safety=safety,
    )
    check = Check(demand, least if demand <= least else most, unit, 0.0, basis)
    if not least < demand <= most:
        return check
    doubt = Notice(
        "the ground is sure of only {share:.0%} of the load: give its strength in every layer "
        "along the piles, and under any held tip",
        share=least / demand,
    )
    return replace(check, limit=None, basis=doubt)


def _hinge_moment(pile: PileDemands, section: Section) -> float:
    """Give the section's ultimate moment, or else the limit that the case states for it."""
    ultimate = section.moment_limit(pile.load.axial_force, "ultimate")
    allowed = moment_limit(pile, section).value
    return max((each for each in (ultimate, allowed) if each is not None), default=inf)


RULES: Rules = {
    "lateral_capacity": Rule(
        "Lateral capacity of the ground",
        FoundationDemands,
        _capacity,
        "load",
        ("lateral_capacity", "body_sliding"),
    )
}
