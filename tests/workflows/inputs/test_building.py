"""[building]: its plan, its files and what is refused."""

import pytest
from openpyxl import Workbook
from support import CASES, bare_building, headlock, reference_case, small_building, small_case

from workflows import InputError, load_case
from workflows.common.errors import InputWarning
from workflows.inputs.parts import pile_cases
from workflows.inputs.plan import joined_piles, median_span, walls_of


def test_a_grid_joins_neighbours_in_line():
    case = reference_case("building_l_deep")
    pairs = "A1A2 A2A3 B1B2 B2B3 C1C2 A1B1 B1C1 A2B2 B2C2 A3B3"
    assert {a + b for a, b in joined_piles(case)} == set(pairs.split())
    assert median_span(case.building) == (7, 6)
    assert median_span(case.turned().building) == (6, 7)


def test_crosses_and_walls_go_together():
    keys = {"improvement.pattern": "cross", "improvement.arm": [2, 1]}
    assert len(walls_of(small_building(keys))) == 12
    walls = walls_of(small_building(keys | {"building.walls": [["B", "C"]]}))
    assert [wall.name for wall in walls[:3]] == ["B–C", "A +x", "A −x"]
    assert walls[-1].strip.end == (0, 5)


def test_a_grid_of_lines():
    keys = {"grid": {"x": [0, "8000 mm"], "y": [0, 6], "without": ["X2Y2"]}}
    piles = small_building({"building": keys}).building.all_piles
    assert [(p.name, p.x, p.y) for p in piles] == [("X1Y1", 0, 0), ("X2Y1", 8, 0), ("X1Y2", 0, 6)]


def test_the_cell_of_a_type():
    keys = {"load[1].axial": {"A": 10, "B": 20, "C": "0.06 MN"}, "building.piles[B].type": "T"}
    section = {"type": "steel-pipe", "thickness": 0.01}
    cells = pile_cases(
        small_building(keys | {"building.types.T": {"section": section, "head": "free"}})
    )
    assert list(cells) == [None, "T"]
    cell = cells["T"]
    assert (cell.pile.EI, cell.pile.head, cell.pile.length) == (None, "free", 5)
    assert (cell.load[0].shear, cell.load[0].axial, cell.improvement.span) == (100, 30, (7, 6))


def test_close_piles_get_a_cell_that_fits():
    case = small_building({"building.piles[B].x": 0.7, "building.piles[C].y": 0.7})
    assert pile_cases(case)[None].improvement.span == (1.2, 1.2)


ONE = [{"name": "A", "x": 0, "y": 0}]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"building.piles[B].x": 0.5}, r"piles\[B\]: overlaps or touches 'A'"),
        ({"building.piles[B].x": 0.6}, "at least 0.63 m"),
        (
            {"building.piles[B]": {"name": "B", "x": 0.8, "y": 0, "type": "T"}}
            | {"building.types.T.diameter": 1.1},
            "overlaps",
        ),
        ({"building.piles[B].name": "A"}, "two piles are named 'A'"),
        ({"building.piles[B].type": "D9"}, r"piles\[B\].type: there is no type 'D9'"),
        ({"building.piles[B].multiplier": 0.5}, r"piles\[B\].multiplier"),
        ({"building.piles[B].z": 0}, "unknown key"),
        ({"building.piles": []}, "1 to 400 piles"),
        ({"building.walls": [["A", "Z9"]]}, r"walls\[1\]: there is no pile or cap 'Z9'"),
        ({"building.walls": [["A", "A"]]}, "itself"),
        ({"building.walls": [["A", "B"], ["B", "A"]]}, r"walls\[2\].*again"),
        ({"building.piles[A].x": 1, "building.piles[A].y": 1}, "list the walls"),
        ({"building.grid": {"x": [8, 8, 8], "y": [0]}}, "not the spans"),
        ({"building.grid": {"x": [9], "y": [9], "without": ["X2Y1"]}}, "no crossing 'X2Y1'"),
        ({"building.grid": {"x": list(range(30)), "y": list(range(30))}}, "400 piles"),
        ({"building.types": {"D0.8": {}}}, "a dot or a bracket"),
        (
            {"building.piles[B].type": "T", "building.types.T.length": 9},
            r"types\.T: soil\[1\].bottom",
        ),
        (
            {"building.piles[B].type": "T", "building.types.T.checks.uplift": 9},
            "checks.uplift: is missing",
        ),
        ({"load[1].axial": {"A": 1, "B": 2}}, "no force for pile 'C'"),
        ({"load[1].axial": {"A": 1, "B": 2, "C": 3, "D": 4}}, "names 'D'"),
        ({"load[1].axial": {"A": "1 m"}}, "axial: 'A'"),
        ({"load[1].moment": 5}, "overturning"),
        ({"load[1].displacement": 0.1, "load[1].shear": 0}, "a shear instead"),
        ({"load": None}, "load: is missing"),
        ({"analysis.pushover": 0.1}, "pushover"),
        ({"footing.row": [{"x": x, "axial_spring": 1} for x in (0, 5)]}, "footing: cannot go"),
        ({"improvement": None, "building.walls": [["A", "B"]]}, r"need \[improvement\]"),
        ({"improvement": None}, "spring: is missing"),
        ({"building.piles": ONE, "load[1].at": [0, 1]}, "resists no torsion"),
        (
            {"building.piles": ONE, "improvement.pattern": "cross", "improvement.arm": [1, 1]},
            "span",
        ),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        small_building(changes)


@pytest.mark.parametrize(
    "changes", [{"load[1].at": [0, 0]}, {"load[1].axial": {"A": 1}}, {"improvement.span": None}]
)
def test_only_a_building_has_these(changes):
    with pytest.raises(InputError, match=next(iter(changes)).split(".")[-1]):
        small_case(changes)


def test_too_many_loads_on_too_many_piles():
    grid = {"x": list(range(20)), "y": list(range(20))}
    with pytest.raises(InputError, match="26 loads on 400 piles"):
        bare_building({}).replace(
            {"building.grid": grid, "load": [{"name": str(n)} for n in range(26)]}
        )


def test_a_building_beyond_the_free_memory_is_refused_before_meshing(tmp_path, monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: type("", (), {"available": 1e9}))
    monkeypatch.setattr("meshes.plans.session._import_gmsh", None)
    run = headlock("design", CASES / "building_shallow.toml", "--out", tmp_path / "out")
    assert (run.exit_code, "building: the 3D model" in run.output) == (2, True)


def with_files(folder, top, building, **files):
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text, "cp932")
    text = (CASES / "building_l_deep.toml").read_text().split("[building]")[0]
    text = text.replace("format = 1", f"format = 1\n{top}")
    (folder / "case.toml").write_text(
        f"{text}[building]\n{building}\n[building.types.P2]\nlength = 14"
    )
    return load_case(folder / "case.toml")


PILES = "杭伏図\n杭番号,X座標(mm),Y座標(mm),杭符号\n1,0,0,\n2,7000,▲500,P2\n"
AXIAL = "荷重ケース,杭番号,軸力(tf)\n+X,1,-10\n+X,2,100\n-X,2,-20\n-X,1,0\n"
LOADS = "名称,水平力,軸力表,作用位置x,作用位置y\n+X,90,axial.csv,3,1\n-X,-90,axial.csv,,\n"


def test_japanese_tables(tmp_path):
    files = {"piles": PILES, "axial": AXIAL, "loads": LOADS, "walls": "始点,終点\n2,1\n"}
    case = with_files(
        tmp_path, 'load = "loads.csv"', 'piles = "piles.csv"\nwalls = "walls.csv"', **files
    )
    assert [(p.name, p.x, p.y, p.type) for p in case.building.piles] == [
        ("1", 0, 0, None),
        ("2", 7, -0.5, "P2"),
    ]
    assert case.building.walls == (("2", "1"),)
    assert case.load[0].axial == pytest.approx({"1": -98.0665, "2": 980.665})
    assert case.load[1].axial == pytest.approx({"1": 0, "2": -196.133})
    assert [load.at for load in case.load] == [(3, 1), None]


def test_a_workbook(tmp_path):
    book = Workbook()
    for title, rows in {
        "plan": [["pile", "x", "y"], [1, 0, 0], [2, 7, 0]],
        "N": [["pile", "axial (kN)"], [2, 30], [1, -5]],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "b.xlsx")
    case = with_files(tmp_path, 'load = [{ name = "a", axial = "b.xlsx#N" }]', 'piles = "b.xlsx"')
    assert case.load[0].axial == {"1": -5, "2": 30}


@pytest.mark.parametrize(
    ("axial", "words"),
    [
        ("pile,axial\n1,5\n", "no force for pile '2'"),
        ("pile,axial\n1,5\n2,\n", "row 3"),
        ("pile,axial\n1,5\n2,5\n1,6\n", "pile '1' has two forces"),
        ("load,pile,axial\nb,1,5\nb,2,5\n", "no row is for the load 'a'"),
        ("load,pile,axial\n,2,5\na,1,5\n", "pile '2' has a row that names no load"),
    ],
)
def test_faults_in_the_axial_table(tmp_path, axial, words):
    top = 'load = [{ name = "a", axial = "axial.csv" }]'
    with pytest.raises(InputError, match=words):
        with_files(
            tmp_path, top, 'piles = "piles.csv"\nwalls = [["1", "2"]]', piles=PILES, axial=axial
        )


def test_rows_that_no_load_takes_are_told_of(tmp_path):
    top = 'load = [{ name = "+X", axial = "axial.csv" }]'
    with pytest.warns(InputWarning, match="no load takes the rows for '-X'"):
        with_files(
            tmp_path, top, 'piles = "piles.csv"\nwalls = [["1", "2"]]', piles=PILES, axial=AXIAL
        )


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ("name,axial_table\n+X,axial.csv\nquake,\n", "'quake': its axial_table is empty"),
        ("name,at_x\na,3\n", "both at_x and at_y"),
    ],
)
def test_faults_in_the_table_of_loads(tmp_path, loads, words):
    with pytest.raises(InputError, match=words):
        with_files(tmp_path, 'load = "l.csv"', 'piles = "p.csv"', p=PILES, axial=AXIAL, l=loads)


def test_a_pile_that_is_named_by_a_number_is_found_by_that_name():
    case = small_building({f"building.piles[{old}].name": new for old, new in ("A1", "B3", "C4")})
    assert [p.x for p in case.replace({"building.piles[3].x": 8}).building.piles] == [0, 8, 0]
    with pytest.raises(InputError, match="no entry '2'; in brackets give an entry's name"):
        case.replace({"building.piles[2].x": 8})
    with pytest.raises(InputError, match="moves only with its lines"):
        bare_building({}).replace({"building.piles[X1Y1].x": 8})
