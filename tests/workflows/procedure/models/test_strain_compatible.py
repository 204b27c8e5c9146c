"""What a building in strain-compatible ground hands to the checks."""

import pytest
from softening import one_pile, softening_building
from support import fault

from workflows.procedure.building.members import PileForces
from workflows.procedure.building.strain_compatible import StrainCompatibleLoad
from workflows.procedure.design import Designer
from workflows.procedure.models.register import model_for

design = Designer().design


def test_its_assumptions_follow_the_gap_and_the_improvement():
    def said(case):
        return " ".join(notice.text() for notice in model_for(case).assumptions(case))

    assert "bonded all round" in said(one_pile())
    assert "A gap opens" in said(one_pile({"analysis.gap": True}))
    assert "improved soil is linear" not in said(one_pile())
    assert "improved soil is linear" in said(softening_building())


def test_the_walls_get_the_margin_for_a_gap_and_no_p_delta_factor(monkeypatch):
    """The 3D model, which has its own P-delta, is made to find a peak of 150 kPa, of 180."""
    found = StrainCompatibleLoad.wall_stresses
    monkeypatch.setattr(StrainCompatibleLoad, "wall_stresses", lambda x: 0 * found(x) + 100)
    monkeypatch.setattr(PileForces, "excess_on_body", lambda forces, base: 0.0)
    piles = [{"name": "A", "x": 0, "y": 0}, {"name": "B", "x": 4, "y": 0}]
    result = design(softening_building({"building.piles": piles, "load[1].shear": 1}))
    load = result.loads["a"]
    (wall,) = (each.checks["wall_shear"] for each in load.building.walls)
    assert (wall.demand, wall.limit, wall.passes_up_to) == pytest.approx((150, 180, 1 / 1.25))
    assert (wall.passed, result.verdict) == (None, "incomplete")
    assert "state analysis.gap" in load.checks["wall_shear"].origin
    assert list(load.building.comparisons) == ["building", "elastic", "unimproved", "cell"]
    assert any("coarse mesh is for drafts" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("soil", "ground", "passed"),
    [({}, 0.002, True), ({"phi": 35}, 0, True), ({"phi": 35}, 0.002, None)],
)
def test_moving_sand_may_push_as_hard_as_broms_says(soil, ground, passed):
    sand = soil and soil | {"kind": "sand", "cu": None, "effective_weight": 9}
    keys = {f"soil[1].{key}": value for key, value in sand.items()} | {"analysis.gap": True}
    keys |= {"load[1].ground": [[0, ground], [2, 0]], "load[1].shear": 20}
    moment = design(one_pile(keys)).loads["a"].checks["bending"].demand
    found = design(one_pile(keys | {"checks.moment": 5 * moment})).loads["a"].checks["bending"]
    assert found.passed is passed


def test_still_sand_that_holds_a_dragged_pile_has_the_same_margin():
    sand = {"kind": "sand", "phi": 35, "effective_weight": 9, "Vs": 150, "N": 9, "nu": 0.3}
    case = one_pile({})
    soil = [sand | {"bottom": 1, "density": 1.8}, case.soil[0].model_dump(exclude_unset=True)]
    keys = {"soil": soil, "load[1].ground": [[0, 0], [1, 0], [2, 0.002]], "load[1].shear": 20}
    case = case.replace(keys | {"analysis.gap": True})
    moment = design(case).loads["a"].checks["bending"].demand
    found = design(case.replace({"checks.moment": 5 * moment})).loads["a"].checks["bending"]
    assert found.passed is None


@pytest.mark.slow
def test_a_crust_of_sand_does_not_pass():
    assert design(fault("sand_crust")).loads["L2"].checks["bending"].passed is None
