"""What a cell's model sets beside its springs, and what it says of itself."""

import pytest
from support import small_case

from workflows import design

MOVED = [[0, 0.03], [4, 0]]
STILL, MOVING = {"name": "still", "shear": 100}, {"name": "moving", "shear": 100, "ground": MOVED}


def test_the_design_models_moment_gains_the_uncracked_effect_of_the_loads_own_ground():
    case = small_case({"load": [STILL, MOVING], "analysis.springs": "linear"})
    loads = design(case).loads
    # Both piles start with the same EI, but this one loses half of it at 20 kN·m.
    points = [[20 / case.pile.EI, 20], [1, 10 + case.pile.EI / 2]]
    section = {"type": "moment-curvature", "points": points}
    cracked = design(case.replace({"pile.EI": None, "pile.section": section})).loads
    at_head = {name: load.profile.head_moment for name, load in loads.items()}
    alone = loads["still"].design_model_moment[0]
    assert alone == pytest.approx(design(case).models.design.head_moment)
    for found in (loads, cracked):
        gained = found["moving"].design_model_moment[0] - alone
        assert gained == pytest.approx(at_head["moving"] - at_head["still"], rel=1e-3)


def test_it_says_what_each_type_of_cell_leaves_out():
    shallow, deep = small_case({"load": [MOVING]}), small_case(name="deep_grid")
    said = [" ".join(design(case).rests_on) for case in (shallow, deep)]
    assert ["rigid wall" in each for each in said] == [True, False]
    assert ["endless row" in each for each in said] == [False, True]
    assert ["only through the pile" in each for each in said] == [True, False]
