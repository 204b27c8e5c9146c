"""What a single pile's model makes of each state, and what it shows beside the demands."""

import pytest
from support import long_pile, reference_case

from workflows import design

BETA = (6250 / 1e6) ** 0.25


def test_the_head_loads_part_stands_apart_from_that_of_the_ground():
    """Chang's fixed head moves H/4EIβ³, and ground that moves bodily carries it along."""
    loads = {"shear": 100}, {"shear": 100, "ground": [[0, 0.01], [40, 0.01]]}
    still, moving = design(long_pile(*loads, analysis__pushover=0.02)).loads.values()
    stiffness = 1e6 * BETA**3
    assert still.head_load_part is still.profile
    assert moving.head_load_part.head_displacement == pytest.approx(100 / stiffness, rel=1e-4)
    assert moving.ground_part.head_displacement == pytest.approx(0.01)
    assert still.head_stiffness[0, 0] == pytest.approx(stiffness, rel=1e-4)
    assert still.pushover.shear[-1] == pytest.approx(0.02 * stiffness, rel=1e-4)


def test_a_load_along_y_meets_the_weak_axis_of_an_h_pile():
    section = {"type": "h-pile", "height": 0.4, "width": 0.4, "web": 0.013, "flange": 0.021}
    loads = {"shear": 10}, {"shear": 10, "direction": "y"}
    result = design(long_pile(*loads, pile__section=section, pile__diameter=0.4))
    strong = (0.4**4 - 0.387 * 0.358**3) / 12
    weak = (0.042 * 0.4**3 + 0.358 * 0.013**3) / 12
    along_x, along_y = (load.profile.head_displacement for load in result.loads.values())
    assert along_y / along_x == pytest.approx((strong / weak) ** 0.25, rel=2e-3)
    assert list(design(long_pile({})).directions) == ["x"]


def test_each_state_of_a_fill_has_its_own_flow():
    """The ground without its zones is that of the case that has none."""
    zone = {"type": "cement", "x": [-6, 0], "depth": 4.8, "replacement": 0.5, "qu": 500}
    case = reference_case("embankment").replace({"analysis.mesh": "coarse"})
    flow = design(case.replace({"embankment.zone": [zone], "embankment.stages": [1, 2]})).flow
    low, high, final, bare = (
        state.loads["design"].profile.head_displacement
        for state in (*flow.stages, flow.final, flow.without_zones)
    )
    assert abs(low) < abs(high) < abs(final) < abs(bare)
    assert bare == pytest.approx(0.0374, rel=0.05)  # from a separate program


def test_a_measured_flow_takes_the_place_of_the_computed_one():
    rows = [{"x": x, "axial_spring": 1e5} for x in (1, 3)]
    rows[0]["measured"] = [[0, 0.5], [4.8, 0.5]]
    case = reference_case("embankment").replace({"analysis.mesh": "coarse"})
    found = design(case.replace({"footing.row": rows})).loads["design"]
    measured, computed = (row.profile.at("ground_displacement", 2.0) for row in found.footing.rows)
    assert abs(computed) < 0.05 < abs(measured) == pytest.approx(0.5)
