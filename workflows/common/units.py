"""Numbers with or without a unit, converted to kN, m and kPa."""

import math
import re
import unicodedata
from functools import cache
from numbers import Real
from typing import Any

_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
# Names and small powers only: pint would evaluate any arithmetic.
_FACTOR = r"(?:[^\W\d]+|%)(?:\^-?\d(?:\.\d+)?)?"
_UNIT = re.compile(rf"(?:1?/)?{_FACTOR}(?:[*/](?:{_FACTOR}|\({_FACTOR}(?:\*{_FACTOR})*\)))*")
# Those that pint lacks. The ton is the short one.
_US_UNITS = {"pcf": "lbf/ft**3", "pci": "lbf/inch**3", "kcf": "kip/ft**3", "kci": "kip/inch**3"}
_US_UNITS |= {"psf": "lbf/ft**2", "ksf": "kip/ft**2", "tsf": "2000*lbf/ft**2"}
# Nobody means millipascals or megametres.
_USUAL_CASE = {
    name.lower(): name
    for name in ("m", "cm", "mm", "kN", "kNm", "kPa", "MPa", "GPa", "kgf", "tf", "deg")
} | {name: name for name in (*_US_UNITS, "psi", "ksi", "kip", "kips", "lbf", "lb", "ft", "in")}
_LONGEST = 60


def convert(given: object, unit: str) -> float:
    """Convert a number, or text with a unit, to `unit`. A bare number is in `unit` already."""
    if isinstance(given, str):
        value = _parse(given, unit)
    elif isinstance(given, Real) and not isinstance(given, bool):
        value = float(given) if abs(given) < 1e300 else math.nan  # type: ignore[operator]
    else:
        hint = f' in {plain(unit)}, or text such as "{example_in(unit)}"' if unit else ""
        raise ValueError(f"must be a number{hint}, not {_shortened(given)}")
    if not math.isfinite(value):
        raise ValueError(f"must be a finite number, not {_shortened(given)}")
    # So that "700 cm" and 7.0 are the very same depth.
    return float(f"{value:.13g}")


@cache
def factor(written: str, unit: str) -> float:
    """Return how many `unit` make one `written`."""
    import pint

    name = _spelled_for_pint(written)
    if unit == "m/s^2":  # to pint these are a gram and a gallon
        name = {"g": "standard_gravity", "gal": "cm/s^2"}.get(name.lower(), name.lower())
    elif unit == "s":  # and S is a siemens
        name = name.lower()
    elif unit == "t/m^3":
        name = name.replace("pcf", "lb/ft^3")
    elif unit != "t":  # a pound is a force, except in a mass
        name = re.sub(r"\blbs?\b", "lbf", name)
    try:
        if len(name) > _LONGEST or not _UNIT.fullmatch(name):
            raise ValueError(name)
        one = _registry().Quantity(1.0, re.sub(r"^/", "1/", name))
        # pint holds an angle to be a pure number; degrees are no Poisson's ratio, nor % an angle.
        is_angle = "radian" in str(one.to_root_units().units)
        if unit in ("", "deg", "rad") and is_angle != bool(unit):
            raise pint.DimensionalityError(name, unit)
        return float(one.to(unit).magnitude)
    except pint.DimensionalityError:
        weight = " (for a weight write kgf or tf)" if re.match(r"(kg|g|t)\b", name) else ""
        wanted = f"cannot be converted to {plain(unit)}" if unit else "is not for a pure number"
        raise ValueError(f"the unit {written!r} {wanted}{weight}") from None
    except Exception:  # pint's parser fails in many ways, as with a KeyError for m^0
        remedy = f'write it like "{example_in(unit)}"' if unit else "give a pure number"
        raise ValueError(f"the unit {_shortened(written)} is not known; {remedy}") from None


def plain(unit: str) -> str:
    """Spell a unit as engineers write it: kN/m3."""
    return re.sub(r"\^(?!\d\.)", "", unit)


def _parse(text: str, unit: str) -> float:
    # A power after a digit must not be folded into it: 10³ is not 103.
    spaced = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹⁻])", "^", text)
    match = _NUMBER_AND_UNIT.fullmatch(_normalised(spaced).strip())
    if match is None or re.match(r"[,.^\d]|[x×*] ?\d", match[2]):
        raise ValueError(
            f"cannot read {_shortened(text)}; write a number with a point, no commas, as in "
            f'"{example_in(unit)}"'
        )
    return float(match[1]) * (factor(match[2], unit) if match[2] else 1.0)


def _normalised(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate({0x2212: "-", 0x2215: "/"})


def _spelled_for_pint(written: str) -> str:
    name = _normalised(written).strip().replace("**", "^").replace("°", "deg").replace("度", "deg")
    name = re.sub("[A-Za-z]+", lambda word: _USUAL_CASE.get(word[0].lower(), word[0]), name)
    name = re.sub(r"\s*([*/^])\s*", r"\1", re.sub(r"[·・⋅]|(?<=[A-Za-z])[-.](?=[a-z])", "*", name))
    name = re.sub(r"\b([kM]?N|kgf|tf)(c?m|mm)(?![a-z])", r"\1*\2", re.sub(r"\s+", "*", name))
    return re.sub(r"(?<=[A-Za-z])(?=-?\d)", "^", name)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    for name, meaning in _US_UNITS.items():
        registry.define(f"{name} = {meaning}")
    return registry


def example_in(unit: str) -> str:
    examples = {"m": "600 mm", "kPa": "350 MN/m2", "kN": "10 tf", "": "0.3"}
    return examples.get(unit, f"12.5 {plain(unit)}")


def _shortened(given: object) -> str:
    shown = repr(given) if not isinstance(given, int) or abs(given) < 1e60 else "a number so large"
    return shown if len(shown) <= _LONGEST else shown[:_LONGEST] + "..."
