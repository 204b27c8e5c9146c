"""The laws `reese-sand` and `api-clay`, against two other programs."""

import numpy as np
import pytest
from support import expected, reference_result

import beamspring as bs

# From openpile 1.0.3, for B = 1 m, ε₅₀ = 0.01 and J = 0.5: depth, σ′, c_u, cyclic, and kN/m.
OVER_Y50 = [0.1, 0.3, 1, 3, 8, 15, 16]
OPENPILE = [
    (1, 8, 30, False, [26.43, 37.98, 56.5, 81.19, 113, 113, 113]),
    (1, 8, 30, True, [26.43, 37.98, 56.5, 81.19, 51.68, 10.37, 10.37]),
    (8, 64, 30, False, [63.14, 90.74, 135, 193.99, 270, 270, 270]),
    (8, 64, 30, True, [63.14, 90.74, 135, 193.99, 193.99, 193.99, 193.99]),
    (1, 10, 2, False, [3.98, 5.71, 8.5, 12.21, 17, 17, 17]),
    (1, 10, 2, True, [3.98, 5.71, 8.5, 12.21, 9.16, 4.89, 4.89]),
]


def curve(law, depth, stress, y):
    pile = bs.Pile(length=20, section=bs.Section(diameter=1, EI=1e6), head="free", tip="free")
    return bs.spring_curve(pile, [bs.Layer(20, law, stress / depth)], depth, y)


@pytest.mark.parametrize(("depth", "stress", "cu", "cyclic", "theirs"), OPENPILE)
def test_api_clay_has_openpiles_curves(depth, stress, cu, cyclic, theirs):
    law = bs.ApiClay(cu=cu, eps50=0.01, cyclic=cyclic)
    ours = curve(law, depth, stress, 0.025 * np.array(OVER_Y50))
    # openpile has 0.5·(y/y₅₀)^0.33 at the first two points, which API rounds to 0.23 and 0.33.
    rounding = np.array([0.23 / (0.5 * 0.1**0.33), 0.33 / (0.5 * 0.3**0.33), 1, 1, 1, 1, 1])
    assert ours == pytest.approx(rounding * theirs, rel=0.004)


def test_api_clay_is_straight_between_its_points():
    # p_u = 3 × 30 + 8 + 0.5 × 30 = 113 kN/m
    ours = curve(bs.ApiClay(cu=30, eps50=0.01), 1, 8, 0.025 * np.array([0.05, 2, 5.5]))
    assert ours == pytest.approx(113 * np.array([0.115, 0.61, 0.86]))


def test_reese_sand_by_hand():
    # At φ = 30°, C₁ = 1.912 and C₂ = 2.667. At z = 6 B, A = 0.88 and B = 0.5.
    resistance = (1.912 * 6 + 2.667) * 60
    at_knee, at_plateau = 0.5 * resistance, 0.88 * resistance
    power = (at_plateau - at_knee) / (3 / 80 - 1 / 60) / 60 / at_knee
    ours = curve(bs.ReeseSand(phi=30, k=16000), 6, 60, [1e-4, 1 / 120, 1 / 60, 3 / 80, 0.2])
    by_hand = [16000 * 6 * 1e-4, at_knee * 0.5**power, at_knee, at_plateau, at_plateau]
    assert ours == pytest.approx(by_hand, rel=0.001)


def test_the_h_pile_of_gec_12_has_lpiles_values():
    loads = reference_result("gec12_h_pile").summary()["loads"]
    for name, published in expected("gec12_h_pile")["loads"].items():
        assert {key: loads[name][key] for key in published} == pytest.approx(published, rel=0.005)
