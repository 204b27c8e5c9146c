"""Holds a design's checks to those of the same design in the other usual grades."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from beamspring import NoSolutionError
from workflows.common.notices import Notice, distinct
from workflows.inputs.case import Case
from workflows.inputs.parts import PartOfCase, check_part, pile_cases
from workflows.inputs.pile_types import with_sections
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.pile import PileTable
from workflows.procedure.checks.grades import held_to, other_grades
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design

_Result = TypeVar("_Result", bound=LoadResult)


def in_every_grade(case: Case, design: Callable[[Case], Design]) -> Design:
    result = design(case)
    # A pile that passes has not yielded, unless its limit is the ultimate one or is stated.
    limits = (t for cell in pile_cases(case).values() for t in cell.limit_tables.values())
    may_yield = any(load.term == "ultimate" for load in case.load) or any(t.moment for t in limits)
    for grades in other_grades(_piles_by_key(case), may_yield=may_yield):
        values = ", ".join(f"{key} = {kpa / 1000:.4g} MPa" for key, kpa in grades.items())
        doubt = Notice("it does not pass with {grades}: state the strengths", grades=values)
        try:
            other = design(_graded(case, grades))
        except NoSolutionError as error:
            other = None
            doubt = Notice(
                "there is no solution with {grades} ({cause}): state the strengths",
                grades=values,
                cause=str(error),
            )
        result = _held(result, other, doubt)
    return result


def _graded(case: Case, grades: dict[str, float]) -> Case:
    def strengths(path: str, _: object) -> dict[str, float]:
        return {key: grades[f"{path}.{key}"] for key in ("fc", "fy") if f"{path}.{key}" in grades}

    analysis = case.analysis.model_copy(update={"pushover": None})
    graded = PartOfCase.of(case, **with_sections(case, strengths), analysis=analysis)
    check_part(graded)
    return graded


def _piles_by_key(case: Case) -> dict[str, PileTable]:
    """Each pile in use, by the table that states its section."""
    return {
        f"building.types.{kind}" if kind and case.plan.types[kind].section else "pile": pile
        for kind, pile in piles_of(case).items()
        if pile.section
    }


def _held(result: Design, other: Design | None, doubt: Notice) -> Design:
    def held(load: _Result, tried: LoadResult | None) -> _Result:
        load = replace(load, checks=held_to(load.checks, tried.checks if tried else None, doubt))
        if load.footing:
            rows = [held(row, tried and tried.piles[n]) for n, row in enumerate(load.piles)]
            return replace(load, footing=replace(load.footing, rows=rows))
        if load.building:
            again = tried.building if tried else None
            piles = {
                n: held(p, again.piles[n] if again else None)
                for n, p in load.building.piles.items()
            }
            walls = [
                replace(
                    wall,
                    checks=held_to(wall.checks, again.walls[n].checks if again else None, doubt),
                )
                for n, wall in enumerate(load.building.walls)
            ]
            return replace(load, building=replace(load.building, piles=piles, walls=walls))
        return load

    of_limits = (n for _, _, check in other.all_checks for n in check.notices) if other else ()
    return replace(
        result,
        loads={
            name: held(load, other.loads[name] if other else None)
            for name, load in result.loads.items()
        },
        checks=held_to(result.checks, other.checks if other else None, doubt),
        notices=distinct([*result.notices, *of_limits]),
    )
