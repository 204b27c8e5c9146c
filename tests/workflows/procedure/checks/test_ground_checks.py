"""Slip, and springs that lack the strength for their cap.

A strip load q on deep clay slips at 5.52 c_u, so under 72 kPa the factor is 5.52 c_u / 72.
"""

import pytest
from support import fault, long_pile, reference_case, small_case

from workflows import design

LIMITS = {"moment": 1e4, "shear": 1e4, "displacement": 1}
MOVED = [[0, 0.001], [5, 0]]


def beside_fill(changes):
    """The flow is measured, to spare the tests a mesh."""
    fill = {"embankment.crest": 4, "embankment.slope": 0, "embankment.measured": MOVED}
    return design(reference_case("embankment").replace(fill | {"checks": LIMITS} | changes))


def test_the_slip_check_fails_on_the_ground_alone():
    result = beside_fill({"soil[*].cu": 12})
    check = result.checks["slip"]
    assert (check.demand, check.limit) == pytest.approx((1, 5.52 * 12 / 72), rel=1e-3)
    assert check.depth == pytest.approx(
        result.flow.final.slip.radius - result.flow.final.slip.height
    )
    assert "least safety factor" in check.origin
    assert (result.loads["design"].verdict, result.verdict) == ("pass", "fail")
    assert "Slip of the ground under the fill  1.09 FAIL" in repr(result)


@pytest.mark.parametrize(("required", "verdict"), [(None, "pass"), (3.9, "fail")])
def test_a_stated_safety_factor(required, verdict):
    result = beside_fill({"soil[*].cu": 50, "checks.slip": required})
    assert result.checks["slip"].utilisation == pytest.approx((required or 1) * 72 / 276, rel=1e-3)
    assert result.verdict == verdict


def test_the_least_factor_of_any_stage_counts():
    """A fill's own strength can make it safer at its full height than at a lower one."""
    result = beside_fill({"soil[*].cu": 20, "embankment.stages": [1, 3], "embankment.cu": 500})
    factors = [state.slip.safety_factor for state in (*result.flow.stages, result.flow.final)]
    assert result.checks["slip"].limit == min(factors) < max(factors)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"soil[1].cu": None}, "below 0 m"),
        ({"soil[3].cu": None}, "below 7.1 m"),
        ({"soil[2].cu": None, "soil[2].phi": 35}, "below 4.8 m"),
        ({"soil[2].spring.liquefaction": 0.99}, "soil[2] liquefies"),
        ({"soil[3].cu": None, "soil[3].qc": 900}, "soil[3] has only qc"),
        ({"soil[3].cu": None, "soil[3].qc": 900, "soil[3].kind": "fill"}, "soil[3] has only qc"),
        # As a surcharge the fill stands at 1.15, but its thrust would bring it down.
        ({"soil[*].cu": 15, "embankment.phi": None, "embankment.slope": 1.5}, "as low as 0."),
        ({"soil[1].phi": 5, "soil[*].effective_weight": 6}, "as low as 0."),
    ],
)
def test_what_cannot_be_known_leaves_slip_undecided(changes, words):
    result = beside_fill({"soil[*].cu": 60, "embankment.phi": 30} | changes)
    assert result.checks["slip"].passed is None
    assert words in result.checks["slip"].origin
    assert result.verdict == "incomplete"


@pytest.mark.parametrize(
    "changes",
    [
        {"soil[3].cu": None, "soil[3].qc": 900, "soil[3].kind": "silt"},
        {"soil[3].cu": None, "soil[3].phi": 35, "soil[*].effective_weight": 6},
        {"soil[3].phi": 35, "soil[*].effective_weight": 6},
        {"soil[3].phi": 35, "soil[*].effective_weight": 6, "soil[*].cu": 13, "embankment.cu": 200},
        {"soil[2].spring.liquefaction": 1},
    ],
)
def test_enough_data_decides_it(changes):
    assert beside_fill({"soil[*].cu": 60, "embankment.slope": 1.5} | changes).verdict == "pass"


def test_a_doubt_is_weighed_against_the_stated_factor_at_every_stage():
    fill = {"soil[*].cu": 30, "embankment.slope": 1.5, "embankment.stages": [0.5]}
    assert beside_fill(fill).verdict == "pass"
    assert beside_fill(fill | {"checks.slip": 2.2}).verdict == "incomplete"


def test_a_fill_of_unknown_strength_is_tried_with_none():
    fill = {"soil[*].cu": 15, "embankment.slope": 1.5, "embankment.height": 2, "checks.slip": 2}
    loose = beside_fill(fill | {"embankment.phi": 1e-6}).checks["slip"].limit
    assert f"as low as {loose:.2f}" in beside_fill(fill).checks["slip"].origin


def test_a_cone_resistance_is_never_added_to_friction():
    case = fault("granular_fill_given_cohesion").replace({"embankment.measured": MOVED})
    found, as_sand = (design(c) for c in (case, case.replace({"soil[1].kind": "sand"})))
    assert found.checks["slip"].limit == pytest.approx(as_sand.checks["slip"].limit)
    assert (round(found.checks["slip"].limit, 2), found.verdict) == (0.56, "fail")
    # Where the cone says the less, it is the cone that counts.
    soft = {"soil[1].qc": 15, "soil[1].effective_weight": 2000}
    found, as_clay = (design(case.replace(soft | kind)) for kind in ({}, {"soil[1].kind": "clay"}))
    assert found.checks["slip"].limit == pytest.approx(as_clay.checks["slip"].limit, rel=0.01)


@pytest.mark.parametrize("height", [3, 6, 12])
def test_a_tall_fill_still_slips_on_a_thin_soft_layer(height):
    peat = {"soil[*].cu": 150, "soil[1].cu": 8, "soil[1].bottom": 1, "embankment.phi": 30}
    fill = {"embankment.height": height, "embankment.slope": 1.8, "embankment.crest": 20}
    check = beside_fill(peat | fill).checks["slip"]
    assert (check.passed, check.depth) == (False, pytest.approx(1))


def test_no_strength_is_no_pass():
    assert design(fault("no_strength_no_circle")).verdict == "incomplete"


ROWS = [{"x": x, "axial_spring": 1e5, "measured": MOVED} for x in (0, 3)]
LINEAR = {"model": "linear", "k": 1e4}


@pytest.mark.parametrize(
    ("second", "top", "lacks"),
    [
        ({}, 39, True),
        ({}, 40, False),
        ({"cu": 30}, 39, False),
        ({"phi": 30}, 39, False),
        ({"kind": "sand"}, 39, False),
        ({"kind": "silt", "phi": 30}, 39, True),
        ({"spring": LINEAR | {"cap": False}}, 39, False),
    ],
)
def test_flowing_ground_needs_the_strength_that_caps_it(second, top, lacks):
    soil = [{"bottom": top, "cu": 20, "spring": LINEAR}, {"bottom": 50, "spring": LINEAR} | second]
    found = design(long_pile({}, soil=soil, footing__row=ROWS)).checks
    assert ("spring_limit" in found) == lacks
    if lacks:
        assert (found["spring_limit"].passed, found["spring_limit"].origin[:7]) == (None, "soil[2]")


@pytest.mark.parametrize(
    ("law", "top", "lacks"), [("aij", 1.2, False), ("aij", 1.3, True), ("linear", 1.3, False)]
)
def test_aij_springs_need_it_below_the_improvement(law, top, lacks):
    soil = [{"bottom": top, "E": 2e3, "nu": 0.3}, {"bottom": 2, "E": 2e3, "nu": 0.3, "cu": 90}]
    case = small_case({"soil": soil, "pile.length": 2, "analysis.springs": law, "load[1].shear": 1})
    assert ("spring_limit" in design(case).checks) == lacks


def test_the_top_layer_of_an_unimproved_pile_needs_it_too():
    soil = [{"bottom": 0.5, "spring": LINEAR}, {"bottom": 50, "cu": 20, "spring": LINEAR}]
    assert "spring_limit" in design(long_pile({}, soil=soil, footing__row=ROWS)).checks
