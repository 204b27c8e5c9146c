"""The pile's checks. Demands are Chang's closed form; limits are worked by hand."""

from dataclasses import replace
from math import exp, pi, sin, sqrt

import numpy as np
import pytest
from support import fault, long_pile

from workflows import NoSolutionError, design
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.checks.pile import largest_moments
from workflows.procedure.checks.register import check
from workflows.procedure.demands import PileDemands

BETA = (6250 / (4 * 2.5e5)) ** 0.25
# 625 × 25 mm, which is too stocky to buckle.
PIPE = {"type": "steel-pipe", "thickness": 0.025}
AREA, MODULUS = pi / 4 * (0.625**2 - 0.575**2), pi / 32 * (0.625**4 - 0.575**4) / 0.625


def checks(load, **changes):
    return design(long_pile(load, **changes)).loads["a"].checks


@pytest.mark.parametrize("shear", [100, -100])
def test_the_demands_at_a_fixed_head(shear):
    found = checks({"shear": shear}, checks={"moment": 200, "shear": 80})
    assert list(found) == ["bending", "shear", "head_displacement"]
    assert found["bending"].utilisation == pytest.approx(100 / (2 * BETA) / 200, rel=1e-4)
    assert found["shear"].utilisation == pytest.approx(1.25)
    moved = 100 / (4 * 2.5e5 * BETA**3)
    assert found["head_displacement"].utilisation == pytest.approx(moved / 0.015, rel=1e-4)
    assert [(c.depth, c.unit) for c in found.values()] == [(0, "kNm"), (0, "kN"), (0, "m")]


def test_the_peak_under_a_free_head_lies_between_two_rows():
    load = design(long_pile({"shear": 100}, pile__head="free")).loads["a"]
    found = load.checks["bending"]
    assert found.demand == pytest.approx(100 / BETA * exp(-pi / 4) * sin(pi / 4), rel=1e-4)
    assert found.demand == load.profile.max_moment > np.abs(load.profile.moment).max()
    assert found.depth == pytest.approx(pi / 4 / BETA, abs=0.3)  # half the rows' spacing
    raised = largest_moments(load.profile, load.moment_envelope) != load.moment_envelope
    assert load.profile.depth[raised].tolist() == [found.depth]


@pytest.mark.parametrize(("diameter", "limit"), [(1.4, 0.015), (3, 0.03), (5.2, 0.05)])
def test_the_usual_limit_on_displacement(diameter, limit):
    found = checks({"shear": 1}, pile__diameter=diameter)["head_displacement"]
    assert found.limit == pytest.approx(limit)


def test_the_displacement_is_the_heads_and_its_limit_follows_the_top_section():
    sections = [
        {"type": "elastic", "EI": 2.5e5, "diameter": d, "bottom": b} for d, b in ((2, 5), (4, 40))
    ]
    load = design(long_pile({"shear": 100}, pile__section=sections, pile__stickup=2)).loads["a"]
    found = load.checks["head_displacement"]
    assert (found.demand, found.limit, found.depth) == (load.profile.deflection[0], 0.02, -2)
    assert checks({}, checks={"displacement": 0.2})["head_displacement"].limit == 0.2


@pytest.mark.parametrize(
    ("errors", "factor"), [((0.02, 0.03), 1), ((0.021, 0), 1.021), ((0.01, 0.04), 1.01)]
)
def test_springs_that_miss_their_round_trip_add_that_to_the_displacement(errors, factor):
    load = design(long_pile({"shear": 100})).loads["a"]
    winkler = replace(load.beam_model, round_trip=RoundTrip(*errors))
    assert check(PileDemands.on_springs(winkler, load.load, load.profile))[
        "head_displacement"
    ].demand == pytest.approx(factor * load.profile.head_displacement)


@pytest.mark.parametrize("axial", [1500, -1500])
@pytest.mark.parametrize(
    ("term", "stress"), [(None, 235e3), ("short", 235e3), ("long", 235e3 / 1.5)]
)
def test_a_pipes_limits_by_term(axial, term, stress):
    load = design(
        long_pile({"shear": 100, "axial": axial, "term": term}, pile__section=PIPE)
    ).loads["a"]
    found = load.checks
    assert found["bending"].limit == pytest.approx((stress - 1500 / AREA) * MODULUS)
    assert load.moment_limit == pytest.approx(found["bending"].limit)
    assert found["shear"].limit == pytest.approx(stress / sqrt(3) * AREA / 2)
    assert (found["axial"].demand, found["axial"].limit) == pytest.approx((1500, stress * AREA))
    for name in ("bending", "shear", "axial"):
        assert f"{term or 'short'}-term" in found[name].origin


def test_an_ultimate_load_has_the_plastic_moment_and_the_short_term_shear():
    found = checks({"shear": 100, "term": "ultimate"}, pile__section=PIPE)
    assert found["bending"].limit == pytest.approx(235e3 * (0.625**3 - 0.575**3) / 6, rel=0.003)
    assert found["shear"].limit == pytest.approx(235e3 / sqrt(3) * AREA / 2)
    assert "short-term" in found["shear"].origin


def test_the_shear_in_the_section_includes_the_axial_forces_share():
    """At a free head the section leans by H/(2EIβ²), and N adds N times that to its shear."""
    load = design(long_pile({"shear": 100, "axial": 200}, pile__head="free")).loads["a"]
    assert load.checks["shear"].demand == pytest.approx(100 + 200 * 100 / (5e5 * BETA**2), 1e-4)


@pytest.mark.parametrize(
    ("axial", "limit"),
    [(1000, (44e3 - 4e3) * 0.1473), (-300, 4e3 * 0.1473)],
)
def test_compression_and_tension_have_their_own_limits(axial, limit):
    """PHC 600 A, whose transformed area is 0.1473 m²; its shear limit follows the force too."""
    section = {"type": "phc", "grade": "A", "tendon_area": 768e-6}
    found = checks({"axial": axial}, pile__section=section, pile__diameter=0.6)
    assert found["axial"].limit == pytest.approx(limit, rel=1e-3)
    assert found["shear"].limit == pytest.approx(
        237 * sqrt((5800 + axial / 0.148) / 5800), rel=0.01
    )


@pytest.mark.parametrize(("axial", "key"), [(0.5, "compression"), (-0.5, "tension")])
def test_an_axial_force_in_an_unknown_section_needs_its_limit(axial, key):
    limits = {"moment": 100, "shear": 100, "compression": 2, "tension": 1}
    assert checks({"axial": axial}, checks=limits)["axial"].limit == limits[key]
    del limits[key]
    result = design(long_pile({"axial": axial}, checks=limits))
    assert result.verdict == "incomplete"
    assert f"checks.{key}" in result.loads["a"].checks["axial"].origin


@pytest.mark.parametrize(
    ("axial", "limits", "wanted"),
    [
        (900, {"bearing": 600, "uplift": 5000}, {"bearing": 1.5}),
        (-300, {"bearing": 5000, "uplift": 200}, {"uplift": 1.5}),
        (-0.5, {"uplift": 0}, {"uplift": 999}),
        (-300, {"bearing": 5000}, {"uplift": None}),
        (900, {"long": {"uplift": 50}}, {"bearing": None}),
        (0, {"bearing": 1, "uplift": 1}, {}),
        (900, {}, {}),
    ],
)
def test_stated_capacities(axial, limits, wanted):
    result = design(long_pile({"axial": axial}, pile__section=PIPE, checks=limits))
    found = result.loads["a"].checks
    assert {key: found[key].utilisation for key in ("bearing", "uplift") if key in found} == wanted
    assert result.coverage["bearing"].reason.startswith("give pile.installation") == (not limits)


def test_under_a_footing_a_check_of_any_row_counts():
    """Free heads on two rows 2 m apart turn 600 kN·m into ±300 kN, beside 100 kN each."""
    rows = [{"x": x, "axial_spring": 1e5} for x in (-1, 1)]
    changes = {"footing__row": rows, "pile__head": "free", "pile__section": PIPE}
    found = checks({"moment": 600, "axial": 200}, checks={"bearing": 800, "uplift": 100}, **changes)
    assert [found["bearing"].utilisation, found["uplift"].utilisation] == pytest.approx([0.5, 2])


def test_each_section_is_held_to_its_own_limit():
    sections = [
        {"type": "moment-curvature", "points": [[m / 2.5e5, m]], "bottom": bottom}
        for m, bottom in ((1000, 4), (50, 10), (900, 40))
    ]
    found = checks({"shear": 100}, pile__section=sections)["bending"]
    # Below the head, the moment peaks at βz = π/2 with e^(−π/2) of the head's.
    assert found.utilisation == pytest.approx(100 / (2 * BETA) * exp(-pi / 2) / 50, rel=0.005)


@pytest.mark.parametrize(
    ("name", "check", "utilisation"),
    [("phc_allowable", "bending", 171 / 98), ("axial_beyond_allowable", "axial", 9000 / 5883)],
)
def test_what_release_1_passed(name, check, utilisation):
    result = design(fault(name))
    (load,) = result.loads.values()
    assert load.checks[check].utilisation == pytest.approx(utilisation, rel=0.01)
    assert result.verdict == "fail"


def test_a_pulled_pile_has_only_its_cracked_strength():
    with pytest.raises(NoSolutionError, match=r"62\.\d+ kN·m"):
        design(fault("ultimate_under_uplift"))
    assert (
        design(fault("ultimate_under_uplift").replace({"analysis.bending": "elastic"})).verdict
        == "fail"
    )
