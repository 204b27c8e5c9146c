"""Reading and refusing case files."""

import pytest
from support import CASES, edited_case, headlock, reference_case

from workflows import InputError, load_case


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("diameter", "diamter", ["pile.diamter", "did you mean diameter"]),
        ("[analysis]", "[analyses]", ["analyses", "did you mean analysis"]),
        ("E = 1750", 'E = "1750 kN"', ["soil[1].E", "cannot be converted to kPa"]),
        ("E = 1750", 'E = "17 kg/cm2"', ["soil[1].E", "kgf"]),
        ("E = 1750", 'E = "17 bananas"', ["soil[1].E", "not known"]),
        ("E = 1750", "E = nan", ["soil[1].E", "finite"]),
        ("E = 1750", "E = true", ["soil[1].E", "must be a number"]),
        ("E = 1750", "E = -5", ["soil[1].E", "from 1 to"]),
        ("E = 1750", "N = 0", ["soil[1].E", "N = 0"]),
        ("shear = 100", "shear = inf", ["load[1].shear", "finite"]),
        ("nu = 0.3", "nu = 0.5", ["soil[1].nu", "0.499"]),
        ("nu = 0.3", "", ["soil[1].nu", "missing"]),
        ("bottom = 10", "bottom = 9", ["soil[1].bottom", "above the pile's tip"]),
        ("width = 1.2", "width = 7", ["improvement.width", "wider than the span"]),
        ("depth = 1.2", "depth = 12", ["improvement.depth", "pile.length"]),
        ("diameter = 0.6", "diameter = 600", ["pile.diameter", "15 m", '"600 mm"']),
        ("[6.0, 6.0]", "[200, 6.0]", ["improvement.span", "100 times"]),
        ("[6.0, 6.0]", "6.0", ["improvement.span", "two values"]),
        ('"grid"', '"cross"', ["improvement.arm", "needs arm"]),
        ('"grid"', '"cross"\narm = [4, 1]', ["improvement.arm", "half the span"]),
        ('"pinned"', '"hinged"', ["pile.tip", "'pinned'"]),
        ('"fixed"', '"rigid"', ["pile.head", '"fixed"']),
        ("[[soil]]", "[soil]", ["soil", "double brackets"]),
        ("format = 1", "format = 2", ["format", "upgrade"]),
        ("format = 1", "", ["format", "format = 1"]),
        ("E = 1750", "E = 2 MPa", ["not valid TOML", "line 12", "quotes"]),
        ("shear = 100", "ground = [[2, 0.1], [1, 0]]", ["load[1].ground", "must increase"]),
        ("shear = 100", '[[load]]\nname = "design"', ["load[2].name", "taken"]),
    ],
)
def test_bad_input_gets_one_message_before_meshing(tmp_path, monkeypatch, old, new, words):
    monkeypatch.setattr("workflows.procedure.cell.models.mesh_cell", None)
    run = headlock("design", edited_case(tmp_path, old, new), "--out", tmp_path / "out")
    assert run.exit_code == 2
    assert len(run.stderr.strip().splitlines()) == 1
    for word in words:
        assert word in run.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"#" * 3_000_000, "2 MB"),
        (b"\x89PNG\x81 ", "UTF-8"),
    ],
    ids=["missing", "empty", "huge", "binary"],
)
def test_unusable_files(tmp_path, content, words):
    if content is not None:
        (tmp_path / "case.toml").write_bytes(content)
    with pytest.raises(InputError, match=words):
        load_case(tmp_path / "case.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_however_it_was_saved(tmp_path, encoding, newline):
    text = (CASES / "deep_grid.toml").read_text().replace('"design"', '"表層①"')
    (tmp_path / "case.toml").write_bytes(text.replace("\n", newline).encode(encoding))
    assert load_case(tmp_path / "case.toml") == reference_case("deep_grid").replace(
        {"load[1].name": "表層①"}
    )


def test_n_stands_for_e():
    assert (
        reference_case("deep_grid").replace({"soil[2].E": None, "soil[2].N": 4}).soil[1].modulus
        == 2800
    )


def test_replace_validates_and_names_the_key():
    case = reference_case("deep_grid")
    assert case.replace({"soil[*].nu": 0.4, "load[design].shear": "1 MN"}).load[0].shear == 1000
    with pytest.raises(InputError, match="from 1 to 3"):
        case.replace({"soil[0].E": 5})
    with pytest.raises(InputError, match=r"improvement\.dept: unknown key"):
        case.replace({"improvement.dept": 5})


def test_a_model_too_large_for_memory_is_refused_with_its_size(tmp_path, monkeypatch):
    monkeypatch.setattr("workflows.procedure.cell.memory.memory_needed", lambda unknowns: 1e15)
    run = headlock("design", CASES / "deep_grid.toml", "--out", tmp_path)
    assert run.exit_code == 2
    assert "unknowns" in run.stderr
    assert "GB" in run.stderr
