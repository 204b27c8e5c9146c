"""The default mesh where it is hardest to get right, against a much finer one."""

from dataclasses import replace

import numpy as np
import pytest
from random_cells import random_cell
from support import reference_case

from meshes.grading.density import DENSITIES
from workflows import design
from workflows.procedure.warnings.cell import mesh_warnings

LONG_AND_THIN = {"pile.diameter": 0.4, "pile.EI": 3e4, "pile.head": "free", "pile.length": 25}
IN_DEPTH = {
    "bending dies away far below a slab": {"improvement.depth": 0.7},
    "bending dies away inside tall walls": {"improvement.type": "deep", "improvement.depth": 17},
    "a stiff layer bends the pile far down": {
        "improvement.type": "deep",
        "improvement.depth": 4,
        "soil": [{"bottom": 17, "E": 1700, "nu": 0.3}, {"bottom": 25, "E": 15000, "nu": 0.45}],
    },
    "it dies away at once in rock": {
        "improvement.type": "deep",
        "improvement.depth": 6,
        "soil": [{"bottom": 12, "E": 1500, "nu": 0.49}, {"bottom": 25, "E": 5e5, "nu": 0.3}],
    },
}


def designed(monkeypatch, case, plan, depth):
    sizes = DENSITIES[depth].size, DENSITIES[depth].growth
    with monkeypatch.context() as patch:
        patch.setitem(DENSITIES, "normal", replace(DENSITIES[plan], depth=sizes))
        return design(case)


@pytest.mark.parametrize("changes", IN_DEPTH.values(), ids=IN_DEPTH)
@pytest.mark.slow
def test_the_moment_is_within_its_tolerance_at_every_depth(monkeypatch, changes):
    keys = {"soil": [{"bottom": 25, "E": 7000, "nu": 0.45}], "improvement.width": 0.9}
    case = reference_case("shallow_grid").replace(LONG_AND_THIN | keys | changes)
    depth = np.linspace(0, 25, 200)
    ours, finest = (
        designed(monkeypatch, case, "coarse", each).models.design.moment(depth)
        for each in ("normal", "finest")
    )
    assert ours == pytest.approx(finest, abs=0.015 * np.abs(finest).max())


@pytest.mark.parametrize("width", [0.423, 0.428])
@pytest.mark.slow
def test_walls_that_just_miss_or_just_meet_on_the_piles_face(monkeypatch, width):
    changes = {"improvement.width": width, "improvement.depth": 3, "pile.length": 5}
    case = reference_case("deep_grid").replace(
        changes | {"soil": [{"bottom": 5, "E": 2000, "nu": 0.3}]}
    )
    ours, fine = (
        designed(monkeypatch, case, each, "coarse").models.design for each in ("normal", "fine")
    )
    assert ours.head_displacement == pytest.approx(fine.head_displacement, rel=0.005)


@pytest.mark.slow
def test_an_arm_that_squeezes_clay_against_the_front_face(monkeypatch):
    changes = {"improvement.pattern": "cross", "improvement.arm": [2.85, 1.2], "soil[1].nu": 0.49}
    changes |= {"improvement.E": 3e5, "pile.length": 4, "soil[1].bottom": 4}
    case = reference_case("shallow_grid").replace(changes)
    ours, fine = (designed(monkeypatch, case, each, "coarse").models for each in ("normal", "fine"))
    monkeypatch.setattr("meshes.plans.quarter._NARROWEST_GAP", 9)
    unrefined = designed(monkeypatch, case, "normal", "coarse").models.design.head_displacement
    assert ours.design.head_displacement == pytest.approx(fine.design.head_displacement, rel=0.005)
    assert unrefined < 0.99 * fine.design.head_displacement


@pytest.mark.slow
def test_clay_that_is_squeezed_under_a_slab_does_not_lock():
    """With 20-node bricks alone, this cross moves over 2 % too little."""
    ours, finest = (
        design(random_cell(80).replace({"analysis.mesh": mesh})).models.design
        for mesh in ("normal", "finest")
    )
    assert ours.head_displacement == pytest.approx(finest.head_displacement, rel=0.005)


@pytest.mark.slow
def test_the_moment_within_walls_that_are_half_as_wide_as_the_pile(monkeypatch):
    """Without rings where the walls meet the pile, it is over 2 % too small."""
    case, depth = random_cell(59), np.linspace(0, 26, 200)
    ours, finest = (
        designed(monkeypatch, case, plan, "coarse").models.design.moment(depth)
        for plan in ("normal", "finest")
    )
    assert ours == pytest.approx(finest, abs=0.015 * np.abs(finest).max())


@pytest.mark.slow
def test_the_checks_under_ground_that_moves_far_below_a_slab(monkeypatch):
    soil = [{"bottom": z, "E": e, "nu": 0.3} for z, e in ((3, 8000), (15, 500), (22, 1e5))]
    changes = {"soil": soil, "pile.head": "fixed", "pile.length": 22, "improvement.depth": 1}
    changes |= {"load[1].ground": [[0, 0.2], [3, 0.2], [15, 0]]}
    case = reference_case("shallow_grid").replace(LONG_AND_THIN | changes)
    ours, fine = (designed(monkeypatch, case, "coarse", each) for each in ("normal", "fine"))
    for name in ("bending", "shear"):
        found, closer = (each.loads["design"].checks[name].demand for each in (ours, fine))
        assert found == pytest.approx(closer, rel=0.02)


FAR_DOWN = [[0, 0.05], [20, 0.05], [22, 0]]
FILL = {"height": 2, "unit_weight": 18, "crest": 8, "slope": 1.5, "toe_to_pile": 3}


@pytest.mark.parametrize(
    ("changes", "warns"),
    [
        ({"load[1].ground": [[0, 0.05], [2, 0.05], [4, 0]]}, False),
        ({"load[1].ground": FAR_DOWN}, True),
        ({"load[1].ground": [[0, 0.05], [25, 0.05]]}, True),
        ({"embankment": FILL | {"measured": FAR_DOWN}}, True),
        ({"load[1].ground": FAR_DOWN, "soil[1].spring": {"model": "linear", "k": 5e4}}, False),
    ],
)
def test_a_warning_where_the_ground_moves_below_the_reach_of_a_head_load(changes, warns):
    keys = {"soil": [{"bottom": 25, "E": 2e4, "nu": 0.3}], "analysis.mesh": "coarse"}
    result = design(reference_case("shallow_grid").replace(LONG_AND_THIN | keys).replace(changes))
    assert any("Springs derived there" in each for each in result.warnings) == warns


def test_the_shear_in_the_walls_peaks_between_the_middles_of_two_elements(monkeypatch):
    """The finest mesh's own means come close to the peak."""
    changes = {"improvement.depth": 3, "pile.length": 8, "pile.EI": 6e5}
    case = reference_case("deep_grid").replace(
        changes | {"soil": [{"bottom": 8, "E": 2000, "nu": 0.45}]}
    )
    ours, finest = (designed(monkeypatch, case, "coarse", each) for each in ("normal", "finest"))
    peak = finest.models.design.shear_in_improvement[1].max() / (0.6 * (6 - 0.6))
    assert ours.loads["design"].checks["body_shear"].demand == pytest.approx(1.5 * peak, rel=0.025)


def test_the_pressure_in_undrained_clay_does_not_swing(monkeypatch):
    """In 20-node bricks it is off by twice the largest stress."""
    changes = {"soil": [{"bottom": 15, "E": 3000, "nu": 0.499}], "improvement.span": [4, 4]}
    case = reference_case("deep_grid").replace(changes | {"improvement.depth": 6})

    def in_soil():
        data = design(case).models.design.field().cell_data
        return data["stress_kPa"][0][data["modulus_kPa"][0] == 3000]

    ours = in_soil()
    monkeypatch.setattr("workflows.procedure.cell.models.depth_elements", lambda *_, **__: None)
    of_27_nodes = in_soil()
    assert ours == pytest.approx(of_27_nodes, abs=0.25 * np.abs(of_27_nodes).max())


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("shallow_cross", {"soil[1].nu": 0.49}, None),
        ("shallow_cross", {"soil[1].nu": 0.495}, "2 % too stiff"),
        ("shallow_cross", {"soil[1].nu": 0.495, "analysis.mesh": "fine"}, None),
        ("shallow_grid", {"soil[1].nu": 0.495}, None),
        ("deep_grid", {"improvement.width": 0.43}, None),
        ("deep_grid", {"improvement.width": 0.42}, "this narrow"),
    ],
)
def test_a_warning_where_the_normal_mesh_falls_short(name, changes, words):
    found = [each.text() for each in mesh_warnings(reference_case(name).replace(changes))]
    assert [words in each for each in found] == [True] * bool(words)


@pytest.mark.parametrize("ground", [None, [[0, 0.05], [7.5, 0]]])
def test_a_warning_where_the_ground_moves_and_most_springs_are_repaired(ground):
    pile = {"diameter": 0.8, "length": 12, "EI": 1.6e6, "head": "free", "tip": "free"}
    changes = {"pile": pile, "soil": [{"bottom": 12.4, "E": 560, "nu": 0.499}]}
    changes |= {"improvement.span": [3.2, 3.2], "improvement.depth": 12, "improvement.E": 76000}
    changes |= {"improvement.width": 0.4, "analysis.mesh": "coarse", "load[1].ground": ground}
    result = design(reference_case("deep_grid").replace(changes))
    assert any("Most of the derived springs" in each for each in result.warnings) == bool(ground)
