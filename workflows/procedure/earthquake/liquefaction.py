"""Liquefaction at each SPT, and the depths that no test speaks for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from workflows.inputs.case import Case
from workflows.inputs.correlations import behaviour
from workflows.inputs.overburden import effective_stress, spans_of, total_stress
from workflows.inputs.rules.earthquakes import DEEPEST_LIQUEFACTION
from workflows.inputs.schema.site import Earthquake, SiteTable
from workflows.inputs.schema.soil import Soil
from workflows.procedure.earthquake import charts

_MOST_FINES = 35.0  # %
# A log's interbeds take the kind of one of their soils, which may be the finer.
_BEDS_OF_SAND = (
    r"^(?=.*(互層|inter(bed|lam|layer|strat)|alternat))"
    r"(?=.*([砂礫](質土|(?![質混ま]))|\b(sand|gravel|sandy soil)s?\b))"
)
#: Our own bound on how far from a test its result holds, in m.
REACH_OF_A_TEST = 2.0
#: How much heavier than its `assumed_weight` a layer may be, in kN/m³. It is our own too.
HEAVIER_THAN_ASSUMED = 3.0


@dataclass(frozen=True)
class SptResult:
    """One SPT's result in one earthquake. From `top` on, all are None where it is not assessed.

    Attributes:
        depth: Its depth, in m.
        blows: Its N.
        fines: Its fines content in %, as stated for it or for its layer; None if not stated.
        top: The top of the ground that it stands for, in m.
        bottom: The bottom of that ground, in m.
        total_stress: σ, in kPa.
        effective_stress: σ′, in kPa.
        corrected_blows: N_a.
        demand: The cyclic stress ratio L.
        resistance: The resistance R.
        beta: The factor β on the springs. It is 1 where nothing liquefies.
        cyclic_strain: γ_cy as a ratio. It is 0 where nothing liquefies.
    """

    depth: float
    blows: float
    fines: float | None
    beta: float = 1.0
    cyclic_strain: float = 0.0
    top: float | None = None
    bottom: float | None = None
    total_stress: float | None = None
    effective_stress: float | None = None
    corrected_blows: float | None = None
    demand: float | None = None
    resistance: float | None = None

    @property
    def safety_factor(self) -> float | None:
        """The safety factor against liquefaction, F_L = R/L."""
        return (
            self.resistance / self.demand if self.resistance is not None and self.demand else None
        )

    @property
    def liquefies(self) -> bool:
        """Whether the test is assessed, and its F_L is below 1."""
        return self.safety_factor is not None and self.safety_factor < 1

    @property
    def thickness(self) -> float:
        """The thickness of the ground that the test stands for, in m."""
        return (self.bottom or 0.0) - (self.top or 0.0)


@dataclass(frozen=True)
class Untested:
    """Saturated soil that may liquefy, with no test near enough.

    Attributes:
        layer: Its layer's number, from 1.
        top: The depth at which it begins, in m.
        bottom: The depth at which it ends, in m.
    """

    layer: int
    top: float
    bottom: float


def assess(case: Case, event: Earthquake) -> tuple[list[SptResult], list[Untested]]:
    """Assess each SPT for liquefaction, and list the saturated soil that has no test near it.

    A test stands for its own layer below the water, halfway to the next test each way.
    """
    site, untested = case.site, []
    found: dict[float, SptResult] = {}
    assert site.water_level is not None
    # Light ground has the higher demand, but heavy ground has the lower N_a.
    columns = [case.soil, tuple(map(_heavier, case.soil))]
    deepest = DEEPEST_LIQUEFACTION - (site.cover or 0.0)
    for number, (soil, (top, bottom)) in enumerate(
        zip(case.soil, spans_of(case.soil), strict=True), 1
    ):
        tests = _tests_in(site, soil, top, bottom)
        found |= {test.depth: test for test in tests}
        top, bottom = max(top, site.water_level), min(bottom, deepest)
        if bottom <= top:
            continue
        wet = [test for test in tests if top < test.depth <= bottom]
        edges = [top, *((upper.depth + lower.depth) / 2 for upper, lower in pairwise(wet)), bottom]
        for test, span in zip(wet, pairwise(edges), strict=False):
            if _may_liquefy(soil, test.fines, tests):
                trials = (_assessed(each, site, event, test, span) for each in columns)
                found[test.depth] = min(trials, key=_severity)
        if _may_liquefy(soil, soil.fines, tests) and not _is_old(soil):
            untested += [Untested(number, *gap) for gap in _gaps(wet, top, bottom)]
    # One on the surface, or below the last layer, is in no layer.
    rest = {
        row[0]: SptResult(row[0], row[1], row[2] if row[2:] else None) for row in site.spt or ()
    }
    return list((rest | found).values()), untested


def _tests_in(site: SiteTable, soil: Soil, top: float, bottom: float) -> list[SptResult]:
    return [
        SptResult(depth, blows, fines[0] if fines else soil.fines)
        for depth, blows, *fines in site.spt or ()
        if top < depth <= bottom
    ]


def _may_liquefy(soil: Soil, fines: float | None, tests: list[SptResult]) -> bool:
    """Tell whether a soil is of a kind that may liquefy.

    Fill may whatever its fines, since they may have little plasticity. Unknown fines count as few
    if any of the layer's `tests` has few, whatever the layer is called.
    """
    if fines is None:
        few = (t.fines for t in tests if t.fines is not None and t.fines <= _MOST_FINES)
        fines = next(few, None)
    if fines is not None:
        return soil.kind != "rock" and (fines <= _MOST_FINES or soil.kind == "fill")
    # A cone's resistance alone does not say that it is clay.
    is_clay = behaviour(soil.kind, soil.phi, bool(soil.cu)) == "clay"
    is_clay &= not re.search(_BEDS_OF_SAND, soil.name or "", re.IGNORECASE)
    return soil.kind == "fill" or (soil.kind != "rock" and not is_clay)


def _is_old(soil: Soil) -> bool:
    return soil.age not in (None, "holocene") and soil.kind != "fill"


def ruled_out(case: Case) -> list[int]:
    """Return the numbers of the saturated layers that need no test by their kind or age alone."""
    return [
        number
        for number, soil, tests in _saturated(case)
        if (_is_old(soil) if _may_liquefy(soil, soil.fines, tests) else soil.fines is None)
    ]


def taken_as_natural(case: Case) -> list[int]:
    """Return the numbers of saturated layers of no kind, which as fill would be assessed more."""
    return [
        number
        for number, soil, tests in _saturated(case)
        if soil.kind is None
        and not all(_may_liquefy(soil, f, tests) for f in (soil.fines, *(t.fines for t in tests)))
    ]


def _saturated(case: Case) -> Iterator[tuple[int, Soil, list[SptResult]]]:
    site = case.site
    water, deepest = site.water_level or 0.0, DEEPEST_LIQUEFACTION - (site.cover or 0.0)
    for number, (soil, span) in enumerate(zip(case.soil, spans_of(case.soil), strict=True), 1):
        if max(span[0], water) < min(span[1], deepest):
            yield number, soil, _tests_in(site, soil, *span)


def _heavier(soil: Soil) -> Soil:
    weight = soil.assumed_weight and soil.assumed_weight + HEAVIER_THAN_ASSUMED
    return soil.model_copy(update={"assumed_weight": weight})


def _severity(test: SptResult) -> tuple[float, float]:
    return test.beta, test.safety_factor or 0.0


def _assessed(
    layers: Sequence[Soil],
    site: SiteTable,
    event: Earthquake,
    test: SptResult,
    span: tuple[float, float],
) -> SptResult:
    at, below_surface = np.array([test.depth]), test.depth + (site.cover or 0.0)
    effective = max(float(effective_stress(layers, site, at)[0]), 1e-6)
    total = float(total_stress(layers, site, at)[0])
    demand = charts.stress_ratio(
        event.magnitude, event.acceleration, total / effective, below_surface
    )
    corrected = charts.corrected_blows(test.blows, effective, test.fines or 0.0)
    resistance = charts.resistance(corrected)
    return replace(
        test,
        beta=charts.spring_reduction(corrected, below_surface) if resistance < demand else 1.0,
        cyclic_strain=charts.cyclic_strain(corrected, demand) if resistance < demand else 0.0,
        top=span[0],
        bottom=span[1],
        total_stress=total,
        effective_stress=effective,
        corrected_blows=corrected,
        demand=demand,
        resistance=resistance,
    )


def _gaps(tests: list[SptResult], top: float, bottom: float) -> list[tuple[float, float]]:
    starts = [top, *(test.depth + REACH_OF_A_TEST for test in tests)]
    ends = [*(test.depth - REACH_OF_A_TEST for test in tests), bottom]
    return [(start, end) for start, end in zip(starts, ends, strict=True) if end > start + 1e-9]


def potential(tests: list[SptResult], cover: float) -> float:
    """Return the liquefaction potential P_L."""
    return sum(
        max(1 - test.safety_factor, 0.0) * (10 - 0.5 * (test.depth + cover)) * test.thickness
        for test in tests
        if test.safety_factor is not None
    )
