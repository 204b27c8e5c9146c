"""Quantities by hand, and the search on the shipped trial design."""

import json

import numpy as np
import pytest
from support import CASES, headlock

from workflows import InputError, design, load_case, size
from workflows.inputs.reader import load_with_case
from workflows.inputs.unimproved import variant_of
from workflows.procedure.design import Designer
from workflows.studies.candidate_tables import BeamCandidates
from workflows.studies.candidates import candidates_of
from workflows.studies.quantities import beam_section, plan_area
from workflows.studies.sizing import SizingResult
from workflows.studies.sizing_file import Sizing


@pytest.mark.parametrize("arm", [None, (2.0, 1.5), (4.0, 3.0)])
def test_the_improved_area_by_counting_squares(arm):
    x, y = np.mgrid[-5:30:0.05, -5:20:0.05] + 0.025
    improved = np.zeros(x.shape, dtype=bool)
    for i, j in np.ndindex(4, 3):
        along, across = np.abs(x - 8 * i), np.abs(y - 6 * j)
        reach = arm or (4, 3)
        improved |= (along < reach[0]) & (across < 0.7) | (along < 0.7) & (across < reach[1])
    if arm is None:
        improved &= (x > -0.7) & (x < 24.7) & (y > -0.7) & (y < 12.7)
    assert plan_area((4, 3), (8, 6), 1.4, arm) == pytest.approx(improved.sum() * 0.05**2)


def test_the_beam_is_the_least_that_carries_the_moment():
    beam = BeamCandidates(price=1, other_moment=500)
    capacity = 0.005 * 0.6 * 1.62 * 345e3 * 7 / 8 * 1.62
    at_limit = capacity - 500 - 300 * 0.9
    assert beam_section(beam, [(10, 10), (at_limit - 1, 300)]) == (0.6, 1.8)
    assert beam_section(beam, [(at_limit + 1, 300)]) == (0.65, 1.85)


@pytest.fixture
def sizing(tmp_path):
    headlock("example", "trial_sizing", "--out", tmp_path)
    case = tmp_path / "trial_design.toml"
    text = case.read_text("utf-8").replace('direction = "y"', "").replace("axial = 1710", "")
    case.write_text(
        text + '[analysis]\nmesh = "coarse"\nsprings = "linear"\nbending = "elastic"\n',
        encoding="utf-8",
    )
    return tmp_path / "trial_sizing.toml"


@pytest.mark.slow
def test_the_cheapest_that_passes_is_found(sizing, tmp_path):
    result = size(sizing, tmp_path / "out")
    best = result.improved[0]
    assert len(result.improved + result.unimproved + result.rejected) == 5 * (1 + 2 * 2)
    assert best["cost"] == min(c["cost"] for c in result.improved)
    assert all(c["utilisation"] <= 1 for c in result.improved + result.unimproved)
    assert all(c["utilisation"] > 1 for c in result.rejected)
    assert best["pile_length_m"] == 16 * 15
    assert best["cost"] == pytest.approx(
        best["pile_cost"] + best["improvement_cost"] + 70000 * best["beam_volume_m3"]
    )
    saved = json.loads((tmp_path / "out" / "sizing.json").read_text())
    assert saved["improved"]["cheapest"]["cost"] == best["cost"]

    everything = result.unimproved + result.rejected
    bare = next(c for c in everything if c["pile"] == "SC 700 t8" and not c["improved"])
    case = load_case(tmp_path / "trial_design.toml")
    linear = design(case).models.unimproved.head_displacement * 3.42
    assert bare["head_displacement_m"] == pytest.approx(linear, rel=0.01)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("price = 62000", "", "pile[1].price"),
        ('"8 mm"', '"8 m"', "pile[1]: pile.section[1].thickness"),
        ('"SC 800 t9"', '"SC 700 t8"', "used twice"),
        ("piles = [4, 4]", "piles = [0, 4]", "piles[1]"),
        ('"trial_design.toml"', '"lost.toml"', "no such file"),
    ],
)
def test_a_bad_sizing_file(sizing, tmp_path, old, new, words):
    sizing.write_text(sizing.read_text("utf-8").replace(old, new), encoding="utf-8")
    run = headlock("size", sizing, "--out", tmp_path / "out")
    assert (run.exit_code, words in run.stderr) == (2, True)


def faulty(tmp_path, name, *edits, case_edits=()):
    for file, changes in ((f"{name}_sizing.toml", edits), (f"{name}.toml", case_edits)):
        text = (CASES / "faults" / file).read_text()
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / file).write_text(text)
    return tmp_path / f"{name}_sizing.toml"


@pytest.mark.slow
def test_no_candidate_passes_on_ground_that_slips(tmp_path):
    result = size(faulty(tmp_path, "slipping"), tmp_path)
    assert result.improved + result.unimproved == []
    assert {(c["result"], c["governing_check"]) for c in result.rejected} == {("fail", "slip")}


def test_the_winners_do_not_rest_on_what_a_rejected_candidate_left_out():
    winner, loser = ({"verdict_rests_on": text} for text in ("a | b", "b | c"))
    assert SizingResult([winner], [], [loser]).rests_on == ["a", "b"]
    assert SizingResult([], [], [loser]).rests_on == ["b", "c"]


@pytest.mark.slow
def test_a_loads_own_limit_does_not_lift_a_weak_mix(tmp_path):
    run = headlock("size", faulty(tmp_path, "weak_mix"), "--out", tmp_path)
    assert "Bearing capacity" in run.stdout
    assert "Bearing capacity" in (tmp_path / "sizing.json").read_text()
    result = size(tmp_path / "weak_mix_sizing.toml", tmp_path)
    assert [c["E_kPa"] for c in result.improved] == [144000]
    (weak,) = [c for c in result.rejected if c["improved"]]
    assert weak["utilisation"] > 1.17  # that of its pressure, which its tension passes


@pytest.mark.slow
def test_a_wall_is_not_chosen_for_being_thinner_than_its_pile(tmp_path):
    result = size(faulty(tmp_path, "thin_wall"), tmp_path)
    assert result.improved == []
    worst = max((c for c in result.rejected if c["improved"]), key=lambda c: c["utilisation"])
    assert worst["width_m"] == 0.4


def limits_of(path, term, key):
    """Of the first load on the first pile: without improvement, then with each mix."""
    plan = load_with_case(path, Sizing)
    cases = (variant_of(plan.case, c | {"load[1].term": term}) for _, _, c in candidates_of(plan))
    designer = Designer()
    checks = (designer.design(case).loads["earthquake x"].checks for case in cases)
    return [each[key].limit if key in each else "not checked" for each in checks]


SMALL = [("length = 15", "length = 4")]
WEAK = "{ E = 72000, price = 6000, body_pressure = 267, body_shear = 80 }"


@pytest.mark.parametrize(
    ("mix", "term", "limit"),
    [
        ("{ Fc = 300, price = 1 }", "short", 200),
        ("{ Fc = 300, price = 1 }", "long", 100),
        ("{ Fc = 900, price = 1 }", "short", 533),
        ("{ E = 72000, price = 1 }", "short", 533),
        ("{ E = 71000, price = 1 }", "short", None),
    ],
)
def test_a_mix_has_the_lower_of_its_own_limit_and_the_loads(tmp_path, mix, term, limit):
    path = faulty(tmp_path, "weak_mix", (WEAK, mix), case_edits=SMALL)
    assert limits_of(path, term, "body_pressure")[1] == pytest.approx(limit)


def test_a_number_stated_for_the_cases_pile_does_not_lift_a_candidate(tmp_path):
    """The shell of 698 by 684 mm takes 325 MPa/√3 on half its area."""
    path = faulty(tmp_path, "weak_mix", case_edits=[*SMALL, ("[checks]", "[checks]\nshear = 9000")])
    by_hand = 325e3 / 3**0.5 * np.pi / 8 * (0.698**2 - 0.684**2)
    assert limits_of(path, "short", "shear") == pytest.approx([by_hand] * 3)


@pytest.mark.parametrize(("term", "limit"), [("short", 3000), ("long", 1500)])
def test_a_candidates_own_capacity(tmp_path, term, limit):
    own = ("price = 62000", "price = 62000\nbearing = 3000\nlong = { bearing = 1500 }")
    of_the_case = ("[checks]", "[checks]\nbearing = 9000\nlong = { bearing = 4500 }")
    path = faulty(tmp_path, "weak_mix", own, case_edits=[*SMALL, of_the_case])
    assert limits_of(path, term, "bearing") == [limit] * 3
    with pytest.raises(InputError, match=r"pile\[1\]\.bearing: is missing"):
        size(faulty(tmp_path, "weak_mix", case_edits=[of_the_case]), tmp_path)


def test_a_candidates_limit_never_erases_one_of_the_case(tmp_path):
    only_long = ("price = 62000", "price = 62000\nlong = { moment = 150 }")
    edits = [*SMALL, ("[checks]", "[checks]\nmoment = 200")]
    path = faulty(tmp_path, "weak_mix", only_long, case_edits=edits)
    assert limits_of(path, "short", "bending") == [200] * 3
    own = ("price = 62000", "price = 62000\nmoment = 1000")
    for key in ("ultimate.moment", "moment"):
        edits = [*SMALL, ("[checks]", f'[checks]\n{key} = "cracking"')]
        with pytest.raises(InputError, match=f'checks.{key} is "cracking"'):
            size(faulty(tmp_path, "weak_mix", own, case_edits=edits), tmp_path)


CURVE = '{ type = "moment-curvature", points = [[0.001, 100], [0.02, 4000]] }'


@pytest.mark.parametrize(
    ("section", "stated", "limit"),
    [
        (CURVE, "long.moment = 500", None),
        (CURVE, "moment = 900", 50),
        (CURVE, 'moment = 900\nlong.moment = "yield"', 100),
        (CURVE, "moment = 900\nlong.moment = 5", 5),
        ('{ type = "elastic", EI = 5e4 }\nlong.moment = 500', "long.moment = 50", 50),
        ('{ type = "elastic", EI = 5e4 }\nlong.moment = 500', "moment = 60", 60),
    ],
)
def test_another_piles_number_only_lowers_a_long_term_limit(tmp_path, section, stated, limit):
    replaced = ('{ type = "sc", thickness = "8 mm", corrosion = "1 mm" }', section)
    edits = [*SMALL, ("[checks]", f"[checks]\n{stated}")]
    path = faulty(tmp_path, "weak_mix", replaced, case_edits=edits)
    assert limits_of(path, "long", "bending") == [limit] * 3
    if stated == "moment = 900":
        assert limits_of(path, "ultimate", "bending") == [900] * 3


def test_a_candidate_with_no_long_term_limit_has_half_of_its_own_at_most(tmp_path):
    own = ("price = 62000", "price = 62000\nbearing = 1200")
    of_the_case = ("[checks]", "[checks]\nbearing = 4000\nlong = { bearing = 2000 }")
    path = faulty(tmp_path, "weak_mix", own, case_edits=[*SMALL, of_the_case])
    assert limits_of(path, "long", "bearing") == [600] * 3


@pytest.mark.parametrize(("own", "limit"), [("", None), ("\nmoment = 90", 90)])
def test_a_candidate_of_unknown_strength_needs_limits_of_its_own(tmp_path, own, limit):
    section = '{ type = "sc", thickness = "8 mm", corrosion = "1 mm" }'
    edits = [*SMALL, ("[checks]", "[checks]\nmoment = 900")]
    path = faulty(
        tmp_path, "weak_mix", (section, '{ type = "elastic", EI = 5e4 }' + own), case_edits=edits
    )
    assert limits_of(path, "short", "bending") == [limit] * 3
