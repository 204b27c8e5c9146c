"""Sizing of a whole foundation: what the search finds, what it costs, and what it writes."""

import csv
import json
from itertools import product
from math import pi

import ezdxf
import pytest
from coupled import CLAY, small
from support import bare_building, headlock, small_building

from workflows import InputError, design, load_case, size
from workflows.inputs.reader import load_with_case
from workflows.inputs.schema.bars import Bars
from workflows.outputs.exports.case_file import case_toml
from workflows.studies.outcome import ONLY, BeamTrial, Finding, Outcome
from workflows.studies.sizing_file import Sizing
from workflows.studies.whole.choices import Choices
from workflows.studies.whole.search import Search

PLAN = [("A", 0, 0, "edge"), ("B", 6, 0, None), ("C", 0, 6, "edge"), ("D", 6, 6, None)]
PIPES = {"300": (0.3, 20), "400": (0.4, 30), "500": (0.5, 45)}


def write_sizing(folder, changes=None, pipes=PIPES, more="", own="", **improvement):
    keys = {
        "building": {"piles": [{"name": n, "x": x, "y": y, "type": t} for n, x, y, t in PLAN]},
        "building.types": {"edge": {"length": 9}},
        "building.beams": {"width": 0.4, "depth": 1, "top": "D19", "bottom": "D19"},
        "soil": [{"bottom": 12} | CLAY | {"cu": 30, "N": 4}],
        "pile.tip": "free",
        "pile.installation": {"alpha": 250, "beta": 3, "gamma": 0.7},
        "improvement.Fc": 1000,
        "checks": {"displacement": 0.03},
        "load": [
            {"name": "weight", "term": "long", "axial": {"A": 90, "B": 170, "C": 90, "D": 170}},
            {"name": "x", "shear": 330, "axial": 100, "height": 0},
            {"name": "y", "shear": 250, "axial": 100, "height": 0, "direction": "y"},
        ],
    }
    (folder / "case.toml").write_text(case_toml(small(keys).replace(changes or {})), "utf-8")
    text = f'format = 1\ncase = "case.toml"\n{more}\n'
    for name, (diameter, price) in pipes.items():
        text += f'[[pile]]\nname = "{name}"\ndiameter = {diameter}\nprice = {price}\n'
        text += 'section = { type = "steel-pipe", thickness = 0.007, fy = 235e3 }\n'
        text += own * (name == "300")
    sizes = {"width": [1.0], "depth": [1.0]} | improvement
    text += "[improvement]\n" + "".join(f"{key} = {value}\n" for key, value in sizes.items())
    text += "mix = [{ Fc = 2000, price = 2 }]\n[beam]\nprice = 20\nbar_price = 100\n"
    (folder / "sizing.toml").write_text(text + "sections = [[0.3, 0.6], [0.4, 1.0]]\n", "utf-8")
    return folder / "sizing.toml"


@pytest.mark.slow
@pytest.mark.parametrize("shear", [330, 480])
def test_the_guided_search_finds_what_an_exhaustive_one_finds(shear, tmp_path):
    found, counts = {}, {}
    for search in ("guided", "all"):
        path = write_sizing(tmp_path, {"load[x].shear": shear}, more=f'search = "{search}"')
        result = size(path, tmp_path / search)
        found[search] = [
            (best["piles"], best["beam_depth_m"], pytest.approx(best["cost"]))
            for best in (result.improved[0], result.unimproved[0])
        ]
        counts[search] = json.loads((tmp_path / search / "sizing.json").read_text())["designs"]
    assert found["guided"] == found["all"]
    assert counts["guided"]["complete"] < counts["all"]["complete"] / 3


@pytest.mark.slow
def test_the_winners_are_priced_in_full_and_can_be_designed_again(tmp_path):
    run = headlock("size", write_sizing(tmp_path), "--out", tmp_path / "out")
    assert run.exit_code == 0, run.output
    assert "cost, with unimproved as 100" in run.output
    summary = json.loads((tmp_path / "out" / "sizing.json").read_text())
    for kind in ("improved", "unimproved"):
        best = summary[kind]["cheapest"]
        result = design(load_case(tmp_path / "out" / f"case_{kind}.toml"))
        assert result.verdict == "pass"
        assert result.summary()["beam_schedule"][0]["top"] == best["beam_top"]
        # The edge piles are 9 m long and the others 8 m. 300 mm bears only 138 kN of the 170.
        prices = {name: PIPES[pipe][1] for name, pipe in best["piles"].items()}
        assert best["piles"]["pile"] != "300"
        assert best["pile_cost"] == 18 * prices["edge"] + 16 * prices["pile"]
        width, depth = best["beam_width_m"], best["beam_depth_m"]
        assert best["beam_volume_m3"] == pytest.approx(24 * width * depth)
        assert best["improvement_cost"] == pytest.approx(2 * 24 * (kind == "improved"))
        parts = best["pile_cost"] + best["improvement_cost"] + 20 * 24 * width * depth
        assert best["cost"] == pytest.approx(parts + 100 * best["beam_bars_t"])
        assert ezdxf.readfile(tmp_path / "out" / f"plan_{kind}.dxf")
        assert (tmp_path / "out" / f"quantities_{kind}.csv").exists()


def searched(tmp_path, excess, beams=lambda diameters: (0.5, 0.5), **keys):
    """Search among made-up designs. `excess` lists the findings of some diameters and a screen."""
    choices, asked = Choices(load_with_case(write_sizing(tmp_path, **keys), Sizing)), []

    def outcome(changes):
        diameters = {name: each["diameter"] for name, each in changes["building.types"].items()}
        (screen, sizes), is_improved = changes[ONLY], changes.get("improvement", True) is not None
        asked.append((is_improved, *diameters.values(), screen))
        findings = [
            Finding(
                check=check,
                type=kind,
                situation=load,
                term="short",
                excess=used,
                follows_stiffness=is_graded,
            )
            for check, kind, load, used, is_graded in excess(diameters, is_improved)
            if screen is None or load in screen
        ]
        trials = [
            BeamTrial(size=size, excess=used, mass=0, bars=[])
            for size, used in zip(sizes, beams(diameters), strict=True)
        ]
        verdict = "pass" if all(each.excess <= 1 for each in findings) else "fail"
        return Outcome(
            status="ok",
            verdict=verdict,
            findings=sorted(findings, key=lambda e: e.excess),
            beams=trials,
        )

    search = Search(choices, lambda variants: list(map(outcome, variants)))
    search.run()
    confirmed = [(own.cost, c) for c, own in search.standings.items() if own.is_confirmed]
    winners = {
        bool(c.body.mix): (tuple(p.table.diameter for p in c.piles), search.standings[c].size)
        for _, c in sorted(confirmed, key=lambda each: -each[0])
    }
    return winners, asked


def test_a_situation_that_the_screen_missed_joins_it(tmp_path):
    def excess(d, is_improved):
        hidden = 0.39 / d["edge"] if is_improved else 0.1
        return [("bending", "pile", "x", 0.9, True), ("shear", "edge", "y", hidden, True)]

    winners, asked = searched(tmp_path, excess)
    assert (winners[False][0], winners[True][0]) == ((0.3, 0.3), (0.4, 0.3))
    assert (True, 0.4, 0.3, ["x", "y"]) in asked


def test_a_pile_that_cannot_carry_its_weight_is_never_designed_again(tmp_path):
    def excess(d, is_improved):
        return [
            ("bearing", "pile", "weight", 0.45 / d["pile"], True),
            ("shear", "edge", "x", 0.1, True),
        ]

    winners, asked = searched(tmp_path, excess)
    assert winners[True][0] == winners[False][0] == (0.3, 0.5)
    assert {each[2] for each in asked if each[3] != ["weight"]} == {0.5}


def test_stiffer_neighbours_may_still_save_a_pile_that_just_fails(tmp_path):
    def excess(d, is_improved):
        return [("bending", "edge", "x", {0.3: 1.05, 0.4: 0.95, 0.5: 0.9}[d["pile"]], True)]

    assert searched(tmp_path, excess)[0][False][0] == (0.3, 0.4)


def test_a_check_that_no_piles_can_decide_costs_two_designs(tmp_path):
    def excess(d, is_improved):
        return [("body_support", None, "x", 1.0001 if is_improved else 0.1, False)]

    winners, asked = searched(tmp_path, excess)
    assert list(winners) == [False]
    assert [each[1:3] for each in asked if each[0]] == [(0.3, 0.3), (0.5, 0.5)]


def test_deeper_beams_get_a_design_of_their_own(tmp_path):
    winners, _ = searched(
        tmp_path, lambda d, _: [("shear", "edge", "x", 0.1, True)], lambda d: (1.1, 0.9)
    )
    assert winners[True] == ((0.3, 0.3), (0.4, 1.0))
    assert not searched(tmp_path, lambda d, _: [], lambda d: (1.1, 1.1))[0]


def test_every_type_takes_a_candidate_with_nothing_borrowed(tmp_path):
    changes = {"pile.tip_N": 50, "building.types.edge.checks": {"bearing": 9000}}
    path = write_sizing(tmp_path, changes, own='length = 7\ntypes = ["edge"]\nmoment = 70\n')
    choices = Choices(load_with_case(path, Sizing))
    assert [len(each) for each in choices.piles] == [3, 2]
    first = next(iter(choices))
    case = choices.plan.case.replace(choices.changes(first, (0.3, 0.6)))
    edge, other = (case.plan.types[name] for name in choices.types)
    assert (edge.length, edge.tip_N, edge.checks.moment, edge.checks.bearing) == (7, None, 70, None)
    assert (other.length, other.tip_N, other.diameter, case.pile.tip_N) == (8, 50, 0.4, None)
    assert case.improvement is None


def test_a_sunken_head_keeps_its_level_and_is_priced_from_there(tmp_path):
    path = write_sizing(tmp_path, {"building.types.edge.stickup": -0.5})
    choices = Choices(load_with_case(path, Sizing))
    first = next(iter(choices))
    assert first.piles[0].length == 2 * 8.5
    case = choices.plan.case.replace(choices.changes(first, (0.3, 0.6)))
    assert case.plan.types["edge"].stickup == -0.5


@pytest.mark.parametrize(
    ("changes", "keys", "message"),
    [
        ({"pile.installation": None}, {}, r"pile\[1\].bearing: is missing"),
        ({"pile.installation.tip_diameter": 1}, {}, "installation: is missing; the case's is for"),
        ({"analysis.soil": "elastic"}, {}, "same springs"),
        ({}, {"own": 'types = ["P9"]\n'}, "no pile of the building has the type 'P9'"),
        ({}, {"own": 'types = ["edge"]\n', "pipes": {"300": (0.3, 1)}}, "none serves the piles"),
        ({}, {"own": 'splice = "welded"\n'}, "none may win by lacking it"),
        ({"pile.installation": None}, {"own": "bearing = 900\nuplift = 0\n"}, "several lengths"),
        ({"building.beams.lever": 0.5}, {}, "would not follow the beams' depth"),
    ],
)
def test_refusals(changes, keys, message, tmp_path):
    with pytest.raises(InputError, match=message):
        size(write_sizing(tmp_path, changes, **keys), tmp_path / "out")


def test_the_keys_of_one_kind_of_sizing_are_refused_in_the_other(tmp_path):
    text = (path := write_sizing(tmp_path)).read_text("utf-8")
    for edited, message in (
        (text + "other_moment = 800\n", "beam.other_moment: is for estimated beams"),
        (text[: text.index("sections")], "beam.bar_price: needs beam.sections"),
    ):
        path.write_text(edited, "utf-8")
        with pytest.raises(InputError, match=message):
            size(path, tmp_path / "out")


def test_a_case_is_written_as_it_reads_back(tmp_path):
    piles = [{"name": 'Ａ "1"', "x": 0, "y": 0, "type": "杭 1"}, {"name": "B\\", "x": 6, "y": 0}]
    case = small({"building": {"piles": piles, "types": {"杭 1": {"head": {"fixity": 0.5}}}}})
    case = case.replace({"load[1].axial": {'Ａ "1"': 1e-7, "B\\": 2}, "checks.displacement": False})
    (tmp_path / "case.toml").write_text(case_toml(case), "utf-8")
    assert load_case(tmp_path / "case.toml") == case


def test_a_designs_quantities(tmp_path):
    bars = {"top": "4-D25", "bottom": "6-D25", "stirrups": "3-D13@200"}
    rows = [{"between": ["X1Y1", "X2Y1"], "depth": 2}]
    case = bare_building(
        {"shear": 10}, building__beams={"width": 0.5, "depth": 1, "rows": rows} | bars
    )
    design(case).write(tmp_path)
    table = csv.DictReader((tmp_path / "quantities.csv").open(encoding="utf-8-sig"))
    main, hoops = 28 * 10 * 506.7e-6, 5 * 126.7e-6 * (20 * (3 + 1) + 8 * (6 + 1))
    found = [float(row["quantity"]) for row in table]
    assert found == pytest.approx([160, 14 + 8.5 * 0.5, 7.85 * (main + hoops)])
    assert Bars.parse("4-D25").area == pytest.approx(4 * pi * 0.0254**2 / 4, rel=1e-4)


def test_the_plan_has_a_layer_for_each_kind_of_member(tmp_path):
    from workflows.outputs.exports.plan_dxf import plan_dxf

    case = small_building(
        {"building.beams": {"width": 0.5, "depth": 1}, "building.piles[A].name": "杭%%d"}
    )
    (tmp_path / "plan.dxf").write_bytes(plan_dxf(case).encode())
    drawing = ezdxf.readfile(tmp_path / "plan.dxf")
    assert not drawing.audit().has_errors
    layers = drawing.modelspace().groupby("layer")
    circles = [(*each.dxf.center.vec2, each.dxf.radius) for each in layers["PILES"]]
    assert circles == [(0, 0, 300), (7000, 0, 300), (0, 6000, 300)]
    (wall,) = layers["WALLS"]
    corners = {tuple(point) for point in wall.get_points("xy")}
    assert corners == {
        *product([-600], [-600, 6600]),
        (600, 6600),
        (600, 600),
        (7600, 600),
        (7600, -600),
    }
    assert len(layers["BEAMS"]) == 2
    assert layers["NAMES"][0].dxf.text == "杭%%%%%%d"
