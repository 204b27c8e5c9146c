"""The shear at which a whole foundation gives way sideways."""

from collections.abc import Callable
from dataclasses import astuple, replace

import numpy as np
import shapely

from beamspring import Section
from beamspring.tables import Floats
from workflows.inputs.group import GroupEffect, group_effects
from workflows.inputs.plan import positions
from workflows.procedure.demands import FoundationDemands, PileDemands
from workflows.procedure.resistance.block import BlockHold, bodies_of, most_held
from workflows.procedure.resistance.pile import PlasticPile, Shaft, TipHold
from workflows.procedure.resistance.strength import GroundStrength
from workflows.procedure.resistance.tilt import AxialLimits, tilts_of

#: Gives the moment at which a section of a pile forms a hinge.
HingeMoment = Callable[[PileDemands, Section], float]
#: Turns strengths, of which some may be missing, into those that may be used.
Usable = Callable[[Floats | float], Floats]
# Where a floor may turn about, across the load from the piles' centroid, in radii of the plan.
_CENTRES = np.outer([-1, 1], np.geomspace(0.05, 20, 40)).ravel()
_UNBREAKABLE = 1e12  # kN·m


class Collapse:
    """The mechanisms of one foundation under one load: its piles, and any improved soil."""

    def __init__(
        self, demands: FoundationDemands, hinge: HingeMoment, axial: AxialLimits, safety: float
    ) -> None:
        """Gather the strengths. Those of the ground beside the piles are divided by `safety`."""
        case, load, piles = demands.case, demands.load, demands.piles
        self._case, self._load, self._piles, self._safety = case, load, piles, safety
        self._heading = complex(*load.unit_vector)
        #: The moment on a footing, or on one pile's head. A lone fixed head passes it on.
        self.moment = load.moment if case.pile.head != "fixed" or case.footing else 0.0
        self.tilts = tilts_of(demands, axial)
        rows = [row.multiplier or 1.0 for row in case.footing.row] if case.footing else [1.0]
        self._group = group_effects(case, load) if case.building else list(map(GroupEffect, rows))
        keys = [(id(p.case), each.spacing) for p, each in zip(piles, self._group, strict=True)]
        kinds = dict(zip(keys, piles, strict=True))
        shafts = {
            key: Shaft.of(pile.case, pile.winkler.pile, key[1]) for key, pile in kinds.items()
        }
        self._shafts = [shafts[key] for key in keys]
        self._moments = [
            self._hinges(*each, hinge) for each in zip(piles, self._shafts, strict=True)
        ]
        self._tips = [
            None if beam.tip == "free" else TipHold.of(pile.case, beam, pile.load.axial_force)
            for pile in piles
            for beam in [pile.winkler.pile]
        ]
        self._is_held = [bool(pile.shears_in_body) for pile in piles]
        self._block = BlockHold.of(case) if any(self._is_held) else None

    @property
    def known(self) -> Floats:
        """For each strength that the mechanisms draw on, whether the case gives it."""
        values = [shaft.reaction for shaft in self._shafts]
        values += [np.array([tip.base]) for tip in self._tips if tip]
        values += [np.array(astuple(self._block))] if self._block else []
        every = np.concatenate(values)
        return ~np.isnan(every[every != 0])

    def shear_held(self, lever: float, unknown: float) -> float:
        """Find the shear that is held, with a moment of `lever` times it.

        `unknown` stands in for each strength that is missing.
        """

        def usable(values: Floats | float) -> Floats:
            return np.nan_to_num(values, nan=unknown) / self._safety

        piles = self._plastic_piles(usable)
        held = [self._held_by(piles, 0.0 if self._case.footing else lever, usable)]
        for tilt in self.tilts:
            is_back = tilt.cosine < 0
            is_weaker = any(pile.moments[0] > tilt.restraint for pile in piles)
            if lever < 0 if is_back else lever or is_weaker:
                # The heads turn with the footing or the floor.
                sense, most = (-1 if is_back else 1,), tilt.restraint
                tilted = [
                    replace(p, moments=np.append(most, p.moments[1:]), senses=sense) for p in piles
                ]
                held.append(self._held_by(tilted, lever, usable) / abs(tilt.cosine))
        return max(min(held), 0.0)

    def _held_by(self, piles: list[PlasticPile], lever: float, usable: Usable) -> float:
        base = 0.0
        sliding = tipping = np.zeros(len(piles))
        if self._block:
            hold = BlockHold(*map(float, map(usable, astuple(self._block))))
            (sliding, tipping), base = self._of_bodies(hold), self._case.improved.depth
        held = np.array(
            [
                _with_its_body(pile, base, slides, tips, lever)
                if is_held
                else pile.limit_shear(lever)
                for pile, is_held, slides, tips in zip(
                    piles, self._is_held, sliding, tipping, strict=True
                )
            ]
        )
        if self._case.footing:
            return float(held @ [row.piles for row in self._case.footing.row])
        if len(piles) == 1:
            return float(held[0])
        as_one = self._as_a_block([pile.below(base) if base else pile for pile in piles], usable)
        return float(min(held.sum(), self._in_turning(held), as_one + sliding.sum()))

    def _hinges(self, pile: PileDemands, shaft: Shaft, hinge: HingeMoment) -> Floats:
        """Give a hinge's moment at each depth. A sprung head is sure of only what it now takes."""
        about = pile.by_axis[: 1 if isinstance(self._load.direction, str) else 2] or [pile]
        by_section = [[hinge(each, s) for _, s in each.winkler.pile.segments] for each in about]
        moments = np.minimum(np.min(by_section, axis=0)[shaft.sections].min(axis=0), _UNBREAKABLE)
        if pile.case.pile.head != "fixed":
            on_head = 0.0 if self._case.footing else self.moment
            taken = abs(on_head - pile.profile.head_moment) * (pile.case.pile.head != "free")
            moments[0] = min(moments[0], self._safety * taken)
        return moments

    def _plastic_piles(self, usable: Usable) -> list[PlasticPile]:
        found, multipliers = [], [min(each.multiplier, 1.0) for each in self._group]
        for pile, shaft, tip, moments, multiplier in zip(
            self._piles, self._shafts, self._tips, self._moments, multipliers, strict=True
        ):
            at_tip = np.zeros(2)
            if tip:
                lever = tip.diameter / 4 if pile.winkler.pile.tip == "fixed" else 0.0
                at_tip = usable(np.array([tip.base, tip.side])) * [1, lever]
            reaction = multiplier * usable(shaft.reaction)
            found.append(PlasticPile(shaft.depth, reaction, moments, at_tip))
        return found

    def _of_bodies(self, hold: BlockHold) -> tuple[Floats, Floats]:
        """Share each body's resistance to sliding and to tipping among its piles."""
        case, bodies = self._case, bodies_of(self._case, self._is_held)
        sliding, tipping = np.zeros((2, len(self._piles)))
        for body in bodies:
            count = max(len(body.piles), 1)
            sliding[body.piles] = hold.on(body.outline, self._heading) / count
            tipping[body.piles] = hold.against_tipping(body.outline, self._heading) / count
        if case.building is None and case.improved.pattern == "grid":  # which has no end
            tipping[:] = _UNBREAKABLE
        most = most_held(case, hold, bodies, self._heading)
        return sliding * min(most / max(sliding.sum(), 1e-12), 1), tipping

    def _as_a_block(self, piles: list[PlasticPile], usable: Usable) -> float:
        """Find the shear at which the piles take the soil between them along.

        That block has Rankine's pressure between its outer piles' axes, and one pile's beyond them.
        """
        longest, case = max(piles, key=lambda pile: pile.depth[-1]), self._case
        depth, places = longest.depth, positions(case.plan) @ [1, 1j] / self._heading
        if len(depth) == 1:
            return np.inf
        middles = (depth[1:] + depth[:-1]) / 2
        ground = GroundStrength(case.soil, case.site, np.abs(middles))
        faces = ground.on_a_wall() * np.ptp(places.imag) + ground.side_shear() * 2 * np.ptp(
            places.real
        )
        area = shapely.multipoints(positions(case.plan)).convex_hull.area
        moments = np.sum([np.interp(depth, p.depth, p.moments, right=0) for p in piles], axis=0)
        # Soil that has only a stated cap on its springs leaves each pile its own.
        apart = len(piles) * longest.reaction
        reaction = np.where(
            np.isnan(faces), apart, longest.reaction + usable(faces) * (middles > 0)
        )
        block = PlasticPile(depth, reaction, moments, np.sum([pile.tip for pile in piles], axis=0))
        return block.limit_shear(enclosed=usable(ground.shear()) * area * (middles > 0))

    def _in_turning(self, held: Floats) -> float:
        """Find the least shear that turns a building's floor about some point of its plan."""
        heading, places = self._heading, positions(self._case.plan) @ [1, 1j]
        middle = places.mean()
        acts_at = complex(*self._load.at) if self._load.at else middle
        radius = np.abs(places - middle).max()
        centres = np.append(places, middle + 1j * heading * radius * _CENTRES)
        levers = np.abs(((acts_at - centres) / heading).imag)
        resisted = np.abs(places - centres[:, None]) @ held
        return float((resisted[levers > 1e-6] / levers[levers > 1e-6]).min(initial=np.inf))


def _with_its_body(
    pile: PlasticPile, base: float, sliding: float, tipping: float, lever: float
) -> float:
    """Find what a pile holds with its share of a body, which slides or else tips with it."""
    middles = (pile.depth[1:] + pile.depth[:-1]) / 2
    within = (middles > 0) & (middles < base)
    reaction = np.where(within, np.maximum(pile.reaction, sliding / base), pile.reaction)
    moments = np.where((pile.depth > 0) & (pile.depth < base), _UNBREAKABLE, pile.moments)
    moments[0] += tipping
    tipped = replace(pile, reaction=reaction, moments=moments).limit_shear(lever)
    return min(sliding + pile.below(base).limit_shear(), tipped)
