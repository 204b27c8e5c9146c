"""Each candidate of a sizing file as changes to its case, with the limits that are its own."""

from collections.abc import Iterator
from itertools import product
from math import prod

from workflows.inputs.case import Case
from workflows.inputs.own_limits import Changes, own_limit, pile_limits
from workflows.inputs.plan import piles_of
from workflows.studies.sizing_file import BodyLimits, Mix, PileCandidate, Sizing

_NO_LIMIT = 1e7  # kPa


def candidates_of(plan: Sizing) -> Iterator[tuple[PileCandidate, Mix | None, Changes]]:
    """Each pile without improvement, and with each one."""
    case, options = plan.case, plan.improvement
    for pile in plan.pile:
        # A number in the case was stated for its own pile, and must not lift a weaker one.
        own = pile.changes | {"checks.lower_governs": True}
        own |= _of_pile(case, pile)
        yield pile, None, own | _unimproved(case, pile)
        arms = options.arm or [case.improved.arm]
        for width, depth, arm, mix in product(options.width, options.depth, arms, options.mix):
            sizes = {"improvement.width": width, "improvement.depth": depth, "improvement.arm": arm}
            yield pile, mix, own | sizes | _of_mix(case, mix)


def as_building(plan: Sizing) -> Changes:
    """Makes a cell the whole grid of piles that it stands for."""
    assert plan.piles is not None
    lines = zip("xy", plan.piles, plan.case.improved.spacing, strict=True)
    grid = {axis: [span * line for line in range(count)] for axis, count, span in lines}
    return {"building.grid": grid, "analysis.pushover": None} | {
        f"load[{number}].shear": load.shear * prod(plan.piles)
        for number, load in enumerate(plan.case.load, start=1)
    }


def _of_pile(case: Case, pile: PileCandidate) -> Changes:
    built = case.replace(pile.changes).pile
    sections = [] if built == case.pile else [section for _, section in built.build().segments]
    return pile_limits(case, pile, sections)


def _unimproved(case: Case, pile: PileCandidate) -> Changes:
    """A sliver of improvement that is made of the top soil, for the same cell and supports."""
    if case.analysis.is_strain_compatible:  # which has a 3D model of its own
        lifted = (_without(case, key) for key in BodyLimits.model_fields)
        return {key: None for keys in (["improvement", "building.walls"], *lifted) for key in keys}
    top = case.soil[0]
    diameter = max(each.diameter for each in piles_of(case.replace(pile.changes)).values())
    sliver = {"depth": min(diameter / 10 + 1e-6, top.bottom), "width": diameter, "arm": None}
    soil = {"E": max(top.liquefied_modulus, 1.0), "nu": top.nu, "Fc": None, "pattern": "grid"}
    changes: Changes = {f"improvement.{key}": value for key, value in (sliver | soil).items()}
    if case.building:  # whose piles may stand on no grid
        crosses = {"improvement.pattern": "cross", "improvement.arm": [0.7 * diameter] * 2}
        changes |= crosses | {"building.walls": None}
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
            changes |= own_limit(case, key, mix)
        elif is_as_stiff:
            changes |= own_limit(case, key, mix) | {f"checks.{key}": getattr(case.checks, key)}
        else:
            changes |= _without(case, key)
    return changes


def _without(case: Case, key: str) -> Changes:
    return {f"{path}.{key}": None for path in case.limit_tables}
