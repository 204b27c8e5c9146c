"""The 20-node brick against theory, against scikit-fem's own, and against the 27-node one."""

from dataclasses import replace

import numpy as np
import pytest
import skfem
from elastic_solids import on_grid, quarter_tube, uniform
from scipy import sparse
from skfem.models.elasticity import linear_elasticity

from fem3d import Beam, CellModel, Material
from fem3d.assembly import serendipity
from fem3d.assembly.coupling import Attachment
from fem3d.assembly.serendipity import SerendipityAssembler
from fem3d.assembly.space import ExtrudedSpace
from fem3d.models.hex20 import DepthElements, Hex20Model
from meshes import Cell, Region, mesh_cell
from meshes.extrusion.prisms import extrude
from meshes.grading.lines import GradedInterval
from meshes.plans.blocks import mesh_blocks, rectangle
from meshes.plans.plan import PlanZone

CELL = Cell(
    diameter=0.6,
    pile_length=4,
    layer_bottoms=(2.5, 5),
    span=(4, 3),
    arm=(1, 1.5),
    width=0.6,
    depth=1,
)


def unknowns(assembler, held_points=(), has_24_nodes=False):
    space, none = assembler.space, np.array([], int)
    held = np.concatenate([space.dofs(np.array(held_points, int), k) for k in range(3)])
    nothing = sparse.csr_array((0, 0))
    return assembler.hierarchical(
        space.free_dofs({}, held), Attachment(nothing, none, nothing), has_24_nodes
    )[0]


def solve_inside(space, material, exact, on_boundary):
    assembler = SerendipityAssembler(space)
    matrix = assembler.stiffness(material).matrix()
    given = assembler.coefficients(on_grid(space, exact))
    free = unknowns(assembler, np.flatnonzero(on_boundary))
    held = np.setdiff1d(unknowns(assembler), free)
    found = np.zeros(given.shape)
    found.flat[held] = given.flat[held]
    load = -(matrix @ found.ravel())[free]
    found.flat[free] = sparse.linalg.spsolve(matrix[free][:, free].tocsc(), load)
    return space.at_points(assembler.at_nodes(found))


def post(depths):
    """One element in plan, where the reduced rule's hourglass modes are at their worst."""
    plan = mesh_blocks([rectangle(GradedInterval(0, 1), GradedInterval(0, 2), PlanZone.SOIL)])
    return ExtrudedSpace(extrude(plan, np.array(depths), np.ones((len(depths) - 1, 1), bool))[0])


@pytest.mark.parametrize("width", [0.3, 0.45, 0.6])
def test_patch_on_the_curved_mesh(width):
    mesh = mesh_cell(replace(CELL, width=width), "coarse")
    space = ExtrudedSpace(mesh)
    exact = mesh.points @ np.array([[1, 2, -3], [4, -5, 6], [0.5, 8, 3]]).T + 10
    x, y, z = mesh.points.T
    on_boundary = ((np.hypot(x, y) < 0.3003) & (z >= -4)) | (z == 0)
    for face in ("front", "back", "sides", "base"):
        on_boundary[mesh.point_sets[face]] = True
    found = solve_inside(space, uniform(space, 5000, 0.49), exact, on_boundary)
    assert found == pytest.approx(exact, abs=1e-7)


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
        found = solve_inside(
            space, uniform(space, 1, poisson), exact, (np.abs(edges) < 1e-7).any(0)
        )
        errors.append(np.sqrt(np.mean((found - exact) ** 2)))
    assert np.log2(errors[0] / errors[1]) > 2.8


def stiffness_of(space, has_24_nodes=False):
    assembler = SerendipityAssembler(space)
    kept = unknowns(assembler, has_24_nodes=has_24_nodes)
    return assembler.stiffness(uniform(space, 1, 0.0)).matrix().toarray()[np.ix_(kept, kept)]


@pytest.mark.parametrize(("share", "order"), [(0, 3), (1, 5)])
def test_equals_the_stock_20_node_brick_of_scikit_fem(monkeypatch, share, order):
    monkeypatch.setattr(serendipity, "_OF_FULL_RULE", share)
    box = skfem.MeshHex.init_tensor(np.array([0, 1.0]), np.array([0, 2.0]), np.array([-3, -1, 0.0]))
    basis = skfem.Basis(box, skfem.ElementVector(skfem.ElementHexS2()), intorder=order)
    stock = linear_elasticity(0.0, 0.5).assemble(basis)

    def field(x, y, z):
        return np.array(
            [x * x * y * z + z**2, x * y * z * z - y * y * x, x * y * y * z + x * x * z]
        )

    space = post([0, 1, 3])
    assembler, theirs = SerendipityAssembler(space), field(*basis.doflocs[:, ::3]).T.ravel()
    ours = assembler.coefficients(on_grid(space, field(*space.mesh.points.T).T))
    ours = ours.ravel()[unknowns(assembler)]
    assert len(ours) == len(theirs) == 3 * 32
    assert ours @ stiffness_of(space) @ ours == pytest.approx(theirs @ stock @ theirs, rel=1e-10)


@pytest.mark.parametrize("has_24_nodes", [False, True])
def test_only_the_six_rigid_motions_take_no_energy(monkeypatch, has_24_nodes):
    def modes_without_energy():
        return (np.linalg.eigvalsh(stiffness_of(post([0, 1, 3]), has_24_nodes)) < 1e-10).sum()

    assert modes_without_energy() == 6
    monkeypatch.setattr(serendipity, "_OF_FULL_RULE", 0)
    assert modes_without_energy() > 6


@pytest.mark.parametrize(("supports", "all_round"), [("deep", False), ("shallow", True)])
def test_a_cell_agrees_with_that_of_27_nodes_on_fewer_unknowns(supports, all_round):
    mesh = mesh_cell(CELL)
    modulus = np.where(mesh.cell_data["layer"][0] == 1, 2000.0, 9000)
    modulus[mesh.cell_data["region"][0] == Region.IMPROVED] = 2e5
    beam = Beam(diameter=0.6, stiffness=((4, 2e5),), stickup=0.5, head_spring=1e4, tip="free")
    ground, ends = Material(modulus, 0 * modulus + 0.4), np.unique(0 - mesh.points[:, 2])[::2]
    elements = DepthElements(ends, np.ones(len(ends) - 1, int), all_round & (ends[1:] < 2))
    lean = Hex20Model(mesh, beam, supports, elements, ground, all_round=all_round)
    whole = CellModel(mesh, beam, supports, all_round=all_round)
    ours, full = (model.solve(ground, shear=100, moment=30) for model in (lean, whole))
    share = lean.statistics["unknowns"] / whole.statistics["unknowns"]
    assert share == pytest.approx(elements.share_of_unknowns, rel=0.05)
    depth = np.linspace(-0.5, 4, 46)
    for name, share in [("deflection", 0.005), ("moment", 0.005), ("shear", 0.02)]:
        expected = getattr(full, name)(depth)
        assert getattr(ours, name)(depth) == pytest.approx(
            expected, abs=share * abs(expected).max()
        )
    # By statics, nothing is left for a free tip to carry.
    assert [*ours.shear(4), *ours.moment(4)] == pytest.approx([0, 0], abs=0.2)
