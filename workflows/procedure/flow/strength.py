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
from workflows.inputs.schema.soil import at_depths, row_depths


@dataclass(frozen=True)
class Strength:
    """Level layers between `depths`, with the effective overburden at each of those."""

    depths: Floats
    overburden: Floats
    #: The cohesion of each is `cohesion` + `gradient` × the depth below ground level.
    cohesion: Floats
    gradient: Floats
    friction: Floats  # tan φ
    #: Layers that resist by the lower of their cohesion and their friction, not by the sum.
    takes_lower: Floats
    zones: Sequence[ImprovedZone]
    #: The height of any water above ground level.
    open_water: float

    @classmethod
    def of(
        cls, case: Case, zones: Sequence[ImprovedZone], *, cautious: bool = False
    ) -> "Strength | None":
        """Gather the layers down to the first that lacks data. Return None if that is the top one.

        A layer of no known kind adds a stated cu to its friction, unless `cautious`. A strength
        from q_c is never added: the cone measured the same resistance that phi describes.
        """
        water, base = case.site.water_level, case.soil[-1].bottom
        cuts = {0.0, water or 0.0, *(soil.bottom for soil in case.soil)}
        cuts |= {depth for soil in case.soil for depth in row_depths(soil.strength)}
        rows, overburden = [(0.0, 0.0, 0.0, 0.0, 0.0, False)], 0.0
        for top, bottom in pairwise(sorted(cut for cut in cuts if 0 <= cut <= base)):
            soil = next(soil for soil in case.soil if soil.bottom >= bottom)
            cohesion = None if soil.behaves_as == "sand" else soil.strength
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
            inside = np.linspace(top, bottom, 4)[1:3]  # clear of any step at the ends
            upper, lower = at_depths(cohesion or 0.0, inside)
            gradient = (lower - upper) / (inside[1] - inside[0])
            line = upper - gradient * inside[0], gradient
            rows.append((bottom, overburden, *line, tan(radians(phi or 0.0)), takes_lower))
        if not rows[1:]:
            return None
        depths, stress, *strengths = np.nan_to_num(rows).T
        cohesions, gradients, frictions, lowest = (values[1:] for values in strengths)
        open_water = max(-(water or 0.0), 0.0)
        return cls(depths, stress, cohesions, gradients, frictions, lowest > 0, zones, open_water)

    @property
    def first_change(self) -> float:
        """The depth at which the strength first differs from that at the surface."""
        laws = np.column_stack([self.cohesion, self.gradient, self.friction])
        differs = ~np.isclose(laws, laws[0]).all(axis=1)
        return float(self.depths[np.append(differs, True).argmax()])

    def at(self, x: Floats, depth: Floats, surcharge: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the cohesion, the vertical effective stress and the mean tan φ at each point.

        `surcharge` is the effective stress that the fill adds.
        """
        layer = np.clip(np.searchsorted(self.depths, depth) - 1, 0, len(self.cohesion) - 1)
        cohesion = self.cohesion[layer] + self.gradient[layer] * depth
        friction = self.friction[layer]
        stress = np.maximum(np.interp(depth, self.depths, self.overburden) + surcharge, 0.0)
        slides = stress * friction < cohesion
        cohesion[self.takes_lower[layer] & slides] = 0.0
        friction[self.takes_lower[layer] & ~slides] = 0.0
        for zone in self.zones:
            inside, share, ratio = zone.holds(x, depth), zone.replacement, zone.stress_ratio or 1.0
            cohesion[inside] += share * (zone.column_strength - cohesion[inside])
            # Sand piles draw `ratio` times as much of the fill's weight as the soil between them.
            drawn = surcharge[inside] * (ratio / (1 + (ratio - 1) * share) - 1)
            on_columns = share * (1 + drawn / np.maximum(stress[inside], 1e-12))
            friction[inside] += on_columns * (tan(radians(zone.phi or 0.0)) - friction[inside])
        return cohesion, stress, friction
