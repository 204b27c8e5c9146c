"""The coarse plan of the far ground: its walls and the soil round them, with no holes."""

import numpy as np
from numpy.typing import NDArray

from meshes.geometry.foundation import Foundation
from meshes.grading.density import FarDensity
from meshes.plans.free import OPTIONS, joined_strips
from meshes.plans.plan import Plan, PlanZone, meshed_plan
from meshes.plans.session import MeshingError, gmsh_model

_DELAUNAY = 5
# A corner's element strengthens the ground by about its share of the foundation's width.
_OF_THE_WIDTH = 0.05


def mesh_walls(foundation: Foundation, size: float, density: FarDensity) -> Plan:
    """Mesh with elements of `size` at the walls, and smaller ones at their outermost corners.

    The ground yields first at those corners, and large elements there would make it too strong.
    """
    from scipy.spatial import ConvexHull

    centre, radius = foundation.centre, foundation.radius
    on_axes = np.vstack(
        [
            np.linspace(strip.start, strip.end, 2 + int(4 * strip.length / size)) - centre
            for strip in foundation.strips
        ]
    ) @ [1, 1j]
    half_width = max(strip.width for strip in foundation.strips) / 2
    corners = np.vstack([strip.corners for strip in foundation.strips]) - centre
    outermost = corners[ConvexHull(corners).vertices] @ [1, 1j]
    at_corners = max(density.corner * size, density.size * _OF_THE_WIDTH * _width(outermost))

    def size_at(dimension: int, tag: int, x: float, y: float, *_: float) -> float:
        from_walls = max(np.abs(on_axes - complex(x, y)).min() - half_width, 0.0)
        from_corners = np.abs(outermost - complex(x, y)).min()
        return min(size + density.growth * from_walls, at_corners + from_corners)

    with gmsh_model(OPTIONS | {"Mesh.Algorithm": _DELAUNAY, "Mesh.Smoothing": 2}) as model:
        try:
            walls = joined_strips(model.occ, foundation.strips, centre)
            ground = [(2, model.occ.addDisk(0, 0, 0, radius, radius))]
            _, (every, *parts) = model.occ.fragment(ground, walls)
            model.occ.synchronize()
        except Exception as error:  # gmsh raises nothing narrower
            raise MeshingError(f"gmsh could not join the walls: {error}") from error
        zones = {tag: PlanZone.SOIL for _, tag in every}
        zones |= {tag: PlanZone.WALL for part in parts for _, tag in part}
        model.mesh.setSizeCallback(size_at)
        plan = meshed_plan(model, zones, nodes_each=6)
    # The far edge is left straight, so that no element is curved.
    points, ends = plan.points.copy(), plan.points[plan.elements[:, :3]]
    points[plan.elements[:, 3:]] = (ends + np.roll(ends, -1, axis=1)) / 2
    return Plan(points + centre, plan.elements, plan.zones)


def _width(hull: NDArray[np.complex128]) -> float:
    """Find the least width of a convex polygon, which is that across one of its sides."""
    sides = np.roll(hull, -1) - hull
    return float(np.ptp((hull / (sides / np.abs(sides))[:, None]).imag, axis=1).min())
