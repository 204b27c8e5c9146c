"""The strength of the ground under a fill, as a slip circle meets it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import radians, tan

import numpy as np

from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.schema.embankment import ImprovedZone
from workflows.inputs.schema.fields import KeyProblem


@dataclass(frozen=True)
class Strength:
    """Level layers between `depths`, with the effective overburden at each of those."""

    depths: Floats
    overburden: Floats
    cohesion: Floats
    friction: Floats  # tan φ
    #: Layers that resist by the lower of their cohesion and their friction, not by the sum.
    takes_lower: Floats
    zones: Sequence[ImprovedZone]

    @classmethod
    def of(
        cls, case: Case, zones: Sequence[ImprovedZone], *, cautious: bool = False
    ) -> "Strength | None":
        """Gather the layers down to the first that lacks data. Return None if that is the top one.

        A layer of no known kind adds a stated cu to its friction, unless `cautious`. A strength
        from q_c is never added: the cone measured the same resistance that phi describes.
        """
        water, base = case.site.water_level, case.soil[-1].bottom
        cuts = sorted({0.0, min(max(water or 0.0, 0.0), base), *(s.bottom for s in case.soil)})
        rows, overburden = [(0.0, 0.0, 0.0, 0.0, False)], 0.0
        for top, bottom in pairwise(cuts):
            soil = next(soil for soil in case.soil if soil.bottom >= bottom)
            cohesion = None if soil.behaves_as == "sand" else soil.uniform_strength
            phi = None if soil.behaves_as == "clay" else soil.phi
            try:
                weight = soil.effective_unit_weight(None if water is None else top >= water)
            except KeyProblem:
                weight = None
            overburden += (bottom - top) * (np.nan if weight is None else weight)
            # All of the case's zones, so that the search goes as deep with them as without.
            has_sand = any(z.phi and z.top < bottom and z.depth > top for z in case.fill.zone)
            if not (cohesion or phi) or (np.isnan(overburden) and (phi or has_sand)):
                break
            takes_lower = bool(cohesion and phi) and (cautious or soil.cu is None)
            rows.append(
                (bottom, overburden, cohesion or 0.0, tan(radians(phi or 0.0)), takes_lower)
            )
        depths, stress, cohesions, frictions, lower = np.nan_to_num(rows).T
        return (
            cls(depths, stress, cohesions[1:], frictions[1:], lower[1:] > 0, zones)
            if rows[1:]
            else None
        )

    @property
    def first_change(self) -> float:
        """The depth at which the strength first differs from that at the surface."""
        differs = (self.cohesion != self.cohesion[0]) | (self.friction != self.friction[0])
        return float(self.depths[np.append(differs, True).argmax()])

    def at(self, x: Floats, depth: Floats, surcharge: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the cohesion, the vertical effective stress and the mean tan φ at each point."""
        layer = np.clip(np.searchsorted(self.depths, depth) - 1, 0, len(self.cohesion) - 1)
        cohesion, friction = self.cohesion[layer], self.friction[layer]
        stress = np.interp(depth, self.depths, self.overburden) + surcharge
        slides = stress * friction < cohesion
        cohesion[self.takes_lower[layer] & slides] = 0.0
        friction[self.takes_lower[layer] & ~slides] = 0.0
        for zone in self.zones:
            inside, share, ratio = zone.holds(x, depth), zone.replacement, zone.stress_ratio or 1.0
            cohesion[inside] += share * ((zone.qu or 0.0) / 2 - cohesion[inside])
            # Sand piles draw `ratio` times as much of the fill's weight as the soil between them.
            drawn = surcharge[inside] * (ratio / (1 + (ratio - 1) * share) - 1)
            on_columns = share * (1 + drawn / np.maximum(stress[inside], 1e-12))
            friction[inside] += on_columns * (tan(radians(zone.phi or 0.0)) - friction[inside])
        return cohesion, stress, friction
