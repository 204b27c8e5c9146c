"""What a boring log says, whatever its format. Depths are in metres below its ground level."""

import re
import unicodedata
from dataclasses import dataclass, field
from math import isfinite


@dataclass(frozen=True)
class Stratum:
    bottom: float
    name: str


@dataclass(frozen=True)
class Spt:
    top: float  # of the test drive
    blows: float
    penetration: float  # m


@dataclass
class Log:
    strata: list[Stratum] = field(default_factory=list)
    tests: list[Spt] = field(default_factory=list)
    #: Pressuremeter tests: depth, and modulus in kPa.
    moduli: list[tuple[float, float]] = field(default_factory=list)
    water_levels: list[float] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)


def number_in(text: str | None) -> float | None:
    """None for a blank; anything else that is not a number is an error."""
    plain = unicodedata.normalize("NFKC", text or "").strip().replace("−", "-")
    if plain in ("", "-", "―"):
        return None
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", plain) or not isfinite(
        float(plain)
    ):
        raise ValueError(f"{plain!r:.40} is not a number")
    return float(plain)
