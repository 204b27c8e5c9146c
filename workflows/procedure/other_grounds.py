"""Designs a case in each of its grounds, and joins the results under the loads' own names."""

from collections.abc import Callable
from dataclasses import replace

from workflows.common.notices import Notice, distinct
from workflows.inputs.case import Case
from workflows.procedure.checks.register import check_site, worst_of
from workflows.procedure.checks.subjects import ShakenSite
from workflows.procedure.earthquake.event import earthquake_result
from workflows.procedure.earthquake.grounds import combination_name, ground_cases
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design
from workflows.procedure.warnings.earthquake import earthquake_warnings
from workflows.procedure.warnings.soil import soil_warnings


def in_every_ground(case: Case, design: Callable[[Case], Design]) -> Design:
    earthquakes = {name: earthquake_result(case, e) for name, e in (case.earthquake or {}).items()}
    notices = [*soil_warnings(case), *earthquake_warnings(case, earthquakes)]
    if not any(load.changes_the_ground for load in case.load):
        result = design(case)
        return replace(
            result, notices=distinct([*notices, *result.notices]), earthquakes=earthquakes
        )
    grounds, combinations = ground_cases(case, earthquakes)
    designs = [design(ground.case) for ground in grounds]
    solved = {name: load for each in designs for name, load in each.loads.items()}
    site = ShakenSite(case, earthquakes)
    return replace(
        designs[0],
        case=case,
        loads={
            name: _joined({each: solved[combination_name(name, each)] for each in own})
            for name, own in combinations.items()
        },
        notices=distinct([*notices, *(notice for each in designs for notice in each.notices)]),
        checks=worst_of(each.checks for each in designs) | check_site(site),
        earthquakes=earthquakes,
        grounds=[(ground.name, each) for ground, each in zip(grounds, designs, strict=True)],
    )


def _joined(combinations: dict[str, LoadResult]) -> LoadResult:
    if "" in combinations:
        return combinations[""]

    def largest_moment(load: LoadResult) -> float:
        return max(float(pile.moment_envelope.max()) for pile in load.piles)

    labelled = (
        {
            key: replace(check, basis=Notice("{name}: {basis}", name=name, basis=check.basis))
            for key, check in load.checks.items()
        }
        for name, load in combinations.items()
    )
    governing = max(combinations.values(), key=largest_moment)
    return replace(governing, checks=worst_of(labelled), combinations=combinations)
