"""A building's free mesh holds its geometry, whatever the plan."""

import numpy as np
import pytest
from random_buildings import random_building

from fem3d.assembly.space import ExtrudedSpace
from meshes import Region
from meshes.extrusion.building import estimate_foundation_nodes, mesh_foundation
from meshes.geometry.foundation import Foundation, Hole, Strip
from workflows.procedure.building.setup import BuildingSetup


def volumes(mesh):
    space = ExtrudedSpace(mesh)
    heights = np.diff(space.levels[::2])[space.element_layer_of_cell]
    return space.plan.dx.sum(1)[space.column_of_cell] * heights


def skew_wall(width, origin=0.0):
    """A 3-4-5 wall from a long pile to a short one."""
    start, end = (origin, origin), (origin + 3, origin + 4)
    return Foundation(
        holes=(Hole(*start, 0.6, 8), Hole(*end, 0.4, 5)),
        strips=(Strip(start, end, width, width / 2),),
        depth=3,
        layer_bottoms=(2, 8),
        margin=10,
    )


@pytest.mark.parametrize(("width", "origin"), [(1.0, 0), (0.6, 0), (0.6001, 0), (0.62, 900)])
def test_volumes(width, origin):
    foundation = skew_wall(width, origin)
    mesh = mesh_foundation(foundation)
    volume, is_wall = volumes(mesh), mesh.cell_data["region"][0] == Region.IMPROVED
    wall = 3 * ((5 + width) * width - np.pi * (0.3**2 + 0.2**2))
    assert volume[is_wall].sum() == pytest.approx(wall, rel=3e-3)
    upper = mesh.cell_data["layer"][0] == 1
    holes = 6 * np.pi * 0.3**2 + 3 * np.pi * 0.2**2
    plan = volume[upper].sum() / 2 + np.pi * (0.3**2 + 0.2**2)
    assert plan == pytest.approx(np.pi * foundation.radius**2, rel=5e-3)
    assert 6 * plan - volume[~upper].sum() == pytest.approx(holes, rel=0.02)


def test_faces():
    foundation = skew_wall(1.0)
    mesh = mesh_foundation(foundation)
    far, hole, base = (mesh.points[mesh.point_sets[name]] for name in ("far", "hole", "base"))
    assert np.linalg.norm(far[:, :2] - [1.5, 2], axis=1) == pytest.approx(foundation.radius)
    assert set(base[:, 2]) == {-8}
    is_short = hole[:, 0] > 1.5
    assert np.hypot(*hole[~is_short, :2].T) == pytest.approx(0.3)
    assert np.hypot(*(hole[is_short, :2] - [3, 4]).T) == pytest.approx(0.2)
    assert (hole[is_short, 2].min(), hole[~is_short, 2].min()) == (-5, -8)


@pytest.mark.parametrize("seed", range(12))
def test_random_plans_mesh_with_no_coarse_element_near_a_pile(seed):
    foundation = BuildingSetup.of(random_building(seed)).foundation
    mesh = mesh_foundation(foundation)
    assert volumes(mesh).min() > 0
    assert 0.5 < len(mesh.points) / estimate_foundation_nodes(foundation) < 1.4
    corners = mesh.points[mesh.cells[0].data[:, :3], :2] @ [1, 1j]
    axes = mesh.field_data["piles"] @ [1, 1j]
    distance = np.abs(corners[..., None] - axes).min(axis=2)
    is_ground = distance.min(axis=1) > 1e-6
    assert (distance.max(axis=1)[is_ground] < 8 * distance.min(axis=1)[is_ground]).all()


def test_the_mesh_is_the_same_each_time():
    first, second = (mesh_foundation(skew_wall(0.9)) for _ in range(2))
    assert np.array_equal(first.points, second.points)
