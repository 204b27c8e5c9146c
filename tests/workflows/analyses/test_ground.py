"""`verify --ground`: a coupled building beside strain-compatible ground."""

import json

import pytest
from coupled import LIMITS, checked_figures, figures_with_a_gap, small

from workflows import InputError, design, verify
from workflows.analyses.ground import _governing
from workflows.procedure.design import Designer

pytestmark = pytest.mark.slow

TWO_PILES = {"building.grid": {"x": [0, 5], "y": [0]}, "pile.length": 6, "soil[1].bottom": 6}
TWO_PILES |= {"improvement.span": [5, 5], "soil[1].cu": 40}
MOVES = [[0, 0.01], [2, 0.008], [3, 0], [6, 0]]
LOADS = [{"name": "light", "shear": 10}, {"name": "moving", "ground": MOVES, "shear": 50}]
CASE = small(TWO_PILES | {"load": LOADS})
ON_SPRINGS = CASE.replace({"analysis.stiff_soil": False})


@pytest.fixture(scope="module")
def found():
    """Its limit on the moment lies just above that on the design springs, which is too low."""
    moment = checked_figures(ON_SPRINGS)[1, 1]
    return verify(ON_SPRINGS.replace({"checks": LIMITS | {"moment": 1.01 * moment}}), ground=True)


def test_the_governing_load_stands_beside_the_same_load_in_the_whole_model(found):
    both = found.summary()["ground"]["situations"]["moving"]
    keys = "displacement_m", "max_moment_kNm", "max_shear_kN"
    ours, theirs = (
        [both[model][key] for key in keys] for model in ("coupled", "strain_compatible")
    )
    assert ours[1] == pytest.approx(checked_figures(ON_SPRINGS)[1, 1], rel=0.01)
    whole = figures_with_a_gap(CASE.replace({"load": LOADS[1:]}), "coarse")[0]
    assert theirs == pytest.approx(whole / [1000, 1, 1], rel=0.06)


def test_by_default_the_larger_of_both_solutions_stands_there():
    both = verify(CASE, ground=True).summary()["ground"]["situations"]["moving"]
    moment = both["coupled"]["max_moment_kNm"]
    assert moment == pytest.approx(checked_figures(CASE)[1, 1], rel=0.01)
    assert moment > 1.05 * checked_figures(ON_SPRINGS)[1, 1]


def test_a_check_that_fails_there_fails_the_verdict(found):
    assert found.design.loads["moving"].checks["bending"].passed
    assert found.design.verdict == "fail"
    assert "load moving: Bending" in found.design.checks["strain_compatible"].origin
    assert "Largest moment" in repr(found)


def test_a_later_design_in_that_folder_recalls_the_failure(found, tmp_path):
    found.write(tmp_path, lang="ja")
    assert "連成モデルとひずみ依存地盤の比較" in (tmp_path / "report.html").read_text("utf-8")
    design(found.design.case).write(tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text("utf-8"))
    assert summary["earlier_ground_verdict"] == "fail" != summary["verdict"]


def test_every_situation_in_moving_ground_is_picked_though_it_does_not_govern():
    """A light pile has less capacity, and the ground bends it as much as a heavy one."""
    unloaded = {"name": "unloaded", "ground": MOVES, "axial": 10}
    turned = {"name": "turned", "ground": [[0, 0.002], [3, 0.002], [4, -0.002]]}
    loads = [*LOADS, {"name": "lighter", "shear": 5}, unloaded, turned]
    picked = _governing(design(CASE.replace({"load": loads})))
    assert set(picked) == {"light", "moving", "unloaded", "turned"}


def test_a_strength_that_is_left_out_is_tried_in_every_grade(monkeypatch):
    grades, assess = [], Designer._assess

    def noted(self, conditions, *others, **keys):
        grades.append((conditions.case.analysis.soil, bool(conditions.grade)))
        return assess(self, conditions, *others, **keys)

    monkeypatch.setattr(Designer, "_assess", noted)
    shell = {"pile.EI": None, "pile.section": {"type": "sc", "thickness": 0.009}}
    verify(CASE.replace(shell | {"load": LOADS[:1]}), ground=True)
    assert ("strain-compatible", True) in grades


def test_walls_may_reach_the_base_of_the_model():
    walls = {"improvement.type": "deep", "improvement.depth": 6, "pile.tip": "pinned"}
    walls |= {"soil[1].bottom": 9}
    found = verify(CASE.replace(walls | {"load": LOADS[:1]}), ground=True).summary()["ground"]
    both = found["situations"]["light"]
    # Under a light load both are nearly elastic, and the head's moment depends on the wall alone.
    moments = [both[model]["max_moment_kNm"] for model in ("coupled", "strain_compatible")]
    assert moments[0] == pytest.approx(moments[1], rel=0.2)


def test_a_building_with_no_improvement_is_verified_too(tmp_path):
    found = verify(CASE.replace({"improvement": None, "load": LOADS[1:]}), ground=True)
    both = found.summary()["ground"]["situations"]["moving"]
    moments = [both[model]["max_moment_kNm"] for model in ("coupled", "strain_compatible")]
    assert 0.8 < moments[0] / moments[1] < 1.5
    found.write(tmp_path)
    assert "Largest moment" in (tmp_path / "report.html").read_text("utf-8")


def test_the_group_rule_is_left_to_that_ground():
    found = verify(CASE.replace({"building.group": "aij", "load": LOADS[1:]}), ground=True)
    assert list(found.summary()["ground"]["situations"]) == ["moving"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"analysis.soil": "elastic"}, '--ground: needs .*"coupled"'),
        ({"load[1].direction": 30}, "--ground: .* cannot take this case.*direction"),
    ],
)
def test_a_case_that_cannot_go_there_is_refused_at_once(changes, message):
    with pytest.raises(InputError, match=message):
        verify(CASE.replace(changes), ground=True, progress=pytest.fail)
