"""The pressure that the moving ground puts on a pile, and where it can give no more."""

from dataclasses import dataclass

import numpy as np

from beamspring.ground import SpringsAtDepths, diameter_at
from beamspring.tables import Floats
from workflows.procedure.load_result import LoadResult


@dataclass(frozen=True)
class FlowPressure:
    """The ground's pressure on a pile at each depth, in kPa, positive away from the fill."""

    depth: Floats
    pressure: Floats
    limit: Floats  # NaN where the spring has none
    yields: Floats

    @classmethod
    def of(cls, result: LoadResult) -> "FlowPressure":
        profile, pile = result.profile, result.beam_model.pile
        inside = profile.inside_depth
        width = diameter_at(pile, inside)
        springs = SpringsAtDepths(pile, result.beam_model.layers, inside)
        relative = np.abs(profile.deflection - profile.ground_displacement)
        here, further, far, farther = (
            springs.reaction(y) for y in (relative, 1.001 * relative, 100 * width, 200 * width)
        )
        limit = np.where((farther <= far) & (inside > 0), far / width, np.nan)
        return cls(profile.depth, -profile.reaction / width, limit, (here > 0) & (further <= here))

    @property
    def yield_depths(self) -> list[list[float]]:
        """The [top, bottom] of each range of depth that has yielded."""
        turns = np.flatnonzero(np.diff(np.r_[False, self.yields, False])).reshape(-1, 2)
        return self.depth[turns - np.array([0, 1])].round(6).tolist()
