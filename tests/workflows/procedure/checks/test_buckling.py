"""Buckling on springs and as a column, against closed forms."""

from math import pi, sqrt

import pytest
from support import bare_building, fault, long_pile, small_case

from workflows import design
from workflows.procedure.checks.column import long_term_limit

EI, KB = 2.5e5, 6250
LIMITS = {"moment": 1e4, "shear": 1e4, "compression": 1e5}


def checks(case):
    return next(iter(design(case).loads.values())).checks


@pytest.mark.parametrize("kind", [long_pile, bare_building])
@pytest.mark.parametrize(
    ("head", "tip", "critical"),
    [("free", "fixed", sqrt(KB * EI)), ("fixed", "fixed", 2 * sqrt(KB * EI))],
)
def test_hetenyis_load_of_a_long_pile(kind, head, tip, critical):
    case = kind({"axial": 5000}, pile__head=head, pile__tip=tip)
    found = checks(case.replace({"soil[1].bottom": 90, "pile.length": 90}))["sway"].demand
    assert 5000 / critical * 0.97 < found < 5000 / critical * 1.01


@pytest.mark.parametrize("kind", [long_pile, bare_building])
def test_eulers_load_of_a_pile_on_rock(kind):
    rock = {"soil": [{"bottom": 40, "spring": {"model": "linear", "k": 1e10}}]}
    found = checks(kind({"axial": 1000}, pile__stickup=20, **rock))["sway"].demand
    assert found == pytest.approx(1000 / (pi**2 * EI / 20**2), rel=0.02)


def test_a_building_sways_across_its_load_too():
    section = {"type": "h-pile", "height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021}
    along = [
        checks(bare_building(load, pile__section=section, pile__diameter=0.4))["sway"].demand
        for load in ({"axial": 900, "shear": 9}, {"axial": 900, "shear": 9, "direction": "y"})
    ]
    assert along[0] == pytest.approx(along[1], rel=0.01)


def test_springs_that_have_yielded_hold_less():
    capped = {"soil[1].spring.cap": 100, "pile.tip": "fixed"}
    at_rest, pushed = (
        checks(long_pile({"axial": 2000, "shear": shear}).replace(capped))["sway"].demand
        for shear in (0, 500)
    )
    assert pushed > 1.3 * at_rest


def test_weight_alone_buckles_piles_in_liquefied_sand():
    found = checks(fault("buckling_on_springs"))
    assert found["sway"].passed is False
    assert found["sway"].demand > 2300 / 2530


@pytest.mark.parametrize(
    ("slenderness", "stress"),
    [(0, 156.7), (50, 135.2), (100, 86.3), (120, 64.9), (150, 41.5), (200, 23.4)],
)
def test_the_column_curve_against_the_table_for_235_mpa(slenderness, stress):
    euler = pi**2 * 205e3 / max(slenderness, 1e-9) ** 2
    assert long_term_limit(235, euler) == pytest.approx(stress, abs=0.15)


def test_a_pipe_through_liquefied_sand():
    """λ = 15/0.2079 = 72.1, so f_c is 115.4 MPa, on 22,167 mm²."""
    case = fault("column_in_liquefied_sand")
    assert checks(case)["column"].limit == pytest.approx(3835, rel=1e-3)
    long = checks(case.replace({"load[1].term": "long"}))["column"]
    assert (long.limit, long.depth) == pytest.approx((3835 / 1.5, 7.5), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "length"),
    [
        ({"load[1].liquefaction": [[0, 3, 0.1], [3, 5, 0.5]]}, 5),
        ({"load[1].liquefaction": [[0, 5, 0.1]], "pile.stickup": 2}, 7),
        ({"load[1].liquefaction": [[0, 5, 0.1]], "pile.head": "free"}, 10),
        ({"load[1].liquefaction": [[0, 5, 0.1], [5, 9, 0.6]], "pile.head": 1e12}, 5),
        ({"load[1].liquefaction": [[0, 5, 0.1]], "pile.head": 0}, 10),
        ({"load[1].liquefaction": [[0, 5, 0.1]], "pile.head": 3e5}, 5 * sqrt(11.5 / 8.5)),
        ({"load[1].liquefaction": [[0, 3, 0.1]], "pile.head": 3e5, "pile.stickup": 2}, 5.8158),
        ({"load[1].liquefaction": [[2, 5, 0.1], [8, 12, 0.1]], "pile.head": "free"}, 4),
        ({"load[1].liquefaction": [[37, 40, 0.1]]}, 6),
        ({"load[1].liquefaction": [[37, 40, 0.1]], "pile.tip": "fixed"}, 3),
    ],
)
def test_the_buckling_length(changes, length):
    found = checks(long_pile({"axial": 100}, checks=LIMITS).replace(changes))["column"]
    assert found.limit == pytest.approx(1.5 * long_term_limit(1e5, pi**2 * EI / length**2), 1e-4)


def test_a_stated_long_term_limit_is_two_thirds_of_the_squash_load():
    case = long_pile({"axial": 100, "term": "long"}, checks=LIMITS, pile__stickup=5)
    assert checks(case)["column"].limit == pytest.approx(long_term_limit(1.5e5, pi**2 * EI / 25))


def test_only_the_sections_in_the_free_length_count():
    sections = [{"type": "elastic", "EI": EI, "bottom": 6}, {"type": "elastic", "EI": EI / 9}]
    case = long_pile({"axial": 100}, checks=LIMITS, pile__stickup=5, pile__section=sections)
    limit = 1.5 * long_term_limit(1e5, pi**2 * EI / 25)
    assert checks(case)["column"].limit == pytest.approx(limit)


@pytest.mark.parametrize(
    ("upper", "lower", "squared"), [(1, 1 / 9, 11.5 / 8.5), (1 / 9, 1, 71.5 / 68.5)]
)
def test_the_weakest_section_in_the_free_length_governs(upper, lower, squared):
    """The head's spring holds the upper section, so G = 6·EI/(k·L) is 1 or 1/9."""
    sections = [{"type": "elastic", "EI": upper * EI, "bottom": 2}]
    sections += [{"type": "elastic", "EI": lower * EI}]
    case = long_pile({"axial": 100, "liquefaction": [[0, 5, 0.1]]}, checks=LIMITS)
    found = checks(case.replace({"pile.EI": None, "pile.section": sections, "pile.head": 3e5}))
    limit = 1.5 * long_term_limit(1e5, pi**2 * EI / 9 / (25 * squared))
    assert found["column"].limit == pytest.approx(limit)


def test_improved_soil_holds_the_column():
    keys = {"checks": LIMITS, "load[1].axial": 100, "load[1].liquefaction": [[0, 3, 0.1]]}
    case = small_case(keys)
    length = 3 - case.improvement.depth
    limit = 1.5 * long_term_limit(1e5, pi**2 * case.pile.EI / length**2)
    assert checks(case)["column"].limit == pytest.approx(limit)


def test_there_is_no_column_in_firm_ground_or_in_tension():
    assert "column" not in checks(long_pile({"axial": 100}))
    assert not {"column", "sway"} & set(checks(long_pile({"axial": -100}, pile__stickup=5)))


def test_an_h_pile_buckles_about_its_weak_axis():
    section = {"type": "h-pile", "height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021}
    strong, weak = (
        checks(long_pile({"axial": 9}, pile__section=own, pile__diameter=0.4, pile__stickup=9))
        for own in (section, section | {"axis": "weak"})
    )
    assert strong["column"].limit == pytest.approx(weak["column"].limit)
    assert strong["sway"].demand == pytest.approx(weak["sway"].demand)


@pytest.mark.parametrize(("spring", "times_euler"), [(1e9, 1), (1e-3, 1 / 4)])
def test_a_footing_that_can_tilt_does_not_fix_the_heads(spring, times_euler):
    rock = {"soil": [{"bottom": 40, "spring": {"model": "linear", "k": 1e10}}]}
    rows = [{"x": x, "axial_spring": spring} for x in (-1, 1)]
    found = checks(long_pile({"axial": 800}, pile__stickup=20, footing__row=rows, **rock))
    assert found["sway"].demand == pytest.approx(400 / (times_euler * pi**2 * EI / 400), rel=0.02)
