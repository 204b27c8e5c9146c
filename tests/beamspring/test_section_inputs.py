"""The defaults of each section, and the ends of its inputs' ranges."""

from functools import partial
from math import pi, sqrt

import numpy as np
import pytest

import beamspring as bs

PIPE = partial(bs.SteelPipe, diameter=0.6, thickness=0.012)
H = partial(bs.HPile, height=0.4, width=0.3, web=0.01, flange=0.015)
PHC = partial(bs.Phc, diameter=0.6)
SC = partial(bs.Sc, diameter=0.6, thickness=0.008)
RC = partial(bs.ReinforcedConcrete, diameter=1.2, bars=20, bar_diameter=0.025, cover=0.12)
TABLE = partial(bs.MomentCurvature, diameter=1, points=[(1e-3, 100), (9e-3, 130)])
PHC_AREA = pi * (0.3**2 - 0.21**2)


def limits(section):
    return [*section.bending().limits.values(), section.shear_limit(), section.EI]


@pytest.mark.parametrize(
    ("make", "defaults"),
    [
        (PIPE, {"corrosion": 0, "fy": 235e3, "E": 205e6, "ultimate_strain": 0.02}),
        (H, {"corrosion": 0, "fy": 235e3, "E": 205e6, "ultimate_strain": 0.02}),
        (PHC, {"prestress": 4e3, "fc": 80e3, "ft": 7350, "fd": 1800, "E": 40e6}),
        (SC, {"corrosion": 0, "fy": 325e3, "fc": 80e3, "ft": 7350, "E": 40e6}),
        # AIJ's 33,500·(γ/24)²·(fc/60)^⅓ MPa, at 23 kN/m³.
        (RC, {"fc": 24e3, "fy": 345e3, "E": 22_668.9e3}),
    ],
)
def test_the_defaults_are_the_manuals(make, defaults):
    section = make()
    assert limits(section) == pytest.approx(limits(make(**defaults)), rel=1e-5)
    assert section.bending().limits == section.bending(0).limits
    assert section.moment_limit() == section.moment_limit(0, "short")
    assert section.shear_limit() == section.shear_limit(0, "short")


@pytest.mark.parametrize(
    ("diameter", "wall"),
    [
        *((300, 60), (350, 60), (400, 65), (450, 70), (500, 80), (600, 90)),
        *((700, 100), (800, 110), (900, 120), (1000, 130), (1100, 140)),
    ],
)
def test_the_walls_of_jis_a_5373(diameter, wall):
    assert PHC(diameter=diameter / 1e3).EI == PHC(diameter=diameter / 1e3, wall=wall / 1e3).EI
    with pytest.raises(ValueError, match="wall"):
        PHC(diameter=(diameter + 0.002) / 1e3)


def test_cast_concrete_cracks_at_its_tensile_strength():
    section = RC(E=25e6)
    inertia = pi / 64 * 1.2**4 + 205 / 25 * 20 * pi * 0.025**2 / 4 * 0.48**2 / 2
    assert section.moment_limit(0, "cracking") == pytest.approx(560 * sqrt(24) * inertia / 0.6)


@pytest.mark.parametrize(
    ("make", "key", "least", "most"),
    [
        (PIPE, "thickness", 0, 0.3),
        (PIPE, "corrosion", 0, 0.999 * 0.012),
        (PIPE, "ultimate_strain", 235 / 205e3, 0.09),
        (PIPE, "local_buckling", 0.01, 1),
        (PIPE, "allowable_steel", 0, 235e3),
        (PIPE, "allowable_steel_long", 0, 235e3),
        (H, "flange", 0, 0.49 * 0.4),
        (H, "web", 0, 0.99 * 0.3),
        (H, "corrosion", 0, 0.499 * 0.01),
        (H, "ultimate_strain", 235 / 205e3, 0.09),
        (PHC, "wall", 1e-4, 0.3),
        (PHC, "prestress", 0, 40e3),
        (PHC, "allowable_tension", 0, 7350),
        (PHC, "tendon_area", 4e3 * PHC_AREA / 1275e3, PHC_AREA / 5),
        (SC, "thickness", 0, 0.999 * 0.09),
        (RC, "cover", 0.0125, None),
        (partial(RC, bars=4), "cover", None, 0.45 * 1.2),
        (RC, "bars", 4, pi * 0.96 / 0.025),
        (TABLE, "yield_moment", 0, 130),
    ],
)
def test_the_ends_of_a_range(make, key, least, most):
    for end, outward in ((least, -1), (most, 1)):
        if end is not None:
            step = outward * (1e-4 * end or 1e-6)
            make(**{key: end - step})
            with pytest.raises(ValueError, match=f"^{key} must"):
                make(**{key: end + step})


@pytest.mark.parametrize(
    ("points", "stiffness", "yielding"),
    [
        ([(2e-3, 100)], 5e4, 100),
        ([(0, 0), (1e-3, 100), (9e-3, 100)], 1e5, 100),
        ([(1e-3, 0.5), (2e-3, 0.7), (9e-3, 0.9)], 500, 0.7),
    ],
)
def test_a_table_yields_at_its_last_point_but_one(points, stiffness, yielding):
    section = TABLE(points=points)
    assert pytest.approx(stiffness) == section.EI
    ultimate = points[-1][1]
    assert section.bending().limits == {
        "allowable": yielding,
        "yield": yielding,
        "ultimate": ultimate,
    }
    assert TABLE(points=points, yield_moment=ultimate).moment_limit() == ultimate


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"points": [(0, 0)]}, "must increase"),
        ({"points": [(1e-3, 0), (2e-3, 5)]}, "must increase"),
        ({"points": [(1e-3, 4), (1e-3, 5)]}, "must increase"),
        ({"points": [(1e-3, 4), (2e-3, 3.9)]}, "not fall"),
        ({"points": [(1e-3, -0.5)]}, "points"),
        ({"points": [(1, 1), (2, 2), (3, 3), (4, 4)]}, "give yield_moment"),
        ({"yield_moment": 0}, "at most 130"),
    ],
)
def test_a_table_that_cannot_be_read(keys, words):
    with pytest.raises(ValueError, match=words):
        TABLE(**keys)


def test_past_its_end_a_curve_rises_at_a_tenth_of_its_secant():
    curve = TABLE().bending()
    assert curve.moment_at(np.array([5e-4, 5e-3, 9e-3, 18e-3])) == pytest.approx(
        [50, 115, 130, 143]
    )
