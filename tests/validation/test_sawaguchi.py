"""Sawaguchi (1968): constants from soil tests, and the older ones that he reviews."""

from math import pi

import numpy as np
import pytest

from beamspring import constants
from workflows.common.units import convert

# Table 4: K_p·γ in gf/cm³ and the measured k_s in gf/cm^3.5.
SAND_TESTS = [
    (18.7, 40),
    (15.5, 30),
    (15.5, 30),
    (15.5, 30),
    (7.3, 13),
    (4.2, 7),
    (13.9, 23),
    (58.5, 100),
]
GRAM_UNITS = convert("1 gf/cm^3.5", "kN/m^3.5")


def test_sand_against_the_eight_measured_constants():
    ratios = [
        constants.sawaguchi_sand(product, convert("1 gf/cm3", "kN/m^3")) / GRAM_UNITS / measured
        for product, measured in SAND_TESTS
    ]
    assert ratios[1] == pytest.approx(31 / 30)
    assert np.all((np.array(ratios) > 0.93) & (np.array(ratios) < 1.21))


def test_the_passive_coefficient_of_his_dry_sand():
    assert constants.passive_coefficient(40) * 1.60 == pytest.approx(15.5, rel=0.01)


def test_the_field_test_in_clay():
    """He prints 1.26; his own figures give 1.21, and he measured 1.5 to 4.2."""
    gradient = convert("0.025 kgf/cm2/m", "kPa/m")
    k_s = constants.sawaguchi_clay(gradient, 0.0125, 0.2163) / GRAM_UNITS
    assert k_s == pytest.approx(1.21, abs=0.005)


def test_vesic_in_the_short_form_for_a_round_pile():
    """Equation 10, with the exact twelfth root where he rounds it to 1.24."""
    k = constants.vesic_modulus(5000, 0.4, 0.5, 2e7 * pi * 0.5**4 / 64)
    short_form = 1.3 * (64 / pi) ** (1 / 12) * 5000 ** (13 / 12) / 2e7 ** (1 / 12) / 0.84
    assert k * 0.5 == pytest.approx(short_form)


def test_terzaghis_tables():
    stiff_clay = constants.terzaghi_clay(convert("1 kgf/cm2", "kPa"), 0.3048)
    assert stiff_clay == pytest.approx(convert("3.2 kgf/cm3", "kN/m^3"))
    sand = constants.terzaghi_sand("medium", submerged=True)
    assert sand == pytest.approx(convert("0.45 kgf/cm3", "kN/m^3"))
