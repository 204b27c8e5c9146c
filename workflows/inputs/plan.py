"""What follows from a building's plan: its walls, its span, and the cell of each type of pile."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from beamspring.tables import Floats
from meshes.geometry.foundation import Strip
from workflows.inputs.own_limits import Changes, pile_limits
from workflows.inputs.schema.building import Building
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.small_strain import to_elastic

_IN_LINE = 0.001 + 1e-9  # m
# A neighbour along an axis lies within 30° of it, which leaves out a square grid's diagonals.
_CONE = np.tan(np.radians(30))


@dataclass(frozen=True)
class Wall:
    name: str
    piles: tuple[str, ...]
    strip: Strip


def positions(building: Building) -> Floats:
    return np.array([(pile.x, pile.y) for pile in building.all_piles])


def types_in_use(building: Building) -> list[str | None]:
    """The commonest first. None stands for the case's own pile."""
    return [kind for kind, _ in Counter(pile.type for pile in building.all_piles).most_common()]


def joined_piles(case: CaseTables) -> list[tuple[str, str]]:
    building = case.plan
    if building.walls or case.improvement is None or case.improvement.pattern == "cross":
        return list(building.walls or ())
    return neighbours_in_line(building)


def neighbours_in_line(building: Building, within: float = _IN_LINE) -> list[tuple[str, str]]:
    names, places, pairs = [pile.name for pile in building.all_piles], positions(building), []
    for along, across in (places.T, places.T[::-1]):
        order = np.argsort(across, kind="stable")
        for line in np.split(order, 1 + np.flatnonzero(np.diff(across[order]) > within)):
            pairs += [(names[a], names[b]) for a, b in pairwise(line[np.argsort(along[line])])]
    return pairs


def walls_of(case: CaseTables) -> list[Wall]:
    """The walls or slabs, and then the arms of any crosses."""
    if (improvement := case.improvement) is None:
        return []
    place, width = {p.name: (p.x, p.y) for p in case.plan.all_piles}, improvement.width
    walls = [
        Wall(f"{a}–{b}", (a, b), Strip(place[a], place[b], width, width / 2))
        for a, b in joined_piles(case)
    ]
    if improvement.arm:
        x, y = improvement.arm
        walls += [
            Wall(f"{name} {side}", (name,), Strip(at, (at[0] + arm[0], at[1] + arm[1]), width))
            for name, at in place.items()
            for side, arm in {"+x": (x, 0), "−x": (-x, 0), "+y": (0, y), "−y": (0, -y)}.items()
        ]
    return walls


def median_span(building: Building) -> tuple[float, float] | None:
    """Between neighbours along x and along y; None for one pile."""
    places = positions(building)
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
    """The depth at which a building's 3D model ends."""
    types = [case.plan.types[kind] if kind else case.pile for kind in types_in_use(case.plan)]
    if any((each.tip or case.pile.tip) == "free" for each in types):
        return case.soil[-1].bottom
    return max(each.length or case.pile.length for each in types)


def to_cell(case: CaseTables, kind: str | None) -> Changes:
    """Makes a building's case that of one pile of a type, under its equal share of each load."""
    building = case.plan
    piles = building.all_piles
    changes: Changes = {"building": None}
    if case.analysis.softens:
        changes |= to_elastic(case, model_base(case))
    diameter = case.pile.diameter
    if kind is not None:
        own = building.types[kind]
        changes["pile"], diameter = own.applied_to(case.pile), own.diameter or diameter
        if own.checks:
            changes |= pile_limits(case, own.checks, [])
            long = own.checks.long.model_dump(exclude_none=True) if own.checks.long else {}
            changes |= {f"checks.long.{key}": limit for key, limit in long.items()}
    for number, load in enumerate(case.load, start=1):
        changes[f"load[{number}].shear"] = load.shear / len(piles)
        changes[f"load[{number}].axial"] = float(np.mean([load.axial_on(p.name) for p in piles]))
        changes[f"load[{number}].at"] = None
    improvement = case.improvement
    if improvement and improvement.span is None and (spans := median_span(building)):
        # The cell gives only the springs, so it may be stretched until its parts fit.
        changes["improvement.span"] = [
            min(max(span, 1.5 * diameter + 1e-6, improvement.width, 2 * arm), 100 * diameter)
            for span, arm in zip(spans, improvement.arm or (0, 0), strict=True)
        ]
    return changes
