"""A load with no solution does not throw away the others."""

import json

import pytest
from coupled import SLABS, in_clay
from earthquakes import in_sand
from support import bare_building, contents, headlock, long_pile, reference_case, small_case

from workflows import NoSolutionError, design


def with_a_crushing_load(case):
    first = case.load[0].model_dump(exclude_unset=True)
    return case.replace({"load": [first | {"name": "crushing", "axial": 9e6}, first]})


def rest_of(case):
    with pytest.raises(NoSolutionError) as error:
        design(case)
    return error.value.partial_result


CASES = {
    "pile": lambda: long_pile({"shear": 100}),
    "earthquake": in_sand,
    "fill": lambda: reference_case("embankment"),
    "cell": small_case,
    "building": lambda: bare_building({"shear": 400}),
    "coupled": lambda: in_clay(SLABS).replace({"analysis.mesh": "coarse"}),
}
SLOW = [pytest.param(name, marks=pytest.mark.slow) for name in CASES]


@pytest.mark.parametrize("kind", list(CASES)[:5])
def test_the_other_load_is_designed_as_it_is_alone(kind):
    case = CASES[kind]()
    case = case.replace({"load": case.load[:1]})
    rest, alone = rest_of(with_a_crushing_load(case)), design(case)
    assert rest.summary()["loads"] == alone.summary()["loads"]
    assert rest.verdict == "fail"
    assert "'crushing" in rest.checks["solution"].origin


@pytest.mark.parametrize("kind", SLOW)
def test_the_rest_has_a_report(kind, tmp_path):
    rest_of(with_a_crushing_load(CASES[kind]())).write(tmp_path, report=True)
    assert "no solution: load &#x27;crushing" in (tmp_path / "report.html").read_text("utf-8")


def test_a_load_fails_if_one_of_its_combinations_has_no_solution():
    """The pile's plastic moment lies between those of the combinations with and against."""
    moments = design(in_sand(shear=300)).loads["a"].combinations.values()
    least, most = (pick(each.profile.max_moment for each in moments) for pick in (min, max))
    curve = [[(least + most) / 2 / 2.5e5, (least + most) / 2]]
    section = {"pile.EI": None, "pile.section": {"type": "moment-curvature", "points": curve}}
    load = rest_of(in_sand(section, shear=300)).loads["a"]
    assert 0 < len(load.combinations) < 4
    assert load.checks["solution"].passed is False


def test_there_is_no_rest_if_no_load_has_a_solution():
    assert rest_of(long_pile({"axial": 9e6})) is None


def test_the_command_writes_the_rest_beside_the_earlier_results(tmp_path):
    case, out = tmp_path / "case.toml", tmp_path / "out"
    text = """format = 1
pile = { diameter = 0.6, length = 20, EI = 2e5, head = "fixed", tip = "free" }
soil = [{ bottom = 20, spring = { model = "linear", k = 1e4 } }]
[[load]]
name = "light"
shear = 100
"""
    case.write_text(text)
    assert headlock("design", case, "--out", out).exit_code == 0
    earlier = contents(out)
    case.write_text(text + '[[load]]\nname = "crushing"\naxial = 9e6\n')
    ran = headlock("design", case, "--out", out)
    assert ran.exit_code == 3
    assert str(tmp_path / "out_partial") in ran.output
    assert contents(out) == earlier
    summary = json.loads((tmp_path / "out_partial" / "summary.json").read_text("utf-8"))
    assert (list(summary["loads"]), summary["verdict"]) == (["light"], "fail")
    assert (tmp_path / "out_partial" / "report.html").exists()
