"""What the building's model takes from the case, and what it warns of."""

import numpy as np
import pytest
from support import bare_building, long_pile, small_building

from meshes.extrusion.building import element_depths
from workflows import design
from workflows.procedure.building.free_field import worst_miss
from workflows.procedure.building.setup import BuildingSetup, decay_length
from workflows.procedure.design import Designer


def test_a_building_of_one_pile_is_the_single_pile():
    load = {"shear": 180, "axial": 700, "ground": [[0, 0.03], [6, 0.01]], "direction": "y"}
    keys = {"pile__section": {"type": "phc", "grade": "C", "wall": 0.1}, "pile__head": 2e5}
    alone = long_pile(
        load, soil=[{"bottom": 40, "spring": {"model": "aij", "k": 9e3, "cap": 90}}], **keys
    )
    whole = alone.replace({"building.piles": [{"name": "P", "x": 3, "y": 4}]})
    single, one = (design(case).loads["a"] for case in (alone, whole))
    assert one.building.displacement == pytest.approx(
        (0, single.profile.head_displacement), rel=1e-4
    )
    for name, check in single.checks.items():
        assert one.checks[name].utilisation == pytest.approx(check.utilisation, rel=1e-4)


def test_the_decay_length():
    """A uniform layer has Dunkerley's H/√(1 − ν), which is above the true 2H/π·√(2/(1 − ν))."""
    assert decay_length([4, 10], [(700, 0.36)] * 2) == pytest.approx(10 / 0.8)
    # A crust is a plate of stiffness E·h/(1 − ν²) on springs G/H.
    assert decay_length([2, 12], [(1e5, 0), (2, 0)]) == pytest.approx(np.sqrt(2e5 / 0.1), rel=1e-3)


def test_the_ground_is_wide_enough_for_a_crust_on_liquefied_soil(monkeypatch):
    soil = [{"bottom": 2, "E": 2e4, "nu": 0.3}, {"bottom": 5, "E": 100, "nu": 0.3}]
    case = small_building({"soil": soil, "pile.EI": 2e4, "analysis.springs": "linear"})
    usual = design(case).loads["a"].building.displacement[0]
    monkeypatch.setattr("workflows.procedure.building.setup._MARGIN_OVER_DECAY", 9)
    assert design(case).loads["a"].building.displacement[0] == pytest.approx(usual, rel=0.01)


@pytest.mark.parametrize(
    "ground",
    [
        [[0, 0.2], [2.6, 0.2], [2.9, 0.0]],
        [[0, 0.2], [3.3, 0.2]],
        [[z, 0.1 * np.cos(np.pi * z / 10)] for z in np.linspace(0, 5, 200)],
    ],
)
def test_the_mesh_follows_the_free_field(ground):
    setup = BuildingSetup.of(small_building({"load[1].ground": ground}))
    ends = element_depths(setup.foundation, setup.density)
    assert worst_miss(setup.foundation, setup.free_fields, ends)[0] <= 0.01
    kinks = [z for z, _ in ground[1:]] if len(ground) < 4 else []
    assert set(kinks) <= set(setup.foundation.stations)
    assert len(setup.foundation.stations) <= 2 * len(kinks)


def test_ground_that_moves_as_one_carries_free_piles_with_it():
    keys = {"pile.tip": "free", "soil[1].bottom": 7, "load[1].shear": 0}
    result = design(small_building(keys | {"load[1].ground": [[0, 0.1], [7, 0.1]]}))
    found = result.loads["a"].building
    assert found.displacement == pytest.approx((0.1, 0), abs=1e-6)
    assert found.comparisons["building"].max_moment < 0.01
    assert not any("round trip" in warning for warning in result.warnings)


def test_loads_and_limits_share_the_3d_model_and_a_change_of_plan_does_not():
    designer, case = Designer(), small_building()
    first = designer.design(case)
    second = designer.design(case.replace({"load[1].shear": -30, "load[1].direction": "y"}))
    assert second.building.in_3d is first.building.in_3d
    wider = designer.design(case.replace({"improvement.width": 1.5}))
    assert wider.building.in_3d is not first.building.in_3d
    assert wider.building.unimproved is first.building.unimproved
    moved = [r.loads["a"].building.displacement[0] for r in (wider, first)]
    assert moved[0] < 0.99 * moved[1]


def test_warnings_without_improvement():
    keys = {
        "building.piles": [{"name": "P", "x": 4, "y": 5, "type": "wide", "multiplier": 0.7}],
        "building.types": {"wide": {"diameter": 0.8, "tip": "pinned", "length": 9}, "spare": {}},
        "checks.moment": 500,
    }
    load = {"shear": 9, "at": [0, 6], "ground": [[0, 0.01], [20, 0.001]]}
    warnings = " ".join(design(bare_building(load).replace(keys)).warnings)
    for words in (
        "X2Y2 stand within 6 diameters",
        "types.spare is not used",
        "types.wide has its own diameter, but the EI",
        "limits on moment are applied to the type wide",
        "acts outside the piles' extent",
        "the ground moves at the tips of P,",
    ):
        assert words in warnings
    assert (
        design(bare_building({"shear": 9, "at": [4, -3], "height": 0, "axial": 90})).warnings == []
    )


def test_warnings_with_improvement():
    keys = {"building.piles[B].x": 10.5, "building.piles[B].type": "short"}
    keys |= {"building.piles[C].x": 0.005}
    result = design(small_building(keys | {"building.types.short.length": 4}))
    warnings = " ".join(result.warnings)
    assert "walls A–B are longer" in warnings
    assert "No wall joins A–C," in warnings
    assert "tips of B are held in place" in warnings
    assert "rigid wall" not in warnings + " ".join(result.rests_on)
