"""Rows of piles under a rigid footing, on the layers' own springs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import beamspring
from beamspring.frame import PileRow, solve_frame
from workflows.common.notices import Notice
from workflows.procedure.demands import NO_MARGIN, Demands, PileDemands
from workflows.procedure.load_result import FootingResult, LoadResult
from workflows.procedure.models.model import pile_response
from workflows.procedure.models.single_pile import PileOnSprings, sway_of
from workflows.procedure.situations.situation import Situation
from workflows.procedure.warnings.flow import footing_warnings


class PilesUnderFooting(PileOnSprings):
    """A plane frame of rows. Its result shows the row with the largest moment."""

    def solve(self, situation: Situation) -> Demands:
        winkler, loads = self._pile_and_loads(situation)
        assert winkler.case.footing is not None
        rows = [
            PileRow(
                row.x,
                row.piles,
                row.axial_spring,
                _multiplied(winkler.layers, row.multiplier),
                np.array(load.ground) if load.ground else None,
            )
            for row, load in zip(winkler.case.footing.row, loads, strict=True)
        ]
        on_footing = situation.load.model_dump(include={"shear", "moment", "axial"})
        frame, piles = solve_frame(winkler.pile, rows, **on_footing), []
        for row, load, axial, profile in zip(rows, loads, frame.axial, frame.profiles, strict=True):
            at_head = {"shear": profile.head_shear, "moment": profile.head_moment, "axial": axial}
            # Cut from the footing, a row is a pile with a free head under these forces.
            alone = replace(winkler, pile=replace(winkler.pile, head="free"), layers=[*row.layers])
            piles.append(PileDemands.on_springs(alone, load.model_copy(update=at_head), profile))
        shown = [pile_response(pile) for pile in piles]
        footing = FootingResult(frame.displacement, frame.settlement, frame.tilt, shown)
        governing = max(shown, key=lambda row: row.profile.max_moment)
        tilting = replace(winkler.pile, head=_against_turning(winkler.pile.head_spring, rows))
        sways = [sway_of(tilting, pile) for pile in piles]
        return Demands(replace(governing, footing=footing), NO_MARGIN, piles, overall=sways)

    def warnings(self, loads: dict[str, LoadResult]) -> Iterator[Notice]:
        yield from super().warnings(loads)
        yield from footing_warnings(self.case)


def _against_turning(joint: float, rows: list[PileRow]) -> float:
    """Put a head's joint in series with one pile's share of the footing's stiffness in tilt."""
    x, springs = np.transpose([(row.x, row.piles * row.axial_spring) for row in rows])
    tilt = springs @ (x - np.average(x, weights=springs)) ** 2 / sum(row.piles for row in rows)
    return joint and float(1 / (1 / joint + 1 / tilt))


def _multiplied(layers: list[beamspring.Layer], factor: float | None) -> list[beamspring.Layer]:
    if factor is None:
        return layers
    return [replace(layer, spring=beamspring.Multiplied(layer.spring, factor)) for layer in layers]
