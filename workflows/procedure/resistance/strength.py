"""The ground's strength at any depths, and the limiting pressures that follow from it.

Every value is NaN where the case lacks the data for it, and is reduced by any liquefaction factor.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from beamspring import AijClayLimit, AijSandLimit, Site
from beamspring.tables import Floats
from workflows.inputs.overburden import effective_stress, spans_of
from workflows.inputs.schema.site import SiteTable
from workflows.inputs.schema.soil import Soil, at_depths


@dataclass(frozen=True)
class LayerPoints:
    """Some points within one layer."""

    soil: Soil
    #: Which of all the points they are.
    among: Floats
    depth: Floats
    #: The vertical effective stress.
    stress: Floats

    @property
    def cu(self) -> Floats:
        return at_depths(self.soil.strength or np.nan, self.depth)

    @property
    def phi(self) -> float:
        """The angle of friction, in radians."""
        return float(np.radians(self.soil.phi or np.nan))


class GroundStrength:
    """The strength of the ground at some depths. Below the last layer it is not known."""

    def __init__(self, layers: Sequence[Soil], site: SiteTable, depth: Floats) -> None:
        self._cover, self._size = site.cover or 0.0, len(depth)
        stress = effective_stress(layers, site, depth)
        layer = np.searchsorted([soil.bottom for soil in layers], depth)
        self._layers = [
            LayerPoints(layers[index], own, depth[own], stress[own])
            for index in np.unique(layer[layer < len(layers)])
            for own in [layer == index]
        ]

    def shear(self, least_stress: float = 0.0) -> Floats:
        """Give the strength (kPa) on a level plane, whose effective stress is at least so much."""
        return self._by_behaviour(
            lambda at: at.cu, lambda at: np.maximum(at.stress, least_stress) * np.tan(at.phi)
        )

    def side_shear(self) -> Floats:
        """Give the strength (kPa) on an upright plane, under Jaky's pressure at rest."""
        return self._by_behaviour(
            lambda at: at.cu, lambda at: (1 - np.sin(at.phi)) * at.stress * np.tan(at.phi)
        )

    def on_a_wall(self) -> Floats:
        """Give Rankine's passive less active pressure (kPa). Clay does not pull on the back."""

        def in_sand(at: LayerPoints) -> Floats:
            passive = np.tan(np.pi / 4 + at.phi / 2) ** 2
            return (passive - 1 / passive) * at.stress

        return self._by_behaviour(
            lambda at: 2 * at.cu + np.minimum(np.nan_to_num(at.stress), 2 * at.cu), in_sand
        )

    def on_a_pile(self, diameter: Floats, spacing: float = np.inf) -> Floats:
        """Give the AIJ's limiting pressure (kPa), with any cap and factors of a layer's spring."""

        def limit(at: LayerPoints, kind: type, strength: object, keys: set[str]) -> Floats:
            if not strength or (kind is AijSandLimit and np.isnan(at.stress).any()):
                return np.full(len(at.depth), np.nan)
            spring = at.soil.spring
            given = (
                spring.model_dump(include={"spacing", *keys}, exclude_none=True) if spring else {}
            )
            site = Site(at.depth, diameter[at.among], at.stress, cover=self._cover, spacing=spacing)
            return kind(strength, **given)(site)

        pressure = self._by_behaviour(
            lambda at: limit(at, AijClayLimit, at.soil.strength, {"mu", "lam"}),
            lambda at: limit(at, AijSandLimit, at.soil.phi, {"kappa"}),
        )
        for at in self._layers:
            if spring := at.soil.spring:
                if isinstance(spring.cap, float):
                    capped = spring.cap * at.soil.liquefaction
                    pressure[at.among] = np.fmin(pressure[at.among], capped)
                pressure[at.among] *= (
                    1.0 if spring.multiplier is None else min(spring.multiplier, 1)
                )
        return pressure

    def _by_behaviour(
        self, in_clay: Callable[[LayerPoints], Floats], in_sand: Callable[[LayerPoints], Floats]
    ) -> Floats:
        """Take each layer as clay, as sand, or as the weaker if it may be either."""
        values = np.full(self._size, np.nan)
        for at in self._layers:
            as_kind = {"clay": [in_clay], "sand": [in_sand]}
            ways = as_kind.get(at.soil.behaves_as or "", [in_clay, in_sand])
            left = at.soil.liquefaction
            values[at.among] = left and left * np.min([way(at) for way in ways], axis=0)
        return values


def states_a_strength(layers: Sequence[Soil], top: float, bottom: float) -> bool:
    """Tell whether any layer between two depths has a strength, even one that lacks its weights."""
    within = zip(layers, spans_of(layers), strict=True)
    return any(soil.strength or soil.phi for soil, (a, b) in within if a < bottom and b > top)
