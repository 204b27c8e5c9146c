"""What an elastic building adds to its linear 3D model, in ground so soft that it stands alone.

Fixed at both ends, a column's cubic shape sways at 10EI/L² = 80 MN, so 8 MN give a ratio of 0.1.
"""

from functools import cache

import numpy as np
import pytest
from support import bare_building, small_building

from workflows.procedure.building.elastic import ElasticLoad
from workflows.procedure.building.members import PileForces
from workflows.procedure.design import Designer

design = Designer().design
LIMITS = {"moment": 500, "shear": 300, "compression": 3e4, "displacement": 0.1}
ALONE = {"pile.tip": "fixed", "soil[1].E": 1, "improvement.E": 1, "checks": LIMITS}
ALONE |= {"load[1].shear": 30, "load[1].axial": dict.fromkeys("ABC", 8000)}


def test_a_building_on_springs_shares_its_load_and_shows_the_pile_that_bends_most():
    """400 kN at y = 2.5 m give the piles at y = 3 m 130 kN along x, and the others 70 kN."""
    load = design(bare_building({"shear": 400, "at": [1, 2.5]}, checks=LIMITS)).loads["a"]
    assert load.profile.head_shear == pytest.approx(130, rel=1e-4)
    assert load.building.comparisons["cell"].head_shear == pytest.approx(100)
    assert {each.passes_up_to for each in load.checks.values()} == {1}


def test_the_walls_stresses_get_the_p_delta_factor(monkeypatch):
    """The 3D model is made to find 90 kPa on every cut, and the springs to add nothing."""
    found = ElasticLoad.wall_stresses
    monkeypatch.setattr(ElasticLoad, "wall_stresses", lambda load: np.full_like(found(load), 90))
    monkeypatch.setattr(PileForces, "excess_on_body", lambda forces, base: 0.0)
    walls = design(small_building(ALONE)).loads["a"].building.walls
    stresses = [wall.checks["wall_shear"].demand for wall in walls]
    assert stresses == pytest.approx([1.5 * 90 / (1 - 0.1)] * 2, rel=0.002)


@cache
def cracked():
    """The piles keep a quarter of their stiffness from the first 0.01 kN·m on."""
    points = [[5e-8, 0.01], [0.1, 5000]]
    section = {"type": "moment-curvature", "points": points, "yield_moment": 4000}
    keys = {"pile.EI": None, "pile.section": section, "analysis.springs": "aij", "soil[1].cu": 50}
    return design(small_building(ALONE | keys))


def test_sway_gets_the_margin_for_cracking():
    """A ratio of 0.1 would pass, but on a quarter of the stiffness it is 0.4."""
    sway = cracked().loads["a"].checks["sway"]
    assert sway.demand == pytest.approx(1 / np.pi**2, rel=0.01)
    assert sway.passes_up_to * sway.limit == pytest.approx(0.2 / 4, rel=0.02)
    assert (sway.passed, "cracking or yield" in sway.origin) == (None, True)


@pytest.mark.parametrize("name", ["body_support", "wall_shear", "body_pressure"])
def test_the_improved_soil_gets_the_margin_for_cracking(name):
    assert cracked().loads["a"].checks[name].passes_up_to == pytest.approx(1 / 4, rel=0.02)


def test_it_stands_beside_its_other_models_and_says_what_it_rests_on():
    result = cracked()
    assert list(result.loads["a"].building.comparisons) == [
        *("building", "elastic", "unimproved", "cell")
    ]
    assert "bonded to level elastic layers" in result.rests_on[0]
    assert any("coarse mesh is for drafts" in warning for warning in result.warnings)
    assert any("elastic by default" in warning for warning in result.warnings)


@pytest.mark.parametrize(("y", "touches"), [(0.85, True), (0.95, False)])
def test_a_pile_is_in_the_body_if_a_wall_reaches_its_rim(y, touches):
    """The wall is 1.2 m wide and the pile 0.6 m, so they part at 0.9 m."""
    keys = {"building.piles[C].x": 3.5, "building.piles[C].y": y, "building.walls": [["A", "B"]]}
    assert design(small_building(keys)).building.piles_in_body == [True, True, touches]
