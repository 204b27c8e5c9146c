"""Rings of ever smaller elements round a singular point of the plan."""

import numpy as np
from numpy.typing import NDArray

from meshes.blocks import Point
from meshes.plan import Plan

_SHRINK = 0.25
# Where the nine nodes stand in the unit square.
QUAD9_NODES = np.array(
    [[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5], [0.5, 0.5]]
)
# Points 0 to 3 are the corners; 4 to 6 cut off corner 0. Only its two sides are divided,
# and so are the neighbours' there, so the mesh stays conforming and the rest is untouched.
_PATTERN_POINTS = np.vstack([QUAD9_NODES[:4], _SHRINK * QUAD9_NODES[1:4]])
_PATTERN_QUADS = [(0, 4, 5, 6), (4, 1, 2, 5), (6, 5, 2, 3)]


def refine_round(plan: Plan, point: Point, rings: int) -> Plan:
    """Refine the elements that meet at the corner node nearest to `point`."""
    for _ in range(rings):
        corners = np.unique(plan.elements[:, :4])
        vertex = corners[np.argmin(np.linalg.norm(plan.points[corners] - point, axis=1))]
        plan = _add_ring(plan, int(vertex))
    return plan


def _add_ring(plan: Plan, vertex: int) -> Plan:
    points = list(plan.points)
    known: dict[tuple[object, ...], int] = {}

    def node(key: tuple[object, ...], parent: NDArray[np.int64], at: NDArray[np.float64]) -> int:
        if key not in known:
            known[key] = len(points)
            points.append(_shape_functions(at) @ plan.points[parent])
        return known[key]

    touched = (plan.elements[:, :4] == vertex).any(axis=1)
    children = []
    for number, quad in enumerate(plan.elements[touched]):
        turn = -int(np.argmax(quad[:4] == vertex))
        parent = np.concatenate([np.roll(quad[:4], turn), np.roll(quad[4:8], turn), quad[8:]])
        for side in (1, 2):
            known["middle", *sorted(parent[side : side + 2])] = int(parent[4 + side])
        cuts = [("cut", parent[1]), ("inner", number), ("cut", parent[3])]
        ids = [*parent[:4], *map(node, cuts, [parent] * 3, _PATTERN_POINTS[4:])]
        for pattern in _PATTERN_QUADS:
            corners, at = [ids[i] for i in pattern], _PATTERN_POINTS[list(pattern)]
            middles = [
                node(
                    ("middle", *sorted([corners[i - 1], corners[i]])),
                    parent,
                    (at[i - 1] + at[i]) / 2,
                )
                for i in (1, 2, 3, 0)
            ]
            children.append([*corners, *middles, node(("centre", *corners), parent, at.mean(0))])

    quads = np.vstack([plan.elements[~touched], children])
    zones = np.concatenate([plan.zones[~touched], np.repeat(plan.zones[touched], 3)])
    return Plan(np.array(points), quads, zones).compacted()


def _shape_functions(at: NDArray[np.float64]) -> NDArray[np.float64]:
    by_axis = np.array([(1 - at) * (1 - 2 * at), 4 * at * (1 - at), at * (2 * at - 1)])
    column = (2 * QUAD9_NODES).astype(int)
    return np.asarray(by_axis[column[:, 0], 0] * by_axis[column[:, 1], 1])
