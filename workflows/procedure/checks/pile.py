"""The checks of the pile itself."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce

import numpy as np

from beamspring import Profile, Section
from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.common.notices import Alert, Notice
from workflows.procedure.checks.limits import ALLOWABLE_TERM, Limit, governing, stated, with_rating
from workflows.procedure.checks.rule import Rule, Rules
from workflows.procedure.demands import (
    PileDemands,
)
from workflows.procedure.verdict import Check, most_severe

_ROUND_OFF = 1e-6  # kN
_WORTH_SAYING = 0.99
_IN_THE_TOE = Alert(
    "Judge the piles' toes yourself: at the soil's own stiffness, the shear near a tip is beyond "
    "its limit. The check leaves out two diameters there, since its limit is for a slender member."
)
_MOMENT_ORIGINS = {
    "long": Notice("the section's long-term allowable moment at this axial force"),
    "short": Notice("the section's short-term allowable moment at this axial force"),
    "cracking": Notice("the section's cracking moment at this axial force"),
    "yield": Notice("the section's first-yield moment at this axial force"),
    "ultimate": Notice("the section's ultimate moment at this axial force"),
}
_AXIAL_ORIGINS = {
    "long": Notice("the section's long-term allowable axial force"),
    "short": Notice("the section's short-term allowable axial force"),
    "ultimate": Notice("the section's ultimate axial force"),
}


def bending_check(pile: PileDemands) -> Check:
    if pile.by_axis:
        return _added(*map(bending_check, pile.by_axis))
    moments = largest_moments(pile.profile, pile.moment)
    return _by_section(pile, moments, moment_limit, "kNm", pile.moment_on_springs)


def largest_moments(profile: Profile, envelope: Floats) -> Floats:
    """Add to an envelope the profile's peak, which may lie between two rows, at the nearer row."""
    apart = np.abs(profile.depth - profile.max_moment_depth)
    return np.maximum(envelope, np.where(apart == apart.min(), profile.max_moment, 0.0))


def moment_limits(pile: PileDemands) -> Floats:
    """Give the limit on the moment at each depth of the profile, or NaN where there is none."""
    by_section = [moment_limit(pile, section).value for _, section in pile.winkler.pile.segments]
    segment = segment_at(pile.winkler.pile, pile.profile.inside_depth)
    return np.array(by_section, dtype=float)[segment]


def moment_limit(pile: PileDemands, section: Section) -> Limit:
    def at(state: str) -> Limit:
        return Limit(section.moment_limit(pile.load.axial_force, state), _MOMENT_ORIGINS[state])

    word = stated(pile, "moment")
    if word == "allowable":
        word = "long" if pile.term == "long" else "short"
    own = _rated(pile, section, "moment", at(pile.term))
    state = at(word) if isinstance(word, str) else None
    if (
        state
        and own.basis is not _MOMENT_ORIGINS[pile.term]
        and (own.value or 0) < (state.value or 0)
    ):
        state = own  # a word is of our section, so it cannot raise the maker's limit
    return governing(pile, "moment", own, state)


def _rated(pile: PileDemands, section: Section, key: str, own: Limit) -> Limit:
    tables = zip(pile.case.pile.section or (), pile.winkler.pile.segments, strict=False)
    rating = next((table.limits for table, (_, built) in tables if built is section), None)
    return with_rating(own, rating, key, pile)


def shear_check(pile: PileDemands) -> Check:
    parts = pile.by_axis or (pile,)
    checks = [_by_section(p, p.shear, _shear_limit, "kN", p.shear_on_springs) for p in parts]
    check = reduce(_added, checks)
    limits = (each.segments[-1].limit or np.inf for each in checks)
    in_toe = sum(part.toe_shear / limit for part, limit in zip(parts, limits, strict=True))
    is_beyond = check.segments[-1].passed and in_toe > 1
    return replace(check, notices=(_IN_THE_TOE, *check.notices)) if is_beyond else check


def _shear_limit(pile: PileDemands, section: Section) -> Limit:
    basis = Notice("the section's allowable shear ({term})", term=ALLOWABLE_TERM[pile.term])
    own = Limit(section.shear_limit(pile.load.axial_force, pile.term), basis)
    return governing(pile, "shear", _rated(pile, section, "shear", own))


def _axial(pile: PileDemands) -> Check | None:
    if abs(pile.load.axial_force) < _ROUND_OFF:
        return None
    demand = np.full(len(pile.profile.depth), abs(pile.load.axial_force))
    return _by_section(pile, demand, _axial_limit, "kN")


def _axial_limit(pile: PileDemands, section: Section) -> Limit:
    tension, compression = section.axial_limits(pile.term) or (None, None)
    key, own = ("compression", compression) if pile.load.axial_force > 0 else ("tension", tension)
    return governing(pile, key, _rated(pile, section, key, Limit(own, _AXIAL_ORIGINS[pile.term])))


def _added(own: Check, other: Check) -> Check:
    """Add the utilisations about two axes, since an H-section's corner feels both in full."""
    if not own.limit or not other.limit:
        return own if not own.limit else other
    return replace(
        own,
        demand=own.demand + other.demand * own.limit / other.limit,
        passes_up_to=min(own.passes_up_to, other.passes_up_to),
        notices=(*own.notices, *other.notices),
        segments=tuple(map(_added, own.segments, other.segments)),
    )


def _by_section(
    pile: PileDemands,
    demand: Floats,
    limit_of: Callable[[PileDemands, Section], Limit],
    unit: str,
    on_springs: Floats | None = None,
) -> Check:
    segment, checks = segment_at(pile.winkler.pile, pile.profile.inside_depth), []
    for number, (_, section) in enumerate(pile.winkler.pile.segments):
        rows = np.flatnonzero(segment == number)
        row = rows[demand[rows].argmax()]
        check = limit_of(pile, section).on(demand[row], unit, pile.profile.depth[row])
        own = check.demand if on_springs is None else on_springs[rows].max()
        if own < _WORTH_SAYING * check.demand:
            basis = Notice(
                "{basis}; the demand would be {own:.0f} {unit} on the design springs alone",
                basis=check.basis,
                own=own,
                unit=unit.replace("kNm", "kN·m"),
            )
            check = replace(check, basis=basis)
        checks.append(check)
    return replace(most_severe(checks), segments=tuple(checks))


RULES: Rules = {
    "bending": Rule("Bending with axial force", PileDemands, bending_check, "moment", ("bending",)),
    "shear": Rule("Shear", PileDemands, shear_check, "shear", ("shear",)),
    "axial": Rule("Axial force", PileDemands, _axial, "axial", ("axial",)),
}
