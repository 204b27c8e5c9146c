"""Warnings of soil values so unusual that a wrong unit or a slip is the likelier cause.

The bounds are our own and wide on purpose. They raise doubts, and judge no design.
"""

from math import inf

from workflows.common.notices import Notice
from workflows.inputs.correlations import MODULUS_PER_BLOW, behaviour, velocity_from_blows

_Range = tuple[float, float]
UNITS = {"E": "kPa", "N": "", "cu": "kPa", "qc": "kPa", "phi": "deg", "density": "t/m³"}
UNITS |= {"unit_weight": "kN/m³", "effective_weight": "kN/m³", "Vs": "m/s", "G0": "kPa"}
UNITS |= {"gamma_r": ""}
_ANY_SOIL: dict[str, _Range] = {
    "E": (100, 2e6),
    "N": (0, 300),
    "cu": (1, 2000),
    "qc": (15, 1e5),
    "phi": (5, 50),
    "density": (0.9, 2.7),
    "unit_weight": (9, 26),
    "effective_weight": (2.5, 26),
    "Vs": (25, 1000),
    "G0": (700, 2.5e6),
    "gamma_r": (1e-5, 0.01),
}
_FINE: dict[str, _Range] = {"E": (200, 5e5), "N": (0, 60), "cu": (2, 1000), "unit_weight": (11, 23)}
_COARSE: dict[str, _Range] = {"E": (300, 1e6), "phi": (20, 50), "unit_weight": (12, 25)}
_BY_KIND: dict[str | None, dict[str, _Range]] = {
    "organic": {"E": (50, 3e4), "N": (0, 20), "cu": (1, 200), "unit_weight": (9, 20)}
    | {"effective_weight": (0, 20)},
    "clay": _FINE,
    "silt": _FINE,
    "sand": _COARSE,
    "gravel": _COARSE,
    "rock": {"E": (3000, 1.5e8), "N": (5, inf), "cu": (25, 2e5), "qc": (300, inf), "phi": (10, 55)}
    | {"density": (1.2, 3.3), "unit_weight": (12, 33), "effective_weight": (2.5, 33)}
    | {"Vs": (150, 5000), "G0": (4e4, 6e7)},
}
_APART = 10
_STRENGTH_PER_BLOW = 6.25  # kPa, from Terzaghi and Peck's q_u = 12.5 N
_MOST_G0_OVER_CU = 5000.0
_MOST_CONE_IN_SOFT_CLAY = 1500.0  # kPa
_HEAVIEST_UNDER_WATER = 14.0  # kN/m³
# A sampler sinks through soft clay that still has a modulus, and cannot measure beyond refusal.
_LEAST_TELLING_BLOWS, _MOST_TELLING_BLOWS = 2.0, 50.0


def out_of_range(kind: str | None, key: str, value: float | None) -> Notice | None:
    least, most = (_ANY_SOIL | _BY_KIND.get(kind, {}))[key]
    # φ = 0 is how clay is usually written.
    if value is None or least <= value <= most or (key == "phi" and value == 0):
        return None
    unit = f" {UNITS[key]}".rstrip()
    values = {
        "stated": f"{key} = {value:g}{unit}",
        "soil": kind if kind in _BY_KIND else Notice("any soil"),
    }
    if value < least:
        bound = f"{least:g}{unit}"
        return Notice(
            "{stated} is far below what {soil} can have (at least {bound})", bound=bound, **values
        )
    bound = f"{most:g}{unit}"
    return Notice(
        "{stated} is far above what {soil} can have (at most {bound})", bound=bound, **values
    )


def against_blows(kind: str | None, modulus: float | None, blows: float | None) -> Notice | None:
    if modulus is None or blows is None:
        return None
    values = {"modulus": modulus, "blows": blows, "usual": MODULUS_PER_BLOW * blows}
    if modulus < MODULUS_PER_BLOW * blows / _APART:
        return Notice(
            "E = {modulus:g} kPa is under a tenth of 700 N = {usual:g} kPa, for N = {blows:g}",
            **values,
        )
    most = _APART * MODULUS_PER_BLOW * max(blows, _LEAST_TELLING_BLOWS)
    if modulus > most * (_APART if kind == "rock" else 1) and blows < _MOST_TELLING_BLOWS:
        return Notice(
            "E = {modulus:g} kPa is over ten times 700 N = {usual:g} kPa, for N = {blows:g}",
            **values,
        )
    return None


def strength_against_blows(cu: float | None, blows: float | None) -> Notice | None:
    if cu is None or blows is None or blows >= _MOST_TELLING_BLOWS:
        return None
    if cu <= _APART * _STRENGTH_PER_BLOW * max(blows, _LEAST_TELLING_BLOWS):
        return None
    return Notice(
        "cu = {cu:g} kPa is over ten times what N = {blows:g} suggests", cu=cu, blows=blows
    )


def under_water(kind: str | None, effective_weight: float | None) -> Notice | None:
    if kind == "rock" or (effective_weight or 0) <= _HEAVIEST_UNDER_WATER:
        return None
    return Notice(
        "effective_weight = {weight:g} kN/m³ below the water level looks like a total weight",
        weight=effective_weight,
    )


def velocity_against_blows(velocity: float | None, blows: float | None) -> Notice | None:
    if velocity is None or blows is None or blows >= _MOST_TELLING_BLOWS:
        return None
    if velocity <= 2 * velocity_from_blows(max(blows, 1.0), "clay"):
        return None
    return Notice(
        "V_s = {velocity:.0f} m/s is over twice what N = {blows:g} suggests",
        velocity=velocity,
        blows=blows,
    )


def stiffness_against_strength(modulus: float | None, cu: float | None) -> Notice | None:
    if modulus is None or not cu or modulus <= _MOST_G0_OVER_CU * cu:
        return None
    return Notice("G₀ is {ratio:,.0f} times cu, which is more than clay has", ratio=modulus / cu)


def sand_as_clay(kind: str | None, cone: float | None) -> Notice | None:
    """Warn if a layer with no kind, and no strength but its q_c, may be sand."""
    if behaviour(kind, None, None) or (cone or 0.0) <= _MOST_CONE_IN_SOFT_CLAY:
        return None
    return Notice("qc = {cone:g} kPa may be that of sand, but the layer counts as clay", cone=cone)
