"""Piles whose upper springs ride on moving ground, against Chang and against `solve_floor`."""

from dataclasses import replace

import numpy as np
import pytest

from beamspring import Capped, Layer, Linear, Pile, PortC
from beamspring.bundle import FloorPile, PileKind
from beamspring.floor import solve_floor
from beamspring.riding import Ride, RidingFloor

#: β = 0.25 /m on springs of 10,000 kN/m³, so a fixed head takes 4EI·β³ = 40 MN/m.
LONG = Pile(length=40, diameter=1.0, EI=640_000)


def kind_on(law):
    layers = [Layer(40, law, 8.0)]
    return PileKind((LONG, LONG), (layers, layers))


def constant_and_slope(depth):
    return np.column_stack([np.ones_like(depth), depth])


def floor_of(piles, forces, depth, riding=None):
    ride = Ride(riding or {pile.kind for pile in piles}, depth, constant_and_slope)
    return RidingFloor(piles, np.array(forces, dtype=float), [], ride)


def test_ground_that_carries_the_whole_pile_takes_the_head_shear_and_its_moment():
    """400 kN bends the pile by 10 mm, with a head moment of H/2β = 800 kN·m."""
    floor = floor_of([FloorPile("a", kind_on(Linear(1e4)), 0, 0)], [400, 0, 0], 40)
    on_ground = floor.settle(np.array([[[0.003, 0], [0, 0]]]))
    assert floor.solution(floor.last).movement == pytest.approx([0.013, 0, 0], rel=1e-3, abs=1e-9)
    assert on_ground[0, 0] == pytest.approx([400, 800], rel=5e-3)


def test_only_the_springs_above_the_depth_load_the_ground():
    """The shear at 4 m is H·exp(−βz)·cos βz."""
    floor = floor_of([FloorPile("a", kind_on(Linear(1e4)), 0, 0)], [0, 400, 0], 4)
    on_ground = floor.settle(np.zeros((1, 2, 2)))
    assert on_ground[0, :, 0] == pytest.approx([0, 400 * (1 - np.cos(1) / np.e)], rel=1e-3)


def test_it_is_the_floor_on_that_ground_above_and_on_its_own_ground_below():
    def below(depth):
        return np.array([0.01 * np.exp(-depth / 9), 0 * depth])

    def whole(depth):
        return np.where(depth < 5, [0.02 - 0.001 * depth, 0.004 + 0 * depth], below(depth))

    rides, stands = kind_on(PortC(3000)), kind_on(PortC(3000))
    piles = [
        FloorPile(name, kind, x, 0, axial=900, ground=below)
        for name, kind, x in (("a", rides, -3), ("b", stands, 0), ("c", rides, 4))
    ]
    floor = floor_of(piles, [900, 200, 300], 5, {rides})
    on_ground = floor.settle(np.tile([[0.02, -0.001], [0.004, 0]], (3, 1, 1)))
    stated = [replace(pile, ground=whole) if pile.kind is rides else pile for pile in piles]
    expected = solve_floor(stated, np.array([900.0, 200, 300]), [5])
    assert floor.solution(floor.last).movement == pytest.approx(expected.movement, rel=2e-3)
    assert not on_ground[1].any()


def test_a_multiplier_spares_the_riding_springs():
    pile = FloorPile("a", kind_on(Linear(1e4)), 0, 0, multiplier=0.3)
    floor = floor_of([pile], [400, 0, 0], 40)
    floor.settle(np.zeros((1, 2, 2)))
    assert floor.solution(floor.last).movement[0] == pytest.approx(0.01, rel=1e-3)


def test_the_stiffness_is_the_slope_of_the_forces_on_the_ground():
    kind = kind_on(Capped(Linear(1e4), 1e5))
    floor = floor_of([FloorPile("a", kind, 0, 0, axial=2000)], [300, 100, 0], 6)
    change = np.array([[[1e-3, 2e-4], [-1e-3, 1e-4]]])
    before = floor.settle(0 * change)
    matrix = floor.stiffness()[0]
    # The floor is free to follow, so its unknowns are condensed out.
    own = matrix[3:, 3:] - matrix[3:, :3] @ np.linalg.solve(matrix[:3, :3], matrix[:3, 3:])
    found = before - floor.settle(change)
    assert found.ravel() == pytest.approx(own @ change.ravel(), rel=1e-2)
