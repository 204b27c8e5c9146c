"""Small solids for the tests of the elements."""

import numpy as np

from fem3d import Material
from fem3d.assembly.space import ExtrudedSpace
from meshes.extrusion.prisms import extrude
from meshes.grading.lines import GradedInterval
from meshes.plans.blocks import Block, Side, mesh_blocks
from meshes.plans.plan import PlanZone


def uniform(space, modulus, poisson):
    cells = len(space.column_of_cell)
    return Material(np.full(cells, float(modulus)), np.full(cells, poisson))


def on_grid(space, values):
    grid = np.zeros(space.shape)
    grid[space.level_of_point, space.node_of_point] = values
    return grid


def quarter_tube(count):
    inner, outer = (Side((r, 0.0), (0.0, r), (0.0, 0.0)) for r in (1.0, 2.0))
    plan = mesh_blocks(
        [
            Block(
                inner,
                outer,
                GradedInterval(0, 1, count),
                GradedInterval(0, 1, count),
                PlanZone.SOIL,
            )
        ]
    )
    solid = np.ones((count, len(plan.elements)), dtype=bool)
    return ExtrudedSpace(extrude(plan, np.linspace(0, 1, count + 1), solid)[0])
