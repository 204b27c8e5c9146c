"""What must hold for any pile on any mix of springs. Seeded, so a failure repeats."""

import numpy as np
import pytest

import beamspring as bs

SEEDS = range(40)


def problem(seed, metre=1.0, kilonewton=1.0, split=False):
    """A random pile, layers and load maker. The laws are those that hold in any units."""
    rng = np.random.default_rng(seed)
    diameter, length = rng.uniform(0.3, 1.5), rng.uniform(6, 40)
    pressure, weight = kilonewton / metre**2, kilonewton / metre**3
    makers = [
        lambda k, cu: bs.Linear(k * weight),
        lambda k, cu: bs.PortS(k / 10 * kilonewton / metre**3.5),
        lambda k, cu: bs.PortC(k / 10 * kilonewton / metre**2.5),
        lambda k, cu: bs.ApiSand(phi=32, k=k * weight, cyclic=seed % 2 == 0),
        lambda k, cu: bs.SoftClay(cu=cu * pressure, eps50=0.01),
        lambda k, cu: bs.Imamura(k=k * weight, ru=0.6, gamma=0.3),
        lambda k, cu: bs.Capped(bs.Linear(k * weight), bs.AijClayLimit(cu * pressure)),
        lambda k, cu: bs.PyTable([(0.01 * metre, 9 * cu * kilonewton / metre)]),
        lambda k, cu: bs.Multiplied(bs.Linear(k * weight), 0.0),
    ]
    bottoms = [*np.sort(rng.uniform(0.01, 0.6, rng.integers(0, 4))) * length, length]
    layers, top = [], 0.0
    for bottom in bottoms:
        choices = len(makers) - (bottom == length)  # the last layer must hold the pile
        law = makers[rng.integers(choices)](10 ** rng.uniform(3.3, 5), rng.uniform(20, 80))
        for end in [top + 0.37 * (bottom - top), bottom] if split else [bottom]:
            layers.append(bs.Layer(end * metre, law, 8 * weight))
        top = bottom
    pile = bs.Pile(
        diameter=diameter * metre,
        length=length * metre,
        EI=1e6 * diameter**4 * kilonewton * metre**2,
        stickup=rng.choice([0, 2.0]) * metre,
        head=["fixed", "free", 1e5 * kilonewton * metre][rng.integers(3)],
        tip=["free", "pinned", "fixed"][rng.integers(3)],
    )
    axial, moved = rng.choice([0, 60.0]) * diameter**4, rng.choice([0, 0.05])

    def load(scale):
        return bs.Load(
            shear=scale * 15 * diameter**2 * kilonewton,
            moment=scale * 5 * diameter**3 * kilonewton * metre,
            axial=axial * kilonewton,
            ground=[(0, scale * moved * metre), (length / 2 * metre, 0)],
        )

    return pile, layers, load


@pytest.mark.parametrize("seed", SEEDS)
def test_equilibrium(seed):
    pile, layers, load = problem(seed)
    acting = load(1)
    found = bs.solve(pile, layers, acting, elements=3000)
    scale = np.trapezoid(np.abs(found.reaction), found.depth)
    assert np.trapezoid(found.reaction, found.depth) == pytest.approx(
        acting.shear - found.shear[-1], abs=5e-3 * scale
    )
    lever = pile.length - found.depth
    about_tip = found.head_moment + acting.shear * lever[0]
    about_tip += acting.axial * (found.deflection[0] - found.deflection[-1])
    about_tip -= np.trapezoid(found.reaction * lever, found.depth)
    assert found.moment[-1] == pytest.approx(about_tip, abs=5e-3 * scale * pile.length)


@pytest.mark.parametrize("seed", SEEDS)
def test_sign_symmetry_and_zero_load(seed):
    pile, layers, load = problem(seed)
    forward, backward, rest = (bs.solve(pile, layers, load(scale)) for scale in (1, -1, 0))
    assert backward.deflection == pytest.approx(-forward.deflection, abs=1e-12)
    assert backward.moment == pytest.approx(-forward.moment, abs=1e-7)
    assert not rest.deflection.any()
    assert not rest.reaction.any()


@pytest.mark.parametrize("seed", SEEDS)
def test_unit_invariance(seed):
    pile, layers, load = problem(seed)
    in_metres = bs.solve(pile, layers, load(1))
    pile, layers, load = problem(seed, metre=100.0, kilonewton=1000.0)
    in_centimetres = bs.solve(pile, layers, load(1))
    assert in_centimetres.head_displacement == pytest.approx(
        100 * in_metres.head_displacement, rel=1e-5
    )
    assert in_centimetres.max_moment == pytest.approx(1e5 * in_metres.max_moment, rel=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_shear_moves_the_head_further(seed):
    pile, layers, load = problem(seed)
    shears = load(1).shear * np.array([1e-9, 1e-4, 0.01, 0.3, 1, 1.001])
    moved = [bs.solve(pile, layers, bs.Load(shear=h)).head_displacement for h in shears]
    assert (np.diff([0, *moved]) > 0).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_layer_changes_nothing(seed):
    whole, split = (
        bs.solve(pile, layers, load(1))
        for pile, layers, load in (problem(seed), problem(seed, split=True))
    )
    assert split.head_displacement == pytest.approx(whole.head_displacement, rel=5e-4)
    assert split.max_moment == pytest.approx(whole.max_moment, rel=5e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_automatic_mesh_is_converged(seed):
    pile, layers, load = problem(seed)
    automatic, fine = (bs.solve(pile, layers, load(1), elements=n) for n in (None, 1500))
    assert automatic.head_displacement == pytest.approx(fine.head_displacement, rel=2e-3)
    assert automatic.max_moment == pytest.approx(fine.max_moment, rel=2e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_prescribing_the_displacement_gives_back_the_shear(seed):
    pile, layers, load = problem(seed)
    shear = load(1).shear
    moved = bs.solve(pile, layers, bs.Load(shear=shear)).head_displacement
    assert bs.solve(pile, layers, bs.Load(displacement=moved)).head_shear == pytest.approx(
        shear, rel=1e-5
    )
