"""A footing or a floor holds its piles' heads only as far as their axial capacities let it."""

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
