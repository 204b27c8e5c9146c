"""Pressure, punching and tension in the improved soil of a building."""

from dataclasses import replace

import numpy as np
import pytest
from coupled import small
from support import fault, small_building, small_case

from workflows import InputError, design
from workflows.inputs.plan import positions, walls_of
from workflows.procedure.building.members import reaches_of
from workflows.procedure.checks.register import check
from workflows.procedure.demands import PileDemands, WallDemands


@pytest.fixture(scope="module")
def pile():
    """The pile of `small_building`, which is 0.6 m wide in slabs of 1.2 by 1.2 m."""
    load = design(small_building()).loads["a"]
    return PileDemands.on_springs(load.beam_model, load.load, load.profile)


def pushing(pile, per_metre, reaches):
    shear = per_metre * np.maximum(1.2 - pile.profile.depth, 0)
    return check(replace(pile, shears_in_body=(shear,), reaches=reaches))


@pytest.mark.parametrize(
    ("per_metre", "stress"),
    [(120, 120 / 7), (-120, 100), (120j, 20), (120 + 120j, 20), (120 - 60j, 50)],
)
def test_a_corner_pile_punches_through_the_wall_that_lies_ahead(pile, per_metre, stress):
    found = pushing(pile, per_metre, (3.5, -0.6, 3j, -0.6j))
    assert found["body_shear"].demand == pytest.approx(stress)
    assert found["body_pressure"].demand == pytest.approx(abs(per_metre) / 0.6)


def test_turning_the_walls_with_the_force_changes_nothing(pile):
    turn = np.exp(0.6j)
    found = pushing(pile, (120 - 60j) * turn, tuple(turn * np.array([3.5, -0.6, 3j, -0.6j])))
    assert found["body_shear"].demand == pytest.approx(50)


@pytest.mark.parametrize(("overhang", "back"), [(None, 0.6), (1.5, 1.5)])
def test_how_far_the_walls_reach_from_a_corner(overhang, back):
    case = small_building({"improvement.overhang": overhang})
    found = reaches_of(case.plan.all_piles[0], 0.3, walls_of(case), positions(case.plan))
    assert found == pytest.approx((3.5, 0.6j, -back, -0.6j, 3j, -0.6, -back * 1j, 0.6))


def test_an_overhang_must_fit_its_walls():
    with pytest.raises(InputError, match="from half the width to twice the width"):
        small_building({"improvement.overhang": 2.5})
    with pytest.raises(InputError, match="edges of a"):
        small_case({"improvement.overhang": 1.5})


def test_an_overhang_keeps_an_edge_pile_from_punching_out():
    short, long = (
        design(small({"improvement.overhang": overhang})).loads["a"].checks["body_shear"].demand
        for overhang in (0.7, 1.4)
    )
    assert long == pytest.approx(short / 2, rel=0.1)


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({}, 120),
        ({"load[1].term": "long"}, 60),
        ({"improvement.Fc": 3000}, 200),
        ({"improvement.Fc": 3000, "load[1].term": "long"}, 100),
        ({"checks.body_pressure": 400}, 80),
        ({"checks.body_pressure": 900}, 120),
        ({"checks.body_tension": 50}, 50),
        ({"improvement.Fc": None, "improvement.E": 1e5, "checks.body_pressure": 900}, 180),
        ({"improvement.Fc": None, "improvement.E": 1e5}, None),
    ],
)
def test_the_limit_in_tension(pile, changes, limit):
    case = small_building(changes)
    wall = WallDemands(replace(pile.winkler, case=case), case.timed_loads[0], "A", 10, 0, (30, 0))
    found = check(wall)
    assert found["wall_tension"].limit == pytest.approx(limit)
    assert found["wall_shear"].demand == 15


def test_a_cell_pulls_on_its_wall_with_half_of_the_reaction(pile):
    """A reaction that falls from 240 kN/m to nothing pulls with 120 kN/m on 1.2 m at the top."""
    shear = 100 * np.maximum(1.2 - pile.profile.depth, 0) ** 2
    in_a_cell = replace(pile, shears_in_body=(shear,), reaches=(3, -3), body_force=np.zeros((2, 2)))
    assert check(in_a_cell)["body_tension"].demand == pytest.approx(100, rel=0.02)


def test_an_edge_pile_punches_out_and_pulls_its_wall_apart():
    """A separate model has 134 to 184 kPa in shear, and about 165 kPa in tension."""
    found = design(fault("edge_pile_punches_out")).loads["x"].checks
    assert found["body_shear"].demand == pytest.approx(184, rel=0.02)
    assert found["wall_tension"].demand == pytest.approx(165, rel=0.1)
    assert (found["body_shear"].passed, found["wall_tension"].passed) == (False, False)


def test_a_wall_thinner_than_its_pile_takes_the_force_on_its_own_width():
    """A separate model has 305 kPa of pressure, and about 300 kPa in tension."""
    found = design(fault("thin_wall")).loads["x"].checks
    assert found["body_pressure"].demand == pytest.approx(305, rel=0.02)
    assert found["wall_tension"].demand == pytest.approx(300, rel=0.1)


def test_a_pile_near_a_walls_face_has_short_planes_towards_it():
    def punching(aside, sense):
        piles = [{"name": "E", "x": 3, "y": aside}]
        keys = {"building.piles": piles, "building.walls": [["X1Y1", "X2Y1"], ["X1Y2", "X2Y2"]]}
        keys |= {"load[1].direction": "y", "load[1].shear": 800 * sense, "improvement.Fc": 400}
        checks = design(small(keys)).loads["a"].building.piles["E"].checks
        return checks["body_shear"].demand / (0.7 * checks["body_pressure"].demand)

    # The reaction over two planes, which reach from the axis to the face of a slab of 1.4 m.
    assert punching(0.6, 1) == pytest.approx(1 / (2 * 0.1), rel=0.02)
    assert punching(0, 1) == pytest.approx(1 / (2 * 0.7), rel=0.02)


def test_no_plane_reaches_past_halfway_to_the_next_pile_or_out_of_the_wall():
    case = small({"building.grid.x": [0, 1.5], "improvement.width": 3, "improvement.span": [6, 6]})
    walls, places, first = walls_of(case), positions(case.plan), case.plan.all_piles[0]
    assert max(np.real(reaches_of(first, 0.35, walls, places))) == pytest.approx(0.75)
    outside = first.model_copy(update={"x": -1.51, "y": 3})
    assert min(np.real(reaches_of(outside, 0.35, walls, places))) == pytest.approx(-0.001)
