"""The contents of a boring log in any format. Depths are in metres below its ground level."""

import re
import unicodedata
from dataclasses import dataclass, field
from math import isfinite

#: The blows at which a test may be stopped short, and the length (m) that N is counted over.
REFUSAL_BLOWS, DRIVE = 50, 0.3


@dataclass(frozen=True)
class Stratum:
    bottom: float
    name: str
    #: The whole text, where `name` is only its start.
    description: str = ""


@dataclass(frozen=True)
class Spt:
    top: float  # of the test drive
    blows: float | None
    penetration: float | None  # m
    #: Whether the log says in some other way that the sampler could not be driven.
    is_refused: bool = False


@dataclass(frozen=True)
class WaterReading:
    level: float
    remark: str = ""


@dataclass(frozen=True)
class Sample:
    """One result of a laboratory or of a cone, for a layer's `key` and in that key's unit."""

    key: str
    depth: float
    value: float


@dataclass
class Log:
    strata: list[Stratum] = field(default_factory=list)
    tests: list[Spt] = field(default_factory=list)
    #: Pressuremeter tests: depth, and modulus in kPa.
    moduli: list[tuple[float, float]] = field(default_factory=list)
    water: list[WaterReading] = field(default_factory=list)
    #: Stretches of the hole: top, bottom, and the shear wave velocity in m/s, or the deposit's age.
    velocities: list[tuple[float, float, float]] = field(default_factory=list)
    ages: list[tuple[float, float, str]] = field(default_factory=list)
    samples: list[Sample] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    #: The elevation of its ground level, if it states one.
    elevation: float | None = None

    def set_elevation(self, elevation: float | None) -> None:
        """Keep an elevation, unless it is a zero or a row of nines, which may stand for a blank."""
        is_blank = elevation is None or re.fullmatch(r"0|99+(\.9+)?", f"{abs(elevation):g}")
        self.elevation = None if is_blank else elevation

    def add_modulus(self, depth: float | None, modulus: float | None) -> None:
        if depth is not None and modulus is not None:
            self.moduli.append((depth, modulus))
        elif modulus is not None:
            self.assumptions.append("a pressuremeter test has no depth and is left out")


def number_in(text: str | None) -> float | None:
    """Parse a number, or return None for a blank. Anything else is an error."""
    plain = unicodedata.normalize("NFKC", text or "").strip().replace("−", "-")
    if plain in ("", "-", "―"):
        return None
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", plain) or not isfinite(
        float(plain)
    ):
        raise ValueError(f"{plain!r:.40} is not a number")
    return float(plain)
