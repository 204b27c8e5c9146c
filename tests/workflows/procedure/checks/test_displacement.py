"""The limits on displacement. Chang's fixed head moves H/(4·EI·β³) = 4.498 mm under 100 kN."""

import pytest
from support import bare_building, long_pile

from workflows import InputError, design

LIMITS = {"moment": 1e4, "shear": 1e4}
BODILY = [[0, 0.2], [40, 0.2]]


def carried(checks, **load):
    return design(long_pile({"shear": 100, "ground": BODILY} | load, checks=LIMITS | checks))


def test_the_ground_s_own_movement_fails_the_usual_limit():
    assert carried({}).loads["a"].checks["head_displacement"].utilisation == pytest.approx(
        204.5 / 15, rel=1e-3
    )


@pytest.mark.parametrize("shear", [100, -100])
def test_a_relative_limit_takes_the_place_of_the_usual_one(shear):
    checks = carried({"relative_displacement": "5 mm"}, shear=shear).loads["a"].checks
    assert checks["relative_displacement"].utilisation == pytest.approx(4.498 / 5, rel=1e-3)
    assert "head_displacement" not in checks


def test_both_limits_hold_where_both_are_stated():
    checks = carried({"relative_displacement": 0.005, "displacement": 0.2}).loads["a"].checks
    assert (checks["relative_displacement"].passed, checks["head_displacement"].passed) == (
        True,
        False,
    )


@pytest.mark.parametrize("direction", ["x", "y", 150])
def test_a_building_moves_against_the_ground_along_its_load(direction):
    load = {"shear": 400, "ground": BODILY, "direction": direction}
    case = bare_building(load, checks=LIMITS | {"relative_displacement": 0.005})
    found = design(case).loads["a"].checks["relative_displacement"]
    assert found.demand == pytest.approx(4.498e-3, rel=1e-3)


def test_the_limit_may_be_switched_off_for_one_term():
    off = {"ultimate": {"displacement": False}}
    assert carried(off, term="ultimate").verdict == "pass"
    assert carried(off, term="short").verdict == "fail"
    with pytest.raises(InputError, match="false or a displacement"):
        carried({"displacement": True})


def test_a_large_displacement_does_not_hide_a_failure_in_shear():
    result = carried({"shear": 80})
    verdicts = result.summary()["verdicts"]
    assert [each["governing_check"] for each in verdicts.values()] == ["shear", "head_displacement"]
    assert "strength: fail (shear 1.25, load a)" in repr(result)
    assert carried({}).summary()["verdicts"]["strength"]["verdict"] == "pass"


@pytest.mark.parametrize("checks", [{"displacement": False}, {"relative_displacement": 0.1}])
def test_a_building_without_the_usual_limit_has_its_results(checks, tmp_path):
    result = design(bare_building({"shear": 400}, checks=LIMITS | checks))
    pile = result.summary()["loads"]["a"]["building"]["piles"]["X1Y1"]
    assert pile["envelope_head_displacement_m"] == pytest.approx(4.498e-3, rel=1e-3)
    assert tmp_path / "report.html" in result.write(tmp_path, report=True)
