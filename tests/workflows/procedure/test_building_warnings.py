"""A building's warnings say each thing once, and first what could change the verdict."""

import pytest
from support import long_pile

from workflows import design

pytestmark = pytest.mark.filterwarnings("ignore::workflows.common.errors.InputWarning")
GRID = {"grid": {"x": [0, 6], "y": [0, 6]}}


@pytest.mark.parametrize(("count", "said"), [(2, 2), (5, 1)])
def test_a_warning_that_many_loads_share_is_given_once_with_its_largest_figure(count, said):
    loads = [{"name": str(n), "axial": -100 * n} for n in range(1, count + 1)]
    warnings = design(long_pile({}, building=GRID).replace({"load": loads})).warnings
    pulled = [each for each in warnings if "is pulled" in each]
    assert (len(pulled), sum("in tension" in each for each in warnings)) == (said, said)
    assert pulled[-1].startswith(f"Load {count}: a pile is pulled by {100 * count} kN")
    assert pulled[-1].endswith("with no larger a figure, for 1, 2, 3, 4.") is (count == 5)
    assert warnings[0].startswith("Load 1: every pile is in tension")


@pytest.mark.parametrize(("gap", "is_told"), [(2, False), (9, True)])
def test_a_cap_whose_piles_are_far_apart_is_told_of(gap, is_told):
    piles = [{"name": str(n), "x": gap * n, "y": 0, "footing": "F1"} for n in range(3)]
    warnings = design(long_pile({"shear": 9}, building={"piles": piles})).warnings
    assert any("The piles of the caps F1 stand" in each for each in warnings) is is_told
