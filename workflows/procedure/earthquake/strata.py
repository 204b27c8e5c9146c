"""The saturated strata, their SPTs, and which of them may liquefy."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from workflows.inputs.case import Case
from workflows.inputs.correlations import behaviour
from workflows.inputs.overburden import spans_of
from workflows.inputs.rules.earthquakes import DEEPEST_LIQUEFACTION
from workflows.inputs.schema.soil import Soil

_MOST_FINES = 35.0  # %
# A log's interbeds take the kind of one of their soils, which may be the finer.
_BEDS_OF_SAND = (
    r"^(?=.*(互層|inter(bed|lam|layer|strat)|alternat))"
    r"(?=.*([砂礫](質土|(?![質混ま]))|\b(sand|gravel|sandy soil)s?\b))"
)


@dataclass(frozen=True)
class SoilStratum:
    """Neighbouring layers of one soil, so that dividing a layer changes nothing."""

    soil: Soil
    top: float
    #: The bottom of each of its layers, by that layer's number.
    bottoms: dict[int, float]
    #: The top and bottom of the part that is under water, and shallow enough to liquefy.
    wet: tuple[float, float]
    #: Its SPTs, those on either boundary too, as depth, N and the fines of the test or the soil.
    tests: list[tuple[float, float, float | None]]

    @property
    def is_wet(self) -> bool:
        return self.wet[0] < self.wet[1]

    @property
    def is_old(self) -> bool:
        return self.soil.age not in (None, "holocene") and self.soil.kind != "fill"

    @property
    def fines_of_tests(self) -> list[float | None]:
        return [fines for depth, _, fines in self.tests if depth > self.top]

    def may_liquefy(self, fines: float | None) -> bool:
        """Tell whether this soil, with such a fines content, is of a kind that may liquefy.

        Fill may whatever its fines, since they may have little plasticity. Unknown fines count as
        few if any of its tests has few, whatever the soil is called.
        """
        soil = self.soil
        if fines is None:
            few = (f for f in self.fines_of_tests if f is not None and f <= _MOST_FINES)
            fines = next(few, None)
        if fines is not None:
            return soil.kind != "rock" and (fines <= _MOST_FINES or soil.kind == "fill")
        # A cone's resistance alone does not say that it is clay.
        is_clay = behaviour(soil.kind, soil.phi, bool(soil.cu)) == "clay"
        is_clay &= not _has_beds_of_sand(soil)
        return soil.kind == "fill" or (soil.kind != "rock" and not is_clay)


def strata_of(case: Case) -> Iterator[SoilStratum]:
    """Join neighbouring layers that differ only in their depths and names."""

    def likeness(index: int) -> tuple[Soil, bool]:
        soil = case.soil[index]
        return soil.model_copy(update={"bottom": 0.0, "name": None}), _has_beds_of_sand(soil)

    site, spans = case.site, spans_of(case.soil)
    water, deepest = site.water_level or 0.0, DEEPEST_LIQUEFACTION - (site.cover or 0.0)
    for _, (*alike,) in groupby(range(len(spans)), likeness):
        soil, top, bottom = case.soil[alike[0]], spans[alike[0]][0], spans[alike[-1]][1]
        tests = [
            (depth, blows, fines[0] if fines else soil.fines)
            for depth, blows, *fines in site.spt or ()
            if top <= depth <= bottom
        ]
        bottoms = {index + 1: spans[index][1] for index in alike}
        yield SoilStratum(soil, top, bottoms, (max(top, water), min(bottom, deepest)), tests)


def _has_beds_of_sand(soil: Soil) -> bool:
    return bool(re.search(_BEDS_OF_SAND, soil.name or "", re.IGNORECASE))


def ruled_out(case: Case) -> list[int]:
    """Return the numbers of the saturated layers that need no test by their kind or age alone."""
    return [
        number
        for each in strata_of(case)
        if each.is_wet
        if (each.is_old if each.may_liquefy(each.soil.fines) else each.soil.fines is None)
        for number in each.bottoms
    ]


def taken_as_natural(case: Case) -> list[int]:
    """Return the numbers of saturated layers of no kind, which as fill would be assessed more."""
    return [
        number
        for each in strata_of(case)
        if each.is_wet and each.soil.kind is None
        if not all(map(each.may_liquefy, (each.soil.fines, *each.fines_of_tests)))
        for number in each.bottoms
    ]
