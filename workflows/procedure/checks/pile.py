"""The checks of the pile itself."""

from collections.abc import Callable

import numpy as np

from beamspring import Section
from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.schema.loads import Checks, LoadCase
from workflows.procedure.checks.check import STATED, Check, LoadedPile, Rule, most_severe, unstated

_MOMENT_ORIGINS = {
    "allowable": Notice("the section's short-term allowable moment at this axial force"),
    "cracking": Notice("the section's cracking moment at this axial force"),
    "yield": Notice("the section's first-yield moment at this axial force"),
    "ultimate": Notice("the section's ultimate moment at this axial force"),
}
_USUAL_DISPLACEMENT = Notice(
    "1% of the diameter, from 15 to 50 mm, as in road-bridge practice (second-hand)"
)


def _bending(pile: LoadedPile) -> Check:
    profile, moment = pile.profile, pile.envelope.moment.copy()
    # The largest moment may lie between two rows.
    peak = np.abs(profile.moment).argmax()
    moment[peak] = max(moment[peak], profile.max_moment)
    return _worst(pile, moment, _moment_limit, "kNm")


def _shear(pile: LoadedPile) -> Check:
    return _worst(pile, pile.envelope.shear, _shear_limit, "kN")


def _head_displacement(pile: LoadedPile) -> Check:
    stated, profile = pile.limits.displacement, pile.profile
    usual = float(np.clip(0.01 * pile.sprung.pile.segments[0][1].diameter, 0.015, 0.05))
    basis = STATED if stated else _USUAL_DISPLACEMENT
    return Check(
        abs(profile.head_displacement), stated or usual, "m", float(profile.depth[0]), basis
    )


def moment_limits(pile: LoadedPile) -> Floats:
    """At each depth of the profile; NaN where there is none."""
    by_segment = [_moment_limit(s, pile.limits, pile.load)[0] for _, s in pile.sprung.pile.segments]
    segment = segment_at(pile.sprung.pile, pile.profile.inside_depth)
    return np.array(by_segment, dtype=float)[segment]


def _moment_limit(section: Section, limits: Checks, load: LoadCase) -> tuple[float | None, Notice]:
    state = limits.moment or "allowable"
    if not isinstance(state, str):
        return state, STATED
    curve = section.bending(load.axial)
    if curve is None:
        return None, unstated("moment")
    return curve.limits[state], _MOMENT_ORIGINS[state]


def _shear_limit(section: Section, limits: Checks, load: LoadCase) -> tuple[float | None, Notice]:
    if limits.shear is not None:
        return limits.shear, STATED
    limit = section.shear_limit(load.axial)
    return limit, unstated("shear") if limit is None else Notice(section.shear_basis)


def _worst(
    pile: LoadedPile,
    demand: Floats,
    limit_of: Callable[[Section, Checks, LoadCase], tuple[float | None, Notice]],
    unit: str,
) -> Check:
    segment, checks = segment_at(pile.sprung.pile, pile.profile.inside_depth), []
    for number, (_, section) in enumerate(pile.sprung.pile.segments):
        rows = np.flatnonzero(segment == number)
        row = rows[demand[rows].argmax()]
        limit, basis = limit_of(section, pile.limits, pile.load)
        checks.append(Check(float(demand[row]), limit, unit, float(pile.profile.depth[row]), basis))
    return most_severe(checks)


RULES = {
    "bending": Rule("Bending with axial force", _bending),
    "shear": Rule("Shear", _shear),
    "head_displacement": Rule("Head displacement", _head_displacement),
}
