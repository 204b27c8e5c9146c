"""Each candidate of a sizing file as changes to its case, with the limits that are its own."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from workflows.inputs.case import Case
from workflows.studies.sizing_file import BodyLimits, Capacities, Mix, PileCandidate, Sizing

Changes = dict[str, Any]
_NO_LIMIT = 1e7  # kPa


def candidates_of(plan: Sizing) -> Iterator[tuple[PileCandidate, Mix | None, Changes]]:
    """Each pile without improvement, and with each one."""
    case, options = plan.case, plan.improvement
    for pile in plan.pile:
        # A number in the case was stated for its own pile, and must not lift a weaker one.
        own = pile.changes | {"checks.lower_governs": True}
        for key in Capacities.model_fields:
            own |= _own_limit(case, key, pile)
        yield pile, None, own | _unimproved(case, pile.diameter)
        arms = options.arm or [case.improved.arm]
        for width, depth, arm, mix in product(options.width, options.depth, arms, options.mix):
            sizes = {"improvement.width": width, "improvement.depth": depth, "improvement.arm": arm}
            yield pile, mix, own | sizes | _of_mix(case, mix)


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

    def lowest(table: Any, *own: float | None) -> float | None:
        return min((v for v in (getattr(table, key, None), *own) if v is not None), default=None)

    changes = {f"checks.{key}": general}
    for path, table in case.limit_tables.items():
        if path != "checks" and getattr(table, key) is not None:
            changes[f"{path}.{key}"] = lowest(table, general)
    if long is not None:
        changes[f"checks.long.{key}"] = lowest(case.checks.long, general, long)
        for number, load in enumerate(case.timed_loads, start=1):
            if load.term == "long" and getattr(load.checks, key, None) is not None:
                changes[f"load[{number}].checks.{key}"] = lowest(load.checks, general, long)
    return changes


def _without(case: Case, key: str) -> Changes:
    return {f"{path}.{key}": None for path in case.limit_tables}
