"""Foundation beams as a grillage, against published examples and statics."""

import csv

import numpy as np
import pytest
from coupled import small
from support import bare_building, long_pile, on_caps

from workflows import InputError, design, load_case
from workflows.inputs.schema.beams import Beams
from workflows.procedure.building.grillage import Grillage
from workflows.procedure.concrete.beam import lightest

BEAMS = {"width": 0.5, "depth": 1.8}
LIMITS = {"moment": 9e4, "shear": 9e4, "compression": 9e4, "tension": 9e4, "displacement": False}
#: Chang's head moment of `long_pile` under 100 kN, H/2β.
HEAD_MOMENT = 100 / 2 / (6250 / 1e6) ** 0.25


def framed(load=(), **changes):
    """Four piles 8 by 6 m apart, each under 100 kN, with beams of 0.5 by 1.8 m."""
    case = bare_building({"shear": 400, "height": 0}, checks=LIMITS, building__beams=BEAMS)
    changes |= {f"load[1].{key}": value for key, value in dict(load).items()}
    keys = {key.replace("__", "."): value for key, value in changes.items()}
    return case.replace(keys)


def building_of(case):
    return design(case).loads["a"].building


def six_spans():
    lines = np.cumsum([0, 3.0, 4.995, 5.2, 5.2, 5.2, 4.995]).tolist()
    caps = {str(n): [(x, -0.4), (x, 0.4)] if n > 1 else [(x, 0)] for n, x in enumerate(lines, 1)}
    return on_caps(caps, beams=BEAMS | {"lever": 0.648})


def test_the_six_spans_of_an_ss7_design():
    """Its 13 piles each put 53.9 kN·m and 46.3 kN into the beam, on a lever of 0.648 m."""
    grillage = Grillage(long_pile({}, pile__diameter=0.2674, building=six_spans()).plan)
    found = grillage.under(np.tile([[53.8, 0], [46.3, 0]], (1, 13, 1, 1)))
    printed = [83.7, 92.2, 75.4, 82.7, 85.0, 82.4, 85.3, 90.6, 77.1, 59.7, 108.0, 167.6]
    one_section = [83.8, 94.7, 72.9, 82.2, 85.4, 82.7, 84.9, 89.8, 77.8, 60.9, 106.7, 167.6]
    assert np.abs(found.moments).ravel() == pytest.approx(printed, abs=2.6)
    assert np.abs(found.moments).ravel() == pytest.approx(one_section, abs=0.1)
    assert found.shears[0] == pytest.approx([58.6, 31.7, 32.2, 33.9, 26.3, 55.2], abs=1)
    by_cap = np.add.reduceat(found.reactions[0], [0, *range(1, 13, 2)])
    shears = np.reshape(one_section, (6, 2)).sum(axis=1) / [3.0, 4.995, 5.2, 5.2, 5.2, 4.995]
    assert by_cap == pytest.approx(-np.diff([0, *shears, 0]), abs=0.1)
    assert found.reactions[0, -1] == found.reactions[0, -2]


def test_the_same_piles_in_their_ground():
    bottoms = [0.18, 5.08, 5.98, 12.88, 14.38, 15.08, 15.78, 17.03, 19.28, 20.68, 23.48, 23.5]
    moduli = [8523, 5565, 34091, 0, 17046, 6392, 12784, 25568, 55397, 29829, 55397, 76703]
    case = long_pile(
        {"shear": 13 * 1202.9 / 26},
        pile={"diameter": 0.2674, "length": 23.5, "EI": 12575, "head": "fixed", "tip": "pinned"},
        soil=[
            {"bottom": z, "spring": {"model": "linear", "k": k}}
            for z, k in zip(bottoms, moduli, strict=True)
        ],
        building=six_spans(),
    )
    shown = design(case).summary()["loads"]["a"]["building"]
    assert (shown["beams"][-1]["from"], shown["beams"][-1]["to"]) == ("6", "7")
    assert shown["beams"][-1]["end_moments_kNm"] == pytest.approx([106.7, 167.6], rel=0.003)
    assert shown["piles"]["1"]["axial_kN"] == pytest.approx(-(83.8 + 94.7) / 3, rel=0.003)


@pytest.mark.parametrize(("lever", "height"), [(None, 0.9), (0.4, 0.4), (0, 0)])
def test_one_span_takes_its_heads_moments_with_their_lever(lever, height):
    found, moment = building_of(framed(building__beams__lever=lever)), HEAD_MOMENT + 100 * height
    along, across = found.beams[0], found.beams[-1]
    assert (along.ends, across.ends) == (("X1Y1", "X2Y1"), ("X2Y1", "X2Y2"))
    assert along.end_moments == pytest.approx((moment, moment), rel=1e-3)
    assert (along.shear, across.shear) == pytest.approx((moment / 4, 0), rel=1e-3, abs=1e-6)
    assert [p.axial for p in found.piles.values()] == pytest.approx(
        [-moment / 4, moment / 4] * 2, 1e-3
    )


def test_forces_that_hold_the_head_moments_get_no_reactions_but_the_beams_still_bend():
    found = building_of(framed({"axial": 500}, building__head_moments_in_axial=True))
    assert {pile.axial for pile in found.piles.values()} == {500}
    assert found.beams[0].shear > 60


def test_a_stiffer_beam_takes_more_and_a_cap_has_the_lever_of_its_deepest():
    rows = [{"between": ["X3Y1", "X2Y1"], "depth": 3.6, "width": 0.25 * 1.5}]
    case = framed(building__grid={"x": [0, 6, 12], "y": [0]}, building__beams__rows=rows)
    case = case.replace({"building.beams.top": "D19", "building.beams.bottom": "D19"})
    heads = np.zeros((1, 3, 2, 2))
    heads[0, 1, 1, 0] = 70 / 1.8
    (first, second), reactions = (
        (found := Grillage(case.plan).under(heads)).moments[0],
        found.reactions,
    )
    assert [*first, *second] == pytest.approx([0, -10, 60, 0], abs=1e-9)
    assert reactions[0] == pytest.approx([-10 / 6, 10 / 6 - 10, 10])


@pytest.mark.parametrize("seed", range(5))
def test_any_grillage_balances_its_couples(seed):
    random = np.random.default_rng(seed)
    places = np.array([(x, y) for x in (0, 7, 14) for y in (0, 7)]) + random.uniform(-1, 1, (6, 2))
    pairs = ["01", "23", "45", "02", "24", "13", "35", "03"]
    caps = {str(n): [tuple(at)] for n, at in enumerate(places.tolist())}
    building = on_caps(caps, beams=BEAMS | {"pairs": list(map(list, pairs)), "lever": 0.5})
    heads = random.normal(size=(2, 6, 2, 2))
    found = Grillage(long_pile({}, building=building).plan).under(heads)
    assert found.reactions @ places == pytest.approx(
        (heads[:, :, 0] + heads[:, :, 1] / 2).sum(1), 1e-5
    )
    assert found.reactions.sum(axis=1) == pytest.approx(0, abs=1e-9)
    assert not found.unheld.any()


@pytest.mark.parametrize(
    ("direction", "offset", "passed"), [("x", 0, True), ("y", 0, None), ("y", 0.4, None)]
)
def test_a_head_moment_that_no_beam_takes_is_no_pass(direction, offset, passed):
    building = on_caps({"A": [(0, 0)], "B": [(7, offset)], "C": [(14, 0)]}, beams=BEAMS)
    result = design(framed({"direction": direction}, building=building))
    assert result.verdict == ("pass" if passed else "incomplete")
    assert passed or "A, B, C" in result.loads["a"].checks["beam_layout"].origin


def test_the_superstructures_forces_add_whatever_their_signs():
    own = {"between": ["X2Y1", "X1Y1"], "start": -100, "end": 30, "shear": -50}
    others = {"start": 5, "end": -20, "middle": 7, "shear": 10}
    beams = building_of(framed({"beam_forces": [own, others]})).beams
    piles = HEAD_MOMENT + 90
    # The piles' moment sags the first end, and hogs the second.
    assert beams[0].face_moments == pytest.approx((piles + 100, piles + 30), rel=1e-3)
    assert beams[0].design_shear == pytest.approx(piles / 4 + 50, rel=1e-3)
    assert beams[1].face_moments == pytest.approx((piles + 20, piles + 20), rel=1e-3)
    assert beams[2].checks["beam_bending"].demand == pytest.approx(20)


def test_the_largest_moment_may_lie_between_an_end_and_mid_span():
    """900·(1 − u²) + M·u is largest at u = M/1800."""
    uniform = {"start": 0, "end": 0, "middle": 900, "shear": 450}
    largest = 900 + (HEAD_MOMENT + 90) ** 2 / 3600
    beam = building_of(framed({"beam_forces": [uniform]})).beams[0]
    assert beam.face_moments == pytest.approx((largest, largest), 1e-3)


def test_requiring_every_check_asks_for_the_superstructures_forces():
    assert design(framed()).coverage["foundation_beams"].status == "checked"
    assert any("nothing from the superstructure" in each for each in design(framed()).rests_on)
    for load, status in (
        ({}, "not checked"),
        ({"beam_forces": [{"start": 0, "end": 0, "shear": 0}]}, "checked"),
    ):
        found = design(framed(load, checks__require="all"))
        assert found.coverage["foundation_beams"].status == status


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        ({}, "pass"),
        ({"top": "2-D29", "bottom": "2-D16"}, "fail"),
        ({"top": "2-D16", "bottom": "2-D29"}, "fail"),
        ({"top": "２－Ｄ２９", "bottom": "2-d29", "stirrups": "D13 @200"}, "pass"),
        ({"width": 0.3, "depth": 0.45}, "fail"),
    ],
)
def test_the_beams_enter_the_verdict(keys, verdict):
    assert design(framed(building__beams=BEAMS | keys)).verdict == verdict


def test_a_short_beam_fails_in_shear():
    case = framed(
        {"shear": 1600},
        building__grid={"x": [0, 2], "y": [0, 6]},
        building__beams__stirrups="D10@300",
    )
    checks = design(case).loads["a"].checks
    assert (checks["beam_bending"].passed, checks["beam_shear"].passed) == (True, False)


@pytest.mark.parametrize("soil", ["elastic", "coupled"])
def test_the_models_with_a_3d_ground_have_beams_too(soil):
    found = building_of(
        small({"analysis.soil": soil, "building.beams": BEAMS, "load[1].height": 0})
    )
    pile = found.piles["X2Y1"]
    assert found.beams[0].end_moments[1] == pytest.approx(
        pile.moment_envelope[0] + 0.9 * 200, rel=0.03
    )
    assert pile.axial == pytest.approx(found.beams[0].shear, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"building__beams__top": "7D"}, "must be bars from D10"),
        ({"building__beams__top": "0-D29"}, "must be bars from D10"),
        ({"building__beams__top": "D29@200"}, "main bars have no pitch"),
        ({"building__beams__stirrups": "2-D13"}, "needs a pitch"),
        ({"building__beams__top": "4-D29"}, "at both faces, or at neither"),
        ({"building__beams__top": "16-D29", "building__beams__bottom": "4-D29"}, "too narrow"),
        ({"building__beams__cover": 0.7}, "over a third"),
        ({"building__beams__pairs": [["X1Y1", "Z"]]}, "there is no cap 'Z'"),
        ({"building__beams__pairs": [["X1Y1", "X1Y1"]]}, "at one place"),
        ({"building__beams__pairs": [["X1Y1", "X2Y1"], ["X2Y1", "X1Y1"]]}, "again"),
        ({"building__grid": {"x": [0], "y": [0]}}, "list the beams"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        framed(**changes)


@pytest.mark.parametrize(
    ("between", "message"),
    [
        ([["X1Y1", "X2Y1"]], "no row for X1Y2–X2Y2"),
        ([None, None], "two rows"),
        ([None, ["X1Y1", "X2Y2"]], "is no beam"),
    ],
)
def test_every_beam_needs_one_row_of_forces(between, message):
    with pytest.raises(InputError, match=message):
        framed({"beam_forces": [{"between": e, "start": 1, "end": 1, "shear": 1} for e in between]})


def test_beams_and_their_forces_come_from_tables(tmp_path):
    files = {
        "piles.csv": "杭番号,x,y,基礎\nA,0,0,\nB1,6,-1,B\nB2,6,1,B\n",
        "beams.csv": "始点,終点,梁幅 (mm),梁せい (mm),上端筋,下端筋\nB,A,600,2000,4-D25,5-D25\n",
        "forces.csv": "ケース,始点,終点,始端M (kN·m),終端M,せん断力\na,A,B,-300,200,80\n",
        "loads.csv": "name,shear,梁応力表\na,0,forces.csv\n",
        "case.toml": """format = 1
            load = "loads.csv"
            pile = { diameter = 0.6, length = 20, EI = 2e5, head = "fixed", tip = "free" }
            soil = [{ bottom = 20, spring = { model = "linear", k = 1e4 } }]
            building.piles = "piles.csv"
            building.beams = { width = 0.4, depth = 1, rows = "beams.csv" }
            """,
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    design(load_case(tmp_path / "case.toml")).write(tmp_path / "out")
    (row,) = csv.DictReader((tmp_path / "out" / "beam_schedule.csv").open(encoding="utf-8-sig"))
    assert [row[key] for key in ("top", "bottom", "stirrups")] == ["4-D25", "5-D25", "2-D13@200"]
    assert [float(row[key]) for key in ("depth_m", "moment_kNm", "shear_kN")] == [2, 300, 80]


def test_stirrups_are_at_most_half_the_depth_apart():
    shallow = {"width": 0.6, "depth": 0.45, "top": "3-D25", "bottom": "3-D25"}
    case = framed({"shear": 4}, building__beams=shallow | {"stirrups": "4-D16@250"})
    check = design(case).loads["a"].checks["beam_shear"]
    assert (check.demand, check.limit, check.passed) == (250, 225, False)
    assert lightest(Beams(**shallow, stirrups="D16"), []).stirrups.pitch == 200


@pytest.mark.parametrize(("stirrups", "passed"), [("2-D13@250", True), ("2-D13@260", False)])
def test_stirrups_under_the_least_ratio_fail(stirrups, passed):
    """0.2 % of 500 mm is reached at a pitch of 253 mm."""
    beam = building_of(framed(building__beams__stirrups=stirrups)).beams[0]
    assert beam.checks["beam_shear"].passed is passed
    assert passed or beam.checks["beam_shear"].limit == pytest.approx(100 * 253.4 / 500 / 260)
