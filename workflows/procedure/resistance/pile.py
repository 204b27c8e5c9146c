"""The most that the ground can resist of one pile: along its shaft, and at its tip."""

from dataclasses import dataclass
from functools import lru_cache
from math import pi

import numpy as np

from beamspring import Pile
from beamspring.ground import diameter_at, segment_at
from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.schema.site import SiteTable
from workflows.inputs.schema.soil import Soil
from workflows.procedure.resistance.strength import GroundStrength

_STEPS = 60  # along the whole pile, and again over its top ten diameters


@dataclass(frozen=True)
class Shaft:
    """The ground's limiting reaction along a pile. It is NaN where it is not known."""

    #: The depths that divide the pile, from its head or from the base of its improved soil.
    depth: Floats
    #: The reaction in kN/m between each depth and the next.
    reaction: Floats
    #: The sections above and below each depth, by their numbers.
    sections: Floats

    @classmethod
    def of(cls, case: Case, pile: Pile, held_to: float | None) -> "Shaft":
        """Divide a pile. `held_to` is the depth of any improved soil that moves with its head."""
        top = -pile.stickup if held_to is None else held_to
        ground, reach = max(top, 0.0), 10 * pile.segments[0][1].diameter
        cuts = [top, *np.linspace(ground, pile.length, _STEPS + 1)]
        cuts += [*np.linspace(ground, ground + reach, _STEPS + 1), *dict(pile.segments)]
        depth = np.unique(np.round([*cuts, *(soil.bottom for soil in case.soil)], 6))
        depth = depth[(depth >= top - 1e-6) & (depth <= pile.length + 1e-6)]
        middles = (depth[1:] + depth[:-1]) / 2
        width = diameter_at(pile, middles)
        pressure = GroundStrength(case.soil, case.site, np.abs(middles)).on_a_pile(width)
        sections = np.array([segment_at(pile, depth + step) for step in (-1e-6, 1e-6)])
        return cls(depth, np.where(middles > 0, pressure * width, 0.0), sections)


def limit_shear(
    depth: Floats, reaction: Floats, moments: Floats, tip: tuple[float, float], lever: float = 0.0
) -> float:
    """Find the head shear at which a rigid-plastic pile gives way, as Broms (1964) did.

    The pile slides whole, or turns between two depths. At the upper it forms a hinge. At the lower
    it forms another, or takes the rest of itself round.

    Args:
        depth: The depths that divide the pile.
        reaction: The ground's limit between each and the next, in kN/m.
        moments: The moment of a hinge at each depth. That of a free head is zero.
        tip: The force and the moment that the tip's restraint can give.
        lever: The head's moment over its shear.
    """
    step = np.diff(depth)
    force = np.append(0, np.cumsum(reaction * step))
    moment = np.append(0, np.cumsum((force[1:] + force[:-1]) / 2 * step))
    below = depth[-1] - depth
    of_the_rest = force[-1] * below - (moment[-1] - moment) + tip[0] * below + tip[1]
    lower = moment + np.minimum(np.append(np.inf, moments[1:]), of_the_rest)
    upper, under = np.triu_indices(len(depth), 1)
    travel = np.abs(depth[under] - depth[upper] + lever * (upper == 0))
    turning = (lower[under] + (moments - moment)[upper]) / np.maximum(travel, 1e-12)
    return float(turning.min(initial=force[-1] + tip[0]))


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
