"""The limits of each section, worked by hand. Stresses are in kPa."""

from math import pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

import beamspring as bs

TERMS = ("long", "short")


def tube(outer, inner):
    """The area, and the second moment."""
    return pi / 4 * (outer**2 - inner**2), pi / 64 * (outer**4 - inner**4)


@pytest.mark.parametrize(
    ("keys", "long", "short", "unbuckled"),
    [
        ({"thickness": 0.012, "corrosion": 0.001}, 235e3 / 1.5, 235e3, 0.8 + 5 * 11 / 600),
        ({"thickness": 0.03, "fy": 325e3}, 325e3 / 1.5, 325e3, 1),
        ({"thickness": 0.003}, 235e3 / 1.5, 235e3, 0.825),
        ({"thickness": 0.002, "local_buckling": 0.5, "allowable_steel": 21e4}, 14e4, 21e4, 0.5),
        ({"thickness": 0.012, "allowable_steel_long": 1e5}, 1e5, 235e3, 0.9),
    ],
)
def test_steel_pipe(keys, long, short, unbuckled):
    pipe, outer = (
        bs.SteelPipe(diameter=0.6, ultimate_strain=0.09, **keys),
        0.6 - 2 * keys.get("corrosion", 0),
    )
    inner = 0.6 - 2 * keys["thickness"]
    area, inertia = tube(outer, inner)
    modulus = 2 * inertia / outer
    for term, stress in zip(TERMS, (long, short), strict=True):
        assert pipe.axial_limits(term) == pytest.approx((stress * area, unbuckled * stress * area))
        assert pipe.shear_limit(0, term) == pytest.approx(stress / sqrt(3) * area / 2)
        for mean in (0, 5e4, -5e3, -9e4):
            spare = min(unbuckled * stress - mean, stress + mean)
            assert pipe.moment_limit(mean * area, term) == pytest.approx(spare * modulus)
    assert pipe.moment_limit(1.001 * unbuckled * long * area, "long") == 0
    assert pipe.shear_limit(0, "ultimate") == pipe.shear_limit()
    assert pipe.allowable_stresses()["Steel"] == pytest.approx((long, short))

    # At so large a strain the ultimate moment is the plastic one, with
    # the steel's strength reduced. Tension gains nothing from that.
    fy = keys.get("fy", 235e3)
    squash, (heights, areas, _) = unbuckled * fy * area, slices(outer, inner)
    assert pipe.axial_limits("ultimate") == pytest.approx((fy * area, squash))
    for axial, share in ((0, 0), (0.5 * squash, 0.5), (-0.5 * fy * area, 0.5)):
        is_pressed = np.cumsum(areas) > (1 - share) / 2 * area
        plastic = unbuckled * fy * (np.where(is_pressed, areas, -areas) @ heights)
        assert pipe.moment_limit(axial, "ultimate") == pytest.approx(plastic, rel=0.004)
    assert pipe.moment_limit(0, "yield") == pytest.approx(unbuckled * fy * modulus)
    assert pipe.moment_limit(1.001 * squash, "ultimate") == 0
    assert pipe.moment_limit(0, "cracking") is None


def test_a_pipe_beyond_the_buckling_formula_has_no_limit():
    foil = bs.SteelPipe(diameter=0.6, thickness=0.00399, corrosion=0.001)
    assert [foil.moment_limit(), foil.moment_limit(0, "ultimate"), foil.axial_limits()] == [
        None
    ] * 3
    assert foil.bending().limits["allowable"] == 0


@pytest.mark.parametrize(
    ("axis", "modulus", "shear_area"),
    [
        ("strong", (298 * 398**3 - 290 * 372**3) / 12 / 199, 8 * 372),
        ("weak", (26 * 298**3 + 372 * 8**3) / 12 / 149, 2 * 298 * 13 / 1.5),
    ],
)
def test_h_pile(axis, modulus, shear_area):
    """400 × 300 × 10/15, less 1 mm on every face."""
    section = bs.HPile(height=0.4, width=0.3, web=0.01, flange=0.015, corrosion=0.001, axis=axis)
    area = (2 * 298 * 13 + 8 * 372) / 1e6
    assert section.diameter == {"strong": 0.3, "weak": 0.4}[axis]
    for term, stress in zip(TERMS, (235e3 / 1.5, 235e3), strict=True):
        assert section.moment_limit(500, term) == pytest.approx(
            (stress - 500 / area) * modulus / 1e9
        )
        assert section.shear_limit(0, term) == pytest.approx(stress / sqrt(3) * shear_area / 1e6)
        assert section.axial_limits(term) == pytest.approx((stress * area, stress * area))


@pytest.mark.parametrize(
    ("keys", "prestress", "compression", "tension", "diagonal"),
    [
        ({}, 4e3, (22e3, 44e3), (1e3, 2e3), (1200, 1800)),
        ({"grade": "B"}, 8e3, (24e3, 48e3), (2e3, 4e3), (1200, 1800)),
        ({"grade": "C", "fc": 123e3}, 10e3, (35e3, 70e3), (2.5e3, 5e3), (1200, 1800)),
        ({"fc": 105e3, "prestress": 9e3, "ft": 4e3}, 9e3, (30e3, 60e3), (2e3, 4e3), (1200, 1800)),
        (
            {"fc": 60e3, "fd": 1500, "allowable_tension": 0},
            4e3,
            (16.5e3, 33e3),
            (0, 0),
            (1e3, 1500),
        ),
        (
            {"allowable_compression": 4e4, "allowable_compression_long": 15e3}
            | {"allowable_tension_long": 500, "fd_long": 900},
            *(4e3, (15e3, 4e4), (500, 2e3), (900, 1800)),
        ),
    ],
)
def test_phc(keys, prestress, compression, tension, diagonal):
    """600 mm with a wall of 90. The tendons, on a radius of 255, count n − 1 = 4 times."""
    section = bs.Phc(diameter=0.6, tendon_area=2e-3, **keys)
    concrete, own_inertia = tube(0.6, 0.42)
    area, modulus = concrete + 4 * 2e-3, (own_inertia + 4 * 2e-3 * 0.255**2 / 2) / 0.3
    for term, pressed, pulled, fd in zip(TERMS, compression, tension, diagonal, strict=True):
        assert section.axial_limits(term) == pytest.approx(
            (prestress * area, (pressed - prestress) * area)
        )
        for axial in (-400, 0, 1500, 4500):
            normal = prestress + axial / area
            spare = max(min(normal + pulled, pressed - normal), 0)
            assert section.moment_limit(axial, term) == pytest.approx(spare * modulus)
        # The principal tension at the axis, where τ = Q·S/(2t·I).
        normal = prestress + 1000 / (concrete + 5 * 2e-3)
        shear = section.shear_limit(1000, term) * 2 / 3 * (0.3**3 - 0.21**3) / (0.18 * own_inertia)
        assert sqrt(normal**2 / 4 + shear**2) - normal / 2 == pytest.approx(fd)
    assert section.shear_limit(-(prestress + 1801) * (concrete + 5 * 2e-3)) == 0


def test_the_ultimate_axial_forces_of_phc():
    """In tension the tendons yield. In compression the concrete crushes at a strain of 0.0025."""
    concrete = tube(0.6, 0.42)[0]
    tendons = 4e3 * concrete / 800e3
    left_in_tendons = 800e3 - 200e6 * (0.0025 - 4e3 / 40e6)
    assert bs.Phc(diameter=0.6).axial_limits("ultimate") == pytest.approx(
        (1275e3 * tendons, 80e3 * concrete - left_in_tendons * tendons)
    )


def test_concrete_that_its_prestress_uses_up_takes_no_compression():
    section = bs.Phc(diameter=0.6, grade="C", allowable_compression_long=9e3)
    assert (section.axial_limits("long")[1], section.moment_limit(0, "long")) == (0, 0)


def cracked_moment(axial, concrete, steel, modulus, allowed):
    """Working-stress design on thin slices. `concrete` and `steel` are (heights, areas, edge)."""

    def forces(neutral):
        """At the curvature at which the first of the two allowable stresses is reached."""
        in_steel = 205e6 * max(steel[2] + neutral, steel[2] - neutral)
        curvature = min(
            allowed[0] / (modulus * max(concrete[2] - neutral, 1e-9)), allowed[1] / in_steel
        )
        heights = np.r_[concrete[0], steel[0]]
        pressed = modulus * np.maximum(concrete[0] - neutral, 0) * concrete[1]
        return curvature * np.r_[pressed, 205e6 * (steel[0] - neutral) * steel[1]], heights

    force, heights = forces(brentq(lambda at: forces(at)[0].sum() - axial, -50, 50))
    return force @ heights


def slices(outer, inner):
    heights = (np.arange(4000) - 1999.5) * outer / 4000
    widths = [2 * np.sqrt(np.maximum(size**2 / 4 - heights**2, 0)) for size in (outer, inner)]
    return heights, (widths[0] - widths[1]) * outer / 4000, outer / 2


@pytest.mark.parametrize(
    ("keys", "long", "short"),
    [
        ({}, (22e3, 325e3 / 1.5), (44e3, 325e3)),
        ({"fc": 150e3, "fy": 235e3}, (35e3, 235e3 / 1.5), (70e3, 235e3)),
        (
            {"allowable_compression": 4e4, "allowable_compression_long": 15e3}
            | {"allowable_steel": 3e5, "allowable_steel_long": 1e5},
            *((15e3, 1e5), (4e4, 3e5)),
        ),
    ],
)
def test_sc(keys, long, short):
    section = bs.Sc(diameter=0.7, thickness=0.008, corrosion=0.001, **keys)
    steel, concrete = tube(0.698, 0.684)[0], tube(0.684, 0.5)[0]
    for term, allowed in zip(TERMS, (long, short), strict=True):
        for axial in (-800, 0, 2500):
            by_hand = cracked_moment(axial, slices(0.684, 0.5), slices(0.698, 0.684), 40e6, allowed)
            assert section.moment_limit(axial, term) == pytest.approx(by_hand, rel=0.002)
        strain = min(allowed[0] / 40e6, allowed[1] / 205e6)
        assert section.axial_limits(term) == pytest.approx(
            (allowed[1] * steel, strain * (40e6 * concrete + 205e6 * steel))
        )
        assert section.shear_limit(0, term) == pytest.approx(allowed[1] / sqrt(3) * steel / 2)


@pytest.mark.parametrize(
    ("keys", "compression", "steel", "shear"),
    [
        ({}, (24e3 / 4.5, 48e3 / 4.5), (230e3, 345e3), (24e3 / 45, 24e3 / 30)),
        ({"fc": 36e3}, (6e3, 12e3), (230e3, 345e3), (750 * 0.85, 1125 * 0.85)),
        ({"fc": 36e3, "placed": "dry", "fs": 900}, (9e3, 18e3), (230e3, 345e3), (600, 900)),
        (
            {"allowable_compression": 1e4, "allowable_compression_long": 4e3, "fs_long": 400}
            | {"allowable_steel": 3e5, "allowable_steel_long": 195e3},
            *((4e3, 1e4), (195e3, 3e5), (400, 800)),
        ),
    ],
)
def test_cast_in_place(keys, compression, steel, shear):
    section = bs.ReinforcedConcrete(
        diameter=1.2, bars=20, bar_diameter=0.025, cover=0.12, E=25e6, **keys
    )
    concrete, bar_area = pi * 0.36, 20 * pi * 0.025**2 / 4
    bars = 0.48 * np.cos(np.linspace(0, 2 * pi, 360, endpoint=False)), bar_area / 360, 0.48
    for term, *allowed, fs in zip(TERMS, compression, steel, shear, strict=True):
        for axial in (-800, 0, 3000):
            by_hand = cracked_moment(axial, slices(1.2, 0), bars, 25e6, allowed)
            assert section.moment_limit(axial, term) == pytest.approx(by_hand, rel=0.002)
        assert section.axial_limits(term) == pytest.approx(
            (allowed[1] * bar_area, allowed[0] * (concrete + 205 / 25 * bar_area))
        )
        assert section.shear_limit(0, term) == pytest.approx(fs * concrete * 3 / 4)


def test_under_tension_the_curve_ends_where_the_shell_stretches_by_five_per_cent():
    (heights, steel, edge), (inner, concrete, _) = slices(0.7, 0.684), slices(0.684, 0.5)

    def forces(curvature):
        in_steel, in_concrete = (curvature * (y + edge) - 0.05 for y in (heights, inner))
        pressed = np.clip(40e6 * in_concrete, 0, 80e3) * concrete
        return np.r_[np.clip(205e6 * in_steel, -325e3, 325e3) * steel, pressed]

    curvature = brentq(lambda k: forces(k).sum() + 4500, 0.01, 0.2)
    curve = bs.Sc(diameter=0.7, thickness=0.008).bending(-4500)
    assert (curve.curvature[-1], curve.ultimate) == pytest.approx(
        (curvature, forces(curvature) @ np.r_[heights, inner]), rel=0.002
    )


def test_a_model_pile_in_tension_has_its_whole_curve():
    """A tube of 10 mm, with the neutral axis so far out that half its strength is in tension."""
    pipe = bs.SteelPipe(diameter=0.01, thickness=0.0001, ultimate_strain=0.09)
    curve = pipe.bending(-0.5 * 235e3 * tube(0.01, 0.0098)[0])
    plastic = 235e3 * (0.01**3 - 0.0098**3) / 6
    assert curve.ultimate == pytest.approx(plastic * sqrt(0.5), rel=0.003)
    assert curve.curvature[-1] == pytest.approx(0.09 / (0.005 + 0.00495 * sqrt(0.5)), rel=0.01)


def test_a_model_pile_cracks_too():
    section = bs.ReinforcedConcrete(diameter=0.1, bars=8, bar_diameter=0.006, cover=0.015, fc=25e3)
    by_hand = 2800 * section.EI / (33.5e6 * (23 / 24) ** 2 * (25 / 60) ** (1 / 3)) / 0.05
    assert section.bending().moment[1] == pytest.approx(by_hand)


@pytest.mark.parametrize("bars", [8, 18, 24, 60])
def test_the_curve_bends_at_the_cracking_moment_and_always_rises(bars):
    """From a section that is weaker once cracked, through one that yields below that moment."""
    section = bs.ReinforcedConcrete(
        diameter=1.5, bars=bars, bar_diameter=0.02, cover=0.1, fc=25e3, E=25e6
    )
    inertia = pi / 64 * 1.5**4 + 205 / 25 * bars * pi * 1e-4 * 0.65**2 / 2
    curve = section.bending()
    assert curve.moment[1] == pytest.approx(min(2800 * inertia / 0.75, curve.ultimate))
    assert (np.diff([curve.curvature, curve.moment]) > 0).all()


@pytest.mark.parametrize(
    ("section", "axial", "by_hand"),
    [
        # The tendons yield at 919 kN, which leaves 219 kN on a lever of nearly the radius.
        (bs.Phc(diameter=0.6), -700, 219 * 0.286),
        # 555 kN in the bars, on a lever of nearly the radius.
        (
            bs.ReinforcedConcrete(diameter=1.5, bars=8, bar_diameter=0.016, cover=0.1),
            0,
            555 * 0.714,
        ),
    ],
)
def test_a_section_that_is_weaker_once_cracked_has_only_that_strength(section, axial, by_hand):
    curve = section.bending(axial)
    assert curve.ultimate == pytest.approx(by_hand, rel=0.02)
    assert max(curve.limits.values()) == curve.ultimate
    assert curve.moment[1] / curve.curvature[1] == pytest.approx(section.EI)


@pytest.mark.parametrize(
    "section",
    [
        bs.Phc(diameter=0.6, allowable_tension=7350, allowable_tension_long=7350),
        bs.Sc(diameter=0.7, thickness=0.008),
        bs.ReinforcedConcrete(diameter=1.5, bars=8, bar_diameter=0.016, cover=0.1),
    ],
)
def test_the_limits_keep_their_order_at_any_axial_force(section):
    tension, compression = section.axial_limits("ultimate")
    for axial in np.r_[-0.9 * tension, -0.7 * tension, np.linspace(0, 0.95 * compression, 5)]:
        long, short, cracking, ultimate = (
            section.moment_limit(axial, state)
            for state in ("long", "short", "cracking", "ultimate")
        )
        assert 0 <= long <= short <= ultimate >= cracking
    # Concrete that crushes before it cracks has no cracking moment beyond that.
    limits = section.bending(0.8 * compression).limits
    assert limits["cracking"] == limits["yield"] < limits["ultimate"]


def test_sections_of_unknown_material_have_only_what_they_were_given():
    elastic, table = (
        bs.Section(1, 1e5),
        bs.MomentCurvature(diameter=1, points=[(1e-3, 100), (9e-3, 130)]),
    )
    assert [elastic.moment_limit(), elastic.shear_limit(), elastic.axial_limits()] == [None] * 3
    assert [table.moment_limit(0, state) for state in ("long", "short", "ultimate")] == [
        None,
        100,
        130,
    ]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda: bs.SteelPipe(diameter=1, thickness=0.02, allowable_steel=236e3),
            "allowable_steel",
        ),
        (lambda: bs.SteelPipe(diameter=1, thickness=0.02, local_buckling=1.01), "local_buckling"),
        (lambda: bs.SteelPipe(diameter=1, thickness=0.02, E=0), "E must"),
        (lambda: bs.Phc(diameter=1, allowable_tension=7400), "allowable_tension"),
        (lambda: bs.Phc(diameter=1, fd_long=1801), "fd_long"),
        (lambda: bs.Sc(diameter=1, thickness=0.02, allowable_compression=81e3), "compression"),
        (lambda: bs.Sc(diameter=1, thickness=0.02).shear_limit(0, "Long"), "term"),
        (lambda: bs.Sc(diameter=1, thickness=0.02).axial_limits("yield"), "term"),
        (
            lambda: bs.ReinforcedConcrete(
                diameter=1, bars=8, bar_diameter=0.02, cover=0.1, placed="moist"
            ),
            "placed",
        ),
    ],
)
def test_an_impossible_limit(make, words):
    with pytest.raises(ValueError, match=words):
        make()
