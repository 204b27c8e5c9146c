"""Liquefaction and the ground's displacement under one earthquake, by hand."""

import numpy as np
import pytest
from earthquakes import CLAY, SAND, in_clay, in_sand

from workflows import InputError
from workflows.procedure.earthquake import charts
from workflows.procedure.earthquake.event import earthquake_result


def event_of(case):
    return earthquake_result(case, case.earthquake["big"])


def test_one_test_by_hand():
    # σ = 38, σ′ = 18.38; L = 0.65 × 3.5/9.81 × 38/18.38 × 0.97 = 0.4651
    # N_a = 2 × √(100/18.38) = 4.665; x = 34.56; R = 0.2565 × 0.3456 = 0.08865
    event = event_of(in_sand())
    (test,) = event.tests
    found = [test.demand, test.corrected_blows, test.resistance, test.beta, test.cyclic_strain]
    assert found == pytest.approx([0.4651, 4.665, 0.08865, 0.04665, 0.08], rel=0.001)
    assert event.potential == pytest.approx((1 - 0.08865 / 0.4651) * 9 * 4, rel=0.001)
    assert event.cyclic_displacement == pytest.approx(0.32)
    added = event.displacement([0, 1, 4, 9]) - event.displacement([0, 1, 4, 9], liquefied=False)
    assert added == pytest.approx([0.32, 0.24, 0, 0])


@pytest.mark.parametrize(("fines", "gain"), [(5, 0), (8, 3.6), (15, 7), (30, 9)])
def test_fines_add_to_the_blows(fines, gain):
    assert charts.corrected_blows(10, 100, fines) == pytest.approx(10 + gain)


def test_beta_has_two_curves():
    assert [charts.spring_reduction(10, z) for z in (10, 10.1)] == pytest.approx([0.1, 0.2])


def test_a_cover_counts_in_depth_and_stress():
    covered = {"site.cover": 2, "site.cover_weight": 9.19, "site.water_level": -2}
    deeper = {"soil[1].bottom": 6, "site.spt": [[4, 2, 0]], "site.bedrock.depth": 22}
    under, whole = event_of(in_sand(covered)), event_of(in_sand(deeper))
    assert under.tests[0].safety_factor == pytest.approx(whole.tests[0].safety_factor)
    assert under.surface_displacement == pytest.approx(whole.surface_displacement)
    assert under.displacement(0, liquefied=False) == pytest.approx(
        whole.displacement(2, liquefied=False), rel=0.002
    )


def test_open_water_adds_no_demand():
    flooded = event_of(in_sand({"site.water_level": -5}))
    assert flooded.tests == event_of(in_sand()).tests


@pytest.mark.parametrize(
    ("changes", "is_assessed"),
    [
        ({"site.spt": [[2, 2, 35]]}, True),
        ({"site.spt": [[2, 2, 36]]}, False),
        ({"site.spt": [[2, 2, 80]], "soil[1].kind": "fill"}, True),
        ({"site.spt": [[2, 2]], "soil[1].fines": 60}, False),
        ({"site.spt": [[2, 2, 10]], "soil[1].fines": 60}, True),
        ({"site.spt": [[2, 2, 10]], "soil[1].kind": "clay"}, True),
        ({"site.spt": [[2, 2]], "soil[1].kind": "clay"}, False),
        ({"site.spt": [[2, 2]], "soil[1].kind": None}, True),
        ({"site.spt": [[2, 2]], "soil[1].kind": "silt", "soil[1].name": "シルト・砂互層"}, True),
        ({"site.spt": [[2, 2]], "soil[1].kind": "silt", "soil[1].name": "砂質シルト互層"}, False),
        ({"site.spt": [[2, 2]], "soil[1].kind": "clay", "soil[1].name": "粘土・砂質土互層"}, True),
        ({"soil[1].age": "pleistocene"}, True),
        ({"site.water_level": 4}, False),
        ({"soil[1].bottom": 30, "site.spt": [[20, 2]]}, True),
        ({"soil[1].bottom": 30, "site.spt": [[20.5, 2]]}, False),
    ],
)
def test_which_tests_are_assessed(changes, is_assessed):
    assert (event_of(in_sand(changes)).tests[0].safety_factor is not None) is is_assessed


def test_missing_fines_are_those_of_clean_sand():
    (bare,), (clean,) = (event_of(in_sand({"site.spt": [r]})).tests for r in ([2, 9], [2, 9, 0]))
    assert bare.safety_factor == clean.safety_factor


@pytest.mark.parametrize("blows", [2, 8, 10, 11, 12, 15])
def test_an_assumed_weight_gives_no_higher_beta_than_any_usual_one(blows):
    def beta(**weight):
        layer = {"bottom": 4} | SAND | {"unit_weight": None} | weight
        return event_of(in_sand({"soil[1]": layer, "site.spt": [[2, blows]]})).tests[0].beta

    assert beta(assumed_weight=17) == min(beta(unit_weight=each) for each in (17, 18, 19, 20))


def test_a_uniform_layer_by_hand():
    # T₀ = 80/150 = 0.5333; α = 1 + 25 × 0.5333/20 = 1.6667; R = 17 × 150/8000 = 0.31875
    # D_max = 0.0028 × 1.7778 × 20 × (0.53 × 0.64 + 0.3825) = 0.07185
    event = event_of(in_clay())
    assert event.surface_displacement == pytest.approx(0.07185, rel=0.001)
    # b = 0.75 × (1 − 2^(−2/3))/0.68125 = 0.4074; V_E = 150 × 0.31875^b = 94.15; ω² = 40/(αT₀)²
    wave = np.sqrt(40) / (1.6667 * 0.5333) / 94.15
    depth = np.array([0, 5, 10, 15, 20])
    shape = (np.cos(wave * depth) - np.cos(wave * 20)) / (1 - np.cos(wave * 20))
    assert event.displacement(depth) == pytest.approx(0.07185 * shape, abs=5e-5)
    assert event.displacement(30) == 0


def test_sand_level_1_and_the_zone_by_hand():
    # α = 1 + 0.2 × 0.8 × 40 × 0.5333/20 = 1.1707; f_A = 1.6 × 1.1707 × 0.5333 = 0.9990
    # D_max = 0.0015 × 0.3705 × 0.9990 × 20 × (0.66 × 0.2703 + 0.5446) = 0.008027
    given = {"level": 1, "acceleration": 2, "deposit": "sand", "zone": 0.8}
    event = event_of(in_clay({"earthquake.big": given}))
    assert event.surface_displacement == pytest.approx(0.008027, rel=0.001)


@pytest.mark.parametrize(
    ("keys", "speed"),
    [
        ({"N": 8}, 200),
        ({"N": 8, "kind": "sand"}, 160),
        ({"N": 0}, 50),
        ({"N": 8, "G0": 17 / 9.81 * 120**2}, 120),
    ],
)
def test_the_velocity_comes_from_the_modulus_or_else_from_the_blows(keys, speed):
    event = event_of(in_clay({"soil": [{"bottom": 40} | CLAY | {"Vs": None} | keys]}))
    assert event.response.period == pytest.approx(80 / speed)


def test_dividing_a_layer_changes_nothing():
    layers = [{"bottom": 4} | SAND, *({"bottom": z} | CLAY for z in (7.3, 12, 40))]
    whole, divided = event_of(in_sand()), event_of(in_sand({"soil": layers}))
    assert divided.displacement(range(21)) == pytest.approx(whole.displacement(range(21)), abs=1e-4)


def test_bedrock_softer_than_the_soil_is_refused():
    with pytest.raises(InputError, match=r"site.bedrock.Vs: the bedrock is no stiffer"):
        event_of(in_clay({"site.bedrock.Vs": 100}))


def test_where_the_aijs_shape_turns_back_it_is_the_first_mode():
    soft, stiff = ({"bottom": z} | CLAY | {"Vs": speed} for z, speed in ((15, 60), (40, 250)))
    response = event_of(in_clay({"soil": [soft, stiff], "site.bedrock.depth": 30})).response
    assert response.is_own_mode
    # The stiff layer hardly strains, which leaves a quarter of a cosine in the soft one.
    shape = np.interp([0, 7.5, 15, 30], response.depth, response.displacement)
    assert shape / shape[0] == pytest.approx([1, np.sqrt(0.5), 0, 0], abs=0.03)
