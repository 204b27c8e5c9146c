"""Liquefied layers in a design with an improvement, and the caps of springs beside a fill."""

import pytest
from support import fault, reference_case, small_case

from workflows import design


def figures(result):
    profile = result.loads["design"].profile
    return [result.equivalent_modulus, profile.head_displacement, profile.max_moment]


def test_a_slab_no_longer_leans_on_intact_ground():
    """The figures are those of the same case with E = 350 kPa typed in."""
    profile = design(fault("liquefied_under_slab")).loads["quake"].profile
    assert [1000 * profile.head_displacement, profile.max_moment] == pytest.approx(
        [32.8, 382], 0.01
    )


@pytest.mark.parametrize(
    ("spring", "share"),
    [
        ({"model": "derived", "liquefaction": 0.25}, 0.25),
        ({"model": "imamura", "ru": 0.5, "gamma": 0}, (1 - 0.5**0.3) ** 0.6),
        (
            {"model": "imamura", "ru": 0.5, "gamma": 0, "alpha": 1, "beta": 2, "liquefaction": 0.5},
            0.125,
        ),
    ],
)
@pytest.mark.parametrize(
    ("name", "layer"), [("shallow_grid", 1), ("deep_grid", 1), ("deep_grid", 3)]
)
def test_the_layer_enters_the_3d_models_reduced_once(spring, share, name, layer):
    case = small_case({"analysis.springs": "linear"}, name)
    liquefied = design(case.replace({f"soil[{layer}].spring": spring}))
    typed = design(case.replace({f"soil[{layer}].E": share * case.soil[layer - 1].modulus}))
    assert figures(liquefied) == pytest.approx(figures(typed), rel=1e-6)


@pytest.mark.parametrize(("cap", "pressure"), [(True, 9 * 10), ("flow", 10 * 10), (70, 70)])
def test_the_cap_is_reduced_too(cap, pressure):
    spring = {"model": "derived", "liquefaction": 0.25, "cap": cap}
    result = design(small_case({"soil[1].spring": spring, "soil[1].cu": 10}))
    assert result.spring_curve(5, 5, "below") == pytest.approx(0.25 * pressure * 0.6)


def test_imamuras_pore_pressure_reduces_the_cap_of_derived_springs():
    spring = {"model": "imamura", "ru": 0.75, "alpha": 1, "beta": 1, "gamma": 0, "cap": 70}
    result = design(small_case({"soil[1].spring": spring}))
    assert result.spring_curve(5, 5, "below") == pytest.approx(0.25 * 70 * 0.6)


def test_a_law_of_its_own_is_reduced_once_and_softens_the_3d_models_too():
    spring = {"model": "linear", "k": 1000, "liquefaction": 0.25}
    result = design(small_case({"soil[1].spring": spring}))
    assert result.spring_curve(5, 0.01, "below") == pytest.approx(0.25 * 1000 * 0.6 * 0.01)
    typed = design(small_case({"soil[1].E": 0.25 * 1750}))
    assert result.equivalent_modulus == pytest.approx(typed.equivalent_modulus)


def test_a_layer_with_nothing_left_keeps_a_stated_floor():
    case = small_case(name="deep_grid")
    result = design(case.replace({"soil[2].spring": {"model": "derived", "liquefaction": 0}}))
    assert figures(result) == pytest.approx(figures(design(case.replace({"soil[2].E": 2}))))
    assert any("keep 0.001 of its modulus" in warning for warning in result.warnings)


def test_a_fill_never_strengthens_the_ground():
    clay = {"soil[*].spring": {"model": "aij"}, "soil[*].cu": 10, "load[1].shear": 40}
    far_away = {"embankment.height": 0.01, "embankment.toe_to_pile": 200}
    case = reference_case("embankment").replace(clay | far_away)
    with_fill, without = design(case), design(case.replace({"embankment": None}))
    assert with_fill.spring_curve(3, 1) == pytest.approx(9 * 10 * 0.3)
    moved = [result.loads["design"].profile.head_displacement for result in (with_fill, without)]
    assert moved[0] == pytest.approx(moved[1], rel=1e-4)
