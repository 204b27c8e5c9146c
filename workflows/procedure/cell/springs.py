"""Steps 4 and 5: the equivalent ground displacement and the springs k_h0(z)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.procedure.cell.models import Models

# A raw value within this factor of its layer's mean is sound. Where the relative displacement is
# a good share of the layer's largest, the quotient is well defined and the wider factor holds.
_NEAR, _FAR, _GOOD_SHARE = 1.6, 20.0, 0.2


@dataclass(frozen=True)
class Springs:
    """The springs from the layered model: a value for each interval of the pile, at 100 kN.

    Attributes:
        top: The depth of the interval's top, in m.
        bottom: The depth of its bottom, in m.
        reaction: The step in the pile's shear over it, in kN.
        pile_displacement: The pile's mean displacement over it, in m.
        ground_displacement: The mean equivalent ground displacement over it, in m.
        raw: The quotient k_h0 in kN/m³, which may be negative or huge.
        k_h: The k_h0 that the design uses, in kN/m³.
        layer: Its layer in the layered model, counted from 0.
        area: The diameter times its length, in m².
        ground: Rows of (depth, the layered model's ground displacement) in m, at the ends of the
            intervals.
    """

    top: Floats
    bottom: Floats
    reaction: Floats
    pile_displacement: Floats
    ground_displacement: Floats
    raw: Floats
    k_h: Floats
    layer: NDArray[np.intp]
    area: Floats
    ground: Floats

    @property
    def depth(self) -> Floats:
        """The middle of each interval, in m."""
        return (self.top + self.bottom) / 2

    @property
    def stretch(self) -> Floats:
        """The pile's displacement relative to the ground, in m."""
        return self.pile_displacement - self.ground_displacement

    @property
    def repaired(self) -> NDArray[np.bool_]:
        """Where `k_h` differs from `raw`."""
        return np.asarray(self.k_h != self.raw)

    def steps(self) -> list[list[float]]:
        """Return k_h as the table by depth that a `beamspring` law takes."""
        depths = np.column_stack([self.top, self.bottom]).ravel()
        return list(np.column_stack([depths, self.k_h.repeat(2)]).tolist())


def springs_above(springs: Springs, depth: float) -> Springs:
    """Keep the intervals above a depth at which one of them ends."""
    count = int(np.searchsorted(springs.depth, depth))
    kept = {name: values[:count] for name, values in vars(springs).items()}
    return Springs(**kept | {"ground": springs.ground[: count + 1]})


def derive_springs(case: Case, models: Models) -> Springs:
    layered, diameter = models.layered, case.pile.diameter
    ends = _interval_ends(layered.depths, min(diameter / 2, case.pile.length / 40))
    top, bottom = ends[:-1], ends[1:]
    middle = (top + bottom) / 2
    ground = np.zeros(len(ends))
    if case.improved.type == "deep":
        ground = layered.ground_displacement(ends)

    at_ends = layered.deflection(ends)
    pile = (at_ends[:-1] + 4 * layered.deflection(middle) + at_ends[1:]) / 6
    mean_ground = (ground[:-1] + ground[1:]) / 2
    reaction = -np.diff(layered.shear(ends))
    relative_displacement, area = pile - mean_ground, diameter * (bottom - top)
    moves = relative_displacement != 0
    raw = np.divide(reaction, relative_displacement * area, out=np.zeros(len(top)), where=moves)

    bottoms = [bottom for bottom, _ in case.model_layers]
    moduli = np.array([layer.liquefied_modulus for _, layer in case.model_layers])
    moduli = moduli[np.searchsorted(bottoms, middle)]
    moduli[middle < case.improved.depth] = models.equivalent_modulus
    layer = np.searchsorted(np.union1d(bottoms, case.improved.depth), middle)
    k_h = repair(raw, middle, relative_displacement, area, moduli, layer)
    return Springs(
        top, bottom, reaction, pile, mean_ground, raw, k_h, layer, area, np.c_[ends, ground]
    )


def equivalent_ground(case: Case, models: Models, springs: Springs) -> Floats:
    """Return rows of (depth, equivalent ground displacement) under the reference shear."""
    if case.improved.type == "shallow" or case.analysis.ground_from == "layered":
        return springs.ground
    depth = springs.ground[:, 0]
    return np.column_stack([depth, models.design.ground_displacement(depth)])


def repair(
    raw: Floats,
    depth: Floats,
    relative_displacement: Floats,
    area: Floats,
    moduli: Floats,
    layer: np.ndarray,
) -> Floats:
    """Make k_h positive and finite, by interpolating unsound values from their layer's sound ones.

    Means are weighted by the relative displacement squared, which is the least-squares fit to the
    reactions. A layer whose own mean is unsound takes its modulus times the pile's mean ratio of
    k_h to modulus.
    """
    weight = relative_displacement**2 * area
    from_modulus = (
        moduli * np.average(np.abs(raw), weights=weight) / np.average(moduli, weights=weight)
    )
    k_h = raw.copy()
    for number in np.unique(layer):
        own = np.flatnonzero(layer == number)
        mean = float(raw[own] @ weight[own] / max(weight[own].sum(), 1e-300))
        if not _within(mean, from_modulus[own[0]], _FAR):
            mean = from_modulus[own[0]]
        size = np.abs(relative_displacement[own])
        sound = _within(raw[own], mean, np.where(size > _GOOD_SHARE * size.max(), _FAR, _NEAR))
        good, bad = own[sound], own[~sound]
        k_h[bad] = np.interp(depth[bad], depth[good], raw[good]) if len(good) else mean
    return k_h


def _within(value: Floats | float, centre: float, factor: Floats | float) -> NDArray[np.bool_]:
    return np.asarray((value >= centre / factor) & (value <= centre * factor))


def _interval_ends(levels: Floats, longest: float) -> Floats:
    parts = [
        np.linspace(top, bottom, int(np.ceil((bottom - top) / longest - 1e-9)), endpoint=False)
        for top, bottom in pairwise(levels)
    ]
    return np.concatenate([*parts, levels[-1:]])
