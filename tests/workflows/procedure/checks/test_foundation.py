"""A verified foundation that is worse than its cell enters the verdict."""

import pytest
from support import small_case

from workflows import design, verify


def test_the_cell_passes_and_the_whole_foundation_does_not():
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
    assert verify(case.replace({"load": None}), foundation=(1, 1), margin=3).design.checks == {}
