"""The moment with which the piles' axial forces can keep a footing or a floor from tilting."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from beamspring.tables import Floats
from workflows.inputs.plan import couple_of, positions, principal_axes, stands_in_one_line
from workflows.procedure.demands import FoundationDemands, PileDemands

#: Gives the most that the ground takes of a pile, in uplift and in bearing.
AxialLimits = Callable[[PileDemands], tuple[float, float]]
_UNLIMITED = 1e9  # kN
_ACROSS = 0.05  # a cosine with the load that is too small to matter


@dataclass(frozen=True)
class Tilt:
    """One way for a footing or a floor to tilt."""

    #: Each head's share of the greatest couple, beyond what the vertical loads take of it.
    restraint: float
    #: The cosine between the way that it leans and the load. It is −1 where a moment turns it back.
    cosine: float


def tilts_of(whole: FoundationDemands, limits: AxialLimits) -> list[Tilt]:
    """List the ways to tilt. One pile has none, and nor has a footing with no axial limits."""
    case, load, piles = whole.case, whole.load, whole.piles
    sense = np.sign(load.shear or load.moment)
    forces = np.array([pile.load.axial_force for pile in piles])
    pulls, pushes = np.minimum([limits(pile) for pile in piles], _UNLIMITED).T
    is_unlimited = min(*pulls, *pushes) == _UNLIMITED
    if len(piles) == 1 or (case.footing and is_unlimited):
        return []
    if case.footing:
        arms, counts = np.transpose([(row.x, row.piles) for row in case.footing.row])
        bounds = counts @ forces, counts * pulls, counts * pushes
        couples = {way: _greatest_couple(way * sense * arms, *bounds) for way in (1, -1)}
        return [Tilt(couple / counts.sum(), way) for way, couple in couples.items()]
    places = positions(case.plan) - positions(case.plan).mean(axis=0)
    if is_unlimited and stands_in_one_line(case):  # or the least stagger would hold anything
        along = principal_axes(case.plan)[0]
        places = np.outer(places @ along, along)
    of_heads = np.sum([np.asarray(pile.overturning) for pile in piles], axis=0)[:, 0]
    couple = of_heads[np.linalg.norm(of_heads, axis=1).argmax()]
    overturning = (forces - couple_of(places, couple)) @ places
    heading, found = sense * np.array(load.unit_vector), []
    for axis in (heading, *principal_axes(case.plan)):
        if abs(cosine := axis @ heading) > _ACROSS:
            way = np.sign(cosine) * axis
            spare = _greatest_couple(places @ way, forces.sum(), pulls, pushes) - overturning @ way
            found.append(Tilt(max(spare, 0.0) / len(piles), abs(cosine)))
    return found


def _greatest_couple(arms: Floats, total: float, pulls: Floats, pushes: Floats) -> float:
    """Pull on every pile, and then press the foremost ones until the forces sum to `total`."""
    order = np.argsort(-arms)
    room = (pulls + pushes)[order]
    pressed = np.clip(total + pulls.sum() - (np.cumsum(room) - room), 0, room)
    return float((pressed - pulls[order]) @ arms[order])
