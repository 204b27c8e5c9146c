"""Deformed bars as engineers write them: "D29", "7-D29" or "2-D13@200"."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache, partial
from math import pi, sqrt
from typing import Annotated, Self

from pydantic import AfterValidator

#: The nominal areas of JIS G 3112, in mm², by the size.
_AREAS = {10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7, 29: 642.4}
_AREAS |= {32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0}
_NOTATION = re.compile(r"(?:(\d{1,3})[-−‐ー])?D(\d\d)(?:[-−‐ー]?@(\d{2,3}))?")


@dataclass(frozen=True)
class Bars:
    """Some bars of one size. Those with no `count` are still to be chosen."""

    size: int
    count: int | None = None
    #: The pitch of stirrups, in mm.
    pitch: int | None = None

    @classmethod
    @lru_cache(maxsize=256)
    def parse(cls, text: str) -> Self:
        found = _NOTATION.fullmatch("".join(unicodedata.normalize("NFKC", text).upper().split()))
        if not found or int(found[2]) not in _AREAS or 0 in map(int, filter(None, found.groups())):
            raise ValueError(
                f'must be bars from D10 to D41, such as "7-D29" or "2-D13@200", not {text!r:.40}'
            )
        count, pitch = (int(each) if each else None for each in (found[1], found[3]))
        return cls(int(found[2]), count or (2 if pitch else None), pitch)

    def __str__(self) -> str:
        count, pitch = f"{self.count}-" * bool(self.count), f"@{self.pitch}" * bool(self.pitch)
        return f"{count}D{self.size}{pitch}"

    @property
    def diameter(self) -> float:
        """The nominal diameter of one bar, in m."""
        return sqrt(4e-6 * _AREAS[self.size] / pi)

    @property
    def area(self) -> float:
        """The area of all the bars, or of one stirrup's legs, in m²."""
        return 1e-6 * _AREAS[self.size] * (self.count or 0)


def _normal(text: str, *, are_stirrups: bool) -> str:
    bars = Bars.parse(text)
    if bars.pitch and not are_stirrups:
        raise ValueError('main bars have no pitch; write them as "7-D29"')
    if are_stirrups and bars.count and not 50 <= (bars.pitch or 0) <= 450:
        raise ValueError('needs a pitch of 50 to 450 mm, as in "2-D13@200"')
    return str(bars)


def _counted(text: str) -> str:
    if not Bars.parse(text).count:
        raise ValueError('needs the number of bars, as in "12-D25"')
    return text


MainBars = Annotated[str, AfterValidator(partial(_normal, are_stirrups=False))]
Stirrups = Annotated[str, AfterValidator(partial(_normal, are_stirrups=True))]
CountedBars = Annotated[MainBars, AfterValidator(_counted)]
