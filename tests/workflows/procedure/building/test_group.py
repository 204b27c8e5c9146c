"""Front and rear piles, against the AIJ's caps and the factors of Reese and Van Impe."""

from math import inf

import numpy as np
import pytest
from coupled import small
from support import long_pile, small_building

from workflows import InputError, design
from workflows.inputs.group import group_effects
from workflows.outputs.exports.solid_model import solid_model

SAND = {"bottom": 40, "kind": "sand", "N": 10, "phi": 30, "effective_weight": 10}
PAIR = [{"name": "rear", "x": 0, "y": 0}, {"name": "front", "x": 1.5, "y": 0}]


def in_sand(load, **building):
    soil = [SAND | {"spring": {"model": "aij"}}]
    return long_pile(
        {},
        soil=soil,
        pile__diameter=0.6,
        building={"piles": PAIR} | building,
        load=[{"name": "a"} | load],
    )


def effects(case):
    return group_effects(case, case.load[0])


def pressures_at_5_m(case):
    """Push the ground far past the piles, so that their springs are at their caps."""
    flow = {"load[1].ground": [[0, 2], [5.2, 2], [5.21, 0]], "pile.EI": 1e10, "pile.tip": "fixed"}
    load = design(case.replace(flow)).loads["a"]
    piles = load.combinations.get("grouped", load).building.piles.values()
    return [abs(float(pile.profile.at("reaction", 5))) / 0.6 for pile in piles]


def test_the_aijs_example_10_gives_each_pile_its_own_cap():
    stated = in_sand({"shear": 400}).replace({"building.piles[rear].spacing": 1.5})
    assert pressures_at_5_m(stated) == pytest.approx([136.5, 450])
    assert pressures_at_5_m(in_sand({"shear": 400}, group="aij")) == pytest.approx([136.5, 450])
    assert pressures_at_5_m(in_sand({"shear": -400}, group="aij")) == pytest.approx([450, 136.5])


@pytest.mark.parametrize(
    ("load", "spacings"),
    [
        ({"shear": 1, "direction": 45}, [1.5, inf]),
        ({"shear": 1, "direction": 50}, [inf, inf]),
        ({"shear": -1, "direction": 170}, [1.5, inf]),
    ],
)
def test_which_pile_is_in_front(load, spacings):
    assert [each.spacing for each in effects(in_sand(load, group="aij"))] == spacings


def test_xi_softens_the_springs_of_close_piles():
    """At 2.5 diameters ξ is 0.475, and a long pile's head moves in proportion to k^−¾."""
    moved = [
        design(in_sand({"shear": 0.5}, group=rule).replace({"soil[1].spring.cap": False}))
        .loads["a"]
        .profile.head_displacement
        for rule in ("aij", None)
    ]
    assert moved[0] / moved[1] == pytest.approx(0.475**-0.75, rel=1e-3)


def test_a_rear_pile_lowers_the_capacity():
    def limit(spacing):
        piles = [{"name": "P", "x": 0, "y": 0, "spacing": spacing}]
        case = in_sand({"shear": 10}, piles=piles).replace({"pile.length": 3})
        return design(case).loads["a"].checks["lateral_capacity"].limit

    assert limit(1.5) / limit(None) == pytest.approx(136.5 / 450)


def oblique(**changes):
    grid = {"x": [0, 1.58], "y": [0, 1.08, 2.16, 3.18]}
    building = {"grid": grid, "group": "reese"}
    load = [{"name": "a", "shear": 400, "direction": 45}]
    return long_pile({}, load=load, pile__diameter=0.42, building=building, **changes)


def test_the_multipliers_of_a_group_under_an_oblique_load():
    found = [each.multiplier for each in effects(oblique())]
    # The rearmost has two neighbours at 45°, and three nearly ahead of it that are within reach.
    assert found[0] == pytest.approx(0.903 * 0.791 * 0.859 * 0.949 * 0.972, abs=2e-3)
    # The foremost leads two at 45°, at 2.43 and 3.76 diameters.
    assert found[-1] == pytest.approx(0.874 * 0.994, abs=1e-3)


def test_the_multipliers_act_on_the_springs_and_are_listed(tmp_path):
    result = design(oblique(pile__head="free"))
    shears = np.array([p.resultant("shear")[0] for p in result.loads["a"].building.piles.values()])
    assert shears[0] < shears[-1]
    stated = [
        {"name": p.name, "x": p.x, "y": p.y, "multiplier": e.multiplier}
        for p, e in zip(result.case.plan.all_piles, effects(result.case), strict=True)
    ]
    same = design(result.case.replace({"building": {"piles": stated}})).loads["a"].building
    assert same.displacement == pytest.approx(result.loads["a"].building.displacement)
    assert not any("group effect" in each for each in result.warnings)
    result.write(tmp_path)
    assert "X1Y1,0.56" in (tmp_path / "group_effect.csv").read_text("utf-8-sig")


def test_a_load_with_no_shear_and_a_stated_value_take_nothing_from_the_plan():
    assert {each.multiplier for each in effects(in_sand({}, group="reese"))} == {1}
    case = in_sand({"shear": 1}, group="reese").replace({"building.piles[rear].multiplier": 0.9})
    assert [each.multiplier for each in effects(case)] == pytest.approx([0.9, 0.7 * 2.5**0.26])


def test_a_coupled_building_has_the_effect_below_its_walls():
    close = {"building.grid": {"x": [0, 2], "y": [0, 6]}, "load[1].shear": 600}
    moved = [
        design(small(close | {"building.group": rule})).loads["a"].building.displacement[0]
        for rule in (None, "aij")
    ]
    assert moved[0] < moved[1] < moved[0] * 0.53**-0.75


def test_refusals():
    with pytest.raises(InputError, match="has the group effect already"):
        small_building({"building.group": "reese"})
    with pytest.raises(InputError, match="acts on the AIJ's springs"):
        oblique(building__group="aij")
    linear = SAND | {"bottom": 12, "spring": {"model": "linear", "k": 1e4}}
    with pytest.raises(InputError, match=r"soil\[1\] has neither"):
        in_sand({}, group="aij").replace({"soil": [linear, SAND | {"spring": {"model": "aij"}}]})
    with pytest.raises(InputError, match="less than its diameter"):
        in_sand({}).replace({"building.piles[rear].spacing": 0.5})


def test_a_small_shear_does_not_lessen_what_moving_ground_does(tmp_path):
    def moving(shear):
        return design(
            in_sand({"shear": shear, "ground": [[0, 0.05], [8, 0.05], [9, 0]]}, group="reese")
        )

    result, alone = moving(0.01), moving(0).loads["a"].checks["bending"].demand
    load = result.loads["a"]
    assert load.checks["bending"].demand == pytest.approx(alone, rel=1e-3)
    assert load.combinations["grouped"].checks["bending"].demand < 0.98 * alone
    assert "a (ungrouped)" in repr(result)
    assert not any("no multiplier" in each for each in result.warnings)
    assert "report.html" in [path.name for path in result.write(tmp_path, report=True)]


@pytest.mark.parametrize("cap", [False, 300])
def test_a_spacing_needs_the_aijs_own_cap(cap):
    with pytest.raises(InputError, match="acts on the AIJ's caps"):
        in_sand({}).replace({"soil[1].spring.cap": cap, "building.piles[rear].spacing": 1.5})


def test_the_mesh_of_a_load_with_its_own_liquefaction_and_a_group_effect():
    keys = {"load[1].ground": [[0, 0.02], [8, 0]], "load[1].liquefaction": [[2, 3, 0.5]]}
    assert solid_model(small(keys | {"building.group": "reese"}), "a").mesh.points.size
