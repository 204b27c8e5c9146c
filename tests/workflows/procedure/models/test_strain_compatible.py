"""What a building in strain-compatible ground hands to the checks."""

import pytest
from softening import one_pile, softening_building

from workflows.procedure.building.members import PileForces
from workflows.procedure.building.strain_compatible import StrainCompatibleLoad
from workflows.procedure.design import Designer
from workflows.procedure.result import assumptions

design = Designer().design


def test_its_assumptions_follow_the_gap_and_the_improvement():
    def said(case):
        return " ".join(notice.text() for notice in assumptions(case))

    assert "bonded all round" in said(one_pile())
    assert "A gap opens" in said(one_pile({"analysis.gap": True}))
    assert "improved soil is linear" not in said(one_pile())
    assert "improved soil is linear" in said(softening_building())


def test_the_walls_get_the_margin_for_a_gap_and_no_p_delta_factor(monkeypatch):
    """The 3D model, which has its own P-delta, is made to find 150 kPa of the 180 allowed."""
    found = StrainCompatibleLoad.wall_stresses
    monkeypatch.setattr(StrainCompatibleLoad, "wall_stresses", lambda x: 0 * found(x) + 150)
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
