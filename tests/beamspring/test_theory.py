"""Axial force, capacity, nonlinear bending and head stiffness against closed forms."""

from math import pi, sqrt

import numpy as np
import pytest

import beamspring as bs

EI, K = 2e5, 12000.0
BETA = (K / (4 * EI)) ** 0.25
UNIFORM = [bs.Layer(50, bs.Linear(K))]
NO_GROUND = [bs.Layer(50, bs.Linear(0))]


def pile(length=50, **keys):
    return bs.Pile(diameter=1.0, EI=EI, length=length, **keys)


def fraction_reached(*problem):
    with pytest.raises(bs.NoSolutionError) as caught:
        bs.solve(*problem)
    assert f"beyond {100 * caught.value.load_fraction:.4f}"[:9] in str(caught.value)
    return caught.value.load_fraction


@pytest.mark.parametrize("axial", [-20000, 20000])
def test_hetenyis_beam_column(axial):
    found = bs.solve(pile(head="free"), UNIFORM, bs.Load(shear=100, axial=axial))
    decay = sqrt(BETA**2 - axial / (4 * EI))
    expected = 100 * decay / (BETA**2 * (2 * EI * BETA**2 - axial))
    assert found.head_displacement == pytest.approx(expected, rel=1e-4)


def test_buckling_on_springs_and_without():
    assert 1e5 * fraction_reached(pile(head="free"), UNIFORM, bs.Load(axial=1e5)) == pytest.approx(
        sqrt(K * EI), rel=1e-3
    )
    column = pile(10, head="free", tip="fixed")
    assert 1e4 * fraction_reached(column, NO_GROUND, bs.Load(shear=1, axial=1e4)) == pytest.approx(
        pi**2 * EI / 400, rel=1e-3
    )


@pytest.mark.parametrize(("head", "share"), [("fixed", 1), ("free", sqrt(2) - 1)])
@pytest.mark.parametrize("overload", [1.02, 3, 500])
def test_the_soils_capacity_is_that_of_limit_analysis(head, share, overload):
    layers = [bs.Layer(5, bs.Capped(bs.Linear(K), 80))]
    capacity = share * 80 * 5
    reached = fraction_reached(pile(5, head=head), layers, bs.Load(shear=overload * capacity))
    assert reached == pytest.approx(1 / overload, rel=3e-3)
    bs.solve(pile(5, head=head), layers, bs.Load(shear=0.99 * capacity))


def test_a_pile_that_nothing_holds():
    assert fraction_reached(pile(10), NO_GROUND, bs.Load(shear=10)) == 0


def test_flowing_ground_puts_its_limit_pressure_on_a_cantilever():
    layers = [bs.Layer(4, bs.Capped(bs.Linear(1e7), 50))]
    load = bs.Load(ground=[(0, 1.0), (4, 1.0)])
    found = bs.solve(pile(4, head="free", tip="fixed"), layers, load)
    assert found.max_moment == pytest.approx(50 * 4**2 / 2, rel=1e-6)
    assert found.head_displacement == pytest.approx(50 * 4**4 / (8 * EI), rel=1e-6)


def test_a_wholly_liquefied_layer_is_a_stickup():
    layers = [bs.Layer(4, bs.Imamura(k=K, ru=1, gamma=-1)), *UNIFORM]
    liquefied = bs.solve(pile(), layers, bs.Load(shear=100))
    standing = bs.solve(pile(46, stickup=4), UNIFORM, bs.Load(shear=100))
    assert liquefied.head_displacement == pytest.approx(standing.head_displacement, rel=1e-4)


def bilinear_cantilever():
    section = bs.MomentCurvature(diameter=1, points=[(0.001, 200), (0.011, 400)])
    return bs.Pile(section=section, length=10, head="free", tip="fixed")


def test_a_bilinear_cantilever():
    found = bs.solve(bilinear_cantilever(), NO_GROUND, bs.Load(shear=30))
    knee = 200 / 30
    beyond = 30 * (10**3 - knee**3) / 3 - 200 * (10**2 - knee**2) / 2
    expected = 30 * 10**3 / (3 * 2e5) + beyond * (1 / 2e4 - 1 / 2e5)
    assert found.head_displacement == pytest.approx(expected, rel=1e-3)


def test_the_piles_capacity():
    assert fraction_reached(bilinear_cantilever(), NO_GROUND, bs.Load(shear=100)) == pytest.approx(
        0.4, rel=2e-3
    )
    curve = bs.pushover(bilinear_cantilever(), NO_GROUND, 1.0)
    assert "ultimate moment" in curve.stopped
    assert curve.shear[-1] == pytest.approx(40, rel=2e-3)
    assert curve.shear[1] / curve.displacement[1] == pytest.approx(3 * 2e5 / 1000)


def test_pushover_passes_a_peak():
    falling = [bs.Layer(2, bs.PyTable([(0.01, 100), (0.03, 40)]))]
    stiff = bs.Pile(diameter=1, length=2, EI=1e8)
    curve = bs.pushover(stiff, falling, 0.05)
    assert curve.shear == pytest.approx(
        np.interp(curve.displacement, [0, 0.01, 0.03], [0, 200, 80]), rel=1e-3
    )
    assert fraction_reached(stiff, falling, bs.Load(shear=400)) == pytest.approx(0.5, rel=3e-3)
    assert bs.solve(stiff, falling, bs.Load(shear=150)).head_displacement == pytest.approx(
        0.0075, rel=1e-3
    )


def test_sections_that_change_with_depth():
    sections = [(4.3, bs.Section(1, EI)), (10, bs.Section(1, EI / 4))]
    stepped = bs.Pile(section=sections, length=10, head="free", tip="fixed")
    found = bs.solve(stepped, NO_GROUND, bs.Load(shear=10))
    assert found.head_displacement == pytest.approx(10 / 3 * (4.3**3 + 4 * (1000 - 4.3**3)) / EI)


def test_head_stiffness_of_a_long_pile():
    expected = 2 * EI * BETA * np.array([[2 * BETA**2, -BETA], [-BETA, 1]])
    assert bs.head_stiffness(pile(), UNIFORM) == pytest.approx(expected, rel=1e-4)


def test_secant_and_tangent_stiffness_on_root_springs():
    """On C-type springs a long pile has y ∝ H^(8/5)."""
    layers, load = [bs.Layer(50, bs.PortC(500))], bs.Load(shear=200)
    found = bs.solve(pile(), layers, load)
    secant = bs.head_stiffness(pile(), layers, load)
    assert secant @ [found.head_displacement, 0] == pytest.approx(
        [200, found.head_moment], rel=1e-4
    )
    tangent = bs.head_stiffness(pile(), layers, load, tangent=True)
    assert tangent[0, 0] == pytest.approx(5 / 8 * secant[0, 0], rel=2e-3)
    with pytest.raises(ValueError, match="give a load"):
        bs.head_stiffness(pile(), layers)


def test_a_users_own_law_needs_only_its_reaction():
    class Doubled(bs.SpringLaw):
        def reaction(self, y, site):
            return 2 * (K / 2) * site.diameter * y

    found = bs.solve(pile(), [bs.Layer(50, Doubled())], bs.Load(shear=100))
    assert found.head_displacement == pytest.approx(100 / (4 * EI * BETA**3), rel=1e-4)


def test_a_law_that_returns_nan_is_named():
    class Broken(bs.SpringLaw):
        def reaction(self, y, site):
            return np.full(len(y), np.nan)

    with pytest.raises(ValueError, match=r"Broken\.reaction gave nan"):
        bs.solve(pile(), [bs.Layer(50, Broken())], bs.Load(shear=1))


def test_the_spring_curve_is_unambiguous_at_a_boundary():
    layers = [bs.Layer(3, bs.Linear(100)), bs.Layer(50, bs.Linear(900))]
    assert bs.spring_curve(pile(), layers, 3, [-0.1, 0.1], "above") == pytest.approx([-10, 10])
    assert bs.spring_curve(pile(), layers, 3, 0.1, "below") == pytest.approx(90)
    assert bs.spring_curve(pile(), layers, 2, 0.1) == pytest.approx(10)
    with pytest.raises(ValueError, match="side"):
        bs.spring_curve(pile(), layers, 3, 0.1)
    found = bs.solve(pile(), layers, bs.Load(shear=100))
    above, below = found.reaction[found.depth == 3]
    assert below == pytest.approx(9 * above)
