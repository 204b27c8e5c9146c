"""The law of the soil's own springs."""

import pytest
from coupled import small
from two_piles import DIAMETER, EI, SOIL, K, two_piles

from beamspring import Layer, Pile, spring_curve
from workflows.inputs.small_strain import SoilColumn
from workflows.procedure.stiff_soil.springs import SoilSprings


def reaction(y, field=((0, 0),), soil=SOIL):
    pile = Pile(length=24, diameter=DIAMETER, EI=EI)
    law = SoilSprings(SoilColumn.of(two_piles({"soil": [soil]}), 24), pile, field)
    return spring_curve(pile, [Layer(24, law)], 10.0, y)[0]


def test_the_spring_has_half_its_limit_where_its_tangent_would_reach_it():
    limit = 9 * 50 * DIAMETER
    assert reaction(1e-9) == pytest.approx(1e-9 * K, rel=1e-4)
    assert reaction(limit / K) == pytest.approx(limit / 2, rel=1e-4)
    assert reaction(100) == pytest.approx(limit, rel=1e-4)


def test_the_spring_has_a_limit_up_to_the_surface():
    """The AIJ's limit in clay is 2(1 + 1.4z/B)·c_u there."""
    pile = Pile(length=24, diameter=DIAMETER, EI=EI)
    law = SoilSprings(SoilColumn.of(two_piles(), 24), pile, [(0, 0)])
    found = spring_curve(pile, [Layer(24, law)], 0.3, 100)[0]
    assert found == pytest.approx(2 * 1.7 * 50 * DIAMETER, rel=1e-4)


def test_a_free_field_at_the_reference_strain_halves_the_spring():
    """γ_r = c_u/G₀ = 50/40,000, which is 10 mm over 8 m."""
    assert reaction(1e-9, [(6, 0.01), (14, 0)]) == pytest.approx(1e-9 * K / 2, rel=1e-4)
    for beside in ([(0, 0.01), (8, 0)], [(12, 0.01), (20, 0)]):
        assert reaction(1e-9, beside) == pytest.approx(1e-9 * K, rel=1e-4)


def test_a_layer_with_no_poissons_ratio_takes_the_stiffest():
    soil = {key: value for key, value in SOIL.items() if key != "nu"}
    assert reaction(1e-9, soil=soil) == pytest.approx(1e-9 * K * (1.5 / 1.25) ** (9 / 8), rel=1e-4)


def test_liquefaction_lowers_the_spring_but_a_stated_cap_or_multiplier_does_not():
    def with_spring(**keys):
        return SOIL | {"spring": {"model": "aij"} | keys}

    assert reaction(100, soil=with_spring(cap=10, multiplier=0.5)) == pytest.approx(270, rel=1e-4)
    liquefied = with_spring(liquefaction=0.1)
    assert reaction(100, soil=liquefied) == pytest.approx(27, rel=1e-4)
    assert reaction(1e-9, soil=liquefied) == pytest.approx(1e-9 * K * 0.1 ** (9 / 8), rel=1e-4)


@pytest.mark.parametrize(("stated", "modulus"), [(4e5, 4e5), (5e4, 1e5)])
def test_within_the_improvement_the_spring_is_linear_and_no_softer_than_the_soil(stated, modulus):
    body = small({"improvement.E": stated, "improvement.depth": 6}).improved
    pile = Pile(length=24, diameter=DIAMETER, EI=EI)
    law = SoilSprings(SoilColumn.of(two_piles(), 24), pile, [(0, 0.01), (7, 0)], body)
    within, below = (spring_curve(pile, [Layer(24, law)], z, 100)[0] for z in (5.9, 6.1))
    assert within == pytest.approx(100 * K * (modulus / 1e5) ** (9 / 8), rel=1e-4)
    assert below == pytest.approx(9 * 50 * DIAMETER, rel=1e-4)
