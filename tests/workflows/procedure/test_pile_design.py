"""Sections, checks, directions and spring options in whole designs."""

import numpy as np
import pytest
from support import edited_case, headlock, reference_case, reference_result, small_case

from workflows import InputError, NoSolutionError, design

PIPE = {"pile.EI": None, "pile.section": {"type": "steel-pipe", "thickness": "12 mm"}}


def beam_only(changes):
    return reference_case("ground_movement").replace({"load[1].ground": None, **changes})


def test_limits_can_be_overridden_for_all_loads_or_one():
    loads = [{"name": "a", "shear": 50}, {"name": "b", "shear": 50, "checks": {"shear": 40}}]
    limits = {"shear": 100, "moment": "0.5 MN*m", "displacement": "3 cm"}
    result = design(beam_only({"load": loads, "checks": limits}))
    assert [load.checks["shear"].utilisation for load in result.loads.values()] == [0.5, 1.25]
    assert [load.passed for load in result.loads.values()] == [True, False]
    assert result.loads["a"].checks["bending"].origin == "stated in the case"
    assert result.verdict == "fail"
    assert design(beam_only({"checks": limits})).verdict == "pass"


def test_a_check_without_a_limit_never_passes_silently():
    assert reference_result("shallow_grid").verdict == "incomplete"


def test_the_weaker_lower_section_can_govern():
    sections = [
        {"type": "steel-pipe", "thickness": t, "bottom": b} for t, b in ((0.03, 1), (0.005, 15))
    ]
    result = design(beam_only({"pile.EI": None, "pile.section": sections}))
    assert result.loads["design"].checks["bending"].depth == 1


def test_the_check_uses_the_envelope():
    sections = [
        {"type": "moment-curvature", "points": [[m / 254469, m]], "bottom": bottom}
        for m, bottom in ((1000, 8), (45, 15))
    ]
    result = design(small_case({"pile.EI": None, "pile.section": sections}, "deep_grid"))
    check = result.loads["design"].checks["bending"]
    assert check.depth == pytest.approx(9.8, abs=0.3)
    assert (check.demand, check.passed) == (pytest.approx(52.6, rel=0.03), False)


def test_the_improved_body():
    limits = {"checks": {"body_pressure": 500, "body_shear": 20}}
    checks = design(small_case(limits, "deep_grid")).loads["design"].checks
    # The walls are 700 times as stiff as the soil, so they carry about the whole shear.
    assert checks["body_shear"].demand == pytest.approx(1.5 * 100 / (0.6 * 5.4), rel=0.15)
    assert checks["body_shear"].passed is False
    slab = reference_result("shallow_grid")
    taken = 100 - slab.models.design.shear(0.6).item()
    assert slab.loads["design"].checks["body_pressure"].demand == pytest.approx(
        taken / 0.36, rel=0.05
    )


def test_a_load_along_y_is_a_load_along_x_on_the_turned_plan():
    loads = [{"name": "x", "shear": 100}, {"name": "y", "shear": 100, "direction": "y"}]
    both = design(small_case({"improvement.span": [6, 9], "load": loads}))
    turned = design(small_case({"improvement.span": [9, 6]}))
    assert both.summary()["direction_y"]["equivalent_modulus_kPa"] == turned.equivalent_modulus
    assert both.loads["y"].profile.max_moment == turned.loads["design"].profile.max_moment
    assert both.loads["x"].profile.max_moment != both.loads["y"].profile.max_moment


def test_an_h_pile_bends_about_its_weak_axis_along_y():
    section = {"type": "h-pile", "height": 0.3, "width": 0.3, "web": 0.01, "flange": 0.015}
    result = design(beam_only({"pile.EI": None, "pile.section": section, "load[1].direction": "y"}))
    assert (
        pytest.approx(205e6 * 6.752e-5, rel=1e-3) == result.directions["y"].pile.segments[0][1].EI
    )


@pytest.mark.parametrize("name", ["deep_grid", "shallow_grid"])
def test_a_prescribed_displacement_and_the_pushover_agree_with_the_shear(name):
    loads = [{"name": "a", "displacement": -0.02}]
    result = design(small_case({"load": loads, "analysis.pushover": 0.02}, name))
    load = result.loads["a"]
    assert load.profile.head_displacement == pytest.approx(-0.02)
    stiffness = 100 / result.models.layered.head_displacement
    assert load.profile.head_shear == pytest.approx(-0.02 * stiffness, rel=0.01)
    assert load.pushover.shear[-1] == pytest.approx(-load.profile.head_shear, rel=1e-5)


def test_parts_that_pass_the_ultimate_moment_only_together_are_no_solution():
    section = {"type": "moment-curvature", "points": [[115 / 254469, 115]]}
    with pytest.raises(NoSolutionError, match="ultimate") as caught:
        design(small_case({"pile.EI": None, "pile.section": section}, "deep_grid"))
    assert caught.value.load_fraction == pytest.approx(115 / 123.8, rel=0.01)


def test_sections_that_change_with_depth_reach_the_3d_models():
    sections = [{"type": "elastic", "EI": 5e5, "bottom": 2.5}, {"type": "elastic", "EI": 5e4}]
    result = design(small_case({"pile.EI": None, "pile.section": sections, "pile.stickup": 1}))
    assert result.round_trip.share_of_limits < 1
    model = result.models.design
    for depth, rigidity in ((1.0, 5e5), (2.75, 5e4)):
        curvature = np.diff(model.deflection(depth + np.array([-0.2, 0, 0.2])), 2) / 0.04
        assert rigidity * curvature == pytest.approx(model.moment(depth), rel=0.1)


def test_overload_is_exit_3_with_the_fraction(tmp_path):
    case = edited_case(tmp_path, "shear = 400", "shear = 50000", "api_sand")
    run = headlock("design", case, "--out", tmp_path / "out")
    assert run.exit_code == 3
    assert "cannot hold the pile beyond" in run.stderr


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"soil[2].spring": None}, r"soil\[2\]\.spring: is missing"),
        ({"soil[1].spring.model": "lineer"}, r"soil\[1\]\.spring: .*'linear'"),
        ({"soil[1].spring.kk": 1}, r"soil\[1\]\.spring\.kk: unknown key; did you mean k"),
        ({"soil[1].spring.model": "phri-s", "soil[1].spring.k": "1 N/cm3"}, r"spring\.k: the unit"),
        ({"soil[1].spring.model": "api-sand"}, r"soil\[1\]\.phi: is missing"),
        (
            {"soil[2].spring.model": "api-sand", "soil[2].phi": 30, "soil[2].effective_weight": 9},
            "effective_weight .* every layer above",
        ),
        ({"soil[1].spring.model": "aij"}, "cap needs phi"),
        ({"soil[1].spring.spacing": 2}, "cap = true"),
        ({"soil[1].spring": {"model": "derived"}}, r"need \[improvement\]"),
        ({"soil[1].unit_weight": 18}, "water_level"),
        ({"pile.section": PIPE["pile.section"]}, "not both"),
        (PIPE | {"pile.section.thickness": 12}, r"pile\.section\[1\]\.thickness"),
        (PIPE | {"pile.section.fy": 235}, r"pile\.section\[1\]\.fy.*bare number"),
        (PIPE | {"checks.moment": "cracking"}, "only concrete"),
        ({"load[1].displacement": 0.01}, "not both"),
        ({"load": None}, "load: is missing"),
    ],
)
def test_bad_input_names_its_key(changes, words):
    with pytest.raises(InputError, match=words):
        beam_only(changes)
