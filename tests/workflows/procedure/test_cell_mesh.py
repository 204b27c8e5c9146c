"""The default mesh where it is hardest to get right, against a much finer one."""

from dataclasses import replace

import numpy as np
import pytest
from support import reference_case

from meshes.density import DENSITIES
from workflows import design

LONG_AND_THIN = {"pile.diameter": 0.4, "pile.EI": 3e4, "pile.head": "free", "pile.length": 25}
IN_DEPTH = {
    "bending dies away far below a slab": {"improvement.depth": 0.7},
    "bending dies away inside tall walls": {"improvement.type": "deep", "improvement.depth": 17},
    "a stiff layer bends the pile far down": {
        "improvement.type": "deep",
        "improvement.depth": 4,
        "soil": [{"bottom": 17, "E": 1700, "nu": 0.3}, {"bottom": 25, "E": 15000, "nu": 0.45}],
    },
}


def designed(monkeypatch, case, plan, depth):
    sizes = DENSITIES[depth].size, DENSITIES[depth].growth
    with monkeypatch.context() as patch:
        patch.setitem(DENSITIES, "normal", replace(DENSITIES[plan], depth=sizes))
        return design(case).models.design


@pytest.mark.parametrize("changes", IN_DEPTH.values(), ids=IN_DEPTH)
def test_the_moment_is_within_its_tolerance_at_every_depth(monkeypatch, changes):
    keys = {"soil": [{"bottom": 25, "E": 7000, "nu": 0.45}], "improvement.width": 0.9}
    case = reference_case("shallow_grid").replace(LONG_AND_THIN | keys | changes)
    depth = np.linspace(0, 25, 200)
    ours, finest = (
        designed(monkeypatch, case, "coarse", each).moment(depth) for each in ("normal", "finest")
    )
    assert ours == pytest.approx(finest, abs=0.015 * np.abs(finest).max())


@pytest.mark.parametrize("width", [0.423, 0.428])
def test_walls_that_just_miss_or_just_meet_on_the_piles_face(monkeypatch, width):
    changes = {"improvement.width": width, "improvement.depth": 3, "pile.length": 5}
    case = reference_case("deep_grid").replace(
        changes | {"soil": [{"bottom": 5, "E": 2000, "nu": 0.3}]}
    )
    ours, fine = (designed(monkeypatch, case, each, "coarse") for each in ("normal", "fine"))
    assert ours.head_displacement == pytest.approx(fine.head_displacement, rel=0.005)
