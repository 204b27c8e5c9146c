"""A building's improved soil must be held by ground that has a strength."""

from dataclasses import replace

import numpy as np
import pytest
from support import small_building

from workflows.inputs.parts import pile_cases
from workflows.inputs.unimproved import variant_of, without_improvement
from workflows.procedure.building.bodies import body_demands
from workflows.procedure.checks.register import check as check_body
from workflows.procedure.checks.register import worst_of
from workflows.procedure.checks.support import least_resistance
from workflows.procedure.demands import BodyDemands
from workflows.procedure.design import Designer

design = Designer().design
CLAY, SAND = {"cu": 20}, {"phi": 30, "effective_weight": 10}
LIQUEFIED = {"spring": {"model": "derived", "liquefaction": 0.5}}


def layered(*layers, **changes):
    soil = [{"bottom": bottom, "E": 4000, "nu": 0.3} | keys for bottom, keys in layers]
    return small_building({"soil": soil} | changes)


@pytest.mark.parametrize(
    ("layers", "least"),
    [
        # 1.2 m deep, 7 m wide and of 10 m². Clay gives 2c_u·1.2·7 and c_u·10.
        ([(5, CLAY)], 336 + 200),
        ([(1.2, CLAY), (5, {"cu": 8})], 336 + 80),
        # K_p − K_a = 8/3, and σ′ is 12 kPa at the base.
        ([(5, SAND)], 8 / 3 * 6 * 1.2 * 7 + 120 / np.sqrt(3)),
        ([(5, SAND | LIQUEFIED)], (8 / 3 * 6 * 1.2 * 7 + 120 / np.sqrt(3)) / 2),
        ([(0.2, CLAY | {"effective_weight": 5}), (5, SAND)], 56 + 8 / 3 * 6 * 7 + 110 / np.sqrt(3)),
        # The weakest layer within 1.2 m of the base counts, as does the lower of two strengths.
        ([(2.3, CLAY), (5, {"cu": 8})], 336 + 80),
        ([(2.4, CLAY), (5, {"cu": 8})], 336 + 200),
        ([(5, CLAY | SAND)], 8 / 3 * 6 * 1.2 * 7 + 120 / np.sqrt(3)),
        ([(5, SAND | {"cu": 2})], 33.6 + 20),
        ([(2, CLAY), (5, {})], None),
        ([(1.2, {"cu": 8}), (5, CLAY)], 134.4 + 200),
        ([(5, {"cu": [[0, 30], [1.2, 20], [2.4, 8], [5, 1]]})], 336 + 80),
        ([(0.2, CLAY), (5, SAND)], None),
        ([(0.2, {}), (5, CLAY)], None),
        ([(0.2, {"kind": "clay"}), (5, CLAY)], None),
        ([(0.2, {"kind": "sand", "cu": 50, "effective_weight": 9}), (5, CLAY)], None),
        ([(1.2, CLAY), (5, {"kind": "clay"})], None),
        ([(1.2, SAND), (5, {"kind": "sand", "cu": 50})], None),
    ],
)
def test_the_least_resistance(layers, least):
    assert least_resistance(pile_cases(layered(*layers))[None], 10, 7) == pytest.approx(least)


def test_a_body_down_to_the_last_layers_bottom_rests_on_that_layer():
    case = layered((1, {"cu": 5}), (2, {"cu": 10}), (5, CLAY), **{"improvement.depth": 5})
    assert least_resistance(pile_cases(case)[None], 10, 7) == pytest.approx(150 * 7 + 200)


def test_water_lightens_the_sand():
    """σ′ is 3.962 kPa at the water, 0.2 m down, and 13.962 kPa at the base."""
    case = layered((5, {"phi": 30, "unit_weight": 19.81}), **{"site.water_level": 0.2})
    front = 8 / 3 * (1.981 * 0.2 + 8.962) * 7
    least = least_resistance(pile_cases(case)[None], 10, 7)
    assert least == pytest.approx(front + 139.62 / np.sqrt(3))
    flooded = pile_cases(case.replace({"site.water_level": -0.5}))[None]
    assert least_resistance(flooded, 10, 7) == pytest.approx(8 / 3 * 7.2 * 7 + 120 / np.sqrt(3))


@pytest.mark.parametrize(
    ("spring", "force", "shed", "passed"),
    [
        ({"cap": True}, 535, 0.099, True),
        ({"cap": True}, 537, 0.0, None),
        ({"cap": 90}, 535, 0.101, None),
        ({"cap": 9e4}, 537, 0.0, None),
        ({"cap": True, "liquefaction": 0}, 537, 0.0, None),
        ({"multiplier": 0.5}, 9e3, 0.099, "no check"),
        ({"multiplier": 0.5}, 1, 0.101, None),
        ({"model": "linear", "k": 900}, 1, 0.101, None),
        ({}, 9e3, 0.9, "no check"),
    ],
)
def test_when_it_is_checked(spring, force, shed, passed):
    case = layered((1.2, CLAY), (5, CLAY | {"spring": {"model": "derived"} | spring}))
    winkler = design(case).directions["x"]
    plain = design(layered((1.2, CLAY), (5, CLAY))).directions["x"]
    body = BodyDemands([winkler, plain], force, shed, is_softer=True, area=10, width=7)
    check = check_body(body).get("body_support")
    assert (check.passed if check else "no check") == passed
    stiffer = check_body(replace(body, is_softer=False)).get("body_support")
    assert (stiffer.passed if stiffer else "no check") == (
        force < 536 or None if "cap" in spring else passed
    )
    if passed is True:
        bare = replace(winkler, case=winkler.case.replace({"soil[1].cu": None}))
        assert "give cu" in check_body(replace(body, piles=[bare]))["body_support"].origin


def crosses(load, **keys):
    """Each has an area of 4.12 m², and is 3 m wide along x and 2 m along y."""
    keys |= {"improvement.pattern": "cross", "improvement.arm": [1.5, 1], "analysis.springs": "aij"}
    keys |= {"checks": {"moment": 9e3, "shear": 9e3, "displacement": 0.1}}
    row = {"grid": {"x": [0], "y": [0, 6, 12]}}
    return design(layered((5, {"cu": 10}), load=load, building=row, **keys))


def test_each_small_cross_must_hold_its_own_pile():
    loads = [{"name": "x", "shear": 200}, {"name": "y", "shear": -6, "direction": "y"}]
    result = crosses([*loads, {"name": "turned", "shear": 200, "at": [0, 12]}])
    area = 1.2 * (3 + 2) - 1.2**2 - np.pi * 0.3**2
    for name, width in (("x", 2), ("y", 3)):
        load = result.loads[name]
        check = load.checks["body_support"]
        assert check.limit == pytest.approx(10 * area + 24 * width, rel=5e-3)
        passed_on = [p.profile.at("shear", 0) - p.profile.at("shear", 1.2) for p in load.piles]
        assert check.demand == pytest.approx(np.abs(passed_on).max(), rel=2e-3)
    assert (result.verdict, result.loads["turned"].checks["body_support"].passed) == (
        "incomplete",
        None,
    )


class Passing:
    """A pile that passes these forces to the body, on its springs and in the 3D model."""

    def __init__(self, on_springs, in_3d, moved=(2, 1)):
        self.on_body = lambda base: np.array([on_springs, in_3d])
        self.head_displacement = np.outer(moved, [0.6, 0.8])


def test_the_force_and_the_torque_on_a_slab():
    """A strip of 20 by 1.2 m has a mean radius of about 5 m, and its piles are 9.4 m off centre."""
    piles = [{"name": name, "x": x, "y": 3} for name, x in (("A", 0), ("B", 18.8))]
    case = layered((5, CLAY), **{"building.piles": piles, "analysis.springs": "aij"})
    result = design(case)
    (body,) = bodies = result.building.in_3d.bodies
    x, y = np.meshgrid(np.linspace(0.005, 9.995, 1000), np.linspace(0.005, 0.595, 60))
    radius = np.hypot(x, y)[np.hypot(x - 9.4, y) > 0.3].mean()
    assert body.mean_radius == pytest.approx(radius, rel=5e-3)

    def checked(*forces):
        load = case.timed_loads[0].model_copy(update={"shear": -100})
        found = body_demands(bodies, [result.directions["x"]], load, forces)
        return worst_of(map(check_body, found))["body_support"]

    check = checked(Passing([0, 10], [0, 50]), Passing([0, 10], [0, 20]))
    assert check.demand == pytest.approx(70 + 30 * 9.4 / radius, rel=5e-3)
    assert check.limit == pytest.approx(20 * (24 - 0.18 * np.pi) + 48 * 20, rel=1e-3)
    check = checked(*[Passing([24, 0], [20, 0])] * 2)
    assert (check.demand, check.limit) == pytest.approx((48, 20 * body.area + 48 * 1.2), rel=2e-3)
    assert "shed 12%" in checked(*[Passing([26, 0], [20, 0])] * 2).origin
    assert "shed 20%" in checked(*[Passing([120, 0], [100, 0])] * 2).origin
    # What one body gains is not made up for by another's loss.
    bodies = [replace(body, piles=[number], arms=np.zeros(1)) for number in (0, 1)]
    assert "shed 12%" in checked(Passing([32, 0], [20, 0]), Passing([8, 0], [20, 0])).origin
    bodies = [body]
    stiffer = Passing([26, 0], [20, 0], moved=(1, 2))
    assert checked(stiffer, stiffer).passed is True
    assert checked(stiffer, Passing([26, 0], [20, 0], moved=(3, 2))).passed is None


def test_a_pile_joins_the_narrow_walls_that_it_cuts():
    keys = {"improvement.width": 0.4, "building.piles[C].y": 5}
    (body,) = design(small_building(keys)).building.in_3d.bodies
    assert body.piles == [0, 1, 2]


def test_even_a_sliver_of_the_top_soil_is_checked_if_the_case_states_it():
    case = layered((2, CLAY), (5, CLAY | {"E": 9000}), **{"analysis.springs": "aij"})
    case = case.replace({"improvement.depth": 0.12, "improvement.E": 4000})
    assert {"body_support", "body_pressure", "wall_shear"} <= set(design(case).loads["a"].checks)


def test_a_thin_soft_strip_is_held_by_its_base_and_its_front():
    """It is 7.2 by 1.2 m less two piles, and 0.1 m deep. Clay gives c_u and 2c_u on those."""
    piles = [{"name": name, "x": x, "y": 0} for name, x in (("A", 0), ("B", 6))]
    keys = {"improvement.depth": 0.1, "improvement.E": 4000, "analysis.springs": "aij"}
    case = layered((5, CLAY), **keys, **{"building.piles": piles, "load[1].shear": 20})
    check = design(case).loads["a"].checks["body_support"]
    area = 7.2 * 1.2 - 2 * np.pi * 0.3**2
    assert check.limit == pytest.approx(20 * area + 40 * 0.1 * 1.2, rel=2e-3)


def test_nothing_is_asked_of_the_stand_in_for_no_improvement():
    case = layered((2, CLAY), (5, CLAY | {"E": 9000}), **{"analysis.springs": "aij"})
    result = design(variant_of(case, without_improvement(case)))
    assert not [name for name in result.loads["a"].checks if name.startswith(("body", "wall"))]
    assert not [text for text in result.warnings if "range" in text]


@pytest.mark.parametrize(("multiplier", "is_doubted"), [(0.01, True), (0.95, False)])
def test_weak_springs_below_shed_their_load_onto_the_slab(multiplier, is_doubted):
    weak = {"spring": {"model": "derived", "multiplier": multiplier}}
    keys = {"pile.EI": 2e6, "pile.tip": "free", "pile.length": 5, "analysis.springs": "linear"}
    checks = design(layered((1.2, {"E": 400}), (6, weak), **keys)).loads["a"].checks
    assert ("body_support" in checks) == is_doubted
