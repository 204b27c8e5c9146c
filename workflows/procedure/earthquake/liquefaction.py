"""Liquefaction at each SPT, and the depths that no test speaks for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from workflows.inputs.case import Case
from workflows.inputs.overburden import effective_stress, total_stress
from workflows.inputs.schema.site import Earthquake, SiteTable
from workflows.inputs.schema.soil import Soil
from workflows.procedure.earthquake import charts
from workflows.procedure.earthquake.strata import SoilStratum, strata_of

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

    A test stands for its own stratum below the water, halfway to the next test each way.
    """
    # Light ground has the higher demand, but heavy ground has the lower N_a.
    columns = [case.soil, tuple(map(_heavier, case.soil))]
    assessed, untested, unassessed = [], [], dict[float, SptResult]()
    for stratum in strata_of(case):
        tests, (top, bottom) = [SptResult(*row) for row in stratum.tests], stratum.wet
        unassessed = {test.depth: test for test in tests} | unassessed
        if not stratum.is_wet:
            continue
        wet = [
            min((_assessed(each, case.site, event, test) for each in columns), key=_severity)
            if stratum.may_liquefy(test.fines)
            else test
            for test in tests
            if top <= test.depth <= bottom
        ]
        assessed += [test for test in _with_spans(wet, top, bottom) if test.resistance is not None]
        if stratum.may_liquefy(stratum.soil.fines) and not stratum.is_old:
            untested += _gaps(stratum, wet)
    below_the_layers = {
        depth: SptResult(depth, blows, fines[0] if fines else None)
        for depth, blows, *fines in case.site.spt or ()
    }
    seen = {test.depth for test in assessed}
    rest = [test for depth, test in (below_the_layers | unassessed).items() if depth not in seen]
    return sorted([*assessed, *rest], key=lambda test: test.depth), untested


def _with_spans(tests: list[SptResult], top: float, bottom: float) -> list[SptResult]:
    """Share a stratum among its tests.

    One on its boundary may be of the soil on either side, so it counts wherever it is the worse.
    """
    outvoted = []
    if tests[1:] and tests[-1].depth == bottom and _is_worse(tests[-2], tests[-1]):
        *tests, last = tests
        outvoted = [replace(last, top=bottom, bottom=bottom)]
    if tests and tests[0].depth == top and not _is_worse(*tests[:2]):
        tests = tests[1:]
    edges = [top, *((upper.depth + lower.depth) / 2 for upper, lower in pairwise(tests)), bottom]
    spans = zip(tests, pairwise(edges), strict=False)
    return [*(replace(test, top=upper, bottom=lower) for test, (upper, lower) in spans), *outvoted]


def _is_worse(test: SptResult, other: SptResult | None = None) -> bool:
    """Tell whether a test liquefies, and more severely than any other one."""
    if other is None or not other.liquefies:
        return test.liquefies
    return test.liquefies and _severity(test) < _severity(other)


def _heavier(soil: Soil) -> Soil:
    weight = soil.assumed_weight and soil.assumed_weight + HEAVIER_THAN_ASSUMED
    return soil.model_copy(update={"assumed_weight": weight})


def _severity(test: SptResult) -> tuple[float, float]:
    return test.beta, test.safety_factor or 0.0


def _assessed(
    layers: Sequence[Soil], site: SiteTable, event: Earthquake, test: SptResult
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
        total_stress=total,
        effective_stress=effective,
        corrected_blows=corrected,
        demand=demand,
        resistance=resistance,
    )


def _gaps(stratum: SoilStratum, tests: list[SptResult]) -> list[Untested]:
    """Find the wet parts of a stratum with no test near.

    One on its top may be of other soil. So may one on its base, unless it liquefies or has no more
    than the layer's own N.
    """
    top, bottom = stratum.wet
    base, blows = max(stratum.bottoms.values()), stratum.soil.N or 0.0
    own = (t for t in tests if t.depth < base or t.liquefies or t.blows <= blows)
    depths = [test.depth for test in own if test.depth > top]
    starts = [top, *(depth + REACH_OF_A_TEST for depth in depths)]
    ends = [*(depth - REACH_OF_A_TEST for depth in depths), bottom]
    return [
        Untested(next(n for n, lower in stratum.bottoms.items() if lower > start), start, end)
        for start, end in zip(starts, ends, strict=True)
        if end > start + 1e-9
    ]


def potential(tests: list[SptResult], cover: float) -> float:
    """Return the liquefaction potential P_L."""
    return sum(
        max(1 - test.safety_factor, 0.0) * (10 - 0.5 * (test.depth + cover)) * test.thickness
        for test in tests
        if test.safety_factor is not None
    )
