"""The limits of a foundation beam's section, and its forces where the models differ."""

from dataclasses import replace

import numpy as np
import pytest
from support import bare_building, long_pile

from workflows import design
from workflows.inputs.beams import beams_of
from workflows.inputs.schema.beams import Beams
from workflows.procedure.building.grillage import Grillage, beam_actions, with_beams
from workflows.procedure.concrete import stresses
from workflows.procedure.concrete.beam import BeamActions, lightest, strongest
from workflows.procedure.situations.listing import list_situations

SECTION = {"width": 0.5, "depth": 1.8, "fc": 24e3, "top": "3-D25", "bottom": "3-D25"}
#: b·j, with the default cover of a tenth of the depth.
WEB = 0.5 * 7 / 8 * 1.62


def test_weak_stirrups_count_as_two_thirds_of_their_strength_in_the_long_term():
    section = strongest(Beams(**SECTION, stirrups="2-D13@100", stirrup_fy=235e3))
    limit = section.shear_limit(BeamActions("long", 9e3, 0, 100))
    assert limit == pytest.approx(WEB * (730 + 235e3 / 3 * (0.005068 - 0.002)), rel=1e-3)


def test_the_face_with_more_layers_of_bars_sets_the_depth_in_shear():
    def limit(top, bottom):
        table = Beams(
            **SECTION | {"top": top, "bottom": bottom, "depth": 0.9}, stirrups="2-D13@100"
        )
        return strongest(table).shear_limit(BeamActions("long", 9e3, 0, 100))

    assert limit("15-D25", "3-D25") == limit("15-D25", "15-D25") < limit("3-D25", "3-D25")


def test_an_unloaded_beam_gets_two_bars():
    assert lightest(Beams(width=0.5, depth=1.8), []).top.count == 2


def test_concrete_takes_a_third_of_its_strength_in_the_long_term():
    assert [stresses.compression(24e3, term) for term in ("long", "short")] == [8e3, 16e3]


def test_the_larger_models_forces_count_in_either_sense():
    case = bare_building({}, building__beams={"width": 0.5, "depth": 1.8})
    moments, shears = np.array([[10.0, -10], [-40, 30]]), np.array([5.0, -20])
    found = beam_actions(beams_of(case.plan)[0], case.timed_loads[0], moments, shears)
    assert (sorted([found.hogging, found.sagging]), found.shear) == ([30, 40], 20)


def test_the_model_with_more_moment_counts_in_every_result():
    """Two piles under one beam along x, whose couples along y no beam takes."""
    plan = {"grid": {"x": [0, 8], "y": [0]}, "beams": {"width": 0.5, "depth": 1.8, "lever": 0}}
    case = long_pile({"shear": 1}, building=plan)
    ((situation,),) = list_situations(case, {}).values()
    found = design(case).building.solve(situation)
    heads = np.array([[[10, 5], [0, 0]], [[-40, 30], [0, 0]]], dtype=float)
    found = replace(found, piles=[replace(each, at_head=heads) for each in found.piles])
    found = with_beams(case, Grillage(case.plan), case.timed_loads[0], found)
    (beam,), whole = found.response.building.beams, found.overall[-1]
    assert (*beam.end_moments, beam.shear) == pytest.approx((40, 40, 10))
    assert (whole.largest, *whole.unheld.values()) == pytest.approx((50, 30, 30))


def test_the_superstructures_moments_count_with_their_worst_signs():
    """At a quarter of the span the three parabolas are 3/8, 3/4 and −1/8."""
    forces = [{"start": 100, "middle": 100, "end": 100, "shear": 0}]
    case = bare_building({"beam_forces": forces}, building__beams={"width": 0.5, "depth": 1.8})
    found = beam_actions(beams_of(case.plan)[0], case.timed_loads[0], np.zeros((1, 2)), np.zeros(1))
    assert found.hogging == pytest.approx(125)


def test_no_more_bars_are_chosen_than_fit_on_both_faces():
    thick, mixed = (Beams(width=0.5, depth=1.8, top="D41", bottom=size) for size in ("D41", "D16"))
    assert strongest(mixed).top.count == strongest(thick).top.count
