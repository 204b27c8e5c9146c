"""Each candidate of a sizing file as changes to its case, with the limits that are its own."""

from collections.abc import Iterator
from itertools import product
from math import prod
from typing import Any

from workflows.inputs.case import Case
from workflows.inputs.own_limits import Changes, own_limit, pile_limits
from workflows.inputs.unimproved import without_improvement
from workflows.studies.candidate_tables import BodyLimits, Mix, PileCandidate
from workflows.studies.outcome import Outcome
from workflows.studies.sizing_file import Sizing

#: A row of candidates.csv.
Candidate = dict[str, Any]


def candidates_of(plan: Sizing) -> Iterator[tuple[PileCandidate, Mix | None, Changes]]:
    """Yield each pile without improvement, and then with each improvement."""
    case, improvements = plan.case, improvements_of(plan)
    for pile in plan.pile:
        # A number in the case was stated for its own pile, and must not lift a weaker one.
        own = pile.changes | {"checks.lower_governs": True}
        own |= _of_pile(case, pile)
        yield pile, None, own | without_improvement(case.replace(pile.changes))
        yield from ((pile, mix, own | changes) for mix, changes in improvements)


def improvements_of(plan: Sizing) -> list[tuple[Mix, Changes]]:
    """List each combination of the improvement's sizes and mixes."""
    case, options = plan.case, plan.improvement
    arms = options.arm or [case.improved.arm]
    return [
        (mix, sizes | _of_mix(case, mix))
        for width, depth, arm, mix in product(options.width, options.depth, arms, options.mix)
        for sizes in [
            {"improvement.width": width, "improvement.depth": depth, "improvement.arm": arm}
        ]
    ]


def body_sizes(mix: Mix | None, changes: Changes) -> Candidate:
    sizes = {"width": "width_m", "depth": "depth_m", "arm": "arm_m", "E": "E_kPa"}
    return {name: changes[f"improvement.{key}"] if mix else None for key, name in sizes.items()}


def as_building(plan: Sizing) -> Changes:
    """List the changes that make a cell the whole grid of piles that it stands for."""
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


def _of_mix(case: Case, mix: Mix) -> Changes:
    """Give a mix its strength and limits. One softer than the case's cannot borrow the case's."""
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
            changes |= {f"{path}.{key}": None for path in case.limit_tables}
    return changes


def figures_of(outcome: Outcome) -> Candidate:
    governing = outcome.governing
    assert governing is not None
    return {
        "governing_check": governing.name + f" ({governing.load})" * bool(governing.load),
        "utilisation": governing.utilisation,
        "head_displacement_m": max(load.head_displacement for load in outcome.loads.values()),
        "head_moment_kNm": max(moment for moment, _ in head_forces(outcome)),
    }


def head_forces(outcome: Outcome) -> list[tuple[float, float]]:
    return [
        (max(load.head_moment, load.design_model_head_moment or 0.0), load.head_shear)
        for load in outcome.loads.values()
    ]
