"""A flexible pile in a half-space, beside the boundary elements of Padrón et al. (2010).

Their stiffnesses are second-hand, read from figures and taken as static, so 5 % is allowed.
"""

import numpy as np
import pytest

from fem3d import Beam, CellModel, Material, Solid
from fem3d.models.building import BuildingModel
from meshes import Cell, mesh_cell, mesh_pile
from meshes.extrusion.building import mesh_foundation
from meshes.geometry.foundation import Foundation, Hole

# Over E_s·d, E_s·d² and E_s·d³, for E_p/E_s = 1000, ν = 0.4 and L/d = 15.
PADRON = [4.23, 6.83, 27.4]
SOIL, DEEP = 1e4, 150


def soil_of(mesh):
    cells = np.ones(len(mesh.cells[0]))
    return Material(SOIL * cells, 0.4 * cells)


def in_a_block(beam, is_solid):
    block = Cell(
        diameter=1,
        pile_length=15,
        layer_bottoms=(DEEP,),
        span=(300, 300),
        arm=(150, 150),
        width=1.5,
        depth=2,
    )
    mesh = mesh_cell(block, "coarse")
    solid = Solid(mesh_pile(block, "coarse"), 1e8, 1e8) if is_solid else None
    model = CellModel(mesh, beam, "shallow", all_round=True, solid=solid)
    return model.solve(soil_of(mesh), shear=1)


def as_a_building(beam):
    alone = Foundation(
        holes=(Hole(0, 0, 1, 15),), strips=(), depth=0, layer_bottoms=(DEEP,), margin=300
    )
    mesh = mesh_foundation(alone)
    model = BuildingModel(mesh, [(beam, beam)], soil_of(mesh))
    along_x = model.solve(model.material, [])[0]
    return model.responses(along_x.unknowns, along_x.reactions)[0][0]


@pytest.mark.parametrize(
    "solve",
    [lambda beam: in_a_block(beam, True), lambda beam: in_a_block(beam, False), as_a_building],
    ids=["solid", "beam tied all round", "rigid discs"],
)
@pytest.mark.slow
def test_head_stiffnesses(solve):
    keys = {"diameter": 1, "stiffness": ((15, 1000 * SOIL * np.pi / 64),), "tip": "free"}
    fixed, free = (solve(Beam(**keys, head_spring=spring)) for spring in (np.inf, 0))
    lateral = 1 / fixed.head_displacement
    coupling = -fixed.head_moment * lateral
    rocking = coupling**2 / (lateral - 1 / free.head_displacement)
    assert np.array([lateral, coupling, rocking]) / SOIL == pytest.approx(PADRON, rel=0.05)
