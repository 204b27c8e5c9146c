"""The envelope over grades, grounds and combinations, of checks that are made up by hand."""

from types import SimpleNamespace as Made

import numpy as np
import pytest
from support import long_pile

from workflows import design
from workflows.common.notices import Notice
from workflows.procedure.assessment import Answer, Assessment
from workflows.procedure.checks.register import LoadChecks
from workflows.procedure.envelope import envelope, in_both_grades
from workflows.procedure.flow.fill_states import FillState, LateralFlow
from workflows.procedure.load_result import (
    BuildingPile,
    BuildingResult,
    FootingResult,
    LoadResult,
    WallResult,
)
from workflows.procedure.situations.grounds import Ground
from workflows.procedure.situations.situation import Conditions, Situation
from workflows.procedure.verdict import Check

CASE = long_pile({})
LOAD = CASE.timed_loads[0]
GROUND = Ground("", CASE, [("a", "")])
WEAKER = {"pile.section[1].fc": 18e3}
DOUBT = Notice("in doubt")


def used(share, **more):
    return Check(share, 1.0, "", 0.0, Notice("stated"), **more)


def response(moments=(0.0,), **more):
    return LoadResult(None, None, None, np.array(moments), None, {}, None, None, LOAD, None, **more)


def answer(share, state="design", height=None, members=(), shown=None):
    """A situation whose bending is used to `share`, or which has no solution if that is None."""
    situation = Situation(LOAD, None, state, height)
    if share is None:
        return Answer(situation, None, None)
    checks = LoadChecks({"bending": used(share)}, [{"bending": used(each)} for each in members])
    return Answer(situation, checks, shown or response())


def stated(*answers, ground=GROUND, checks=None, flow=None, warnings=()):
    model = Made(case=CASE, directions={}, flow=flow, warnings=lambda loads: warnings)
    return Assessment(Conditions(ground, {}, CASE), model, list(answers), checks or {})


def weaker(*answers, ground=GROUND, **keys):
    return Assessment(Conditions(ground, WEAKER, CASE), None, list(answers), **keys)


def joined(*assessments):
    return envelope(CASE, {}, list(assessments))


def two_grounds():
    return Ground("dry", CASE, [("a", "with unliquefied")]), Ground("wet", CASE, [("a", "with")])


@pytest.mark.parametrize("shares", [(0.5, 1.1), (1.1, 0.5)])
def test_a_check_of_the_whole_design_is_the_worst_of_all_grounds(shares):
    found = joined(
        *(
            stated(answer(0.1), ground=ground, checks={"before_flow": used(share)})
            for ground, share in zip(two_grounds(), shares, strict=True)
        )
    )
    assert (found.checks["before_flow"].demand, found.verdict) == (1.1, "fail")


def test_a_check_that_only_a_later_ground_has_is_kept():
    dry, wet = two_grounds()
    late = stated(answer(0.1), ground=wet, checks={"together": used(1.1)})
    assert joined(stated(answer(0.1), ground=dry), late).verdict == "fail"


def test_the_first_ground_is_shown_with_the_warnings_of_all():
    dry, wet = (
        stated(answer(0.1), ground=ground, warnings=[Notice("both"), Notice(ground.name)])
        for ground in two_grounds()
    )
    found = joined(dry, wet)
    assert found.directions is dry.model.directions
    assert found.warnings == ["both", "dry", "wet"]


def test_a_load_fails_in_any_combination_and_shows_that_with_the_largest_moment():
    dry, wet = two_grounds()
    rows = FootingResult(0, 0, 0, [response([1, 2]), response([0, 9])])
    found = joined(
        stated(answer(0.4, members=[0.1, 0.4], shown=response(footing=rows)), ground=dry),
        stated(answer(1.2, shown=response([8, 8])), ground=wet),
    ).loads["a"]
    assert list(found.combinations) == ["with", "with unliquefied"]
    assert (found.checks["bending"].origin, found.verdict) == ("with: stated", "fail")
    assert found.footing is not None


@pytest.mark.parametrize(
    ("own", "others", "verdict"),
    [
        (0.9, [0.95, 0.99], "pass"),
        (0.9, [1.01, 0.5], "incomplete"),
        (0.9, [0.5, 1.01], "incomplete"),
        (1.1, [0.5], "fail"),
        (1.1, [1.2], "fail"),
    ],
)
def test_only_all_grades_together_pass_a_check(own, others, verdict):
    of_a_load = joined(stated(answer(own)), *(weaker(answer(each)) for each in others))
    of_the_whole = joined(
        stated(answer(0.1), checks={"slip": used(own)}),
        *(weaker(answer(0.1), checks={"slip": used(each)}) for each in others),
    )
    for found in (of_a_load.loads["a"].checks["bending"], of_the_whole.checks["slip"]):
        assert found.demand == own
        assert ("not pass with pile.section[1].fc = 18 MPa" in found.origin) is (
            verdict == "incomplete"
        )
    assert of_a_load.verdict == of_the_whole.verdict == verdict


def test_nothing_passes_where_another_grade_has_no_solution():
    own = answer(0.1, members=[0.1], shown=response(footing=FootingResult(0, 0, 0, [response()])))
    found = joined(stated(own, checks={"slip": used(0.1)}), weaker(failure="it buckles"))
    load = found.loads["a"]
    for each in (found.checks["slip"], load.checks["bending"], load.piles[0].checks["bending"]):
        assert each.passed is None
        assert "no solution with pile.section[1].fc = 18 MPa (it buckles)" in each.origin


def test_each_pile_and_wall_gets_its_own_checks_in_all_grades():
    place = {"position": (0, 0), "type": None, "profiles": {}, "shear_envelope": None}
    piles = {name: BuildingPile(**vars(response()), name=name, **place) for name in "AB"}
    building = BuildingResult((0, 0), 0, piles, [WallResult("A-B", 0, 0, {})] * 2, None, {})
    found = joined(
        stated(answer(0.4, members=[0.1, 0.2, 0.3, 0.4], shown=response(building=building))),
        weaker(answer(1.1, members=[0.9, 1.1, 1.1, 0.9])),
    ).loads["a"]
    checks = [each.checks["bending"] for each in (*found.piles, *found.building.walls)]
    assert [each.demand for each in checks] == [0.1, 0.2, 0.3, 0.4]
    assert [each.passed for each in checks] == [True, None, None, True]


def both(own, other):
    return in_both_grades({"shear": own} if own else {}, {"shear": other}, DOUBT)["shear"]


@pytest.mark.parametrize(
    ("own", "other", "most"),
    [
        (used(0.2), used(0.5, passes_up_to=0.8), 0.2 * 0.8 / 0.5),
        (used(0.2, passes_up_to=0.3), used(0.4), 0.3),
        (used(0.0), used(0.4), 0),
        (used(0.2), used(0.0), 1),
    ],
)
def test_a_check_may_be_scaled_only_as_far_as_the_other_grade_would_pass(own, other, most):
    assert both(own, other).passes_up_to == pytest.approx(most)


def test_a_check_that_is_undecided_in_either_grade_is_undecided():
    undecided = used(0.1, is_whole=False)
    assert both(used(0.1), undecided).passed is None
    assert both(undecided, used(0.9)).passes_up_to == 1
    assert (both(undecided, used(1.1)).passed, both(undecided, used(1.1)).origin) == (
        None,
        "stated",
    )


def test_a_check_that_only_another_grade_has_can_pass_but_not_fail():
    assert [both(None, used(share)).passed for share in (0.9, 1.1)] == [True, None]


def test_the_limits_of_every_grade_are_warned_of():
    def noted(words):
        return used(0.1, notices=(Notice(words),))

    other = Answer(Situation(LOAD, None), LoadChecks({"shear": noted("of a load")}, []), None)
    found = joined(stated(answer(0.1), checks={"slip": noted("of the whole")}), weaker(other))
    assert found.warnings == ["of the whole", "of a load"]


def test_each_state_of_a_fill_shows_its_own_loads():
    final, low, high, bare = (FillState(height, {}, None, None) for height in (4, 1, 2, 4))
    answers = [answer(0.4), answer(0.1, "stages", 1), answer(None, "stages", 2)]
    answers += [answer(0.3, "before_flow"), answer(1.5, "without_zones", 4)]
    found = joined(stated(*answers, flow=LateralFlow(final, [low, high], bare)))
    states = [found.flow.final, *found.flow.stages, found.flow.without_zones]
    demands = [[load.checks["bending"].demand for load in each.loads.values()] for each in states]
    assert demands == [[0.4], [0.1], [], [1.5]]
    assert (found.loads["a"].checks["bending"].demand, found.verdict) == (0.4, "pass")
    assert joined(stated(answer(0.4), flow=LateralFlow(final, [], None))).flow.without_zones is None


def test_a_load_shows_the_moments_of_its_design_state_and_not_of_a_later_one():
    answers = answer(0.4, shown=response([9])), answer(0.1, "stages", 1, shown=response([2]))
    assert joined(stated(*answers)).loads["a"].moment_envelope.tolist() == [9]


def test_only_a_building_has_one_and_only_a_changed_ground_is_listed():
    found = joined(stated(answer(0.1)))
    assert (found.building, found.flow, found.grounds) == (None, None, [])


def test_flow_that_opposes_a_load_does_not_excuse_it_in_liquefied_ground():
    """100 kN move Chang's pile 4.5 mm, and eight times as far on a sixteenth of its springs."""
    rows = [{"x": x, "axial_spring": 1e9, "measured": [[0, 0.02], [40, 0.02]]} for x in (-9, 9)]
    loads = {"shear": -200}, {"shear": -200, "liquefaction": [[0, 40, 1 / 16]]}
    limits = {"moment": 1e4, "shear": 1e4, "compression": 1e4, "tension": 1e4, "displacement": 0.03}
    result = design(long_pile(*loads, footing__row=rows, checks=limits))
    assert [load.verdict for load in result.loads.values()] == ["pass", "pass"]
    moved = 8 * 100 / (1e6 * (6250 / 1e6) ** 0.75)
    assert result.checks["before_flow"].demand == pytest.approx(moved, rel=0.005)
    assert (result.verdict, [name for name, _ in result.grounds]) == ("fail", ["", "b"])
