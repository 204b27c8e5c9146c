"""Bearing and uplift from the log, against worked examples and hand calculations."""

import csv
from math import pi

import pytest
from support import bare_building, reference_case

from workflows import Case, InputError, design
from workflows.procedure.bearing.capacity import capacity_of
from workflows.procedure.bearing.log import liquefiable_depths
from workflows.procedure.earthquake.event import earthquakes_of

TERMS = ("long", "short", "ultimate")
APPROVED = {"alpha": 250, "beta": 5, "gamma": 0.7}


def sand(bottom, blows, **keys):
    return {"bottom": bottom, "kind": "sand", "N": blows} | keys


def clay(bottom, qu, **keys):
    return {"bottom": bottom, "kind": "clay", "cu": qu and qu / 2} | keys


def pile_in(soil, installation, length, diameter=1.0, site=(), **keys):
    return Case(
        pile={"diameter": diameter, "length": length, "EI": 1e6, "head": "fixed", "tip": "free"}
        | {"installation": installation}
        | keys,
        soil=soil,
        site={"spring": {"model": "linear", "k": 1e4}} | dict(site),
        load=[{"name": "a", "axial": 1000}],
    )


def capacity(case):
    return capacity_of(case, case.pile, liquefiable_depths(case, earthquakes_of(case)))


def shaft(case):
    return capacity(case).allowable.friction / (pi * case.pile.diameter)


def tip_blows(tests, installation="cast-in-place", **keys):
    soil = [clay(9.5, 100, N=4), sand(20, 40)]
    return capacity(
        pile_in(soil, installation, 10, site={"spt": tests}, **keys)
    ).allowable.tip_blows


def test_a_training_workbooks_cast_in_place_pile():
    found = capacity(pile_in([sand(8, 10), clay(13, 100)], "cast-in-place", 13, tip_N=50))
    assert found.allowable.friction == pytest.approx(1623, abs=0.5)
    assert found.bearing("long") == pytest.approx(2505, abs=0.5)
    assert found.bearing("short") == pytest.approx(5009, abs=1)
    assert found.uplift("long") == pytest.approx(4 / 15 * 1623.2, rel=1e-4)
    assert found.uplift("short") == pytest.approx(8 / 15 * 1623.2, rel=1e-4)


@pytest.mark.parametrize(
    ("method", "long"), [("driven", 2134.2), ("cement-milk", 1662.9), ("cast-in-place", 1427.3)]
)
def test_the_notifications_three_methods(method, long):
    found = capacity(pile_in([sand(10, 20), clay(18, 120)], method, 18, 0.6, tip_N=50))
    assert found.bearing("long") == pytest.approx(long, abs=0.05)


@pytest.mark.parametrize(
    ("blows", "length", "mean"), [(32, 6, 14), (32, 10, (6 * 14 + 4 * 30) / 10), (10, 10, 10)]
)
def test_a_layers_mean_gives_no_more_friction_than_the_tests_along_the_pile(blows, length, mean):
    tests = [[depth + 0.3, 14 if depth < 6 else 50] for depth in range(12)]
    case = pile_in([sand(12, blows)], "driven", length, site={"spt": tests})
    assert shaft(case) == pytest.approx(10 / 3 * mean * length)


def test_the_notifications_caps():
    found = capacity(pile_in([sand(4, 45), clay(10, 500)], "driven", 10, tip_N=80))
    assert found.allowable.tip == pytest.approx(300 * 60 * pi / 4)
    assert found.allowable.tip_blows == 60
    assert found.allowable.friction == pytest.approx(pi * (100 * 4 + 100 * 6))


def test_the_aijs_ultimate_values_of_pile_designs_example():
    found = capacity(pile_in([sand(10, 20), clay(18, 120)], "cast-in-place", 18, 1.2, tip_N=50))
    assert found.bearing("ultimate") == pytest.approx(11084, abs=1)
    assert found.uplift("ultimate") == pytest.approx((2 / 3 * 2488 + 0.8 * 1810) / 1.2, abs=1)


@pytest.mark.parametrize(
    ("method", "tip", "in_clay", "weak", "strong"),
    [
        ("cast-in-place", 7200, 300, 3.3 * 10 + 30, 165 + 100),
        ("cement-milk", 9000, 9000, 2.5 * 10 + 30, 125 + 125),
        ("inner-excavation", 9000, 300, 1.5 * 10 + 0.4 * 30, 75 + 50),
        ("screwed", 9000, 9000, 2 * 10 + 0.5 * 30, 100 + 62.5),
        ("driven", 18000, 300, 2 * 10 + 0.8 * 30, 100 + 100),
    ],
)
def test_each_row_of_the_aijs_table(method, tip, in_clay, weak, strong):
    def ultimate(*soil):
        return capacity(pile_in(soil, APPROVED | {"method": method}, 2, tip_N=70)).ultimate

    found = ultimate(sand(1, 10), clay(2, 60), sand(9, 50))
    assert (found.tip_pressure, found.friction / pi) == pytest.approx((tip, weak))
    found = ultimate(sand(1, 70), clay(2, 900), clay(2.5, 400), clay(9, 100))
    assert (found.tip_pressure, found.friction / pi) == pytest.approx((in_clay, strong))
    assert found.zone == pytest.approx((0 if method == "driven" else 1, 3))


def test_the_smart_magnum_catalogue():
    """Its N_U is 36 and its N_L 47.5, and it prints 1.10e4 kN for the tip in the long term."""
    table = APPROVED | {"alpha": 654, "tip_diameter": 1.2, "above": 2, "below": 4.1}
    case = pile_in([sand(20, 36), sand(30, 47.5)], table | {"below_weight": 3}, 20)
    found = capacity(case).allowable
    assert found.tip_blows == pytest.approx((36 + 3 * 47.5) / 4)
    assert found.tip / 3 == pytest.approx(1.10e4, abs=50)
    assert capacity(case).bearing("ultimate") == pytest.approx(found.tip + found.friction)


def test_an_approved_methods_terms_and_caps():
    table = APPROVED | {"sand_constant": 20, "clay_constant": 10, "shaft_diameter": 0.8}
    table |= {"min_N": 3, "max_shaft_N": 25, "min_qu": 40, "max_qu": 150, "dead_length": 0.4}
    table |= {"uplift_alpha": 157, "uplift_sand": 0.7, "uplift_clay": 0.9, "max_tip_N": 45}
    soil = [sand(1, 2), sand(2, 3), clay(3, 30), clay(4, 40), clay(6, 300), sand(20, 50)]
    found = capacity(pile_in(soil, table, 10)).allowable
    in_sand, in_clay = 35 + 145 * 3.6, 38 + 115 * 2
    assert found.friction == pytest.approx(0.8 * pi * (in_sand + in_clay))
    assert found.pull == pytest.approx(
        0.8 * pi * (0.7 * in_sand + 0.9 * in_clay) + 157 * 45 * pi / 4
    )
    for least, tip in ((50, 250 * 45), (51, 0)):
        found = capacity(pile_in(soil, table | {"min_tip_N": least}, 10)).allowable
        assert found.tip_pressure == tip
    assert found.pull == pytest.approx(0.8 * pi * (0.7 * in_sand + 0.9 * in_clay))


def test_a_stated_cap_or_share_only_lowers_the_aijs_values():
    def ultimate(**keys):
        return capacity(pile_in([sand(20, 55)], {"method": "driven"} | keys, 10)).ultimate

    assert ultimate(max_shaft_N=100, uplift_sand=1).pull == pytest.approx(2 / 3 * 1000 * pi)
    assert ultimate(max_shaft_N=20, uplift_sand=0.5).pull == pytest.approx(0.5 * 400 * pi)


@pytest.mark.parametrize(
    ("tests", "installation", "mean"),
    [
        ([[8.3, 1], [9.3, 20], [10.3, 50], [11.3, 5]], "cast-in-place", 35),
        ([[9, 20], [10, 50], [11, 5]], "cast-in-place", 25),
        ([[9.3, 0], [10.3, 300]], "cast-in-place", 50),
        ([[9.3, 0], [10.3, 90]], APPROVED | {"max_N": 75}, 37.5),
        ([[9.3, 2], [10.3, 30]], APPROVED | {"min_N": 3}, 15),
        ([[9.3, 3], [10.3, 30]], APPROVED | {"min_N": 3}, 16.5),
        (None, "cast-in-place", (0.5 * 4 + 1.5 * 40) / 2),
        (None, "cement-milk", (3.5 * 4 + 1.5 * 40) / 5),
        # One test in the gravel does not speak for the clay from 6 to 9.5 m.
        ([[10.3, 60]], "driven", (60 + 3.5 * 4) / 4.5),
    ],
)
def test_the_mean_at_the_tip(tests, installation, mean):
    assert tip_blows(tests, installation) == pytest.approx(mean)


@pytest.mark.parametrize(("tests", "mean"), [(None, 25), ([[9.7, 60]], 60 / 1.5)])
def test_ground_below_the_last_layer_counts_as_nothing(tests, mean):
    case = pile_in([sand(10, 50)], "cast-in-place", 9.5, site={"spt": tests})
    assert capacity(case).allowable.tip_blows == pytest.approx(mean)


@pytest.mark.parametrize("tests", [None, [[8.3, 50], [9.3, 50], [9.9, 50]]])
@pytest.mark.parametrize("weak", [clay(20, 30, N=2), sand(20, 2)])
def test_firm_ground_above_the_tip_does_not_hold_it_up(weak, tests):
    case = pile_in([sand(10, 50), weak], "driven", 10.2, site={"spt": tests})
    assert capacity(case).allowable.tip == pytest.approx(300 * 2 * pi / 4)


def test_sand_with_no_n_takes_the_lower_test_round_each_depth():
    tests = [[0.5, 6], [1.5, 12], [2.5, 9]]
    case = pile_in([sand(9, None)], "driven", 6, site={"spt": tests})
    assert shaft(case) == pytest.approx(10 / 3 * (1.5 * 6 + 2 * 9))


def test_clay_follows_its_rows_and_its_cone():
    soil = [{"bottom": 4, "kind": "clay", "cu": [[0, 30], [4, 70]]}, clay(9, None, qc=900)]
    assert shaft(pile_in(soil, "driven", 6)) == pytest.approx(50 * 4 + 60 * 2)


def test_soil_that_may_be_either_takes_the_weaker_and_unknown_soil_nothing():
    both = {"bottom": 2, "N": 9, "phi": 30, "cu": 40}
    soil = [both, both | {"bottom": 5, "N": 30}, {"bottom": 7, "N": 30}, sand(8, None), sand(20, 3)]
    found = capacity(pile_in(soil, "driven", 9)).allowable
    assert [each.force / pi for each in found.shaft] == pytest.approx([60, 120, 0, 0, 10])
    assert [bool(each.left_out) for each in found.shaft] == [False, False, True, True, False]
    found = capacity(pile_in(soil, "driven", 2)).ultimate
    assert found.pull == pytest.approx(2 / 3 * found.friction)


def test_soft_clay_and_the_sand_above_it_count_only_once_settlement_is_checked():
    case = pile_in([sand(2, 9), clay(3, 50), clay(6, 48), sand(20, 15)], "driven", 10)
    assert shaft(case) == pytest.approx(25 + 50 * 4)
    assert shaft(case.replace({"soil[3].cu": None})) == pytest.approx(25 + 50 * 4)
    checked = case.replace({"checks.elsewhere": ["settlement"]})
    assert shaft(checked) == pytest.approx(60 + 25 + 24 * 3 + 50 * 4)


@pytest.mark.parametrize(
    "liquefied",
    [
        {"soil[2].spring": {"model": "linear", "k": 1e4, "liquefaction": 0.9}},
        {"load": [{"name": "a", "axial": 1000}, {"name": "b", "liquefaction": [[2, 6, 0.9]]}]},
    ],
)
@pytest.mark.parametrize(("method", "friction"), [("driven", 180 * 10 / 3), (APPROVED, 120 * 5)])
def test_liquefiable_soil_gives_no_friction_under_any_load(liquefied, method, friction):
    case = pile_in([sand(2, 30), sand(6, 6), sand(20, 30)], method, 10, tip_N=0).replace(liquefied)
    assert design(case).loads["a"].checks["bearing"].limit == pytest.approx(friction * pi / 1.5)


def test_a_beta_of_one_leaves_the_friction():
    case = pile_in([sand(20, 30)], "driven", 10).replace({"load[1].liquefaction": [[2, 6, 1]]})
    assert shaft(case) == pytest.approx(1000)


@pytest.mark.parametrize(("length", "bears"), [(1.9, False), (5.9, False), (6, True)])
def test_a_tip_in_or_above_liquefiable_soil_resists_nothing(length, bears):
    case = pile_in([sand(20, 30)], "driven", length)
    found = capacity(case.replace({"load[1].liquefaction": [[2, 6, 0.1]]}))
    assert (found.allowable.tip > 0, found.ultimate.tip > 0) == (bears, bears)


def test_an_earthquake_takes_out_the_ground_of_each_test_that_liquefies_and_untested_sand():
    case = reference_case("aij_liquefaction").replace({"pile.installation": "cast-in-place"})
    tests = [t for event in earthquakes_of(case).values() for t in event.tests if t.liquefies]
    assert tests
    lengths = capacity(case).allowable.shaft
    for test in tests:
        assert not any(each.force for each in lengths if each.top <= test.depth < each.bottom)
    untested = capacity(case.replace({"site.spt": [[0.1, 50, 10]]})).allowable
    assert untested.friction <= capacity(case).allowable.friction


def test_dividing_a_layer_changes_nothing():
    site = {"spt": [[z + 0.3, 3 * z] for z in range(15)]}
    whole = capacity(pile_in([sand(15, None)], "driven", 10, site=site))
    split = capacity(pile_in([sand(z, None) for z in (3.3, 9.77, 15)], "driven", 10, site=site))
    for term in TERMS:
        assert split.bearing(term) == pytest.approx(whole.bearing(term))


@pytest.mark.parametrize(("water", "wet"), [(None, 11), (4, 6), (-5, 11), (15, 0)])
def test_uplift_adds_the_piles_weight_less_buoyancy(water, wet):
    pipe = {"EI": None, "section": {"type": "steel-pipe", "thickness": 0.02}, "stickup": 1}
    table = {"method": "driven", "plugging": 0.8}
    found = capacity(pile_in([sand(20, 15)], table, 10, site={"water_level": water}, **pipe))
    weight = pi * 0.98 * 0.02 * (77 * 11 - 9.81 * wet)
    assert found.uplift("long") == pytest.approx(4 / 15 * 500 * pi + weight)
    assert found.allowable.tip == pytest.approx(0.8 * 300 * 15 * pi / 4)


@pytest.mark.parametrize(("blows", "friction"), [(15, 500), (0.3, 10)])
def test_a_closed_pipe_is_buoyed_as_a_whole(blows, friction):
    pipe = {"EI": None, "section": {"type": "steel-pipe", "thickness": 0.02}}
    found = capacity(pile_in([sand(20, blows)], {"method": "driven", "plugging": 1}, 10, **pipe))
    weight = 10 * pi * (0.98 * 0.02 * 77 - 9.81 / 4)
    assert found.uplift("long") == pytest.approx(max(4 / 15 * friction * pi + weight, 0))


def test_each_load_is_checked_for_its_term():
    case = pile_in([sand(10, 20), clay(18, 120)], "cast-in-place", 18, 1.2, tip_N=50)
    forces = [(term, force) for term in TERMS for force in (9000, -1000)]
    loads = [{"name": f"{term} {force}", "term": term, "axial": force} for term, force in forces]
    result = design(case.replace({"load": loads}))
    friction = 1.2 * pi * (200 / 3 * 10 + 60 * 8)
    ultimate = 7500 * pi * 0.36 + friction
    limits = [
        next(check.limit for key, check in load.checks.items() if key in ("bearing", "uplift"))
        for load in result.loads.values()
    ]
    assert limits == pytest.approx(
        [ultimate / 3, 0.8 * friction / 3, ultimate / 1.5, 0.8 * friction / 1.5, 11084, 2589], 1e-3
    )
    assert result.verdict == "fail"
    assert {result.coverage[way].status for way in ("bearing", "uplift")} == {"checked"}


def two_types(**changes):
    piles = [{"name": "A", "x": 0, "y": 0}, {"name": "B", "x": 8, "y": 0, "type": "thin"}]
    building = {"piles": piles, "types": {"thin": {"diameter": 0.5}}}
    case = pile_in([sand(30, 30)], "cement-milk", 10).replace({"building": building})
    return case.replace({key.replace("__", "."): value for key, value in changes.items()})


def test_a_thinner_type_bears_less():
    piles = design(two_types()).loads["a"].building.piles
    limits = [pile.checks["bearing"].limit for pile in piles.values()]
    assert limits == pytest.approx([(1500 * d**2 + 1000 * d) * pi / 1.5 for d in (1, 0.5)])


def test_a_type_of_another_length_does_not_borrow_the_stated_tip():
    piles = design(two_types(pile__tip_N=60, building__types__thin__length=5)).summary()
    assert [each["tip_N"] for each in piles["axial_capacity"]] == [60, 30]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"pile__installation": "bored"}, "pile.installation.method: must be"),
        ({"pile__installation": "screwed"}, "installation.alpha: is missing"),
        ({"pile__installation": {"method": "driven", "alpha": 250}}, "beta: is missing"),
        ({"pile__installation": None, "pile__tip_N": 50}, "tip_N: needs pile.installation"),
        ({"pile__installation__tip_diameter": 2}, "thin.installation: is missing"),
        (
            {"pile__installation": None, "building__types__thin__installation": "driven"},
            "checks.bearing: is missing",
        ),
        (
            {"pile__EI": None, "pile__section": {"type": "steel-pipe", "thickness": 0.01}},
            "plugging: is missing",
        ),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        two_types(**changes)


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({}, 3000),
        ({"checks.ultimate.bearing": 3600}, 3000),
        ({"checks.ultimate.bearing": 2500}, 2500),
        ({"load[1].checks.bearing": 3600}, 3000),
        ({"load[1].checks.bearing": 2200}, 2200),
        ({"load[1].term": "short"}, 2000),
    ],
)
def test_a_type_may_state_its_ultimate_capacity(changes, limit):
    own = {"checks": {"bearing": 2000, "ultimate": {"bearing": 3000}}}
    building = {"piles": [{"name": "A", "x": 0, "y": 0, "type": "t"}], "types": {"t": own}}
    case = bare_building({"axial": 100, "term": "ultimate"}).replace({"building": building})
    assert design(case.replace(changes)).loads["a"].checks["bearing"].limit == limit


def test_the_tables_show_the_working_and_the_capacity_by_depth(tmp_path):
    design(pile_in([sand(8, 9), sand(20, 30)], "cast-in-place", 10, tip_N=60)).write(tmp_path)

    def rows(name):
        return list(csv.DictReader((tmp_path / name).open(encoding="utf-8-sig")))

    working = [float(row["bearing_kN"]) / pi for row in rows("bearing.csv")[:3]]
    assert working == pytest.approx([240, 200, 9000 / 4], rel=1e-5)
    long = {row["tip_depth_m"]: row["bearing_long_kN"] for row in rows("bearing_by_depth.csv")}
    long = {float(depth): 3 * float(force) / pi for depth, force in long.items()}
    assert (long[4], long[15]) == pytest.approx((120 + 1350 / 4, 940 + 4500 / 4), rel=1e-5)


def test_weak_tests_on_both_sides_of_a_short_zone_count():
    tests = [[9.3, 30], [10.3, 5], [11.3, 5], [12.3, 30]]
    case = pile_in([sand(20, 30)], APPROVED, 10.8, 0.4, site={"spt": tests})
    assert capacity(case).allowable.tip_blows == pytest.approx(5)


@pytest.mark.parametrize(("length", "below"), [(10, 20), (9.9, 20), (7, 20), (7, None)])
def test_sand_above_soft_clay_gives_no_friction_wherever_the_tip_is(length, below):
    assert shaft(pile_in([sand(10, 20), clay(30, below)], "cement-milk", length)) == 0
    firm = pile_in([sand(10, 20), clay(30, 50)], "cement-milk", length)
    assert shaft(firm) == pytest.approx(10 / 3 * 20 * length)


def test_a_test_stands_for_a_metre_above_and_below_it():
    """The zone from 10 to 14 m has one test of 8, and 2 m that it does not stand for."""
    case = pile_in([sand(20, 20)], APPROVED | {"above": 0, "below": 4}, 10, site={"spt": [[12, 8]]})
    assert capacity(case).allowable.tip_blows == pytest.approx((8 + 2 * 20) / 3)


def test_an_approved_methods_default_caps():
    found = capacity(pile_in([sand(4, 45), clay(9, 500), sand(20, 80)], APPROVED, 10)).allowable
    assert found.tip == pytest.approx(250 * 60 * pi / 4)
    assert found.friction == pytest.approx(pi * (5 * 30 * 5 + 0.7 * 200 * 5))


def test_an_unplugged_pipe_is_buoyed_as_an_open_one():
    def weight(plugging):
        section = {"type": "steel-pipe", "thickness": 0.01, "fy": 235e3}
        installation = {"method": "driven", "plugging": plugging}
        case = pile_in([sand(20, 20)], installation, 10, EI=None, section=section)
        return capacity(case).allowable.weight

    assert weight(0) == weight(0.5) > 0 > weight(1)


def test_the_working_gives_each_lengths_ends_and_why_it_is_left_out():
    weak = {"spring": {"model": "linear", "k": 1e4, "liquefaction": 0.5}}
    soil = [sand(2, 5, **weak), clay(4, 80), sand(6, 5, **weak), clay(9, 80), sand(20, 30)]
    rows = capacity(pile_in(soil, APPROVED, 11, stickup=2)).allowable.shaft
    assert [(row.top, row.bottom) for row in rows] == [(0, 2), (2, 4), (4, 6), (6, 9), (9, 11)]
    assert [(row.blows, row.unconfined) for row in rows[3:]] == [(None, 80), (30, None)]
    reasons = [row.left_out and row.left_out.text() for row in rows]
    assert reasons[:2] == ["it may liquefy", "it lies above soil that may liquefy"]
    assert [row.force > 0 for row in rows] == [False, False, False, True, True]


def test_the_tip_has_the_last_sections_diameter_and_its_zone_follows_that():
    section = [{"type": "elastic", "EI": 1e6, "diameter": 0.9, "bottom": 5}]
    section += [{"type": "elastic", "EI": 1e6}]
    found = capacity(pile_in([sand(20, 30)], "driven", 10, 0.5, EI=None, section=section))
    assert found.allowable.tip_area == pytest.approx(pi * 0.5**2 / 4)
    assert found.ultimate.zone == (10 - 4 * 0.5, 10.5)


def test_soil_of_no_kind_pulls_as_the_weaker_and_a_sunken_head_has_no_friction_above_it():
    method = APPROVED | {"uplift_sand": 0.9, "uplift_clay": 0.5}
    case = pile_in([{"bottom": 20, "N": 10, "cu": 20, "phi": 30}], method, 10)
    sunk = case.pile.model_copy(update={"stickup": -3})
    assert capacity_of(case, sunk, ()).allowable.pull == pytest.approx(0.5 * 0.7 * 40 * pi * 7)


@pytest.mark.parametrize(("blows", "counts"), [(8, True), (7.9, False)])
def test_clay_below_the_tip_that_has_no_strength_is_stiff_by_its_blows(blows, counts):
    assert (shaft(pile_in([sand(20, 20), clay(30, None, N=blows)], "cement-milk", 7)) > 0) is counts


def test_a_test_does_not_stand_for_ground_below_the_last_layer():
    """The zone from 10 to 11 m has one test of 30, and half a metre of nothing."""
    method, site = APPROVED | {"above": 0}, {"spt": [[10.3, 30]]}
    case = pile_in([sand(5, 20), sand(10.5, 30)], method, 10, site=site)
    assert capacity(case).allowable.tip_blows == pytest.approx(30 / 1.5)


@pytest.mark.parametrize("water", [0, 2])
def test_ground_liquefies_from_the_water_level_down(water):
    soil = [sand(4, 2, unit_weight=18, fines=5), clay(20, 100, N=8, unit_weight=17)]
    rock = {"depth": 20, "Vs": 400, "unit_weight": 20}
    site = {"water_level": water, "spt": [[water + 0.5, 2], [3.5, 2]], "bedrock": rock}
    event = {"L2": {"level": 2, "acceleration": 3.5, "deposit": "sand"}}
    case = pile_in(soil, "driven", 10, site=site).replace({"earthquake": event})
    assert min(liquefiable_depths(case, earthquakes_of(case)))[0] == water
