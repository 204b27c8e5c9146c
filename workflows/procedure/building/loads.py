"""One load on a building, from its models to its checks."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, replace
from functools import partial

import numpy as np

from beamspring import NoSolutionError
from fem3d.solvers.factorisation import single_threaded_blas, solver_threads
from workflows.common.notices import Notice
from workflows.inputs.plan import positions
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.bodies import checked_bodies
from workflows.procedure.building.comparisons import comparisons
from workflows.procedure.building.cracking import (
    added_flexibility,
    doubted,
    doubted_pile,
    growth_by_cracking,
)
from workflows.procedure.building.elastic import ElasticLoad
from workflows.procedure.building.floor import miss_of, round_trip, solve_on_springs
from workflows.procedure.building.in_3d import LoadIn3D, at_point
from workflows.procedure.building.members import (
    PileForces,
    checked_pile,
    checked_wall,
)
from workflows.procedure.building.models import BuildingModels
from workflows.procedure.building.strain_compatible import StrainCompatibleLoad
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.checks.capacity import can_give_way, doubted_for_bond
from workflows.procedure.checks.register import check_capacity, check_soil, check_sway, worst_of
from workflows.procedure.checks.subjects import PushedGround, StrainedSoil
from workflows.procedure.checks.sway import amplification
from workflows.procedure.load_result import (
    BuildingPile,
    BuildingResult,
    LoadResult,
    ModelFigures,
    WallResult,
)
from workflows.procedure.verdict import Check


def solve_building_load(models: BuildingModels, number: int) -> LoadResult:
    """The result is that of the pile with the largest moment, with the worst checks of all."""
    case, load = models.case, models.case.timed_loads[number]
    try:
        in_3d, beside = _solved_in_3d(models, number)
        floor = solve_on_springs(case, models.types, load, in_3d)
        trip, sway, amplified = None, 0.0, 1.0
        if isinstance(
            in_3d, StrainCompatibleLoad
        ):  # which has the piles' cracking and P-delta already
            trip, sway = miss_of(floor, models.types, in_3d), in_3d.sway_ratio
        elif in_3d:
            trip = round_trip(case, models.types, load, in_3d)
            axial = np.array([load.axial_on(place.name) for place in case.plan.all_piles])
            amplified = amplification(sway := in_3d.building.sway_ratio(axial))
        responses = in_3d.piles if in_3d else [None] * len(floor.profiles)
        pairs = zip(floor.profiles.items(), responses, strict=True)
        forces = {name: PileForces(own, other, amplified) for (name, own), other in pairs}
        piles = _checked_piles(models, number, forces, trip)
    except NoSolutionError as error:
        raise NoSolutionError(f"load {load.name!r}: {error}", error.load_fraction) from None

    walls = _checked_walls(models, in_3d, load, forces, amplified) if in_3d and models.walls else []
    moved = at_point(floor.movement, load, positions(case.plan).mean(axis=0))
    beside = {"building": _of_piles(moved, list(piles.values()))} | beside
    building = BuildingResult(
        moved, float(floor.movement[2]), piles, walls, trip, beside, _in_3d=in_3d
    )
    of_the_whole, curve = check_sway(sway), None
    if isinstance(in_3d, StrainCompatibleLoad):
        building = replace(building, convergence=in_3d.convergence)
        of_the_whole |= check_soil(StrainedSoil(in_3d.building.column, in_3d.strength_used))
        of_the_whole |= _checked_capacity(models, in_3d, load)
        if case.analysis.gap is None:
            building, of_the_whole = _with_bond(building), doubted_for_bond(of_the_whole)
        if reach := case.analysis.pushover:
            curve = in_3d.building.pushover(case, models.types, load, reach)
    elif in_3d:
        along = [by[load.direction] for by in models.types.values()]
        held = checked_bodies(in_3d.building.bodies, along, load, list(forces.values()))
        building = _with_cracking(building, models, in_3d, load, forces)
        of_the_whole = doubted(held | of_the_whole, building.cracking_factor)
    governing = max(building.piles.values(), key=lambda pile: pile.max_moment)
    return replace(
        LoadResult(*(getattr(governing, each.name) for each in fields(LoadResult))),
        checks=_worst_of_members(building) | of_the_whole,
        pushover=curve,
        building=building,
    )


def _solved_in_3d(
    models: BuildingModels, number: int
) -> tuple[ElasticLoad | StrainCompatibleLoad | None, dict[str, ModelFigures]]:
    load = models.case.load[number]
    if models.softened is None:
        return models.elastic.under(load) if models.elastic else None, comparisons(models, number)
    with single_threaded_blas(), ThreadPoolExecutor(1) as aside:
        beside = aside.submit(comparisons, models, number)
        if solver_threads() == 1:
            beside.result()
        return models.softened.under(models.case, models.types, load), beside.result()


def _checked_piles(
    models: BuildingModels, number: int, forces: dict[str, PileForces], trip: RoundTrip | None
) -> dict[str, BuildingPile]:
    # The cell's own round trip has no bearing, since δ_s makes up for any error in its springs.
    types = {
        kind: {axis: replace(winkler, round_trip=trip) for axis, winkler in by.items()}
        for kind, by in models.types.items()
    }
    shares = {kind: by["x"].case.timed_loads[number] for kind, by in types.items()}
    load, piles = models.case.load[number], {}
    for place, is_in_body in zip(models.case.plan.all_piles, models.piles_in_body, strict=True):
        name = place.name
        own = shares[place.type].model_copy(update={"axial": float(load.axial_on(name))})
        try:
            piles[name] = checked_pile(place, types[place.type], own, forces[name], is_in_body)
        except NoSolutionError as error:  # an elastic analysis meets its axial force only here
            raise NoSolutionError(f"pile {name!r}: {error}") from None
    return piles


def _checked_capacity(
    models: BuildingModels, in_3d: StrainCompatibleLoad, load: LoadCase
) -> dict[str, Check]:
    if not can_give_way(models.case):
        return {}
    winkler = next(iter(models.types.values()))["x"]
    share_held = partial(in_3d.building.share_held, models.case, models.types, load)
    states_gap = models.case.analysis.gap is not None
    return check_capacity(PushedGround(winkler, load, share_held, states_gap))


def _with_bond(building: BuildingResult) -> BuildingResult:
    return replace(
        building,
        piles={n: replace(p, checks=doubted_for_bond(p.checks)) for n, p in building.piles.items()},
        walls=[replace(wall, checks=doubted_for_bond(wall.checks)) for wall in building.walls],
    )


def _with_cracking(
    building: BuildingResult,
    models: BuildingModels,
    elastic: ElasticLoad,
    load: LoadCase,
    forces: dict[str, PileForces],
) -> BuildingResult:
    piles = list(building.piles.values())
    depths = [pile.profile.inside_depth for pile in piles]
    added = [
        added_flexibility(models.types[pile.type], depth, forces[pile.name].moment, pile.axial)
        for pile, depth in zip(piles, depths, strict=True)
    ]
    growth, on_forces = growth_by_cracking(elastic, "xy".index(load.direction), depths, added)
    return replace(
        building,
        piles={
            pile.name: doubted_pile(pile, growth, float(own), flexibility)
            for pile, own, flexibility in zip(piles, on_forces, added, strict=True)
        },
        walls=[replace(wall, checks=doubted(wall.checks, growth)) for wall in building.walls],
        cracking_factor=growth,
    )


def _checked_walls(
    models: BuildingModels,
    in_3d: LoadIn3D,
    load: LoadCase,
    forces: dict[str, PileForces],
    amplified: float,
) -> list[WallResult]:
    base = models.case.improved.depth
    excess = {name: each.excess_on_body(base) for name, each in forces.items()}
    winkler, depths = next(iter(models.types.values()))["x"], in_3d.building.cuts.depths
    return [
        checked_wall(wall, winkler, load, stresses, depths, sum(excess[p] for p in wall.piles))
        for wall, stresses in zip(models.walls, amplified * in_3d.wall_stresses(), strict=True)
    ]


def _worst_of_members(building: BuildingResult) -> dict[str, Check]:
    """Each says which pile or wall it is."""

    def named(member: BuildingPile | WallResult) -> dict[str, Check]:
        return {
            key: replace(
                check, basis=Notice("{name}: {basis}", name=member.name, basis=check.basis)
            )
            for key, check in member.checks.items()
        }

    return worst_of([*map(named, building.piles.values()), *map(named, building.walls)])


def _of_piles(moved: tuple[float, float], piles: list[BuildingPile]) -> ModelFigures:
    shear = max(float(pile.resultant("shear")[0]) for pile in piles)
    return ModelFigures(float(np.hypot(*moved)), max(pile.max_moment for pile in piles), shear)
