"""Steps 4 and 5: the piles on their springs and equivalent ground displacements, together."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

import beamspring
from beamspring.bundle import FloorPile, PileKind
from beamspring.floor import Floor, solve_floor
from beamspring.ground import SpringsAtDepths
from beamspring.laws.modified import InGroup
from beamspring.model import Layer
from beamspring.tables import Floats
from fem3d.piles.response import PileResponse
from workflows.inputs.case import Case
from workflows.inputs.group import GroupEffect, group_effects
from workflows.inputs.plan import positions
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.free_field import free_field_at
from workflows.procedure.building.in_3d import LoadIn3D, floor_forces
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.pile.winkler import WinklerPile

#: Each type of pile on its springs, by the type's name and then by direction.
PileTypes = dict[str | None, dict[str, WinklerPile]]


def solve_on_springs(case: Case, types: PileTypes, load: LoadCase, in_3d: LoadIn3D | None) -> Floor:
    return _solve(case, types, {name: kind_of(by) for name, by in types.items()}, load, in_3d)


def kind_of(ways: dict[str, WinklerPile]) -> PileKind:
    return PileKind((ways["x"].pile, ways["y"].pile), (ways["x"].layers, ways["y"].layers))


def solve_in_free_field(case: Case, members: Sequence[FloorPile], load: LoadCase) -> Floor:
    forces = floor_forces(load, positions(case.plan).mean(axis=0))
    return solve_floor(members, forces, [depth for depth, _ in load.ground or ()])


def in_group(layers: Sequence[Layer], effect: GroupEffect) -> list[Layer]:
    """Give a pile's springs its spacing and its ξ. Its multiplier acts apart from them."""
    return [replace(e, spring=InGroup(e.spring, effect.spacing, effect.xi)) for e in layers]


def floor_piles(
    case: Case, kinds: Sequence[PileKind], load: LoadCase, effects: Sequence[GroupEffect] = ()
) -> list[FloorPile]:
    """Place the piles round their centroid, each of its kind and in the load's free field.

    They have the plan's group effects, unless others are given.
    """
    (x, y), effects = positions(case.plan).mean(axis=0), effects or group_effects(case, load)

    @cache  # since piles of one kind are computed together, and so must share it
    def among_others(kind: PileKind, effect: GroupEffect) -> PileKind:
        if effect == GroupEffect():
            return kind
        by_axis = [in_group(layers, effect) for _, layers in kind.distinct]
        return replace(kind, layers=(by_axis[0], by_axis[-1]))

    return [
        FloorPile(
            pile.name,
            among_others(kind, replace(effect, multiplier=1.0)),
            pile.x - x,
            pile.y - y,
            load.axial_on(pile.name),
            effect.multiplier,
            partial(free_field_at, load),
        )
        for pile, kind, effect in zip(case.plan.all_piles, kinds, effects, strict=True)
    ]


def round_trip(case: Case, types: PileTypes, load: LoadCase, in_3d: LoadIn3D) -> RoundTrip:
    """Test that elastic piles on linear springs, with no axial force, give back the 3D model."""
    kinds = {}
    for name, by in types.items():
        piles = [replace(by[axis].pile, elastic=True) for axis in "xy"]
        x, y = ([beamspring.Layer(piles[0].length, _linear_law(by[axis]))] for axis in "xy")
        kinds[name] = PileKind((piles[0], piles[1]), (x, y))
    floor = _solve(case, types, kinds, load.model_copy(update={"axial": 0.0}), in_3d)
    return departure_from(in_3d, floor, types)


def departure_from(in_3d: LoadIn3D, floor: Floor, types: PileTypes) -> RoundTrip:
    """Measure how far the piles on their springs depart from the 3D model."""
    errors, sizes = [], []
    for profiles, responses in zip(floor.profiles.values(), in_3d.piles, strict=True):
        depth = profiles[0].depth
        wanted = np.array([[each.deflection(depth), each.moment(depth)] for each in responses])
        found = np.array([[each.deflection, each.moment] for each in profiles])
        errors.append(np.linalg.norm(found - wanted, axis=0).max(axis=1))
        sizes.append(np.linalg.norm(wanted, axis=0).max(axis=1))
    moved, bent = np.max(sizes, axis=0)
    # Piles that move bodily have only round-off for moments, which must not count as a miss.
    beams = (by["x"].pile for by in types.values())
    least = max(1e-3 * moved * beam.segments[0][1].EI / beam.length**2 for beam in beams)
    scale = np.maximum([moved, max(bent, least)], 1e-30)
    return RoundTrip(*(np.max(errors, axis=0) / scale).tolist())


def _solve(
    case: Case,
    types: PileTypes,
    kinds: dict[str | None, PileKind],
    load: LoadCase,
    in_3d: LoadIn3D | None,
) -> Floor:
    piles, centre = case.plan.all_piles, positions(case.plan).mean(axis=0)
    members = floor_piles(case, [kinds[pile.type] for pile in piles], load)
    if not in_3d:
        return solve_in_free_field(case, members, load)
    members = [
        replace(member, ground=partial(_equivalent_ground, types[pile.type], found))
        for member, pile, found in zip(members, piles, in_3d.piles, strict=True)
    ]
    steps = in_3d.building.space.levels[::2].tolist()
    return solve_floor(members, floor_forces(load, centre), steps)


def _equivalent_ground(
    winkler: dict[str, WinklerPile], responses: list[PileResponse], depth: Floats
) -> Floats:
    """Find δ_s = δ_p − p/(k_h0·B), along x and along y."""
    moved = []
    for axis, response in zip("xy", responses, strict=True):
        moved.append(
            response.deflection(depth) - response.reaction(depth) / _k_b(winkler[axis], depth)
        )
    return np.array(moved)


def _k_b(winkler: WinklerPile, depth: Floats) -> Floats:
    if springs := winkler.springs:
        return springs.k_h[np.searchsorted(springs.bottom[:-1], depth)] * winkler.case.pile.diameter
    # Strain-compatible ground with no improvement has no cell, and linear springs of its own.
    inside = np.maximum(depth, 1e-9)
    return SpringsAtDepths(winkler.pile, winkler.layers, inside).reaction(np.ones(len(depth)))


def _linear_law(winkler: WinklerPile) -> beamspring.Linear:
    assert winkler.springs is not None
    return beamspring.Linear(winkler.springs.steps())
