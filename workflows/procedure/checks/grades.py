"""A default strength can fail a section, but only the weakest usual grade can pass it."""

from contextlib import suppress
from dataclasses import replace

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.procedure.checks.check import Check

# In kPa. Our defaults are stronger than these.
_WEAKEST = {"sc": {"fy": 235e3}, "rc": {"fy": 295e3, "fc": 18e3}}
_ALLOWABLE = {"fy": "allowable_steel", "fc": "allowable_compression"}


def weakest_grades(case: Case) -> dict[str, float]:
    """The strengths that the case leaves open, by their keys."""
    grades = {}
    for number, table in enumerate(case.pile.section or (), start=1):
        for key, usual in _WEAKEST.get(table.type, {}).items():
            strength = max(usual, getattr(table, _ALLOWABLE[key]) or 0.0)
            # Other stated stresses may rule so weak a grade out.
            with suppress(ValueError):
                if getattr(table, key) is None:
                    table.model_copy(update={key: strength}).build(case.pile.diameter)
                    grades[f"pile.section[{number}].{key}"] = strength
    return grades


def held_to(
    checks: dict[str, Check], weakest: dict[str, Check] | None, keys: list[str]
) -> dict[str, Check]:
    """`weakest` are the same design's checks in the weakest grades; None if it has no solution."""
    doubt = Notice("a weaker grade than the default might fail: state {keys}", keys=", ".join(keys))
    if weakest is None:
        weakest = {name: replace(check, limit=None) for name, check in checks.items()}
    held = dict(checks)
    for name, weak in weakest.items():
        if name not in checks:
            held[name] = weak if weak.passed else replace(weak, limit=None, basis=doubt)
        elif checks[name].passed and not weak.passed:
            held[name] = replace(checks[name], is_whole=False, basis=doubt)
        elif checks[name].passed and weak.utilisation:
            # A verification scales the demand up, and must stop where the weak grade would.
            share = (checks[name].utilisation or 0.0) / weak.utilisation
            held[name] = replace(checks[name], passes_up_to=min(share, 1) * weak.passes_up_to)
    return held
