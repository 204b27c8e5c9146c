"""A building's piles under a rigid floor, on the layers' own springs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from beamspring import NoSolutionError
from beamspring.floor import Floor
from meshes.grading.density import coarser
from workflows.common.notices import Notice
from workflows.common.progress import Progress, silent
from workflows.inputs.case import Case
from workflows.inputs.parts import PileCase, pile_cases
from workflows.inputs.plan import Wall, positions, walls_of
from workflows.inputs.schema.building import PlacedPile
from workflows.inputs.schema.case_tables import is_solved_twice
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.comparisons import figures_of_cell, figures_of_piles
from workflows.procedure.building.floor import PileTypes, solve_in_free_field, solve_on_springs
from workflows.procedure.building.grillage import Grillage, with_beams
from workflows.procedure.building.in_3d import Building3D, LoadIn3D, at_point
from workflows.procedure.building.members import PileForces, pile_demands, reaches_of, wall_demands
from workflows.procedure.building.overturning import axial_forces, bends_otherwise
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.checks.pile import moment_limits
from workflows.procedure.demands import NO_MARGIN, Demands, PileDemands, SwayDemands, WallDemands
from workflows.procedure.load_result import (
    BuildingPile,
    BuildingResult,
    LoadResult,
    ModelFigures,
    WallResult,
)
from workflows.procedure.models.cache import ModelCache
from workflows.procedure.models.model import STATED_SPRINGS, Model, pile_response
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.situations.situation import Conditions, Situation
from workflows.procedure.stiff_soil.piles import named_in_errors, on_soil_springs
from workflows.procedure.warnings import building as warn
from workflows.procedure.warnings.coupled import of_design_springs

if TYPE_CHECKING:
    from workflows.procedure.coupled.far_ground import FarGround3D
    from workflows.procedure.coupled.solver import CoupledLoad

_Solved = TypeVar("_Solved")
#: Among a pile's models, those on the design springs and those on the soil's own.
_SOLUTIONS = slice(0, None, 2), slice(1, None, 2)
_WITH_GROUP = Notice("The ground is the stated springs, reduced for the group effect of the plan.")
RIGID_FLOOR = Notice(
    "The floor is rigid and does not rock, and its piles share any overturning as equals, but for "
    "what foundation beams take. Each load acts only in its stated sense."
)


class BuildingOnSprings(Model):
    """A building with no 3D model. The buildings that have one share its piles and walls."""

    #: Each type of pile on its springs, the commonest first.
    types: PileTypes
    #: Each type of pile on the layers' own springs alone. Only a coupled building has others too.
    untreated: PileTypes
    #: The 3D model that the design rests on.
    in_3d: "Building3D | FarGround3D | None" = None

    def __init__(self, conditions: Conditions, cache: ModelCache, progress: Progress) -> None:
        super().__init__(conditions, cache, progress)
        self._build(conditions, cache, progress)
        self._grillage = Grillage(self.case.plan) if self.case.plan.beams else None
        self.directions = next(iter(self.types.values()))

    def solve(self, situation: Situation) -> Demands:
        demands = self._solve_piles(situation)
        return (
            with_beams(self.case, self._grillage, situation.load, demands)
            if self._grillage
            else demands
        )

    def _solve_piles(self, situation: Situation) -> Demands:
        """Find the demands on all but the foundation beams, which are the same in every model."""

        def under(load: LoadCase) -> tuple[Floor, list[PileDemands]]:
            floor = solve_on_springs(self.case, self.types, load, None)
            return floor, self._pile_demands(load, PileForces.of(floor, None), None)

        load, floor, piles = self._with_overturning(situation.load, under)
        again: list[PileDemands] = []
        if is_solved_twice(self.case, load):
            _, piles, again = self._at_own_stiffness(
                load, piles, lambda each: (None, self._with_soil_springs(each, floor))
            )
        beside = self._cell_beside(load) if situation.is_shown else {}
        sway = SwayDemands(floor.buckling_ratio())
        shown = self._response(load, floor, piles, beside, again=again)
        return Demands(shown, NO_MARGIN, piles, overall=[sway], piles_again=again)

    def warnings(self, loads: dict[str, LoadResult]) -> Iterator[Notice]:
        yield from warn.of_springs(self.types)
        yield from warn.of_types(self.case, self.types)
        yield from warn.of_close_piles(self.case, self.types)
        yield from warn.of_loads(self.case, self.types, loads)

    @staticmethod
    def assumptions(case: Case) -> Iterator[Notice]:
        yield from of_design_springs(case)
        yield _WITH_GROUP if case.plan.group else STATED_SPRINGS
        yield RIGID_FLOOR

    def springs_of(self, pile: PlacedPile) -> dict[str, WinklerPile]:
        """Give one pile on its springs, along x and along y."""
        return self.types[pile.type]

    @cached_property
    def walls(self) -> list[Wall]:
        """The walls or slabs, and the arms of any crosses."""
        improvement = self.case.improvement
        return walls_of(self.case) if improvement and improvement.is_built else []

    @cached_property
    def piles_in_body(self) -> list[bool]:
        """For each pile, whether any improved soil touches it."""
        places, piles = positions(self.case.plan), self.case.plan.all_piles
        radii = np.array([self.types[pile.type]["x"].case.pile.diameter / 2 for pile in piles])
        gaps = [np.full(len(piles), np.inf), *(w.strip.distance(places) for w in self.walls)]
        return list((np.min(gaps, axis=0) < radii).tolist())

    @cached_property
    def _reaches(self) -> dict[str, tuple[complex, ...]]:
        places = positions(self.case.plan)
        return {
            pile.name: reaches_of(
                pile, max(s.diameter for _, s in sections) / 2, self.walls, places
            )
            for pile in self.case.plan.all_piles
            for sections in [self.types[pile.type]["x"].pile.segments]
        }

    def _build(self, conditions: Conditions, cache: ModelCache, progress: Progress) -> None:
        self.types = self.untreated = self._types_on_springs(cache)

    def _with_soil_springs(self, load: LoadCase, floor: Floor) -> dict[str, PileForces]:
        """Solve the untreated piles on the soil's own springs, and give their forces in both."""
        members = on_soil_springs(self.case, self.untreated, load)
        with named_in_errors():
            return PileForces.of(floor, None, on_soil=solve_in_free_field(self.case, members, load))

    def _at_own_stiffness(
        self,
        load: LoadCase,
        piles: Sequence[PileDemands],
        under: Callable[[LoadCase], tuple[_Solved, dict[str, PileForces]]],
    ) -> tuple[_Solved, list[PileDemands], list[PileDemands]]:
        """Add the second solution to the piles' demands.

        Give those under the first solution's axial forces, and then those under the second's.
        """
        solved, forces = under(_with_axial_of(load, piles))
        first, again = (self._pile_demands(load, forces, None, each) for each in _SOLUTIONS)
        before = [pile.load.axial_force for pile in first]
        if before == [pile.load.axial_force for pile in again]:
            return solved, first, []
        if any(map(bends_otherwise, again, before)):
            _, forces = under(_with_axial_of(load, again))
            again = self._pile_demands(load, forces, None, _SOLUTIONS[1])
        return solved, first, again

    def _with_overturning(
        self, stated: LoadCase, under: Callable[[LoadCase], tuple[_Solved, list[PileDemands]]]
    ) -> tuple[LoadCase, _Solved, list[PileDemands]]:
        """Solve a load, and again if the head moments' axial forces change how the piles bend.

        The load that is returned has the axial forces with which it was last solved.
        """
        load = stated.model_copy(update={"axial": axial_forces(self.case, stated)})
        solved, piles = under(load)
        before = [load.axial_on(str(pile.name)) for pile in piles]
        is_now_pressed = any(before) and max(before) <= 0 < max(p.load.axial_force for p in piles)
        if is_now_pressed or any(map(bends_otherwise, piles, before)):
            load = _with_axial_of(load, piles)
            solved, piles = under(load)
        return load, solved, piles

    def _types_on_springs(self, cache: ModelCache) -> PileTypes:
        cases = pile_cases(self.case)
        # Only the commonest pile's cell is shown. The others give springs, for which δ_s makes up.
        for kind, case in list(cases.items())[1:]:
            rougher = case.analysis.model_copy(update={"mesh": coarser(case.analysis.mesh)})
            cases[kind] = PileCase.of(case, analysis=rougher)
        return {kind: cache.building_cells.both_ways(c, kind, silent) for kind, c in cases.items()}

    def _stated(self, load: LoadCase) -> LoadCase:
        return next(each for each in self.case.load if each.name == load.name)

    def _share_of(self, load: LoadCase, kind: str | None) -> LoadCase:
        """Give one pile's equal share of a load, with the limits of that pile's type."""
        share = next(each for each in self.types[kind]["x"].case.load if each.name == load.name)
        return share.model_copy(update={"term": load.term})

    def _cell_beside(self, load: LoadCase) -> dict[str, ModelFigures]:
        share = self._share_of(load, next(iter(self.types)))
        return figures_of_cell(self.directions[load.axis], share)

    def _pile_demands(
        self,
        load: LoadCase,
        forces: dict[str, PileForces],
        trip: RoundTrip | None,
        models: slice = slice(None),
    ) -> list[PileDemands]:
        """Find each pile's demands. `trip` is the round trip of the whole building.

        The axial forces hold the largest head moments of those `models`.
        """
        shares, piles = {kind: self._share_of(load, kind) for kind in self.types}, []
        heads = np.stack([each.at_head[models] for each in forces.values()], axis=1)
        axial = axial_forces(self.case, self._stated(load), heads, self._grillage)
        for place, is_in_body in zip(self.case.plan.all_piles, self.piles_in_body, strict=True):
            name = place.name
            own = shares[place.type].model_copy(update={"axial": axial[name]})
            # The cell's round trip has no bearing, since δ_s makes up for any error in its springs.
            ways = {a: replace(w, round_trip=trip) for a, w in self.springs_of(place).items()}
            pile = pile_demands(name, ways, own, forces[name], is_in_body)
            piles.append(
                replace(pile, reaches=self._reaches[name], overturning=forces[name].at_head[models])
            )
        return piles

    def _wall_demands(
        self,
        load: LoadCase,
        in_3d: "LoadIn3D | CoupledLoad",
        forces: dict[str, PileForces],
        p_delta: float,
    ) -> list[WallDemands]:
        """Find each wall's demands. `p_delta` is the factor on the 3D model's stresses."""
        if not self.walls:
            return []
        base, cuts = self.case.improved.depth, in_3d.building.cuts
        normal = cuts.normal_stresses(in_3d.displacement, self.case.improved.nu)
        by_wall = zip(*(p_delta * each for each in (in_3d.wall_stresses(), *normal)), strict=True)
        excess = {name: each.excess_on_body(base) for name, each in forces.items()}
        return [
            wall_demands(wall, self.directions["x"], load, stresses, cuts.depths, excess)
            for wall, stresses in zip(self.walls, by_wall, strict=True)
        ]

    def _response(
        self,
        load: LoadCase,
        floor: Floor,
        piles: list[PileDemands],
        beside: dict[str, ModelFigures],
        in_3d: "LoadIn3D | CoupledLoad | None" = None,
        again: Sequence[PileDemands] = (),
    ) -> LoadResult:
        """Show the pile with the largest moment, with the whole building in its `building`."""
        alone, shown, second = {}, {}, {pile.name: pile.load.axial_force for pile in again}
        for place, own, other in zip(self.case.plan.all_piles, piles, again or piles, strict=True):
            name = place.name
            moment, shear = np.maximum([own.moment, own.shear], [other.moment, other.shear])
            pile = replace(own, moment=moment, shear=shear)
            try:
                limit = np.fmin(moment_limits(own), moment_limits(other)) if again else None
                alone[name] = pile_response(pile, limit)
            except NoSolutionError as error:  # an elastic analysis meets its axial force only here
                raise NoSolutionError(f"pile {name!r}: {error}") from None
            shown[name] = BuildingPile(
                **vars(alone[name]),
                name=name,
                position=(place.x, place.y),
                type=place.type,
                profiles=dict(zip("xy", floor.profiles[name], strict=True)),
                shear_envelope=pile.shear,
                displacement_envelope=pile.head_displacement,
                on_floor=pile.at_head,
                second_axial=second.get(name),
            )
        moved = at_point(floor.movement, load, positions(self.case.plan).mean(axis=0))
        building = BuildingResult(
            displacement=moved,
            rotation=float(floor.movement[2]),
            piles=shown,
            walls=[WallResult(w.name, w.strip.start, w.strip.end, {}) for w in self.walls],
            round_trip=piles[0].winkler.round_trip,
            comparisons={"building": figures_of_piles(moved, list(shown.values()))} | beside,
            _in_3d=in_3d,
        )
        governing = max(shown.values(), key=lambda pile: pile.max_moment)
        return replace(alone[governing.name], building=building)


def _with_axial_of(load: LoadCase, piles: Sequence[PileDemands]) -> LoadCase:
    return load.model_copy(update={"axial": {pile.name: pile.load.axial_force for pile in piles}})
