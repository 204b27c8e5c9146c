"""Four-sided blocks, into which a plan is cut for gmsh."""

from dataclasses import dataclass
from enum import IntEnum

from meshes.geometry.foundation import Point
from meshes.grading.lines import GradedInterval


class PlanZone(IntEnum):
    """What stands at a place in the plan."""

    SOIL = 1
    WALL = 2
    PILE = 3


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
