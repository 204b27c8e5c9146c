"""The keys as help(), editors and JSON Schema show them."""

import ast
import inspect
import json
import pydoc
import tomllib
from functools import cache
from itertools import pairwise

import pytest
from jsonschema import Draft7Validator
from releases.surface import keys
from support import CASES, ROOT, headlock, reference_case

from workflows import Case, Study
from workflows.inputs.schema.describe import unit_of
from workflows.inputs.schema.table import Table

FILES = sorted([*CASES.glob("*.toml"), *(ROOT / "workflows" / "examples").glob("*.toml")])


@cache
def validator(kind):
    schema = json.loads(headlock("schema", kind).stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


def edited(old, new):
    text = (CASES / "ground_movement.toml").read_text()
    assert old in text
    return tomllib.loads(text.replace(old, new, 1))


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_shipped_file_meets_its_schema(path):
    data = tomllib.loads(path.read_text("utf-8"))
    if set(data) <= {"site", "soil"}:  # a file of layers, which a case names
        data = tomllib.loads((CASES / "ground_movement.toml").read_text("utf-8")) | data
    kind = "study" if "vary" in data else "sizing" if "beam" in data else "case"
    assert list(validator(kind).iter_errors(data)) == []


@pytest.mark.parametrize(
    ("old", "new", "is_valid"),
    [
        ("diameter = 0.6", 'diameter = "６００ｍｍ"', True),
        ("diameter = 0.6", "diameter = 600", False),
        ("diameter = 0.6", 'diameter = "wide"', False),
        ("diameter = 0.6", "diametre = 0.6", False),
        ("format = 1", "", False),
        ("format = 1", "format = 2", False),
        ('head = "fixed"', "head = 5e4", True),
        ('head = "fixed"', 'head = "pinned"', False),
        ('head = "fixed"', 'head = "fixed"\nsection = { type = "phc", grade = "A" }', True),
        ('head = "fixed"', 'head = "fixed"\nsection = [{ type = "phc", grade = "D" }]', False),
        ('model = "linear"', 'model = "linear", cap = "flow"', True),
        ('model = "linear"', 'model = "linear", eps50 = 0.01', False),
        ("ground = ", 'ground = "ground.csv" #', True),
        ("ground = ", "ground = [[0, 0.1], [2, 99]] #", False),
    ],
)
def test_what_an_editor_marks(old, new, is_valid):
    assert validator("case").is_valid(edited(old, new)) == is_valid


@pytest.mark.parametrize("kind", ["case", "study", "sizing"])
def test_every_key_is_described(kind):
    schema = validator(kind).schema
    for table in (schema, *schema["definitions"].values()):
        for key, described in table["properties"].items():
            assert ". (" in described["description"], key


def test_the_schema_is_saved_but_never_over_a_case(tmp_path):
    assert headlock("schema", "--out", tmp_path / "case.json").exit_code == 0
    assert json.loads((tmp_path / "case.json").read_text()) == validator("case").schema
    assert headlock("schema", "--out", tmp_path / "case.toml").exit_code == 2
    assert headlock("schema", "--out", tmp_path / "lost" / "case.json").exit_code == 2


@pytest.mark.parametrize("table", [Case, Study])
def test_help_and_editors_show_the_keys(table):
    shown = pydoc.render_doc(table, renderer=pydoc.plaintext)
    for key in keys(table):
        name = key.rpartition(".")[2]
        assert f" {name} (" in shown or f"With {name} = " in shown
    tree = ast.parse(inspect.getsource(table))
    (stub,) = [node for node in ast.walk(tree) if getattr(node, "name", "") == "__init__"]
    assert [argument.arg for argument in stub.args.kwonlyargs] == list(table.model_fields)


@pytest.mark.parametrize(
    ("section", "defaults"),
    [
        (
            {"type": "steel-pipe", "thickness": 0.01},
            {"fy": "235 MPa", "E": "205 GPa", "ultimate_strain": "0.02"},
        ),
        (
            {"type": "phc", "grade": "A"},
            {"fc": "80 MPa", "ft": "7.35 MPa", "E": "40 GPa", "fd": "1.8 MPa"},
        ),
        ({"type": "sc", "thickness": 0.01}, {"fc": "80 MPa", "fy": "325 MPa", "corrosion": "0"}),
        (
            {"type": "rc", "bars": 8, "bar_diameter": 0.02, "cover": 0.1},
            {"fc": "24 MPa", "fy": "345 MPa"},
        ),
    ],
)
def test_the_defaults_that_the_descriptions_state_are_the_ones_used(section, defaults):
    def built(keys):
        pile = reference_case("api_sand").replace({"pile.EI": None, "pile.section": keys}).pile
        used = pile.build().segments[0][1]
        return type(pile.section[0]), [used.EI, used.shear_limit(), *used.bending().limits.values()]

    table, found = built(section)
    assert found == pytest.approx(built(section | defaults)[1])
    for key, value in defaults.items():
        assert f"default is {value}" in table.model_fields[key].description


@pytest.mark.parametrize(
    ("key", "model", "unit"),
    [
        ("improvement.E", None, "kPa"),
        ("improvement.span", None, "m"),
        ("soil[a.b].N", None, ""),
        ("soil[1].spring.k", "linear", "kN/m3"),
        ("soil[1].spring.k", "phri-s", "kN/m^3.5"),
        ("soil[1].spring.k", None, ""),
        ("building.types.D800.length", None, "m"),
        ("earthquake.big.acceleration", None, "m/s2"),
        ("analysis.mesh", None, ""),
        ("soil[1].cu[1][1]", None, ""),
    ],
)
def test_a_keys_unit_for_the_axis_of_a_plot(key, model, unit):
    assert unit_of(Case, key, model) == unit


def test_every_docstring_that_python_sees_under_a_key_describes_it():
    tables = [Table]
    for table in tables:
        tables += table.__subclasses__()
        for key, below in pairwise(ast.parse(inspect.getsource(table)).body[0].body):
            if isinstance(key, ast.AnnAssign) and isinstance(below, ast.Expr):
                text = " ".join(below.value.value.split())
                assert table.model_fields[key.target.id].description == text
    assert len(tables) > 50
