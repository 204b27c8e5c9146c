"""A building's improved soil must be held by ground that has a strength."""

from dataclasses import astuple

import coupled
import numpy as np
import pytest
import shapely
from support import small_building

from workflows.inputs.unimproved import variant_of, without_improvement
from workflows.procedure.design import Designer
from workflows.procedure.resistance.block import BlockHold, bodies_of

design = Designer().design
CLAY, SAND = {"cu": 20}, {"phi": 30, "effective_weight": 10}
LIQUEFIED = {"spring": {"model": "derived", "liquefaction": 0.5}}
NAN = np.nan
# K_p − K_a = 8/3 and K₀ = 1/2. σ′ is 12 kPa at the base, which is 1.2 m deep.
IN_SAND = np.array([12 / 3**0.5, 8 / 3 * 7.2, 3.6 / 3**0.5])


def layered(*layers, **changes):
    soil = [{"bottom": bottom, "E": 4000, "nu": 0.3} | keys for bottom, keys in layers]
    return small_building({"soil": soil} | changes)


@pytest.mark.parametrize(
    ("layers", "base_front_and_side"),
    [
        ([(5, CLAY)], (20, 48, 24)),
        ([(5, CLAY | {"effective_weight": 10})], (20, 48 + 7.2, 24)),
        ([(5, {"cu": 1, "effective_weight": 10})], (1, 2.4 + 2.2, 1.2)),
        ([(5, SAND)], IN_SAND),
        ([(5, SAND | LIQUEFIED)], IN_SAND / 2),
        ([(5, CLAY | SAND)], IN_SAND),
        # The weakest layer within 1.2 m of the base counts.
        ([(2.3, CLAY), (5, {"cu": 8})], (8, 48, 24)),
        ([(2.5, CLAY), (5, {"cu": 8})], (20, 48, 24)),
        ([(1.2, {"cu": 8}), (5, CLAY)], (20, 19.2, 9.6)),
        ([(5, {"cu": [[0, 30], [1.2, 20], [2.4, 8], [5, 1]]})], (8, 60, 30)),
        ([(2, CLAY), (5, {})], (NAN, 48, 24)),
        ([(0.2, CLAY), (5, SAND)], (NAN, NAN, NAN)),
        ([(0.2, {"kind": "clay"}), (5, CLAY)], (20, NAN, NAN)),
        ([(1.2, SAND), (5, {"kind": "sand", "cu": 50})], (NAN, *IN_SAND[1:])),
    ],
)
def test_what_the_ground_gives_to_each_face(layers, base_front_and_side):
    found = astuple(BlockHold.of(layered(*layers)))[:3]
    assert found == pytest.approx(tuple(base_front_and_side), rel=1e-4, nan_ok=True)


def test_a_body_down_to_the_last_layers_bottom_rests_on_that_layer():
    case = layered((1, {"cu": 5}), (2, {"cu": 10}), (5, CLAY), **{"improvement.depth": 5})
    assert astuple(BlockHold.of(case))[:3] == pytest.approx((20, 150, 75))


def test_a_grid_takes_its_soil_along_or_leaves_it():
    """It is 10 by 8 m outside, and 8 by 6 m within."""
    grid = shapely.box(0, 0, 10, 8).difference(shapely.box(1, 1, 9, 7))
    assert BlockHold(1, 100, 10).on(grid, 1) == 80 + 100 * 8 + 10 * 20
    assert BlockHold(1, 100, 10).on(grid, 1j) == 80 + 100 * 10 + 10 * 16
    assert BlockHold(100, 10, 1).on(grid, 1) == 100 * 32 + 10 * 14 + 36


def test_walls_that_meet_are_one_body_and_crosses_are_many():
    assert [body.piles.tolist() for body in bodies_of(small_building(), [True] * 3)] == [[0, 1, 2]]
    crosses = small_building({"improvement.pattern": "cross", "improvement.arm": [1, 1]})
    assert sorted(body.piles.tolist() for body in bodies_of(crosses, [True] * 3)) == [[0], [1], [2]]


def crosses(load, **keys):
    """Each is 3 m wide along x and 2 m along y."""
    keys |= {"improvement.pattern": "cross", "improvement.arm": [1.5, 1]}
    keys |= {"checks": {"moment": 9e3, "shear": 9e3, "displacement": 0.1}}
    row = {"grid": {"x": [0], "y": [0, 6, 12]}}
    return design(layered((5, {"cu": 10}), load=load, building=row, **keys))


def test_each_small_cross_must_hold_its_own_pile():
    loads = [{"name": "x", "shear": 150}, {"name": "y", "shear": -6, "direction": "y"}]
    result = crosses([*loads, {"name": "turned", "shear": 200, "at": [0, 12]}])
    area = 1.2 * (3 + 2) - 1.2**2
    for name, width, length in (("x", 2, 3), ("y", 3, 2)):
        load = result.loads[name]
        check = load.checks["body_support"]
        assert check.limit == pytest.approx((10 * area + 24 * width + 24 * length) / 1.5, rel=5e-3)
        passed_on = [p.profile.at("shear", 0) - p.profile.at("shear", 1.2) for p in load.piles]
        assert check.demand == pytest.approx(np.abs(passed_on).max(), rel=2e-3)
    assert result.loads["turned"].checks["body_support"].passed is None


def test_the_force_and_the_torque_on_a_slab():
    """The faces of a strip of 20 by 1.2 m are 5.35 m from its centre, and its piles 9.4 m."""
    piles = [{"name": name, "x": x, "y": 3} for name, x in (("A", 0), ("B", 18.8))]
    load = [{"name": "a", "shear": 100, "direction": "y", "at": [14, 3]}]
    found = design(layered((5, CLAY), load=load, **{"building.piles": piles})).loads["a"]
    a, b = (p.profile.at("shear", 0) - p.profile.at("shear", 1.2) for p in found.piles)
    check = found.checks["body_support"]
    assert check.demand == pytest.approx(a + b + (b - a) * 9.4 / 5.35, rel=0.01)
    assert check.limit == pytest.approx((20 * 24 + 48 * 20 + 24 * 2.4) / 1.5, rel=1e-3)


@pytest.mark.parametrize(
    ("layers", "springs", "outcome"),
    [
        ([(5, CLAY)], "linear", True),
        ([(5, {})], "linear", "no check"),
        ([(5, {})], "aij", None),
        ([(2, CLAY), (5, {})], "linear", None),
    ],
)
def test_it_is_checked_whenever_there_are_strengths(layers, springs, outcome):
    checks = design(layered(*layers, **{"analysis.springs": springs})).loads["a"].checks
    assert (checks["body_support"].passed if "body_support" in checks else "no check") == outcome


def test_even_a_sliver_of_the_top_soil_is_checked_if_the_case_states_it():
    case = layered((2, CLAY), (5, CLAY | {"E": 9000}), **{"analysis.springs": "aij"})
    case = case.replace({"improvement.depth": 0.12, "improvement.E": 4000})
    assert {"body_support", "body_pressure", "wall_shear"} <= set(design(case).loads["a"].checks)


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


def test_a_bay_reaches_from_wall_to_wall_past_any_piles():
    """A ring of 1 m walls round 18 m, seated 0.5 m in stiff clay under soft clay."""
    ring = ["X1Y1", "X2Y1", "X3Y1", "X3Y2", "X3Y3", "X2Y3", "X1Y3", "X1Y2"]
    plan = {"grid": {"x": [0, 9, 18], "y": [0, 9, 18], "without": ["X2Y2"]}}
    plan |= {"walls": list(zip(ring, ring[1:] + ring[:1], strict=True))}
    soil = [coupled.CLAY | {"bottom": bottom, "cu": cu} for bottom, cu in ((5.5, 10), (14, 80))]
    case = coupled.small({"building": plan, "soil": soil}, coupled.WALLS | {"width": 1.0})
    passive = 2 * 80 + 16 * 5.75 - 9.81 * 4.75
    assert BlockHold.of(case).enclosed == pytest.approx(10 + passive * 0.5 / 17, rel=1e-3)
