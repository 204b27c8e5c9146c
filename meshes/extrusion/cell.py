"""The mesh of one cell, sized from its geometry."""

from dataclasses import replace
from functools import reduce

import meshio
import numpy as np
from numpy.typing import NDArray

from meshes.extrusion.prisms import extrude, extrude_ground
from meshes.geometry.cell import Cell
from meshes.grading.density import DENSITIES, GROUP_DENSITIES, Density, density_named
from meshes.grading.depths import element_depths, merged_depths
from meshes.grading.lines import graded_points
from meshes.plans.blocks import mesh_blocks
from meshes.plans.plan import Plan, PlanZone, free_sides
from meshes.plans.quarter import lay_out
from meshes.plans.rings import refined

_TINY = 1e-9


def mesh_cell(cell: Cell, density: str = "normal") -> meshio.Mesh:
    """Mesh the half y >= 0 of a cell's ground, leaving a hole for each pile.

    Args:
        cell: The geometry.
        density: "coarse", "normal", "fine" or "finest". Each is coarser for a group.

    Returns:
        Curved 27-node hexahedra: one plan, extruded. Coordinates are in m, and z is up and zero at
        ground level. The cell data is `region` (a `Region`) and `layer` (counted from 1 at the
        top). The point sets are `front` (the largest x), `back`, `sides` (both ends in y), `base`,
        `hole` and `tie`, the holes' front halves. The field data is `piles`, their (x, y).

    Raises:
        ValueError: If `density` is an unknown word.
        MeshingError: If gmsh cannot be loaded, or cannot mesh the geometry.

    Examples:
        The mesh is one span long, half a span wide, and as deep as the last layer.

        >>> import numpy as np
        >>> from meshes import Cell, mesh_cell
        >>> cell = Cell(
        ...     diameter=0.6, pile_length=6, layer_bottoms=(3, 6),
        ...     span=(4, 3), arm=(2, 1.5), width=0.6, depth=2,
        ... )
        >>> mesh = mesh_cell(cell, "coarse")
        >>> np.ptp(mesh.points, axis=0).round(6).tolist()
        [4.0, 1.5, 6.0]
        >>> np.unique(mesh.cell_data["layer"][0]).tolist()
        [1, 2]
    """
    settings = _settings(cell, density)
    plan = _plan(cell, settings, fill_holes=cell.has_ground_below_tip)
    depths = element_depths(cell, settings)
    mesh, plan_node = extrude_ground(plan, depths, cell.layer_bottoms, cell.depth, cell.pile_length)
    mesh.point_sets = _faces(cell, mesh.points, np.isin(plan_node, _hole_nodes(plan, cell)))
    mesh.field_data = {"piles": np.array(cell.pile_positions)}
    return mesh


def mesh_pile(cell: Cell, density: str = "normal", stickup: float = 0.0) -> meshio.Mesh:
    """Mesh the pile of a single cell as a solid, for `fem3d.Solid`.

    Its nodes face those of the hole that `mesh_cell` makes for the same cell and density.

    Args:
        cell: The geometry, without a group.
        density: "coarse", "normal", "fine" or "finest".
        stickup: The pile's free length above ground level, in m.

    Returns:
        The half y >= 0 of the pile as 27-node hexahedra with no tags. Coordinates are in m, and z
        is up and zero at ground level.

    Raises:
        ValueError: If `density` is an unknown word.
        MeshingError: If gmsh cannot be loaded, or cannot mesh the geometry.
    """
    settings = _settings(cell, density)
    plan = _plan(cell, settings, fill_holes=True)
    above = graded_points([-stickup, 0.0], {0.0: cell.diameter}, settings.growth)
    depths = np.union1d(above, element_depths(cell, settings))
    solid = (plan.zones == PlanZone.PILE) & (depths[1:, None] <= cell.pile_length)
    return extrude(plan, depths, solid)[0]


def estimate_nodes(cell: Cell, density: str = "normal") -> int:
    """Estimate how many nodes `mesh_cell` would make, without meshing.

    Args:
        cell: The geometry.
        density: "coarse", "normal", "fine" or "finest".

    Returns:
        The approximate number of nodes.

    Raises:
        ValueError: If `density` is an unknown word.
    """
    settings = _settings(cell, density)
    scale = 1.0
    if cell.group:
        # From three piles each way, so that a huge group is refused as quickly as a small one.
        along, across = cell.group.piles
        few = replace(cell.group, piles=(min(along, 3), min(across, 3)))
        scale, cell = along * across / (few.piles[0] * few.piles[1]), replace(cell, group=few)
    layout = lay_out(cell, settings, fill_holes=cell.has_ground_below_tip)
    quads = sum(block.along.count * block.between.count for block in layout.blocks)
    quads += sum(4 * len(rings.points) * rings.count for rings in layout.rings)
    return round(4.5 * scale * quads * (2 * len(element_depths(cell, settings)) - 1))


def mesh_and_merged_depths(
    cell: Cell, density: str
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Give the depths at which `mesh_cell`'s elements end, and those left if thin ones merge."""
    settings = _settings(cell, density)
    return element_depths(cell, settings), merged_depths(cell, settings)


def _settings(cell: Cell, density: str) -> Density:
    return density_named(density, GROUP_DENSITIES if cell.group else DENSITIES)


def _plan(cell: Cell, density: Density, *, fill_holes: bool) -> Plan:
    layout = lay_out(cell, density, fill_holes=fill_holes)
    return reduce(refined, layout.rings, mesh_blocks(layout.blocks))


def _from_nearest_pile(cell: Cell, points: NDArray[np.float64]) -> NDArray[np.complex128]:
    place = points[..., 0] + 1j * points[..., 1]
    nearest = np.full(place.shape, np.inf, dtype=complex)
    for x, y in cell.pile_positions:
        offset = place - complex(x, y)
        nearest = np.where(np.abs(offset) < np.abs(nearest), offset, nearest)
    return nearest


def _hole_nodes(plan: Plan, cell: Cell) -> NDArray[np.int64]:
    """Find the holes' nodes on the ground's free sides, since a thin ring puts others as near."""
    sides = free_sides(plan.elements[plan.zones != PlanZone.PILE])
    middles = plan.points[sides[:, 1]]
    is_near = np.abs(_from_nearest_pile(cell, middles)) < 0.501 * cell.diameter
    return np.unique(sides[is_near & (middles[:, 1] > _TINY)])


def _faces(
    cell: Cell, points: NDArray[np.float64], on_hole: NDArray[np.bool_]
) -> dict[str, NDArray[np.intp]]:
    x, y, z = points.T
    hole = on_hole & (-z <= cell.pile_length)
    faces = {
        "front": x > x.max() - _TINY,
        "back": x < x.min() + _TINY,
        "sides": (y < _TINY) | (y > y.max() - _TINY),
        "base": z == z.min(),
        "hole": hole,
        "tie": hole & (_from_nearest_pile(cell, points).real > -_TINY),
    }
    return {name: np.flatnonzero(mask) for name, mask in faces.items()}
