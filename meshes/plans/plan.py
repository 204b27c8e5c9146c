"""The mesh of a plan, and its extraction from a gmsh model."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from meshes.plans.session import MeshingError

# Both tables are by the number of an element's nodes.
_GMSH_TYPES = {6: 9, 9: 10}
REVERSED = {6: [0, 2, 1, 5, 4, 3], 9: [0, 3, 2, 1, 7, 6, 5, 4, 8]}


class PlanZone(IntEnum):
    """The kind of material that stands at a place in the plan."""

    SOIL = 1
    WALL = 2
    PILE = 3


@dataclass(frozen=True)
class Plan:
    """A plan's mesh. An element has corners anticlockwise, then mid-sides, then a quad's centre."""

    points: NDArray[np.float64]
    elements: NDArray[np.int64]
    zones: NDArray[np.int64]

    def compacted(self) -> "Plan":
        """Drop the points that no element uses."""
        used, elements = np.unique(self.elements, return_inverse=True)
        return Plan(self.points[used], elements.reshape(self.elements.shape), self.zones)


def free_sides(elements: NDArray[np.int64]) -> NDArray[np.int64]:
    """Find the sides that only one of these elements has, as rows of (start, middle, end)."""
    count = elements.shape[1] // 2
    sides = elements[:, [[n, n + count, (n + 1) % count] for n in range(count)]]
    return sides[np.bincount(sides[..., 1].ravel())[sides[..., 1]] == 1]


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
