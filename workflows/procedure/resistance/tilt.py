"""The moment with which the piles' axial forces can keep a footing or a floor from tilting."""

from collections.abc import Callable

import numpy as np

from beamspring.tables import Floats
from workflows.inputs.plan import holds_overturning, positions
from workflows.procedure.demands import FoundationDemands, PileDemands

#: Gives the most that the ground takes of a pile, in uplift and in bearing.
AxialLimits = Callable[[PileDemands], tuple[float, float]]
_UNLIMITED = 1e9  # kN


def restraint_of_a_head(whole: FoundationDemands, limits: AxialLimits) -> float:
    """Share among the heads what the greatest couple leaves, beyond a floor's own overturning."""
    case, load, piles = whole.case, whole.load, whole.piles
    sense = np.sign(load.shear or load.moment)
    forces = np.array([pile.load.axial_force for pile in piles])
    pulls, pushes = np.minimum([limits(pile) for pile in piles], _UNLIMITED).T
    if case.footing:
        arms, counts = np.transpose([(row.x, row.piles) for row in case.footing.row])
        bounds = counts @ forces, counts * pulls, counts * pushes
        senses = {sense, np.sign(load.moment) or sense}
        spare = min(_greatest_couple(each * arms, *bounds) for each in senses) / counts.sum()
    elif case.building and holds_overturning(case.plan, load.unit_vector):
        heading = sense * np.array(load.unit_vector)
        arms = positions(case.plan) @ heading
        of_heads = np.sum([pile.at_head for pile in piles if pile.at_head is not None], axis=0)
        overturning = forces @ arms - (of_heads[:, 0] @ heading).max()
        spare = (_greatest_couple(arms, forces.sum(), pulls, pushes) - overturning) / len(piles)
    else:
        return np.inf
    return float(max(spare, 0.0))


def _greatest_couple(arms: Floats, total: float, pulls: Floats, pushes: Floats) -> float:
    """Pull on every pile, and then press the foremost ones until the forces sum to `total`."""
    order = np.argsort(-arms)
    room = (pulls + pushes)[order]
    pressed = np.clip(total + pulls.sum() - (np.cumsum(room) - room), 0, room)
    return float((pressed - pulls[order]) @ arms[order])
