"""Warnings about a building. Each of its models lists those that apply to it."""

from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from meshes.extrusion.building import element_depths
from workflows.common.notices import Alert, Notice, Remark, of_each
from workflows.inputs.case import Case
from workflows.inputs.parts import PartOfCase
from workflows.inputs.plan import (
    Wall,
    caps_of,
    holds_overturning,
    neighbours_in_line,
    piles_of,
    positions,
    stands_in_one_line,
)
from workflows.inputs.schema.building import PlacedPile
from workflows.inputs.schema.checks import PileLimits
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.floor import PileTypes
from workflows.procedure.building.free_field import FREE_FIELD_TOLERANCE, free_field_at, worst_miss
from workflows.procedure.building.setup import BuildingSetup
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.warnings.cell import cell_warnings, short_cell_warnings
from workflows.procedure.warnings.loads import response_warnings
from workflows.procedure.warnings.pile import pile_warnings

_WORTH_A_WARNING = 1.05
_LONGEST_SPAN = 10.0  # m, the end of the range that Kaneko et al. studied
_LEAST_HEIGHT = 1.0  # m; no storey's mass is lower
# Closer than this many diameters, the AIJ's recommendations reduce the springs of a group.
_GROUP_SPACING = 6.0


def of_springs(types: PileTypes) -> Iterator[Notice]:
    """Warn of each type of pile, and of the cell that gives it its springs."""
    return of_each({kind: _of_one_type(directions) for kind, directions in types.items()})


def _of_one_type(directions: dict[str, WinklerPile]) -> Iterator[Notice]:
    yield from pile_warnings(directions["x"].case)
    yield from cell_warnings(directions, is_alone=False) if directions["x"].models else ()
    if cells := {axis: winkler.cell for axis, winkler in directions.items() if winkler.cell}:
        yield from short_cell_warnings(cells)


def of_loads(case: Case, types: PileTypes, loads: dict[str, LoadResult]) -> Iterator[Notice]:
    places = positions(case.plan)
    for load in (each for each in case.load if each.name in loads):
        found = loads[load.name].building
        if found and found.round_trip and found.round_trip.share_of_limits > 1:
            yield Notice(
                "Load {name}: the building's round trip is off by {displacement:.1%} in "
                "displacement and {moment:.1%} in moment (limits 2% and 3%). Use a finer mesh.",
                name=load.name,
                displacement=found.round_trip.displacement_error,
                moment=found.round_trip.moment_error,
            )
        if found and found.cracking_factor > _WORTH_A_WARNING:
            yield Notice(
                "Load {name}: the piles crack or yield, so the building may move up to {share:.0%} "
                "further than shown. The checks allow for that.",
                name=load.name,
                share=found.cracking_factor - 1,
            )
        if load.at and np.any((load.at < places.min(axis=0)) | (load.at > places.max(axis=0))):
            yield Notice(
                "Load {name} acts outside the piles' extent. Check its at.", name=load.name
            )
        if all(load.axial_on(pile.name) < 0 for pile in case.plan.all_piles):
            yield Alert(
                "Load {name}: every pile is in tension. Compression is positive; check the signs.",
                name=load.name,
            )
        yield from _of_overturning(case, load)
        for kind, by in types.items() if load.ground else ():
            pile = by["x"].pile
            if pile.tip != "free" and free_field_at(load, np.array([pile.length])).any():
                yield Notice(
                    "Load {name}: the ground moves at the tips of {piles}, but a pinned or fixed "
                    "tip stays in place. Give the ground's displacement relative to the tips.",
                    name=load.name,
                    piles=_of_type(case, kind),
                )
    for name, result in loads.items():
        yield from response_warnings(name, result)


def _of_overturning(case: Case, load: LoadCase) -> Iterator[Notice]:
    places, heading = positions(case.plan), load.unit_vector
    if stands_in_one_line(case) and any(pile.head != "free" for pile in piles_of(case).values()):
        yield Notice(
            "The piles stand in one line, so no axial forces keep the floor from tipping across "
            'it. Unless the structure above does, use head = "free", which buckles far sooner.'
        )
    if not load.shear or not holds_overturning(case.plan, heading):
        return
    axial = [load.axial_on(pile.name) for pile in case.plan.all_piles]
    implied = axial @ (places - places.mean(axis=0)) @ heading / load.shear
    if load.height is None and implied < _LEAST_HEIGHT:
        yield Notice(
            "The axial forces of a load with a shear hold no overturning. Give each such load its "
            "height, or each pile its own axial force; or state height = 0."
        )


def of_types(case: Case, types: PileTypes) -> Iterator[Notice]:
    used = piles_of(case).values()
    stated = ((key, value) for key, value in case.pile if key in case.pile.model_fields_set)
    if keys := [key for key, value in stated if all(getattr(p, key) != value for p in used)]:
        yield Notice(
            "No pile has the {keys} of [pile], since every type has its own. To change that, edit "
            "[building.types].",
            keys=", ".join(keys),
        )
    for name, kind in case.plan.types.items():
        if name not in types:
            yield Remark("building.types.{name} is not used by any pile.", name=name)
            continue
        has_case_rigidity = case.pile.EI and not (kind.EI or kind.section)
        if has_case_rigidity and kind.diameter not in (None, case.pile.diameter):
            yield Notice(
                "building.types.{name} has its own diameter, but the EI of [pile].", name=name
            )
        is_other_section = kind.diameter or kind.EI or kind.section
        borrowed = [
            key
            for key in PileLimits.model_fields
            if is_other_section or (kind.length and key in ("bearing", "uplift"))
            if getattr(kind.checks, key, None) is None
            if any(isinstance(getattr(table, key), float) for table in case.limit_tables.values())
        ]
        if borrowed:
            yield Notice(
                "The case's limits on {keys} are applied to the type {name} too. If its own are "
                "different, state them in building.types.{name}.checks.",
                keys=", ".join(borrowed),
                name=name,
            )


def of_walls(case: Case, walls: list[Wall], piles_in_body: list[bool]) -> Iterator[Notice]:
    if not walls:
        return
    piles = case.plan.all_piles
    if bare := [p.name for p, held in zip(piles, piles_in_body, strict=True) if not held]:
        yield Notice(
            "No wall reaches {piles}, so their ground is untreated.", piles=_piles_named(case, bare)
        )
    if long := [wall.name for wall in walls if wall.strip.length > _LONGEST_SPAN + 1e-6]:
        yield Notice(
            "The walls {walls} are longer than the method's range of 10 m. If they are not to be "
            "built, list the others in building.walls.",
            walls=_listed(long),
        )
    building, improvement = case.plan, case.improved
    if improvement.pattern == "grid" and building.walls is None:
        joined = set(map(frozenset, neighbours_in_line(building)))
        nearly = neighbours_in_line(building, within=improvement.width / 2)
        if missed := [f"{a}–{b}" for a, b in nearly if {a, b} not in joined]:
            yield Notice(
                "No wall joins {walls}, which are a little out of line. If one is to be built, "
                "list all the walls in building.walls.",
                walls=_listed(missed),
            )


def of_3d_model(case: Case, types: PileTypes, setup: BuildingSetup) -> Iterator[Notice]:
    for kind, by in types.items():
        pile = by["x"].pile
        if pile.tip != "free" and pile.length < setup.foundation.layer_bottoms[-1]:
            yield Notice(
                "The tips of {piles} are held in place although the ground goes on below them, "
                'which stiffens the building. Unless they stand in rock, give them tip = "free".',
                piles=_of_type(case, kind),
            )
    ends = element_depths(setup.foundation, setup.density)
    miss, _ = worst_miss(setup.foundation, setup.free_fields, ends)
    if miss > 3 * FREE_FIELD_TOLERANCE:
        yield Notice(
            "The mesh follows the loads' ground displacements only within {miss:.0%}. Smooth them, "
            "or divide the loads among several cases.",
            miss=miss,
        )


def of_close_piles(case: Case, types: PileTypes) -> Iterator[Notice]:
    if isinstance(case, PartOfCase) and case.is_ungrouped:
        return
    piles, places = case.plan.all_piles, positions(case.plan)
    apart = np.linalg.norm(places - places[:, None], axis=2) + np.diag([np.inf] * len(piles))
    if scattered := [name for name, own in caps_of(case.plan).items() if _is_scattered(own, types)]:
        yield Notice(
            "The piles of the caps {caps} stand over 6 diameters apart. Each cap needs a name of "
            "its own, and not the mark of its type.",
            caps=_listed(scattered),
        )
    close = [
        pile.name
        for pile, nearest in zip(piles, apart.min(axis=1), strict=True)
        if not (pile.multiplier or pile.spacing or case.plan.group)
        if nearest < _GROUP_SPACING * types[pile.type]["x"].pile.segments[0][1].diameter
    ]
    if close:
        yield Notice(
            "{piles} stand within 6 diameters of another pile, but have no multiplier for the "
            "group effect. State one, or let building.group work it out.",
            piles=_piles_named(case, close),
        )


def _is_scattered(piles: list[PlacedPile], types: PileTypes) -> bool:
    """Tell whether the piles of one cap fall into groups that are far apart."""
    widest = max(types[pile.type]["x"].pile.segments[0][1].diameter for pile in piles)
    discs = shapely.buffer(shapely.points([(p.x, p.y) for p in piles]), _GROUP_SPACING * widest / 2)
    return bool(shapely.get_num_geometries(shapely.union_all(discs)) > 1)


def _of_type(case: Case, kind: str | None) -> str:
    return _piles_named(case, [pile.name for pile in case.plan.all_piles if pile.type == kind])


def _piles_named(case: Case, names: list[str]) -> str:
    """Name some piles, and all those of one type together, as in "12 × P1"."""
    piles = case.plan.all_piles
    partly = {pile.type for pile in piles if pile.name not in names} | {None}
    whole = Counter(pile.type for pile in piles if pile.type not in partly)
    alone = [p.name for p in piles if p.name in names and whole[p.type] < 2]
    return _listed([*(f"{count} × {kind}" for kind, count in whole.items() if count > 1), *alone])


def _listed(names: Iterable[str]) -> str:
    names = list(names)
    return ", ".join(names[:8]) + f", … ({len(names)})" * (len(names) > 8)
