"""Steps 1 and 2: the building's linear 3D model, solved once for all its loads."""

from dataclasses import dataclass
from functools import cached_property

import meshio
import numpy as np
from scipy.linalg import eigh

from beamspring import NoSolutionError
from beamspring.tables import Floats
from fem3d import SolverError
from fem3d.models.building import BuildingModel
from fem3d.piles.response import PileResponse
from workflows.common.progress import Progress
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.free_field import free_field_of
from workflows.procedure.building.in_3d import Building3D, floor_forces
from workflows.procedure.building.setup import BuildingSetup


class ElasticBuilding3D(Building3D):
    """A building's linear 3D model, solved under unit forces on the floor and each free field."""

    def __init__(self, setup: BuildingSetup, progress: Progress) -> None:
        super().__init__(setup, progress)
        built, plain = setup.materials(self.mesh)
        progress(
            f"Solving the {self.name}, about {round(3 * len(self.mesh.points), -3):,} unknowns"
        )
        self.model = model = BuildingModel(self.mesh, setup.beams, built)
        self.space, self.discs, self.statistics = model.space, model.piles, model.statistics
        try:
            self.solutions = model.solve(plain, [*map(self.on_levels, setup.free_fields)])
        except SolverError as error:
            raise NoSolutionError(f"the {self.name}: {error}") from error

    @cached_property
    def unit_loads(self) -> list["ElasticLoad"]:
        return [ElasticLoad(self, factors) for factors in np.eye(3, len(self.solutions)).tolist()]

    @property
    def flexibility(self) -> Floats:
        """The floor's flexibility matrix, at the piles' centroid."""
        return np.array([each.unknowns[:3] for each in self.solutions[:3]])

    def under(self, load: LoadCase) -> "ElasticLoad":
        acting = [float(field == free_field_of(load)) for field in self.setup.free_fields]
        return ElasticLoad(self, [*floor_forces(load, self.setup.foundation.centre), *acting])

    def sway_ratio(self, axial: Floats) -> float:
        """Estimate the axial forces over those that buckle the building in sway (Rayleigh-Ritz)."""
        return max(float(eigh(self._slope_products.T @ axial, self.flexibility)[0][-1]), 0.0)

    @cached_property
    def _slope_products(self) -> Floats:
        return self.model.piles.slope_products([each.unknowns for each in self.solutions[:3]])


@dataclass(frozen=True)
class ElasticLoad:
    """One load, as a sum of the building's solutions."""

    building: ElasticBuilding3D
    factors: list[float]

    @property
    def movement(self) -> Floats:
        """The floor's displacement along x and y at the piles' centroid, and its rotation."""
        return self._sum("unknowns")[:3]

    @cached_property
    def piles(self) -> list[list[PileResponse]]:
        """Each pile's response, along x and along y."""
        return self.building.model.responses(self._sum("unknowns"), self._sum("reactions"))

    @property
    def displacement(self) -> Floats:
        return self._sum("displacement")

    def wall_stresses(self) -> Floats:
        """Return the magnitudes of the walls' stresses, as (wall, cut); see `WallCuts.stresses`."""
        return np.linalg.norm(self.building.cuts.stresses(self.displacement), axis=2)

    def field(self) -> meshio.Mesh:
        return self.building.model.field(self.displacement)

    def _sum(self, name: str) -> Floats:
        pairs = zip(self.factors, self.building.solutions, strict=True)
        terms = [factor * getattr(solution, name) for factor, solution in pairs if factor]
        return sum(terms, 0 * getattr(self.building.solutions[0], name))
