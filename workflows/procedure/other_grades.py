"""Holds a design's checks to those of the same design in the other usual grades."""

from collections.abc import Callable
from dataclasses import replace

from beamspring import NoSolutionError
from workflows.common.notices import Notice, distinct
from workflows.inputs.case import Case
from workflows.procedure.checks.grades import held_to, other_grades
from workflows.procedure.load_case import LoadResult
from workflows.procedure.result import Design


def in_every_grade(case: Case, design: Callable[[Case], Design]) -> Design:
    result = design(case)
    for grades in other_grades({"pile": case.pile}):
        values = ", ".join(f"{key} = {kpa / 1000:.4g} MPa" for key, kpa in grades.items())
        doubt = Notice("it does not pass with {grades}: state the strengths", grades=values)
        try:
            other = design(case.replace({**grades, "analysis.pushover": None}))
        except NoSolutionError as error:
            other = None
            doubt = Notice(
                "there is no solution with {grades} ({cause}): state the strengths",
                grades=values,
                cause=str(error),
            )
        result = _held(result, other, doubt)
    return result


def _held(result: Design, other: Design | None, doubt: Notice) -> Design:
    def held(load: LoadResult, tried: LoadResult | None) -> LoadResult:
        load = replace(load, checks=held_to(load.checks, tried.checks if tried else None, doubt))
        if load.footing is None:
            return load
        rows = [held(row, tried and tried.piles[n]) for n, row in enumerate(load.piles)]
        return replace(load, footing=replace(load.footing, rows=rows))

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
