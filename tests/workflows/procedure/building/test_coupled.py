"""The coupled building: its balance and symmetries, and how it compares with the other models."""

from functools import cache

import numpy as np
import pytest
from coupled import (
    CLAY,
    SLABS,
    WALLS,
    figures,
    in_clay,
    small,
    split_layers,
    turned_by,
)

from beamspring import NoSolutionError
from workflows import InputError, design
from workflows.inputs.parts import pile_cases
from workflows.inputs.plan import median_span
from workflows.procedure.coupled.setup import FarSetup
from workflows.procedure.coupled.springs import short_cell

MOVES = [[0, 0.03], [3, 0.015], [8, 0]]
OFF_CENTRE = {"load[1].at": [3, 1], "load[1].axial": 600, "load[1].ground": MOVES}
SHORT_WALLS = WALLS | {"depth": 3}


@cache
def twisted():
    return design(small(OFF_CENTRE))


def same_figures(case, other, within):
    assert figures(other) == pytest.approx(figures(case), rel=within)


def test_the_heads_balance_the_load_and_its_torque():
    piles = twisted().loads["a"].building.piles.values()
    shears = np.array([[profile.head_shear for profile in p.profiles.values()] for p in piles])
    x, y = (np.array([pile.position for pile in piles]) - [3, 1]).T
    assert shears.sum(axis=0) == pytest.approx([800, 0], abs=1)
    assert x @ shears[:, 1] - y @ shears[:, 0] == pytest.approx(0, abs=4)


def test_each_piles_springs_balance_its_shear():
    for pile in twisted().loads["a"].building.piles.values():
        profile = pile.profiles["x"]
        resisted = np.trapezoid(profile.reaction, profile.depth)
        assert abs(resisted) == pytest.approx(profile.shear[0] - profile.shear[-1], rel=0.01)


def test_below_the_improvement_the_ground_displacement_is_the_free_field():
    profile = twisted().loads["a"].building.piles["X1Y1"].profiles["x"]
    free_field, is_below = np.interp(profile.depth, *np.transpose(MOVES)), profile.depth > 1.41
    assert profile.ground_displacement[is_below] == pytest.approx(free_field[is_below], abs=1e-9)
    assert profile.ground_displacement[0] > free_field[0]


def test_with_no_improvement_it_is_the_building_on_the_same_springs():
    bare = small(OFF_CENTRE | {"improvement": None})
    on_springs = bare.replace({"analysis.soil": "elastic", "soil[1].spring": {"model": "aij"}})
    same_figures(bare, on_springs, 1e-12)
    beside = twisted().loads["a"].building.comparisons["unimproved"]
    assert [1000 * beside.displacement, beside.max_moment] == pytest.approx(figures(bare)[0])


@pytest.mark.parametrize("improvement", [SLABS, WALLS])
def test_an_improvement_that_fades_to_the_soil_leaves_the_unimproved_moments(improvement):
    faded = in_clay(improvement | {"E": 1750, "nu": 0.45}, {"analysis.mesh": "coarse"})
    shown = design(faded).loads["a"].building.comparisons
    assert shown["building"].max_moment == pytest.approx(shown["unimproved"].max_moment, rel=0.15)


@pytest.mark.parametrize("key", ["E", "width", "depth"])
@pytest.mark.slow
def test_more_improvement_never_raises_the_displacement(key):
    more = small({f"improvement.{key}": 1.25 * SLABS[key]})
    assert figures(more)[0, 0] < figures(small())[0, 0]


@pytest.mark.parametrize(
    "change",
    [
        lambda case: turned_by(case, 90),
        lambda case: turned_by(case, 0, mirrored=True),
        lambda case: turned_by(case, 35),
        split_layers,
    ],
    ids=["turned", "mirrored", "at an angle", "split"],
)
@pytest.mark.slow
def test_the_same_building_stated_otherwise_is_the_same(change):
    case = small(OFF_CENTRE | {"improvement.span": [6, 6]})
    same_figures(case, change(case), 0.02)


def test_the_order_of_the_loads_changes_nothing():
    """Each load starts from the solutions before it."""
    loads = [{"name": str(shear), "shear": shear} for shear in (800, -900, 300)]
    forth, back = (figures(small({"load": loads[::step]})) for step in (1, -1))
    assert forth == pytest.approx(back[::-1], rel=5e-3)


def test_ground_that_moves_bodily_bends_nothing():
    bodily = {"load[1].shear": 0, "load[1].ground": [[0, 0.05], [12, 0.05]]}
    moved, moment = figures(small(bodily | {"pile.tip": "free", "soil[1].bottom": 12}))[0]
    assert (moved, moment) == (pytest.approx(50, rel=1e-3), pytest.approx(0, abs=0.5))


def test_a_pile_that_no_wall_reaches_has_the_layers_own_springs():
    walls = {"building.walls": [["X1Y1", "X2Y1"]]}
    piles = design(small(walls)).loads["a"].building.piles
    free = piles["X1Y2"].profiles["x"]
    assert not free.ground_displacement.any()
    alone = {"improvement": None, "building": {"piles": [{"name": "P", "x": 0, "y": 0}]}}
    moved, moment = figures(small(alone | {"load[1].shear": piles["X1Y2"].resultant("shear")[0]}))[
        0
    ]
    assert piles["X1Y2"].max_moment == pytest.approx(moment, rel=5e-3)
    assert 1000 * piles["X1Y2"].resultant("deflection")[0] == pytest.approx(moved, rel=5e-3)


def test_a_wider_head_is_stiffer_than_the_narrow_pile_and_softer_than_the_wide_one():
    def pipes(*diameters):
        sections = [
            {"type": "steel-pipe", "thickness": 0.012, "diameter": diameter, "bottom": bottom}
            for diameter, bottom in zip(diameters, (3, 8), strict=True)
        ]
        keys = {"pile.EI": None, "pile.section": sections, "pile.diameter": diameters[1]}
        return figures(small(keys | {"checks": {}}))[0, 0]

    assert pipes(0.9, 0.9) < pipes(0.9, 0.6) < pipes(0.6, 0.6)


def test_the_sway_ratio_is_the_share_by_which_the_axial_force_raises_the_displacement(monkeypatch):
    """On linear springs, and in ground that hardly softens, y = y₀/(1 − P/P_cr) nearly."""
    linear = {"site.spring": {"model": "linear", "k": 300}, "load[1].shear": 4}
    linear |= {"pile.EI": 2e4, "soil[1].Vs": 25}
    # A pile buckles sooner on its own: pinned below, and held between its head and its slab's base.
    alone = design(small(linear | {"load[1].axial": 1500})).loads["a"].checks["sway"].demand
    assert 1500 / (20.19 * 2e4 / 6.6**2 + 1000) < alone < 1500 / (20.19 * 2e4 / 8**2)
    monkeypatch.setattr("workflows.procedure.coupled.solver.buckling_ratio", lambda *_: 0.0)
    loaded = design(small(linear | {"load[1].axial": 1500})).loads["a"]
    raised = loaded.building.comparisons["building"].displacement * 1000 / figures(small(linear))
    assert loaded.checks["sway"].demand == pytest.approx(1 - 1 / raised[0, 0], rel=0.1)


@pytest.mark.slow
def test_a_load_beyond_the_grounds_strength_has_no_solution():
    """The slab's hold is under 3 MN by hand, and free tips add about 9 c_u·D·L = 1 MN each."""
    keys = {"pile.tip": "free", "soil[1].bottom": 12, "load[1].shear": 12_000}
    with pytest.raises(NoSolutionError, match="load 'a'") as error:
        design(small(keys))
    assert 0.2 < error.value.load_fraction < 0.65


def test_the_unimproved_piles_have_a_verdict_of_their_own():
    limits = {"checks.displacement": 0.009, "checks.tension": 9e4, "soil[1].bottom": 9}
    result = design(small(limits | {"improvement.Fc": 2000}))
    bare = design(small(limits | {"improvement": None}))
    assert (result.verdict, result.unimproved.verdict, bare.verdict) == ("pass", "fail", "fail")
    moved = bare.loads["a"].checks["head_displacement"].demand
    assert result.unimproved.utilisation == pytest.approx(moved / 0.009)


@pytest.mark.slow
def test_the_stresses_of_the_walls_along_the_load_are_near_those_of_the_whole_3d_model():
    case = small({"load[1].shear": 1500}, SHORT_WALLS)
    whole = case.replace({"analysis.soil": "strain-compatible", "analysis.gap": True})
    ours, theirs = (design(each).loads["a"].building._in_3d for each in (case, whole))
    largest = [each.wall_stresses().max(axis=1)[:2] for each in (ours, theirs)]
    assert largest[0] == pytest.approx(largest[1], rel=0.2)


def test_a_deep_cross_has_the_springs_of_its_wall_and_not_of_the_soil_round_it():
    cross = SHORT_WALLS | {"pattern": "cross", "arm": [1.5, 1.5]}
    of_cross, of_grid = (design(small({}, each)).springs.k_h for each in (cross, SHORT_WALLS))
    assert of_cross == pytest.approx(of_grid)


def test_a_turned_plan_keeps_the_spans_of_its_walls():
    case = small({"building.grid": {"x": [0, 10], "y": [0, 6]}})
    assert median_span(turned_by(case, 35).plan) == pytest.approx((10, 6))
    assert median_span(turned_by(case, 60).plan) == pytest.approx((6, 10))


def test_the_end_of_a_log_is_not_taken_for_rock_under_floating_walls():
    walls = {"improvement.depth": 8, "soil[1].bottom": 8.5}
    assert small(walls, SHORT_WALLS).pile.tip == "pinned"
    with pytest.raises(InputError, match="down to at least 12 m"):
        small(walls | {"pile.tip": "free"}, SHORT_WALLS)


def test_keys_that_mislead_a_coupled_building_are_warned_of():
    keys = {"improvement.span": [3, 3], "analysis.combine": "together"}
    said = " ".join(design(small(keys)).warnings)
    assert "is not the plan's 6 by 6 m" in said
    assert "analysis.combine is not used" in said


def test_the_improved_soil_may_not_slide_unnoticed():
    """The slabs hold about 1,100 kN by hand, and the coarse mesh would let them take more."""
    case = small({"soil[1].cu": 8, "load[1].shear": 1800, "pile.length": 15, "soil[1].bottom": 18})
    assert design(case).loads["a"].checks["body_support"].passed is None


def test_a_pile_outside_the_walls_gets_no_credit_in_its_splices_or_its_beams():
    keys = {"building.walls": [["X1Y1", "X2Y1"]], "building.beams": {"width": 0.5, "depth": 1.8}}
    case = small(keys | {"pile.splice": {"moment": 9e4}, "load[1].direction": "x"})
    improved = design(case).loads["a"]
    bare = design(case.replace({"improvement": None, "building.walls": None})).loads["a"]
    outside = [each.building.beams[1].shear for each in (improved, bare)]
    assert outside[0] == pytest.approx(outside[1], rel=0.01)
    between = (improved.checks["splices"].demand + bare.checks["splices"].demand) / 2
    found = design(case.replace({"pile.splice.moment": between})).loads["a"].checks["splices"]
    assert found.passed is None
    pressed = case.replace({"pile.splice.compression": 800, "load[1].axial": 500})
    assert design(pressed).loads["a"].checks["splices"].passed


@pytest.mark.parametrize(("sunk", "is_held"), [(0.7, True), (0.71, False)])
def test_a_sunken_head_needs_a_diameter_of_wall(sunk, is_held):
    keys = {"building.grid.without": ["X1Y1"], "building.types": {"pit": {"stickup": -sunk}}}
    keys |= {"building.piles": [{"name": "P", "x": 0, "y": 0, "type": "pit"}]}
    assert bool(FarSetup.of(small(keys)).radii[-1]) is is_held


@pytest.mark.parametrize(("keys", "width"), [({}, 6), ({"width": 0.6}, 0.6), ({"depth": 2.9}, 0.9)])
def test_only_a_deep_wall_that_the_pile_does_not_cut_fills_the_cell(keys, width):
    (pile,) = pile_cases(small(improvement=WALLS | keys)).values()
    assert short_cell(pile).improvement.width == width


def test_walls_that_the_piles_cut_through_are_undecided():
    walls = WALLS | {"width": 0.6, "depth": 3, "Fc": 9000}
    check = design(small({"load[1].shear": 50}, walls)).loads["a"].checks["wall_tension"]
    assert (check.passed, "cut them through" in check.origin) == (None, True)


@pytest.mark.parametrize(
    ("top", "layer"),
    [(1, {"Vs": 400, "cu": 500}), (1, {"Vs": 20, "cu": 1}), (4, {"Vs": 20, "cu": 1})],
)
def test_a_thin_layer_near_the_walls_has_elements_of_its_own(top, layer):
    soil = [CLAY | {"bottom": top}, CLAY | layer | {"bottom": top + 0.2}, CLAY | {"bottom": 8}]
    case = small({"soil": soil, "analysis.mesh": "normal", "pile.diameter": 1.2})
    assert sorted(FarSetup.of(case).foundation.stations) == pytest.approx([top, top + 0.2])
