"""Caps that join several piles, and the walls and beams between them."""

import numpy as np
import pytest
from coupled import small
from support import long_pile, on_caps, small_building

from workflows import InputError, design
from workflows.inputs.beams import beams_of
from workflows.inputs.plan import median_span, positions, walls_of
from workflows.procedure.building.members import reaches_of

BEAMS = {"width": 0.5, "depth": 1.8}
PAIRS = {"A": [(0, 0)], "B": [(5, 0), (7, 0)], "C": [(0, 6)], "D": [(5, 6), (7, 6)]}


def test_walls_and_beams_join_caps_and_reach_their_piles():
    case = small_building({"building": on_caps(PAIRS, beams=BEAMS)})
    walls = walls_of(case)
    assert [wall.name for wall in walls] == ["A–B", "C–D", "A–C", "B–D", "B–B1", "D–D1"]
    assert (walls[0].piles, walls[3].strip.start) == (("A", "B0", "B1"), (6, 0))
    assert [beam.name for beam in beams_of(case.plan)] == ["A–B", "C–D", "A–C", "B–D"]
    assert median_span(case.plan) == (6, 6)
    # Each of two piles has half of the wall between them, and the outer one its overhang beyond.
    inner, outer = (reaches_of(p, 0.3, walls, positions(case.plan)) for p in case.plan.piles[1:3])
    assert (max(np.real(inner)), min(np.real(inner))) == pytest.approx((1, -2.5))
    assert (max(np.real(outer)), min(np.real(outer))) == pytest.approx((0.6, -1))


def test_a_coupled_building_on_caps_has_every_pile_in_its_walls():
    four = {"A": [(x, y) for x in (-1, 1) for y in (-1, 1)], "B": [(7, -1), (7, 1)]}
    result = design(small({"building": on_caps(four)}))
    piles = result.loads["a"].building.piles.values()
    assert all("body_pressure" in pile.checks for pile in piles)
    assert sum(pile.profile.head_shear for pile in piles) == pytest.approx(800, rel=1e-3)


def test_a_cap_may_not_take_the_name_of_a_pile_outside_it():
    piles = [{"name": "A", "x": 0, "y": 0}, {"name": "B", "x": 5, "y": 0, "footing": "A"}]
    with pytest.raises(InputError, match="a cap is named 'A' too"):
        long_pile({}, building={"piles": piles})
