"""The mesh of a group, and the pile as a solid."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest

from fem3d import Beam, CellModel, Material, Solid
from fem3d.assembly.space import ExtrudedSpace
from meshes import Cell, Group, Region, mesh_cell, mesh_pile

CELL = Cell(
    diameter=1.0, pile_length=4, layer_bottoms=(4,), span=(5, 4), arm=(2.5, 2), width=1.0, depth=1
)


@pytest.mark.parametrize("density", ["coarse", "normal", "fine"])
@pytest.mark.parametrize("width", [0.4, sqrt(0.5), 0.72, 0.85, 1.0, 1.005, 1.02, 2.0])
def test_a_grids_walls_end_half_their_width_beyond_the_outer_piles(width, density):
    half = width / 2
    mesh = mesh_cell(replace(CELL, width=width, group=Group((2, 2), (9, 2), (half, half))), density)
    space = ExtrudedSpace(mesh)
    volume = (
        space.plan.dx.sum(1)[space.column_of_cell]
        * space.depth.dx.sum(1)[space.element_layer_of_cell]
    )
    assert volume.sum() == pytest.approx(4 * (23 * 4 - 2 * pi / 4), rel=1e-4)
    x, y = (np.mgrid[0:4.5:0.002, 0:4:0.002] + 0.001) - np.reshape([2.5, 2], (2, 1, 1))
    walls = (np.maximum(x, y) < half) & (np.maximum(x, y) > -half) & (np.hypot(x, y) > 0.5)
    improved = volume[mesh.cell_data["region"][0] == Region.IMPROVED].sum()
    assert improved == pytest.approx(2 * walls.sum() * 0.002**2, rel=0.006)


def uniform(mesh, modulus):
    cells = np.ones(len(mesh.cells[0]))
    return Material(modulus * cells, 0.25 * cells)


@pytest.mark.parametrize(
    ("spring", "tip", "flexibility"),
    [(0.0, "fixed", 1 / 3), (np.inf, "pinned", 1 / 3), (np.inf, "fixed", 1 / 12)],
)
def test_without_ground_the_solid_pile_is_timoshenkos_beam(spring, tip, flexibility):
    # Many layers make short elements; one of height h misses Q·h³/12EI of the deflection.
    cell = replace(CELL, pile_length=12, layer_bottoms=tuple(np.arange(1, 25) / 2))
    mesh, beam = (
        mesh_cell(cell, "coarse"),
        Beam(diameter=1, stiffness=((12, 1e6),), stickup=2, head_spring=spring, tip=tip),
    )
    model = CellModel(mesh, beam, "deep", solid=Solid(mesh_pile(cell, "coarse", 2), 1e-3, 1e-3))
    found = model.solve(uniform(mesh, 1e-3), shear=10)
    in_shear = 14 / (6 / 7 * 1e6 / (pi / 64) / 2 * pi / 4)
    assert found.head_displacement == pytest.approx(
        10 * (flexibility * 14**3 / 1e6 + in_shear), rel=2e-3
    )
    assert found.moment(12) - found.head_moment == pytest.approx(140, rel=1e-4)
