"""The building's 3D model against theory."""

import numpy as np
import pytest

from fem3d import Beam, Material
from fem3d.models.building import BuildingModel
from fem3d.models.wall_shear import WallCuts
from fem3d.models.wall_tension import WallSections
from meshes import Region
from meshes.extrusion.building import mesh_foundation
from meshes.geometry.foundation import Foundation, Hole, Strip

WALL = Strip((0, 0), (3, 4), 1.0, 0.5)


@pytest.fixture(scope="module")
def mesh():
    holes = Hole(0, 0, 0.6, 6), Hole(3, 4, 0.6, 6)
    foundation = Foundation(holes=holes, strips=(WALL,), depth=3, layer_bottoms=(6,), margin=12)
    return mesh_foundation(foundation, "coarse")


def uniform(mesh, modulus, poisson=0.3):
    each = np.ones(len(mesh.cells[0]))
    return Material(modulus * each, poisson * each)


def beams(rigidity, **ends):
    return [(Beam(diameter=0.6, stiffness=((6, rigidity),), **ends),) * 2] * 2


def test_without_ground_the_piles_are_columns_that_do_not_resist_twist(mesh):
    """Each is fixed at both ends, so it takes 12EI/L³ = 10 MN/m, at 2.5 m from the centroid."""
    ground = uniform(mesh, 1e-3)
    model = BuildingModel(mesh, beams(180_000, tip="fixed"), ground)
    solutions = model.solve(ground, [])
    flexibility = [each.unknowns[:3] for each in solutions]
    assert np.allclose(flexibility, np.diag([1, 1, 1 / 2.5**2]) / 20_000, rtol=1e-4, atol=1e-9)
    # A unit torque is 0.2 kN on each head, across the line that joins them.
    along_x, along_y = model.responses(solutions[2].unknowns, solutions[2].reactions)[1]
    assert (along_x.head_shear, along_y.head_shear) == pytest.approx((-0.16, 0.12), rel=1e-4)
    assert along_y.moment([0, 3, 6]) == pytest.approx([-0.36, 0, 0.36], abs=1e-4)
    # For the cubic of a swaying column, ∫ y′² dz = 1.2 δ²/L.
    products = model.piles.slope_products([solutions[0].unknowns])
    assert products.ravel() == pytest.approx([0.2 / 20_000**2] * 2, rel=1e-3)


def test_piles_that_can_follow_the_free_field_leave_it_as_it_is(mesh):
    """Pinned piles with free heads lean with ground in simple shear, and take no force."""
    ground = uniform(mesh, 2600, 0.3)
    model = BuildingModel(mesh, beams(2e5, head_spring=0.0), ground)
    by_level = 0.01 * (6 - model.space.levels)
    *_, moved = model.solve(ground, [(1, by_level)])
    assert moved.unknowns[:3] == pytest.approx([0, 0.06, 0], abs=1e-7)
    assert np.abs(moved.reactions[..., :-1]).max() < 1e-3
    # G·γ = 10 kPa on every level cut; 4/5 of it along the wall, and so on its upright cuts.
    stresses = np.linalg.norm(
        WallCuts(model.space, ground.lame[0], [WALL]).stresses(moved.displacement), axis=2
    )
    assert stresses[0] == pytest.approx([10] * (stresses.shape[1] - 2) + [8, 8], rel=1e-4)


def test_a_shear_that_grows_along_a_wall_is_found_at_its_ends(mesh):
    """A sideways displacement 0.001·s² has the shear strain 0.002·s, so 10 kPa at s = 5 m."""
    ground = uniform(mesh, 2600)
    space = BuildingModel(mesh, beams(2e5), ground).space
    along = WALL.local(space.plan.doflocs.T)[:, 0]
    displacement = np.zeros(space.shape)
    displacement[..., :2] = 0.001 * np.outer(along**2, WALL.axes[1])
    *level, start, end = WallCuts(space, ground.lame[0], [WALL]).stresses(displacement)[0]
    assert np.abs(level).max() < 1e-9
    assert (start[0], end[0]) == pytest.approx((0, 10), abs=0.02)


def test_the_stresses_of_a_wall_that_is_pulled_and_bent_both_ways(mesh):
    """With ν = 0 the stress is E·ε. Over 3 m, 3·z² fits a line from −4.5 to 22.5."""
    ground = uniform(mesh, 1000, 0.0)
    space = BuildingModel(mesh, beams(2e5), ground).space
    along, across = WALL.local(space.plan.doflocs.T).T
    depth, displacement = space.levels[:, None], np.zeros(space.shape)
    stretch = along * (10 + 3 * depth**2) + 4 * along * across
    displacement[..., :2] = stretch[..., None] * WALL.axes[0] / 1000
    displacement[..., 2] = -depth * (5 + 2 * along + 6 * across) / 1000
    sections = WallSections(space, ground.lame[0], [WALL])
    (axial,), (upright,) = sections.normal_stresses(displacement, 0.0)
    wanted = 10 + np.add.outer([-2, 2] * 5, [-4.5, 22.5])
    assert axial == pytest.approx(wanted, abs=0.05)
    assert pytest.approx(np.tile([2, 8, 12, 18], (len(upright.T), 1)), abs=0.01) == upright.T


def test_a_wall_that_cannot_swell_is_stiffer_by_its_poissons_ratio(mesh):
    """E·(1 − ν)/((1 + ν)(1 − 2ν)) = 1.2 E along it, and a third of that upright."""
    ground = uniform(mesh, 1000, 0.25)
    space = BuildingModel(mesh, beams(2e5), ground).space
    displacement = np.zeros(space.shape)
    displacement[..., :2] = 0.01 * np.outer(WALL.local(space.plan.doflocs.T)[:, 0], WALL.axes[0])
    found = WallSections(space, ground.lame[0], [WALL]).normal_stresses(displacement, 0.25)
    assert [np.ptp(each) for each in found] == pytest.approx([0, 0], abs=1e-6)
    assert [each.mean() for each in found] == pytest.approx([12, 4])


def test_reciprocity_and_equilibrium(mesh):
    is_wall = mesh.cell_data["region"][0] == Region.IMPROVED
    built = Material(np.where(is_wall, 3e5, 2000), np.where(is_wall, 0.25, 0.49))
    model = BuildingModel(mesh, beams(2e5), built)
    solutions = model.solve(built, [])
    flexibility = np.array([each.unknowns[:3] for each in solutions])
    assert np.allclose(flexibility, flexibility.T, rtol=0, atol=1e-6 * flexibility.max())
    for load, each in zip(np.eye(3), solutions, strict=True):
        piles = model.responses(each.unknowns, each.reactions)
        shears = np.array([[way.head_shear for way in pile] for pile in piles])
        torque = (model.piles.arms * [1, -1] * shears[:, ::-1]).sum()
        assert [*shears.sum(axis=0), torque] == pytest.approx(load, abs=1e-4)
        # The moment at a pinned tip is zero only if the reactions balance the head's forces.
        assert piles[0][0].moment(6).item() == pytest.approx(0, abs=1e-4)
