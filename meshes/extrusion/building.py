"""The mesh of a building's whole foundation."""

from dataclasses import astuple
from itertools import pairwise
from math import ceil

import meshio
import numpy as np
from numpy.typing import NDArray

from meshes.extrusion.prisms import extrude_ground
from meshes.geometry.foundation import Foundation
from meshes.grading.density import (
    FREE_DENSITIES,
    STRAIN_COMPATIBLE_DENSITIES,
    FreeDensity,
    density_named,
)
from meshes.grading.lines import graded_points
from meshes.plans.free import mesh_freely
from meshes.plans.plan import Plan, PlanZone, free_sides

# In diameters: a pile whose base carries enough to matter, and the element under it.
_SHORT, _BAND = 12, 0.1


def mesh_foundation(foundation: Foundation, density: str = "normal") -> meshio.Mesh:
    """Mesh a foundation as one plan extruded into curved 18-node wedges, tagged as by `mesh_cell`.

    The point sets are `base`, `far` and `hole`. The field data is `piles`, their (x, y).
    """
    settings = _density(foundation, density)
    plan, depths = mesh_freely(foundation, settings), element_depths(foundation, density)
    axes = np.array([(hole.x, hole.y) for hole in foundation.holes])
    on_rim, tips = _rims(plan, foundation)
    mesh, plan_node = extrude_ground(
        plan, depths, foundation.layer_bottoms, foundation.depth, tips[plan.elements[:, 0]]
    )
    points = mesh.points
    faces = {
        "base": points[:, 2] == -depths[-1],
        "far": np.isin(plan_node, free_sides(plan.elements)),
        "hole": on_rim[plan_node] & (-points[:, 2] <= tips[plan_node]),
    }
    mesh.point_sets = {name: np.flatnonzero(mask) for name, mask in faces.items()}
    mesh.field_data = {"piles": axes}
    return mesh


def estimate_foundation_nodes(foundation: Foundation, density: str = "normal") -> int:
    """Estimate the number of nodes without meshing, erring on the high side."""
    settings = _density(foundation, density)
    piles = len(foundation.holes)
    in_plan = settings.nodes_for_a_pile * (piles + 2) + 20 * len(foundation.strips)
    return in_plan * (2 * len(element_depths(foundation, density)) - 1)


def _rims(plan: Plan, foundation: Foundation) -> tuple[NDArray[np.bool_], NDArray[np.float64]]:
    """Find whether each node of the plan is on a hole's rim, and its pile's length if any."""
    is_pile = plan.zones == PlanZone.PILE
    inside = np.unique(plan.elements[is_pile])
    x, y, diameter, length = np.array([astuple(hole) for hole in foundation.holes]).T
    places = plan.points[inside]
    beyond_face = np.hypot(places[:, :1] - x, places[:, 1:] - y) - diameter / 2
    on_rim, tips = np.zeros(len(plan.points), dtype=bool), np.zeros(len(plan.points))
    on_rim[np.intersect1d(inside, plan.elements[~is_pile])] = True
    tips[inside] = length[beyond_face.argmin(axis=1)]
    return on_rim, tips


def element_depths(foundation: Foundation, name: str) -> NDArray[np.float64]:
    """Choose the elements' depths, close at the reaction's peaks: head, improvement's base, tip."""
    density = _density(foundation, name)
    thinnest = min(hole.diameter for hole in foundation.holes)
    scale = density.depth_size * min(thinnest, foundation.bending_length)
    base = foundation.layer_bottoms[-1]
    features = [
        *((depth, 3 * scale) for depth in (*foundation.layer_bottoms, *foundation.stations)),
        *((hole.length, 0.5 * scale) for hole in foundation.holes if hole.length < base),
        (0.0, 0.5 * scale),
        *([(foundation.depth, 0.25 * scale)] if foundation.strips else []),
    ]
    sizes = dict(sorted(features, reverse=True))  # the smallest at each depth stays
    ends = np.array(graded_points(sizes, sizes, density.depth_growth))
    if foundation.is_strain_compatible:
        return _for_strain_compatible(foundation, ends, density)
    parts = [ends[:1]]
    for top, bottom in pairwise(ends):
        tallest = next((height for depth, height in foundation.tallest if top < depth), np.inf)
        parts.append(np.linspace(top, bottom, 1 + max(ceil((bottom - top) / tallest), 1))[1:])
    return np.concatenate(parts)


def _for_strain_compatible(
    foundation: Foundation, ends: NDArray[np.float64], density: FreeDensity
) -> NDArray[np.float64]:
    """Add depths along the piles, since the reaction spreads far down in strain-compatible ground.

    A short one turns, so its reaction reverses at some depth, and its tip slides on a thin band.
    """
    thinnest = min(hole.diameter for hole in foundation.holes)
    along = ends[ends <= max(hole.length for hole in foundation.holes)]
    first = {0.0: density.depth_size / 2 * thinnest}
    ends = np.union1d(ends, graded_points(along, first, density.pile_growth))
    for length, diameter in sorted({(hole.length, hole.diameter) for hole in foundation.holes}):
        if length < _SHORT * diameter:
            even = {0.0: length * density.pile_growth / 3}
            ends = np.union1d(ends, graded_points(ends[ends <= length], even, 1e-6))
            if length < ends[-1] and ends[ends > length][0] - length > 2 * _BAND * diameter:
                ends = np.union1d(ends, length + _BAND * diameter)
    return ends


def _density(foundation: Foundation, name: str) -> FreeDensity:
    return density_named(
        name, STRAIN_COMPATIBLE_DENSITIES if foundation.is_strain_compatible else FREE_DENSITIES
    )
