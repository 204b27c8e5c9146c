"""Piles under a rigid floor, against Chang's closed form and against the single pile."""

import numpy as np
import pytest

from beamspring import (
    Aij,
    Capped,
    Layer,
    Linear,
    Load,
    NoSolutionError,
    Phc,
    Pile,
    PortC,
    SoftClay,
    Softening,
    SteelPipe,
    solve,
)
from beamspring.bundle import FloorPile, PileKind
from beamspring.floor import solve_floor


def kind_of(pile, *laws):
    layers = [[Layer(pile.length, law, 8.0)] for law in laws]
    return PileKind((pile, pile), (layers[0], layers[-1]))


LONG = Pile(length=40, diameter=1.0, EI=640_000)


def test_torsion_is_shared_by_stiffness_and_arm():
    """With β = 0.25 /m a head takes 4EI·β³ = 40 MN/m, and with 16 times the springs 320 MN/m.

    The centre of stiffness is at x = (320 − 40)·3/360 = 7/3 m, and about it the floor has
    40·(16/3)² + 320·(2/3)² = 1,280 MN·m/rad. 360 kN along y at x = 0 moves that centre by 1 mm and
    turns the floor by −360·(7/3)/1,280,000 rad, so each pile takes half.
    """
    kind = kind_of(LONG, Linear(10_000))
    piles = [FloorPile("a", kind, -3, 0), FloorPile("b", kind, 3, 0, multiplier=16)]
    floor = solve_floor(piles, np.array([360.0, 360.0, 0.0]))
    turn = -840 / 1.28e6
    assert floor.movement == pytest.approx([0.001, 0.001 - 7 / 3 * turn, turn], rel=1e-4)
    shears = [[profile.head_shear for profile in floor.profiles[name]] for name in "ab"]
    assert np.ravel(shears) == pytest.approx([40, 180, 320, 180], rel=1e-4)
    assert floor.profiles["a"][1].head_moment == pytest.approx(-180 / 0.5, rel=1e-4)


def test_each_direction_has_its_own_springs_and_each_kind_its_own_pile():
    """A free head takes half of what a fixed one does: 20 and 160 MN/m."""
    free = Pile(length=44, diameter=1.0, EI=640_000, head="free")
    laws = Linear(10_000), Linear(160_000)
    piles = [
        FloorPile("a", kind_of(LONG, *laws), 0, 1),
        FloorPile("b", kind_of(free, *laws), 0, -2),
    ]
    floor = solve_floor(piles, np.array([60.0, 960.0, 0.0]))
    assert floor.movement == pytest.approx([0.001, 0.002, 0.0], rel=1e-4, abs=1e-7)


@pytest.mark.parametrize("head", ["fixed", "free", 4e4])
@pytest.mark.parametrize(
    ("tip", "law", "section", "axial"),
    [
        ("free", Softening(4000), Phc(diameter=0.6, grade="B"), 600),
        ("pinned", Capped(Aij(9000), 70.0), SteelPipe(diameter=0.6, thickness=0.008), 1200),
        ("fixed", PortC(900), SteelPipe(diameter=0.6, thickness=0.012), -300),
        ("free", SoftClay(cu=25, eps50=0.02), SteelPipe(diameter=0.6, thickness=0.012), 0),
    ],
)
def test_a_pile_is_the_same_in_any_direction(head, tip, law, section, axial):
    pile = Pile(length=12, stickup=0.5, section=section, head=head, tip=tip)
    kind, direction = kind_of(pile, law), np.array([0.6, -0.8])
    table = [(0, 0.02), (5, 0.005), (12, 0)]

    def ground(depth):
        return np.outer(direction, np.interp(depth, *np.transpose(table)))

    alone = solve(pile, kind.layers[0], Load(shear=130, axial=axial, ground=table))
    piles = [FloorPile(str(x), kind, x, -x, axial, ground=ground) for x in (-2, 2)]
    floor = solve_floor(piles, np.append(260 * direction, 0), steps=[5])
    for share, profile in zip(direction, floor.profiles["2"], strict=True):
        for name in ("deflection", "moment", "shear", "section_shear"):
            wanted = share * alone.at(name, profile.depth)
            assert getattr(profile, name) == pytest.approx(wanted, abs=1e-3 * abs(wanted).max())
        assert profile.at("reaction", 1) == pytest.approx(share * alone.at("reaction", 1), rel=1e-3)


def test_the_ultimate_moment_is_that_of_the_resultant():
    pile = Pile(length=20, section=SteelPipe(diameter=0.6, thickness=0.008))
    kind = kind_of(pile, Linear(5000))
    with pytest.raises(NoSolutionError) as alone:
        solve(pile, kind.layers[0], Load(shear=1000))
    with pytest.raises(NoSolutionError, match="pile 'P1' passes its ultimate moment") as turned:
        solve_floor([FloorPile("P1", kind, 0, 0)], np.array([600.0, 800.0, 0.0]))
    assert turned.value.load_fraction == pytest.approx(alone.value.load_fraction, rel=2e-3)


def test_piles_sway_together_at_the_sum_of_their_eulers_loads():
    """A column that is fixed at both ends but can sway buckles at π²EI/L² = 987 kN."""
    kind = kind_of(Pile(length=10, diameter=0.3, EI=1e4, tip="fixed"), Linear(1e-9))

    def swayed(*axial):
        places = [(-1, 0), (1, 0), (1, 0), (-1, 0)]
        piles = [FloorPile(str(n), kind, *places[n], force) for n, force in enumerate(axial)]
        return solve_floor(piles, np.array([0.01, 0, 0]))

    assert swayed(1100, 1100, 800, 800).movement[0] > 0
    with pytest.raises(NoSolutionError, match="buckles") as error:
        swayed(1000, 1000, 1000, 1000)
    assert error.value.load_fraction == pytest.approx(0.987, abs=1e-3)


def test_a_section_that_its_axial_force_breaks_is_named():
    kind = kind_of(Pile(length=9, section=Phc(diameter=0.6)), Linear(5000))
    with pytest.raises(NoSolutionError, match="pile 'B2'"):
        solve_floor([FloorPile("A", kind, -1, 0), FloorPile("B2", kind, 1, 0, -9e3)], np.zeros(3))
