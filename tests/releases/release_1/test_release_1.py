"""Programs written against release 1 keep working, and what it stored still opens."""

import csv
import json
import re
import tarfile
from pathlib import Path

import numpy as np
import pytest
from releases import surface
from releases.release_1 import old_mesh, runs
from support import headlock

from workflows import Case, Study, load_case, load_study, view
from workflows.studies.sizing_file import Sizing

HERE = Path(__file__).parent
INTERFACE = json.loads((HERE / "interface.json").read_text())
EXAMPLES = json.loads((HERE / "examples.json").read_text())
# Limits and verdicts may be corrected, and the solver's effort may change; responses may not.
# Release 1 missed the peak of the shear in the improved soil, so that may rise.
NOT_A_RESPONSE = re.compile(
    r"verdict|warnings|\.checks\.\w+\.(?!demand|unit)|body_shear\.demand|(^|\.)mesh\."
)


def unpacked(folder):
    with tarfile.open(HERE / "stored.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    return unpacked(tmp_path_factory.mktemp("stored"))


@pytest.fixture(scope="module")
def rerun(tmp_path_factory):
    """The stored folders after today's commands have run into them, and the results."""
    folder = unpacked(tmp_path_factory.mktemp("rerun"))
    with old_mesh.in_use():
        return folder, runs.run_all(folder / "inputs", folder)


@pytest.fixture(scope="module")
def examples(stored):
    with old_mesh.in_use():
        return {name: runs.design_example(stored / "inputs", name) for name in runs.CASES}


def broken_calls(old, new):
    """The old arguments that are gone, moved or changed, and new ones that are required."""
    by_name = {row[0]: row for row in new}
    faults = []
    for place, (name, kind, default) in enumerate(old):
        is_named = kind == "KEYWORD_ONLY"
        now = by_name.get(name) if is_named else new[place] if place < len(new) else None
        if not (
            now
            and (now[0] == name or name.startswith("_"))
            and now[1] in (kind, "POSITIONAL_OR_KEYWORD")
            and default in (None, now[2])
        ):
            faults.append(name)
    known = {name for name, _, _ in old} | {
        row[0] for row in new[: len(old)] if row[1] != "KEYWORD_ONLY"
    }
    added = [row for row in new if row[0] not in known and not row[1].startswith("VAR")]
    return faults + [name for name, _, default in added if default is None]


def broken_members(old, new):
    return [
        name
        for name, takes in old.items()
        if name not in new
        or (takes is None) != (new[name] is None)
        or (takes is not None and broken_calls(takes, new[name]))
    ]


@pytest.mark.parametrize(
    ("today", "faults"),
    [
        (lambda a, b=1, *, c=2, d=3: 0, []),
        (lambda a, *, b=1, c=2: 0, ["b"]),
        (lambda a, b=5, *, c=2: 0, ["b"]),
        (lambda z, b=1, *, c=2: 0, ["a"]),
        (lambda a, b=1: 0, ["c"]),
        (lambda a, b=1, *, c=2, d: 0, ["d"]),
    ],
)
def test_the_comparison_sees_a_break(today, faults):
    assert (
        broken_calls(surface.arguments(lambda a, b=1, *, c=2: 0), surface.arguments(today))
        == faults
    )


@pytest.mark.parametrize("name", INTERFACE["exports"])
def test_an_export(name):
    old, new = INTERFACE["exports"][name], surface.exports()[name]
    assert broken_calls(old["arguments"], new["arguments"]) == []
    assert broken_members(old["members"], new["members"]) == []
    assert set(old["bases"]) <= set(new["bases"])


def test_the_attributes_of_results(rerun, examples):
    found = runs.result_attributes(rerun[1], examples.values())
    assert broken_members(INTERFACE["results"], found) == []


@pytest.mark.parametrize("command", INTERFACE["commands"])
def test_a_command(command):
    words = command.split()[1:]
    old, new = INTERFACE["commands"][command], surface.commands(*words)[command]
    assert new["arguments"][: len(old["arguments"])] == old["arguments"]
    for flag, option in old["options"].items():
        assert new["options"][flag]["default"] == option["default"]
        assert set(option["choices"]) <= set(new["options"][flag]["choices"])
    for flag, option in new["options"].items():
        assert not option["required"] or old["options"][flag]["required"]


@pytest.mark.parametrize(("name", "table"), [("case", Case), ("study", Study), ("sizing", Sizing)])
def test_the_keys_of_a_file(name, table):
    old, new = INTERFACE[f"{name} keys"], surface.keys(table)
    for key, (was_required, words) in old.items():
        assert was_required or not new[key][0], key
        assert set(words) <= set(new[key][1]), key
    old_tables = {key.rpartition(".")[0] for key in old}
    required = {key for key in new if new[key][0] and key.rpartition(".")[0] in old_tables}
    assert required <= set(old)


@pytest.mark.parametrize("name", runs.CASES)
def test_an_example_keeps_its_files_keys_and_responses(examples, name, tmp_path):
    old, new = EXAMPLES[name], runs.written(examples[name], tmp_path)
    for file, header in old["files"].items():
        assert set(header.split(",")) <= set(new["files"][file].split(",")), file
    assert set(old["summary"]) <= set(new["summary"])
    for key, value in old["summary"].items():
        if isinstance(value, float) and not NOT_A_RESPONSE.search(key):
            assert new["summary"][key] == pytest.approx(value, rel=1e-3, abs=1e-6), key
        elif isinstance(value, list) and not NOT_A_RESPONSE.search(key):
            assert np.allclose(new["summary"][key], value, rtol=1e-3), key
        elif not NOT_A_RESPONSE.search(key):
            assert new["summary"][key] == value, key


@pytest.mark.parametrize("name", runs.CASES)
def test_no_verdict_or_limit_of_an_example_has_become_kinder(examples, name):
    old, new = EXAMPLES[name]["summary"], surface.leaves(examples[name].summary())
    order = ["fail", "incomplete", "pass"]
    assert order.index(new["verdict"]) <= order.index(old["verdict"])
    for key, value in old.items():
        if key.endswith(".passed") and not value:
            assert not new[key], key
        if key.endswith(".utilisation") and value:
            assert new[key] >= 0.999 * value, key
        if key.endswith("body_shear.demand"):
            assert 0.999 * value <= new[key] <= 1.1 * value, key


@pytest.mark.parametrize("name", ["deep_grid", "shallow_cross", "shallow_grid", "trial_design"])
def test_todays_mesh_changes_an_example_by_under_half_the_tolerances(stored, name):
    old = EXAMPLES[name]["summary"]
    new = surface.leaves(runs.design_example(stored / "inputs", name).summary())
    shares = {"equivalent_modulus_kPa": 0.015, "head_displacement_m": 0.005, "max_moment_kNm": 0.01}
    for key, value in old.items():
        if share := shares.get(key.rpartition(".")[2]):
            assert new[key] == pytest.approx(value, rel=share), key
        if key.endswith(".utilisation") and value:
            assert new[key] >= 0.99 * value, key
    assert new["verdict"] == old["verdict"] or new["verdict"] != "pass"


def test_the_shipped_studies_still_open(stored):
    studies = sorted((stored / "inputs").glob("study_*.toml"))
    assert len(studies) == 8
    for study in map(load_study, studies):
        assert len({study.case.replace(changes) for changes in study.variants()}) >= 4


@pytest.mark.parametrize(
    "index", ["results/summary.json", "results/verify.json", "study/study.json"]
)
def test_the_stored_input_is_still_its_case(stored, index):
    resolved = json.loads((stored / index).read_text())["input"]
    assert Case(**resolved) == load_case(stored / "inputs" / "small.toml")


@pytest.mark.parametrize("model", ["design", "layered", "row"])
def test_stored_results_can_be_viewed(stored, model, tmp_path):
    folder = stored / "results"
    head = json.loads((folder / "summary.json").read_text())["design_model"]["head_displacement_m"]
    ground = view(folder, field="ux", model=model, cut="none", scale=0, off_screen=True).meshes[0]
    at_pile = ground["shown"][ground.find_closest_point((0.3, 0, 0))]
    assert at_pile == pytest.approx(10 if model == "row" else 1000 * head)
    assert headlock("view", folder, "--model", model, "--save", tmp_path / "a.html").exit_code == 0


@pytest.mark.parametrize("name", ["results", "study", "sizing"])
def test_a_run_into_a_stored_folder_replaces_its_files(stored, rerun, name):
    before, after = ({path.name for path in (root / name).iterdir()} for root in (stored, rerun[0]))
    assert before <= after
    assert not [file for file in after if file.endswith((".bak", ".damaged"))]


@pytest.mark.parametrize("table", ["study/results.csv", "sizing/candidates.csv"])
def test_a_stored_table_is_given_again(stored, rerun, table):
    def rows(root):
        with (root / table).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    for old, new in zip(rows(stored), rows(rerun[0]), strict=True):
        assert set(old) <= set(new)
        for key, text in old.items():
            if text and key.endswith(("_m", "_kN", "_kNm", "_kPa", "cost")):
                assert float(new[key]) == pytest.approx(float(text), rel=1e-3, abs=1e-6), key
        assert new.get("status") == old.get("status")
