"""A vertical section of level ground, for plane strain."""

from collections.abc import Iterable
from itertools import product

import meshio
import numpy as np

from meshes.grading.density import DENSITIES, density_named
from meshes.grading.lines import graded_intervals
from meshes.plans.blocks import mesh_blocks, rectangle
from meshes.plans.plan import REVERSED, PlanZone


def mesh_section(
    xs: Iterable[float], depths: Iterable[float], size: float, margin: float, density: str
) -> meshio.Mesh:
    """Mesh a grid of nine-node quads in the plane y = 0, with z up and zero at ground level.

    It has a line at each of `xs` and `depths`, with elements of about `size` there, and goes on for
    `margin` on both sides.
    """
    settings = density_named(density, DENSITIES)
    size, growth = size * settings.size, 0.35 * settings.growth
    across, down = _merge_close(xs, size / 200), _merge_close([0.0, *depths], size / 200)
    ends = [across[0] - margin, across[-1] + margin]
    columns = graded_intervals(across + ends, dict.fromkeys(across, size), growth)
    rows = graded_intervals(down, dict.fromkeys(down, 2 * size) | {0.0: size}, growth)
    plan = mesh_blocks([rectangle(x, z, PlanZone.SOIL) for x, z in product(columns, rows)])
    x, depth = plan.points.T
    points = np.column_stack([x, np.zeros(len(x)), 0 - depth])
    return meshio.Mesh(points, [("quad9", plan.elements[:, REVERSED[9]])])


def _merge_close(places: Iterable[float], least: float) -> list[float]:
    """Merge lines that are closer than `least`, since they would make slivers."""
    first, *others = sorted(places)
    kept = [first]
    for place in others:
        if place - kept[-1] > least:
            kept.append(place)
    return kept
