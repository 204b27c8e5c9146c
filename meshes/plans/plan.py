"""The plan mesh: gmsh fills the blocks with curved nine-node quadrilaterals."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from meshes.grading.lines import GradedInterval
from meshes.plans.blocks import Block, Point, Side
from meshes.plans.session import MeshingError, gmsh_model

# By the number of an element's nodes.
_GMSH_TYPES = {6: 9, 9: 10}
REVERSED = {6: [0, 2, 1, 5, 4, 3], 9: [0, 3, 2, 1, 7, 6, 5, 4, 8]}


@dataclass(frozen=True)
class Plan:
    """An element lists its corners anticlockwise, the middles of its sides, and a quad's centre."""

    points: NDArray[np.float64]
    elements: NDArray[np.int64]
    zones: NDArray[np.int64]

    def compacted(self) -> "Plan":
        """Without the points that no element uses."""
        used, elements = np.unique(self.elements, return_inverse=True)
        return Plan(self.points[used], elements.reshape(self.elements.shape), self.zones)


def mesh_blocks(blocks: list[Block]) -> Plan:
    with gmsh_model() as model:
        drawing = _Drawing(model.geo)
        zones = {drawing.surface(block): block.zone for block in blocks}
        model.geo.synchronize()
        return meshed_plan(model, zones, nodes_each=9)


def meshed_plan(model: Any, zones: Mapping[int, int], nodes_each: int) -> Plan:
    """Mesh the surfaces of a gmsh model, whose zones are given by their tags."""
    try:
        model.mesh.generate(2)
        model.mesh.setOrder(2)
    except Exception as error:  # gmsh raises nothing narrower
        raise MeshingError(f"gmsh could not mesh this geometry: {error}") from error
    tags, coordinates, _ = model.mesh.getNodes()
    by_surface = [model.mesh.getElementsByType(_GMSH_TYPES[nodes_each], tag)[1] for tag in zones]
    counts = [len(nodes) // nodes_each for nodes in by_surface]
    if not all(counts):
        raise MeshingError("gmsh left part of the plan without a mesh; try another mesh density")

    points = np.zeros((int(tags.max()) + 1, 2))
    points[tags] = coordinates.reshape(-1, 3)[:, :2]
    elements = np.concatenate(by_surface).astype(np.int64).reshape(-1, nodes_each)
    # A quad's diagonals, or two sides of a triangle.
    ends = [2, 3 if nodes_each == 9 else 0]
    rising, falling = (points[elements[:, ends[i]]] - points[elements[:, i]] for i in (0, 1))
    clockwise = rising[:, 0] * falling[:, 1] < rising[:, 1] * falling[:, 0]
    elements[clockwise] = elements[clockwise][:, REVERSED[nodes_each]]
    return Plan(points, elements, np.repeat(list(zones.values()), counts)).compacted()


class _Drawing:
    """Draws blocks so that neighbours share their points and curves."""

    def __init__(self, geo: Any) -> None:
        self.geo = geo
        self.points: dict[tuple[int, int], int] = {}
        self.curves: dict[tuple[int, int], int] = {}

    def surface(self, block: Block) -> int:
        near, far = block.near, block.far
        loop = [
            self._curve(Side(near.start, far.start), block.between),
            self._curve(far, block.along),
            -self._curve(Side(near.end, far.end), block.between),
            -self._curve(near, block.along),
        ]
        surface = int(self.geo.addPlaneSurface([self.geo.addCurveLoop(loop)]))
        self.geo.mesh.setTransfiniteSurface(surface)
        self.geo.mesh.setRecombine(2, surface)
        return surface

    def _point(self, point: Point) -> int:
        # The offset keeps round numbers away from where the rounding could go either way.
        key = round(point[0] * 1e9 + 0.137), round(point[1] * 1e9 + 0.137)
        if key not in self.points:
            self.points[key] = self.geo.addPoint(*point, 0.0)
        return self.points[key]

    def _curve(self, side: Side, division: GradedInterval) -> int:
        start, end = self._point(side.start), self._point(side.end)
        if (start, end) not in self.curves:
            if side.centre is None:
                curve = self.geo.addLine(start, end)
            else:
                curve = self.geo.addCircleArc(start, self._point(side.centre), end)
            self.geo.mesh.setTransfiniteCurve(curve, division.count + 1, coef=division.ratio)
            self.curves[start, end], self.curves[end, start] = curve, -curve
        return self.curves[start, end]
