"""The envelope and the improved soil's checks, on made-up models whose forces are plain."""

from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
import pytest
from support import fault, small_case

from beamspring import Profile
from workflows import InputError, design
from workflows.procedure.cell.body_shear import shear_in_body
from workflows.procedure.checks.register import check
from workflows.procedure.demands import PileDemands
from workflows.procedure.models.cell import with_design_model
from workflows.procedure.pile.winkler import WinklerPile

DEPTH = np.linspace(0, 10, 1001)


def along(*points):
    return lambda depth: np.interp(depth, *np.transpose(points or [(0, 0)]))


def profile(shear=(), moment=(), moved=0.0):
    zero, forces = np.zeros(len(DEPTH)), along(*shear)(DEPTH)
    return Profile(DEPTH, zero + moved, zero, along(*moment)(DEPTH), forces, zero, zero, forces)


def model(shear=(), moment=(), body=(0, 0), moved=0.0):
    """The body's force is given in layers of elements at 0.5 and 1.5 m; at 3 m there is none."""
    forces = np.array([[0.5, 1.5, 3], [*body, 0]])
    return SimpleNamespace(
        shear=along(*shear),
        moment=along(*moment),
        shear_in_improvement=forces,
        head_displacement=moved,
    )


def body_of(model, base, depths):
    return np.interp(depths, *model.shear_in_improvement[:, :2])


def test_the_peak_between_two_elements_is_found():
    """The pile sheds 90·z·(2 − z) kN, of which the soil takes 10. Both elements' means are 50."""
    made_up = model(body=(50, 50))
    made_up.head_shear, made_up.depths = 100, np.array([0, 0.5, 1, 1.5, 2, 3, 4])
    made_up.shear = lambda z: 100 - 90 * z * (2 - z)
    assert shear_in_body(made_up, 2, np.array([0, 0.5, 1, 2])) == pytest.approx(
        [57.5, 57.5, 80, 57.5]
    )


def test_it_is_followed_down_to_the_last_element():
    """The pile sheds 30 kN in each metre, and the body takes it all."""
    made_up = model()
    made_up.shear_in_improvement = np.array([[0.5, 1.5, 2.5], [15, 45, 75]])
    made_up.head_shear, made_up.depths = 100, np.linspace(0, 3, 7)
    made_up.shear = lambda z: 100 - 30 * z
    assert shear_in_body(made_up, 3, np.array([2.0, 3])) == pytest.approx([60, 75])


@patch("workflows.procedure.models.cell.shear_in_body", body_of)
def checks(*, procedure=None, ground=None, direct=None, per_moment=None, load=None, **changes):
    """A pile of 0.6 m in walls 0.5 m wide and 2 m deep, on a span of 5 by 6 m."""
    walls = {"improvement.width": 0.5, "improvement.depth": 2, "improvement.span": [5, 6]}
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    case = small_case(walls | {"load": [{"name": "a", "shear": 100} | (load or {})]} | changes)
    models = SimpleNamespace(design=direct or model(), design_under_moment=per_moment)
    winkler, (timed,) = WinklerPile(case, case.pile.build(), [], models), case.timed_loads
    total = procedure or profile()
    pile = PileDemands.on_springs(winkler, timed, total)
    return check(with_design_model(pile, timed.shear, ground or profile()))


@pytest.mark.parametrize(("name", "force"), [("bending", "moment"), ("shear", "shear")])
def test_the_demand_is_the_larger_of_the_procedures_and_the_design_models(name, force):
    """−2 × 30 from the shear, 10 × −1.5 from the moment and −5 from the ground make −80."""
    models = {
        "direct": model(**{force: [(3, 0), (4, 30), (5, 0)]}),
        "per_moment": model(**{force: [(3, 0), (4, -1.5), (5, 0)]}),
        "ground": profile(**{force: [(3, 0), (4, -5), (5, 0)]}),
        "load": {"shear": -200, "moment": 10},
    }
    for own, wanted in ((-79, (80, 4)), (-81, (81, 0))):
        found = checks(procedure=profile(**{force: [(0, own), (1, 0)]}), **models)[name]
        assert (found.demand, found.depth) == pytest.approx(wanted)


@pytest.mark.parametrize("source", ["procedure", "direct"])
@pytest.mark.parametrize(
    ("shear", "pressure", "depth"),
    [
        ([(0, 100), (0.6, 10), (2, 0)], 90 / 0.6 / 0.5, 0.3),
        # A step of 90 kN in the last 0.3 m is spread over a diameter. That below 2 m is the soil's.
        ([(1.7, -100), (2, -10), (2.1, 900)], 90 / 0.6 / 0.5, 1.7),
        ([(0.7, 0), (1.3, 90)], 90 / 0.6 / 0.5, 1.0),
    ],
)
def test_the_pressure_is_the_largest_mean_over_a_diameter(source, shear, pressure, depth):
    given = {source: (profile if source == "procedure" else model)(shear=shear)}
    found = checks(**given, checks={"body_pressure": 200})["body_pressure"]
    assert (found.utilisation, found.depth) == pytest.approx((pressure / 200, depth))


@pytest.mark.parametrize(
    ("moment", "own", "wanted"), [(10, 0.01, 0.013), (10, 0.02, 0.02), (0, 0.0001, 0.0001)]
)
def test_under_a_head_moment_the_design_model_may_move_further(moment, own, wanted):
    """−2 × 4 mm from the shear, 10 × −0.3 from the moment and −2 from the ground make −13."""
    found = checks(
        procedure=profile(moved=own),
        direct=model(moved=0.004),
        per_moment=model(moved=-0.0003),
        ground=profile(moved=-0.002),
        load={"shear": -200, "moment": moment},
    )
    assert found["head_displacement"].demand == pytest.approx(wanted)


def test_a_slab_thinner_than_the_pile_is_pressed_over_its_own_depth():
    found = checks(procedure=profile(shear=[(0, 100), (0.3, 10)]), improvement__depth=0.3)
    assert found["body_pressure"].demand == pytest.approx(90 / 0.3 / 0.5)


def test_the_shear_is_the_peak_on_a_cut_through_the_wall():
    """−3 × 80 + 10 × −2 kN, on 0.5 m × (5 − 0.6) m."""
    found = checks(
        direct=model(body=(50, 80)),
        per_moment=model(body=(1, -2)),
        load={"shear": -300, "moment": 10},
        checks={"body_shear": 100},
    )["body_shear"]
    assert (found.utilisation, found.depth) == pytest.approx((1.5 * 260 / (0.5 * 4.4) / 100, 1.5))


@pytest.mark.parametrize(
    ("passed_on", "force", "depth"),
    [
        ([(0, 0), (0.1, -300), (0.2, 0)], 50 + 300, 0.1),
        ([(0.1, 0), (0.11, -300), (0.12, 0)], 50 + 300, 0.11),
        ([(1.5, 0), (2, -300), (2.2, 0)], 80 + 300, 2),
        # Half a diameter below the base is still taken as the body's; what lies deeper is not.
        ([(2, 0), (2.29, 300), (2.31, 300), (2.4, 5000)], 300 - 80, 2),
    ],
)
def test_what_the_grounds_displacement_takes_off_the_pile_goes_into_the_wall(
    passed_on, force, depth
):
    found = checks(direct=model(body=(50, 80)), ground=profile(shear=passed_on))["body_shear"]
    assert (found.demand, found.depth) == pytest.approx((1.5 * force / (0.5 * 4.4), depth))


@pytest.mark.parametrize("width", [0.3, 0.6, 0.61])
def test_a_wall_of_any_width_can_be_punched_through(width):
    """150 kN/m, on two planes that each reach 1.5 m ahead."""
    cross = {
        "improvement__pattern": "cross",
        "improvement__arm": [1.5, 2],
        "improvement__width": width,
    }
    found = checks(
        procedure=profile(shear=[(0, 100), (0.6, 10)]), direct=model(body=(1, 1)), **cross
    )
    assert found["body_shear"].demand == pytest.approx(150 / 3)


@pytest.mark.parametrize(
    ("term", "limits", "confirmed"),
    [("long", [200, 60], True), ("short", [400, 120], False), ("ultimate", [400, 120], False)],
)
def test_the_limits_from_the_design_strength(term, limits, confirmed):
    found = checks(load={"term": term}, improvement__Fc=600)
    pressure, shear = found["body_pressure"], found["body_shear"]
    assert [pressure.limit, shear.limit] == pytest.approx(limits)
    assert ["unconfirmed" in check.origin for check in (pressure, shear)] == [not confirmed, True]
    assert [bool(check.notices) for check in (pressure, shear)] == [not confirmed, True]


def test_without_a_strength_the_body_is_not_checked():
    found = checks()
    assert [found["body_pressure"].passed, found["body_shear"].passed] == [None, None]


def test_the_modulus_follows_the_design_strength_unless_stated():
    case = small_case({"improvement.E": None, "improvement.Fc": "0.5 MPa"})
    assert case.improvement.E == 180 * 500
    assert case.replace({"improvement.Fc": 1000}).improvement.E == 180 * 1000
    assert (
        case.replace({"improvement.E": 7e4}).replace({"improvement.Fc": 1000}).improvement.E == 7e4
    )
    with pytest.raises(InputError, match=r"improvement\.E: is missing"):
        case.replace({"improvement.Fc": None})
    with pytest.raises(InputError, match=r"improvement\.Fc.*bare number"):
        case.replace({"improvement.Fc": 0.5})


def test_in_a_real_model_the_grounds_displacement_shears_the_walls():
    """The pile's shear at the walls' base, about 1,086 kN, on 0.6 m × 5.4 m."""
    result = design(fault("body_shear_by_ground"))
    peak = result.loads["design"].checks["body_shear"].demand
    assert peak == pytest.approx(1.5 * 1086 / 3.24, 0.05)
    assert result.verdict == "fail"
