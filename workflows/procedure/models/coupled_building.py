"""An improved building whose springs ride on a coarse 3D model of its walls."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import reduce
from itertools import compress, groupby

import numpy as np

from beamspring import NoSolutionError
from beamspring.floor import Floor
from workflows.common.notices import Notice
from workflows.common.progress import Progress
from workflows.common.threads import side_by_side
from workflows.inputs.case import Case
from workflows.inputs.parts import PartOfCase, pile_cases
from workflows.inputs.plan import far_ground_base
from workflows.inputs.schema.building import PlacedPile
from workflows.inputs.schema.case_tables import is_solved_twice
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.floor import floor_piles, kind_of, solve_on_springs
from workflows.procedure.building.members import PileForces
from workflows.procedure.checks.unreached import with_unimproved
from workflows.procedure.coupled import springs
from workflows.procedure.coupled.far_ground import FarGround3D
from workflows.procedure.coupled.setup import FarSetup
from workflows.procedure.coupled.solver import CoupledLoad, CoupledSolver
from workflows.procedure.demands import (
    NO_MARGIN,
    Demands,
    PileDemands,
    SwayDemands,
    WallDemands,
)
from workflows.procedure.load_result import LoadResult
from workflows.procedure.models.building_on_springs import RIGID_FLOOR, BuildingOnSprings
from workflows.procedure.models.cache import ModelCache
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.situations.situation import Conditions, Situation
from workflows.procedure.stiff_soil.piles import named_in_errors, on_soil_springs
from workflows.procedure.warnings import building as warn
from workflows.procedure.warnings.cell import COARSE_MESH
from workflows.procedure.warnings.coupled import coupled_warnings, of_design_springs

_Forces = dict[str, PileForces]
# The far ground has no holes, so it keeps whole a wall that its piles cut through.
_OF_CUT_WALLS = replace(
    NO_MARGIN,
    reason=Notice(
        "the piles are wider than the walls and cut them through, which the coupled model does "
        'not see: widen the walls, or use analysis.soil = "strain-compatible"'
    ),
    body_force=np.inf,
)


class CoupledBuilding(BuildingOnSprings):
    """One nonlinear solution of the far ground and the piles for each load."""

    in_3d: FarGround3D

    def _build(self, conditions: Conditions, cache: ModelCache, progress: Progress) -> None:
        setup, cases = FarSetup.of(self.case), pile_cases(self.case)
        second = setup.second or setup
        cache.make_room(setup, second)
        places = self.case.plan.all_piles
        self.piles_in_body = [radius > 0 for radius in setup.radii]
        self._in_walls = {p.name: p.type for p in compress(places, self.piles_in_body)}
        riding = {kind: own for kind, own in cases.items() if kind in self._in_walls.values()}
        grounds, derived = side_by_side(
            lambda: [cache.building(FarGround3D, each, progress) for each in (setup, second)],
            lambda: {k: springs.in_walls(c, cache.building_cells, k) for k, c in riding.items()},
        )
        self.in_3d, self._second_ground = grounds
        self.untreated = {kind: springs.untreated(own) for kind, own in cases.items()}
        self.types = self.untreated | derived
        # Piles of one kind are computed together, so they must share the very object.
        every = (*self.types.values(), *self.untreated.values())
        shared = {id(by): replace(kind_of(by), is_graded=True) for by in every}
        self._kinds = [shared[id(self.springs_of(pile))] for pile in places]
        holes = compress(setup.foundation.holes, self.piles_in_body)
        is_cut = any(hole.diameter > self.case.improved.width + 1e-9 for hole in holes)
        self._margin = _OF_CUT_WALLS if is_cut and self.case.improved.is_built else NO_MARGIN
        #: For loads that are alike, a solver on the design springs and one on the soil's own.
        self._solvers: dict[Hashable, tuple[CoupledSolver, CoupledSolver]] = {}

    def sequences(self, situations: list[Situation]) -> list[list[Situation]]:
        # Under one free field the ground softens alike, so a factorisation serves longer.
        in_order = sorted(situations, key=lambda e: (str(_likeness(e)), e.load.ground or ()))
        sequences = [list(alike) for _, alike in groupby(in_order, _likeness)]
        return sorted(sequences, key=len, reverse=True)  # so that both cores finish together

    def _solve_piles(self, situation: Situation) -> Demands:
        if (likeness := _likeness(situation)) not in self._solvers:
            second_solver = CoupledSolver(self._second_ground, finds_sway=False)
            self._solvers[likeness] = CoupledSolver(self.in_3d), second_solver
        case, (solver, second_solver) = self.case, self._solvers[likeness]

        bare: _Forces = {}

        def forces_in(load: LoadCase, floor: Floor, on_soil: Floor | None = None) -> _Forces:
            nonlocal bare
            forces = PileForces.of(floor, None, on_soil=on_soil)
            bare = {} if all(self.piles_in_body) else self._unimproved(load, bool(on_soil))
            for name, other in bare.items():
                # The beams and the axial forces must take what such a pile may really carry.
                own = forces[name].at_head
                outside = own if name in self._in_walls else other.at_head
                forces[name].at_head = np.concatenate([own, outside])
            return forces

        def under(load: LoadCase) -> tuple[CoupledLoad, list[PileDemands]]:
            found = solver.under(load, floor_piles(case, self._kinds, load))
            return found, self._pile_demands(load, forces_in(load, found.floor), None)

        def on_soil(load: LoadCase) -> tuple[CoupledLoad, _Forces]:
            members = on_soil_springs(case, self.untreated, load, self.piles_in_body)
            with named_in_errors():
                found = second_solver.under(load, members)
            return found, forces_in(load, solved.floor, found.floor)

        load, solved, piles = self._with_overturning(situation.load, under)
        solutions, sway, again = [solved], SwayDemands(solver.sway_ratio()), list[PileDemands]()
        if is_solved_twice(case, load):
            second, piles, again = self._at_own_stiffness(load, piles, on_soil)
            solutions.append(second)
        by_solution = (
            self._wall_demands(load, each, PileForces.of(each.floor, None), 1.0)
            for each in solutions
        )
        walls = [reduce(WallDemands.enveloped, own) for own in zip(*by_solution, strict=True)]
        others = {p.name: p for p in self._pile_demands(load, bare, None)} if bare else {}
        piles, again = (
            [p if p.shears_in_body else with_unimproved(p, others.get(p.name)) for p in each]
            for each in (piles, again)
        )
        shown = self._response(load, solved.floor, piles, {}, solved, again)
        assert shown.building is not None
        shown = replace(shown, building=replace(shown.building, convergence=solved.convergence))
        return Demands(shown, self._margin, piles, walls, [sway], piles_again=again)

    def _unimproved(self, load: LoadCase, has_stiff_soil: bool) -> _Forces:
        """Give the forces in each pile with no improvement; none if there is no solution."""
        try:
            floor = solve_on_springs(self.case, self.untreated, load, None)
            return (
                self._with_soil_springs(load, floor)
                if has_stiff_soil
                else PileForces.of(floor, None)
            )
        except NoSolutionError:
            return {}

    def release(self, sequence: list[Situation]) -> None:
        self._solvers.pop(_likeness(sequence[0]), None)

    def springs_of(self, pile: PlacedPile) -> dict[str, WinklerPile]:
        return (self.types if pile.name in self._in_walls else self.untreated)[pile.type]

    def warnings(self, loads: dict[str, LoadResult]) -> Iterator[Notice]:
        yield from warn.of_springs(self.types)
        yield from [COARSE_MESH] if self.case.analysis.mesh == "coarse" else []
        yield from warn.of_types(self.case, self.types)
        yield from warn.of_walls(self.case, self.walls, self.piles_in_body)
        yield from warn.of_close_piles(self.case, self.types)
        yield from coupled_warnings(self.case)
        yield from warn.of_loads(self.case, self.types, loads)

    @staticmethod
    def assumptions(case: Case) -> Iterator[Notice]:
        yield from of_design_springs(case)
        yield Notice(
            "The piles stand on springs, which within the improvement ride on a 3D model of the "
            "walls in ground that has a strength. They slide through the walls along their axes."
        )
        yield Notice(
            "The improved soil is linear, and bonded to the ground even behind it. The ground is "
            "taken as rigid below {base:g} m.",
            base=far_ground_base(case),
        )
        yield RIGID_FLOOR

    @staticmethod
    def without_improvement(case: Case) -> Case:
        building = case.plan.model_copy(update={"walls": None})
        return PartOfCase.of(case, improvement=None, building=building)


def _likeness(situation: Situation) -> Hashable:
    """Name what makes the solution of one load a good start for another."""
    return situation.load.direction, situation.load.term
