"""A coupled building's case as the geometry and the materials of its far ground."""

from dataclasses import dataclass, field, replace
from functools import partial

import meshio
import numpy as np

from beamspring.tables import Floats
from fem3d.far_ground.equations import FarGround
from fem3d.far_ground.soil import FarMaterials
from meshes.extrusion.far_ground import (
    estimate_far_nodes,
    far_depths,
    mesh_far_ground,
    plan_size,
)
from meshes.geometry.foundation import Foundation, Hole
from meshes.grading.density import FAR_DENSITIES, coarser
from workflows.inputs.case import Case
from workflows.inputs.plan import far_ground_base, piles_of, positions, walls_of
from workflows.inputs.small_strain import SoilColumn
from workflows.procedure.building.free_field import (
    FreeField,
    free_field_of,
    in_solid,
    with_stations,
)
from workflows.procedure.building.setup import Elastic, margin_of_yielding_ground, soil_at
from workflows.procedure.cell.memory import require_bytes

# A change of modulus or strength by less than this factor is left to the Gauss points.
_LEAST_CONTRAST = 1.5
_THINNEST = 0.02  # of the elements' size in plan
_FLAT = 0.3  # of that size; a flatter element is strained evenly over its height
_WINDOW = 0.1  # of an element's height; a change under the walls is judged over so much each side
# Within the walls the mesh follows a free field within this share of its largest displacement.
_FREE_FIELD_TOLERANCE = 0.03


@dataclass(frozen=True)
class FarSetup:
    """The input of a far ground. Cases with equal setups can share one."""

    #: Its holes are the piles' rims. Nothing is cut out there.
    foundation: Foundation
    #: For each pile, the radius of the ring on which it rides; zero if no wall reaches it.
    radii: tuple[float, ...]
    column: SoilColumn
    density: str
    improved: Elastic = field(repr=False)
    #: For each layer of elements, whether its displacement is linear in depth.
    is_straight: tuple[bool, ...] = field(repr=False)
    #: The far ground of any second solution, which is in memory at the same time.
    second: "FarSetup | None" = field(default=None, compare=False, repr=False)

    @classmethod
    def of(cls, case: Case, *, is_second: bool = False) -> "FarSetup":
        """Set up the far ground of the design springs, or that of the soil's own stiffness.

        That second one only adds to the envelope, where strong ground is the safe side. So it may
        be coarser, and its sand has its whole strength.
        """
        improvement, base = case.improved, far_ground_base(case)
        density = coarser(case.analysis.mesh) if is_second else case.analysis.mesh
        column, tables = SoilColumn.of(case, base), piles_of(case)
        column = replace(column, is_far_ground=not is_second)
        widths = {kind: max(pile.diameters_to(improvement.depth)) for kind, pile in tables.items()}
        foundation = Foundation(
            holes=tuple(
                Hole(p.x, p.y, widths[p.type], tables[p.type].length) for p in case.plan.all_piles
            ),
            strips=tuple(wall.strip for wall in walls_of(case)),
            depth=improvement.depth,
            layer_bottoms=tuple(min(soil.bottom, base) for soil in column.layers),
            margin=margin_of_yielding_ground(column, base),
        )
        foundation = _with_contrasts(foundation, column, density)
        fields = list(dict.fromkeys(filter(None, map(free_field_of, case.load))))
        in_walls = partial(_ends_in_walls, density=density)
        foundation = with_stations(foundation, fields, in_walls, _FREE_FIELD_TOLERANCE)
        gaps = np.min([strip.distance(positions(case.plan)) for strip in foundation.strips], axis=0)
        # A sunken head needs a diameter of wall above the base to hold it.
        sunk = {kind: -pile.stickup for kind, pile in tables.items()}
        is_under = [
            sunk[pile.type] > max(improvement.depth - widths[pile.type] + 1e-9, 0)
            for pile in case.plan.all_piles
        ]
        radii = tuple(
            min(hole.diameter, improvement.width) / 2 if gap < 1e-9 and not is_sunk else 0.0
            for hole, gap, is_sunk in zip(foundation.holes, gaps, is_under, strict=True)
        )
        straight = _straight_layers(foundation, fields, density)
        second = cls.of(case, is_second=True) if case.has_stiff_soil and not is_second else None
        improved = improvement.E, improvement.nu
        return cls(foundation, radii, column, density, improved, straight, second)

    @property
    def materials(self) -> FarMaterials:
        soil = partial(soil_at, self.column)
        return FarMaterials(soil, self.column.breaks, self.improved, self.foundation.depth)

    @property
    def unknowns(self) -> int:
        """The number of unknowns, estimated without meshing."""
        return 3 * estimate_far_nodes(self.foundation, self.density)

    @property
    def memory(self) -> float:
        """The peak bytes, fitted to benchmarks/coupled.py, with two situations solved at once."""
        levels = 2 * len(far_depths(self.foundation, self.density)) - 1
        return (self.second.memory if self.second else 3e8) + self.unknowns * (9000 + 900 * levels)

    def require_memory(self) -> None:
        remedy = "use a coarser mesh, or divide the building at its joints"
        require_bytes(self.memory, self.unknowns, "building", remedy)

    def mesh(self) -> meshio.Mesh:
        return mesh_far_ground(self.foundation, self.density)

    def equations(self, mesh: meshio.Mesh) -> FarGround:
        return FarGround(mesh, self.materials, np.array(self.radii), np.array(self.is_straight))


def _straight_layers(
    foundation: Foundation, fields: list[FreeField], density: str
) -> tuple[bool, ...]:
    """Mark the flat layers of elements, but for those in which a free field is curved."""
    ends = far_depths(foundation, density)
    is_straight = np.diff(ends) < _FLAT * plan_size(foundation, density)
    is_straight &= ends[:-1] != foundation.depth  # the walls slide on a band within this one
    for _, ground in fields:
        depths = np.linspace(ends[:-1], ends[1:], 9)
        moved = in_solid(foundation, ground, depths.ravel()).reshape(depths.shape)
        sag = np.abs(moved - np.linspace(moved[0], moved[-1], len(moved))).max(axis=0)
        is_straight &= sag <= _FREE_FIELD_TOLERANCE * np.abs(ground)[:, 1].max()
    return tuple(is_straight.tolist())


def _ends_in_walls(foundation: Foundation, density: str) -> Floats:
    ends = far_depths(foundation, density)
    return ends[ends <= foundation.depth]


def _with_contrasts(foundation: Foundation, column: SoilColumn, density: str) -> Foundation:
    """End the elements at the soil's sharpest changes.

    One far below the walls counts for less. A thin layer there counts by its flexibility.
    """
    size, base = plan_size(foundation, density), foundation.layer_bottoms[-1]
    depths = column.breaks[(column.breaks > 0) & (column.breaks < base)]
    under, settings = np.maximum(depths - foundation.depth, 0), FAR_DENSITIES[density]
    window = np.maximum(_WINDOW * settings.depth_growth * under, 1e-7)

    def flexibility(side: int) -> Floats:
        points = np.clip(depths + side * np.linspace(1e-7, window, 8), 1e-7, base - 1e-7).ravel()
        values = np.reshape([column.shear_modulus(points), column.strength(points)], (2, 8, -1))
        return np.log((1 / values).mean(axis=1))

    contrast, ends = (
        np.abs(flexibility(-1) - flexibility(1)).max(axis=0),
        [0.0, foundation.depth, base],
    )
    worth = contrast / (1 + under / (3 * size))
    is_sharp = (contrast > np.log(_LEAST_CONTRAST)) & (worth > np.log(_LEAST_CONTRAST) / 2)
    is_sharp &= depths + window < base
    for number in np.argsort(-worth, kind="stable"):
        if is_sharp[number] and np.abs(depths[number] - ends).min() > _THINNEST * size:
            ends.append(float(depths[number]))
    return replace(foundation, stations=tuple(ends[3 : 3 + settings.stations]))
