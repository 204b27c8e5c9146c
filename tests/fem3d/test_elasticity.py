"""The finite elements against theory and against scikit-fem's own 3D assembly."""

import numpy as np
import pytest
import skfem
from elastic_solids import on_grid, quarter_tube, uniform
from scipy import sparse
from skfem.io import from_meshio
from skfem.models.elasticity import linear_elasticity

from fem3d.assembly.coupling import Attachment, Coupling
from fem3d.assembly.elasticity import Assembler
from fem3d.assembly.space import ExtrudedSpace
from fem3d.assembly.stress import cell_stresses
from fem3d.solvers.equations import Equations
from meshes import Cell, mesh_cell


def solve_inside(space, material, exact, on_boundary):
    """The displacements that follow from holding the boundary at `exact`."""
    assembler = Assembler(space)
    held = np.concatenate([space.dofs(np.flatnonzero(on_boundary), k) for k in range(3)])
    nothing = sparse.csr_array((0, 0))
    coupling = Coupling(
        *assembler.patterns, space.free_dofs({}, held), Attachment(nothing, held[:0], nothing)
    )
    boundary = on_grid(space, exact * on_boundary[:, None])
    load = -coupling.reduce(assembler.stiffness(material).forces(boundary))
    inverse = Equations(assembler, coupling).factorise(material, None)
    return boundary + coupling.expand(inverse(load))


@pytest.mark.parametrize("poisson", [0.3, 0.499])
@pytest.mark.parametrize("width", [0.3, 0.6])
def test_patch_on_the_curved_mesh(width, poisson):
    keys = {"span": (4, 3), "arm": (1, 1.5), "depth": 1, "layer_bottoms": (3,)}
    mesh = mesh_cell(Cell(diameter=0.6, pile_length=2, width=width, **keys), "coarse")
    space = ExtrudedSpace(mesh)
    gradient = 1e-3 * np.array([[1, 2, -3], [4, -5, 6], [0.5, 8, 3]])
    exact = mesh.points @ gradient.T + 0.01
    x, y, z = mesh.points.T
    on_hole = (np.hypot(x, y) < 0.3003) & (z >= -2)
    on_boundary = on_hole | np.isclose(abs(x), 2) | np.isclose(y % 1.5, 0) | np.isclose(z % 3, 0)
    material = uniform(space, 5000, poisson)

    found = solve_inside(space, material, exact, on_boundary | np.isclose(y, 1.5))

    assert space.at_points(found) == pytest.approx(exact, abs=1e-10)
    strain = (gradient + gradient.T) / 2
    volumetric = poisson / (1 - 2 * poisson) * np.trace(strain) * np.eye(3)
    stress = (5000 / (1 + poisson) * (strain + volumetric))[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]
    assert np.allclose(cell_stresses(space, material, found), stress, rtol=1e-5)


@pytest.mark.parametrize("poisson", [0.3, 0.499])
def test_converges_at_third_order_without_locking(poisson):
    """u = ∇(1/R) is harmonic and keeps its volume, so it is a solution at every ν."""
    errors = []
    for count in (4, 8):
        space = quarter_tube(count)
        points = space.mesh.points
        exact = -points / np.linalg.norm(points, axis=1, keepdims=True) ** 3
        x, y, z = points.T
        edges = [x, y, z, z + 1, np.hypot(x, y) - 1, np.hypot(x, y) - 2]
        on_boundary = (np.abs(edges) < 1e-7).any(0)
        found = solve_inside(space, uniform(space, 1, poisson), exact, on_boundary)
        errors.append(np.sqrt(np.mean((space.at_points(found) - exact) ** 2)))
    assert np.log2(errors[0] / errors[1]) > 2.8
    assert errors[1] < 1e-4


def test_equals_the_stock_assembly_of_scikit_fem():
    """At ν = 0, where no term takes the reduced rule."""
    space = quarter_tube(2)
    mesh = from_meshio(space.mesh)
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementHex2()), intorder=5)
    stock = linear_elasticity(0.0, 0.5).assemble(basis)

    def field(points):
        x, y, z = points
        return np.array([np.sin(x * y) + z**2, np.cos(y + z) * x, x * y * z])

    theirs = field(basis.doflocs[:, ::3]).T.ravel()
    ours = on_grid(space, field(space.mesh.points.T).T)
    energy = np.vdot(ours, Assembler(space).stiffness(uniform(space, 1, 0.0)).forces(ours))
    assert energy == pytest.approx(theirs @ stock @ theirs, rel=1e-10)
