"""The design procedure: properties that must hold whatever the case."""

import numpy as np
import pytest
from support import reference_case, reference_result, small_case

from workflows import Case, design
from workflows.procedure.cell.springs import repair


@pytest.mark.parametrize("kind", ["deep", "shallow"])
def test_improvement_equal_to_uniform_soil_gives_that_soil(kind):
    changes = {"improvement.E": 1750, "improvement.nu": 0.3, "improvement.type": kind}
    summary = design(small_case(changes)).summary()
    assert summary["equivalent_modulus_kPa"] == pytest.approx(1750, rel=1e-5)
    assert list(summary["gain"].values()) == pytest.approx([0, 0, 0], abs=0.02)


def test_improving_the_whole_plan_gives_the_improvements_modulus():
    result = design(small_case({"improvement.width": 6, "improvement.nu": 0.3}))
    assert result.equivalent_modulus == pytest.approx(72000, rel=1e-5)


def test_the_unimproved_model_is_a_design_model_made_of_soil():
    soil_only = design(small_case({"improvement.E": 1750, "improvement.nu": 0.3})).summary()
    unimproved = design(small_case()).summary()["unimproved_model"]
    assert unimproved == pytest.approx(soil_only["design_model"], rel=1e-3)


OTHER_GEOMETRIES = {
    "thin wall, free head and tip": {
        "pile.head": "free",
        "pile.tip": "free",
        "pile.length": 8,
        "improvement.type": "deep",
        "improvement.width": 0.3,
        "improvement.depth": 4,
        "improvement.span": [8, 5],
        "improvement.E": 500000,
    },
    "undrained cross, fixed tip": {
        "pile.tip": "fixed",
        "pile.length": 6,
        "soil[1].nu": 0.499,
        "improvement.pattern": "cross",
        "improvement.arm": [2, 0.6],
    },
}


@pytest.mark.parametrize("changes", OTHER_GEOMETRIES.values(), ids=OTHER_GEOMETRIES)
@pytest.mark.slow
def test_the_default_mesh_is_within_half_the_tolerances_of_a_finer_one(changes):
    normal, fine = (
        design(small_case(changes | {"analysis.mesh": mesh})).summary()
        for mesh in ("normal", "fine")
    )
    assert normal["equivalent_modulus_kPa"] == pytest.approx(
        fine["equivalent_modulus_kPa"], rel=0.015
    )
    for model in ("design_model", "layered_model"):
        assert normal[model]["head_displacement_m"] == pytest.approx(
            fine[model]["head_displacement_m"], rel=0.005
        )
        for key in ("max_moment_kNm", "base_of_improvement_moment_kNm"):
            assert normal[model][key] == pytest.approx(
                fine[model][key], abs=0.01 * fine[model]["max_moment_kNm"]
            )
    assert normal["round_trip"]["displacement_error"] < 0.02
    assert normal["round_trip"]["moment_error"] < 0.03


def test_round_trip_holds_where_a_stiff_slab_drags_a_long_pile():
    changes = {"pile.length": 30, "pile.EI": 76000, "soil[1].bottom": 30, "soil[1].nu": 0.49}
    changes |= {"improvement.E": 1e6, "improvement.width": 1.8, "improvement.depth": 1.8}
    result = design(small_case(changes | {"improvement.span": [8, 10]}))
    assert (result.springs.raw < 0).any()
    assert (result.springs.k_h > 0).all()
    assert result.loads["design"].profile.head_displacement == pytest.approx(
        result.models.layered.head_displacement, rel=0.02
    )
    assert result.round_trip.moment_error < 0.03


def test_a_depth_a_hair_from_a_layer_boundary_changes_nothing():
    on, off = (
        design(small_case({"improvement.depth": depth}, "deep_grid")) for depth in (5, 5.00001)
    )
    assert off.equivalent_modulus == pytest.approx(on.equivalent_modulus, rel=2e-3)
    assert off.loads["design"].profile.max_moment == pytest.approx(
        on.loads["design"].profile.max_moment, rel=2e-3
    )


def test_repair_stays_inside_its_layer_and_keeps_sound_values():
    raw = np.array([100.0, 110, -5000, 130, 9e4, 1000, 1100])
    stretch = np.array([5, 3, 1e-3, -2, -1e-3, -4, -3])
    layer = np.array([0, 0, 0, 0, 1, 1, 1])
    k_h = repair(raw, np.arange(7.0), stretch, np.ones(7), 10.0**layer, layer)
    assert k_h == pytest.approx([100, 110, 120, 130, 1000, 1000, 1100])


def test_springs_follow_the_papers_quotient():
    springs = reference_result("deep_grid").springs
    relative = springs.pile_displacement - springs.ground_displacement
    length = springs.bottom - springs.top
    assert springs.raw == pytest.approx(springs.reaction / (relative * 0.6 * length))
    assert springs.repaired[springs.raw <= 0].all()


def loaded(springs, *loads, name="deep_grid", **changes):
    rows = [{"name": str(number), **load} for number, load in enumerate(loads)]
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    result = design(small_case({"analysis.springs": springs, "load": rows, **changes}, name))
    return result, list(result.loads.values())


def test_linear_loads_scale_and_their_parts_add_up():
    _, (one, reversed_double, zero) = loaded("linear", {"shear": 100}, {"shear": -200}, {})
    assert reversed_double.profile.moment == pytest.approx(-2 * one.profile.moment, abs=1e-6)
    assert reversed_double.design_model_moment == pytest.approx(-2 * one.design_model_moment)
    assert not zero.profile.moment.any()
    assert one.head_load_part.head_shear == pytest.approx(100)
    assert one.ground_part.head_shear == pytest.approx(0, abs=1e-6)
    assert not one.head_load_part.ground_displacement.any()
    assert one.ground_part.ground_displacement[0] == pytest.approx(0.005438, rel=0.02)


@pytest.mark.parametrize(("law", "small_ratio"), [("softening", 1), ("aij", 3.16)])
def test_the_reaction_follows_the_chosen_law(law, small_ratio):
    result, (load,) = loaded(law, {"shear": 900}, name="shallow_grid")
    profile, springs = load.profile, result.springs
    k_h0 = springs.k_h[np.searchsorted(springs.bottom, profile.inside_depth)]
    y = np.abs(profile.deflection)
    large, small = y > 0.01, (y < 0.001) & (y > 0)
    assert large.any()
    assert small.any()
    ratio = np.abs(profile.reaction) / (k_h0 * 0.6 * np.maximum(y, 1e-30))
    assert ratio[large] == pytest.approx((y[large] / 0.01) ** -0.5)
    assert ratio[small] == pytest.approx(small_ratio, rel=1e-3)


def test_apart_and_together_agree_on_linear_springs():
    load = {"shear": 150, "ground": [[0, 0.02], [4.3, 0.01]]}
    apart, together = (
        loaded("linear", load, analysis__combine=way)[1][0] for way in ("apart", "together")
    )
    assert together.profile.moment == pytest.approx(apart.profile.moment, abs=1e-5)


def test_the_design_model_carries_a_head_moment_too():
    _, (load,) = loaded("linear", {"shear": 50, "moment": 80}, pile__head="free")
    assert load.profile.head_moment == pytest.approx(80)
    assert load.design_model_moment[[0, -1]] == pytest.approx([80, 0], abs=0.3)


def test_ground_displacement_from_the_design_model():
    result, (load,) = loaded("linear", {"shear": 100}, analysis__ground_from="design")
    assert load.profile.ground_displacement[0] == pytest.approx(0.006026, rel=0.02)
    assert result.round_trip.displacement_error < 0.02


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"improvement.width": 1.0}, "improvement.width"),
        ({"improvement.depth": 1.5}, "improvement.depth"),
        ({"improvement.depth": 0.5}, "improvement.depth"),
        ({"improvement.type": "deep"}, "at least 3 m"),
        ({"improvement.span": [6, 11]}, "improvement.span"),
        ({"improvement.E": 72}, "a bare number is in kPa"),
        ({"pile.tip": "free"}, "analysed as pinned"),
        ({"pile.EI": 254}, "units of EI"),
        ({"load[1].moment": 10}, "moment has no effect"),
    ],
)
def test_warnings(changes, words):
    assert any(words in warning for warning in design(small_case(changes)).warnings)


def test_warns_only_where_there_is_cause():
    (warning,) = reference_result("shallow_grid").warnings
    assert "flatters the design" in warning
    (warning,) = reference_result("deep_grid").warnings
    assert "exceeds the procedure's" in warning


def test_design_neither_prints_nor_writes(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    design(Case(**small_case().model_dump()))
    assert capfd.readouterr() == ("", "")
    assert not list(tmp_path.iterdir())


def test_the_summarys_input_is_the_case():
    assert Case(**reference_result("deep_grid").summary()["input"]) == reference_case("deep_grid")
