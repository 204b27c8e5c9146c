"""The geometry of a building: its piles, the improved strips and the ground round them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]


@dataclass(frozen=True)
class Hole:
    """A pile's place in the ground. Below its length, soil fills it."""

    x: float
    y: float
    diameter: float
    length: float


@dataclass(frozen=True)
class Strip:
    """A wall or a slab in plan. It goes on for `overhang` past each end of its axis."""

    start: Point
    end: Point
    width: float
    overhang: float = 0.0

    @property
    def length(self) -> float:
        return float(np.hypot(*np.subtract(self.end, self.start)))

    @property
    def axes(self) -> NDArray[np.float64]:
        """The unit vectors along the strip and across it, as rows."""
        x, y = np.subtract(self.end, self.start) / self.length
        return np.array([[x, y], [-y, x]])

    @property
    def corners(self) -> NDArray[np.float64]:
        """The four corners, anticlockwise."""
        near, far, half = -self.overhang, self.length + self.overhang, self.width / 2
        own = np.array([[near, -half], [far, -half], [far, half], [near, half]])
        return self.start + own @ self.axes

    def local(self, points: NDArray[np.float64]) -> NDArray[np.float64]:
        """Convert points of the plan to distances along the axis from its start, and across it."""
        return (points - self.start) @ self.axes.T

    def distance(self, points: NDArray[np.float64]) -> NDArray[np.float64]:
        """Measure the distance from each point to the strip, which is zero inside it."""
        half = np.array([self.length / 2 + self.overhang, self.width / 2])
        beyond = np.abs(self.local(points) - [self.length / 2, 0]) - half
        return np.linalg.norm(np.maximum(beyond, 0), axis=1)


@dataclass(frozen=True, kw_only=True)
class Foundation:
    """A building's holes and strips. Strips end at `depth`, the model at the last bottom."""

    holes: tuple[Hole, ...]
    strips: tuple[Strip, ...]
    depth: float
    layer_bottoms: tuple[float, ...]
    #: The untreated ground beyond the outermost pile or strip.
    margin: float
    #: The length over which the most flexible pile bends, if that is less than its diameter.
    bending_length: float = float("inf")
    #: Further depths at which the elements must end.
    stations: tuple[float, ...] = ()
    #: Whether the mesh is for strain-compatible ground.
    is_strain_compatible: bool = False
    #: Rows of (depth, height): no element above that depth, and below the row before, is taller.
    tallest: tuple[tuple[float, float], ...] = ()

    @property
    def centre(self) -> NDArray[np.float64]:
        return np.mean([(hole.x, hole.y) for hole in self.holes], axis=0)

    @property
    def radius(self) -> float:
        """The radius of the model, which is round so that it has no direction of its own."""
        points = np.vstack([[(h.x, h.y) for h in self.holes], *(s.corners for s in self.strips)])
        widest = max(hole.diameter for hole in self.holes)
        return float(np.linalg.norm(points - self.centre, axis=1).max()) + widest + self.margin
