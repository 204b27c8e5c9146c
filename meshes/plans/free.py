"""A foundation's plan, which gmsh fills freely with curved six-node triangles."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from meshes.geometry.foundation import Foundation, Strip
from meshes.grading.density import FreeDensity
from meshes.plans.plan import Plan, PlanZone, meshed_plan
from meshes.plans.session import MeshingError, gmsh_model

OPTIONS = {
    # gmsh only joins our seeds. Its own meshers skip whole regions where sizes grow this steeply.
    "Mesh.Algorithm": 3,
    "Mesh.RecombineAll": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeMin": 0,
    "Mesh.MeshSizeMax": 1e22,
    # Sizes come from the fields alone, so that a sliver does not refine all round it.
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MinimumCirclePoints": 4,
    "Mesh.LcIntegrationPrecision": 1e-3,
    "Geometry.OCCUnionUnify": 1,
}
_GMSH_LINE = 1
_SIDES = np.array([[0, 1], [1, 2], [2, 0]])
# The least Jacobian that is accepted, as a share of the straight triangle's.
_LEAST_JACOBIAN = 0.05
# As shares of the element size: the least distance between two seeds, and from a seed to an edge.
_APART, _OFF_EDGES = 0.75, 0.4
_Entities = list[tuple[int, int]]


def mesh_freely(foundation: Foundation, density: FreeDensity) -> Plan:
    with gmsh_model(OPTIONS) as model:
        try:
            zones = _draw(model.occ, foundation)
            _set_sizes(model, foundation, density)
            _embed_seeds(model, foundation, density)
        except Exception as error:  # gmsh raises nothing narrower
            raise MeshingError(f"gmsh could not join the walls and piles: {error}") from error
        plan = meshed_plan(model, zones, nodes_each=6)
    points = _untangled(plan.points, plan.elements) + foundation.centre
    return Plan(points, plan.elements, plan.zones)


def joined_strips(occ: Any, strips: Sequence[Strip], origin: NDArray[np.float64]) -> _Entities:
    walls = [(2, _rectangle(occ, strip, origin)) for strip in strips]
    return occ.fuse(walls[:1], walls[1:])[0] if len(walls) > 1 else walls


def _draw(occ: Any, foundation: Foundation) -> dict[int, PlanZone]:
    """Draw round the origin, as survey coordinates would waste digits; give each surface's zone."""
    centre, radius = foundation.centre, foundation.radius
    walls = joined_strips(occ, foundation.strips, centre)
    discs = [
        (2, occ.addDisk(*([hole.x, hole.y] - centre), 0, hole.diameter / 2, hole.diameter / 2))
        for hole in foundation.holes
    ]
    if walls:
        walls = occ.cut(walls, discs, removeTool=False)[0]
    _, (every, *parts) = occ.fragment([(2, occ.addDisk(0, 0, 0, radius, radius))], walls + discs)
    occ.synchronize()
    zones = {tag: PlanZone.SOIL for _, tag in every}
    for number, part in enumerate(parts):
        zones |= {tag: PlanZone.WALL if number < len(walls) else PlanZone.PILE for _, tag in part}
    return zones


def _rectangle(occ: Any, strip: Strip, centre: NDArray[np.float64]) -> int:
    corners = [occ.addPoint(x, y, 0) for x, y in strip.corners - centre]
    sides = [occ.addLine(corners[i - 1], corners[i]) for i in range(4)]
    return int(occ.addPlaneSurface([occ.addCurveLoop(sides)]))


def _set_sizes(model: Any, foundation: Foundation, density: FreeDensity) -> None:
    """Grow the boundaries' elements in proportion to their distance from the nearest pile."""
    by_diameter: dict[float, list[int]] = {}
    for hole in foundation.holes:
        axis = model.occ.addPoint(*([hole.x, hole.y] - foundation.centre), 0)
        by_diameter.setdefault(hole.diameter, []).append(axis)
    model.occ.synchronize()
    field, far = model.mesh.field, 2 * foundation.radius

    def growing(points: list[int], size: float, start: float) -> int:
        distance, threshold = field.add("Distance"), field.add("Threshold")
        field.setNumbers(distance, "PointsList", points)
        settings = {"InField": distance, "SizeMin": size, "SizeMax": size + density.growth * far}
        for name, value in (settings | {"DistMin": start, "DistMax": start + far}).items():
            field.setNumber(threshold, name, value)
        return int(threshold)

    sizes = [
        growing(axes, np.pi * diameter / density.arcs, diameter / 2)
        for diameter, axes in by_diameter.items()
    ]
    smallest = field.add("Min")
    field.setNumbers(smallest, "FieldsList", sizes)
    field.setAsBackgroundMesh(smallest)


def _embed_seeds(model: Any, foundation: Foundation, density: FreeDensity) -> None:
    """Embed each seed in its surface, which a first mesh of the boundaries alone identifies."""
    mesh = model.mesh
    mesh.generate(2)
    edges = mesh.getNodesByElementType(_GMSH_LINE, returnParametricCoord=False)[1]
    seeds = _seeds(foundation, density, edges.reshape(-1, 2, 3)[..., :2])
    surfaces = [
        mesh.getElement(mesh.getElementByCoordinates(x, y, 0, dim=2)[0])[3] for x, y in seeds
    ]
    mesh.clear()
    points = np.array([model.occ.addPoint(x, y, 0) for x, y in seeds])
    model.occ.synchronize()
    for surface in set(surfaces):
        mesh.embed(0, points[np.equal(surfaces, surface)], 2, surface)


def _seeds(
    foundation: Foundation, density: FreeDensity, edges: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Place the inner corners in rings round the piles, and thin them out where they crowd.

    They count from the foundation's centre. `edges` has the ends of the boundaries' elements.
    """
    from scipy.spatial import KDTree

    axes = np.array([(hole.x, hole.y) for hole in foundation.holes]) - foundation.centre
    radii = np.array([hole.diameter / 2 for hole in foundation.holes])
    step = 2 * np.pi / density.arcs
    count = int(np.log(2 * foundation.radius / radii.min()) / np.log(density.ring_ratio))
    ring = np.arange(1, count + 1)[:, None, None]
    turns = np.exp(1j * step * (np.arange(density.arcs) + ring / 2))
    offsets = radii[:, None] * density.ring_ratio**ring * turns
    centres = axes @ [1, 1j]
    # Last come the points midway between neighbours, for any panel that no ring has fitted into.
    neighbours = KDTree(axes).query(axes, range(1, min(len(axes), 9) + 1))[1]
    midway = (centres[neighbours[:, 1:]] - centres[:, None]) / 2
    places = np.concatenate([(centres[:, None] + each).ravel() for each in (offsets, midway)])
    own_distance = np.abs(np.concatenate([offsets.ravel(), midway.ravel()]))
    points = np.column_stack([places.real, places.imag])

    distance = KDTree(axes).query(points)[0]
    size = step * distance
    along = np.linspace(0, 1, 9)[:, None, None]
    on_edges = (edges[:, 0] + along * (edges[:, 1] - edges[:, 0])).reshape(-1, 2)
    is_clear = KDTree(on_edges).query(points)[0] > _OFF_EDGES * size
    is_clear &= np.abs(places) < foundation.radius - _OFF_EDGES * size
    is_clear &= own_distance < 1.1 * distance  # a ring yields to a nearer pile's
    points, size = points[is_clear], size[is_clear]

    kept = np.ones(len(points), dtype=bool)
    for number, near in enumerate(KDTree(points).query_ball_point(points, _APART * size)):
        if kept[number]:
            kept[[other for other in near if other > number]] = False
    return np.vstack([axes, points[kept]])


def _untangled(points: NDArray[np.float64], triangles: NDArray[np.int64]) -> NDArray[np.float64]:
    """Flatten any arc of a hole that bulges through a thin ligament, until it fits."""
    points = points.copy()
    for kept in (0.7, 0.6, 0.5, 0.0, 0.0, 0.0):
        folded = triangles[_least_jacobians(points[triangles]) < _LEAST_JACOBIAN]
        if not len(folded):
            return points
        chords = points[folded[:, _SIDES]].mean(axis=2)
        points[folded[:, 3:]] = chords + kept * (points[folded[:, 3:]] - chords)
    raise MeshingError("the mesh has an inverted element; try another mesh density")


def _least_jacobians(nodes: NDArray[np.float64]) -> NDArray[np.float64]:
    """Bound each Jacobian below by its least Bézier coefficient, over the straight triangle's."""
    place = nodes[..., 0] + 1j * nodes[..., 1]
    a, b, c = place[:, :3].T
    ab, bc, ca = (2 * place[:, 3:] - place[:, _SIDES].mean(axis=2)).T
    # The two derivatives at the three corners.
    along, across = np.array([ab - a, b - ab, bc - ca]), np.array([ca - a, bc - ab, c - ca])
    products = (along.conj()[:, None] * across).imag
    least = 2 * (products + products.transpose(1, 0, 2)).min(axis=(0, 1))
    return least / np.maximum(((b - a).conj() * (c - a)).imag, 1e-300)
