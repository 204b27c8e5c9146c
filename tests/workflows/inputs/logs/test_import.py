"""Japanese boring logs."""

import pytest
from boring_logs import DTDS, column, element, imported, xml
from support import headlock

from workflows import InputError, load_case


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "form",
    [{"version": version} for version in DTDS] + [{"tags": "2.10"}, {"version": "4.00", "unit": 1}],
)
def test_every_form_gives_one_profile(tmp_path, form, encoding):
    found, said = imported(tmp_path, xml(**form), encoding=encoding)
    assert column(found, "bottom") == [2, 5, 5.3, 9]
    assert column(found, "name")[:2] == ["埋土（砂）", "砂質シルト①"]
    assert column(found, "kind") == ["fill", "silt", "sand", "gravel"]
    assert column(found, "N") == [2, 0, 0, 40]
    assert column(found, "E") == [None, 350, 350, 24700]
    assert found["site"] == {
        "water_level": 1.5,
        "spt": [[1.3, 2], [3.3, 0], [6.3, 20], [7.275, 60]],
    }
    for assumption in ("capped at 100", "5.3 m (砂) has no test", "has N = 0"):
        assert assumption in said


def test_datum_and_cap(tmp_path):
    found, _ = imported(tmp_path, xml(), "--datum", "250 cm", "--cap", "50")
    assert column(found, "bottom") == [2.5, 2.8, 6.5]
    assert (column(found, "N")[-1], found["site"]["water_level"]) == (35, -1)
    assert imported(tmp_path, xml(), "--datum", "9")[0] is None


def test_odd_tests_and_water_are_said(tmp_path):
    tests = [("1.15", "", 30), ("6.15", "50", 0), ("7.15", "x", 30)]
    found, said = imported(tmp_path, xml(tests=tests, water=("", "9999.99", "3.2", "2.1", "999")))
    assert (column(found, "N")[-1], found["site"]["water_level"]) == (100, 2.1)
    for assumption in ("1.15 m has no blow count", "no penetration", "(3.2, 2.1 m)", "'x' is not"):
        assert assumption in said
    found, said = imported(tmp_path, xml(tests=[], water=[]))
    assert "site" not in found
    assert column(found, "N") == [None] * 4
    assert "give it N or E yourself" in said


def test_a_name_stays_text(tmp_path):
    name = 'a"\\ = [x] &amp; b'
    assert column(imported(tmp_path, xml(layers=[("3", name)]))[0], "name") == ['a"\\ = [x] & b']


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (xml().replace('SYSTEM "BED.DTD"', '[<!ENTITY a "aa"><!ENTITY b "&a;&a;">]'), "entities"),
        (xml().replace('SYSTEM "BED.DTD"', '[<!ENTITY a SYSTEM "other.txt">]'), "entities"),
        (xml()[:-9], "not well-formed"),
        (xml(layers=[]), "no soil layers"),
        (xml(layers=[("2,5", "砂")]), "not a number"),
        ("<html></html>", "not a boring log"),
        ("depth,N\n", "neither"),
    ],
    ids=range(7),
)
def test_an_unusable_log_names_its_cause(tmp_path, text, words):
    found, said = imported(tmp_path, text)
    assert found is None
    assert words in said


def profile(tmp_path, layers, tests, *more, **options):
    """`tests` are (blows, cm), one a metre from 1.15 m. `more` are further elements."""
    tests = [(f"{depth}.15", *test) for depth, test in enumerate(tests, start=1)]
    text = xml(layers=layers, tests=tests, **{"water": []} | options)
    text = (
        text[: text.rindex("<孔内", 0, text.index("載荷試験>"))]
        + "".join(more)
        + "</コア情報></ボーリング情報>"
    )
    return imported(tmp_path, text)


@pytest.mark.parametrize(
    ("soil", "tests", "blows", "words"),
    [
        ("シルト", [(2, 30), (3, 30), (2, 30), (50, 5), (3, 30)], 2.5, "4.15 m is an outlier"),
        ("粘土", [(1, 30), (35, 30)], 1, "2.15 m is an outlier"),
        ("砂", [(20, 30), (2, 30), (23, 30)], 15, "is kept"),
        ("砂礫", [(60, 20), ("00", ""), ("", "")], (90 + 100 + 100) / 3, "among refusals"),
        ("砂礫", [(50, 25), (10, 1)], 80, "among refusals is scaled"),
        ("砂礫", [(20, 30), ("00", ""), (50, 30)], 35, "is left out"),
        ("シルト", [(4, 30), ("00", "")], 2, "counts as N = 0"),
        ("砂", [(9, 30), (7, 3), (8, 30)], 8, "so few blows are no refusal"),
        ("砂", [(9, 30), (13, 0), (8, 30)], 10, "so few blows are no refusal"),
        ("砂", [(9, 30), (-1, 30)], 9, "negative"),
        ("砂", [(9, 30)] * 6 + [(50, 1)], 9, "7.15 m lies in no layer"),
        ("粘土", [(50, 20)], 75, "N = 75 is far above what clay can have"),
    ],
)
def test_tests_at_odds_with_their_layer(tmp_path, soil, tests, blows, words):
    found, said = profile(tmp_path, [(6, soil)], tests)
    assert column(found, "N") == [round(blows, 1)]
    assert words in said


def test_a_blank_test_in_clay_between_hard_layers_is_no_refusal(tmp_path):
    layers = [(2, "砂礫"), (3, "粘土"), (4, "砂礫")]
    found, _ = profile(tmp_path, layers, [(50, 10), (0, ""), (50, 10)])
    assert column(found, "N") == [100, 0, 100]


@pytest.mark.parametrize(
    ("keys", "blows"),
    [
        ({"備考": "貫入不能"}, 100),
        ({"備考": "ﾊﾝﾏｰ自沈"}, 0),
        ({"備考": "反発なし", "合計打撃回数": 3}, 3),
        ({"0_10打撃回数": 1, "10_20打撃回数": 2, "合計打撃回数": 30, "合計貫入量": 30}, 3),
        ({"0_10打撃回数": 50, "0_10貫入量": 30, "合計打撃回数": 50, "合計貫入量": 3}, 50),
        ({"0_10打撃回数": 3, "0_10貫入量": 10, "10_20打撃回数": 4, "10_20貫入量": 20}, 7),
        ({"0_10打撃回数": 4, "0_10貫入量": 30, "合計打撃回数": 40, "合計貫入量": 30}, 4),
    ],
)
def test_remarks_and_increments_stand_in_for_the_totals(tmp_path, keys, blows):
    found, _ = profile(tmp_path, [(6, "砂")], [], element("標準貫入試験", 開始深度=1, **keys))
    assert column(found, "N") == [blows]


@pytest.mark.parametrize(
    ("soil", "bottom", "below", "blows", "words"),
    [
        ("シルト", 3, 2, 2, "is left out"),
        ("砂", 3, 2, 50, "is kept"),
        ("粘土", 2.35, 50, 2, "runs into the layer below"),
    ],
)
def test_a_layers_only_test_against_its_neighbours(tmp_path, soil, bottom, below, blows, words):
    layers = [(2, "シルト"), (bottom, soil), (4, "シルト")]
    found, said = profile(tmp_path, layers, [(2, 30), (50, 30), (below, 30)])
    assert (column(found, "N")[1], words in said) == (blows, True)


def test_leaving_a_test_out_never_raises_n(tmp_path):
    layers = [(2, "砂"), (2.35, "砂"), (4, "砂")]
    assert column(profile(tmp_path, layers, [(40, 30), (12, 30), (45, 30)])[0], "N")[1] == 12
    layers = [(2, "砂"), (2.35, "砂"), (3.35, "粘土"), (6, "砂")]
    found, _ = profile(tmp_path, layers, [(40, 30), (20, 30), (15, 30), (45, 30)])
    assert column(found, "N") == [40, 15, 10, 45]


def test_soil_above_the_datum_does_not_stiffen_what_is_left(tmp_path):
    tests = [(f"{top}.15", blows, 30) for top, blows in enumerate([12, 12, 12, 3, 3], start=1)]
    found, _ = imported(tmp_path, xml(layers=[(6, "粘土")], tests=tests), "--datum", 4)
    assert column(found, "N") == [3]


@pytest.mark.parametrize("unit", [1, 0.01])
def test_one_full_test_shows_the_unit_of_a_log(tmp_path, unit):
    found, _ = profile(tmp_path, [(6, "砂")], [(50, 30), (20, 30)], version="4.00", unit=unit)
    assert column(found, "N") == [35]


def test_a_layer_with_no_test(tmp_path):
    layers = [(1, "表土"), (1.5, "砂礫"), (1.7, "粘土"), (1.9, "砂"), (3, "砂礫"), (9, "花崗岩")]
    found, said = profile(tmp_path, layers, [(45, 30), (50, 10)])
    assert column(found, "N") == [10, 45, 10, 30, 100, None]
    assert "(花崗岩) has no test, and rock takes no N" in said


@pytest.mark.parametrize(
    ("soil", "tests", "moduli", "taken", "words"),
    [
        ("砂", [(10, 30)], [70], None, "under a tenth of 700 N"),
        ("砂", [(10, 30)], [699, 700, 9300], 5000, "E = 699 kPa"),
        ("砂", [(10, 30)], [70_001, 70_000], 70_000, "over ten times"),
        ("粘土", [(0, 30)], [3], 350, "far below what clay can have"),
        ("粘土", [(0, 30)], [14_000], 14_000, "is the pressuremeter's"),
        ("泥岩", [(30, 30)], [5e5], 5e5, "is the pressuremeter's"),
        ("砂", [(30, 30), (2, 30), (2, 30), (30, 30), (31, 30)], [1300], 1300, "pressuremeter's,"),
        ("風化岩", [(20, 30)], [2500], 2500, "is the pressuremeter's"),
        ("泥岩", [], [500], None, "far below what rock can have"),
    ],
)
def test_a_modulus_against_n(tmp_path, soil, tests, moduli, taken, words):
    more = [element("孔内水平載荷試験", 試験深度=3, 変形係数=modulus) for modulus in moduli]
    found, said = profile(tmp_path, [(6, soil)], tests, *more)
    assert (column(found, "E"), words in said) == ([taken], True)


@pytest.mark.parametrize(
    ("readings", "level", "words"),
    [
        ([("0.00", 91, "")], None, "dry hole"),
        ([("0", "", "水位なし")], None, "dry hole"),
        ([("0", "", "地下水位は認められず")], None, "dry hole"),
        ([("0", "", "")], None, "bare water reading of 0"),
        ([("0", "", "地下水なし")], None, "dry hole"),
        ([("-1.5", 91, "被圧")], -1.5, "contradicts its remark"),
        ([("0", "", "測定不能")], None, "dry hole"),
        ([("0", "", "自噴")], 0, ""),
        ([("0", 91, "水位無し"), ("2.5", 13, "")], 2.5, "dry hole"),
        ([("0", "", ""), ("2.5", 13, "")], 0, "(0, 2.5 m)"),
        ([("3.5", 91, "")], 3.5, "contradicts its remark"),
        ([("2", 12, "無水掘り水位")], 2, ""),
        ([("-1.5", "", "")], -1.5, "check its sign"),
        ([("15", "", "")], 15, "below the hole"),
    ],
)
def test_water_against_its_remark(tmp_path, readings, level, words):
    more = [
        element("孔内水位", 孔内水位=depth, 水位種別コード=code, 水位種別備考=remark)
        for depth, code, remark in readings
    ]
    found, said = profile(tmp_path, [(6, "砂")], [(9, 30)], *more)
    assert (found.get("site", {}).get("water_level"), words in said) == (level, True)
    assert ("contradicts" in said) == ("contradicts" in words)


def test_interbeds_are_said_in_every_version(tmp_path):
    two = element("土質岩種区分", 下端深度=6, 土質岩種区分1="砂", 土質岩種区分2="シルト")
    older, _ = profile(tmp_path, [], [(9, 30)], two, version="2.10")
    newer, said = profile(tmp_path, [(6, "砂・シルト互層")], [(9, 30)])
    assert (older, column(newer, "kind")) == (newer, ["sand"])
    assert "interbedded sand and silt" in said


CASE = """format = 1
soil = "{}"
load = [{{ name = "a", shear = 10 }}]
pile = {{ diameter = 0.6, length = 9, EI = 2e5, head = "fixed", tip = "pinned" }}
[improvement]
type = "shallow"
pattern = "grid"
span = [6, 6]
width = 1.2
depth = 1.2
E = 1e5
nu = 0.25
"""


def test_a_case_names_the_file_that_import_writes(tmp_path):
    imported(tmp_path, xml())
    out, case = tmp_path / "地盤" / "soil.toml", tmp_path / "case.toml"
    printed = headlock("import", tmp_path / "log").stdout
    assert headlock("import", tmp_path / "log", "--out", out).stdout == f"Wrote {out}\n"
    assert "# Assumed: the layer to 5.3 m (砂) has no test" in out.read_text("utf-8")
    (tmp_path / "pasted.toml").write_text(
        CASE.replace('soil = "{}"', "").format() + printed, "utf-8"
    )
    case.write_text(CASE.format("地盤/soil.toml"), "utf-8")
    assert load_case(case) == load_case(tmp_path / "pasted.toml")

    case.write_text(CASE.format("地盤/soil.toml") + '[site]\nwater_level = "150 cm"', "utf-8")
    assert load_case(case).site.water_level == 1.5
    case.write_text(CASE.format("地盤/soil.toml") + "[site]\nwater_level = 3", "utf-8")
    with pytest.raises(InputError, match=r"site.water_level.*3.*1.5"):
        load_case(case)
    case.write_text(CASE.format("地盤/soil.toml"), "utf-8")
    out.write_text(out.read_text("utf-8").replace("N = 40", "M = 40"), "utf-8")
    with pytest.raises(InputError, match=r"soil.toml\): soil\[4\].M: unknown key"):
        load_case(case)


@pytest.mark.parametrize(
    ("name", "words"), [("case.toml", "soil: .*only"), ("log.xml", "headlock import")]
)
def test_a_file_that_is_no_soil(tmp_path, name, words):
    (tmp_path / "log.xml").write_text(xml(), "utf-8")
    (tmp_path / "case.toml").write_text(CASE.format(name))
    with pytest.raises(InputError, match=words):
        load_case(tmp_path / "case.toml")


def test_import_overwrites_only_what_it_wrote(tmp_path):
    imported(tmp_path, xml())
    out = tmp_path / "soil.toml"
    for datum in (0, 1):
        assert headlock("import", tmp_path / "log", "--datum", datum, "--out", out).exit_code == 0
    edited = out.read_text("utf-8") + "cu = 30\n"
    assert "bottom = 8" in edited
    out.write_text(edited, "utf-8")
    for path, words in ((out, "has been edited"), (tmp_path / "log", "must end in .toml")):
        run = headlock("import", tmp_path / "log", "--out", path)
        assert (run.exit_code, words in run.stderr) == (2, True)
    assert out.read_text("utf-8") == edited
