"""Unsafe designs that a plain hand bound rules out, each of which once got a pass."""

from math import pi

import pytest
from support import fault

from workflows import Case, InputError, NoSolutionError, design
from workflows.procedure.resistance.block import BlockHold, bodies_of


def checks_of(case):
    (load,) = design(case).loads.values()
    return load.checks


def test_sand_that_liquefies_under_a_tip_holds_nothing_although_it_has_no_spring():
    checks = checks_of(fault("tip_on_liquefied_sand"))
    assert checks["tip"].limit == pytest.approx(9 * 10 * 0.8 * 0.8)
    assert checks["lateral_capacity"].limit < 9 * 10 * 0.8 * 4


def test_a_cell_that_floats_in_liquefied_sand_sways_with_its_walls():
    euler = pi**2 * 196_000 / 17**2
    sway = checks_of(fault("cell_in_liquefied_sand"))["sway"]
    assert 3000 / euler < sway.demand < 3000 / euler * (22 / 17) ** 2


def test_walls_on_a_firm_layer_leave_the_soft_soil_between_them_to_shear():
    case = fault("seated_block")
    (body,) = bodies_of(case, [True] * 4)
    by_hand = 80 * 32 + 15 * 49 + 273.4 * 9 + 90 * 18
    assert BlockHold.of(case).on(body.outline, 1) == pytest.approx(by_hand, rel=1e-3)
    # The walls plough through the firm clay for 0.1 m, in a bay of 8 m.
    keyed = BlockHold.of(case.replace({"improvement.depth": 6.1}))
    assert keyed.enclosed == pytest.approx(15 + 0.1 * (160 + 31.5) / 8, rel=1e-3)


@pytest.mark.parametrize("tip", ["free", "pinned"])
def test_a_strength_that_lacks_its_weight_leaves_the_capacity_undecided(tip):
    checks = checks_of(fault("strengths_without_weight").replace({"pile.tip": tip}))
    assert checks["lateral_capacity"].passed is None
    assert tip == "free" or checks["tip"].passed is None


def test_a_curve_that_levels_off_limits_the_capacity():
    assert checks_of(fault("py_curve_levels_off"))["lateral_capacity"].limit == pytest.approx(
        200 / 3
    )


def test_a_stated_beta_that_leaves_liquefied_sand_out_is_no_check_of_it():
    case = fault("beta_leaves_sand_out")
    assert design(case).coverage["liquefaction"].status == "not checked"
    covered = case.replace({"load[1].liquefaction": [[0, 14, 0.5]]})
    assert design(covered).coverage["liquefaction"].status == "checked"


def test_slabs_with_no_force_on_them_do_not_slide():
    assert checks_of(fault("slabs_at_rest"))["body_support"].passed


def test_piles_that_only_the_head_moments_press_are_checked_for_sway():
    assert design(fault("pressed_by_head_moments")).coverage["sway"].status == "checked"


@pytest.mark.parametrize("moved", [0, 0.005])
def test_ground_that_hardly_moves_does_not_take_the_torque_off_a_slab(moved):
    """It holds 1,250 kN, but not with its torque of 3,750 kN·m over a radius of about 4.2 m."""
    case = fault("slabs_twist").replace({"load[1].ground": [[0, moved], [10, 0]]})
    support = checks_of(case.replace({"analysis.mesh": "coarse"}))["body_support"]
    assert support.passed is None
    assert support.demand > 1250


@pytest.mark.parametrize(
    ("limits", "passed"), [((180, 100), False), ((700, 280), None), ((1200, 400), True)]
)
def test_a_pile_outside_the_walls_must_pass_as_if_there_were_none(limits, passed):
    """Without the walls it takes a fifth of 1,500 kN."""
    own = dict(zip(("moment", "shear"), limits, strict=True))
    changes = {"building.types.light.checks": own, "analysis.mesh": "coarse"}
    piles = design(fault("pile_outside_the_walls").replace(changes)).loads["a"].building.piles
    shear = piles["E"].checks["shear"]
    assert shear.demand / shear.passes_up_to == pytest.approx(300, rel=0.02)
    assert (piles["E"].checks["bending"].passed, shear.passed) == (passed, passed)
    assert piles["A"].checks["shear"].passes_up_to == 1


def test_one_error_names_the_missing_moduli_too():
    bare = {"kind": "clay", "nu": 0.4, "unit_weight": 16, "Vs": 100}
    with pytest.raises(InputError, match=r"E \(or N\) in soil\[1\], soil\[2\]; cu in"):
        fault("slabs_twist").replace({"soil": [bare | {"bottom": z} for z in (5, 10)]})


def beside_a_fill(moved, **tables):
    fill = {"height": 1, "unit_weight": 18, "crest": 8, "slope": 2, "toe_to_pile": 3, "phi": 32}
    return Case(embankment=fill | {"measured": [[0, moved], [4, moved], [10, 0]]}, **tables)


def test_a_state_that_fails_in_strength_does_not_hide_its_displacement():
    """Chang has 14.4 mm and 386 kN·m at the head, before the flow opposes it."""
    spring = {"model": "linear", "k": 6000}
    case = beside_a_fill(
        -0.006,
        pile={"diameter": 0.6, "length": 20, "EI": 2e5, "head": "fixed", "tip": "free"},
        soil=[{"bottom": 20, "E": 9000, "nu": 0.45, "cu": 80, "spring": spring}],
        load=[{"name": "a", "shear": 200, "term": "short"}],
        checks={"moment": 375, "shear": 900, "displacement": 0.012},
    )
    assert design(case).summary()["verdicts"]["displacement"]["verdict"] == "fail"


def test_a_load_that_collapses_leaves_the_displacement_undecided():
    loads = [{"name": "a", "shear": 10}, {"name": "b", "shear": 900}]
    with pytest.raises(NoSolutionError) as raised:
        design(fault("py_curve_levels_off").replace({"load": loads}))
    verdicts = raised.value.partial_result.summary()["verdicts"]
    assert [each["verdict"] for each in verdicts.values()] == ["fail", "incomplete"]


def test_flow_against_the_load_does_not_spare_a_cracked_cell_its_joint_solution():
    bars = {"type": "rc", "fc": 24e3, "fy": 345e3, "bars": 10, "bar_diameter": 0.022, "cover": 0.1}
    walls = {"type": "deep", "pattern": "grid", "width": 0.9, "depth": 4, "span": [6, 6]}
    tables = {
        "pile": {"diameter": 0.6, "length": 10, "section": bars, "head": "fixed", "tip": "pinned"},
        "soil": [{"bottom": 10, "E": 3000, "nu": 0.45, "cu": 60, "effective_weight": 7}],
        "improvement": walls | {"Fc": 1500, "nu": 0.25},
        "load": [{"name": "a", "shear": 140, "term": "ultimate", "axial": 300}],
        "checks": {"displacement": 0.021},
        "analysis": {"mesh": "coarse"},
    }
    still, flowing = design(Case(**tables)), design(beside_a_fill(-0.002, **tables))
    together = still.checks["together"].demand
    assert still.loads["a"].checks["head_displacement"].demand < 0.999 * together
    assert flowing.checks["before_flow"].demand == pytest.approx(together, rel=3e-4)


def test_the_case_of_a_results_pile_can_be_read_again():
    case = fault("py_curve_levels_off")
    assert Case(**dict(design(case).directions["x"].case)) == case
