"""What one earthquake does to the ground."""

from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.schema.site import Earthquake
from workflows.procedure.earthquake.displacement import GroundResponse, response_of
from workflows.procedure.earthquake.liquefaction import SptResult, Untested, assess, potential

#: Rows of (top, bottom, β).
Bands = tuple[tuple[float, float, float], ...]
_NEARLY_ONE = 0.999  # a β that still marks its ground as liquefied


@dataclass(frozen=True)
class EarthquakeResult:
    """One earthquake's liquefaction and ground displacement.

    Attributes:
        tests: The result at each SPT.
        potential: The liquefaction potential P_L.
        response: The ground's period and its displacement without liquefaction.
        untested: The saturated soil that may liquefy and has no test near it.
    """

    tests: list[SptResult]
    potential: float
    response: GroundResponse
    untested: list[Untested]

    @property
    def surface_displacement(self) -> float:
        """D_max, in m."""
        return float(self.response.displacement[0])

    @property
    def cyclic_displacement(self) -> float:
        """D_cy, in m."""
        return float(sum(test.cyclic_strain * test.thickness for test in self.tests))

    @property
    def bands(self) -> Bands:
        """The ground whose springs are reduced, as rows of (top in m, bottom in m, β)."""
        return tuple((t.top or 0.0, t.bottom or 0.0, t.beta) for t in self.tests if t.beta < 1)

    @property
    def depths(self) -> Floats:
        """Those from 0 down between which the displacement is linear, in m."""
        edges = [z or 0.0 for t in self.tests if t.cyclic_strain for z in (t.top, t.bottom)]
        return np.unique(np.maximum([*self.response.depth, *edges], 0).round(6))

    def displacement(self, depth: ArrayLike, *, liquefied: bool = True) -> Floats:
        """Give the ground's displacement relative to the bedrock.

        Args:
            depth: One or more depths, in m.
            liquefied: Whether to add the cyclic strain of the liquefied ground below each.

        Returns:
            The displacement at each, in m.
        """
        depths = np.atleast_1d(np.asarray(depth, dtype=float))
        moved = np.interp(depths, self.response.depth, self.response.displacement)
        for test in self.tests if liquefied else ():
            moved += test.cyclic_strain * np.clip((test.bottom or 0.0) - depths, 0, test.thickness)
        return np.asarray(moved)


def earthquake_result(case: Case, event: Earthquake) -> EarthquakeResult:
    tests, untested = assess(case, event)
    return EarthquakeResult(
        tests, potential(tests, case.site.cover or 0.0), response_of(case, event), untested
    )


def with_more_fines(
    case: Case, event: Earthquake, found: EarthquakeResult
) -> list[EarthquakeResult]:
    """Six trials of the liquefied sand whose fines are unknown. They are no strict bound.

    The deepest keeps its strain with the largest β of any fines, or stays firm and clamps the pile.
    That above it is clean, or a crust with its strain or without.
    """
    unknown = [test for test in found.tests if test.fines is None and test.cyclic_strain]
    if not unknown:
        return [found] * 6
    deepest = max((test for test in found.tests if test.cyclic_strain), key=lambda t: t.depth)
    place = found.tests.index(deepest)
    finer = [deepest, *(assess(case, event, fines)[0][place] for fines in range(6, 36))]
    beta = min(max(each.beta for each in finer if each.cyclic_strain), _NEARLY_ONE)
    firm = {"beta": _NEARLY_ONE, "cyclic_strain": 0.0}

    def trial(at_base: dict[str, Any], above: dict[str, Any]) -> EarthquakeResult:
        tests = [
            replace(test, **(at_base if test is deepest else above)) if test in unknown else test
            for test in found.tests
        ]
        return replace(found, tests=tests)

    return [
        trial(*pair) for pair in product([{"beta": beta}, firm], [{}, {"beta": _NEARLY_ONE}, firm])
    ]
