"""The most that the ground can resist of one pile: along its shaft, and at its tip."""

from dataclasses import dataclass
from functools import lru_cache
from math import pi

import numpy as np

from beamspring import Layer, Pile
from beamspring.ground import SpringsAtDepths, diameter_at, segment_at
from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.schema.site import SiteTable
from workflows.inputs.schema.soil import Soil
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.resistance.strength import GroundStrength

_STEPS = 60  # along the whole pile, and again over its top ten diameters


@dataclass(frozen=True)
class Shaft:
    """The ground's limiting reaction along a pile. It is NaN where it is not known."""

    #: The depths that divide the pile, from its head.
    depth: Floats
    #: The reaction in kN/m between each depth and the next.
    reaction: Floats
    #: The sections above and below each depth, by their numbers.
    sections: Floats

    @classmethod
    def of(cls, case: Case, pile: Pile, spacing: float = np.inf) -> "Shaft":
        """Divide a pile, most finely near the ground's surface and under any improved soil."""
        base = case.improvement.depth if case.improvement else 0.0
        reach = np.linspace(0, 10 * pile.segments[0][1].diameter, _STEPS + 1)
        cuts = [-pile.stickup, *np.linspace(0, pile.length, _STEPS + 1), *reach, *(base + reach)]
        cuts += [*dict(pile.segments), *(soil.bottom for soil in case.soil)]
        depth = np.unique(np.round(cuts, 6))
        depth = depth[(depth >= -pile.stickup - 1e-6) & (depth <= pile.length + 1e-6)]
        middles = (depth[1:] + depth[:-1]) / 2
        width = diameter_at(pile, middles)
        pressure = GroundStrength(case.soil, case.site, np.abs(middles)).on_a_pile(width, spacing)
        sections = np.array([segment_at(pile, depth + step) for step in (-1e-6, 1e-6)])
        laws = spring_layers(case, 1.0 if case.improvement else None)
        limit = np.fmin(pressure * width, limits_of_springs(pile, laws, middles))
        return cls(depth, np.where(middles > 0, limit, 0.0), sections)


def limits_of_springs(pile: Pile, layers: list[Layer], depth: Floats) -> Floats:
    """Give the reaction in kN/m at which each spring levels off, or NaN if it goes on rising."""
    springs = SpringsAtDepths(pile, layers, depth)
    near, far = (springs.reaction(np.full(len(depth), y)) for y in (1e6, 1e9))
    return np.where(far <= 1.1 * near, far, np.nan)


@dataclass(frozen=True)
class PlasticPile:
    """A rigid-plastic pile in rigid-plastic ground, as Broms (1964) took it."""

    depth: Floats
    #: The ground's limit between each depth and the next, in kN/m.
    reaction: Floats
    #: The moment of a hinge at each depth. That of a free head is zero.
    moments: Floats
    #: The force and the moment that the tip's restraint can give.
    tip: Floats
    #: The ways that it may turn: with the shear, and back under a moment that opposes that.
    senses: tuple[int, ...] = (1, -1)

    def below(self, top: float) -> "PlasticPile":
        """Cut off what lies above one of its depths."""
        first = int(np.searchsorted(self.depth, top - 1e-6))
        return PlasticPile(
            self.depth[first:], self.reaction[first:], self.moments[first:], self.tip
        )

    def limit_shear(self, lever: float = 0.0, enclosed: Floats | float = 0.0) -> float:
        """Find the head shear at which it gives way.

        It slides whole, or turns between two depths. At the upper it forms a hinge. At the lower it
        forms another, or takes the rest of itself round. `lever` is the head's moment over its
        shear. `enclosed` is the force that shears any soil which moves with it, at each step.
        """
        depth, moments, step = self.depth, self.moments, np.diff(self.depth)
        force, sheared = (np.append(0, np.cumsum(f * step)) for f in (self.reaction, enclosed))
        work = sheared + np.append(0, np.cumsum((force[1:] + force[:-1]) / 2 * step))
        below, rest = depth[-1] - depth, work[-1] - work - 2 * (sheared[-1] - sheared)
        of_the_rest = (force[-1] + self.tip[0]) * below - rest + self.tip[1]
        lower = work + np.minimum(np.append(np.inf, moments[1:]), of_the_rest)
        upper, under = _pairs(len(depth))
        travel = depth[under] - depth[upper] + lever * (upper == 0)
        turning = (lower[under] + (moments - work)[upper]) / np.maximum(np.abs(travel), 1e-12)
        turning = turning[
            ((travel > 0) & (1 in self.senses)) | ((travel < 0) & (-1 in self.senses))
        ]
        return float(turning.min(initial=force[-1] + self.tip[0] + np.ravel(enclosed)[-1]))


@lru_cache(maxsize=8)
def _pairs(count: int) -> tuple[Floats, ...]:
    return np.triu_indices(count, 1)


@dataclass(frozen=True)
class TipHold:
    """What the ground can give to a tip, in kN. Each is NaN where it is not known."""

    #: The limiting reaction over the pile's last diameter, and that diameter.
    side: float
    diameter: float
    #: The shear under the pile's base.
    base: float

    @classmethod
    def of(cls, case: Case, pile: Pile, axial: float) -> "TipHold":
        """Find it under an axial force, of which the shaft may shed all that its soil can take."""
        side, reach, friction, under = _round_the_tip(
            case.soil, case.site, pile.length, _widths(pile)
        )
        area = pi * pile.segments[-1][1].diameter ** 2 / 4
        (shear,) = under.shear(np.nan_to_num(axial - friction) / area)
        return cls(side, reach, float(shear * area))


def _widths(pile: Pile) -> tuple[tuple[float, float], ...]:
    return tuple((bottom, section.diameter) for bottom, section in pile.segments)


@lru_cache(maxsize=32)
def _round_the_tip(
    soil: tuple[Soil, ...], site: SiteTable, length: float, widths: tuple[tuple[float, float], ...]
) -> tuple[float, float, float, GroundStrength]:
    """Find the side's hold and its length, the shaft's friction, and the ground under the tip."""
    bottoms, diameters = np.transpose(widths)
    reach, shares = min(diameters[-1], length), (np.arange(_STEPS) + 0.5) / _STEPS
    last, shaft = length - reach * shares, length * shares
    at_last, at_shaft = (diameters[np.searchsorted(bottoms[:-1], z)] for z in (last, shaft))
    side = (GroundStrength(soil, site, last).on_a_pile(at_last) * at_last).mean() * reach
    friction = (GroundStrength(soil, site, shaft).shear() * pi * at_shaft).mean() * length
    under = GroundStrength(soil, site, np.array([length + 1e-3]))
    return float(side), float(reach), float(friction), under
