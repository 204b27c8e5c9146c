"""What follows from a building's plan: its caps, its walls, its span, and its piles."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean

import numpy as np

from beamspring.tables import Floats
from meshes.geometry.foundation import Point, Strip
from workflows.inputs.schema.building import Building, PlacedPile
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.pile import PileTable

_IN_LINE = 0.001 + 1e-9  # m
# A neighbour along an axis lies within 30° of it, which leaves out a square grid's diagonals.
_CONE = np.tan(np.radians(30))


@dataclass(frozen=True)
class Wall:
    name: str
    #: The piles at its ends, which are all those of a cap.
    piles: tuple[str, ...]
    strip: Strip


def positions(building: Building) -> Floats:
    return np.array([(pile.x, pile.y) for pile in building.all_piles])


def caps_of(building: Building) -> dict[str, list[PlacedPile]]:
    """List the piles of each cap, by the cap's name."""
    caps: dict[str, list[PlacedPile]] = {}
    for pile in building.all_piles:
        caps.setdefault(pile.cap, []).append(pile)
    return caps


def cap_centres(building: Building) -> dict[str, Point]:
    return {
        name: (round(fmean(p.x for p in piles), 6), round(fmean(p.y for p in piles), 6))
        for name, piles in caps_of(building).items()
    }


def _named_places(building: Building) -> dict[str, Point]:
    """Give the place of each pile and of each cap."""
    return {pile.name: (pile.x, pile.y) for pile in building.all_piles} | cap_centres(building)


def couple_of(places: Floats, moment: Floats) -> Floats:
    """Share a moment among equal piles as axial forces. Piles in one line hold none across it.

    The moment's parts press on the piles towards x and towards y.
    """
    arms = places - places.mean(axis=0)
    along, spread, axes = np.linalg.svd(arms, full_matrices=False)
    is_held = spread > _IN_LINE * np.sqrt(len(places))
    return along[:, is_held] @ (axes[is_held] @ moment / spread[is_held])


def holds_overturning(building: Building, heading: tuple[float, float]) -> bool:
    """Tell whether the piles' axial forces can hold a moment that tips the floor this way."""
    places = positions(building)
    return bool(np.allclose(couple_of(places, np.array(heading)) @ places, heading, atol=1e-3))


def principal_axes(building: Building) -> Floats:
    """Find the unit vectors along and across the plan of the piles, as rows."""
    places = positions(building) - positions(building).mean(axis=0)
    return np.linalg.eigh(places.T @ places).eigenvectors.T[::-1]


def stands_in_one_line(case: CaseTables) -> bool:
    """Tell whether the plan is narrower than two piles can stand, which is two diameters."""
    width = np.ptp(positions(case.plan) @ principal_axes(case.plan)[1])
    return bool(width < 2 * min(pile.diameter for pile in piles_of(case).values()) - 1e-9)


def types_in_use(building: Building) -> list[str | None]:
    """List the types of pile, the commonest first. None stands for the case's own pile."""
    return [kind for kind, _ in Counter(pile.type for pile in building.all_piles).most_common()]


def piles_of(case: CaseTables) -> dict[str | None, PileTable]:
    """Return each pile in use by its type, the commonest first."""
    kinds = types_in_use(case.building) if case.building else [None]
    return {k: case.plan.types[k].applied_to(case.pile) if k else case.pile for k in kinds}


def joined_piles(case: CaseTables) -> list[tuple[str, str]]:
    building = case.plan
    if building.walls or case.improvement is None or case.improvement.pattern == "cross":
        return list(building.walls or ())
    return neighbours_in_line(building)


def neighbours_in_line(building: Building, within: float = _IN_LINE) -> list[tuple[str, str]]:
    """Pair each cap with the next along x, and with the next along y."""
    centres = cap_centres(building)
    names, places, pairs = list(centres), np.array(list(centres.values())), []
    for along, across in (places.T, places.T[::-1]):
        order = np.argsort(across, kind="stable")
        for line in np.split(order, 1 + np.flatnonzero(np.diff(across[order]) > within)):
            pairs += [(names[a], names[b]) for a, b in pairwise(line[np.argsort(along[line])])]
    return pairs


def walls_of(case: CaseTables) -> list[Wall]:
    """List the walls or slabs, those that reach a cap's other piles, and then any crosses' arms."""
    if (improvement := case.improvement) is None:
        return []
    place, caps, width = _named_places(case.plan), caps_of(case.plan), improvement.width
    overhang, pairs = improvement.overhang or width / 2, joined_piles(case)

    def piles_at(*ends: str) -> tuple[str, ...]:
        by_end = ([p.name for p in caps[end]] if end in caps else [end] for end in ends)
        return tuple(dict.fromkeys(name for names in by_end for name in names))

    walls = [
        Wall(f"{a}–{b}", piles_at(a, b), Strip(place[a], place[b], width, overhang))
        for a, b in pairs
    ]
    for cap in dict.fromkeys(end for pair in pairs for end in pair if end in caps):
        for pile in caps[cap] if len(caps[cap]) > 1 and not improvement.arm else ():
            if not any(_runs_through(wall.strip, (pile.x, pile.y)) for wall in walls):
                stub = Strip(place[cap], (pile.x, pile.y), width, overhang)
                walls.append(Wall(f"{cap}–{pile.name}", (pile.name,), stub))
    if improvement.arm:
        x, y = improvement.arm
        walls += [
            Wall(f"{name} {side}", (name,), Strip(at, (at[0] + arm[0], at[1] + arm[1]), width))
            for name, at in ((pile.name, (pile.x, pile.y)) for pile in case.plan.all_piles)
            for side, arm in {"+x": (x, 0), "−x": (-x, 0), "+y": (0, y), "−y": (0, -y)}.items()
        ]
    return walls


def _runs_through(strip: Strip, point: Point) -> bool:
    along, across = strip.local(np.array([point]))[0]
    return bool(-_IN_LINE <= along <= strip.length + _IN_LINE and abs(across) <= _IN_LINE)


def median_span(building: Building) -> tuple[float, float] | None:
    """Find the median distance between neighbouring caps along x and along y. One pile has none.

    Where the listed walls are turned, it is along their two directions that are nearest to those.
    """
    centres = list(cap_centres(building).values())
    places = np.array(centres) if len(centres) > 1 else positions(building)
    at = {name: complex(*place) for name, place in _named_places(building).items()}
    quadrupled = sum(np.exp(4j * np.angle(at[b] - at[a])) for a, b in building.walls or ())
    if abs(quadrupled) > len(building.walls or ()) / 2:
        turned = places @ [1, 1j] * np.exp(-0.25j * np.angle(quadrupled))
        places = np.column_stack([turned.real, turned.imag]).round(9)
    if len(places) == 1:
        return None
    apart = places - places[:, None]
    distance = np.linalg.norm(apart, axis=2) + np.diag(np.full(len(places), np.inf))
    spans = []
    for axis in (0, 1):
        ahead = np.where(abs(apart[..., 1 - axis]) <= _CONE * apart[..., axis], distance, np.inf)
        # From both ends of each pair, so that a mirrored plan has the same span.
        nearest = np.append(ahead.min(axis=0), ahead.min(axis=1))
        found = nearest[np.isfinite(nearest)]
        spans.append(float(np.median(found if len(found) else distance.min(axis=0))))
    return spans[0], spans[1]


def model_base(case: CaseTables) -> float:
    """Find the depth at which a building's 3D model ends."""
    piles = piles_of(case).values()
    if any(pile.tip == "free" for pile in piles):
        return case.soil[-1].bottom
    return max(pile.length for pile in piles)


def far_ground_base(case: CaseTables) -> float:
    """Find the depth at which a coupled building's far ground ends. Walls can slide above it."""
    return max(model_base(case), min(case.soil[-1].bottom, round(1.5 * case.improved.depth, 6)))


def coupled_soil_depth(case: CaseTables) -> float:
    """Find the depth to which a coupled building takes the soil's own stiffness, if it does."""
    if case.analysis.is_coupled and case.improvement:
        return far_ground_base(case)
    return max(p.length for p in piles_of(case).values()) if case.has_stiff_soil else 0.0
