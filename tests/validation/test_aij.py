"""The two worked examples of the AIJ's Recommendations (2019), second-hand.

The book prints the cyclic strains and D_max. The rest was worked from the same formulas apart
from this code, so it checks our coding and not the method. That working has water of
10 kN/m³ and g = 9.8 m/s², which moves F_L by up to 1 %.
"""

import pytest
from support import reference_case, reference_result

from workflows import design


def test_example_1_liquefaction():
    event = reference_result("aij_liquefaction").summary()["earthquakes"]["moderate"]
    tests = {test["depth_m"]: test for test in event["tests"]}

    def from_3_to_9_m(key):
        return [tests[depth][key] for depth in range(3, 10)]

    expected = [0.68, 0.40, 0.93, 0.75, 0.96, 1.09, 1.62]
    assert from_3_to_9_m("FL") == pytest.approx(expected, rel=0.02)
    assert from_3_to_9_m("beta") == pytest.approx([0.07, 0.03, 0.2, 0.14, 0.25, 1, 1], abs=0.006)
    # The book reads 1 % at 5 m from its chart, where the other program too has 0.5 %.
    assert from_3_to_9_m("cyclic_strain") == [0.04, 0.08, 0.005, 0.02, 0.005, 0, 0]
    # Above the water, and in the clay
    assert [tests[depth]["FL"] for depth in (1, 2, 12, 13, 14, 15)] == [None] * 6
    # The test at 3 m stands for the sand from the water at 2 m down to 3.5 m; the rest, for 1 m.
    assert event["Dcy_m"] == pytest.approx(1.5 * 0.04 + 0.08 + 0.005 + 0.02 + 0.005)
    by_hand = 0.32 * 8.5 * 1.5 + 0.60 * 8 + 0.07 * 7.5 + 0.25 * 7 + 0.04 * 6.5
    assert event["PL"] == pytest.approx(by_hand, rel=0.02)


def test_example_2_ground_displacement():
    event = reference_result("aij_ground_displacement").summary()["earthquakes"]["severe"]
    assert event["surface_displacement_m"] == pytest.approx(0.1274, rel=0.01)
    found = [event[key] for key in ("period_s", "period_factor", "impedance_ratio")]
    assert found == pytest.approx([0.886, 1.678, 0.354], abs=0.0006)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [({"earthquake.severe.level": 1}, 0.0197), ({"site.bedrock.depth": 29.3}, 0.1117)],
)
def test_example_2_at_level_1_and_on_shallower_bedrock(changes, expected):
    event = design(reference_case("aij_ground_displacement").replace(changes)).earthquakes["severe"]
    assert event.surface_displacement == pytest.approx(expected, rel=0.005)
