"""Each candidate of a sizing file as changes to its case, with the limits that are its own."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from beamspring import Section
from beamspring.sections.allowable import Term
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.procedure.checks.limits import LONG_TERM_SHARE
from workflows.studies.sizing_file import BodyLimits, Mix, PileCandidate, PileLimits, Sizing

Changes = dict[str, Any]
_NO_LIMIT = 1e7  # kPa


def candidates_of(plan: Sizing) -> Iterator[tuple[PileCandidate, Mix | None, Changes]]:
    """Each pile without improvement, and with each one."""
    case, options = plan.case, plan.improvement
    for pile in plan.pile:
        # A number in the case was stated for its own pile, and must not lift a weaker one.
        own = pile.changes | {"checks.lower_governs": True}
        own |= _of_pile(case, pile)
        yield pile, None, own | _unimproved(case, pile.diameter)
        arms = options.arm or [case.improved.arm]
        for width, depth, arm, mix in product(options.width, options.depth, arms, options.mix):
            sizes = {"improvement.width": width, "improvement.depth": depth, "improvement.arm": arm}
            yield pile, mix, own | sizes | _of_mix(case, mix)


def _of_pile(case: Case, pile: PileCandidate) -> Changes:
    built = case.replace(pile.changes).pile
    sections = [] if built == case.pile else [section for _, section in built.build().segments]
    changes: Changes = {}
    for key in PileLimits.model_fields:
        if getattr(pile, key) is None:
            changes |= _borrowed_limit(case, key, getattr(pile.long, key, None), sections)
        else:
            changes |= _own_limit(case, key, pile)
    return changes


def _borrowed_limit(case: Case, key: str, long: float | None, sections: list[Section]) -> Changes:
    """A number that was stated for another pile may lower a limit, but not stand in for one.

    `sections` is empty for the case's own pile.
    """

    def known(term: Term) -> list[Any]:
        return [s.moment_limit(0, term) if key == "moment" else s.axial_limits() for s in sections]

    general = getattr(case.checks, key)
    is_implied = long is None and all(known("short")) > all(known("long"))
    if is_implied and isinstance(general, float):
        # Long-term loads would fall back on the general limit, which is another pile's.
        long = LONG_TERM_SHARE * min(general, *known("short"))
    lacks = {"short": not all(known("short")), "long": long is None and not all(known("long"))}
    changes: Changes = {}
    for path, term, stated in _stated_limits(case, key):
        if is_implied and isinstance(stated, str):
            changes[f"{path}.{key}"] = stated  # a word is of the candidate's own section
        elif lacks[term] and not isinstance(stated, str):
            changes[f"{path}.{key}"] = None
        elif term == "long":
            changes[f"{path}.{key}"] = _lower(f"{path}.{key}", stated, long)
    if long is not None and f"checks.long.{key}" not in changes:
        changes[f"checks.long.{key}"] = _lower(f"checks.{key}", general, long)
    return changes


def _unimproved(case: Case, diameter: float) -> Changes:
    """A sliver of improvement that is made of the top soil, for the same cell and supports."""
    top = case.soil[0]
    sliver = {"depth": min(diameter / 10 + 1e-6, top.bottom), "width": diameter, "arm": None}
    soil = {"E": max(top.liquefied_modulus, 1.0), "nu": top.nu, "Fc": None, "pattern": "grid"}
    changes: Changes = {f"improvement.{key}": value for key, value in (sliver | soil).items()}
    for key in BodyLimits.model_fields:
        changes |= _without(case, key) | {
            f"checks.{key}": _NO_LIMIT,
            f"checks.long.{key}": _NO_LIMIT,
        }
    return changes


def _of_mix(case: Case, mix: Mix) -> Changes:
    """The case's strength and limits are those of its own mix, so a softer one cannot have them."""
    is_as_stiff = mix.E >= case.improved.E
    states_all = all(getattr(mix, key) for key in BodyLimits.model_fields)
    borrowed = case.improved.Fc if is_as_stiff and not states_all else None
    changes: Changes = {"improvement.E": mix.E, "improvement.Fc": mix.Fc or borrowed}
    for key in BodyLimits.model_fields:
        if mix.Fc or getattr(mix, key):
            changes |= _own_limit(case, key, mix)
        elif is_as_stiff:
            changes |= _own_limit(case, key, mix) | {f"checks.{key}": getattr(case.checks, key)}
        else:
            changes |= _without(case, key)
    return changes


def _own_limit(case: Case, key: str, candidate: PileCandidate | Mix) -> Changes:
    """The candidate's replaces the case's general limit. A term's or a load's may only lower it."""
    general, long = getattr(candidate, key), getattr(candidate.long, key, None)
    changes = {f"checks.{key}": general, f"checks.long.{key}": long}
    if long is None and general is not None:
        long = LONG_TERM_SHARE * general
    for path, term, stated in _stated_limits(case, key):
        if path != "checks" or isinstance(stated, str):
            own = long if term == "long" else general
            changes[f"{path}.{key}"] = _lower(f"{path}.{key}", stated, own)
    return changes


def _stated_limits(case: Case, key: str) -> Iterator[tuple[str, str, Any]]:
    """Each table that states it: its path, whether it is "long" or "short", and the value."""
    timed = enumerate(case.timed_loads, start=1)
    long = {"checks.long", *(f"load[{n}].checks" for n, load in timed if load.term == "long")}
    for path, table in case.limit_tables.items():
        if (stated := getattr(table, key)) is not None:
            yield path, "long" if path in long else "short", stated


def _lower(key: str, stated: Any, own: float | None) -> Any:
    if stated is None or own is None:
        return own if stated is None else stated
    if isinstance(stated, str):
        raise InputError(
            f'the case\'s {key} is "{stated}", and a candidate states a number for it; only one '
            "can hold, so remove the other"
        )
    return min(stated, own)


def _without(case: Case, key: str) -> Changes:
    return {f"{path}.{key}": None for path in case.limit_tables}
