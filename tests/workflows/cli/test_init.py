"""From a log, a plan and a table of axial forces to a verdict."""

import json
import random

import pytest
from boring_logs import xml
from st_bridge import SS7, stb
from support import headlock

from workflows import load_case
from workflows.inputs.logs.samples import at_most_the_layers
from workflows.inputs.plan import piles_of
from workflows.procedure.warnings.soil import soil_warnings

pytestmark = pytest.mark.filterwarnings("ignore::workflows.common.errors.InputWarning")
LAYERS = [("2.00", "盛土"), ("5.00", "シルト"), ("8.00", "細砂"), ("15.00", "砂礫")]
BLOWS = [5, 4, 4, 4, 20, 20, 20, 50, 50, 50, 50, 50, 50]


def log(tmp_path, layers=LAYERS, blows=BLOWS, name="B-1.xml", **keys):
    tests = [(f"{depth}.15", str(n), 30) for depth, n in enumerate(blows, start=1)]
    (tmp_path / name).write_text(xml(layers=layers, tests=tests, **keys), encoding="utf-8")
    return tmp_path / name


def started(tmp_path, *arguments):
    run = headlock("init", *arguments, "--out", tmp_path / "job")
    assert run.exit_code == 0, run.stderr
    return load_case(tmp_path / "job" / "case.toml")


def test_what_a_log_lacks_is_filled_in_and_marked(tmp_path):
    case = started(tmp_path, log(tmp_path, water=()))
    assert [(soil.phi, soil.cu) for soil in case.soil] == [
        (25, None),
        (None, 25),
        (35, None),
        (40, None),
    ]
    assert (case.site.water_level, case.site.bedrock.depth, case.pile.length) == (0, 8, 9.5)
    assert (case.analysis.soil, case.checks.require, len(case.load)) == ("coupled", "all", 9)
    first, *others = (notice.text() for notice in soil_warnings(case))
    for words in ("made-up load", "site.water_level, site.bedrock", "cu at 2–5 m (シルト)"):
        assert words in first
    assert not any("not used" in each for each in others)


def test_the_made_up_axial_forces_hold_the_overturning(tmp_path):
    case = started(tmp_path, log(tmp_path))
    load = next(each for each in case.load if each.name == "L-Ex")
    couple = sum(load.axial_on(pile.name) * (pile.x - 7) for pile in case.plan.all_piles)
    assert (load.shear, couple) == pytest.approx((-0.2 * 6 * 800, -960 * 6), rel=2e-3)


@pytest.mark.parametrize("seed", range(12))
def test_any_log_of_ten_metres_gives_a_case(tmp_path, seed):
    rng = random.Random(seed)
    names = ["埋土", "腐植土", "粘土", "砂", "シルト質砂", "砂礫", "泥岩", "崖錐堆積物", "ローム"]
    bottoms = sorted({round(rng.uniform(0.3, 30), 2) for _ in range(rng.randint(0, 9))} | {10.0})
    layers = [(f"{bottom}", rng.choice(names)) for bottom in bottoms]
    blows = [rng.choice([0, 1, 3, 9, 25, 50]) for _ in range(int(bottoms[-1]))]
    case = started(tmp_path, log(tmp_path, layers, blows), "--datum", rng.choice("012"))
    assert not any("not used" in notice.text() for notice in soil_warnings(case))


def test_one_message_lists_all_that_is_missing(tmp_path):
    run = headlock("init", log(tmp_path, LAYERS[:2], []), "--out", tmp_path / "job")
    assert run.exit_code == 2
    assert "no SPT below the datum; it ends 5 m below the datum" in run.stderr
    assert not (tmp_path / "job").exists()


def test_an_edited_file_is_never_overwritten(tmp_path):
    started(tmp_path, log(tmp_path))
    (tmp_path / "job" / "loads.csv").write_text("mine")
    assert headlock("init", tmp_path / "B-1.xml", "--out", tmp_path / "job").exit_code == 2
    assert (tmp_path / "job" / "loads.csv").read_text() == "mine"


def test_several_logs_and_a_table_of_piles(tmp_path):
    rows = "No.,X(mm),Y(mm),杭符号,杭径\n1,0,0,P1,600\n2,6000,0,P2,700\n3,0,6000,P1,600\n"
    (tmp_path / "杭伏.csv").write_bytes(f"{rows}4,6000,6000,P1,600\n".encode("cp932"))
    deeper = log(tmp_path, [*LAYERS[:2], ("10", "細砂"), LAYERS[3]], [4] * 9 + [50] * 4, "B-2.xml")
    case = started(tmp_path, log(tmp_path), deeper, "--plan", tmp_path / "杭伏.csv")
    assert [(p.diameter, p.length) for p in piles_of(case).values()] == [(0.6, 11.5), (0.7, 11.5)]
    assert [case.site.name, case.other_borings[0].site.name] == ["B-1", "B-2"]


def test_the_first_type_of_a_table_is_the_pile_that_the_user_edits(tmp_path):
    rows = "No.,x,y,杭符号,杭径\n1,0,0,P1,600\n2,6,0,P2,700\n3,0,6,P3,600\n"
    (tmp_path / "p.csv").write_text(rows, encoding="utf-8")
    case = started(tmp_path, log(tmp_path), "--plan", tmp_path / "p.csv")
    edited = piles_of(case.replace({"pile.length": 9})).values()
    assert [(pile.diameter, pile.length) for pile in edited] == [(0.6, 9), (0.7, 9), (0.6, 9)]


def at_elevation(path, elevation):
    text = path.read_text("utf-8")
    path.write_text(
        text.replace("<コア情報>", f"<孔口標高>{elevation}</孔口標高><コア情報>"), "utf-8"
    )
    return path


@pytest.mark.parametrize(
    ("elevation", "datums", "bottom", "is_assumed"),
    [
        ("2.70", ["1.5"], 1.0, False),
        ("0.70", ["1.5"], 3.0, True),
        ("-999.99", ["1.5"], 0.5, True),
        ("0.00", ["1.5"], 0.5, True),
        ("不明", ["1.5"], 0.5, True),
        ("0.70", ["1.5", "0.2"], 1.8, False),
    ],
)
def test_the_heads_are_at_one_level_in_every_boring(
    tmp_path, elevation, datums, bottom, is_assumed
):
    """The first layer is 2 m thick, and the heads are at an elevation of 3.2 − 1.5 m."""
    logs = [
        at_elevation(log(tmp_path, name=n), e) for n, e in (("a.xml", 3.2), ("b.xml", elevation))
    ]
    case = started(tmp_path, *logs, *(f"--datum={each}" for each in datums))
    (other,) = case.other_borings
    assert (case.soil[0].bottom, other.soil[0].bottom) == (0.5, bottom)
    assert ("datum" in other.site.assumed) is is_assumed


def test_an_ags_file_gives_its_holes_levels(tmp_path):
    rows = ["GROUP,LOCA", "HEADING,LOCA_ID,LOCA_GL", "UNIT,,ft", "DATA,A,10", "DATA,B,20"]
    rows += ["GROUP,GEOL", "HEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC"]
    rows += [f"DATA,{hole},0,20,Dense SAND" for hole in "AB"]
    rows += ["GROUP,ISPT", "HEADING,LOCA_ID,ISPT_TOP,ISPT_NVAL", "DATA,A,9,35", "DATA,B,9,35"]
    (tmp_path / "site.ags").write_text("\n".join(rows))
    case = started(tmp_path, tmp_path / "site.ags", "--hole", "A", "--hole", "B")
    assert (case.soil[0].bottom, case.other_borings[0].soil[0].bottom) == (20, 16.952)


def test_a_great_difference_of_level_is_marked(tmp_path):
    logs = [at_elevation(log(tmp_path, name=n), e) for n, e in (("a.xml", 0.3), ("b.xml", 3.4))]
    assert "datum" in started(tmp_path, *logs).other_borings[0].site.assumed


@pytest.mark.parametrize(
    ("depth", "cu", "modulus", "strengths", "moduli"),
    [(7, 15, 1.0, [15, 15], [2660, 2660]), (2, 80, 3.0, [80, 18.8], [7980, 2100])],
)
def test_a_part_takes_the_others_tests_only_if_they_are_weak(
    tmp_path, depth, cu, modulus, strengths, moduli
):
    """N = 3 gives 18.75 kPa and 2,100 kPa, and a pressuremeter's E is 2.66 G."""
    rows = ["GROUP,GEOL", "HEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC", "DATA,A,0,9,Sandy SILT"]
    rows += ["GROUP,ISPT", "HEADING,LOCA_ID,ISPT_TOP,ISPT_NVAL"]
    rows += [f"DATA,A,{z},{10 if z < 5 else 3}" for z in range(1, 9)]
    rows += ["GROUP,GRAG", "HEADING,LOCA_ID,SAMP_TOP,GRAG_FINE", "DATA,A,2,25"]
    rows += ["GROUP,TRIT", "HEADING,LOCA_ID,SAMP_TOP,TRIT_CU", f"DATA,A,{depth},{cu}"]
    rows += ["GROUP,PMTG", "HEADING,LOCA_ID,PMTG_DPTH,PMTG_GI", f"DATA,A,{depth},{modulus}"]
    (tmp_path / "site.ags").write_text("\n".join(rows))
    layers = started(tmp_path, tmp_path / "site.ags").soil
    assert [(soil.N, soil.fines) for soil in layers] == [(10, 25), (3, 25)]
    assert ([soil.cu for soil in layers], [soil.modulus for soil in layers]) == (strengths, moduli)
    assert ("E" in layers[0].assumed, "cu" in layers[0].assumed) == (depth == 7, True)


@pytest.mark.parametrize(
    ("own", "by_blows", "value"), [([12, 16], 2, 10), ([2, 4], 20, 3), ([], 11, 10), ([], 9, None)]
)
def test_a_part_never_takes_more_than_its_layer_has(own, by_blows, value):
    assert at_most_the_layers(10, own, by_blows) == value


def divided(tmp_path, soil, blows, rows):
    """Read a layer of 9 m, whose first four tests have one N and whose last four have another."""
    rows += ["GROUP,GEOL", "HEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC", f"DATA,A,0,9,{soil}"]
    rows += ["GROUP,ISPT", "HEADING,LOCA_ID,ISPT_TOP,ISPT_NVAL"]
    rows += [f"DATA,A,{z},{blows[z > 4]}" for z in range(1, 9)]
    (tmp_path / "site.ags").write_text("\n".join(rows))
    return started(tmp_path, tmp_path / "site.ags").soil


def test_a_modulus_must_suit_the_blows_of_its_own_part(tmp_path):
    rows = ["GROUP,PMTG", "HEADING,LOCA_ID,PMTG_DPTH,PMTG_GI", "DATA,A,6.6,15"]
    assert divided(tmp_path, "SAND", (12, 3), rows)[1].modulus == 700 * 3
    said = (tmp_path / "job" / "soil.toml").read_text("utf-8")
    assert "the modulus at 6.6 m is doubtful" in said
    assert "its part to 9 m takes E from N instead" in said


def test_a_parts_own_cone_comes_before_anothers_sample(tmp_path):
    rows = ["GROUP,TRIT", "HEADING,LOCA_ID,SAMP_TOP,TRIT_CU", "DATA,A,2,45"]
    rows += ["GROUP,SCPT", "HEADING,LOCA_ID,SCPT_DPTH,SCPT_RES", "DATA,A,7,0.3"]
    assert [soil.strength for soil in divided(tmp_path, "CLAY", (20, 8), rows)] == [45, 20]


def test_a_parts_cone_does_not_make_it_stronger_than_its_layer(tmp_path):
    rows = ["GROUP,TRIT", "HEADING,LOCA_ID,SAMP_TOP,TRIT_CU", "DATA,A,2,15"]
    rows += ["GROUP,SCPT", "HEADING,LOCA_ID,SCPT_DPTH,SCPT_RES", "DATA,A,7,3"]
    assert [soil.strength for soil in divided(tmp_path, "CLAY", (3, 10), rows)] == [15, 15]


def test_datums_that_do_not_match_the_logs_are_refused(tmp_path):
    run = headlock("init", log(tmp_path), "--datum", "1", "--datum", "2", "--out", tmp_path / "job")
    assert (run.exit_code, "once for each of the 1 borings" in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("blows", "layers"),
    [
        ([14] * 8 + [50] * 6, [(9.15, 14), (15, 50)]),
        ([40] * 4 + [10] * 3 + [40] * 7, [(4.45, 40), (8.15, 10), (15, 40)]),
        ([20] * 7 + [50] + [20] * 6, [(15, 22.1)]),
        ([6] * 11 + [50, 50, 6], [(15, 6)]),
        ([6] * 11 + [20, 20, 6], [(12.15, 6), (13.45, 20), (15, 6)]),
        ([2] * 7 + [6] * 7, [(15, 4)]),
    ],
)
def test_a_layer_is_divided_where_its_blows_step(tmp_path, blows, layers):
    case = started(tmp_path, path := log(tmp_path, [("15", "細砂")], blows))
    assert [(soil.bottom, soil.N) for soil in case.soil] == layers
    run = headlock("import", path)
    assert (run.stdout.count("[[soil]]"), "N steps" in run.stderr) == (1, len(layers) > 1)


def test_a_section_that_cannot_be_read_is_not_made_up(tmp_path):
    (tmp_path / "f.stb").write_text(stb().replace("Ｂ種", "?"), encoding="utf-8")
    run = headlock("init", log(tmp_path), "--plan", tmp_path / "f.stb", "--out", tmp_path / "job")
    assert (run.exit_code, "the section P1 cannot be read" in run.stderr) == (2, True)


def test_piles_of_one_type_must_have_one_size(tmp_path):
    (tmp_path / "p.csv").write_text("name,x,y,diameter\nA,0,0,600\nB,6,0,1000\n")
    run = headlock("init", log(tmp_path), "--plan", tmp_path / "p.csv", "--out", tmp_path / "job")
    assert (run.exit_code, "pile 'A' has another diameter" in run.stderr) == (2, True)


def test_a_log_with_no_bedrock_says_so_and_may_be_given_twice(tmp_path):
    soft = log(tmp_path, [("15", "粘土")], [3] * 14)
    case = started(tmp_path, soft, soft)
    assert any("only the end of the log" in notice.text() for notice in soil_warnings(case))
    assert (case.pile.length, case.other_borings[0].site.name) == (13.9, "B-1-2")


@pytest.mark.slow
def test_a_verdict_and_a_report_after_one_edit(tmp_path):
    (tmp_path / "frame.stb").write_bytes(stb().encode("cp932"))
    started(tmp_path, log(tmp_path), "--plan", tmp_path / "frame.stb")
    (tmp_path / "job" / "ss7.csv").write_bytes(SS7.encode("cp932"))
    (tmp_path / "job" / "loads.csv").write_text(
        "name,term,shear,earthquake,axial_table\nL,long,0,-,ss7.csv\nL+Ex,short,600,L1,ss7.csv\n"
    )
    out = tmp_path / "out"
    options = "--out", out, "--report", "--brief", "--mesh", "coarse"
    assert headlock("design", tmp_path / "job" / "case.toml", *options).exit_code == 0
    summary = json.loads((out / "summary.json").read_text("utf-8"))
    assert summary["verdict"] in ("fail", "incomplete")
    # The summary quotes the start of the list, which the chapters have once.
    summary, chapters = (out / "report.html").read_text("utf-8").split(">Contents<", 1)
    assert [part.count("rests on assumed values") for part in (summary, chapters)] == [1, 1]
