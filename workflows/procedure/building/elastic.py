"""Steps 1 and 2: the building's linear 3D model, solved once for all its loads."""

from dataclasses import dataclass
from functools import cached_property

import meshio
import numpy as np
from scipy.linalg import eigh

from beamspring import NoSolutionError
from beamspring.tables import Floats
from fem3d import SolverError
from fem3d.building import BuildingModel
from fem3d.response import PileResponse
from fem3d.wall_shear import WallCuts
from meshes.building import mesh_foundation
from workflows.common.progress import Progress
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.bodies import Body, bodies_of
from workflows.procedure.building.free_field import free_field_of, in_solid
from workflows.procedure.building.geometry import BuildingSetup


def floor_forces(load: LoadCase, centre: Floats) -> Floats:
    """Along x and y, and the torque about the piles' centroid."""
    x, y = np.subtract(load.at or centre, centre)
    return load.shear * np.array([1.0, 0.0, -y] if load.direction == "x" else [0.0, 1.0, x])


def at_point(movement: Floats, load: LoadCase, centre: Floats) -> tuple[float, float]:
    """The floor's displacement where the load acts."""
    x, y = np.subtract(load.at or centre, centre)
    return float(movement[0] - movement[2] * y), float(movement[1] + movement[2] * x)


class ElasticBuilding:
    """The solutions under unit forces on the floor and under each free field."""

    def __init__(self, setup: BuildingSetup, progress: Progress) -> None:
        self.setup, name = setup, "building" if setup.foundation.strips else "unimproved building"
        progress(f"Meshing the {name}")
        self.mesh = mesh_foundation(setup.foundation, setup.density)
        built, plain = setup.materials(self.mesh)
        progress(f"Solving the {name}, about {round(3 * len(self.mesh.points), -3):,} unknowns")
        self.model = model = BuildingModel(self.mesh, setup.beams, built)
        fields = [
            ("xy".index(axis), in_solid(setup.foundation, ground, model.space.levels))
            for axis, ground in setup.free_fields
        ]
        try:
            self.solutions = model.solve(plain, fields)
        except SolverError as error:
            raise NoSolutionError(f"the {name}: {error}") from error

    @cached_property
    def cuts(self) -> WallCuts:
        return WallCuts(self.model.space, self.model.material, self.setup.foundation.strips)

    @cached_property
    def unit_loads(self) -> list["ElasticLoad"]:
        return [ElasticLoad(self, factors) for factors in np.eye(3, len(self.solutions)).tolist()]

    @property
    def flexibility(self) -> Floats:
        """The floor's, at the piles' centroid."""
        return np.array([each.unknowns[:3] for each in self.solutions[:3]])

    @cached_property
    def bodies(self) -> list[Body]:
        return bodies_of(self.model.space, self.model.piles.nodes)

    def under(self, load: LoadCase) -> "ElasticLoad":
        acting = [float(field == free_field_of(load)) for field in self.setup.free_fields]
        return ElasticLoad(self, [*floor_forces(load, self.setup.foundation.centre), *acting])

    def sway_ratio(self, axial: Floats) -> float:
        """The piles' axial forces over those at which the building would sway, by Rayleigh-Ritz."""
        return max(float(eigh(self._slope_products.T @ axial, self.flexibility)[0][-1]), 0.0)

    @cached_property
    def _slope_products(self) -> Floats:
        return self.model.piles.slope_products([each.unknowns for each in self.solutions[:3]])


@dataclass(frozen=True)
class ElasticLoad:
    """One load, as a sum of the building's solutions."""

    building: ElasticBuilding
    factors: list[float]

    @property
    def movement(self) -> Floats:
        """The floor's, along x and y at the piles' centroid, and its rotation."""
        return self._sum("unknowns")[:3]

    @cached_property
    def piles(self) -> list[list[PileResponse]]:
        """Each pile's response, along x and along y."""
        return self.building.model.responses(self._sum("unknowns"), self._sum("reactions"))

    def wall_stresses(self) -> Floats:
        """Magnitudes, as (wall, cut); see `WallCuts.stresses`."""
        return np.linalg.norm(self.building.cuts.stresses(self._sum("displacement")), axis=2)

    def field(self) -> meshio.Mesh:
        return self.building.model.field(self._sum("displacement"))

    def _sum(self, name: str) -> Floats:
        pairs = zip(self.factors, self.building.solutions, strict=True)
        terms = [factor * getattr(solution, name) for factor, solution in pairs if factor]
        return sum(terms, 0 * getattr(self.building.solutions[0], name))
