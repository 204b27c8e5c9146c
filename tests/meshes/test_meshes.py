from math import acos, pi, sqrt

import gmsh
import numpy as np
import pytest

from fem3d.assembly.space import ExtrudedSpace
from meshes import Cell, MeshingError, Region, estimate_nodes, mesh_cell
from meshes.plans import session


def cell(**changes):
    keys = {"diameter": 1.0, "pile_length": 8.0, "layer_bottoms": (3.0, 8.0), "span": (6.0, 8.0)}
    return Cell(**keys | {"arm": (3.0, 4.0), "width": 1.0, "depth": 2.0} | changes)


def cross_area(width, arm, radius):
    """Of the whole cross, less what the pile takes out of it."""
    half = width / 2
    outside = 0.0
    if half * sqrt(2) < radius:  # the pile's four quadrants beyond the cross's inner corners
        reach = sqrt(radius**2 - half**2)
        outside = 4 * (radius**2 * (acos(half / radius) - pi / 4) - half * (reach - half))
    return 2 * width * sum(arm) - width**2 - (pi * radius**2 - outside)


@pytest.mark.parametrize("density", ["coarse", "normal", "fine"])
@pytest.mark.parametrize(
    ("width", "arm"),
    [
        (1.0, (3, 4)),
        (0.1, (3, 4)),
        (0.7, (3, 0.6)),
        (sqrt(0.5), (0.6, 0.6)),
        (0.712, (0.75, 4)),
        (2.0, (1, 1)),
        (2.0, (1.001, 3.999)),
        (6.0, (3, 4)),
    ],
)
def test_volumes_are_those_of_the_geometry(width, arm, density):
    mesh = mesh_cell(cell(width=width, arm=arm, layer_bottoms=(3.0, 10.0)), density)
    space = ExtrudedSpace(mesh)  # refuses an inverted element
    volume = (
        space.plan.dx.sum(1)[space.column_of_cell]
        * space.depth.dx.sum(1)[space.element_layer_of_cell]
    )
    improved = mesh.cell_data["region"][0] == Region.IMPROVED
    assert volume.sum() == pytest.approx((6 * 8 * 10 - pi / 4 * 8) / 2, rel=1e-4)
    assert volume[improved].sum() == pytest.approx(cross_area(width, arm, 0.5), rel=2e-3)
    assert volume[mesh.cell_data["layer"][0] == 1].sum() == pytest.approx(
        (48 - pi / 4) * 3 / 2, rel=1e-4
    )


@pytest.mark.parametrize("width", [0.4, 0.709, 1.0, 3.0])
def test_the_tie_is_the_front_half_of_the_hole_with_its_edges(width):
    mesh = mesh_cell(cell(width=width, layer_bottoms=(10.0,)))
    x, y, z = mesh.points[mesh.point_sets["tie"]].T
    assert np.hypot(x, y) == pytest.approx(0.5, rel=5e-4)
    assert (x.min(), x.max(), z.min(), z.max()) == pytest.approx((0, 0.5, -8, 0))


def test_nodes_are_in_vtk_order():
    mesh = mesh_cell(cell())
    far = mesh.points[mesh.cells[0].data]
    far = far[(far[:, 26, :2] > 1.5).all(1)][0]
    corners_of = {8: [0, 1], 11: [3, 0], 13: [5, 6], 16: [0, 4], 18: [2, 6], 20: [0, 3, 4, 7]}
    corners_of |= {21: [1, 2, 5, 6], 22: [0, 1, 4, 5], 24: [0, 1, 2, 3], 25: [4, 5, 6, 7]}
    for node, corners in corners_of.items():
        assert far[node] == pytest.approx(far[corners].mean(0))
    assert np.linalg.det(far[[1, 3, 4]] - far[0]) > 0


def test_the_size_is_known_before_meshing():
    assert estimate_nodes(cell()) == pytest.approx(len(mesh_cell(cell()).points), rel=0.1)


def test_a_callers_gmsh_session_is_left_as_it_was():
    gmsh.initialize(interruptible=False)
    try:
        gmsh.model.add("mine")
        mesh_cell(cell(), "coarse")
        assert gmsh.model.getCurrent() == "mine"
        assert gmsh.option.getNumber("Mesh.ElementOrder") == 1
    finally:
        gmsh.finalize()
    mesh_cell(cell(), "coarse")
    assert not gmsh.isInitialized()


def test_missing_system_libraries_are_named(monkeypatch):
    real_import = __import__

    def failing(name, *rest):
        if name == "gmsh":
            raise OSError("libGLU.so.1: cannot open shared object file")
        return real_import(name, *rest)

    monkeypatch.setattr("builtins.__import__", failing)
    monkeypatch.setattr(session.sys, "platform", "linux")
    with pytest.raises(MeshingError, match="apt-get install libglu1-mesa"):
        mesh_cell(cell())
