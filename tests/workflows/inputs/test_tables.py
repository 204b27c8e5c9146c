"""One table, however Excel saved it, gives one result or a message that names the cause."""

import datetime

import openpyxl
import pytest
from support import CASES, headlock, reference_case

from workflows import InputError, load_case
from workflows.inputs.tables import columns
from workflows.inputs.tables.layers import read_layers
from workflows.inputs.tables.reader import read_rows, read_table

ROWS = [[0, 0.04], [2.5, -0.06], [12, 0]]


def read(tmp_path, text, encoding="utf-8", kind=columns.GROUND):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return read_rows(path, kind)


@pytest.mark.parametrize(
    "text",
    [
        "depth,displacement\n0,0.04\n2.5,-0.06\n12,0\n",
        "depth_m,ground_displacement_mm\r\n0,40\r\n2.5,-60\r\n12,0",
        "Displacement [cm];Depth (m)\n4;0\n-6;2,5\n0;12\n",
        "sep=;\ndepth;y\n0;4,00E-02\n2,500;-0,06\n12;0\n",
        "Site A, boring 3\n,\n\nz,y,remarks\n0,0.04,top\n,,\n2.5,-.06,\n12,0,\n,,\n",
        "深度（ｍ）\t地盤変位（ｍｍ）\n０\t４０\n２．５\t▲６０\n１２\t０\n",
        "No.,深度 z,変位\n,GL-m,mm\n1,0,40\n2,2.5,−60\n3,12,0\n",
        ',depth (mm),y\n,0,40 mm\n,"2,500.0",-6 cm\n,"12,000",0\n',
        'depth,y\n0,"0,04"\n"2,5","-0,06"\n12,0\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
def test_the_same_rows(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == ROWS


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('depth,y\n"1,500",0\n', "thousands separator"),
        ("depth;y\n1.500;0\n", "thousands separator"),
        ("depth;y\n1.5;0,2\n", "decimal comma"),
        ("depth,y\n2,5,0\n", "under no header"),
        ("depth,y\n2\n", "fewer cells"),
        ("depth,y\n2,\n", "is empty"),
        ("depth,y\n1,0\n2,#DIV/0!\n", "row 3.*not a number"),
        ("depth,y\n1,0\n1-2,0\n", "not a number"),
        ("depth,y\n1,0\n2,nan\n", "not a number"),
        ("depth,y\n1,0\ndeep,0\n", "row 3"),
        ("depth,y (kN)\n1,0\n", "cannot be converted"),
        ("単位: mm\ndepth,y\n1,0\n", "title speaks of units"),
        ("depth,y,displacment\n1,0,0\n", "'displacment' is not known"),
        ("depth,y,変位\n1,0,0\n", "two columns"),
        ("0,0.04\n2,0\n", "no header"),
        ("depth,y\n", "no rows"),
        ('depth,y,note\n1,0,"a\n2,0,b\n', "unclosed quote"),
        pytest.param("depth,y\n" + "1,0\n" * 100_001, "100,000", id="long"),
    ],
)
def test_what_is_ambiguous_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_a_workbook(tmp_path):
    rows = [
        ["地盤変位"],
        [],
        [None, "深度(m)", "変位(mm)"],
        [None, 0, 40],
        [None, "２．５", -60],
        [None, 12, 0],
    ]
    path = workbook(tmp_path, cover=[["Report"]], east=rows)
    assert read_rows(path, columns.GROUND) == ROWS
    path = workbook(tmp_path, east=rows, west=rows[:4])
    assert read_rows(f"{path}#west", columns.GROUND) == ROWS[:1]
    with pytest.raises(InputError, match="several sheets"):
        read_rows(path, columns.GROUND)


@pytest.mark.parametrize(
    ("cell", "words"), [("=1+1", "formula"), (datetime.date(2026, 1, 2), "date")]
)
def test_cells_that_excel_has_not_made_numbers(tmp_path, cell, words):
    with pytest.raises(InputError, match=words):
        read_table(workbook(tmp_path, loads=[["name", "shear"], ["a", cell]]), columns.LOADS)


def test_a_merged_cell_holds_for_all_its_rows(tmp_path):
    path = workbook(tmp_path, loads=[["name", "AXIAL (KN)"], ["a", 900], ["b"]])
    book = openpyxl.load_workbook(path)
    book["loads"].merge_cells("B2:B3")
    book.save(path)
    assert [row["axial"] for row in read_table(path, columns.LOADS)] == [900, 900]


@pytest.mark.parametrize(("row", "words"), [("Total,9", "totals"), ("b,", "write 0")])
def test_a_load_is_never_made_up(tmp_path, row, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, f"name,shear\na,9\n{row}\n", kind=columns.LOADS)


def test_a_damaged_workbook(tmp_path):
    path = workbook(tmp_path, a=[[1]])
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="save it again"):
        read_rows(path, columns.GROUND)


def test_a_case_made_of_tables_equals_the_written_one(tmp_path):
    (tmp_path / "in").mkdir()
    files = {
        "layers.csv": "下端深度(m),ばね,k (MN/m3)\n5,linear,2\n15,Linear,15\n",
        "in/ground.csv": "深度,変位(cm)\n0,4\n2,6\n5,0\n",
        "loads.csv": "荷重名,水平力(kN),地盤変位\ndesign,50,in\\ground.csv\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.encode("cp932"))
    pile = (CASES / "ground_movement.toml").read_text().split("[[soil]]")[0]
    (tmp_path / "case.toml").write_text(f'soil = "layers.csv"\nload = "loads.csv"\n{pile}')
    assert load_case(tmp_path / "case.toml") == reference_case("ground_movement")


def formatted(tmp_path, number_format, header="shear", value=30):
    path = workbook(tmp_path, loads=[["name", header], ["a", value]])
    book = openpyxl.load_workbook(path)
    book["loads"]["B2"].number_format = number_format
    book.save(path)
    return read_table(path, columns.LOADS)[0]["shear"]


@pytest.mark.parametrize(
    ("number_format", "header", "value", "read"),
    [
        ('0" tf"', "shear", 30, 30 * 9.80665),
        (r"0.0\ \t\f", "shear", 30, 30 * 9.80665),
        ('General"ｔｆ"', "shear (tf)", 30, 30 * 9.80665),
        ('"H="#,##0"(MN)";[Red]"▲"#,##0"(MN)"', "shear", -3, -3000),
        ('0.00E+00" N"', "shear", 3e4, 30),
        ("#,##0_);[Red](#,##0)", "shear", -30, -30),
        (r"#,##0.0_ ;\(#,##0.0\)", "shear", -30, -30),
        ('_ * #,##0_ ;_ * \\-#,##0_ ;_ * "-"_ ;_ @_ ', "shear", 30, 30),
        ('0" tf"', "shear", "３０", 30 * 9.80665),
        ('"[tf] "0', "shear", 30, 30 * 9.80665),
        ('"水平力(tf) "0', "shear", 30, 30 * 9.80665),
        ('"tf "0', "shear", 30, 30 * 9.80665),
        ('0"t"', "shear", 30, 30 * 9.80665),
        ('0"トン"', "shear", 30, 30 * 9.80665),
        ("[$-411]0 [$tf]", "shear", 30, 30 * 9.80665),
        ('"≒"0.0;"水平力"0;"–"??', "shear", 30, 30),
        ("0.00E+00", "shear", 30, 30),
        ("# ?/?", "shear", 30, 30),
    ],
)
def test_a_unit_in_a_cells_format(tmp_path, number_format, header, value, read):
    assert formatted(tmp_path, number_format, header, value) == pytest.approx(read)


@pytest.mark.parametrize(
    ("number_format", "header", "words"),
    [
        ('0" tf"', "shear (kN)", "shows the unit 'tf', but the header says kN"),
        ('0"kg"', "shear", "write kgf or tf"),
        ('0"個"', "shear", "format shows the unit"),
        ('[>=100]0" kN";0" tf"', "shear", "several units"),
        ('#,##0,"kN"', "shear", "in thousands"),
    ],
)
def test_a_format_that_leaves_the_unit_in_doubt(tmp_path, number_format, header, words):
    with pytest.raises(InputError, match=words):
        formatted(tmp_path, number_format, header)


def test_a_row_that_lacks_the_format_of_the_others(tmp_path):
    path = workbook(tmp_path, loads=[["name", "shear"], ["a", 30], ["b", 40]])
    book = openpyxl.load_workbook(path)
    book["loads"]["B2"].number_format = '0" tf"'
    book.save(path)
    with pytest.raises(InputError, match=r"row 3.*other rows show tf"):
        read_table(path, columns.LOADS)
    book["loads"]["B2"].number_format = '0"ｋＮ"'
    book.save(path)
    assert [row["shear"] for row in read_table(path, columns.LOADS)] == [30, 40]


def test_hidden_cells_are_read_and_named(tmp_path):
    path = workbook(tmp_path, loads=[["name", "shear", "axial"], ["a", 1, 2], ["b", 3, 4]])
    book = openpyxl.load_workbook(path)
    sheet = book["loads"]
    for dimension in (
        sheet.row_dimensions[3],
        sheet.row_dimensions[9],
        sheet.column_dimensions["C"],
    ):
        dimension.hidden = True
    book.save(path)
    text = (CASES / "ground_movement.toml").read_text().split("[[load]]")[0]
    (tmp_path / "case.toml").write_text(f'load = "book.xlsx"\n{text}')
    with pytest.warns(UserWarning, match=r"hidden cells are read too \(row 3, column axial\)"):
        assert [load.axial for load in load_case(tmp_path / "case.toml").load] == [2, 4]
    run = headlock("design", tmp_path / "case.toml", "--out", tmp_path / "out")
    assert run.stderr.startswith(f"Warning: {path}: hidden cells")


def test_only_cells_that_hold_something_count_towards_the_limits(tmp_path):
    path = workbook(tmp_path, loads=[["name", "shear"], ["a", 30]])
    book = openpyxl.load_workbook(path)
    for cell in ("A200000", "XFD2"):
        book["loads"][cell].number_format = "0.0"
    book.save(path)
    assert read_table(path, columns.LOADS) == [{"name": "a", "shear": 30}]
    assert read(tmp_path, "depth,y,note\n1,0,\n" + ",,\n" * 200_000) == [[1, 0]]
    for cell, words in (("XFD2", "200 columns"), ("A200000", "100,000 rows")):
        book["loads"][cell] = 1
        book.save(path)
        with pytest.raises(InputError, match=words):
            read_table(path, columns.LOADS)


def layers(tmp_path, text):
    (tmp_path / "layers.csv").write_bytes(text.encode("cp932"))
    return read_layers(tmp_path / "layers.csv")


@pytest.mark.parametrize(
    "text",
    [
        "層厚(m),N値\n0.1,3\n0.2,5\n",
        "top,Thickness (cm),N\n0,10,3\n0.1,20,5\n",
        "下端深度,層厚,N\n0.1,0.1,3\n0.3,0.2以上,5\n",
    ],
)
def test_thicknesses_give_the_bottoms(tmp_path, text):
    assert layers(tmp_path, text) == [{"bottom": 0.1, "N": 3}, {"bottom": 0.3, "N": 5}]


def test_thicknesses_at_odds_with_the_depths(tmp_path):
    with pytest.warns(UserWarning, match="layer 2 is read from 2 to 5 m"):
        layers(tmp_path, "深度,層厚,N\n2,-,3\n5,4,5\n")
    with pytest.warns(UserWarning, match="its top is given as 5 m"):
        layers(tmp_path, "上端深度,下端深度,N\n0,2,3\n5,9,5\n")
    for text, words in (
        ("top,層厚\n1,2\n", "starts at 1 m"),
        ("層厚,N\n-1,3\n", "above zero"),
    ):
        with pytest.raises(InputError, match=words):
            layers(tmp_path, text)
    with pytest.warns(UserWarning, match="the totals in row 3"):
        assert layers(tmp_path, "No.,層厚,N\n1,2,3\n合　計,2,\n") == [{"bottom": 2, "N": 3}]


def test_a_merged_thickness_is_not_counted_for_each_row(tmp_path):
    path = workbook(tmp_path, soil=[["層厚", "N"], [3, 15], [None, 16], [10, 1]])
    book = openpyxl.load_workbook(path)
    book["soil"].merge_cells("A2:A3")
    book.save(path)
    with pytest.raises(InputError, match=r"row 3.*merged"):
        read_layers(path)
