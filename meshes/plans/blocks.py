"""Four-sided blocks of a plan, which gmsh fills with curved nine-node quadrilaterals."""

from dataclasses import dataclass
from typing import Any

from meshes.geometry.foundation import Point
from meshes.grading.lines import GradedInterval
from meshes.plans.plan import Plan, PlanZone, meshed_plan
from meshes.plans.session import gmsh_model


@dataclass(frozen=True)
class Side:
    """A straight line, or an arc about `centre`."""

    start: Point
    end: Point
    centre: Point | None = None


@dataclass(frozen=True)
class Block:
    """The area between two sides that run the same way."""

    near: Side
    far: Side
    along: GradedInterval  # the division of the two sides
    between: GradedInterval  # the division from near to far
    zone: PlanZone


def rectangle(x: GradedInterval, y: GradedInterval, zone: PlanZone, scale: float = 1.0) -> Block:
    near, far = (
        Side((scale * edge, scale * y.start), (scale * edge, scale * y.end))
        for edge in (x.start, x.end)
    )
    return Block(near, far, y, x, zone)


def mesh_blocks(blocks: list[Block]) -> Plan:
    with gmsh_model() as model:
        drawing = _Drawing(model.geo)
        zones = {drawing.surface(block): block.zone for block in blocks}
        model.geo.synchronize()
        return meshed_plan(model, zones, nodes_each=9)


class _Drawing:
    """A drawing of blocks in which neighbours share their points and curves."""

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
