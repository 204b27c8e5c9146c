"""The group effect on each pile of a building, as it is stated or as it follows from the plan."""

from dataclasses import dataclass
from math import inf

import numpy as np

from beamspring.tables import Floats
from workflows.inputs.plan import piles_of, positions
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.loads import LoadCase

# A pile is in front of another if it lies within 45° of the load's direction from it.
_IN_FRONT = np.cos(np.pi / 4) - 1e-9


@dataclass(frozen=True)
class GroupEffect:
    """What its neighbours do to one pile's springs under one load."""

    #: The factor on the whole of each p-y curve.
    multiplier: float = 1.0
    #: The distance to the pile in front, for the AIJ's cap; and the AIJ's factor ξ on k_h0.
    spacing: float = inf
    xi: float = 1.0


def group_effects(case: CaseTables, load: LoadCase) -> list[GroupEffect]:
    """Find the effect on each pile. One that a pile states takes the place of the plan's."""
    piles, rule = case.plan.all_piles, case.plan.group
    found = np.tile([1.0, inf, 1.0], (len(piles), 1))
    if rule and load.shear:
        widths = {k: max(pile.diameters_to(pile.length)) for k, pile in piles_of(case).items()}
        diameters = np.array([widths[pile.type] for pile in piles])
        places = positions(case.plan) @ [1, 1j] / (np.sign(load.shear) * complex(*load.unit_vector))
        apart = places - places[:, None]
        distance = np.abs(apart) + np.diag(np.full(len(piles), inf))
        ratio = distance / np.maximum(diameters, diameters[:, None])
        if rule == "reese":
            found[:, 0] = _reese(ratio, apart.real / distance)
        else:
            ahead = np.where(apart.real >= _IN_FRONT * distance, distance, inf).min(axis=1)
            found[:, 1] = np.maximum(ahead.round(3), diameters)
            found[:, 2] = np.minimum(0.15 * ratio.min(axis=1) + 0.1, 1).round(3)
    return [
        GroupEffect(pile.multiplier or multiplier, pile.spacing or spacing, xi)
        for pile, (multiplier, spacing, xi) in zip(piles, found.tolist(), strict=True)
    ]


def _reese(ratio: Floats, cosine: Floats) -> Floats:
    """Multiply the factors of all a pile's neighbours, after Reese and Van Impe (2001).

    `ratio` is their distance in diameters, and `cosine` is positive for those ahead of the pile.
    """
    beside, leading, trailing = (
        np.minimum(factor * ratio**power, 1)
        for factor, power in ((0.64, 0.34), (0.7, 0.26), (0.48, 0.38))
    )
    in_line = np.where(cosine > 0, trailing, leading)
    return np.sqrt((in_line * cosine) ** 2 + beside**2 * (1 - cosine**2)).prod(axis=1)
