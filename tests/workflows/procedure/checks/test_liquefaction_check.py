"""Saturated sand that cannot be assessed makes the verdict incomplete."""

import pytest
from earthquakes import CLAY, SAND, in_clay, in_sand

from workflows import design

UNTESTED = {"site.spt": None}
NO_SHAKING = UNTESTED | {"soil[1].spring.liquefaction": 0.1, "load[1].ground_factor": 0}


@pytest.mark.parametrize(
    ("changes", "gap"),
    [
        (UNTESTED, "soil[1] may liquefy from 0 to 4 m"),
        (UNTESTED | {"site.water_level": 1}, "from 1 to 4 m"),
        (UNTESTED | {"soil[1].kind": None}, "from 0 to 4 m"),
        (UNTESTED | {"soil[1].kind": "fill", "soil[1].fines": 80}, "from 0 to 4 m"),
        (UNTESTED | {"soil[1].kind": "silt", "soil[1].fines": 30}, "from 0 to 4 m"),
        ({"site.spt": [[1, 30]]}, "from 3 to 4 m"),
        ({"site.spt": [[1, 30, 35]], "soil[1].kind": "silt"}, "from 3 to 4 m"),
        ({"site.spt": [[1, 2, 10], [3, 2]], "soil[1].kind": "silt"}, "SPTs at 3 m liquefy"),
        ({"site.spt": [[4.5, 30]]}, "from 0 to 4 m"),
        ({"site.water_level": 3}, "from 3 to 4 m"),
        ({"soil[2].kind": "gravel"}, "soil[2] may liquefy from 4 to 20 m"),
        (UNTESTED | {"load[1].liquefaction": [[0, 1, 0.1], [1, 3, 0.1]]}, "from 3 to 4 m"),
        (UNTESTED | {"load[1].liquefaction": [[1, 4, 0.1]]}, "from 0 to 4 m"),
        (UNTESTED | {"soil[1].kind": None, "soil[1].qc": 900}, "from 0 to 4 m"),
        (UNTESTED | {"soil[1].kind": "fill", "soil[1].age": "older"}, "from 0 to 4 m"),
        (NO_SHAKING, "cyclic strain"),
        (NO_SHAKING | {"load[1].ground": [[0, 0.1], [0.01, 0]]}, "cyclic strain"),
        (NO_SHAKING | {"load[1].ground": [[0, 0.1], [0.5, 0.1]], "site.water_level": 1}, "strain"),
        (NO_SHAKING | {"load[1].ground": [[0, 0.1], [1.9, 0]]}, "cyclic strain"),
        (NO_SHAKING | {"load[1].ground": [[0, 0], [30, 0], [35, 0.1]]}, "cyclic strain"),
        (UNTESTED | {"soil[1].spring.liquefaction": 0.99}, "cyclic strain is not known"),
        (
            UNTESTED | {"soil[1].spring.liquefaction": 0.1, "load[1].ground": [[0, 1], [4, 0]]},
            "strain",
        ),
        (
            UNTESTED | {"soil[1].spring.liquefaction": 1, "load[1].liquefaction": [[1, 4, 0.1]]},
            "cyclic strain",
        ),
        (UNTESTED | {"load[1].liquefaction": [[0, 1, 1], [1, 4, 0.99]]}, "cyclic strain"),
        ({"soil[2].kind": "sand", "soil[1].spring.liquefaction": 0.1}, "soil[2] may liquefy"),
        ({"soil[2].kind": "sand", "load[1].liquefaction": [[0, 1, 0.1]]}, "from 4 to 20 m"),
    ],
)
def test_it_names_the_ground_that_has_no_test(changes, gap):
    result = design(in_sand(changes))
    assert result.verdict == "incomplete"
    assert gap in result.checks["liquefaction"].origin


@pytest.mark.parametrize(
    "changes",
    [
        {},
        UNTESTED | {"site.water_level": 4},
        UNTESTED | {"soil[1].fines": 40},
        {"site.spt": [[1, 2, 36], [1.5, 2]], "soil[1].kind": "silt"},
        UNTESTED | {"soil[1].age": "pleistocene"},
        UNTESTED | {"soil[1].spring.liquefaction": 1},
        NO_SHAKING | {"load[1].ground": [[0, 0.1], [4, 0]]},
        UNTESTED | {"load[1].liquefaction": [[0, 4, 1], [4, 6, 0.1]]},
        UNTESTED | {"load[1].liquefaction": [[0, 1, 0.1], [1, 4, 1]], "site.water_level": 1},
        UNTESTED | {"load[1].earthquake": None},
        UNTESTED | {"soil": [{"bottom": 20} | CLAY, {"bottom": 40} | SAND]},
    ],
)
def test_ground_that_needs_no_more_tests(changes):
    assert design(in_sand(changes)).verdict == "pass"


def test_one_loads_own_beta_does_not_answer_for_another():
    quake = {"name": "a", "earthquake": "big"}
    loads = [quake | {"liquefaction": [[0, 4, 1]]}, quake | {"name": "b"}]
    assert design(in_sand(UNTESTED | {"load": loads})).verdict == "incomplete"


def test_deleting_the_tests_never_turns_a_fail_into_a_pass():
    limit = {"checks.moment": 1.01 * design(in_clay()).loads["a"].checks["bending"].demand}
    verdicts = [design(in_sand(limit | changes)).verdict for changes in ({}, UNTESTED)]
    assert verdicts[0] == "fail"
    assert verdicts[1] != "pass"


@pytest.mark.parametrize(("test", "verdict"), [([2, 0, 10], "fail"), ([2, 0], "incomplete")])
def test_deleting_the_fines_never_does_either(test, verdict):
    """Clean sand of N = 0 has β = 0, so it cannot push the pile, however far it moves."""
    assert design(in_sand({"site.spt": [test], "checks.moment": 600})).verdict == verdict


NO_FINES = {"site.spt": [[1, 2, 0], [2, 2], [3, 30], [4, 2]]}
OWN_BETA = {"load[1].liquefaction": [[0, 4, 0.1]]}
OWN_GROUND = {"load[1].ground_factor": 0, "load[1].ground": [[0, 0.1], [4, 0]]}
ORDINARY_FIRST = {"load": [{"name": "b", "shear": 10}, {"name": "a", "earthquake": "big"}]}


@pytest.mark.parametrize(
    "changes",
    [{}, OWN_BETA, OWN_BETA | {"load[1].ground_factor": 0.5}, OWN_GROUND, ORDINARY_FIRST],
)
def test_it_names_the_tests_that_liquefy_and_have_no_fines(changes):
    result = design(in_sand(NO_FINES | changes))
    assert result.verdict == "incomplete"
    assert "SPTs at 2, 4 m liquefy" in result.checks["liquefaction"].origin
    assert result.checks["liquefaction"].depth == 2


def test_a_test_liquefies_where_its_safety_factor_is_below_one():
    """F_L is in inverse proportion to the acceleration."""
    case = in_sand({"site.spt": [[2, 12]]})
    at_one = 3.5 * design(case).earthquakes["big"].tests[0].safety_factor
    verdicts = [
        design(case.replace({"earthquake.big.acceleration": share * at_one})).verdict
        for share in (0.999, 1.001)
    ]
    assert verdicts == ["pass", "incomplete"]


@pytest.mark.parametrize(
    "changes",
    [
        {"soil[1].fines": 0},
        {"soil[1].kind": "clay", "site.spt": [[2, 2]]},
        {"site.water_level": 4},
        OWN_BETA | OWN_GROUND,
    ],
)
def test_fines_that_need_not_be_stated(changes):
    assert design(in_sand(NO_FINES | changes)).verdict == "pass"


FLEXIBLE = {"pile.EI": 1e5, "pile.head": "free", "load[1].shear": 600, "site.water_level": 1.5}


@pytest.mark.parametrize(
    ("blows", "fines", "changes"),
    [
        (6, 30, {"pile.EI": 1e6, "earthquake.big.acceleration": 2}),
        (1, 36, {"pile.EI": 1e6}),
        (1, 20, FLEXIBLE | {"earthquake.big.acceleration": 1.5}),
    ],
)
def test_nor_do_fines_that_turn_the_upper_sand_into_a_crust(blows, fines, changes):
    def with_top_test(*fines):
        tests = [[2, blows, *fines], [4, 8, 5], [6, 2, 5], [8, 2, 5]]
        keys = {"soil[1].bottom": 9, "site.spt": tests, "checks.displacement": 3}
        return in_sand(keys | changes)

    crust = design(with_top_test(fines)).loads["a"].checks["bending"].demand
    assert design(with_top_test().replace({"checks.moment": 0.99 * crust})).verdict == "incomplete"


def test_nor_do_fines_that_keep_the_deepest_sand_firm():
    def with_last_test(*fines):
        tests = [[2, 6, 5], [4, 6, 5], [6, 10, 5], [8, 10, *fines]]
        return in_sand(
            {"soil[1].bottom": 9, "site.spt": tests, "pile.EI": 1e5, "pile.head": "free"}
        )

    firm = design(with_last_test(36)).loads["a"].checks["bending"].demand
    assert design(with_last_test().replace({"checks.moment": 0.99 * firm})).verdict == "incomplete"


@pytest.mark.parametrize(
    ("changes", "is_listed"),
    [
        ({"soil[1].fines": 40, "site.spt": [[2, 1]]}, True),
        ({"site.spt": [[2, 1, 40]]}, True),
        ({"soil[1].cu": 30, "site.spt": [[2, 1]]}, True),
        ({"site.spt": [[2, 1, 35]]}, False),
        ({"site.spt": [[2, 1, 40]], "soil[1].kind": "silt"}, False),
        ({"site.spt": [[2, 1, 40]], "site.water_level": 4}, False),
    ],
)
def test_the_verdict_lists_a_layer_of_no_kind_that_would_liquefy_as_fill(changes, is_listed):
    said = design(in_sand({"soil[1].kind": None} | changes)).rests_on
    assert any("natural fine soil" in line and ": 0–" in line for line in said) == is_listed
