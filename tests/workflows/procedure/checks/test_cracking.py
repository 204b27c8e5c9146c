"""What cracking may add to a building's elastic model, on made-up piles that are worked by hand."""

from types import SimpleNamespace as Made

import numpy as np
import pytest

from workflows.common.notices import Notice
from workflows.procedure.building.cracking import (
    added_flexibility,
    cracking_margin,
    growth_by_cracking,
    margin_of_pile,
)
from workflows.procedure.checks.register import with_margins
from workflows.procedure.verdict import Check

DEPTH = np.array([0.0, 1.0])


def beam(*sections):
    return Made(segments=list(enumerate(sections, start=1)), elastic=False, stickup=0)


def bending_as(moment, curvature):
    curve = Made(moment=moment, curvature=curvature, ultimate=moment[-1], limits={"yield": 0})
    return Made(pile=beam(Made(bending=lambda axial: curve)))


def test_a_moment_about_one_axis_softens_both_by_its_share_of_the_ultimate():
    """75 of 100 about y is 150 of 200 about x. Both are at a curvature of 3, and not 1.5."""
    winkler = {"x": bending_as([0, 100, 200], [0, 1, 5]), "y": bending_as([0, 50, 100], [0, 1, 5])}
    moments = np.array([[[0.0], [75.0]], [[0.0], [0.0]]])
    added = added_flexibility(winkler, DEPTH[:1], moments, 0)
    assert added.ravel() == pytest.approx([1.5 / 150, 1.5 / 75])
    stiffening = dict.fromkeys("xy", bending_as([0, 50, 100], [0, 1, 1.2]))
    assert not added_flexibility(stiffening, DEPTH[:1], moments, 0).any()


def loaded(*moments, work=4.0):
    """Two piles with these constant moments along x and y, whose heads do this much work."""
    ways = [
        Made(moment=lambda depth, m=m: m + 0 * depth, head_shear=work / 2, head_displacement=1)
        for m in moments
    ]
    return Made(piles=[ways, ways], movement=np.array([2, 5, 0.5]))


def grown(moments, axis=0, work=4.0):
    """The first pile gains a flexibility of 1, so the floor's gains 1, 4 and 0 on its 10."""
    load = loaded(*moments)
    load.building = Made(
        unit_loads=[loaded(*each, work=work) for each in ((1, 0), (0, 2), (0, 0))],
        flexibility=10 * np.eye(3),
        model=Made(piles=Made(arms=np.array([[4, -2], [-4, 2]]))),
    )
    growth, on_forces = growth_by_cracking(
        load, axis, [DEPTH] * 2, [np.ones((2, 2)), np.zeros((2, 2))]
    )
    return [growth, *on_forces]


def test_the_building_grows_by_its_softest_way_or_by_this_loads_own():
    assert grown([0.3, 0.2]) == pytest.approx([1.4, 1.4 / 1.25, 1.4])
    assert grown([0.3, 0.2], axis=1) == pytest.approx([1.4, 1, 1.4])
    # The heads move (3, 7) and (1, 3), and cracking adds (3, 4).
    assert grown([3, 2])[0] == pytest.approx(1 + 5 / np.hypot(3, 7))


@pytest.mark.parametrize("work", [0.0, -0.5])
def test_a_pile_that_takes_no_load_sheds_none(work):
    assert grown([0.3, 0.2], work=work) == pytest.approx([1.4, 1.4, 1.4])


def checks(*names):
    return {name: Check(0.9, 1, "", 0, Notice("")) for name in names}


def test_only_what_the_movement_raises_is_doubted():
    found = with_margins(checks("sway", "axial"), cracking_margin(1.5))
    assert [check.passes_up_to for check in found.values()] == pytest.approx([1 / 1.5, 1])
    assert "by 50%" in found["sway"].origin


@pytest.mark.parametrize(("sections", "on_shear"), [(1, 1.1), (2, 2)])
def test_a_length_that_stays_whole_takes_the_whole_growth(sections, on_shear):
    """The head is used to 1 and halves its stiffness; the rest, used to 0.8, doubles its moment."""
    pile = Made(
        winkler=Made(pile=beam(*[Made(EI=4)] * sections)),
        profile=Made(inside_depth=np.array([0.2, 0.8])),
        moment=np.array([10, 8]),
    )
    found = margin_of_pile(pile, np.array([10, 10]), 2, 1.1, np.array([[0, 0], [0.25, 0]]))
    assert [found.moment, found.shear, found.displacement] == pytest.approx([1.6, on_shear, 2])
