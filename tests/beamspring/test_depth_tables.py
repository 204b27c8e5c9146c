"""Tables by depth."""

import numpy as np
import pytest

from beamspring.tables import sum_of_tables


def test_a_sum_of_ground_tables_keeps_its_steps():
    stepped = sum_of_tables(np.array([[0, 1.0], [2, 1]]), np.array([[0, 2.0], [4, 2]]))
    again = sum_of_tables(stepped, np.zeros((1, 2)))
    assert np.interp([1.9, 2.1], *again.T) == pytest.approx([3, 2])
