"""A colour bar's five ticks are round, and hold all the values."""

import numpy as np
import pytest

from workflows.outputs.views.arrangement import _colouring


@pytest.mark.parametrize(
    ("values", "limits"),
    [
        ([-1, -1], (-1, 1)),
        ([0, 6.353], (0, 8)),
        ([-0.013, 0.0041], (-0.016, 0.016)),
        ([1200, 3.5e5], (0, 4e5)),
    ],
)
def test_the_limits(values, limits):
    assert _colouring("ux", np.array(values))[1] == pytest.approx(limits)
