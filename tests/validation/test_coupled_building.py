"""The coupled building against the whole 3D model, and against a finer mesh."""

import numpy as np
import pytest
from coupled import (
    CLAY,
    CRUST_MOVES,
    SLABS,
    WALLS,
    bent_by_the_ground,
    checked_figures,
    checked_with_a_gap,
    figures,
    figures_with_a_gap,
    on_liquefied_sand,
    random_in_clay,
    small,
)

from workflows import design

LIQUEFIED = {"model": "aij", "liquefaction": 0.1}


def over_the_whole_model(case):
    """The checked figures, as they are by default and on the design springs alone."""
    both = case, case.replace({"analysis.stiff_soil": False})
    return [checked_figures(each).max(axis=0) for each in both] / checked_with_a_gap(case).max(
        axis=0
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 3])
def test_the_moments_are_not_far_under_those_of_the_whole_3d_model(seed):
    case = random_in_clay(seed)
    ours, theirs = figures(case)[:, 1], figures_with_a_gap(case, "coarse")[:, 1]
    assert ours[0] / theirs[0] >= 0.9
    assert ours[1:].max() / theirs[1:].max() >= 0.8


@pytest.mark.slow
@pytest.mark.parametrize("seed", [2, 14])
def test_nor_are_the_forces_where_the_ground_alone_bends_the_piles(seed):
    ours, on_springs = over_the_whole_model(bent_by_the_ground(seed))[:, 1:3]
    assert (ours >= 0.85).all()
    assert (on_springs < 0.8).all()


@pytest.mark.slow
@pytest.mark.parametrize("seed", [11, 22])
def test_nor_is_the_pressure_of_those_piles_on_the_improved_soil(seed):
    ours, on_springs = over_the_whole_model(bent_by_the_ground(seed))[:, 3]
    assert on_springs < 0.7 <= ours


@pytest.mark.slow
def test_nor_is_that_on_a_slab_under_a_head_load():
    case = random_in_clay(2)
    ours, on_springs = over_the_whole_model(case.replace({"load": case.load[:1]}))[:, 3]
    assert on_springs < 0.7 <= ours


@pytest.mark.slow
def test_the_whole_3d_model_converges_where_many_gaps_open_and_close():
    """The coupled model carries this load, and so should the same building in 3D."""
    case = random_in_clay(3)
    case = case.replace({"load": case.load[1:2]})
    assert figures_with_a_gap(case)[0, 1] == pytest.approx(figures(case)[0, 1], rel=0.2)


@pytest.mark.slow
def test_a_slab_in_a_moving_crust_does_harm_and_walls_into_firm_clay_help():
    slab, walls = (
        design(on_liquefied_sand(improvement, {"load[1].ground": CRUST_MOVES})).loads["a"].building
        for improvement in (SLABS, WALLS | {"depth": 9})
    )
    bare = slab.comparisons["unimproved"].max_moment
    assert slab.comparisons["building"].max_moment > 1.2 * bare
    assert max(pile.moment_envelope.max() for pile in walls.piles.values()) < 0.5 * bare


@pytest.mark.slow
def test_slabs_in_loose_sand_that_moves_far_have_a_solution():
    """The free field's strain of 2 % is some hundreds of times the sand's reference strain."""
    sand = {"kind": "sand", "N": 4, "nu": 0.3, "unit_weight": 18, "phi": 25}
    soil = [{"bottom": 2.5} | sand, {"bottom": 6, "spring": LIQUEFIED} | sand]
    moves = [[0, 0.17], [2.5, 0.12], [6, 0]]
    keys = {"soil": [*soil, {"bottom": 8} | CLAY | {"cu": 150, "N": 20}], "site.water_level": 0.4}
    case = small(keys | {"load[1].ground": moves, "load[1].shear": 400, "pile.EI": 1e5})
    assert figures(case)[0, 1] >= 0.8 * figures_with_a_gap(case, "coarse")[0, 1]


@pytest.mark.slow
def test_halving_the_mesh_moves_little():
    case = random_in_clay(3)
    change = np.abs(figures(case.replace({"analysis.mesh": "fine"})) / figures(case) - 1)
    assert np.all(change < [0.05, 0.03])
