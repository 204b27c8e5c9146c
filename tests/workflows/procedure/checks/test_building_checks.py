"""Each pile and wall of a building is checked on its own forces and its own limits."""

from functools import cache
from math import hypot, pi, sqrt

import numpy as np
import pytest
from support import bare_building, small_building

from beamspring import HPile
from workflows import NoSolutionError
from workflows.common.notices import Notice
from workflows.inputs.plan import walls_of
from workflows.outputs.terminal import describe
from workflows.procedure.building.cracking import added_flexibility
from workflows.procedure.building.members import PileForces, pile_demands, wall_demands
from workflows.procedure.checks.pile import _added
from workflows.procedure.checks.register import check
from workflows.procedure.checks.sway import amplification
from workflows.procedure.demands import SwayDemands
from workflows.procedure.design import Designer
from workflows.procedure.verdict import Check

BETA = (1e4 * 0.625 / 1e6) ** 0.25
LIMITS = {"moment": 500, "shear": 300, "compression": 3e4, "tension": 500, "displacement": 0.1}
PIPE = {"type": "steel-pipe", "thickness": 0.025}
design = Designer().design


def test_torsion_is_checked_on_the_resultants():
    """400 kN at y = 2.5 m is 100 kN each, and a torque of 1,000 kN·m over Σr² = 100 m².

    So the piles at y = 3 take 130 kN along x and 40 kN along y, and the others 70 and 40 kN.
    """
    load = design(bare_building({"shear": 400, "at": [1, 2.5]}, checks=LIMITS)).loads["a"]
    for name, shear in (("X1Y2", hypot(130, 40)), ("X2Y1", hypot(70, 40))):
        checks = load.building.piles[name].checks
        assert checks["shear"].demand == pytest.approx(shear, rel=1e-4)
        assert checks["bending"].demand == pytest.approx(shear / (2 * BETA), rel=1e-4)
        assert checks["head_displacement"].demand == pytest.approx(
            shear / (1e6 * BETA**3), rel=1e-4
        )
    assert load.checks["shear"].demand == pytest.approx(hypot(130, 40), rel=1e-4)
    assert load.checks["shear"].origin[2:] == "Y2: stated in the case"
    assert load.building.governing_pile.name.endswith("Y2")
    assert load.building.rotation == pytest.approx(-10 / (1e6 * BETA**3), rel=1e-4)
    assert load.building.displacement == pytest.approx(
        np.array([125, -10]) / (1e6 * BETA**3), rel=1e-4
    )


def test_a_peak_between_two_rows_is_found_on_the_diagonal():
    """With a free head the largest moment is 0.3224 H/β."""
    case = bare_building({"shear": 400, "at": [0, 2.5]}, pile__head="free", checks=LIMITS)
    pile = design(case).loads["a"].building.piles["X1Y2"]
    assert pile.checks["bending"].demand == pytest.approx(
        0.322397 * hypot(130, 40) / BETA, rel=1e-4
    )


def test_each_pile_has_its_own_axial_force():
    axial = {"X1Y1": -700, "X2Y1": 2500, "X1Y2": 100, "X2Y2": 100}
    limits = {"bearing": 3000, "uplift": 600}
    case = bare_building({"shear": 40, "axial": axial}, pile__section=PIPE, checks=limits)
    result = design(case.replace({"building.head_moments_in_axial": True}))
    piles = result.loads["a"].building.piles
    assert piles["X1Y1"].checks["uplift"].utilisation == pytest.approx(7 / 6)
    assert piles["X2Y1"].checks["bearing"].utilisation == pytest.approx(2.5 / 3)
    area, modulus = pi / 4 * (0.625**2 - 0.575**2), pi / 32 * (0.625**4 - 0.575**4) / 0.625
    limit = (235e3 - 2500 / area) * modulus
    assert piles["X2Y1"].checks["bending"].limit == pytest.approx(limit, rel=2e-3)
    assert [pile.verdict for pile in piles.values()] == ["fail", "pass", "pass", "pass"]
    assert (result.verdict, result.loads["a"].building.governing_pile.name) == ("fail", "X1Y1")


def test_an_h_pile_adds_the_utilisations_of_its_two_axes():
    sizes = {"height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021}
    section = {"type": "h-pile"} | sizes
    case = bare_building({"shear": 200, "at": [0, 2.5]}, pile__section=section, pile__diameter=0.4)
    pile = design(case).loads["a"].building.piles["X1Y2"]
    axes = [
        (pile.profiles[a], HPile(**sizes, axis=name))
        for a, name in (("x", "strong"), ("y", "weak"))
    ]
    bending = sum(
        abs(profile.head_moment) / each.moment_limit(pile.axial) for profile, each in axes
    )
    shear = sum(abs(profile.head_shear) / each.shear_limit() for profile, each in axes)
    assert pile.checks["bending"].utilisation == pytest.approx(bending)
    assert pile.checks["shear"].utilisation == pytest.approx(shear)


def test_an_h_pile_is_no_surer_than_either_of_its_axes():
    known = Check(1.0, 4.0, "kN", 0.0, Notice("stated in the case"))
    unknown = Check(1.0, None, "kN", 0.0, known.basis)
    assert _added(known, unknown).passed is _added(unknown, known).passed is None
    doubted = Check(1.0, 2.0, "kN", 0.0, known.basis, passes_up_to=0.7)
    assert (_added(known, doubted).utilisation, _added(known, doubted).passed) == (0.75, None)


@pytest.mark.parametrize(
    ("load", "own", "limit"),
    [
        ({}, {"shear": 90}, 90),
        ({}, {"shear": 900}, 900),
        ({}, {"moment": 1}, 300),
        ({"checks": {"shear": 800}}, {"shear": 90}, 90),
        ({"checks": {"shear": 80}}, {"shear": 90}, 80),
        ({"term": "long"}, {"shear": 90}, 45),
        ({"term": "long"}, {"shear": 90, "long": {"shear": 60}}, 60),
        ({"term": "long"}, {"shear": 900, "long": {"shear": 450}}, 450),
        ({"term": "long"}, {"shear": 900}, 200),
        ({"term": "long"}, {"long": {"shear": 60}}, 60),
    ],
)
def test_a_type_has_its_own_limits(load, own, limit):
    keys = {
        "building.grid.without": ["X1Y1"],
        "building.piles": [{"name": "W", "x": -4, "y": -3, "type": "weak"}],
        "building.types.weak.checks": own,
    }
    case = bare_building({"shear": 4} | load, checks=LIMITS | {"long": {"shear": 200}})
    piles = design(case.replace(keys)).loads["a"].building.piles
    assert piles["W"].checks["shear"].limit == limit
    assert piles["X2Y2"].checks["shear"].limit == load.get("checks", {}).get(
        "shear", 200 if load else 300
    )


def test_a_type_of_no_stated_grade_is_held_to_the_weakest():
    """At 18 MPa the section takes a shear of 138 kN, and by default 184 kN."""
    cast = {"type": "rc", "bars": 24, "bar_diameter": 0.032, "cover": 0.08, "fy": 345e3}
    keys = {
        "building.piles": [{"name": "P", "x": 0, "y": 0, "type": "cast"}],
        "building.grid": None,
    }
    keys |= {"building.types.cast.section": cast, "checks.displacement": 0.1}
    result = design(bare_building({"shear": 160}, pile__head="free").replace(keys))
    check = result.loads["a"].building.piles["P"].checks["shear"]
    assert (result.verdict, check.passed) == ("incomplete", None)
    assert "building.types.cast.section[1].fc = 18 MPa" in check.origin


def test_a_pile_that_cannot_carry_its_load_is_named():
    axial = {"X1Y1": 0, "X2Y1": 0, "X1Y2": 0, "X2Y2": -2e4}
    for bending in ("nonlinear", "elastic"):
        case = bare_building({"axial": axial, "term": "ultimate"}, pile__section=PIPE)
        with pytest.raises(NoSolutionError, match="load 'a': pile 'X2Y2'"):
            design(case.replace({"analysis.bending": bending}))


@pytest.mark.parametrize(
    ("ratio", "passed"), [(0.199, True), (0.201, None), (0.299, None), (0.301, False)]
)
def test_the_limits_on_sway(ratio, passed):
    assert check(SwayDemands(ratio))["sway"].passed is passed
    assert amplification(0.2) == pytest.approx(1.25)
    assert amplification(5.0) == pytest.approx(1 / 0.7)


def test_a_building_on_next_to_no_ground_sways_as_its_columns_do():
    """Fixed at both ends, a column sways at π²EI/L², and its cubic shape gives 10EI/L² = 80 MN."""
    keys = {"pile.tip": "fixed", "soil[1].E": 1, "improvement.E": 1, "checks": LIMITS}
    axial = {"A": 8000, "B": 8000, "C": 8000}
    result = design(small_building(keys | {"load[1].axial": axial, "load[1].shear": 30}))
    load = result.loads["a"]
    assert load.checks["sway"].demand == pytest.approx(1 / pi**2, rel=0.01)
    # 10 kN on each gives H·L/2 = 25 kN·m, and H·L³/12EI, before P-delta.
    assert load.checks["bending"].demand == pytest.approx(25 / 0.9, rel=0.01)
    assert load.checks["head_displacement"].demand == pytest.approx(1250 / 24e5 / 0.9, rel=0.01)
    pulled = small_building(keys | {"load[1].axial": -50, "load[1].shear": 30})
    assert "sway" not in design(pulled).loads["a"].checks


@cache
def improved(**changes):
    return design(small_building({"checks": LIMITS} | changes))


def test_a_wall_takes_all_that_its_piles_pass_on_beyond_the_3d_model():
    """The wall is 1.2 m wide and deep and 7 m long, so 72 kN add 50 kPa at an end, or 8.6 kPa."""
    result = improved()
    wall, winkler, load = (
        walls_of(result.case)[0],
        result.directions["x"],
        result.case.timed_loads[0],
    )

    def checked(stresses, excess, name="wall_shear"):
        by_pile = {wall.piles[0]: excess / 4, wall.piles[1]: 3 * excess / 4, "other": 1e3}
        cuts = (np.array(stresses), *np.array([[[5, 7]], [[9, 0]]])), np.array([0.0, 1.2])
        return check(wall_demands(wall, winkler, load, *cuts, by_pile))[name]

    assert checked([10, 90, 20, 30], 72).demand == pytest.approx(1.5 * (90 + 72 / 8.4))
    assert checked([10, 60, 20, 30], 72).demand == pytest.approx(1.5 * 80)
    assert (checked([10, 60, 20, 30], 72).depth, checked([10, 60, 20, 30], 0).depth) == (0.6, 1.2)
    assert checked([1, 2, 3, 4], 0).limit == pytest.approx(0.2 * 900)
    pulled = [checked([1, 2, 3, 4], excess, "wall_tension") for excess in (72, 0)]
    assert [(each.demand, each.depth) for each in pulled] == [(57, 1.2), (9, 0)]


class Uniform:
    """A stand-in for a pile of the 3D model."""

    def __init__(self, profile, factor):
        self.moment, self.shear, self.deflection = (
            lambda depth, name=name: factor * getattr(profile, name)
            for name in ("moment", "shear", "deflection")
        )


@pytest.mark.parametrize(
    ("factor", "amplified", "envelope"), [(0.5, 1, 1), (1, 1.2, 1.2), (2, 1.1, 2.2)]
)
def test_the_envelope_is_the_larger_model(factor, amplified, envelope):
    """Chang's pile passes H·(1 − e^−βz·cos βz) to the ground above z."""
    result = design(bare_building({"shear": 400}))
    x, load = result.loads["a"].profile, result.loads["a"].load
    forces = PileForces((x, x), [Uniform(x, factor)] * 2, amplified)
    found, shear = pile_demands("P", result.directions, load, forces, True), 100 * sqrt(2)
    assert found.shear[0] == pytest.approx(envelope * shear)
    assert found.moment[0] == pytest.approx(envelope * shear / (2 * BETA), rel=1e-4)
    assert found.head_displacement == pytest.approx(envelope * shear / (1e6 * BETA**3), rel=1e-4)
    assert [abs(each[0]) for each in found.shears_in_body] == pytest.approx(
        [shear, factor * amplified * shear]
    )
    base = x.depth[5]
    passed = shear * (1 - np.exp(-BETA * base) * np.cos(BETA * base))
    assert forces.excess_on_body(base) == pytest.approx(
        max(1 - factor * amplified, 0) * passed, rel=1e-3
    )


def test_the_body_feels_each_direction():
    result = design(bare_building({"shear": 400, "at": [0, 2.5]}))
    pile = result.loads["a"].building.piles["X1Y2"]
    forces = PileForces(tuple(pile.profiles.values()), None, 1.0)
    (found,) = pile_demands("P", result.directions, pile.load, forces, True).shears_in_body
    assert abs(found[0]) == pytest.approx(hypot(130, 40), rel=1e-4)


def test_the_walls_and_the_improved_soil_enter_the_verdict():
    result = improved()
    load = result.loads["a"]
    assert result.verdict == "pass"
    worst = max(load.building.walls, key=lambda wall: wall.checks["wall_shear"].demand)
    stress = worst.checks["wall_shear"].demand
    assert load.checks["wall_shear"].origin.startswith(f"{worst.name}: 0.2 F_c")
    weaker = design(result.case.replace({"checks.body_shear": 0.99 * stress}))
    assert (weaker.verdict, weaker.loads["a"].checks["wall_shear"].passed) == ("fail", False)
    assert f"Wall {worst.name} FAILS, under a: shear 1.01" in describe(weaker)
    pile, in_3d = load.building.piles["C"], result.building.in_3d.under(result.case.load[0])
    assert pile.design_model_moment[0] == pytest.approx(in_3d.piles[2][0].head_moment)
    reaction = np.hypot(*(p.at("shear", 0) - p.at("shear", 0.6) for p in pile.profiles.values()))
    assert pile.checks["body_pressure"].demand >= reaction / 0.6**2


def test_the_sway_ratio_scales_the_walls_too():
    plain = improved(**{"analysis.springs": "linear"})
    loaded = design(plain.case.replace({"load[1].axial": 2e4})).loads["a"]
    ratio = loaded.checks["wall_shear"].demand / plain.loads["a"].checks["wall_shear"].demand
    assert ratio >= 0.99 / (1 - loaded.checks["sway"].demand) > 1.05


def test_a_pile_that_no_wall_reaches_has_no_checks_of_improved_soil():
    result = design(small_building({"building.walls": [["A", "B"]]}))
    assert [("body_pressure" in p.checks) for p in result.loads["a"].piles] == [True, True, False]
    assert any("No wall reaches C," in warning for warning in result.warnings)


def test_a_layer_with_no_strength_for_its_cap_leaves_a_building_undecided():
    result = design(improved().case.replace({"analysis.springs": "aij"}))
    assert (result.verdict, list(result.checks)) == ("incomplete", ["spring_limit"])


def test_an_h_pile_sways_about_its_weak_axis_whichever_way_it_stands():
    """With next to no ground and a free head, its cubic shape gives the sway load 2.5EI/L²."""
    sizes = {"height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021}
    keys = {"pile.EI": None, "pile.diameter": 0.4, "pile.section": {"type": "h-pile"} | sizes}
    keys |= {"pile.head": "free", "pile.tip": "fixed", "soil[1].E": 1, "improvement.E": 1}
    loads = [{"name": axis, "direction": axis, "shear": 3, "axial": 500} for axis in "xy"]
    result = design(small_building(keys | {"load": loads}))
    for axis, name in (("x", "strong"), ("y", "weak")):
        load, rigidity = result.loads[axis], HPile(**sizes, axis=name).EI
        assert load.building.comparisons["elastic"].displacement == pytest.approx(
            125 / 3 / rigidity, rel=0.02
        )
        assert load.building.round_trip.share_of_limits < 1
    assert result.loads["x"].checks["sway"].demand == pytest.approx(
        500 * 25 / 2.5 / rigidity, rel=0.02
    )


def cracked(changes):
    """The pile keeps a quarter of its stiffness from the first 0.01 kN·m on."""
    points = [[5e-8, 0.01], [0.1, 5000]]
    section = {"type": "moment-curvature", "points": points, "yield_moment": 4000}
    keys = {
        "pile.EI": None,
        "pile.section": section,
        "analysis.springs": "linear",
        "checks": LIMITS,
    }
    return design(small_building(keys | changes))


def test_without_ground_cracking_makes_the_building_as_flexible_as_its_piles():
    keys = {"pile.tip": "fixed", "soil[1].E": 1, "improvement.E": 1, "load[1].shear": 30}
    assert cracked(keys).loads["a"].building.cracking_factor == pytest.approx(4, rel=0.02)
    assert cracked(keys | {"analysis.bending": "elastic"}).loads["a"].building.cracking_factor == 1


def test_cracked_piles_do_not_pass_where_piles_as_soft_would_fail():
    soft = improved(**{"pile.EI": 5e4, "analysis.springs": "linear"}).loads["a"].checks
    limits = {"checks.displacement": 0.99 * soft["head_displacement"].demand}
    limits |= {"checks.body_pressure": 0.99 * soft["body_pressure"].demand}
    result = cracked(limits)
    for name in ("head_displacement", "body_pressure"):
        check = result.loads["a"].checks[name]
        assert (check.passed, check.utilisation < 1, "cracking or yield" in check.origin) == (
            None,
            True,
            True,
        )
    assert any("further than shown" in warning for warning in result.warnings)
    assert result.loads["a"].checks["bending"].passes_up_to > 0.85
    factor = result.loads["a"].building.cracking_factor
    assert result.loads["a"].checks["wall_shear"].passes_up_to == pytest.approx(1 / factor)


def test_a_wall_is_held_to_the_other_grades_too():
    section = {"type": "rc", "bars": 12, "bar_diameter": 0.025, "cover": 0.08, "fy": 345e3}
    case = small_building({"pile.EI": None, "pile.section": section, "load[1].shear": 30})
    stresses = [
        design(case.replace({"pile.section.fc": fc})).loads["a"].checks["wall_shear"].demand
        for fc in (18e3, 24e3)
    ]
    assert stresses[0] > stresses[1]
    walls = design(case.replace({"checks.body_shear": sum(stresses) / 2})).loads["a"].building.walls
    assert [wall.checks["wall_shear"].passed for wall in walls] == [True, None]


def test_the_secant_is_at_the_larger_moment_but_the_3d_model_makes_no_hinge():
    """1/EI is 1e-5 up to 100 kN·m, and at the secant 2e-5 at 200 kN·m and 10e-5 at 250 kN·m."""
    points = [[0.001, 100], [0.004, 200], [0.046, 300]]
    curved = {"type": "moment-curvature", "points": points, "bottom": 9}
    case = bare_building({}, pile__section=[curved, {"type": "elastic", "EI": 1e5}])
    on_springs, in_3d = [60, 0, 250, 200, 0, 250], [99, 200, 100, 0, 900, 250]
    moments = np.array([on_springs, in_3d])[:, None] * [[0.6], [-0.8]]
    added = added_flexibility(design(case).directions, np.array([1, 2, 3, 4, 5, 10]), moments, 0.0)
    assert added == pytest.approx(1e-5 * np.array([[0, 1, 9, 1, 1, 0]] * 2))


def test_a_pile_that_stays_whole_does_not_pass_on_what_the_cracked_ones_shed():
    liquefied = {
        "bottom": 4,
        "E": 8000,
        "nu": 0.3,
        "spring": {"model": "derived", "liquefaction": 0.02},
    }
    keys = {
        "soil": [liquefied, {"bottom": 5, "E": 8e4, "nu": 0.3}],
        "building.piles[C].type": "whole",
    }
    keys |= {"building.types.whole.EI": 2e5, "analysis.springs": "linear"}
    soft = design(small_building(keys | {"pile.EI": 5e4})).loads["a"].building.piles["C"].checks
    limits = {
        f"checks.{k}": 0.99 * soft[name].demand
        for k, name in (("moment", "bending"), ("shear",) * 2)
    }
    checks = cracked(keys | limits).loads["a"].building.piles["C"].checks
    assert [checks[name].passed for name in ("bending", "shear")] == [None, None]


def test_a_lower_section_does_not_pass_on_what_the_cracked_head_sheds():
    weak = {"bottom": 4, "spring": {"model": "derived", "liquefaction": 0.05}}
    soil = [{"E": 4000, "nu": 0.3} | layer for layer in (weak, {"bottom": 10, "E": 2e4})]
    keys = {"soil": soil, "pile.length": 10, "pile.EI": None, "checks": {"shear": 900}}

    def designed(head):
        lower = {"type": "moment-curvature", "points": [[9e-4, 180], [0.02, 200]]}
        top = lower | {"points": head, "yield_moment": 4000, "bottom": 2}
        return design(small_building(keys | {"pile.section": [top, lower]})).loads["a"]

    assert designed([[0.08, 4000], [0.2, 4400]]).checks["bending"].passed is False
    load = designed([[5e-8, 0.01], [0.1, 5000]])
    assert load.checks["bending"].passed is None
    for name in ("bending", "shear"):
        assert load.checks[name].passes_up_to == pytest.approx(1 / load.building.cracking_factor)
