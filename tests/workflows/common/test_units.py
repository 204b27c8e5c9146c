"""Numbers with units."""

import pytest

from workflows.common.units import convert


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("350 MN/m2", "kPa", 350000),
        ("25 kgf/cm²", "kPa", 25 * 98.0665),
        ("600 mm", "m", 0.6),
        ("６００ｍｍ", "m", 0.6),
        ("40 N/㎟", "kPa", 40000),
        ("0.184 N/cm^3.5", "kN/m^3.5", 1840),
        ("3.97e10 N*cm^2", "kN*m^2", 3970),
        ("2 MN・m2", "kN*m^2", 2000),
        ("2 MNm2", "kN*m^2", 2000),
        ("12 kNm", "kN*m", 12),
        ("12 kN m", "kN*m", 12),
        ("1 tf-m", "kN*m", 9.80665),
        ("−10 tf", "kN", -98.0665),
        ("1 kN*m/deg", "kN*m/rad", 57.29577951),
        ("33°", "deg", 33),
        ("26 %", "", 0.26),
        ("0.6", "m", 0.6),
    ],
)
def test_units(text, unit, value):
    assert convert(text, unit) == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    "text",
    ["1,500 mm", "1 500 mm", "10³ mm", "2x10 mm", "9**9**9 m", "m", "5 m + 3 m", "1e999 m", ""],
)
def test_ambiguous_numbers_are_refused(text):
    with pytest.raises(ValueError, match=r"cannot read|not known|finite"):
        convert(text, "m")
