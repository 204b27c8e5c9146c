"""What engineers do in Excel is read as they meant it, and no cell is dropped in silence."""

import random
import warnings

import openpyxl
import pytest
from support import headlock

from workflows import InputError, design, load_case
from workflows.inputs.records import read_record
from workflows.inputs.tables import columns
from workflows.inputs.tables.reader import try_table
from workflows.inputs.tables.signs import says_tension_is_positive

pytestmark = pytest.mark.filterwarnings("ignore::workflows.common.errors.InputWarning")
G = 9.80665
CASE = """
[pile]
diameter = 0.7
length = 15
EI = 4e5
head = "fixed"
tip = "free"
[[soil]]
bottom = 20
spring = { model = "linear", k = 10000 }
[building]
piles = "piles.csv"
[[load]]
name = "+X"
shear = 300
axial = "axial.csv"
"""
PILES = "杭番号,X(m),Y(m)\nA1,0,0\nA2,7,0\n"
AXIAL = "杭番号,軸力(kN)\nA1,1961\nA2,981\n"


def case_of(tmp_path, piles=PILES, axial=AXIAL, more=""):
    for name, text in (("piles.csv", piles), ("axial.csv", axial)):
        (tmp_path / name).write_bytes(text.encode("cp932"))
    (tmp_path / "case.toml").write_text(f"format = 1\n{CASE}{more}", encoding="utf-8")
    return load_case(tmp_path / "case.toml")


def places(case):
    return [(pile.name, pile.x, pile.y) for pile in case.plan.all_piles]


@pytest.mark.parametrize(
    ("text", "forces"),
    [
        ("杭軸力一覧 (t)\n杭番号,軸力\nA1,200\nA2,100\n", [200 * G, 100 * G]),
        ("杭番号,軸力\nA1,200\nA2,100\n※単位: tf\n", [200 * G, 100 * G]),
        ("杭番号,軸力,備考(単位:t)\nA1,200,\nA2,100,\n", [200 * G, 100 * G]),
        ("杭番号,軸力,(t)\nA1,200,\nA2,100,\n", [200 * G, 100 * G]),
        ("杭番号,軸力,備考\nA1,200,単位:t\nA2,100,\n", [200 * G, 100 * G]),
        ("備考,杭番号,軸力\n合計2本の増杭,A1,1961\n,A2,981\n", [1961, 981]),
        ("杭番号,軸力,単位\nA1,200,t\nA2,100,t\n", [200 * G, 100 * G]),
        ("杭軸力 (N)\n階数,5\n杭番号,軸力,本数\nA1,1961,1\nA2,981,1\nΣN,2942,\n", [1961, 981]),
        ("+X\nケース,杭,軸力\n+X,A1,1961\n+X,A2,981\n,軸力合計,2942\n", [1961, 981]),
        ("杭番号,軸力(t/本)\nA1,200\nA2,100\n", [200 * G, 100 * G]),
        ("杭番号,軸力\n,N\n,kN/本\nA1,1961\nA2,981\n", [1961, 981]),
        ("杭番号,軸力(N)\nA1,1961000\nA2,981000\n", [1961, 981]),
        ("杭番号,軸力(kN)\nA1,▲300\nA2,981\n", [-300, 981]),
        ('杭番号,軸力(kN)\nA1,"1,961"\nA2,981\n', [1961, 981]),
        ("杭番号,長期,+X\nA1,900,1961\nA2,900,981\n", [1961, 981]),
        ("杭番号,軸力(t),\n,長期,＋Ｘ\nA1,90,200\nA2,90,100\n", [200 * G, 100 * G]),
        ("No.,軸力\nＡ１,1961\nＡ２,〃\n合計,3922\n", [1961, 1961]),
        ("荷重ケース,杭,軸力\n長期,A1,9\n,A2,9\n+X,A1,1961\n,A2,981\n", [1961, 981]),
    ],
)
def test_axial_forces(tmp_path, text, forces):
    (load,) = case_of(tmp_path, axial=text).load
    assert [load.axial_on(name) for name in ("A1", "A2")] == pytest.approx(forces)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("杭番号,軸力\n,N\nA1,1961\nA2,981\n", "N is ambiguous"),
        ("軸力 (×10 kN)\n杭番号,軸力\nA1,196\nA2,98\n", "title speaks of units"),
        ("杭番号,軸力(kN)\nA1,1961\n\n2工区 (単位:t)\n杭番号,軸力\nA2,100\n", "in kN and in t"),
        ("杭番号,軸力\nA1,100t\nA2,200\n", "no unit beside t"),
        ("杭番号,軸力\nA1,(1961)\nA2,200\n", "negative or an aside"),
        ("軸力一覧 (ton)\n杭番号,軸力\nA1,100\nA2,200\n", "title speaks of units"),
        ("杭番号,軸力(kN),単位\nA1,100,t\nA2,200,t\n", "in kN and in t"),
        ("杭番号,軸力\nA1,100t\n\n杭番号,軸力\nA2,200\n", "no unit beside t"),
        ("表-3 tf\n杭番号,軸力\nA1,100\nA2,200\n", "title speaks of units"),
        ("杭番号,軸力\nA1,100\nA2,200\n※ 杭の重量 (t) は別紙\n", "title speaks of units"),
        ("杭番号,軸力(kN)\n,t\nA1,200\nA2,100\n", "second unit"),
        ("杭番号,軸力,地震時変動\nA1,900,1061\nA2,900,81\n", "'地震時変動' is not known"),
        ("杭番号,長期,短期\nA1,900,1961\nA2,900,981\n", "長期"),
    ],
)
def test_axial_forces_in_doubt(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        case_of(tmp_path, axial=text)


def test_tension_as_positive_is_told_of_twice(tmp_path):
    text = "杭軸力（引張を正とする）\n杭番号,軸力(kN)\nA1,-550\nA2,-550\n"
    said = " ".join(design(case_of(tmp_path, axial=text)).warnings)
    assert "axial.csv: its text says that tension is positive" in said
    assert "every pile is in tension" in said
    assert str(tmp_path) not in said


@pytest.mark.parametrize(
    ("text", "is_so"),
    [
        ("引抜きを正とする", True),
        ("(+)引張 (-)圧縮", True),
        ("圧縮(-) 引張(+)", True),
        ("Compression is negative", True),
        ("Tension +ve", True),
        ("Compression-tension check", False),
        ("Compression - tension check", False),
        ("tension+compression", False),
        ("Compression-tension (-: tension)", False),
        ("compression - tension +", True),
        ("tension+ compression-", True),
        ("表-3 引張を正とする", True),
        ("軸力 L-Ex (引張を正)", True),
        ("L+Ex 引張を負", False),
        ("※ -X方向 圧縮を正とする", False),
        ("(+)圧縮 (-)引張", False),
        ("圧縮を正、引張を負とする", False),
        ("A-1 棟の軸力と引張の検討", False),
    ],
)
def test_what_a_text_says_of_the_sign(text, is_so):
    assert says_tension_is_positive(text) is is_so


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("E0,900\nname,shear\nE,50\n", columns.LOADS),
        ("3,clay,\nbottom,name,N\n9,sand,5\n", columns.SOIL),
        ("3,clay\nbottom,name\n9,sand\n", columns.SOIL),
    ],
)
def test_a_load_or_a_layer_above_the_header(tmp_path, text, kind):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(InputError, match="row 1 has values"):
        try_table(tmp_path / "t.csv", kind)


@pytest.mark.parametrize("label", ["総計", "合計(kN)", "水平力合計", "合計値"])
def test_a_total_is_no_load_and_a_fact_in_the_title_is_none_either(tmp_path, label):
    text, path = "階数,5\n荷重名,水平力,軸力\nE,50,9\n", tmp_path / "t.csv"
    path.write_text(text, encoding="utf-8")
    assert len(try_table(path, columns.LOADS).records) == 1
    path.write_text(f"{text}{label},50,9\n", encoding="utf-8")
    with pytest.raises(InputError, match="row of totals"):
        try_table(path, columns.LOADS)


def test_a_bare_force_beside_tonnes(tmp_path):
    (tmp_path / "loads.csv").write_text("荷重ケース,水平力,軸力(t)\nE,50,100\n", encoding="utf-8")
    with pytest.raises(InputError, match="'水平力' has no unit beside t"):
        try_table(tmp_path / "loads.csv", columns.LOADS)


def test_a_title_that_names_one_load_is_not_swallowed(tmp_path):
    with pytest.warns(UserWarning, match="the text '\\+X軸力'"):
        case_of(tmp_path, axial=f"+X軸力\n{AXIAL}")


def test_the_terminal_says_a_files_notice_once_and_the_summary_keeps_it(tmp_path):
    case_of(tmp_path, piles=f"Plan\n{PILES}")
    run = headlock("design", tmp_path / "case.toml", "--out", tmp_path / "out")
    assert (run.stdout + run.stderr).count("not read as values") == 1
    assert "piles.csv: not read as values" in (tmp_path / "out/summary.json").read_text("utf-8")


@pytest.mark.parametrize(
    "text",
    [
        "杭番号,X(m),Y(m)\nA1,0,0\n\n杭番号,X(m),Y(m),杭符号\nA2,7,0,\n",
        "杭番号,座標(mm),\n,X,Y\nA1,0,0\nA2,7000,0\n",
        "No.,X(mm),Y,杭径,杭天端\nA1,0,0,φ700,GL-2.0\nA2,7000,0,〃,〃\n計,2本,,,\n",
        "杭番号,X,Y,杭長,杭径,基礎符号\nA1,0,0,5+10 m,700-800mm,F\nA2,7,0,15,0.7,\n合計 2本,,,,,\n",
        "杭番号,X,Y\nA1,-35210.0,-8400.0\nA2,-35203.0,-8400.0\n",
    ],
)
def test_plans(tmp_path, text):
    assert places(case_of(tmp_path, piles=text)) == [("A1", 0, 0), ("A2", 7, 0)]


def test_a_loads_point_moves_with_a_surveyed_plan(tmp_path):
    piles = "name,x,y\nA1,35210,8400\nA2,35217,8400\n"
    assert case_of(tmp_path, piles, more="at = [35212, 8400]").load[0].at == (2, 0)


def test_a_diameter_that_is_not_the_cases(tmp_path):
    with pytest.warns(UserWarning, match="A2 has a diameter of 0.6 m here, but .* 0.7 m"):
        case_of(tmp_path, "name,x,y,杭径\nA1,0,0,700\nA2,7,0,600\n")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("杭番号,X,北\nA1,0,0\n", "no column for y.*'北'"),
        ("A0,0,6\n杭番号,X,Y\nA1,0,0\nA2,7,0\n", "row 1 has values"),
        ("杭番号,X,Y\nA1,0,0\nA2,7000,0\n", "in millimetres"),
    ],
)
def test_a_refusal_names_the_true_cause(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        case_of(tmp_path, piles=text)


def test_a_unit_merged_over_two_columns(tmp_path):
    book = openpyxl.Workbook()
    for row in (["name", "X", "Y"], [None, "mm"], ["A1", 7000, 500]):
        book.active.append(row)
    book.active.merge_cells("B2:C2")
    book.save(tmp_path / "book.xlsx")
    (pile,) = try_table(tmp_path / "book.xlsx", columns.PILES).records
    assert pile == {"name": "A1", "x": 7, "y": 0.5}


def test_a_records_unit_in_its_title(tmp_path):
    rows = "".join(f"{step / 100},{0.3 * (-1) ** step}\n" for step in range(9))
    (tmp_path / "r.csv").write_text(f"Made-up record (g)\ntime,acceleration\n{rows}")
    assert read_record(tmp_path / "r.csv").acceleration[0] == pytest.approx(0.3 * G)


def test_too_many_loads_are_refused_before_their_forces_are_read(tmp_path):
    rows = "".join(f"L{number},1,missing.csv\n" for number in range(20_000))
    (tmp_path / "loads.csv").write_text(f"name,shear,axial_table\n{rows}")
    (tmp_path / "case.toml").write_text('format = 1\nload = "loads.csv"')
    with pytest.raises(InputError, match="20,000 loads, over the limit"):
        load_case(tmp_path / "case.toml")


# Each kind of table: its columns, its name's header, those of its numbers, and their units.
KINDS = [
    (columns.PILES, "杭番号", ["X", "Y"], ["m", "mm"]),
    (columns.AXIAL_FORCES, "杭番号", ["軸力"], ["kN", "t"]),
    (columns.LOADS, "荷重名", ["水平力", "軸力"], ["kN", "tf"]),
    (columns.SOIL, "土質名", ["下端深度"], ["m", "mm"]),
]


def random_sheet(rng, name, measured, units):
    """A table with some of the habits, and now and then a cell where none belongs."""
    heads = [name, *measured, *rng.sample(["備考", "メモ", "No."], rng.randint(0, 2))]
    rows = [[rng.choice(["一覧表", f"Table ({units[1]})", "A棟"])]] * rng.randint(0, 1)
    for block in range(rng.randint(1, 2)):
        rng.shuffle(heads)
        rows.append(list(heads))
        if rng.random() < 0.4:
            rows.append([rng.choice(units) * (head in measured) for head in heads])
        for number in range(rng.randint(1, 3)):
            words = {name: f"P{block}{number}", "備考": "要検討"}
            rows.append([words.get(head) or str(rng.randint(1, 900)) for head in heads])
        rows += [["合計"] + ["5"] * (len(heads) - 1)] * (rng.random() < 0.15)
        rows += [[]] * rng.randint(0, 1)
    rows += [["※ 別紙による"]] * rng.randint(0, 1)
    rows = [row + [""] * (len(heads) + 1 - len(row)) for row in rows]
    if rng.random() < 0.5:
        rng.choice(rows)[rng.randrange(len(heads) + 1)] = rng.choice(["17", "要確認", "cm"])
    return rows


def outcome(path, rows, kind):
    if path.suffix == ".csv":
        path.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([int(cell) if cell.isdigit() else cell or None for cell in row])
        book.save(path)
    try:
        with warnings.catch_warnings(action="error"):
            reading = try_table(path, kind)
    except InputError:
        return None, ""
    return reading.records, " ".join(notice.text() for notice in reading.notices)


@pytest.mark.parametrize("form", KINDS, ids=["piles", "forces", "loads", "layers"])
@pytest.mark.parametrize(("file", "count"), [("t.csv", 120), ("t.xlsx", 12)])
@pytest.mark.slow
def test_every_cell_is_used_or_named_or_refused(tmp_path, form, file, count):
    path, read, (kind, *shape) = tmp_path / file, 0, form
    for seed in range(count):
        rows = random_sheet(random.Random(seed), *shape)
        records, said = outcome(path, rows, kind)
        read += records is not None
        totals = said.partition("totals in row ")[2].split(", ")
        for number, row in enumerate(rows if records else [], start=1):
            for i, cell in enumerate(row):
                above = [each[i] for each in rows[:number] if each[i]]
                is_named = cell in said or str(number) in totals
                if not cell or is_named or any(f"'{title}" in said for title in above):
                    continue
                # A cell that is used changes the result when it is changed.
                other = "ft" if cell in ("cm", *shape[2]) else f"{cell}1"
                changed = [*rows[: number - 1], [*row[:i], other, *row[i + 1 :]], *rows[number:]]
                assert outcome(path, changed, kind) != (records, said), (seed, number, cell)
    assert read >= 0.4 * count


@pytest.mark.parametrize(
    ("sheet", "x"), [("杭伏(mm)", 6), ("Sheet1 (2)", 6000), ("Units", 6000), ("杭伏(mm①)", 6)]
)
def test_a_unit_in_the_sheets_name(tmp_path, sheet, x):
    book = openpyxl.Workbook()
    book.active.title = sheet
    for row in (["name", "x", "y"], ["A", 6000, 0]):
        book.active.append(row)
    book.save(tmp_path / "piles.xlsx")
    found = try_table(tmp_path / "piles.xlsx", columns.PILES)
    assert found.records[0]["x"] == x
    said = ["the columns 'x', 'y' state no unit, and are read in mm"] * (x == 6)
    assert [notice.text() for notice in found.notices] == said


@pytest.mark.parametrize(
    "sheet", ["軸力(tf)改", "軸力【tf】", "単位tf", "軸力_tf", "軸力 ton", "軸力 (単位：貫)"]
)
def test_tonnes_in_the_sheets_name_are_never_read_as_kilonewtons(tmp_path, sheet):
    book = openpyxl.Workbook()
    book.active.title = sheet
    for row in (["pile", "axial"], ["A", 200]):
        book.active.append(row)
    book.save(path := tmp_path / "axial.xlsx")
    if sheet[2] in "_ ":
        with pytest.raises(InputError, match="speaks of units"):
            try_table(path, columns.AXIAL_FORCES)
    else:
        assert try_table(path, columns.AXIAL_FORCES).records[0]["axial"] == pytest.approx(1961.33)


def test_newtons_in_katakana_are_not_tonnes(tmp_path):
    (tmp_path / "f.csv").write_text("単位:キロニュートン\npile,axial\nA,200\n", encoding="utf-8")
    with pytest.raises(InputError, match="speaks of units"):
        try_table(tmp_path / "f.csv", columns.AXIAL_FORCES)


@pytest.mark.parametrize(
    ("title", "force"),
    [
        ("ヒルトン大阪", 200),
        ("トンネル", 200),
        ("トン", 1961.33),
        ("ﾄﾝﾌｫｰｽ", 1961.33),
        ("メトリックトン", 1961.33),
    ],
)
def test_a_name_that_holds_ton_is_no_unit(tmp_path, title, force):
    (tmp_path / "f.csv").write_text(f"軸力表({title})\npile,axial\nA,200\n", encoding="utf-8")
    (found,) = try_table(tmp_path / "f.csv", columns.AXIAL_FORCES).records
    assert found["axial"] == pytest.approx(force)


@pytest.mark.parametrize("unit", ["キロトン", "ロングトン", "ショートトン", "メガニュートン"])
def test_another_force_in_katakana_is_refused(tmp_path, unit):
    (tmp_path / "f.csv").write_text(f"軸力表({unit})\npile,axial\nA,200\n", encoding="utf-8")
    with pytest.raises(InputError, match="speaks of units"):
        try_table(tmp_path / "f.csv", columns.AXIAL_FORCES)
