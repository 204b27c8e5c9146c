"""Boring logs, on small ones written here in the forms that real ones take."""

import tomllib

import pytest
from support import headlock

from workflows.inputs.logs.kinds import kind_of

DTDS = {
    "2.10": ("土質岩種区分", "土質岩種区分1", "孔内水平載荷試験", 1),
    "3.00": ("岩石土区分", "岩石土名", "孔内水平載荷試験", 1),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名", "孔内載荷試験", 10),
}
LAYERS = [("2.00", "　埋土（砂）"), ("5.00", "砂質シルト①"), ("5.30", "砂"), ("9.00", "砂礫")]
TESTS = [("1.15", "3", 45), ("3.15", "00", 40), ("6.15", "20", 30), ("7.15", "50", 25)]


def element(tag, **children):
    inner = "".join(f"<{tag}_{key}>{value}</{tag}_{key}>" for key, value in children.items())
    return f"<{tag}>{inner}</{tag}>"


def xml(version="3.00", tags=None, tests=TESTS, water=("-99.99", "1.50"), layers=LAYERS, unit=None):
    layer, name, pressuremeter, _ = DTDS[tags or version]
    unit = unit or DTDS[version][3]
    parts = [element(layer, 下端深度=bottom, **{name: soil}) for bottom, soil in layers]
    parts += [
        element("標準貫入試験", 開始深度=top, 合計打撃回数=blows, 合計貫入量=length * unit)
        for top, blows, length in tests
    ]
    parts += [element("孔内水位", 孔内水位=level) for level in water]
    parts.append(element(pressuremeter, 試験深度="8.00", 変形係数="2.47E+04"))
    return (
        '<?xml version="1.0" encoding="Shift_JIS"?>\n<!DOCTYPE ボーリング情報 SYSTEM "BED.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}">'
        f"<コア情報>{''.join(parts)}</コア情報></ボーリング情報>"
    )


def imported(tmp_path, text, *options, encoding="utf-8"):
    (tmp_path / "log").write_bytes(text.encode(encoding))
    run = headlock("import", tmp_path / "log", *options)
    assert run.exit_code in (0, 2), run.exception
    return tomllib.loads(run.stdout) if run.exit_code == 0 else None, run.stderr


def column(found, key):
    return [layer.get(key) for layer in found["soil"]]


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
    assert found["site"] == {"water_level": 1.5}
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
        ('"**PROJ"\n', "AGS3"),
    ],
    ids=range(7),
)
def test_an_unusable_log_names_its_cause(tmp_path, text, words):
    found, said = imported(tmp_path, text)
    assert found is None
    assert words in said


AGS = """GROUP,GEOL
HEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC
UNIT,,m,m,
DATA,BH1,0.00,4.00,Soft sandy CLAY at 20°. ALLUVIUM
DATA,BH1,4.00,8.00,Dense clayey SAND
DATA,BH2,0.00,3.00,MADE GROUND

GROUP,ISPT
HEADING,LOCA_ID,ISPT_TOP,ISPT_MAIN,ISPT_NPEN,ISPT_NVAL
UNIT,,m,,mm,
DATA,BH1,1.50,4,450,4
DATA,BH1,5.00,50,350,
DATA,BH1,6.50,,,25
DATA,BH2,1.00,9,450,9

GROUP,PMTG
HEADING,LOCA_ID,PMTG_DPTH,PMTG_GI
UNIT,,m,MPa
DATA,BH1,2.00,2

GROUP,WSTG
HEADING,LOCA_ID,WSTG_DPTH
UNIT,,m
DATA,BH1,2.40
"""
QUOTED_AGS = "\r\n".join(line and '"' + line.replace(",", '","') + '"' for line in AGS.split("\n"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_ags4(tmp_path, encoding):
    found, _ = imported(tmp_path, QUOTED_AGS, "--hole", "BH1", encoding=encoding)
    assert column(found, "name") == ["Soft sandy CLAY at 20°", "Dense clayey SAND"]
    assert column(found, "N") == [4, (75 + 25) / 2]
    assert column(found, "E") == [5320, None]
    assert found["site"]["water_level"] == 2.4


def test_ags4_needs_a_hole_and_sound_rows(tmp_path):
    assert "BH1, BH2" in imported(tmp_path, QUOTED_AGS)[1]
    assert "line 4" in imported(tmp_path, QUOTED_AGS.replace('"DATA"', ' "DATA"', 1))[1]
    assert "Line 5" in imported(tmp_path, QUOTED_AGS.replace('"4.00","8.00",', '"4.00",'))[1]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("シルト質砂", "sand"),
        ("礫混じり砂質粘土", "clay"),
        ("シルト混じり砂礫", "gravel"),
        ("砂質土", "sand"),
        ("風化粘板岩", "rock"),
        ("砂岩", "rock"),
        ("岩塊", "gravel"),
        ("盛土・砂", "fill"),
        ("ｼﾙﾄ", "silt"),
        ("腐植土", "organic"),
        ("Weak SANDSTONE with CLAY bands", "rock"),
        ("silty clay", "clay"),
        ("空洞", "other"),
    ],
)
def test_kinds(name, kind):
    assert kind_of(name) == kind
