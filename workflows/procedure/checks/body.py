"""The checks of the improved soil. They take means, since the elastic peaks are singular."""

import numpy as np

from workflows.procedure.checks.check import STATED, Check, LoadedPile, Rule, unstated


def _pressure(pile: LoadedPile) -> Check | None:
    if pile.sprung.models is None:
        return None
    per_metre, depth = _largest_reaction(pile)
    return _check(pile, "body_pressure", per_metre / pile.sprung.case.pile.diameter, depth)


def _shear(pile: LoadedPile) -> Check | None:
    if pile.envelope.body_force is None:
        return None
    improvement, diameter = pile.sprung.case.improved, pile.sprung.case.pile.diameter
    middles, force = pile.envelope.body_force
    web = improvement.width * (2 * improvement.reach[0] - diameter)
    stresses = [(float(force.max() / web), float(middles[force.argmax()]))]
    if improvement.width > diameter:
        per_metre, depth = _largest_reaction(pile)
        stresses.append((per_metre / (2 * improvement.reach[0]), depth))
    return _check(pile, "body_shear", *max(stresses))


def _largest_reaction(pile: LoadedPile) -> tuple[float, float]:
    """In kN/m, as a mean over a diameter's length inside the improvement; and its depth."""
    assert pile.envelope.design_model_shear is not None
    case, depth = pile.sprung.case, pile.profile.depth
    window = min(case.pile.diameter, case.improved.depth)
    tops = np.linspace(0, case.improved.depth - window, 201)
    steps = [
        np.abs(np.interp(tops, depth, shear) - np.interp(tops + window, depth, shear))
        for shear in (pile.profile.shear, pile.envelope.design_model_shear)
    ]
    per_metre = np.max(steps, axis=0) / window
    return float(per_metre.max()), float(tops[per_metre.argmax()] + window / 2)


def _check(pile: LoadedPile, key: str, demand: float, depth: float) -> Check:
    limit = getattr(pile.limits, key)
    return Check(demand, limit, "kPa", depth, STATED if limit else unstated(key))


RULES = {
    "body_pressure": Rule("Pressure on the improved body", _pressure),
    "body_shear": Rule("Shear in the improved body", _shear),
}
