"""ST-Bridge plans and SS7's axial forces."""

import random
import tomllib
import warnings
from contextlib import suppress

import pytest
from st_bridge import SS7, stb
from support import damaged, headlock

from workflows import InputError, design, load_case
from workflows.inputs.beams import beams_of
from workflows.inputs.plan import piles_of

pytestmark = pytest.mark.filterwarnings("ignore::workflows.common.errors.InputWarning")
CASE = """format = 1
soil = [{ bottom = 20, spring = { model = "linear", k = 10000 } }]
load = [LOADS]
pile = { head = "fixed", tip = "free" }
[building]
piles = "plan.stb"
"""
FROM_SS7 = '{ name = "L", axial = "ss7.csv" }, { name = "a", axial = "ss7.csv#L+Ex", shear = 9 }'


def case_of(
    tmp_path, text=None, more="", loads='{ name = "a", shear = 99 }', ss7=SS7, code="cp932"
):
    (tmp_path / "plan.stb").write_bytes((text or stb()).encode(code))
    (tmp_path / "ss7.csv").write_bytes(ss7.encode(code))
    (tmp_path / "case.toml").write_text(CASE.replace("LOADS", loads) + more, encoding="utf-8")
    return load_case(tmp_path / "case.toml")


@pytest.mark.parametrize("version", ["2.0.2", "2.1.0"])
@pytest.mark.parametrize("code", ["cp932", "utf-8"])
def test_piles_sections_and_beams(tmp_path, version, code):
    case = case_of(tmp_path, stb(version), code=code)
    assert [(p.name, p.x, p.y, p.cap, p.type) for p in case.plan.all_piles] == [
        ("X1Y1-1", 0, -0.9, "X1Y1", "P1"),
        ("X1Y1-2", 0, 0.9, "X1Y1", "P1"),
        ("X2Y1", 6, 0, "X2Y1", "P1"),
        ("X1Y2", 0, 5, "X1Y2", "P1-2"),
        ("X2Y2", 6, 5, "X2Y2", "場所打ち"),
    ]
    usual, sunk, cast = piles_of(case).values()
    assert [(p.stickup, p.length) for p in (usual, sunk, cast)] == [(0, 10), (-0.5, 10.5), (0, 11)]
    assert [bottom for bottom, _ in sunk.build().segments] == [4.5, 10.5]
    shell, below = usual.section
    assert (shell.type, shell.thickness, shell.fy, shell.fc) == ("sc", 0.009, 325e3, 105e3)
    assert (below.type, below.grade, below.wall, below.fc) == ("phc", "B", 0.09, None)
    (shaft,) = cast.section
    assert (cast.diameter, shaft.bars, shaft.fc, shaft.cover) == (1, 12, 24e3, 0.1287)
    beams = beams_of(case.plan)
    assert {each.name for each in beams} == {"X1Y1–X2Y1", "X1Y1–X1Y2", "X2Y1–X2Y2", "X1Y2–X2Y2"}
    table = beams[0].table
    assert (table.width, table.depth, table.top, table.bottom) == (0.6, 1.8, "6-D25", "5-D25")
    assert (table.stirrups, table.fc, table.fy) == ("3-D13@200", 24e3, 345e3)


def test_the_results_say_what_was_left_out(tmp_path):
    said = " ".join(design(case_of(tmp_path)).warnings)
    assert "at Z = -1500 mm" in said
    assert "do not run straight from cap to cap: G26." in said


def test_the_cases_own_keys_hold(tmp_path):
    more = 'beams = { depth = 2.0 }\ntypes.P1 = { length = 14, head = "free" }'
    case = case_of(tmp_path, more=more)
    assert (piles_of(case)["P1"].length, piles_of(case)["P1"].head) == (14, "free")
    assert {(b.table.depth, b.table.top) for b in beams_of(case.plan)} == {(2.0, "6-D25")}


def test_a_section_that_cannot_be_read_is_never_another_piles(tmp_path):
    text = stb().replace("Ｂ種", "?")
    with pytest.raises(InputError, match=r"PHC class.*\[building\.types\.P1\]"):
        case_of(tmp_path, text)
    own = "{ diameter = 0.5, length = 9, EI = 1e5 }"
    case = case_of(tmp_path, text, more=f"types.P1 = {own}\ntypes.P1-2 = {own}")
    assert piles_of(case)["P1"].EI == 1e5


def test_import_prints_the_same_tables(tmp_path):
    case = case_of(tmp_path)
    run = headlock("import", tmp_path / "plan.stb")
    assert case.replace({"building": tomllib.loads(run.stdout)["building"]}) == case
    assert "Assumed: depth 0 is the highest pile head" in run.stderr


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('version="2.0.2"', 'version="1.4.00"', "export it as version 2.0 or 2.1"),
        ("<ST_BRIDGE", '<!DOCTYPE a [<!ENTITY b "c">]><ST_BRIDGE', "entities"),
        ('X="6000"', 'X="NaN"', "StbNode 2 has no number for X"),
        ('id_node="2"', 'id_node="99"', "stands on no node"),
        ('kind_structure="RC" level', 'kind_structure="S" level', "has no section"),
        ('id_node="2"', 'id_node="2" length_all="12000"', "segments come to 10 m"),
        ("StbPile ", "StbPost ", "it has 0 piles"),
    ],
)
def test_refusals(tmp_path, old, new, words):
    with pytest.raises(InputError, match=words):
        case_of(tmp_path, stb().replace(old, new))


@pytest.mark.parametrize("padding", ["", ",,,"])
def test_a_cap_shares_ss7s_force_which_holds_the_head_moments(tmp_path, padding):
    case = case_of(
        tmp_path,
        loads=FROM_SS7,
        ss7=SS7.replace("\n", f"{padding}\n"),
    )
    assert list(case.load[0].axial.values()) == [600, 600, 700, 650, 900]
    assert list(case.load[1].axial.values()) == [-150, -150, 1500, 100, 1300]
    assert case.plan.head_moments_in_axial


def test_a_load_with_other_forces_still_gets_its_head_moments(tmp_path):
    case = case_of(tmp_path, loads=FROM_SS7 + ', { name = "b", shear = 9, axial = 500 }')
    assert not case.plan.head_moments_in_axial


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("L+Ex", "L-Ex", "has no column 'L\\+Ex', but L, L-Ex"),
        (",X1,Y2", ",X9,Y2", "no pile or cap at the support X9Y2"),
        (",X1,Y2", ",X1,Y1", "two rows for the support X1Y1"),
        (",X2,,F1,P2,900,1300,<RE>\n", "", "X2Y2"),
        ("1500", "", "X2Y1, L\\+Ex: is empty"),
        ("1300,<RE>", "1300,77,<RE>", "'77' under no heading"),
        ("1300,<RE>\n", "1300,<RE>\n合計,,,,,3450,2600\n", "remove any total"),
        ("軸力表", "表", "it has none of"),
    ],
)
def test_faults_in_ss7s_table(tmp_path, old, new, words):
    with pytest.raises(InputError, match=words):
        case_of(tmp_path, loads=FROM_SS7, ss7=SS7.replace(old, new))


@pytest.mark.parametrize("name", ["plan.stb", "ss7.csv"])
def test_damaged_bytes_give_an_input_error_or_a_case(tmp_path, name):
    case_of(tmp_path, loads=FROM_SS7, code="utf-8")
    content, rng, survivors = (tmp_path / name).read_bytes(), random.Random(name), 0
    for _ in range(200):
        (tmp_path / name).write_bytes(damaged(content, rng))
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            survivors += bool(load_case(tmp_path / "case.toml"))
    assert 0 < survivors < 200


@pytest.mark.parametrize("units", [",,,,,[tf],[tf]", ",,,,,(t),t", "<unit>,,,,,tf,"])
def test_ss7s_row_of_units(tmp_path, units):
    case = case_of(tmp_path, loads=FROM_SS7, ss7=SS7.replace("<unit>,,,,,kN,kN", units))
    assert case.load[1].axial["X2Y1"] == pytest.approx(1500 * 9.80665)


def sum_of_forces(tmp_path, *, title="", left="符号", over="", units=",,"):
    """Read four forces of 100 from a table with a column on the left of the one load."""
    rows = "".join(f"1FL,{at},9,100\n" for at in ("X1,Y1", "X2,Y1", "X1,Y2", "X2,Y2"))
    table = f"{title}\n層,X軸,Y軸,{left},{over}\n,,,,L+Ex\n,,,{units}\n<data>\n{rows}"
    loads = '{ name = "L+Ex", axial = "ss7.csv", shear = 9 }'
    case = case_of(tmp_path, loads=loads, ss7=f"ApName,SS7\nname=支持力検討用軸力表{table}")
    return sum(case.load[0].axial.values())


@pytest.mark.parametrize(
    "where",
    [
        {"over": "N [tf]"},
        {"over": "軸力 tf"},
        {"over": "杭軸力(長期 tf)"},
        {"over": "軸力", "units": ",t"},
        {"over": "N [tf]", "units": "mm,tf"},
        {"left": "N [tf]"},
        {"title": ",単位:tf"},
        {"units": ",短期,(単位:tf)"},
    ],
)
def test_ss7s_unit_may_stand_anywhere(tmp_path, where):
    assert sum_of_forces(tmp_path, **where) == pytest.approx(400 * 9.80665)


@pytest.mark.parametrize(
    ("where", "words"),
    [
        ({"over": "軸力"}, "states no unit"),
        ({"units": ",N"}, "states no unit"),
        ({"over": "引抜軸力 [kN]"}, "no unit of force that we know"),
        ({"over": "tf換算軸力", "left": "N [kN]"}, "no unit of force that we know"),
        ({"over": "N [kN/本]"}, "on a whole support"),
        ({"left": "厚さ(t)"}, "states no unit, and '厚さ"),
        ({"units": "t,"}, "states no unit, and 't'"),
        ({"over": "軸力(tf)", "units": ",kN"}, "in tf and in kN"),
        ({"title": ",単位:tf", "over": "N [kN]"}, "in tf and in kN"),
        ({"over": "N [kN]", "units": ",,L+Ex"}, "two columns L"),
        *(
            ({"over": "N [kN]", "units": f",{unit}"}, "no unit of force that we know")
            for unit in ("tf/基", "N/基", "10N", "Mp", "ton", "tons", "×10kN", "重量トン", "kp")
        ),
    ],
)
def test_ss7s_unit_is_never_guessed(tmp_path, where, words):
    with pytest.raises(InputError, match=words):
        sum_of_forces(tmp_path, **where)


def test_ss7s_other_headings_are_named(tmp_path):
    with pytest.warns(UserWarning, match="headings 'W', 'tf' are not read.*read in kN"):
        assert sum_of_forces(tmp_path, left="W", units="tf,kN") == pytest.approx(400)


@pytest.mark.parametrize(("column", "direction"), [("L", "x"), ("L+Ex", "y")])
def test_another_column_holds_none_of_a_loads_head_moments(tmp_path, column, direction):
    loads = f'{{ name = "a", axial = "ss7.csv#{column}", shear = 9, direction = "{direction}" }}'
    assert not case_of(tmp_path, loads=loads).plan.head_moments_in_axial


def test_ss7s_forces_by_pile_keep_their_sum_and_their_unit(tmp_path):
    rows = "".join(f"1FL,{at},F,4,30\n" for at in ("X1,Y1", "X2,Y1", "X1,Y2", "X2,Y2"))
    table = f"name=杭設計用軸力表\n層,X軸,Y軸,符号,本数,N [tf]\n,,,,,L+Ex\n<data>\n{rows}"
    loads = '{ name = "L+Ex", axial = "ss7.csv", shear = 9 }'
    case = case_of(tmp_path, loads=loads, ss7=f"ApName,SS7\n{table}")
    assert list(case.load[0].axial.values())[1:3] == pytest.approx([60 * 9.80665, 120 * 9.80665])


def test_the_weaker_of_what_a_file_states_elsewhere(tmp_path):
    elsewhere = '<StbStory strength_concrete="FC18"/><StbReinforcementStrength D="D25" '
    text = stb().replace("<StbNodes>", f'{elsewhere}strength="SD295A"/><StbNodes>')
    text = text.replace(
        "<StbSecBarArrangementBeam_RC>", '<StbSecBarArrangementBeam_RC center_top="300">'
    )
    case = case_of(tmp_path, text)
    table = beams_of(case.plan)[0].table
    assert (table.fc, table.cover, piles_of(case)["場所打ち"].section[0].fy) == (18e3, 0.3, 295e3)


def test_a_sections_keys_hold_at_its_other_levels(tmp_path):
    other = piles_of(case_of(tmp_path, more="types.P1 = { diameter = 0.5, length = 19 }"))["P1-2"]
    assert (other.diameter, other.stickup, other.length) == (0.5, -0.5, 10.5)


def test_an_eccentric_pile_and_the_cases_own_size_are_told_of(tmp_path):
    with pytest.warns(UserWarning, match="piles of X2Y1 are off their column"):
        case_of(tmp_path, stb().replace('id_node="2"', 'id_node="2" offset_X="300"'))
    case = case_of(tmp_path).replace({"pile.diameter": 0.3, "pile.length": 9})
    assert "No pile has the diameter, length of [pile]" in " ".join(design(case).warnings)
    assert "No pile has" not in " ".join(design(case_of(tmp_path)).warnings)


def test_a_direction_in_degrees_may_lie_along_ss7s_column(tmp_path):
    loads = '{ name = "L+Ex", axial = "ss7.csv", shear = 9, direction = 0 }'
    assert case_of(tmp_path, loads=loads).plan.head_moments_in_axial
