"""The laws of strain-compatible ground, and its strains and stiffness at the Gauss points."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy import sparse
from softening import ground_of

from fem3d import Beam
from fem3d.strain_compatible.fields import GroundState
from fem3d.strain_compatible.free_field import FreeField
from fem3d.strain_compatible.laws import Bending, Hyperbola, Moduli
from fem3d.strain_compatible.loading import solve_in_one_step
from fem3d.strain_compatible.model import Actions, PileAction, StrainCompatibleModel
from meshes.extrusion.building import mesh_foundation
from meshes.geometry.foundation import Foundation, Hole, Strip

RANDOM = np.random.default_rng(14)
BEAM = Beam(diameter=0.6, stiffness=((3, 2e5),), tip="free", head_spring=4e4, stickup=0.5)


@cache
def model(has_gap=False, soil="clay"):
    """Two piles, of which one stands in a skew block of improved soil."""
    foundation = Foundation(
        holes=(Hole(0, 0, 0.6, 3), Hole(3, 1, 0.6, 3)),
        strips=(Strip((-0.2, -0.1), (0.2, 0.1), 1.2, 0.6),),
        depth=1,
        layer_bottoms=(4,),
        margin=6,
        is_strain_compatible=True,
    )
    cap, friction = {"clay": (20, 0), "sand": (np.inf, 0.7)}[soil]
    ground = ground_of(
        1e4, 0.4, cap, lambda z: 8 * z, friction, improved=(1e5, 0.25), has_gap=has_gap
    )
    return StrainCompatibleModel(mesh_foundation(foundation, "coarse"), [(BEAM, BEAM)] * 2, ground)


def linear_field(gradient):
    space = model().space
    x, y = space.plan.doflocs
    places = np.stack(np.broadcast_arrays(x, y, -space.levels[:, None]), axis=-1)
    return places @ gradient.T


def test_the_strain_is_twice_the_root_of_j2_and_the_stress_follows_it():
    gradient = 1e-3 * RANDOM.normal(size=(3, 3))
    strain = (gradient + gradient.T) / 2
    deviator = strain - np.trace(strain) / 3 * np.eye(3)
    gamma = 2 * np.sqrt((deviator**2).sum() / 2)
    ratio = 1 / (1 + gamma / 0.002)
    stress = 2e4 * ratio * deviator + 1e4 * 2.8 / 0.6 * np.trace(strain) * np.eye(3)
    strength = np.full(len(model().equations.points.distortion.depths), 40.0)
    points = model().equations.points
    field = GroundState(points, linear_field(gradient), points.frictional.at_rest).field(strength)
    data = {name: values[0] for name, values in field.cell_data.items()}
    is_soil = ~model().equations.points.is_improved
    assert data["G_over_G0"] == pytest.approx(np.where(is_soil, ratio, 1))
    assert data["strength_used"] == pytest.approx(is_soil * (1 - ratio) / 2)
    assert np.allclose(data["stress_kPa"][is_soil], stress[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]])
    assert np.allclose(data["modulus_kPa"][~is_soil], 1e5)
    assert np.allclose(data["poisson_ratio"][~is_soil], 0.25)


def test_a_rotation_strains_nothing():
    spin = RANDOM.normal(size=(3, 3))
    points, moved = model().equations.points, linear_field(spin - spin.T)
    assert np.abs(points.distortion.strain(moved)).max() < 1e-9
    assert np.abs(points.dilatation.strain(moved)).max() < 1e-9


@pytest.mark.parametrize("has_gap", [False, True])
def test_the_matrix_is_the_slope_of_the_forces(has_gap):
    problem = model(has_gap).problem(Actions(np.zeros(3), [PileAction(800), PileAction(-100)]))
    unknowns, way = 1e-4 * RANDOM.normal(size=(2, len(problem.loads)))
    state = problem.state(unknowns)
    tangent = problem.tangent(state, state.stresses)
    after, before = (problem.state(unknowns + step * way).residual for step in (1e-6, -1e-6))
    lower = tangent.matrix()
    assert (lower + sparse.tril(lower, -1).T) @ way == pytest.approx(tangent.apply(way), abs=1e-7)
    assert (before - after) / 2e-6 == pytest.approx(tangent.apply(way), rel=1e-4, abs=1e-4)


def test_the_matrix_is_the_slope_of_the_forces_where_the_strength_follows_the_pressure():
    problem = model(True, "sand").problem(Actions(np.zeros(3), [PileAction()] * 2))
    unknowns, way = 1e-5 * RANDOM.normal(size=(2, len(problem.loads)))

    def settled(at):
        state, tension = problem.state(at), problem.free_field.tension
        for _ in range(40):
            state = problem.near(state, tension, state.stresses[0])
            tension = state.friction.tension_at(state.displacement)
        return state

    state = settled(unknowns)
    tangent = problem.tangent(state, state.stresses)
    after, before = (settled(unknowns + step * way).residual for step in (1e-4, -1e-4))
    lower = tangent.matrix()
    assert (lower + sparse.tril(lower, -1).T) @ way == pytest.approx(tangent.apply(way), abs=1e-7)
    miss = (before - after) / 2e-4 - tangent.apply(way)
    assert np.linalg.norm(miss) < 1e-3 * np.linalg.norm(tangent.apply(way))


def test_untreated_sand_stays_in_its_free_field_and_heaves_as_it_dilates():
    """Far past the reference strain it rises by tan φ* of its slip."""
    ground = ground_of(1e5, 0.3, np.inf, lambda z: 8 * z, 0.7)
    foundation = Foundation(
        holes=(Hole(0, 0, 0.6, 3),),
        strips=(),
        depth=0,
        layer_bottoms=(4,),
        margin=6,
        is_strain_compatible=True,
    )
    bare = StrainCompatibleModel(mesh_foundation(foundation, "coarse"), [(BEAM, BEAM)], ground)
    points, moved = bare.equations.points, 2 * (4 - bare.space.levels)
    free = FreeField.of(points, bare.space.level_field(0, moved))
    strain = points.distortion.strain(free.displacement)
    law = points.frictional.near(free.displacement, strain, free.tension, None)
    held = points.distortion.forces(law.shear_law.secant(strain) * strain)
    held += law.forces(free.displacement)
    assert held == pytest.approx(free.holding, abs=1e-6 * np.abs(held).max())
    assert free.displacement[:, 0, 2] == pytest.approx(0.7 * moved, rel=0.01)


def test_a_strut_is_linear_in_compression_and_pulls_no_harder_than_its_strength():
    strut = Hyperbola(np.full(3, 100.0), np.full(3, 2.0), np.full(3, True))
    strain = np.array([[-5.0, 0.02, 1e6]])
    assert (strut.secant(strain) * strain)[0] == pytest.approx([-500, 1, 2])


def test_bending_follows_the_resultant_curvature():
    """The curve gives 120 kN·m at 0.005 /m, with a slope of 5,000 kN·m²."""

    def curve(curvature):
        return np.interp(curvature, [0, 0.001, 0.021], [0, 100, 200])

    law = Bending(np.full((2, 1), 1e5), [(axis, np.array([0]), curve) for axis in (0, 1)])
    along, across = np.array([[0.6], [0.8]]), np.array([[0.8], [-0.6]])
    strain = 0.005 * along
    secant = law.secant(strain)
    assert secant * strain == pytest.approx(120 * along)
    tangent = law.tangent(strain, secant, secant * strain)
    assert tangent.times(along) == pytest.approx(5000 * along)
    assert tangent.times(across) == pytest.approx(24000 * across)


def test_the_piles_take_the_forces_on_the_floor_and_their_tips_are_free():
    actions = Actions(np.array([200.0, -120, 90]), [PileAction(2000), PileAction(500)])
    piles = solve_in_one_step(model(), actions, 1.0).piles
    shears = np.array([[way.head_shear for way in pile] for pile in piles])
    x, y = model().equations.piles.arms.T
    assert [*shears.sum(axis=0), x @ shears[:, 1] - y @ shears[:, 0]] == pytest.approx(
        actions.forces, abs=0.3
    )
    for way in (way for pile in piles for way in pile):
        assert [way.shear(3)[0], way.moment(3)[0]] == pytest.approx([0, 0], abs=0.5)


def test_joints_that_open_take_their_own_stiffness_from_the_diagonal_alone():
    built = model(has_gap=True)
    problem = built.problem(Actions(np.array([50.0, 0, 0]), [PileAction(0)] * 2))
    state = problem.state(np.zeros(built.equations.coupling.size))
    closed = problem.tangent(state, state.stresses)
    *others, joints = closed.moduli
    opened = replace(closed, moduli=[*others, Moduli(joints.secant / 100)])
    lost = closed.matrix() - opened.matrix()
    assert abs(lost - sparse.diags_array(0.99 * closed.of_joints())).max() < 1e-9 * lost.max()
