"""A footing or a floor holds its piles' heads only as far as their axial capacities let it."""

from math import cos, radians

import pytest
from scipy.optimize import brentq
from support import bare_building, long_pile

from workflows import design

RESISTED = 100.0  # kN/m, the stated cap on every spring
STRONG = {"moment": 9e4, "shear": 9e4, "compression": 9e4, "tension": 9e4}
SOIL = [{"bottom": 8, "spring": {"model": "linear", "k": 4e4, "cap": RESISTED / 0.625}}]
ROWS = {"row": [{"x": x, "axial_spring": 2e6} for x in (-1, 1)]}


def capacity(make, load, limits, **keys):
    keys |= {"pile__length": 4, "soil": SOIL, "checks": STRONG | limits}
    return design(make(load | {"term": "ultimate"}, **keys)).loads["a"].checks["lateral_capacity"]


def short_pile(restraint):
    """A rigid pile of 4 m turns about the depth at which the moments on its head balance."""
    depth = brentq(lambda z: RESISTED * (z**2 - 8) - restraint, 0, 4)
    return RESISTED * (2 * depth - 4)


@pytest.mark.parametrize(
    ("limits", "couple"),
    [
        ({"bearing": 250, "uplift": 60}, 300),
        ({"bearing": 900, "uplift": 60}, 320),
        ({"bearing": 900}, 200),
        ({"uplift": 60}, 320),
    ],
)
def test_a_footing_tilts(limits, couple):
    found = capacity(long_pile, {"shear": 100, "axial": 200}, limits, footing=ROWS)
    assert found.limit == pytest.approx(2 * short_pile(couple / 2), rel=2e-3)


def test_with_no_axial_limits_a_footing_only_slides():
    found = capacity(long_pile, {"shear": 100, "axial": 200}, {}, footing=ROWS)
    assert found.limit == pytest.approx(2 * 4 * RESISTED)


def test_a_footings_moment_alone_turns_each_pile_about_its_middle():
    limits = {"bearing": 250, "uplift": 60}
    found = capacity(long_pile, {"moment": 500, "axial": 200}, limits, footing=ROWS)
    assert (found.demand, found.limit) == pytest.approx((500, 300 + 2 * 4 * RESISTED), rel=2e-3)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_floor_tilts_with_what_its_overturning_leaves(sense):
    """Each of four piles can gain or lose 100 kN, at 4 m from the centre."""
    load = {"shear": sense * 200, "axial": 300, "height": 2}
    found = capacity(bare_building, load, {"bearing": 400, "uplift": 60})
    assert found.limit == pytest.approx(4 * short_pile((1600 - 400) / 4), rel=2e-3)


@pytest.mark.parametrize(("head", "status"), [("fixed", "not checked"), ("free", "checked")])
def test_nothing_holds_one_line_of_fixed_heads_across_it(head, status):
    line = {"grid": {"x": [0], "y": [0, 5]}}
    coverage = design(long_pile({"axial": 100}, building=line, pile__head=head)).coverage
    assert (coverage["sway"].status, coverage["buckling"].status) == (status, status)


def test_a_load_with_no_axial_force_does_not_show_that_no_pile_is_pressed():
    coverage = design(bare_building({"shear": 400}, {"axial": -10})).coverage
    assert coverage["sway"].status == "not checked"


@pytest.mark.parametrize(("shear", "passed"), [(90, True), (98, False)])
def test_an_eccentric_axial_force_takes_its_share_of_the_couple(shear, passed):
    """About x = 0 the greatest couple is 300·(−1) + 100·(−3), which is less than nothing."""
    rows = {"row": [{"x": x, "axial_spring": 2e4} for x in (-3, -1)]}
    limits = {"bearing": 300, "uplift": 60}
    found = capacity(long_pile, {"shear": shear, "axial": 400}, limits, footing=rows)
    assert (found.limit, found.passed) == (pytest.approx(2 * short_pile(-300), rel=2e-3), passed)


def test_a_moment_against_the_shear_tilts_a_footing_back():
    """Each pile turns back about the depth at which the soil's reactions sum to its shear."""
    limits, load = {"bearing": 250, "uplift": 60}, {"shear": 10, "moment": -1000, "axial": 200}
    shear = capacity(long_pile, load, limits, footing=ROWS).limit / 2
    depth = 2 - shear / (2 * RESISTED)
    assert 100 * shear == pytest.approx(150 + RESISTED * (8 - depth**2), rel=5e-3)


def test_an_oblique_load_tilts_a_narrow_plan_about_its_long_axis():
    def limit(direction):
        plan, load = {"grid": {"x": [-1, 1], "y": [-15, 15]}}, {"shear": 200, "axial": 300}
        keys = {"pile__length": 4, "soil": SOIL, "checks": STRONG | {"bearing": 400, "uplift": 60}}
        case = bare_building(load | {"term": "ultimate", "direction": direction}, **keys)
        return design(case.replace({"building": plan})).loads["a"].checks["lateral_capacity"].limit

    by_hand = 4 * short_pile(100) / cos(radians(10))
    assert [limit(10), limit(170)] == pytest.approx([by_hand] * 2, rel=2e-3)


@pytest.mark.parametrize("limits", [{"bearing": 400, "uplift": 60}, {}])
def test_one_line_of_piles_has_free_heads_under_a_load_across_it(limits):
    line = {"piles": [{"name": f"P{y}", "x": x, "y": y} for x, y in ((0, 0), (0.001, 5), (0, 10))]}
    found = capacity(long_pile, {"shear": 100, "axial": 200}, limits, building=line)
    assert found.limit == pytest.approx(3 * short_pile(0), rel=2e-3)


def test_a_staggered_line_is_a_line():
    piles = [{"name": f"P{y}", "x": x, "y": y} for x, y in ((0, 0), (1.2, 5), (0, 10))]
    coverage = design(long_pile({"axial": 100}, building={"piles": piles})).coverage
    assert coverage["sway"].status == "not checked"


def test_a_footings_moment_is_not_checked_without_axial_limits():
    case = long_pile({"moment": 500}, footing=ROWS, soil=[SOIL[0] | {"bottom": 40}])
    assert design(case).coverage["lateral_capacity"].status == "not checked"


def test_an_oblique_line_in_whole_millimetres_tilts_too():
    places = [(0, 0), (2.5, 4.33), (5, 8.66)]
    line = {"piles": [{"name": f"P{x}", "x": x, "y": y} for x, y in places]}
    keys = {"pile__length": 4, "soil": SOIL, "checks": STRONG, "building": line}
    keys |= {"analysis__soil": "coupled", "load[1].direction": -30}
    case = long_pile({"shear": 100, "term": "ultimate"}, **keys)
    found = design(case).loads["a"].checks["lateral_capacity"]
    assert found.limit == pytest.approx(3 * short_pile(0), rel=2e-3)


def test_one_fixed_head_and_a_floor_with_no_axial_limits_do_not_tilt():
    load = {"shear": 100, "axial": 300, "direction": "y"}
    assert capacity(long_pile, load, {"bearing": 400}).limit == pytest.approx(4 * RESISTED)
    assert capacity(bare_building, load, {}).limit == pytest.approx(4 * 4 * RESISTED)
