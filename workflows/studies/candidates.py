"""Each candidate of a sizing file as changes to its case, with the limits that are its own."""

from collections.abc import Iterator
from itertools import product
from typing import Any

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
    """A section that knows no limit cannot have the one that was stated for another pile."""
    built = case.replace(pile.changes).pile
    sections = [section for _, section in built.build().segments]
    changes: Changes = {}
    for key in PileLimits.model_fields:
        known = (s.moment_limit() if key == "moment" else s.axial_limits() for s in sections)
        if getattr(pile, key) is not None:
            changes |= _own_limit(case, key, pile)
        elif not all(known) and built != case.pile:
            changes |= _without(case, key) | {f"checks.long.{key}": getattr(pile.long, key, None)}
        elif getattr(pile.long, key, None) is not None:
            changes |= _own_limit(case, key, pile) | {f"checks.{key}": getattr(case.checks, key)}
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
    is_long = {
        f"load[{n}].checks": load.term == "long" for n, load in enumerate(case.timed_loads, 1)
    }
    for path, table in case.limit_tables.items():
        if path != "checks" and (stated := getattr(table, key)) is not None:
            own = long if is_long.get(path, path == "checks.long") else general
            if isinstance(stated, str) and own is not None:
                raise InputError(
                    f'the case\'s {path}.{key} is "{stated}", and a candidate states a number for '
                    "it; only one can hold, so remove the other"
                )
            changes[f"{path}.{key}"] = stated if own is None else min(stated, own)
    return changes


def _without(case: Case, key: str) -> Changes:
    return {f"{path}.{key}": None for path in case.limit_tables}
