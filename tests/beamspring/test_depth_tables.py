"""Tables by depth."""

import numpy as np
import pytest

import beamspring as bs
from beamspring.tables import sum_of_tables


def test_a_sum_of_ground_tables_keeps_its_steps():
    stepped = sum_of_tables(np.array([[0, 1.0], [2, 1]]), np.array([[0, 2.0], [4, 2]]))
    again = sum_of_tables(stepped, np.zeros((1, 2)))
    assert np.interp([1.9, 2.1], *again.T) == pytest.approx([3, 2])


@pytest.mark.parametrize(
    ("law", "upper", "lower"),
    [
        (lambda ru: bs.Imamura(k=2e4, ru=ru, gamma=0), 0.99, 0),
        (lambda cu: bs.SoftClay(cu=cu, eps50=0.02), 5, 80),
        (lambda cu: bs.Capped(bs.Linear(2e4), bs.AijClayLimit(cu)), 2, 80),
        (lambda cu: bs.Capped(bs.Linear(2e4), bs.FlowLimit(cu)), 2, 80),
    ],
)
def test_a_step_in_a_table_is_a_boundary_between_layers(law, upper, lower):
    pile, load = bs.Pile(diameter=0.6, EI=2e5, length=15), bs.Load(shear=200)
    stepped = [bs.Layer(15, law([(3.1, upper), (3.1, lower)]), 6)]
    split = [bs.Layer(3.1, law(upper), 6), bs.Layer(15, law(lower), 6)]
    one, two = (bs.solve(pile, layers, load).head_displacement for layers in (stepped, split))
    assert one == pytest.approx(two, rel=1e-5)
