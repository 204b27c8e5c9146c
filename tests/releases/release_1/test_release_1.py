"""Programs written against release 1 keep working, and what it stored still opens."""

import json
import re
from pathlib import Path

import pytest
from releases import compare, surface
from releases.release_1 import old_mesh, runs
from support import headlock

from workflows import Case, load_case, load_study, view

HERE = Path(__file__).parent
INTERFACE = json.loads((HERE / "interface.json").read_text())
EXAMPLES = json.loads((HERE / "examples.json").read_text())
# Limits and verdicts may be corrected, and the solver's effort may change; responses may not.
# Release 1 missed the peak of the shear in the improved soil, so that may rise.
NOT_A_RESPONSE = re.compile(
    r"verdict|warnings|\.checks\.\w+\.(?!demand|unit)|body_shear\.demand|(^|\.)mesh\."
)


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    return compare.unpacked(HERE, tmp_path_factory.mktemp("stored"))


@pytest.fixture(scope="module")
def rerun(tmp_path_factory):
    """The stored folders after today's commands have run into them, and the results."""
    folder = compare.unpacked(HERE, tmp_path_factory.mktemp("rerun"))
    with old_mesh.in_use():
        return folder, runs.run_all(folder / "inputs", folder)


@pytest.fixture(scope="module")
def examples(stored):
    with old_mesh.in_use():
        return {name: runs.design_example(stored / "inputs", name) for name in runs.CASES}


def test_the_attributes_of_results(rerun, examples):
    found = surface.result_attributes(rerun[1], examples.values())
    assert compare.broken_members(INTERFACE["results"], found) == []


@pytest.mark.parametrize("name", runs.CASES)
def test_an_example_keeps_its_files_keys_and_responses(examples, name, tmp_path):
    new = surface.written(examples[name], tmp_path)
    compare.assert_keeps_files_and_responses(EXAMPLES[name], new, NOT_A_RESPONSE)


@pytest.mark.parametrize("name", runs.CASES)
def test_no_verdict_or_limit_of_an_example_has_become_kinder(examples, name):
    old, new = EXAMPLES[name]["summary"], surface.leaves(examples[name].summary())
    compare.assert_is_no_kinder(old, new)
    for key, value in old.items():
        if key.endswith("body_shear.demand"):
            assert 0.999 * value <= new[key] <= 1.5 * 1.1 * value, key  # the peak, not the mean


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
    compare.assert_keeps_table(stored / table, rerun[0] / table)
