"""Soil values that are hard to believe, and those that have no effect."""

import re

import numpy as np
import pytest
from support import CASES, headlock, long_pile, reference_case, small_case

from workflows import design
from workflows.procedure.warnings.soil import soil_warnings

EVERYTHING = {"E": 9000, "N": 8, "nu": 0.3, "phi": 30, "cu": 50, "qc": 900, "effective_weight": 8}


def said(case):
    return " ".join(notice.text() for notice in soil_warnings(case))


def unused(case):
    return set(re.findall(r"soil\[\d+\]\.[\w.]*\w", said(case)))


@pytest.mark.parametrize(
    ("soil", "words"),
    [
        ({"E": 70, "N": 10}, "E = 70 kPa is under a tenth of 700 N = 7000 kPa"),
        ({"E": 5e4, "N": 2}, "E = 50000 kPa is over ten times 700 N = 1400 kPa"),
        ({"E": 28, "kind": "sand"}, "E = 28 kPa is far below what sand can have"),
        ({"E": 2.8e6, "kind": "clay"}, "E = 2.8e+06 kPa is far above what clay can have"),
        ({"N": 2, "kind": "rock"}, "N = 2 is far below"),
        ({"N": 50, "kind": "organic"}, "N = 50 is far above"),
        ({"cu": 0.3}, "cu = 0.3 kPa is far below what any soil can have"),
        ({"cu": 3e4}, "cu = 30000 kPa is far above"),
        ({"effective_weight": 0.8}, "effective_weight = 0.8 kN/m³ is far below"),
        ({"effective_weight": 105}, "effective_weight = 105 kN/m³ is far above"),
        ({"unit_weight": 1.8}, "unit_weight = 1.8 kN/m³ is far below"),
        ({"cu": 126, "N": 1}, "cu = 126 kPa is over ten times"),
        ({"E": 5e7, "N": 20, "kind": "rock"}, "E = 5e+07 kPa is over ten times"),
        ({"spring": {"model": "road-bridge", "E0": 2.8e7}}, "E = 2.8e+07 kPa is far above"),
        ({"effective_weight": 19}, "effective_weight = 19 kN/m³ below the water level"),
        ({"Vs": 201, "N": 1}, "V_s = 201 m/s is over twice what N = 1 suggests"),
        ({"G0": 2e6, "cu": 20}, "G₀ is 100,000 times cu"),
        ({"qc": 5000}, "qc = 5000 kPa may be that of sand"),
        ({"phi": 0.6}, "phi = 0.6 deg is far below"),
    ],
)
def test_a_value_that_such_a_soil_cannot_have(soil, words):
    changes = {f"soil[1].{key}": value for key, value in soil.items()}
    case = long_pile({"shear": 1}, site__water_level=99 if "unit_weight" in soil else 2).replace(
        changes
    )
    assert any(
        each.startswith("soil[1] at 0–") and f": {words}" in each for each in design(case).warnings
    )


@pytest.mark.parametrize(
    "soil",
    [
        {"kind": "clay", "N": 0, "E": 3000, "cu": 8, "phi": 0, "unit_weight": 13.5},
        {"kind": "organic", "N": 0, "E": 300, "cu": 4, "effective_weight": 0.5},
        {"kind": "gravel", "N": 100, "E": 9e5, "phi": 45, "unit_weight": 22},
        {"kind": "rock", "N": 100, "E": 2e7, "cu": 3e4, "unit_weight": 27},
    ],
)
def test_the_ends_of_real_ground_raise_no_doubt(soil):
    changes = {f"soil[1].{key}": value for key, value in soil.items()}
    assert "Check the value" not in said(long_pile({}, site__water_level=0).replace(changes))


@pytest.mark.parametrize("kind", ["sand", "clay"])
@pytest.mark.parametrize("without", [(), ("E", "cu")])
@pytest.mark.parametrize(
    "spring",
    [
        {"model": "linear", "k": 1e4},
        {"model": "linear", "k": 1e5, "cap": True},
        {"model": "linear", "k": 1e5, "cap": "flow"},
        {"model": "aij"},
        {"model": "aij", "cap": False},
        {"model": "road-bridge"},
        {"model": "road-bridge", "E0": 1e4},
        {"model": "api-sand", "k": 1e4},
        {"model": "matlock", "eps50": 0.01},
        {"model": "sawaguchi-sand"},
        {"model": "sawaguchi-sand", "Kp": 4},
        {"model": "sawaguchi-clay", "eps50": 0.01},
        {"model": "sawaguchi-clay", "eps50": 0.01, "cu_gradient": 2},
        {"model": "terzaghi-clay"},
        {"model": "terzaghi-sand", "density": "loose", "submerged": True},
        {"model": "vesic"},
    ],
    ids=str,
)
def test_a_value_is_named_exactly_when_changing_it_changes_nothing(spring, without, kind):
    def curves(case):
        result = design(case)
        return np.array([result.spring_curve(depth, [1e-3, 1]) for depth in (0.5, 5)])

    stated = {key: value for key, value in EVERYTHING.items() if key not in without}
    case = long_pile({}, soil=[stated | {"bottom": 40, "kind": kind, "spring": spring}])
    as_stated = curves(case)
    assert unused(case) == {
        f"soil[1].{key}"
        for key, value in stated.items()
        if (curves(case.replace({f"soil[1].{key}": 1.1 * value})) == as_stated).all()
    }


def test_a_layer_serves_the_laws_of_others():
    top = {"bottom": 1, "N": 5, "effective_weight": 8, "spring": {"model": "linear", "k": 1e4}}
    below = {"bottom": 50, "N": 5, "spring": {"model": "road-bridge"}}
    case = long_pile({}, soil=[top, below, {"bottom": 60, "cu": 90}])
    assert unused(case) == {"soil[1].effective_weight"}
    sand = {"bottom": 50, "phi": 30, "effective_weight": 8, "spring": {"model": "api-sand", "k": 1}}
    assert unused(long_pile({}, soil=[top, sand])) == {"soil[1].N"}
    given = {"model": "aij", "k": 1e4, "alpha": 80, "cap": False}
    assert unused(long_pile({}, soil=[{"bottom": 40, "spring": given}])) == {"soil[1].spring.alpha"}


def test_the_grounds_capacity_uses_the_strengths():
    sand = {"soil[1].phi": 30, "soil[1].effective_weight": 8}
    assert unused(long_pile({}).replace(sand)) == set(sand)
    assert unused(long_pile({"shear": 1}).replace(sand)) == set()


def test_the_finite_element_models_and_the_slip_circle_use_theirs():
    assert unused(small_case({"soil[1].N": 2, "soil[1].cu": 20})) == {"soil[1].N"}
    both = {"soil[1].cu": 20, "soil[1].qc": 300, "soil[1].phi": 20, "soil[1].kind": "clay"}
    assert unused(reference_case("embankment").replace(both)) == {"soil[1].qc", "soil[1].phi"}


def test_a_table_of_curves_leaves_standard_error_empty(tmp_path, recwarn):
    text = (CASES / "ground_movement.toml").read_text().split("[[soil]]")[0]
    text += '[[soil]]\nbottom = 15\nspring = { model = "py-table", points = [[0.012, 10.6]] }\n'
    (tmp_path / "case.toml").write_text(f'{text}[[load]]\nname = "a"\nshear = 1\n')
    run = headlock("design", tmp_path / "case.toml", "--out", tmp_path / "out")
    assert (run.exit_code, run.stderr, len(recwarn)) == (0, "", 0)
