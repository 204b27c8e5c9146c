"""One load on a building, from its models to its checks."""

from contextlib import suppress
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from beamspring import NoSolutionError
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.plan import Wall, positions, walls_of
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.bodies import checked_bodies
from workflows.procedure.building.cracking import (
    added_flexibility,
    doubted,
    doubted_pile,
    growth_by_cracking,
)
from workflows.procedure.building.elastic import ElasticBuilding, ElasticLoad, at_point
from workflows.procedure.building.frame import PileTypes, round_trip, solve_on_springs
from workflows.procedure.building.members import (
    PileForces,
    checked_pile,
    checked_wall,
)
from workflows.procedure.checks.check import Check
from workflows.procedure.checks.register import check_sway, worst_of
from workflows.procedure.checks.sway import amplification
from workflows.procedure.load_case import solve_load
from workflows.procedure.load_result import (
    BuildingPile,
    BuildingResult,
    LoadResult,
    ModelFigures,
    WallResult,
)


@dataclass(frozen=True)
class BuildingModels:
    """What all the loads on a building share.

    Attributes:
        case: The case.
        types: Each type of pile on its springs, by its name and then by direction. The commonest
            is first, and None stands for the case's own pile.
        elastic: The 3D model, with its `mesh`. It is None without [improvement], as is the next.
        unimproved: The 3D model without the improvement.
    """

    case: Case
    types: PileTypes
    elastic: ElasticBuilding | None = None
    unimproved: ElasticBuilding | None = None

    @cached_property
    def walls(self) -> list[Wall]:
        """The walls or slabs, and the arms of any crosses."""
        return walls_of(self.case)

    @cached_property
    def piles_in_body(self) -> list[bool]:
        """For each pile, whether any improved soil touches it."""
        places, piles = positions(self.case.plan), self.case.plan.all_piles
        radii = np.array([self.types[pile.type]["x"].case.pile.diameter / 2 for pile in piles])
        gaps = [np.full(len(piles), np.inf), *(w.strip.distance(places) for w in self.walls)]
        return list((np.min(gaps, axis=0) < radii).tolist())


def solve_building_load(models: BuildingModels, number: int) -> LoadResult:
    """The result is that of the pile with the largest moment, with the worst checks of all."""
    case = models.case
    load, places = case.timed_loads[number], case.plan.all_piles
    elastic = models.elastic.under(load) if models.elastic else None
    try:
        floor = solve_on_springs(case, models.types, load, elastic)
        trip = round_trip(case, models.types, load, elastic) if elastic else None
    except NoSolutionError as error:
        raise NoSolutionError(f"load {load.name!r}: {error}", error.load_fraction) from None
    axial = np.array([load.axial_on(place.name) for place in places])
    sway = models.elastic.sway_ratio(axial) if models.elastic else 0.0
    amplified = amplification(sway)

    # The cell's own round trip has no bearing, since δ_s makes up for any error in its springs.
    types = {
        kind: {axis: replace(sprung, round_trip=trip) for axis, sprung in by.items()}
        for kind, by in models.types.items()
    }
    shares = {kind: by["x"].case.timed_loads[number] for kind, by in types.items()}
    forces, piles = {}, {}
    for n, place in enumerate(places):
        name, in_3d = place.name, elastic.piles[n] if elastic else None
        forces[name] = PileForces(floor.profiles[name], in_3d, amplified)
        own = shares[place.type].model_copy(update={"axial": float(axial[n])})
        try:
            piles[name] = checked_pile(
                place, types[place.type], own, forces[name], models.piles_in_body[n]
            )
        except NoSolutionError as error:  # an elastic analysis meets its axial force only here
            raise NoSolutionError(f"load {load.name!r}: pile {name!r}: {error}") from None

    walls: list[WallResult] = []
    of_the_whole, growth = check_sway(sway), 1.0
    if elastic:
        walls = _checked_walls(models, elastic, load, forces, amplified)
        along, bodies = [by[load.direction] for by in types.values()], elastic.building.bodies
        of_the_whole = checked_bodies(bodies, along, load, list(forces.values())) | of_the_whole
        depths = [pile.profile.inside_depth for pile in piles.values()]
        added = [
            added_flexibility(types[pile.type], depth, forces[pile.name].moment, pile.axial)
            for pile, depth in zip(piles.values(), depths, strict=True)
        ]
        growth, on_forces = growth_by_cracking(elastic, "xy".index(load.direction), depths, added)
        piles = {
            name: doubted_pile(pile, growth, float(own), flexibility)
            for (name, pile), own, flexibility in zip(piles.items(), on_forces, added, strict=True)
        }
        walls = [replace(wall, checks=doubted(wall.checks, growth)) for wall in walls]

    moved = at_point(floor.movement, load, positions(case.plan).mean(axis=0))
    comparisons = {"building": _of_piles(moved, list(piles.values()))} | _beside(models, number)
    field = elastic.field if elastic else None
    building = BuildingResult(
        moved, float(floor.movement[2]), piles, walls, trip, comparisons, growth, field
    )
    governing = max(piles.values(), key=lambda pile: pile.max_moment)
    return replace(
        LoadResult(*(getattr(governing, each.name) for each in fields(LoadResult))),
        checks=_worst_of_members(building) | doubted(of_the_whole, growth),
        building=building,
    )


def _checked_walls(
    models: BuildingModels,
    elastic: ElasticLoad,
    load: LoadCase,
    forces: dict[str, PileForces],
    amplified: float,
) -> list[WallResult]:
    excess = {
        name: each.excess_on_body(models.case.improved.depth) for name, each in forces.items()
    }
    sprung, depths = next(iter(models.types.values()))["x"], elastic.building.cuts.depths
    return [
        checked_wall(wall, sprung, load, stresses, depths, sum(excess[p] for p in wall.piles))
        for wall, stresses in zip(models.walls, amplified * elastic.wall_stresses(), strict=True)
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


def _beside(models: BuildingModels, number: int) -> dict[str, ModelFigures]:
    load, found = models.case.load[number], {}
    for name, building in (("elastic", models.elastic), ("unimproved", models.unimproved)):
        if building:
            solved, setup = building.under(load), building.setup
            moments = [
                np.hypot(x.moment(depth), y.moment(depth)).max()
                for (x, y), (beam, _) in zip(solved.piles, setup.beams, strict=True)
                for depth in [np.union1d(np.linspace(-beam.stickup, beam.length, 101), x.depths)]
            ]
            found[name] = ModelFigures(
                float(np.hypot(*at_point(solved.movement, load, setup.foundation.centre))),
                float(max(moments)),
                max(float(np.hypot(x.head_shear, y.head_shear)) for x, y in solved.piles),
            )
    sprung = next(iter(models.types.values()))[load.direction]
    with suppress(NoSolutionError):
        cell = solve_load(sprung, sprung.case.timed_loads[number]).profile
        found["cell"] = ModelFigures(
            abs(cell.head_displacement), cell.max_moment, abs(cell.head_shear)
        )
    return found
