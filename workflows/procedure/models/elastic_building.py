"""An improved building in linear elastic ground."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from beamspring.floor import Floor
from workflows.common.notices import Notice
from workflows.common.progress import Progress
from workflows.common.threads import side_by_side
from workflows.inputs.case import Case
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.comparisons import figures_in_3d
from workflows.procedure.building.cracking import (
    added_flexibility,
    cracking_margin,
    growth_by_cracking,
    margin_of_pile,
)
from workflows.procedure.building.elastic import ElasticBuilding3D, ElasticLoad
from workflows.procedure.building.floor import PileTypes, round_trip, solve_on_springs
from workflows.procedure.building.members import PileForces
from workflows.procedure.building.setup import BuildingSetup
from workflows.procedure.checks.pile import moment_limits
from workflows.procedure.checks.sway import amplification
from workflows.procedure.demands import Demands, PileDemands, SwayDemands
from workflows.procedure.load_result import LoadResult, ModelFigures
from workflows.procedure.models.building_on_springs import RIGID_FLOOR, BuildingOnSprings
from workflows.procedure.models.cache import ModelCache
from workflows.procedure.situations.situation import Conditions, Situation
from workflows.procedure.warnings import building as warn
from workflows.procedure.warnings.cell import COARSE_MESH

_BY_DEFAULT = Notice(
    "The ground is elastic by default, with the modulus beside a pile given to the whole site. "
    "Under head loads the building then moves several times as far as on springs, and its moments "
    "can be twice as large; but ground that gives way is missed. To design, and to see what the "
    'improvement gains, add analysis.soil = "coupled". To keep this model, state "elastic".'
)


class ElasticBuilding(BuildingOnSprings):
    """The piles on their cells' springs, whose ground ends move as one linear 3D model says.

    That model has no P-delta and no cracking. A factor on its forces makes up for the first, and a
    margin for the second.
    """

    in_3d: ElasticBuilding3D
    #: The 3D model without the improvement. It is built only for the grade that is shown.
    unimproved: ElasticBuilding3D | None

    def _build(self, conditions: Conditions, cache: ModelCache, progress: Progress) -> None:
        setup = BuildingSetup.of(self.case)
        bare = setup.without_improvement()
        cache.make_room(setup, bare)

        def the_building() -> ElasticBuilding3D:
            built = cache.building(ElasticBuilding3D, setup, progress)
            progress("Finding the springs, and solving the unimproved building")
            return built

        def the_rest() -> tuple[PileTypes, ElasticBuilding3D | None]:
            types = self._types_on_springs(cache)
            return types, None if conditions.grade else cache.building(ElasticBuilding3D, bare)

        self.in_3d, (self.types, self.unimproved) = side_by_side(the_building, the_rest)

    def _solve_piles(self, situation: Situation) -> Demands:
        case, in_3d = self.case, self.in_3d.under(situation.load)
        trip = round_trip(case, self.types, situation.load, in_3d)

        def under(load: LoadCase) -> tuple[tuple[Floor, float], list[PileDemands]]:
            floor = solve_on_springs(case, self.types, load, in_3d)
            axial = np.array([load.axial_on(pile.name) for pile in case.plan.all_piles])
            sway = self.in_3d.sway_ratio(axial)
            forces = PileForces.of(floor, in_3d.piles, amplification(sway))
            return (floor, sway), self._pile_demands(load, forces, trip)

        load, (floor, sway), piles = self._with_overturning(situation.load, under)
        forces = PileForces.of(floor, in_3d.piles, p_delta := amplification(sway))
        walls = self._wall_demands(load, in_3d, forces, p_delta)
        beside = self._beside(load, in_3d) if situation.is_shown else {}
        shown = self._response(load, floor, piles, beside, in_3d)
        growth, piles = self._with_cracking(load, in_3d, forces, piles)
        assert shown.building is not None
        shown = replace(shown, building=replace(shown.building, cracking_factor=growth))
        # The springs have the cracking in them already, which the margin adds again.
        overall = [SwayDemands(max(sway, floor.buckling_ratio() / growth))]
        return Demands(shown, cracking_margin(growth), piles, walls, overall)

    def warnings(self, loads: dict[str, LoadResult]) -> Iterator[Notice]:
        yield from [] if "soil" in self.case.analysis.model_fields_set else [_BY_DEFAULT]
        yield from warn.of_springs(self.types)
        yield from [COARSE_MESH] if self.case.analysis.mesh == "coarse" else []
        yield from warn.of_types(self.case, self.types)
        yield from warn.of_walls(self.case, self.walls, self.piles_in_body)
        yield from warn.of_3d_model(self.case, self.types, self.in_3d.setup)
        yield from warn.of_loads(self.case, self.types, loads)

    @staticmethod
    def assumptions(case: Case) -> Iterator[Notice]:
        yield Notice(
            "The model is the whole foundation, bonded to level elastic layers on a fixed base."
        )
        yield RIGID_FLOOR

    def _with_cracking(
        self,
        load: LoadCase,
        in_3d: ElasticLoad,
        forces: dict[str, PileForces],
        piles: list[PileDemands],
    ) -> tuple[float, list[PileDemands]]:
        """Find how much further cracking moves the building, and give each pile its own margin."""
        depths = [pile.profile.inside_depth for pile in piles]
        added = [
            added_flexibility(self.types[at.type], z, forces[at.name].moment, pile.load.axial_force)
            for at, pile, z in zip(self.case.plan.all_piles, piles, depths, strict=True)
        ]
        growth, on_forces = growth_by_cracking(in_3d, "xy".index(load.axis), depths, added)
        return growth, [
            replace(pile, margin=margin_of_pile(pile, moment_limits(pile), growth, own, flexible))
            for pile, own, flexible in zip(piles, on_forces.tolist(), added, strict=True)
        ]

    def _beside(self, load: LoadCase, in_3d: ElasticLoad) -> dict[str, ModelFigures]:
        assert self.unimproved is not None
        return {
            "elastic": figures_in_3d(in_3d, load),
            "unimproved": figures_in_3d(self.unimproved.under(load), load),
            **self._cell_beside(load),
        }
