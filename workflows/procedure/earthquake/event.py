"""One earthquake's effect on the ground: its liquefaction and its displacement."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.schema.site import Earthquake
from workflows.procedure.earthquake.displacement import GroundResponse, response_of
from workflows.procedure.earthquake.liquefaction import SptResult, Untested, assess, potential

#: Rows of (top, bottom, β).
Bands = tuple[tuple[float, float, float], ...]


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
        """The surface's displacement D_max without liquefaction, in m."""
        return float(self.response.displacement[0])

    @property
    def cyclic_displacement(self) -> float:
        """The surface's displacement D_cy from the cyclic strain of liquefied soil, in m."""
        return float(sum(test.cyclic_strain * test.thickness for test in self.tests))

    @property
    def bands(self) -> Bands:
        """The ground whose springs are reduced, as rows of (top in m, bottom in m, β)."""
        return tuple((t.top or 0.0, t.bottom or 0.0, t.beta) for t in self.tests if t.beta < 1)

    @property
    def depths(self) -> Floats:
        """The depths from 0 down between which the displacement is linear, in m."""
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


def earthquakes_of(case: Case) -> dict[str, EarthquakeResult]:
    """Find what each of the case's earthquakes does to the ground, by its name."""
    return {name: earthquake_result(case, event) for name, event in (case.earthquake or {}).items()}


def earthquake_result(case: Case, event: Earthquake) -> EarthquakeResult:
    tests, untested = assess(case, event)
    return EarthquakeResult(
        tests, potential(tests, case.site.cover or 0.0), response_of(case, event), untested
    )


def raised_betas(own: Bands | None, event: EarthquakeResult) -> list[float]:
    """List each β that a load's own rows put in place of a lower one. It is 1 between the rows."""

    def beta(bands: Bands, depth: float) -> float:
        return min((each for top, bottom, each in bands if top < depth <= bottom), default=1.0)

    edges = {round(edge, 3) for band in (*(own or ()), *event.bands) for edge in band[:2]}
    middles = [sum(pair) / 2 for pair in pairwise(sorted(edges))]
    return [beta(own, z) for z in middles if own and beta(own, z) > beta(event.bands, z)]
