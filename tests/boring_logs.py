"""Small boring logs in the forms that real ones take."""

import tomllib

from support import headlock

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


AGS3 = """"**PROJ"
"*PROJ_ID","*PROJ_NAME"
"1"

"**GEOL"
"*HOLE_ID","*GEOL_TOP",
"*GEOL_BASE","*GEOL_DESC"
"<UNITS>","m",
"m",""
"BH1","0.00","4.00","Soft sandy"
"<CONT>","","","CLAY at 20°. ALLUVIUM"
"BH1","4.00","8.00","Dense clayey SAND"
"BH2","0.00","3.00","MADE GROUND"

"**ISPT"
"*HOLE_ID","*ISPT_TOP","*ISPT_MAIN","*ISPT_NPEN","*ISPT_NVAL","*?ISPT_SWP"
"<UNITS>","m","","m","","mm"
"BH1","1.50","4","0.45","4",""
"BH1","5.00","50","0.35","",""
"BH1","6.50","","","25",""

"**PRTG"
"*HOLE_ID","*PRTD_DPTH","*PRTG_GI"
"<UNITS>","m","MN/m2"
"BH1","2.00","2"

"**WSTK"
"*HOLE_ID","*WSTK_DEP","*WSTK_POST"
"<UNITS>","m","m"
"BH1","3.10","2.40"
"""
