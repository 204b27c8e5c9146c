"""A building's mesh and its floor, whichever ground it stands in."""

from functools import cached_property
from typing import Protocol

import meshio
import numpy as np

from beamspring.tables import Floats
from fem3d.assembly.space import ExtrudedSpace
from fem3d.models.wall_tension import WallSections
from fem3d.piles.discs import DiscPiles
from fem3d.piles.response import PileResponse
from workflows.common.progress import Progress
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.free_field import FreeField, in_solid
from workflows.procedure.building.setup import BuildingSetup


def floor_forces(load: LoadCase, centre: Floats) -> Floats:
    """Resolve a load along x and y, and into its torque about the piles' centroid."""
    x, y = np.subtract(load.at or centre, centre)
    along_x, along_y = load.unit_vector
    return load.shear * np.array([along_x, along_y, x * along_y - y * along_x])


def at_point(movement: Floats, load: LoadCase, centre: Floats) -> tuple[float, float]:
    """Find the floor's displacement where the load acts."""
    x, y = np.subtract(load.at or centre, centre)
    return float(movement[0] - movement[2] * y), float(movement[1] + movement[2] * x)


class Building3D:
    """A building's 3D model: the mesh, the piles and the walls that it has in any ground."""

    space: ExtrudedSpace
    discs: DiscPiles

    def __init__(self, setup: BuildingSetup, progress: Progress) -> None:
        self.setup = setup
        self.name = "building" if setup.foundation.strips else "unimproved building"
        progress(f"Meshing the {self.name}")
        self.mesh = setup.mesh()
        self.statistics: dict[str, int | str] = {}

    @cached_property
    def cuts(self) -> WallSections:
        built, _ = self.setup.materials(self.mesh)
        return WallSections(self.space, built.lame[0], self.setup.foundation.strips)

    def largest_moment(self, piles: list[list[PileResponse]]) -> float:
        return max(
            float(np.hypot(x.moment(depth), y.moment(depth)).max())
            for (x, y), (beam, _) in zip(piles, self.setup.beams, strict=True)
            for depth in [np.union1d(np.linspace(-beam.stickup, beam.length, 101), x.depths)]
        )

    def on_levels(self, field: FreeField) -> tuple[int, Floats]:
        axis, ground = field
        return "xy".index(axis), in_solid(self.setup.foundation, ground, self.space.levels)


class LoadIn3D(Protocol):
    """One load on a building's 3D model."""

    @property
    def building(self) -> Building3D: ...

    @property
    def movement(self) -> Floats: ...

    @property
    def piles(self) -> list[list[PileResponse]]: ...

    @property
    def displacement(self) -> Floats: ...

    def wall_stresses(self) -> Floats: ...

    def field(self) -> meshio.Mesh: ...
