"""The multiple of a load at which a whole foundation gives way sideways."""

from collections.abc import Callable
from dataclasses import astuple

import numpy as np

from beamspring import Section
from beamspring.tables import Floats
from workflows.inputs.plan import positions
from workflows.procedure.demands import FoundationDemands, PileDemands
from workflows.procedure.resistance.block import BlockHold, bodies_of, most_held
from workflows.procedure.resistance.pile import Shaft, TipHold, limit_shear

#: Gives the moment at which a section of a pile forms a hinge.
HingeMoment = Callable[[PileDemands, Section], float]
# Where a floor may turn about, across the load from the piles' centroid, in radii of the plan.
_CENTRES = np.outer([-1, 1], np.geomspace(0.05, 20, 40)).ravel()


class Collapse:
    """The mechanisms of one foundation under one load: its piles, and any improved soil."""

    def __init__(self, demands: FoundationDemands, hinge: HingeMoment) -> None:
        self._case, self._load, self._piles = demands.case, demands.load, demands.piles
        shafts: dict[tuple[int, bool], Shaft] = {}
        self._shafts, self._tips, self._moments = [], [], []
        for pile in self._piles:
            beam, is_held = pile.winkler.pile, bool(pile.shears_in_body)
            if (key := (id(pile.case), is_held)) not in shafts:
                held_to = pile.case.improved.depth if is_held else None
                shafts[key] = Shaft.of(pile.case, beam, held_to)
            self._shafts.append(shafts[key])
            is_free = beam.tip == "free"
            self._tips.append(
                None if is_free else TipHold.of(pile.case, beam, pile.load.axial_force)
            )
            by_section = [
                [hinge(each, section) for _, section in each.winkler.pile.segments]
                for each in pile.by_axis[: 1 if isinstance(self._load.direction, str) else 2]
                or [pile]
            ]
            moments = np.min(by_section, axis=0)[shafts[key].sections].min(axis=0)
            moments[0] = 0.0 if pile.case.pile.head == "free" and not is_held else moments[0]
            self._moments.append(moments)
        is_improved = any(pile.shears_in_body for pile in self._piles)
        self._block = BlockHold.of(self._case) if is_improved else None

    @property
    def known(self) -> Floats:
        """For each strength that the mechanisms draw on, whether the case gives it."""
        values = [shaft.reaction[shaft.depth[1:] > 0] for shaft in self._shafts]
        values += [np.array([tip.base]) for tip in self._tips if tip]
        values += [np.array(astuple(self._block))] if self._block else []
        every = np.concatenate(values)
        return ~np.isnan(every[every != 0])

    def factor(self, shear: float, moment: float, safety: float, unknown: float) -> float:
        """Find the multiple of the load that is held, with the ground's strength over `safety`.

        `unknown` stands in for each strength that is missing.
        """

        def usable(values: Floats | float) -> Floats:
            return np.nan_to_num(values, nan=unknown) / safety

        held = self._held_by_piles(usable, moment / shear)
        if self._block:
            held += self._held_by_bodies(BlockHold(*map(float, map(usable, astuple(self._block)))))
        if self._case.footing:
            held *= [row.piles for row in self._case.footing.row]
        factor = held.sum() / abs(shear)
        return float(min(factor, self._in_turning(held) / abs(shear)))

    def _held_by_piles(self, usable: Callable[[Floats | float], Floats], lever: float) -> Floats:
        case, held = self._case, []
        members = case.plan.all_piles if case.building else case.footing.row if case.footing else ()
        multipliers = [min(each.multiplier or 1.0, 1.0) for each in members] or [1.0]
        for pile, shaft, tip, moments, multiplier in zip(
            self._piles, self._shafts, self._tips, self._moments, multipliers, strict=True
        ):
            at_tip = 0.0, 0.0
            if tip:
                turning = usable(tip.side) * tip.diameter / 4 * (pile.winkler.pile.tip == "fixed")
                at_tip = float(usable(tip.base)), float(turning)
            reaction = multiplier * usable(shaft.reaction)
            held.append(
                limit_shear(shaft.depth, reaction, moments, at_tip, lever * (not moments[0]))
            )
        return np.array(held)

    def _held_by_bodies(self, hold: BlockHold) -> Floats:
        """Share each body's resistance among its piles."""
        heading, held = complex(*self._load.unit_vector), np.zeros(len(self._piles))
        bodies = bodies_of(self._case, [bool(pile.shears_in_body) for pile in self._piles])
        for body in bodies:
            held[body.piles] = hold.on(body.outline, heading) / max(len(body.piles), 1)
        return held * min(most_held(self._case, hold, bodies, heading) / max(held.sum(), 1e-12), 1)

    def _in_turning(self, held: Floats) -> float:
        """Find the least shear that turns a building's floor about some point of its plan."""
        if not self._case.building:
            return np.inf
        heading, places = complex(*self._load.unit_vector), positions(self._case.plan) @ [1, 1j]
        middle = places.mean()
        acts_at = complex(*self._load.at) if self._load.at else middle
        radius = np.abs(places - middle).max()
        centres = np.append(places, middle + 1j * heading * radius * _CENTRES)
        levers = np.abs(((acts_at - centres) / heading).imag)
        resisted = np.abs(places - centres[:, None]) @ held
        return float((resisted[levers > 1e-6] / levers[levers > 1e-6]).min(initial=np.inf))
