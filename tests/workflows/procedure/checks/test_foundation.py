"""A verified foundation that is worse than its cell enters the verdict."""

import pytest
from support import long_pile, small_case

from workflows import design, verify
from workflows.common.notices import Notice
from workflows.procedure.checks.foundation import WholeFoundation
from workflows.procedure.checks.register import check
from workflows.procedure.verdict import Check


def test_the_cell_passes_and_the_whole_foundation_does_not(tmp_path):
    limits = {"moment": 1e4, "shear": 1e4, "body_pressure": 900, "body_shear": 900}
    case = small_case({"pile.length": 3, "improvement.span": [3, 3], "checks": limits})
    moved = design(case).loads["design"].profile.head_displacement
    case = case.replace({"checks.displacement": 1.1 * moved})
    found = verify(case, foundation=(2, 2), margin=3)
    summary = found.summary()
    assert summary["checks"]["foundation"]["utilisation"] == pytest.approx(
        summary["foundation"]["displacement_over_cell"] / 1.1
    )
    assert [design(case).verdict, summary["verdict"], found.design.verdict] == [
        "pass",
        "fail",
        "fail",
    ]
    assert "The whole foundation, along x: load design: Head displacement" in repr(found)
    design(case).write(tmp_path)
    found.write(tmp_path, report=False)
    assert not (tmp_path / "summary.json").exists()
    design(case).write(tmp_path)
    assert not (tmp_path / "verify.json").exists()
    design(case).write(tmp_path)
    assert "whole foundation was fail" in (tmp_path / "summary.json").read_text()
    verify(case, row=2).write(tmp_path, report=False)
    assert "whole foundation was fail" in (tmp_path / "verify.json").read_text()
    turned = verify(case.replace({"load[1].direction": "y"}), foundation=(1, 1), margin=3)
    assert (turned.design.verdict, "acts along y" in repr(turned)) == ("incomplete", True)
    assert "- Shear: stated" in repr(verify(case.replace({"checks.shear": 1}), row=2))
    assert verify(case.replace({"load": None}), foundation=(1, 1), margin=3).design.checks == {}


def for_foundation(cell, moment=1.0, shear=1.0, moved=1.0):
    """Of two piles, the other carries next to nothing."""
    figures = {"max_moment_over_cell": [0.1, moment], "shear_over_cell": [shear, 0.1]}
    whole = WholeFoundation({"a": cell}, figures | {"displacement_over_cell": moved})
    return check(whole)["foundation"]


@pytest.mark.parametrize(
    ("name", "ratio"),
    [
        ("bending", 2),
        ("shear", 3),
        ("body_pressure", 3),
        ("body_shear", 3),
        ("head_displacement", 4),
    ],
)
def test_each_demand_grows_as_the_worst_piles_does(name, ratio):
    cell = {name: Check(10, 100, "", 0, Notice(""))}
    assert for_foundation(cell, moment=2, shear=3, moved=4).demand == 10 * ratio


def test_a_limit_of_unknown_term_passes_the_foundation_only_to_half():
    loads = [{"shear": 40, "term": "long"}, {"shear": 1}]
    cell = (
        design(long_pile(*loads, checks={"shear": 100, "long": {"moment": 1e4}})).loads["a"].checks
    )
    found = [for_foundation(cell, shear=ratio) for ratio in (1.2, 1.3, 2.6)]
    assert [check.passed for check in found] == [True, None, False]
    assert ["long-term limits" in check.origin for check in found] == [False, True, False]


def test_cast_concrete_of_no_stated_strength_leaves_the_foundation_undecided():
    section = {"type": "rc", "bars": 12, "bar_diameter": 0.02, "cover": 0.08, "fy": 345e3}
    keys = {"pile.EI": None, "pile.section": section, "pile.length": 3, "improvement.span": [3, 3]}
    case = small_case(keys | {"improvement.Fc": 900, "load[1].shear": 5})
    for fc, verdict in ((None, "incomplete"), (24e3, "pass")):
        found = verify(case.replace({"pile.section.fc": fc}), foundation=(1, 1), margin=3)
        assert found.design.verdict == verdict


def test_a_load_in_other_ground_leaves_it_undecided():
    figures = {"max_moment_over_cell": [1], "shear_over_cell": [1], "displacement_over_cell": 1}
    whole = WholeFoundation({}, figures, loads_in_other_ground=["a"])
    found = check(whole)["foundation"]
    assert (found.passed, "load a changes the ground" in found.origin) == (None, True)
