"""What a pile's demands make of its profile."""

from dataclasses import replace
from types import SimpleNamespace as Made

import numpy as np
import pytest
from support import long_pile

from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.demands import PileDemands

LOAD = long_pile({"term": "long"}).timed_loads[0]


def pile(moved, trip=None):
    forces = {"moment": np.array([-3, 1]), "section_shear": np.array([2, -5])}
    profile = Made(head_displacement=moved, **forces)
    return PileDemands.on_springs(Made(round_trip=trip, case="its case"), LOAD, profile)


def test_the_demands_are_magnitudes():
    found = pile(-0.01)
    assert (found.moment.tolist(), found.shear.tolist()) == ([3, 1], [2, 5])
    assert (found.head_displacement, found.term, found.case) == (0.01, "long", "its case")


@pytest.mark.parametrize(
    ("errors", "factor"), [((0.02, 0.03), 1), ((0.021, 0), 1.021), ((0.01, 0.031), 1.01)]
)
def test_a_round_trip_beyond_its_limits_adds_its_error_to_the_displacement(errors, factor):
    assert pile(-0.01, RoundTrip(*errors)).head_displacement == pytest.approx(0.01 * factor)


@pytest.mark.parametrize(("other", "wanted"), [(0.005, 0.01), (0.02, 0.02)])
def test_the_displacement_is_that_of_the_model_that_moves_further(other, wanted):
    assert replace(pile(-0.01), other_displacements=(other,)).head_displacement == wanted
