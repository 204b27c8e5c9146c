"""headlock mesh. benchmarks/against_calculix.py runs its .inp files."""

import gmsh
import meshio
import numpy as np
import pytest
from earthquakes import shaken
from support import CASES, headlock, small_building, small_case

from meshes.plans.session import gmsh_model
from workflows.outputs.exports.abaqus import input_lines
from workflows.outputs.exports.solid_model import solid_model
from workflows.outputs.files.mesh import WRITERS

CELL = {"improvement.span": [8, 6], "pile.diameter": 0.6, "pile.length": 5}
CELL |= {"soil": [{"bottom": 5, "E": 4000, "nu": 0.3}], "improvement.depth": 1.2}


def area(mesh, name):
    """By the corners, so a curved face comes out a little small."""
    total = 0.0
    for block, tags in zip(mesh.cells, mesh.cell_data["gmsh:physical"], strict=True):
        if block.dim == 2:
            corners = block.data[tags == mesh.field_data[name][0], : 3 + (block.type == "quad9")]
            at = mesh.points[corners]
            doubled = np.cross(at, np.roll(at, -1, axis=1)).sum(axis=1)
            total += np.linalg.norm(doubled, axis=1).sum() / 2
    return total


def test_the_faces_of_a_cell(tmp_path):
    WRITERS[".msh"](tmp_path / "cell.msh", solid_model(small_case(CELL), None))
    mesh = meshio.read(tmp_path / "cell.msh")
    found = [area(mesh, name) for name in ("front", "back", "base", "hole", "tie")]
    hole = np.pi * 0.3 * 5
    assert found == pytest.approx([15, 15, 24 - np.pi * 0.045, hole, hole / 2], rel=0.03)
    assert {"soil_1", "improved"} < set(mesh.field_data)


def test_the_faces_and_materials_of_a_building(tmp_path):
    model = solid_model(small_building(), None)
    for kind in (".msh", ".vtu"):
        WRITERS[kind](tmp_path / f"building{kind}", model)
    holes = area(meshio.read(tmp_path / "building.msh"), "hole")
    assert holes == pytest.approx(3 * np.pi * 0.6 * 5, rel=0.03)
    field = meshio.read(tmp_path / "building.vtu")
    assert set(field.cell_data["E"][0]) == {4000, 180 * 900}
    assert set(field.points[field.point_data["base"] == 1, 2]) == {-5}


def under(lines, keyword, count=1):
    first = lines.index(keyword) + 1
    return [line.split(", ") for line in lines[first : first + count]]


def test_the_cell_has_half_the_pile_and_half_the_load():
    load = {"name": "風", "shear": 80, "moment": 30, "axial": 500}
    case = small_case(CELL | {"load": [load], "pile.head": "free", "pile.EI": 2e5})
    lines = list(input_lines(solid_model(case, None)))
    assert [row[1:] for row in under(lines, "*CLOAD", 2)] == [["1", "40"], ["5", "15"]]
    modulus = float(under(lines, "*MATERIAL, NAME=PILE_1_1", 2)[1][0])
    (sides,) = under(lines, "*BEAM SECTION, ELSET=PILE_1_1, MATERIAL=PILE_1_1, SECTION=RECT")
    assert modulus * float(sides[0]) ** 3 * float(sides[1]) / 12 == pytest.approx(1e5)
    assert "** The load's axial is left out." in lines
    assert all(line.isascii() for line in lines)


def test_the_floor_is_where_the_load_acts_and_every_tie_allows_a_rigid_movement():
    lines = list(input_lines(solid_model(small_building({"load[1].at": [0, 9]}), "a")))
    assert under(lines, "*NODE, NSET=FLOOR")[0][1:3] == ["0", "9"]
    assert under(lines, "*CLOAD") == [["FLOOR", "1", "300"]]
    rows, keyword = {"*NODE": [], "*EQUATION": []}, ""
    for line in lines:
        keyword = line.split(",")[0] if line.startswith("*") else keyword
        if keyword in rows and "," in line and not line.startswith("*"):
            rows[keyword].append([float(each) for each in line.split(",")])
    # A turn of 0.5 about the origin, and a shift. The third freedom of a tie's node is its turn.
    moved = {node: [0, 2 - 0.5 * y, 3 + 0.5 * x, 0.5] for node, x, y, _ in rows["*NODE"]}
    sums = [
        sum(
            factor * moved[node][int(freedom)] for node, freedom, factor in np.reshape(row, (-1, 3))
        )
        for row in rows["*EQUATION"]
    ]
    assert len(sums) > 3 * 2 * 8  # more than the heads and one ring on each pile
    assert sums == pytest.approx(np.zeros(len(sums)), abs=1e-8)


@pytest.mark.parametrize("case", [small_case(CELL), small_building()], ids=["cell", "building"])
def test_gmsh_finds_no_inverted_element(tmp_path, case):
    WRITERS[".msh"](tmp_path / "a.msh", solid_model(case, None))
    with gmsh_model() as model:
        gmsh.merge(str(tmp_path / "a.msh"))
        assert (
            model.mesh.getElementQualities(model.mesh.getElements(3)[1][0], "minDetJac").min() > 0
        )


@pytest.mark.parametrize("case", [small_case(CELL), small_building()], ids=["cell", "building"])
def test_a_load_is_meshed_in_its_own_ground(case):
    own = solid_model(case.replace({"load[1].liquefaction": [[0, 2, 0.1]]}), None)
    assert [modulus for modulus, _ in own.materials.values()][:2] == [400, 4000]
    quake = solid_model(shaken(case, inertia_factor=0.5), "quake")
    assert quake.materials["soil_1"][0] < 0.2 * 4000
    assert quake.forces == (case.load[0].shear / 2, 0)


def test_a_turned_cell_says_so_and_a_load_of_no_force_is_refused(tmp_path):
    loads = '[[load]]\nname = "横"\nshear = 9\ndirection = "y"\n[[load]]\nname = "b"\naxial = 9\n'
    case = tmp_path / "case.toml"
    case.write_text((CASES / "shallow_grid.toml").read_text() + loads, encoding="utf-8")
    assert "turned, so that the load '横'" in headlock("mesh", case, "--load", "横").stdout
    refused = headlock("mesh", case, "--load", "b", "--out", tmp_path / "b.inp")
    assert (refused.exit_code, "has no shear or moment" in refused.stderr) == (2, True)


def test_the_command(tmp_path):
    out = tmp_path / "new" / "cell.INP"
    run = headlock("mesh", CASES / "shallow_grid.toml", "--mesh", "coarse", "--out", out)
    assert run.exit_code == 0
    assert "elements (hexahedron27)" in run.stdout
    assert out.read_text().endswith("*END STEP\n")


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("shallow_grid", ["--out", "case.toml"], "must end in .msh, .vtu or .inp"),
        ("shallow_grid", ["--load", "none"], "--load: must be one of"),
        ("api_sand", [], "has no 3D mesh"),
    ],
)
def test_what_is_refused(name, options, words):
    run = headlock("mesh", CASES / f"{name}.toml", *options)
    assert (run.exit_code, words in run.stderr) == (2, True)
