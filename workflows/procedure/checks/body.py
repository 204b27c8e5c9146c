"""The checks of the improved soil. They take means, since the elastic peaks are singular."""

import numpy as np

from workflows.common.notices import Notice
from workflows.procedure.checks.limits import ALLOWABLE_TERM, Limit, governing
from workflows.procedure.checks.rule import Rule, Rules
from workflows.procedure.demands import Loaded, PileDemands, WallDemands
from workflows.procedure.verdict import Check

# Long-term shares of F_c; the short-term ones are twice these. Only the first has a source seen.
_LONG_TERM_SHARES = {"body_pressure": 1 / 3, "body_shear": 0.1}
_UNCONFIRMED = Notice(
    "The limits of the improved soil come from Fc by factors that are usual but unconfirmed. "
    "Check them, and state checks.body_pressure and checks.body_shear."
)


def _pressure(pile: PileDemands) -> Check | None:
    if not pile.shears_in_body:
        return None
    per_metre, depth = _largest_reaction(pile)
    return _limit(pile, "body_pressure").on(per_metre / _narrowest(pile), "kPa", depth)


def _shear(pile: PileDemands) -> Check | None:
    if not pile.shears_in_body:
        return None
    improvement, diameter, stresses = pile.case.improved, _narrowest(pile), []
    if pile.body_force is not None:
        depths, force = pile.body_force
        web = improvement.width * (2 * improvement.reach[0] - diameter)
        stresses.append((float(force.max() / web), float(depths[force.argmax()])))
    if improvement.width > diameter:
        per_metre, depth = _largest_reaction(pile)
        stresses.append((per_metre / (2 * improvement.reach[0]), depth))
    if not stresses:
        return None
    stress, depth = max(stresses)
    return _limit(pile, "body_shear").on(stress, "kPa", depth)


def _narrowest(pile: PileDemands) -> float:
    """Give the pile's least diameter within the improvement."""
    return min(pile.case.pile.diameters_to(pile.case.improved.depth))


def _largest_reaction(pile: PileDemands) -> tuple[float, float]:
    """Find the largest mean reaction (kN/m) over one diameter in the improvement, and its depth."""
    case, depth = pile.case, pile.profile.depth
    window = min(_narrowest(pile), case.improved.depth)
    tops = np.linspace(0, case.improved.depth - window, 201)
    steps = [
        np.abs(np.interp(tops, depth, shear) - np.interp(tops + window, depth, shear))
        for shear in pile.shears_in_body
    ]
    per_metre = np.max(steps, axis=0) / window
    return float(per_metre.max()), float(tops[per_metre.argmax()] + window / 2)


def _wall_shear(wall: WallDemands) -> Check:
    return _limit(wall, "body_shear").on(wall.stress, "kPa", wall.depth)


def _limit(pile: Loaded, key: str) -> Limit:
    strength = pile.case.improved.Fc
    if strength is None:
        return governing(pile, key, None)
    share = _LONG_TERM_SHARES[key] * (1 if pile.term == "long" else 2)
    terms = {"share": share, "term": ALLOWABLE_TERM[pile.term]}
    if (key, pile.term) == ("body_pressure", "long"):
        own = Limit(share * strength, Notice("{share:.3g} F_c ({term}, second-hand)", **terms))
    else:
        basis = Notice("{share:.3g} F_c ({term}, unconfirmed)", **terms)
        own = Limit(share * strength, basis, (_UNCONFIRMED,))
    return governing(pile, key, own)


RULES: Rules = {
    "body_pressure": Rule(
        "Pressure on the improved body", PileDemands, _pressure, "body_force", ("body_pressure",)
    ),
    "body_shear": Rule(
        "Shear in the improved body",
        PileDemands,
        _shear,
        "body_force",
        ("body_shear", "body_punching"),
    ),
    "wall_shear": Rule(
        "Shear in the walls", WallDemands, _wall_shear, "body_force", ("body_shear",)
    ),
}
