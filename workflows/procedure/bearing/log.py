"""The log as the formulas read it: N and q_u by depth, and the soil that gives no friction."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.overburden import spans_of
from workflows.inputs.parts import Spans
from workflows.inputs.schema.site import SiteTable
from workflows.inputs.schema.soil import Soil, at_depths, row_depths
from workflows.procedure.earthquake.event import EarthquakeResult

_REACH_OF_A_TEST = 1.0  # m, the usual distance between SPTs
_STEP = 0.05  # m


def liquefiable_depths(case: Case, earthquakes: Mapping[str, EarthquakeResult]) -> Spans:
    """Find the ground that liquefies in any earthquake, was not tested in one, or has a β."""
    layers = zip(case.soil, spans_of(case.soil), strict=True)
    spans = {span for soil, span in layers if soil.liquefaction < 1}
    spans |= {row[:2] for load in case.load for row in load.liquefaction or () if row[2] < 1}
    for event in earthquakes.values():
        spans |= {(t.top or 0.0, t.bottom or 0.0) for t in event.tests if t.liquefies}
        spans |= {(gap.top, gap.bottom) for gap in event.untested}
    return tuple(sorted(spans))


@dataclass(frozen=True)
class BearingLog:
    """The ground of a case, with the depths that may liquefy."""

    soil: tuple[Soil, ...]
    site: SiteTable
    liquefiable: Spans

    def slices(self, top: float, bottom: float, *cuts: float) -> tuple[Floats, Floats]:
        """Cut a range of depth finely, and at every change. Give the middles and thicknesses."""
        every = [*cuts, *np.arange(0, bottom, _STEP), *np.ravel(self.liquefiable)]
        every += [z for soil in self.soil for z in (soil.bottom, *row_depths(soil.strength))]
        edges = np.unique(np.clip([top, bottom, *every, *self._tests[0]], top, bottom).round(6))
        return (edges[1:] + edges[:-1]) / 2, np.diff(edges)

    def layer_at(self, depth: Floats) -> Floats:
        """Give the index of each depth's layer. Below the last it is their count."""
        return np.searchsorted([soil.bottom for soil in self.soil], depth)

    def behaves_as(self, kind: str | None, depth: Floats) -> Floats:
        kinds = np.array([*(soil.behaves_as == kind for soil in self.soil), kind is None])
        return kinds[self.layer_at(depth)]

    def may_liquefy(self, depth: Floats) -> Floats:
        tops, bottoms = np.reshape(self.liquefiable, (-1, 2)).T
        return ((depth[:, None] > tops) & (depth[:, None] < bottoms)).any(axis=1)

    def blows(self, depth: Floats) -> Floats:
        """Give the layer's N, or else the lower of the SPTs above and below; NaN if neither."""
        stated = np.array([*(np.nan if s.N is None else s.N for s in self.soil), np.nan])
        at, blows = self._tests
        after, own = np.searchsorted(at, depth), stated[self.layer_at(depth)]
        padded = np.concatenate([[np.inf], blows, [np.inf]])
        between = np.minimum(padded[after], padded[after + 1])
        return np.where(np.isnan(own) & self._standing_for(depth, at).any(axis=1), between, own)

    def tested_blows(self, top: float, bottom: float) -> Floats:
        """Give the N of each SPT between two depths."""
        at, blows = self._tests
        return blows[(at > top + 1e-6) & (at < bottom + 1e-6)]

    def unconfined(self, depth: Floats) -> Floats:
        """Give q_u = 2c_u in kPa, or NaN where the layer has no strength."""
        layer, found = self.layer_at(depth), np.full(len(depth), np.nan)
        for index, soil in enumerate(self.soil):
            found[layer == index] = 2 * at_depths(soil.strength or np.nan, depth[layer == index])
        return found

    def mean_blows(self, top: float, bottom: float, least: float, most: float) -> float:
        """Average N over a zone, with each N under `least` as 0, and none above `most`.

        Each SPT counts once. So does each metre that none of them stands for, with its layer's N,
        or that of a weaker test just outside the zone.
        """
        at, tested = self._tests[
            :, (self._tests[0] > top - 1e-6) & (self._tests[0] < bottom + 1e-6)
        ]
        reach = [z + side * _REACH_OF_A_TEST for z in self._tests[0] for side in (-1, 1)]
        depth, thickness = self.slices(top, max(bottom, top + 1e-3), *reach)
        is_far = ~self._standing_for(depth, at).any(axis=1)
        outside = np.where(self._standing_for(depth, self._tests[0]), self._tests[1], np.inf)
        untested = np.minimum(self.blows(depth), outside.min(axis=1, initial=np.inf))
        blows = np.nan_to_num(np.append(tested, untested[is_far]))
        weights = np.append(np.ones(len(at)), thickness[is_far])
        return float(np.average(np.minimum(blows, most) * (blows >= least), weights=weights))

    def _standing_for(self, depth: Floats, at: Floats) -> Floats:
        """Tell, by depth and test, whether the test is nearby in soil of the same kind and N."""
        described = [(soil.behaves_as, soil.N) for soil in self.soil]
        sort = np.array([*map(described.index, described), -1])
        here, there = sort[self.layer_at(depth)][:, None], sort[self.layer_at(at)]
        is_near = np.abs(depth[:, None] - at) <= _REACH_OF_A_TEST
        return is_near & (here == there) & (here >= 0)

    @property
    def _tests(self) -> Floats:
        return np.reshape([row[:2] for row in self.site.spt or ()], (-1, 2)).T
