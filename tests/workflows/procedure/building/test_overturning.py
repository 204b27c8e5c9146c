"""The axial forces from the shear's height and the head moments, by statics."""

import numpy as np
import pytest
from support import bare_building, fault, long_pile, small_building

from workflows import InputError, design

HEAD_MOMENT = 100 / (2 * 0.28117)  # Chang's, under 100 kN
RC = {"type": "rc", "bars": 12, "bar_diameter": 0.025, "cover": 0.1, "fc": 24e3, "fy": 345e3}


def axial(case):
    return np.array([pile.axial for pile in design(case).loads["a"].building.piles.values()])


def places(case):
    return np.array([(pile.x, pile.y) for pile in case.building.all_piles])


@pytest.mark.parametrize(("direction", "lever"), [("x", [1 / 16, 0]), ("y", [0, 1 / 9])])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_leading_piles_are_pressed(direction, lever, sign):
    case = bare_building({"shear": sign * 400, "direction": direction, "height": 5})
    moment = sign * (400 * 5 + 4 * HEAD_MOMENT)
    assert axial(case) == pytest.approx(moment / 4 * places(case) @ lever, rel=2e-3)


def test_head_moments_that_are_stated_are_not_added_again():
    case = bare_building({"shear": 400, "axial": 50}, building__head_moments_in_axial=True)
    assert axial(case) == pytest.approx(50)
    assert axial(bare_building({"shear": 400, "axial": 50}, pile__head="free")) == pytest.approx(50)


def test_the_forces_balance_on_a_skew_plan():
    piles = [{"name": n, "x": x, "y": y} for n, x, y in [("A", 0, 0), ("B", 9, 2), ("C", 3, 7)]]
    case = bare_building({"shear": 300, "direction": 30, "height": 2}).replace(
        {"building": {"piles": piles}}
    )
    forces, heading = axial(case), np.array([3**0.5 / 2, 0.5])
    assert forces.sum() == pytest.approx(0, abs=1e-4)
    assert forces @ places(case) == pytest.approx((600 + 3 * HEAD_MOMENT) * heading, rel=2e-3)


def test_an_improved_building_takes_them_too():
    case = small_building()
    piles = design(case).loads["a"].building.piles.values()
    moment = -sum(pile.profiles["x"].head_moment for pile in piles)
    assert (axial(case) @ places(case))[0] == pytest.approx(moment, rel=0.02)


def test_the_head_moments_lift_a_narrow_building():
    checks = design(fault("head_moments_lift_piles")).loads["x"].checks
    assert (checks["bearing"].demand, checks["uplift"].demand) == pytest.approx((346, 46), abs=0.5)


def test_piles_that_crack_are_solved_under_their_whole_axial_forces():
    narrow = {"grid": {"x": [0, 2], "y": [0, 6]}}
    case = bare_building({"shear": 480, "axial": 400}, pile__section=RC).replace(
        {"building": narrow}
    )
    found = design(case).loads["a"].building.piles
    stated = {"load[1].axial": {name: pile.axial for name, pile in found.items()}}
    again = design(case.replace(stated | {"building.head_moments_in_axial": True}))
    moments = [pile.max_moment for pile in again.loads["a"].building.piles.values()]
    assert [pile.max_moment for pile in found.values()] == pytest.approx(moments, rel=5e-3)
    assert max(moments) > 1.05 * min(moments)


@pytest.mark.parametrize(
    ("load", "is_warned"),
    [
        ({}, True),
        ({"height": 0}, False),
        ({"shear": 0}, False),
        ({"axial": {"X1Y1": 0, "X1Y2": 0, "X2Y1": 60, "X2Y2": 60}}, False),
        ({"axial": {"X1Y1": 60, "X1Y2": 60, "X2Y1": 0, "X2Y2": 0}}, True),
    ],
)
def test_axial_forces_that_hold_no_overturning_are_warned_of(load, is_warned):
    warnings = design(bare_building({"shear": 400} | load)).warnings
    assert any("hold no overturning" in each for each in warnings) is is_warned


def test_piles_in_one_line_hold_nothing_across_it():
    row = bare_building({"shear": 200}).replace({"building.grid.x": [0]})
    assert axial(row) == pytest.approx(0)
    assert any("in one line" in each for each in design(row).warnings)
    with pytest.raises(InputError, match="cannot hold overturning across it"):
        row.replace({"load[1].height": 3})
    assert axial(row.replace({"load[1].height": 3, "load[1].direction": "y"})).max() > 100


def test_one_pile_takes_no_height():
    with pytest.raises(InputError, match="give its overturning as a moment"):
        long_pile({"shear": 1, "height": 3})
