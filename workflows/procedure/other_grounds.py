"""Designs a case in each of its grounds, and joins the results under the loads' own names."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from workflows.common.notices import Notice, distinct
from workflows.inputs.case import Case
from workflows.procedure.checks.check import Check
from workflows.procedure.checks.register import check_site, worst_of
from workflows.procedure.checks.subjects import ShakenSite
from workflows.procedure.earthquake.event import earthquake_result
from workflows.procedure.earthquake.grounds import GroundCase, combination_name, ground_cases
from workflows.procedure.earthquake.warnings import earthquake_warnings
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design
from workflows.procedure.soil_warnings import soil_warnings


def in_every_ground(case: Case, design: Callable[[Case], Design]) -> Design:
    earthquakes = {name: earthquake_result(case, e) for name, e in (case.earthquake or {}).items()}
    notices = [*soil_warnings(case), *earthquake_warnings(case, earthquakes)]
    if not any(load.changes_the_ground for load in case.load):
        result = design(case)
        return replace(
            result, notices=distinct([*notices, *result.notices]), earthquakes=earthquakes
        )
    grounds, combinations = ground_cases(case, earthquakes)
    designs = [_renumbered(design(ground.case), ground) for ground in grounds]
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


def _renumbered(result: Design, ground: GroundCase) -> Design:
    """Liquefaction divides the layers, but a message must name them as the user does."""

    def stated(notice: Notice) -> Notice:
        values: dict[str, Any] = {
            name: value if name == "name" else of_value(value)
            for name, value in notice.values.items()
        }
        if "soil[{number}]" in notice.wording:
            values["number"] = ground.stated_numbers[values["number"] - 1]
        return type(notice)(notice.wording, **values)

    def of_value(value: object) -> object:
        if isinstance(value, str) and re.match(r"soil\[\d+\]", value):
            listed = re.sub(
                r"(?<=soil\[)\d+", lambda n: str(ground.stated_numbers[int(n[0]) - 1]), value
            )
            return ", ".join(dict.fromkeys(listed.split(", ")))
        return stated(value) if isinstance(value, Notice) else value

    def of_checks(checks: dict[str, Check]) -> dict[str, Check]:
        return {key: replace(check, basis=stated(check.basis)) for key, check in checks.items()}

    return replace(
        result,
        loads={
            name: replace(load, checks=of_checks(load.checks))
            for name, load in result.loads.items()
        },
        notices=tuple(map(stated, result.notices)),
        checks=of_checks(result.checks),
    )
