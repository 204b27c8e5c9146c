"""Semi-rigid and sunken heads, against Chang's long pile."""

import json

import numpy as np
import pytest
from coupled import small
from support import bare_building, long_pile, small_building, small_case

from workflows import Case, InputError, NoSolutionError, design

EI, BETA = 2.5e5, (6250 / 1e6) ** 0.25
CURVE = [[0, 0], [0.001, 350], [0.03, 350]]


def head_of(case):
    profile = design(case).loads["a"].profile
    return abs(profile.head_moment), profile.head_displacement


def chang(shear, moment):
    """The head's displacement under a shear and a restraining moment."""
    return (shear - BETA * moment) / (2 * EI * BETA**3)


@pytest.mark.parametrize("fixity", [0, 0.3, 0.8, 1])
@pytest.mark.parametrize(("make", "piles"), [(long_pile, 1), (bare_building, 4)])
def test_a_degree_of_fixity_is_that_share_of_the_fixed_moment(fixity, make, piles):
    moment = fixity * 100 / (2 * BETA)
    found = head_of(make({"shear": 100 * piles}, pile__head={"fixity": fixity}))
    assert found == pytest.approx((moment, chang(100, moment)), rel=1e-3, abs=1e-6)


@pytest.mark.parametrize("shear", [100, 400, -400])
def test_a_curve_holds_its_moment_once_it_levels_off(shear):
    spring = 350 / 0.001
    moment = min(abs(shear) / (2 * BETA) * spring / (spring + EI * BETA), 350)
    found = head_of(long_pile({"shear": shear}, pile__head=CURVE))
    assert found == pytest.approx((moment, np.sign(shear) * chang(abs(shear), moment)), rel=1e-3)


@pytest.mark.parametrize("angle", [0, 30, 90])
def test_a_buildings_curve_acts_on_the_resultant(angle):
    case = bare_building({"shear": 1600, "direction": angle}, pile__head=CURVE[1:])
    for pile in design(case).loads["a"].building.piles.values():
        found = pile.resultant("moment")[0], pile.resultant("deflection")[0]
        assert found == pytest.approx((350, chang(400, 350)), rel=1e-3)


@pytest.mark.parametrize(("make", "piles"), [(long_pile, 1), (bare_building, 4)])
def test_a_head_may_not_turn_past_its_curve(make, piles):
    """It turns by (H − 2β·M)/(2EI·β²), which is 0.03 rad at 1,383 kN."""
    with pytest.raises(NoSolutionError, match="past the end of its curve") as raised:
        design(make({"shear": 2000 * piles}, pile__head=CURVE))
    assert 2000 * raised.value.load_fraction == pytest.approx(1383, rel=0.003)


@pytest.mark.parametrize(("make", "piles"), [(long_pile, 1), (bare_building, 4)])
def test_a_head_that_has_yielded_buckles_as_a_free_one(make, piles):
    """A long pile with a free head buckles at √(k·B·EI)."""
    keys = {"pile__head": CURVE, "pile__tip": "fixed"}
    checks = design(make({"shear": 400 * piles, "axial": 2000}, **keys)).loads["a"].checks
    assert checks["sway"].demand == pytest.approx(2000 / (6250 * EI) ** 0.5, rel=0.02)


def test_a_coupled_building_takes_both_kinds():
    fixed, _ = head_of(small())
    assert head_of(small({"pile.head": {"fixity": 0.5}}))[0] == pytest.approx(fixed / 2, rel=0.25)
    assert head_of(small({"pile.head": [[0.0001, 50], [0.05, 50]]}))[0] == pytest.approx(50, 0.01)


@pytest.mark.parametrize("head", [CURVE, {"fixity": 0.8}])
def test_a_head_is_stored_and_reported(head, tmp_path):
    case = long_pile({"shear": 100}, pile__head=head)
    design(case).write(tmp_path, report=True)
    assert Case(**json.loads((tmp_path / "summary.json").read_text("utf-8"))["input"]) == case


@pytest.mark.parametrize(
    ("head", "message"),
    [
        ([[0, 10], [0.01, 20]], "must start from"),
        ([[0.01, 20], [0.02, 10]], "never fall"),
        ([[0, 0]], "must start from"),
        ([1, 2], "rows of"),
        ({"fixity": 80}, "from 0 to 1"),
        ({"degree": 0.5}, "one key"),
    ],
)
def test_refusals(head, message):
    with pytest.raises(InputError, match=message):
        long_pile({}, pile__head=head)


def test_the_3d_models_refuse_what_they_cannot_take():
    with pytest.raises(InputError, match=r"pile\.head: .* needs piles on springs"):
        small_case({"pile.head": CURVE})
    with pytest.raises(InputError, match=r"types\.pit\.stickup: .* needs piles on springs"):
        small_building({"building.types.pit.stickup": -1, "building.piles[A].type": "pit"})


def test_a_small_spring_is_taken_for_a_degree_of_fixity():
    warnings = design(long_pile({"shear": 10}, pile__head=0.8)).warnings
    assert any("head = { fixity = 0.8 }" in each for each in warnings)


def with_a_pit(case, depth):
    piles = [{"name": "A", "x": 0, "y": 0}, {"name": "B", "x": 6, "y": 0, "type": "pit"}]
    return case.replace({"building": {"piles": piles, "types": {"pit": {"stickup": -depth}}}})


def test_a_sunken_head_stands_in_the_ground_below_it():
    """The springs below 3 m are 16 times as stiff, so β doubles and that pile is a long one."""
    soil = [{"bottom": z, "spring": {"model": "linear", "k": k}} for z, k in ((3, 0), (40, 16e4))]
    piles = design(with_a_pit(long_pile({"shear": 300}, soil=soil), 3)).loads["a"].building.piles
    moved, beta = piles["A"].profile.head_displacement, 2 * BETA
    stiffness = 12 * EI * beta**3 / ((1 + 3 * beta) ** 3 + 2), 4 * EI * beta**3
    shears = [pile.profile.head_shear for pile in piles.values()]
    assert shears == pytest.approx(moved * np.array(stiffness), rel=1e-3)
    assert piles["B"].profile.depth[0] == 3
    # Its moment and its shear over those 3 m both tip the floor.
    tipping = shears[0] * (1 + 3 * beta) / (2 * beta) + shears[1] * (1 / (2 * beta) + 3)
    assert piles["B"].axial == pytest.approx(tipping / 6, rel=1e-3)


def test_a_sunken_pile_has_no_friction_and_no_hold_above_its_head():
    sand = {
        "bottom": 40,
        "kind": "sand",
        "N": 30,
        "spring": {"model": "linear", "k": 1e4, "cap": 50},
    }
    case = long_pile({"shear": 10, "axial": 500}, soil=[sand], pile__installation="driven")
    load = design(with_a_pit(case.replace({"pile.length": 10}), 4)).loads["a"]
    upper, lower = (pile.checks["bearing"].limit for pile in load.building.piles.values())
    assert upper - lower == pytest.approx(100 * np.pi * 0.625 * 4 / 1.5)
    assert load.checks["lateral_capacity"].limit == pytest.approx(50 * 0.625 * 16 / 1.5, rel=1e-3)


@pytest.mark.parametrize(("depth", "is_in_walls"), [(0.7, True), (1, False), (2, False)])
def test_a_coupled_buildings_sunken_head_is_in_its_slab_or_under_it(depth, is_in_walls, tmp_path):
    result = design(with_a_pit(small({"load[1].shear": 200, "load[1].axial": 500}), depth))
    piles = result.loads["a"].building.piles
    assert ("body_pressure" in piles["B"].checks) == is_in_walls
    assert sum(pile.profile.head_shear for pile in piles.values()) == pytest.approx(200, rel=1e-3)
    assert result.write(tmp_path)


def test_segments_may_be_given_by_their_lengths_from_the_head():
    def pile(*lengths):
        sections = [{"type": "elastic", "EI": EI, "length": each} for each in lengths]
        return long_pile({}, pile__section=sections, pile__stickup=1).pile.build()

    assert [bottom for bottom, _ in pile(6, 15, 20).segments] == [5, 20, 40]
    assert [bottom for bottom, _ in pile(6, None).segments] == [5, 40]
    for lengths in ((6, 15, 19), (6, 15, 21), (41, None)):
        with pytest.raises(InputError, match="but the pile is 41 m from its head"):
            pile(*lengths)


def test_a_heads_spring_stays_when_the_ground_liquefies():
    """At a sixteenth of the springs β halves, and the spring of 4·EI·β takes 8/9 of H/β."""
    load = {"shear": 10, "liquefaction": [[0, 40, 1 / 16]]}
    case = long_pile(load, pile__head={"fixity": 0.8})
    assert head_of(case)[0] == pytest.approx(8 / 9 * 10 / BETA, rel=1e-3)
