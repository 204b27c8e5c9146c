"""Allowable moments and shears against a maker's tables: within 4 % above and 8 % below.

The piles are MS-hi105 and Hi-SC105, second-hand from the program PileDesign. They have no axial
force and no corrosion. Sizes are in mm, stresses in MPa, moments in kN·m and shears in kN.
"""

import pytest

import beamspring as bs

# Diameter, grade, wall, prestress, tendon area; M long, short, ultimate; Q long, short; N long.
PHC = [
    (300, "B", None, 8, 512, 24, 28, 83, 78, 98, 1041),
    (350, "C", None, 10, 707, 44, 53, 135, 103, 129, 1150),
    (400, "A", None, 4, 400, 25, 30, 92, 87, 113, 1820),
    (450, "A", None, 4, 448, 35, 42, 117, 106, 138, 2219),
    (500, "B", 100, 7.6, 1152, 105, 126, 320, 213, 269, 2912),
    (600, "A", None, 4, 768, 82, 98, 270, 183, 237, 3829),
    (600, "B", None, 8, 1536, 167, 201, 518, 244, 308, 3308),
    (600, "C", None, 10, 1884, 211, 253, 627, 269, 339, 3035),
    (800, "C", 150, 10, 4000, 562, 674, 1740, 581, 730, 6446),
    (1000, "B", None, 8, 3611, 715, 858, 2069, 598, 757, 8136),
    (1100, "A", None, 4, 2200, 461, 553, 1439, 534, 691, 11206),
]
# Diameter, wall, shell; M long, short, ultimate; Q long, short.
SC = [
    (400, 65, 6, 173, 259, 438, 464, 698),
    (400, 65, 16, 383, 624, 995, 1206, 1814),
    (400, 95, 20, 471, 757, 1203, 1492, 2244),
    (450, 70, 12, 414, 620, 1021, 1032, 1552),
    (450, 70, 22, 623, 1057, 1645, 1848, 2780),
    (800, 110, 15, None, 2538, 4252, None, 3477),
]
# Not here: the long-term moment of 300 A. The table's own section gives 11.8, and it prints 11.


def assert_matches(section, moments, shears):
    ours = [section.moment_limit(0, term) for term in ("long", "short")]
    ours += [section.shear_limit(0, term) for term in ("long", "short")]
    for found, printed in zip(ours, [*moments[:2], *shears], strict=True):
        assert printed is None or 0.92 <= found / printed <= 1.04
    # The maker takes the steel beyond its yield strength, so ours must be the lower.
    assert 0.85 <= section.moment_limit(0, "ultimate") / moments[2] <= 1


@pytest.mark.parametrize("row", PHC, ids=str)
def test_phc(row):
    diameter, grade, wall, prestress, tendons, *printed = row
    section = bs.Phc(
        diameter=diameter / 1000,
        grade=grade,
        wall=wall and wall / 1000,
        prestress=1000 * prestress,
        fc=105e3,
        tendon_area=tendons / 1e6,
    )
    assert_matches(section, printed[:3], printed[3:5])
    assert 0.92 <= section.axial_limits("long")[1] / printed[5] <= 1.04


@pytest.mark.parametrize("row", SC, ids=str)
def test_sc(row):
    diameter, wall, shell = (size / 1000 for size in row[:3])
    section = bs.Sc(diameter=diameter, wall=wall, thickness=shell, fc=105e3)
    assert_matches(section, row[3:6], row[6:])
