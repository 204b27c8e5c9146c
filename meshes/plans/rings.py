"""Rings of ever smaller elements round a singular point or a narrow neck of the plan."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from meshes.geometry.foundation import Point
from meshes.plans.plan import Plan

# Where the nine nodes stand in the unit square.
QUAD9_NODES = np.array(
    [[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5], [0.5, 0.5]]
)
# Points 0 to 3 are the corners; 4 to 6 cut off corner 0, and 6 and 7 the side from 0 to 1. Only the
# sides that lead away are divided, and so are the neighbours' there, so the mesh stays conforming.
_ROUND_A_CORNER = [(0, 4, 5, 6), (4, 1, 2, 5), (6, 5, 2, 3)]
_ALONG_A_SIDE = [(0, 1, 7, 6), (6, 7, 2, 3)]
# The corners between which each new point lies.
_BETWEEN = {4: (0, 1), 5: (0, 2), 6: (0, 3), 7: (1, 2)}


@dataclass(frozen=True)
class Rings:
    """Rings round the corners nearest to `points`. A side between two of those is not divided."""

    points: list[Point]
    count: int
    shrink: float = 0.25


def refined(plan: Plan, rings: Rings) -> Plan:
    for _ in range(rings.count):
        corners = np.unique(plan.elements[:, :4])
        distances = np.linalg.norm(plan.points[corners, None] - rings.points, axis=2)
        plan = _add_ring(plan, corners[distances.argmin(axis=0)], rings.shrink)
    return plan


def _add_ring(plan: Plan, vertices: NDArray[np.int64], shrink: float) -> Plan:
    in_square = np.vstack([QUAD9_NODES[:4], shrink * QUAD9_NODES[1:4], [1, shrink]])
    points = list(plan.points)
    known: dict[tuple[object, ...], int] = {}

    def node(key: tuple[object, ...], parent: NDArray[np.int64], at: NDArray[np.float64]) -> int:
        if key not in known:
            known[key] = len(points)
            points.append(_shape_functions(at) @ plan.points[parent])
        return known[key]

    marked = np.isin(plan.elements[:, :4], vertices)
    touched = marked.any(axis=1)
    children, zones = [], list(plan.zones[~touched])
    for quad, marks, zone in zip(
        plan.elements[touched], marked[touched], plan.zones[touched], strict=True
    ):
        turn = -int(np.argmax(marks & ~np.roll(marks, 1)))
        parent = np.concatenate([np.roll(quad[:4], turn), np.roll(quad[4:8], turn), quad[8:]])
        for side in range(4):
            known["middle", *sorted(parent[[side, (side + 1) % 4]])] = int(parent[4 + side])
        for pattern in _ROUND_A_CORNER if marks.sum() == 1 else _ALONG_A_SIDE:
            at = in_square[list(pattern)]
            corners = [
                node(("cut", *parent[list(_BETWEEN[i])]), parent, place) if i > 3 else parent[i]
                for i, place in zip(pattern, at, strict=True)
            ]
            middles = []
            for i in (1, 2, 3, 0):
                ends = sorted([corners[i - 1], corners[i]])
                middles.append(node(("middle", *ends), parent, (at[i - 1] + at[i]) / 2))
            children.append([*corners, *middles, node(("centre", *corners), parent, at.mean(0))])
            zones.append(zone)

    quads = np.vstack([plan.elements[~touched], children])
    return Plan(np.array(points), quads, np.array(zones)).compacted()


def _shape_functions(at: NDArray[np.float64]) -> NDArray[np.float64]:
    by_axis = np.array([(1 - at) * (1 - 2 * at), 4 * at * (1 - at), at * (2 * at - 1)])
    column = (2 * QUAD9_NODES).astype(int)
    return by_axis[column[:, 0], 0] * by_axis[column[:, 1], 1]
