"""The inner corners of a free mesh: rings round the piles, thinned out where they crowd."""

import numpy as np
from numpy.typing import NDArray

from meshes.geometry.foundation import Foundation
from meshes.grading.density import FreeDensity

# As shares of the element size: the least distance between two seeds, and from a seed to an edge.
_APART, _OFF_EDGES = 0.75, 0.4


def seeds_of(
    foundation: Foundation, density: FreeDensity, edges: NDArray[np.float64]
) -> NDArray[np.float64]:
    """From the foundation's centre. `edges` are the ends of the boundaries' straight elements."""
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
