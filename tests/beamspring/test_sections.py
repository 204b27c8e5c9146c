"""Fibre sections against hand formulas, a brute-force analysis and published minima."""

from math import cos, pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

import beamspring as bs


def test_steel_pipe():
    pipe = bs.SteelPipe(diameter=0.6, thickness=0.012, corrosion=0.001)
    outer, inner = 0.598, 0.576
    area, inertia = pi / 4 * (outer**2 - inner**2), pi / 64 * (outer**4 - inner**4)
    plastic = 235e3 * (outer**3 - inner**3) / 6
    assert pytest.approx(205e6 * inertia) == pipe.EI
    assert pipe.shear_limit() == pytest.approx(area / 2 * 235e3 / sqrt(3))
    for share in (0, 0.4, -0.4):
        limits = pipe.bending(share * area * 235e3).limits
        assert limits["yield"] == pytest.approx(
            (1 - abs(share)) * 235e3 * inertia / 0.299, rel=1e-6
        )
        assert limits["ultimate"] == pytest.approx(plastic * cos(pi * share / 2), rel=3e-3)
    with pytest.raises(bs.NoSolutionError) as caught:
        pipe.bending(2 * area * 235e3)
    assert caught.value.load_fraction == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("axis", "inertia", "plastic"),
    [
        ("strong", (300 * 300**3 - 290 * 270**3) / 12, (300 * 300**2 - 290 * 270**2) / 4),
        ("weak", (30 * 300**3 + 270 * 10**3) / 12, (30 * 300**2 + 270 * 10**2) / 4),
    ],
)
def test_h_pile(axis, inertia, plastic):
    section = bs.HPile(
        height=0.3, width=0.3, web=0.01, flange=0.015, axis=axis, ultimate_strain=0.09
    )
    assert pytest.approx(205e6 * inertia * 1e-12) == section.EI
    assert section.bending().ultimate == pytest.approx(235e3 * plastic * 1e-9, rel=3e-3)


def test_the_curve_of_a_steel_plate():
    """A solid rectangle that yields at κ_y carries M_y·(3 − (κ_y/κ)²)/2."""
    plate = bs.HPile(height=0.4, width=0.2, web=0.198, flange=0.196)
    curve, at_yield = plate.bending(), 235e3 / 205e6 / 0.2
    assert curve.curvature[[1, -1]] == pytest.approx([at_yield, 0.02 / 0.2])
    curvature = np.geomspace(at_yield, 0.1, 99)
    by_hand = 235e3 * 0.2 * 0.4**2 / 6 * (3 - (at_yield / curvature) ** 2) / 2
    assert curve.moment_at(curvature) == pytest.approx(by_hand, rel=0.006)


@pytest.mark.parametrize(
    ("axial", "strength"),
    [(-3500, 345e3 * 0.01), (1e5, 345e3 * 0.01 + 24e3 * pi / 4)],
)
def test_the_share_of_an_axial_force_that_breaks_the_section(axial, strength):
    """The bars have 0.01 m², and cracked concrete takes no tension."""
    section = bs.ReinforcedConcrete(diameter=1, bars=16, bar_diameter=0.05 / sqrt(pi), cover=0.1)
    with pytest.raises(bs.NoSolutionError) as caught:
        section.bending(axial)
    assert caught.value.load_fraction == pytest.approx(strength / abs(axial))


PHC_MINIMA = {(0.5, "A"): 103, (0.5, "B"): 147, (0.5, "C"): 167}
PHC_MINIMA |= {(0.6, "A"): 167, (0.6, "B"): 245, (0.6, "C"): 284}


@pytest.mark.parametrize(("diameter", "grade"), PHC_MINIMA)
def test_phc_cracks_a_little_above_the_standards_minimum(diameter, grade):
    limits = bs.Phc(diameter=diameter, grade=grade).bending().limits
    assert 1 < limits["cracking"] / PHC_MINIMA[diameter, grade] < 1.15
    assert limits["allowable"] < limits["cracking"] < limits["yield"] < limits["ultimate"]


def test_phc_cracking_and_shear_by_hand():
    section = bs.Phc(diameter=0.6, grade="B")
    normal = 8e3 + 1000 * 40e6 / section.EA
    assert section.bending(1000).limits["cracking"] == pytest.approx(
        (normal + 7350) * section.EI / 40e6 / 0.3, rel=1e-6
    )
    inertia, first_moment = pi / 4 * (0.3**4 - 0.21**4), 2 / 3 * (0.3**3 - 0.21**3)
    shear_stress = section.shear_limit(1000) * first_moment / (0.18 * inertia)
    assert sqrt(normal**2 / 4 + shear_stress**2) - normal / 2 == pytest.approx(1800)


def crushing_moment(axial, edge, materials):
    """On a fine square grid: (mask maker, modulus, least stress, greatest stress) of each part."""
    y, x = np.mgrid[-0.5:0.5:1400j, -0.5:0.5:1400j]
    radius, cell = np.hypot(x, y), (1 / 1399) ** 2
    widths = [(cell * inside(x, y, radius).sum(1), *rest) for inside, *rest in materials]

    def forces(curvature):
        strain = 0.003 + curvature * (y[:, 0] - edge)
        return sum(area * np.clip(e * strain, low, high) for area, e, low, high in widths)

    return forces(brentq(lambda k: forces(k).sum() - axial, 1e-5, 0.2)) @ y[:, 0]


@pytest.mark.parametrize("axial", [0, 3000])
def test_sc_against_brute_force(axial):
    parts = [
        (lambda x, y, r: (r < 0.35) & (r > 0.342), 205e6, -325e3, 325e3),
        (lambda x, y, r: (r < 0.342) & (r > 0.25), 40e6, 0, 80e3),
    ]
    found = bs.Sc(diameter=0.7, thickness=0.008).bending(axial).ultimate
    assert found == pytest.approx(crushing_moment(axial, 0.342, parts), rel=5e-3)


@pytest.mark.parametrize("axial", [-1000, 0, 5000])
def test_reinforced_concrete_against_brute_force(axial):
    def bars(x, y, r):
        angles = np.arange(20) * pi / 10 + 0.1
        return sum(np.hypot(x - 0.38 * np.cos(a), y - 0.38 * np.sin(a)) < 0.0125 for a in angles)

    parts = [(lambda x, y, r: r < 0.5, 25e6, 0, 27e3), (bars, 205e6, -345e3, 345e3)]
    section = bs.ReinforcedConcrete(
        diameter=1, bars=20, bar_diameter=0.025, cover=0.12, fc=27e3, E=25e6
    )
    curve = section.bending(axial)
    assert curve.ultimate == pytest.approx(crushing_moment(axial, 0.5, parts), rel=1e-2)
    assert curve.moment[1] / curve.curvature[1] == pytest.approx(section.EI)
    assert (np.diff(curve.moment) > 0).all()


@pytest.mark.parametrize("share", [-0.99, -0.9, -0.5, 0.5, 0.9, 0.99])
def test_any_bearable_axial_force_gives_a_pile_that_can_be_solved(share):
    section = bs.ReinforcedConcrete(diameter=1, bars=16, bar_diameter=0.025, cover=0.1)
    steel = 16 * pi * 0.025**2 / 4 * 345e3
    axial = share * (steel + (share > 0) * 24e3 * pi / 4)
    pile = bs.Pile(section=section, length=10, tip="pinned")
    found = bs.solve(pile, [bs.Layer(10, bs.Linear(1e5))], bs.Load(shear=1, axial=axial))
    assert 0 < found.max_moment < section.bending(axial).ultimate


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: bs.Phc(diameter=0.55), "wall"),
        (lambda: bs.SteelPipe(diameter=0.6, thickness=0.4), "thickness"),
        (lambda: bs.SteelPipe(diameter=0.6, thickness=0.01, corrosion=0.01), "corrosion"),
        (lambda: bs.MomentCurvature(diameter=1, points=[(0.1, 5), (0.2, 4)]), "not fall"),
        (lambda: bs.Pile(length=5, diameter=1), "either"),
    ],
)
def test_impossible_sections(make, words):
    with pytest.raises(ValueError, match=words):
        make()


def test_a_prc_pile_has_no_tension_in_the_long_term():
    """CPRC-700-105-III has 4,584 mm² of bars, 1,600 mm² of tendons and a prestress of 5.5 MPa."""
    section = bs.Prc(diameter=0.7, bar_area=4584e-6, tendon_area=1600e-6, prestress=5500, fc=105e3)
    steel = 4 * 6184e-6
    area = np.pi / 4 * (0.7**2 - 0.5**2) + steel
    modulus = (np.pi / 64 * (0.7**4 - 0.5**4) + steel * 0.3**2 / 2) / 0.35
    assert section.moment_limit(1000, "long") == pytest.approx((5500 + 1000 / area) * modulus, 1e-3)


@pytest.mark.parametrize("axial", [0, 1500, 7000])
def test_a_prc_pile_may_crack_in_the_short_term(axial):
    """A separate sum over the cracked ring, on a grid of neutral axes."""
    section = bs.Prc(diameter=0.7, bar_area=4584e-6, tendon_area=1600e-6, prestress=5500, fc=105e3)
    angle = (np.arange(400) + 0.5) * np.pi / 400
    radius = (0.25 + (np.arange(20) + 0.5) / 200)[:, None]
    height, area = (radius * np.cos(angle)).ravel(), (radius * np.pi / 40000 + 0 * angle).ravel()
    circle, before = 0.3 * np.cos(angle), 5500 / 40e6
    found = []
    for axis in np.linspace(-1.5, 0.3, 2000):
        curvature = (60e3 / 40e6 - before) / (0.35 - axis)
        curvature = min(curvature, 345e3 / 200e6 / (axis + 0.3)) if axis > -0.3 else curvature
        concrete = 40e6 * np.maximum(before + curvature * (height - axis), 0) * area
        steel = (200e6 * 6184e-6 * curvature * (circle - axis) - 5500 * area.sum()) / 400
        found.append((concrete.sum() + steel.sum(), concrete @ height + steel @ circle))
    forces, moments = np.array(found[::-1]).T
    assert section.moment_limit(axial) == pytest.approx(np.interp(axial, forces, moments), rel=3e-3)


def test_a_prc_piles_default_bars_are_below_any_of_the_series():
    assert (
        bs.Prc(diameter=1.0).moment_limit() < bs.Prc(diameter=1.0, bar_area=3041e-6).moment_limit()
    )
    assert bs.Prc(diameter=1.0).area == pytest.approx(np.pi * 0.87 * 0.13 * (1.008 + 4 / 800))


def test_a_prc_piles_default_concrete_is_that_of_a_phc_pile_of_grade_b():
    usual = bs.Prc(diameter=0.7)
    stated = bs.Prc(diameter=0.7, fc=85e3, ft=7.35e3, fd=1.8e3)
    assert usual.bending(0).moment == pytest.approx(stated.bending(0).moment)
    assert usual.shear_limit(0) == stated.shear_limit(0)
