"""The safety factor of circles that pass under the fill's toe, and the search for the least."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from math import radians, tan

import numpy as np

from beamspring.tables import Floats
from workflows.inputs.correlations import WATER_UNIT_WEIGHT
from workflows.inputs.schema.embankment import Embankment
from workflows.procedure.flow.strength import Strength

_SLICES, _FINAL_SLICES = 40, 400
# How many of the best starts go on, and for how many rounds.
_SEARCH_ROUNDS = ((24, 4), (6, 6), (2, 16))
_NEIGHBOURS = 48
_MIN_M_ALPHA = 0.2  # Bishop's divisor vanishes where a circle rises steeply through sand


@dataclass(frozen=True)
class Circle:
    """A slip circle. Lengths are in m.

    Attributes:
        safety_factor: The resisting moment over the driving one.
        x: The position of its centre.
        height: The height of its centre above ground level.
        radius: Its radius.
        entry: The x at which it starts, under or in the fill.
        exit: The x at which it comes out, beyond the toe.
    """

    safety_factor: float
    x: float
    height: float
    radius: float
    entry: float
    exit: float


class Slope:
    """A fill and its ground. A fill with no strength is a surcharge, and circles end under it."""

    def __init__(self, fill: Embankment, height: float, ground: Strength) -> None:
        self._fill, self._height, self._ground = fill, height, ground
        self._corners = fill.corners(height)
        self._is_surcharge = fill.cu is None and fill.phi is None

    def critical_circle(self) -> Circle:
        """Find the least safe circle: try a grid of entry, exit and depth, then refine the best."""
        ground, height, (shoulder, toe) = self._ground, self._height, self._corners[-2:]
        base = ground.depths[-1]
        width = toe - self._corners[0] if len(self._corners) == 4 else np.inf
        nearest = min(shoulder, toe - min(height, width))
        small, reach = 0.1 * min(height, width, base), 5 * (base + height)
        # Shallower circles are failures of the fill's own face, which say nothing of the flow.
        # A soft layer at the top must stay within reach, though, however tall the fill is.
        usual = min(min(height, width, base) / 4, ground.first_change)
        shallowest = min(self._fill.slip_depth or usual, base)
        # Searched in logarithms, so that small circles are tried as closely as large ones.
        low = np.log([small, small, shallowest])
        high = np.log([reach + min(width, reach), reach, base])

        def circles(logs: Floats) -> tuple[Floats, Floats, Floats]:
            behind, beyond, depth = np.exp(logs).T
            return nearest - behind + small, toe + beyond - small, depth

        def factors(logs: Floats) -> Floats:
            return self._through(*circles(logs.reshape(-1, 3)), _SLICES)[0].reshape(logs.shape[:-1])

        # A circle likes to run along the top of something stronger.
        planes = [*ground.depths[1:], *(z for zone in ground.zones for z in (zone.top, zone.depth))]
        spread = np.geomspace(shallowest, base, 12)
        depths = np.log(np.unique([z for z in (*planes, *spread) if shallowest <= z <= base]))
        ends = np.array(list(product(*np.linspace(low[:2], high[:2], 16).T)))
        best = []
        for depth in depths:
            grid = np.column_stack([ends, np.full(len(ends), depth)])
            found = factors(grid)
            best.append([found.min(), *grid[found.argmin()]])
        places = _descend(factors, np.array(sorted(best))[:, 1:], low, high)
        entry, leaves, depth = circles(places)
        found = np.array([*self._through(entry, leaves, depth, _FINAL_SLICES), entry, leaves])
        return Circle(*found[:, found[0].argmin()].tolist())

    def _through(
        self, entry: Floats, leaves: Floats, depth: Floats, slices: int
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the factors, centres and radii of circles given by their ends and lowest depth."""
        top = self._fill.thickness(entry, self._height) * (not self._is_surcharge)
        chord, drop = leaves - entry, depth + top
        square = depth * (chord**2 + drop * top)
        half = square / (depth * chord + np.sqrt((depth * chord) ** 2 + top * square))
        x, radius = leaves - half, (half**2 + depth**2) / (2 * depth)
        is_possible = (radius >= drop) & (x > entry) & (x - half <= self._corners[-1])
        factor = np.full(len(x), np.inf)
        chosen = (values[is_possible] for values in (x, radius - depth, radius, entry, leaves))
        factor[is_possible] = self.safety_factors(*chosen, slices=slices)
        return factor, x, radius - depth, radius

    def safety_factors(self, *circles: Floats, slices: int = _FINAL_SLICES) -> Floats:
        """Return the factors of circles given as arrays of x, height, radius, entry and exit."""
        fill, ground = self._fill, self._ground
        centre, height, radius, entry, leaves = (values[:, None] for values in circles)

        def angle_at(x: Floats) -> Floats:
            return np.arcsin(np.clip((centre - x) / radius, -1, 1))

        # Slices end wherever anything changes, which keeps the factor smooth for the search.
        first, last = angle_at(leaves), angle_at(entry)
        levels = [*ground.depths, *(z for zone in ground.zones for z in (zone.top, zone.depth))]
        crossing = np.arccos(np.clip((height + levels) / radius, -1, 1))
        upright = angle_at(np.array([*self._corners, *(x for z in ground.zones for x in z.x)]))
        even = first + (last - first) * np.linspace(0, 1, slices + 1)
        edges = np.sort(np.clip(np.hstack([even, crossing, -crossing, upright]), first, last))
        angle, length = (edges[:, 1:] + edges[:, :-1]) / 2, radius * np.diff(edges)
        sin, cos = np.sin(angle), np.cos(angle)
        x, depth = centre - radius * sin, radius * cos - height

        above = np.maximum(fill.thickness(x, self._height) + np.minimum(depth, 0), 0)
        surcharge = fill.unit_weight * above
        water = self._water_pressure(x, depth, above)
        cohesion, stress, friction = ground.at(x, depth, surcharge - water)
        cohesion[depth < 0], friction[depth < 0] = fill.cu or 0.0, tan(radians(fill.phi or 0.0))
        # Level ground turns neither way about the centre, so only the fill drives.
        driving = np.maximum((surcharge * length * cos * sin).sum(1), 1e-12)
        factor = (length * (cohesion + stress * cos**2 * friction)).sum(1) / driving
        if fill.slip_method == "bishop" and friction.any():
            held = length * cos * (cohesion + stress * friction)
            for _ in range(100):
                divisor = cos + sin * friction / np.maximum(factor, 1e-6)[:, None]
                divisor = np.maximum(divisor, _MIN_M_ALPHA * (friction > 0))
                before, factor = factor, (held / divisor).sum(1) / driving
                if np.allclose(factor, before, rtol=1e-5):
                    break
        return factor

    def _water_pressure(self, x: Floats, depth: Floats, above: Floats) -> Floats:
        """Give the pore pressure of the water in the fill, at points with so much fill above."""
        level = np.interp(x, *np.transpose(self._fill.water_line or [(0.0, 0.0)]))
        # Open water soaks the fill but is not relied on to hold it, as it may fall quickly.
        level = np.maximum(level, self._ground.open_water)
        return WATER_UNIT_WEIGHT * np.clip(level + np.minimum(depth, 0), 0, above)


def _descend(
    factors: Callable[[Floats], Floats], places: Floats, low: Floats, high: Floats
) -> Floats:
    """Refine circles by random steps, since the least factor often lies on a constraint."""
    scatter = np.random.default_rng(0)
    steps = np.ones((len(places), 1, 1)) * (high - low) / [16, 16, 40]
    for kept, rounds in _SEARCH_ROUNDS:
        places, steps = places[:kept], steps[:kept]
        for _ in range(rounds):
            moves = (
                scatter.normal(size=(_NEIGHBOURS, 3)) * np.geomspace(0.1, 1, _NEIGHBOURS)[:, None]
            )
            moves[0] = moves[::2, 2] = 0  # half keep their depth, which may be a layer's base
            trials = np.clip(places[:, None] + steps * moves, low, high)
            found = factors(trials)
            chosen = found.argmin(axis=1)
            places = trials[np.arange(len(places)), chosen]
            steps *= np.where(chosen < _NEIGHBOURS / 3, 0.6, 1.0)[:, None, None]
        order = found.min(axis=1).argsort()
        places, steps = places[order], steps[order]
    return places
