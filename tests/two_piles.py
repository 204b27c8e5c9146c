"""Two long piles in uniform clay, whose second solution has closed forms."""

from coupled import LIMITS

from workflows import Case, design

EI, DIAMETER = 2e5, 0.6
# G₀ = 40 MPa and ν = 0.25 make E_s = 100 MPa. The pile's E_p = EI / (π·0.6⁴/64) = 31,438 MPa.
K = 6 * 314.38 ** (-1 / 8) * 1e5
BETA = (K / (4 * EI)) ** 0.25
SOIL = {"bottom": 24, "kind": "clay", "N": 4, "G0": 4e4, "nu": 0.25, "cu": 50}
TINY = 1e-6  # m; the soil stays linear
PHC = {"pile.EI": None, "pile.section": {"type": "phc", "grade": "A", "fc": 85e3}}


def step(size, depth=12.0):
    return [[0, size], [depth - 0.001, size], [depth + 0.001, 0]]


def two_piles(changes=None, **load):
    case = Case(
        pile={"diameter": DIAMETER, "length": 24, "EI": EI, "head": "fixed", "tip": "free"},
        soil=[SOIL],
        building={"grid": {"x": [0, 6], "y": [0]}},
        load=[{"name": "a", "ground": step(TINY)} | load],
        checks=LIMITS,
        analysis={"soil": "coupled"},
    )
    return case.replace(changes or {})


def first_pile(case):
    return design(case).loads["a"].piles[0]
