"""The ground's lateral capacity and its hold on a tip, against Broms and statics."""

from math import pi, sqrt, tan

import numpy as np
import pytest
from support import bare_building, fault, long_pile, small_building, small_case

from workflows import design
from workflows.procedure.resistance.pile import PlasticPile

B = 0.625
STRONG = {"moment": 1e6, "shear": 1e6, "compression": 1e5, "tension": 1e5, "displacement": 5}
SAND = {"soil[1].phi": 30, "soil[1].effective_weight": 10}  # 3·K_p·γ′ = 90 kPa/m
UNIFORM = {"soil[1].spring.cap": 80}  # 50 kN/m


def found(changes, kind=long_pile, name="lateral_capacity", **load):
    case = kind({"shear": 10, "term": "ultimate"} | load, checks=STRONG, pile__length=4)
    return design(case.replace(changes)).loads["a"].checks.get(name)


@pytest.mark.parametrize(
    ("changes", "capacity"),
    [
        # Broms in sand: a short fixed head, a long fixed head and a long free head.
        (SAND, 90 * B * 4**2 / 2),
        (SAND | {"checks.moment": 100}, (3 * 100 * sqrt(90 * B / 2)) ** (2 / 3)),
        (
            SAND | {"checks.moment": 30, "pile.head": "free"},
            (1.5 * 30 * sqrt(90 * B / 2)) ** (2 / 3),
        ),
        # The AIJ's clay rises from 2 to 9 c_u over 2.5 B.
        ({"soil[1].cu": 20}, 20 * B * (5.5 * 2.5 * B + 9 * (4 - 2.5 * B))),
        (UNIFORM, 200),
        (UNIFORM | {"pile.head": "free"}, (sqrt(2) - 1) * 200),
        (UNIFORM | {"pile.head": 0}, (sqrt(2) - 1) * 200),
        (UNIFORM | {"checks.moment": 50}, sqrt(4 * 50 * 50)),
        (UNIFORM | {"checks.moment": 50, "pile.stickup": 1}, 50 * (sqrt(5) - 1)),
        (UNIFORM | {"soil[1].spring.multiplier": 0.5}, 100),
        (UNIFORM | {"load[1].liquefaction": [[0, 2, 0.5]]}, 150),
        (UNIFORM | {"load[1].term": "short"}, 200 / 1.5),
        (UNIFORM | {"load[1].term": "long", "checks.long": STRONG}, 200 / 3),
        (UNIFORM | {"checks.ground_safety": 2}, 100),
        # A pinned tip adds the shear under its base.
        (UNIFORM | {"soil[1].cu": 1e3, "pile.tip": "pinned"}, 200 + 1e3 * pi * B**2 / 4),
    ],
)
def test_one_pile(changes, capacity):
    assert found(changes).limit == pytest.approx(capacity, rel=2e-3)


def test_a_moment_alone_turns_a_short_pile():
    check = found(UNIFORM | {"pile.head": "free"}, shear=0, moment=-20)
    assert (check.demand, check.limit, check.unit) == (20, pytest.approx(50 * 4**2 / 4), "kNm")


def test_a_weak_section_lower_down_takes_the_upper_hinge():
    """Below 2 m the hinges give √(4·M·p), on top of the 2 m that slide."""
    depth = np.linspace(0, 10, 201)
    moments = np.where(depth < 2, 1e4, 50)
    assert PlasticPile(
        depth, np.full(200, 50), moments, np.zeros(2)
    ).limit_shear() == pytest.approx(200, rel=1e-3)


def test_linear_springs_do_not_pass_what_broms_rules_out():
    assert found({"soil[1].cu": 5}, shear=200).passed is False


def test_strengths_that_are_missing():
    assert found({}) is None
    layers = [{"bottom": 2, "cu": 20}, {"bottom": 40}]
    partly = {"soil": [each | {"spring": {"model": "linear", "k": 1e4}} for each in layers]}
    assert [found(partly, shear=shear).passed for shear in (150, 160)] == [True, None]
    assert found(partly | {"checks.moment": 20}, shear=160).passed is False


def test_a_building_slides_or_turns():
    """Its four piles stand 8 by 6 m apart, and hold 200 kN each."""
    assert found(UNIFORM, bare_building).limit == pytest.approx(800, rel=1e-3)
    centres = np.linspace(-30, 2.9, 3001)
    turning = 400 * (np.hypot(4, 3 - centres) + np.hypot(4, 3 + centres)) / (3 - centres)
    assert found(UNIFORM, bare_building, at=[0, 3]).limit == pytest.approx(turning.min(), rel=3e-3)


def test_a_sprung_head_gives_no_more_than_it_takes():
    """A pile that turns about the depth z holds H = p·(2z − L), with M = p·(z² − L²/2)."""
    case = long_pile({"shear": 50, "term": "ultimate"}, checks=STRONG, pile__length=4)
    load = design(case.replace(UNIFORM | {"pile.head": 1e4})).loads["a"]
    pivot = sqrt(abs(load.profile.head_moment) / 50 + 8)
    assert load.checks["lateral_capacity"].limit == pytest.approx(50 * (2 * pivot - 4), rel=1e-3)


def test_close_piles_take_the_soil_between_them_along():
    """Nine piles in 2.5 by 2.5 m have 2c_u in front, c_u beside and below, and one pile's."""
    close = {"soil[1].cu": 20, "building.grid": {"x": [0, 1.25, 2.5], "y": [0, 1.25, 2.5]}}
    one = found({"soil[1].cu": 20}).limit
    block = (40 * 2.5 + 2 * 20 * 2.5) * 4 + 20 * 2.5**2 + one
    assert found(close, bare_building).limit == pytest.approx(block, rel=1e-3)
    assert block < 9 * one / 2


def test_a_small_cross_tips_with_a_free_head():
    """It adds a little to the bare pile's ground and moment, and is far from fixing the head."""
    keys = {"soil[*].cu": 20, "checks": STRONG, "load[1].term": "ultimate", "pile.length": 4}
    keys |= {"improvement.arm": [0.5, 0.5], "improvement.width": 0.7, "pile.tip": "free"}
    case = small_case(keys, "shallow_cross")
    bare = {"improvement": None, "site.spring": {"model": "linear", "k": 1e4}}
    free, fixed, alone = (
        design(case.replace(each)).loads["design"].checks["lateral_capacity"].limit
        for each in ({"pile.head": "free"}, {}, {"pile.head": "free"} | bare)
    )
    assert alone < free < 1.4 * alone < fixed / 2


def test_a_footing_counts_the_piles_of_its_rows():
    rows = [{"x": 0, "piles": 3}, {"x": 3, "piles": 2, "multiplier": 0.5}]
    footing = {"footing.row": [row | {"axial_spring": 1e5} for row in rows]}
    assert found(UNIFORM | footing).limit == pytest.approx(4 * 200, rel=1e-3)


def test_the_block_that_slides():
    """7 by 7 by 3 m in 12 kPa of clay. Its walls alone, of 24 m², hold more than it does whole."""
    base, sides, front = 12 * 49, 12 * 3 * 14, (24 + 6.19 * 1.5) * 3 * 7
    piles = 4 * 9 * 12 * 0.8
    checks = design(fault("block_slides").replace({"analysis.mesh": "coarse"})).loads["x"].checks
    assert checks["lateral_capacity"].limit * 1.5 == pytest.approx(
        base + sides + front + piles, 1e-3
    )
    assert (checks["lateral_capacity"].passed, checks["body_support"].passed) == (False, None)


def test_a_cell_is_held_by_its_base_alone():
    case = small_case({"soil[*].cu": 5, "checks": STRONG, "load[1].term": "ultimate"})
    pile, improvement = case.pile, case.improvement
    case = case.replace({"pile.tip": "free", "soil[1].bottom": pile.length + 5})
    (x, y), width, depth = improvement.span, improvement.width, improvement.depth
    strips = 5 * (width * (x + y - width) + 2 * x * depth + 2 * y * depth)
    rise = max(2.5 * pile.diameter - depth, 0)
    below = 5 * pile.diameter * (9 * (pile.length - depth) - 1.4 * rise**2 / pile.diameter)
    check = design(case).loads["design"].checks["lateral_capacity"]
    assert check.limit == pytest.approx(min(5 * x * y, strips) + below, rel=1e-3)


def test_without_strengths_these_ways_are_not_checked():
    coverage = design(small_building()).coverage
    assert {coverage[way].status for way in ("lateral_capacity", "body_sliding", "tip")} == {
        "not checked"
    }


PINNED = {"pile.tip": "pinned", "soil[1].cu": 20}
SIDE, BASE = 9 * 20 * B**2, 20 * pi * B**2 / 4


def test_a_pinned_tip_has_its_last_diameter_and_its_base():
    case = long_pile({"shear": 100}, checks=STRONG, pile__length=4).replace(PINNED)
    result = design(case)
    check = result.loads["a"].checks["tip"]
    assert check.limit == pytest.approx(SIDE + BASE)
    assert check.demand == pytest.approx(abs(result.loads["a"].profile.shear[-1]))


def test_a_fixed_tip_needs_a_couple_too():
    case = long_pile({"shear": 10}, checks=STRONG, pile__length=4)
    load = design(case.replace(PINNED | {"pile.tip": "fixed"})).loads["a"]
    used, profile = load.checks["tip"].utilisation, load.profile
    moment, shear = abs(profile.moment[-1]) / used, profile.shear[-1] / used
    assert moment / (SIDE * B / 4) + (shear / (SIDE + BASE)) ** 2 == pytest.approx(1)


def test_the_axial_force_that_reaches_the_tip_presses_it_on_sand():
    shaft = 10 * 2 * tan(pi / 6) * pi * B * 4
    check = found(SAND | {"pile.tip": "pinned"}, name="tip", axial=1000)
    side = 90 * (4 - B / 2) * B**2
    assert check.limit == pytest.approx(side + (1000 - shaft) * tan(pi / 6), rel=1e-3)


@pytest.mark.parametrize(("bottom", "passed"), [(40, False), (4, None)])
def test_a_tip_on_ground_that_is_not_described_is_undecided(bottom, passed):
    assert found(PINNED | {"soil[1].bottom": bottom}, name="tip", shear=400).passed is passed


def test_tips_in_liquefied_sand_are_not_held():
    assert design(fault("tips_in_liquefied_sand")).loads["L2"].checks["tip"].passed is False


@pytest.mark.parametrize(("length", "is_warned"), [(2, True), (40, False)])
def test_a_result_that_hangs_on_the_tip_says_so(length, is_warned):
    case = long_pile({"shear": 100}, pile__length=length, pile__tip="pinned")
    assert any("hangs on" in each for each in design(case).warnings) is is_warned
