"""The envelope of all situations: first over the grades, then over the grounds and combinations."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, groupby
from typing import TYPE_CHECKING, cast

from beamspring import NoSolutionError
from workflows.common.notices import Notice, distinct, of_each
from workflows.inputs.case import Case, borings_of
from workflows.inputs.file_notices import file_notices_of
from workflows.procedure.assessment import Assessment
from workflows.procedure.checks.liquefaction import ShakenSite
from workflows.procedure.checks.register import LoadChecks, check, labelled, worst_of
from workflows.procedure.checks.solution import Unsolved
from workflows.procedure.coverage import coverage_of, least_covered, left_out
from workflows.procedure.earthquake.event import EarthquakeResult, earthquakes_of
from workflows.procedure.flow.fill_states import FillState, LateralFlow
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design
from workflows.procedure.situations.grounds import COMBINATIONS, has_other_grounds
from workflows.procedure.verdict import NamedChecks
from workflows.procedure.warnings.earthquake import earthquake_warnings
from workflows.procedure.warnings.loads import once_for_all_loads
from workflows.procedure.warnings.soil import soil_warnings

if TYPE_CHECKING:
    from workflows.procedure.models.building_on_springs import BuildingOnSprings


def envelope(
    case: Case, earthquakes: dict[str, EarthquakeResult], assessments: list[Assessment]
) -> Design:
    """Join the assessments into one design. Each ground's stated grade must come first."""
    grounds, by_load = [], {load.name: dict[str, LoadResult]() for load in case.load}
    errors = {load.name: list[NoSolutionError]() for load in case.load}
    of_grounds, on_boring = list[NamedChecks](), defaultdict[str, list[NamedChecks]](list)
    for ground, (stated, *others) in groupby(assessments, lambda each: each.conditions.ground):
        design = _over_grades(stated, others)
        grounds.append((ground.name, design))
        of_grounds.append(_at(ground.boring, design.checks))
        on_boring[ground.boring] += [design.checks, *(e.checks for e in design.loads.values())]
        on_boring[ground.boring].append(check(Unsolved([*stated.unsolved.values()])))
        for (name, combination), load in zip(ground.origins, ground.case.load, strict=True):
            if load.name in stated.unsolved:
                errors[name].append(stated.unsolved[load.name])
            else:
                by_load[name][combination] = design.loads[load.name]
    designs = [design for _, design in grounds]
    sites = _sites_of(case, earthquakes)
    of_sites = {name: check(site) for name, site in sites.items()}
    for name, own in of_sites.items():
        on_boring[name].append(own)
    loads = {name: _over_combinations(own, errors[name]) for name, own in by_load.items() if own}
    unsolved = check(Unsolved([*chain(*errors.values())]))
    whole = worst_of([*of_grounds, *(_at(*each) for each in of_sites.items()), unsolved])
    omitted = {name: each.reason for found in assessments for name, each in found.omitted}
    worst = worst_of([whole, *(each.checks for each in loads.values())])
    coverage = least_covered([coverage_of(site, worst, omitted) for site in sites.values()])
    of_the_ground = of_each({name: _site_warnings(site) for name, site in sites.items()})
    notices = [*of_the_ground, *file_notices_of(case), *(n for d in designs for n in d.notices)]
    return replace(
        designs[0],
        case=case,
        loads=loads,
        notices=tuple(once_for_all_loads(distinct(notices))),
        checks=whole | check(left_out(case, coverage)),
        coverage=coverage,
        earthquakes=earthquakes,
        grounds=grounds if has_other_grounds(case) else [],
        borings={name: worst_of(own) for name, own in on_boring.items() if name},
    )


def _sites_of(case: Case, earthquakes: dict[str, EarthquakeResult]) -> dict[str, ShakenSite]:
    """Give each boring with its earthquakes, by its name. That is empty if there is only one."""
    if not case.other_borings:
        return {"": ShakenSite(case, earthquakes)}
    return {name: ShakenSite(own, earthquakes_of(own)) for name, own in borings_of(case).items()}


def _at(boring: str, checks: NamedChecks) -> NamedChecks:
    return labelled(boring, checks) if boring else checks


def _site_warnings(site: ShakenSite) -> list[Notice]:
    return [*soil_warnings(site.case), *earthquake_warnings(site.case, site.earthquakes)]


def _over_combinations(
    results: Mapping[str, LoadResult], errors: list[NoSolutionError]
) -> LoadResult:
    """Show the combination with the largest moment, with the worst checks of all."""
    if "" in results:
        return results[""]

    def largest_moment(load: LoadResult) -> float:
        return max(float(pile.moment_envelope.max()) for pile in load.piles)

    in_order = {name: results[name] for name in COMBINATIONS if name in results} | dict(results)
    checks = worst_of(labelled(name, load.checks) for name, load in in_order.items())
    checks |= check(Unsolved(errors))
    return replace(max(in_order.values(), key=largest_moment), checks=checks, combinations=in_order)


def _over_grades(stated: Assessment, others: list[Assessment]) -> Design:
    """Show one ground in the stated grade, and pass only what passes in the others too."""
    model, checks, whole = stated.model, stated.loads, stated.checks
    assert model is not None
    for other in others:
        doubt, tried = _doubt_of(other), other.loads
        checks = {name: _load_in_both(own, tried.get(name), doubt) for name, own in checks.items()}
        whole = in_both_grades(whole, None if other.failure else other.checks, doubt)
    loads = {
        each.situation.load.name: _with_checks(each.response, checks[each.situation.load.name])
        for each in stated.answers
        if each.situation.state == "design" and each.response
    }
    of_limits = (notice for each in (stated, *others) for notice in each.limit_notices)
    notices = distinct([*model.warnings(loads), *of_limits])
    flow = _with_loads(model.flow, loads, stated) if model.flow else None
    building = cast("BuildingOnSprings", model) if model.case.building else None
    return Design(model.case, loads, model.directions, notices, flow, whole, building)


def _doubt_of(other: Assessment) -> Notice:
    grade = other.conditions.grade
    grades = ", ".join(f"{key} = {kpa / 1000:.4g} MPa" for key, kpa in grade.items())
    if other.failure is None:
        return Notice("it does not pass with {grades}: state the strengths", grades=grades)
    return Notice(
        "there is no solution with {grades} ({cause}): state the strengths",
        grades=grades,
        cause=other.failure,
    )


def _load_in_both(own: LoadChecks, other: LoadChecks | None, doubt: Notice) -> LoadChecks:
    members = [
        in_both_grades(checks, other.members[number] if other else None, doubt)
        for number, checks in enumerate(own.members)
    ]
    return LoadChecks(in_both_grades(own.worst, other.worst if other else None, doubt), members)


def in_both_grades(own: NamedChecks, other: NamedChecks | None, doubt: Notice) -> NamedChecks:
    """Leave undecided each check that passes in the stated grade but not in another.

    `other` is None if that grade has no solution. A default strength can thus fail a section, but
    only all the usual grades together can pass it.
    """
    if other is None:
        other = {name: replace(each, limit=None, segments=()) for name, each in own.items()}
    both = dict(own)
    for name, tried in other.items():
        if name not in own:
            both[name] = tried if tried.passed else replace(tried, limit=None, basis=doubt)
        elif own[name].passed and not tried.passed:
            both[name] = replace(own[name], is_whole=False, basis=doubt)
        elif own[name].passed and tried.utilisation:
            # A verification scales the demand up, and must stop where the other grade would.
            share = tried.passes_up_to * (own[name].utilisation or 0.0) / tried.utilisation
            both[name] = replace(own[name], passes_up_to=min(own[name].passes_up_to, share))
        if name in own and own[name].segments:
            mine, others = (
                {str(n): e for n, e in enumerate(c.segments)} for c in (own[name], tried)
            )
            segments = in_both_grades(mine, others or None, doubt)
            both[name] = replace(both[name], segments=tuple(segments.values()))
    return both


def _with_checks(response: LoadResult, checks: LoadChecks) -> LoadResult:
    """Put a load's checks into its result, and each member's into that of its pile or wall."""
    members, footing, building = iter(checks.members), response.footing, response.building
    if footing:
        footing = replace(footing, rows=[replace(r, checks=next(members)) for r in footing.rows])
    if building:
        piles = {name: replace(p, checks=next(members)) for name, p in building.piles.items()}
        walls = [replace(wall, checks=next(members)) for wall in building.walls]
        beams = [replace(beam, checks=next(members)) for beam in building.beams]
        building = replace(building, piles=piles, walls=walls, beams=beams)
    return replace(response, checks=checks.worst, footing=footing, building=building)


def _with_loads(flow: LateralFlow, final: dict[str, LoadResult], stated: Assessment) -> LateralFlow:
    """Put the loads' results into each state of a fill."""

    def filled(fill: FillState, state: str) -> FillState:
        loads = {
            each.situation.load.name: _with_checks(each.response, each.checks)
            for each in stated.answers
            if (each.situation.state, each.situation.fill_height) == (state, fill.height)
            if each.response and each.checks
        }
        return replace(fill, loads=loads)

    return LateralFlow(
        replace(flow.final, loads=final),
        [filled(stage, "stages") for stage in flow.stages],
        flow.without_zones and filled(flow.without_zones, "without_zones"),
    )
