"""The ground's margin against giving way, and the doubt of an unstated gap."""

from types import SimpleNamespace

import pytest
from softening import one_pile

from workflows import design
from workflows.common.notices import Notice
from workflows.procedure.checks.register import check, with_margins
from workflows.procedure.demands import CapacityDemands
from workflows.procedure.models.strain_compatible_building import GAP_MARGIN, can_give_way
from workflows.procedure.verdict import Check, verdict_of

BY_HAND = ("lateral_capacity", "tip")


def checked(capacity, changes):
    """Ground that gives way at `capacity`, under 100 kN."""
    case = one_pile({"analysis.gap": False, "load[1].shear": -100} | changes)
    load, margin = case.timed_loads[0], 2 if case.analysis.gap is None else 1
    ground = CapacityDemands(
        SimpleNamespace(case=case), load, lambda f: min(capacity / (100 * f), 1), margin
    )
    return check(ground).get("ground_capacity")


LONG = {"load[1].term": "long"}


@pytest.mark.parametrize(
    ("changes", "safety"),
    [
        ({}, 1.5),
        (LONG, 3),
        ({"checks.ground_safety": 1.2}, 1.2),
        (LONG | {"checks.ground_safety": 1.2}, 3),
        (LONG | {"checks.ground_safety": 4}, 4),
        (LONG | {"checks.long": {"ground_safety": 2}}, 2),
        ({"load[1].term": "ultimate", "load[1].checks": {"ground_safety": 1.1}}, 1.1),
    ],
)
def test_the_limit_is_the_capacity_over_the_safety_factor(changes, safety):
    assert checked(100.1 * safety, changes) is None
    short = checked(99 * safety, changes)
    assert (short.demand, short.limit, short.depth) == pytest.approx((100, 99, 0))


def test_nothing_is_sought_for_an_ultimate_load_or_for_no_shear():
    assert checked(0, {"load[1].term": "ultimate"}) is None
    assert checked(0, {"load[1].shear": 0}) is None


def test_with_no_gap_stated_twice_as_much_is_sought():
    unstated = {"analysis.gap": None, "load[1].term": "ultimate"}
    assert checked(201, unstated) is None
    assert checked(199, unstated).limit == pytest.approx(199)


@pytest.mark.parametrize(
    ("name", "most"),
    [
        *(
            ("head_displacement", 0.25),
            ("sway", 0.25),
            ("ground_capacity", 0.5),
            ("bending", 4 / 7),
        ),
        *((name, 0.8) for name in ("shear", "body_pressure", "body_shear", "wall_shear")),
    ],
)
def test_an_unstated_gap_leaves_a_near_pass_undecided(name, most):
    def passed(name, used):
        return with_margins({name: Check(used, 1, "", 0, Notice(""))}, GAP_MARGIN)[name].passed

    assert [passed(name, used) for used in (0.99 * most, 1.01 * most, 1.01)] == [True, None, False]
    assert passed("axial", 0.99)
    half_known = Check(0.51, 1, "", 0, Notice(""), passes_up_to=0.5)
    assert with_margins({"axial": half_known}, GAP_MARGIN)["axial"].passed is None


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"analysis.gap": False}, "pass"),
        ({"analysis.gap": False} | LONG, "fail"),
        ({"analysis.gap": False, "pile.tip": "pinned"} | LONG, "pass"),
        ({}, "incomplete"),
    ],
)
def test_it_enters_the_verdict(changes, verdict):
    """The pile holds 9 to 12 c_u·D·L when bonded, which is 324 to 432 kN."""
    result = design(one_pile({"soil[1].G0": 5e4, "load[1].shear": 200} | changes))
    own = [check for name, check in result.loads["a"].checks.items() if name not in BY_HAND]
    assert verdict_of(own) == verdict
    assert ("ground_capacity" in result.loads["a"].checks) == (verdict != "pass")
    if verdict == "fail":
        assert 324 < 3 * result.loads["a"].checks["ground_capacity"].limit < 432


@pytest.mark.parametrize(
    ("tip", "head", "can"),
    [
        ("free", "fixed", True),
        ("pinned", "free", True),
        ("pinned", 1e4, True),
        ("pinned", "fixed", False),
        ("fixed", "free", False),
    ],
)
def test_piles_that_stand_alone_are_left_out(tip, head, can):
    case = one_pile({"pile.tip": tip, "pile.head": head})
    assert can_give_way(case) is can


def test_one_pile_that_could_give_way_is_enough():
    piles = [{"name": "P", "x": 0, "y": 0}, {"name": "Q", "x": 5, "y": 0, "type": "held"}]
    assert can_give_way(
        one_pile({"building": {"piles": piles, "types": {"held": {"tip": "fixed"}}}})
    )
