"""A coupled building in the terminal, the files, the report, the views and the other commands."""

import json

import meshio
import numpy as np
import pytest
from coupled import small
from support import headlock

from workflows import Study, design, size, sweep, verify, view
from workflows.outputs.selection import load_viewed

AT_REST = {"name": "at rest", "axial": 990, "checks": {"bearing": 1000}}
PUSHED = {"name": "pushed", "shear": 800, "axial": 400, "direction": 30}
TOML = """format = 1
pile = { diameter = 0.6, length = 8, EI = 2e5, head = "fixed", tip = "pinned" }
soil = [{ bottom = 8, kind = "clay", N = 2, nu = 0.45, unit_weight = 16, Vs = 130, cu = 20 }]
site = { water_level = 1 }
building = { grid = { x = [0, 6], y = [0, 6] } }
load = [{ name = "a", shear = 600 }]
checks = { displacement = "10 mm" }
analysis = { soil = "coupled", mesh = "coarse" }
improvement = { type = "shallow", pattern = "grid", width = 1.2, depth = 1.2, Fc = 900, nu = 0.25 }
"""
SIZING = """format = 1
case = "case.toml"
improvement = { width = [1.2], depth = [1.2], mix = [{ Fc = 900, price = 1 }] }
beam = { price = 0 }
[[pile]]
name = "pipe"
diameter = 0.6
price = 1
section = { type = "steel-pipe", thickness = 0.012 }
"""


@pytest.fixture(scope="module")
def result():
    return design(small({"load": [AT_REST, PUSHED], "checks.bearing": 1000, "soil[1].bottom": 9}))


@pytest.fixture
def case_file(tmp_path):
    (tmp_path / "case.toml").write_text(TOML)
    return tmp_path / "case.toml"


def test_the_terminal_shows_the_unimproved_piles_and_no_round_trip(result):
    assert "The same piles without improvement: pass (bearing capacity 0.99" in repr(result)
    assert "round trip" not in repr(result)


def test_the_stored_view_is_under_a_load_that_moves_the_building(result, tmp_path):
    result.write(tmp_path)
    whole = json.loads((tmp_path / "summary.json").read_text())["building"]
    assert (whole["governing_load"], whole["viewed_load"]) == ("at rest", "pushed")
    assert load_viewed(result) == "pushed"
    ground = view(tmp_path, field="ux", cut="none", scale=0, off_screen=True).meshes[0]
    moved = result.loads["pushed"].building.field().point_data["displacement_m"][:, 0]
    assert 0 < ground["shown"].max() == pytest.approx(1000 * moved.max(), rel=1e-5)


@pytest.mark.slow
def test_the_report_sets_the_two_buildings_side_by_side(result, tmp_path):
    names = {path.name for path in result.write(tmp_path, report=True, lang="ja")}
    assert {"figure_comparison.png", "figure_strength_building.png"} <= names
    bare = result.loads["pushed"].building.comparisons["unimproved"]
    assert f"{bare.max_moment:.4g}" in (tmp_path / "report.html").read_text("utf-8")


def test_the_mesh_that_is_written_is_the_far_grounds(case_file, tmp_path):
    assert headlock("mesh", case_file, "--out", tmp_path / "far.vtu").exit_code == 0
    assert headlock("view", case_file, "--save", tmp_path / "far.html").exit_code == 0
    mesh = meshio.read(tmp_path / "far.vtu")
    (material,) = mesh.cell_data["material"]
    walls = np.unique(mesh.cells[0].data[material == material.max()])
    assert mesh.points[walls].min(axis=0) == pytest.approx([-0.6, -0.6, -1.2])
    assert mesh.points[walls].max(axis=0) == pytest.approx([6.6, 6.6, 0])


def test_a_sweep_gives_each_variant_the_figures_of_its_own_design(tmp_path):
    study = Study(case=small(), vary={"improvement.E": [5e4, 2e5]})
    rows = sweep(study, tmp_path, workers=1).rows()
    alone = design(small({"improvement.E": 2e5})).loads["a"].building.comparisons["building"]
    moments = [row["loads.a.max_moment_kNm"] for row in rows]
    assert moments[0] > moments[1] == pytest.approx(alone.max_moment, rel=1e-6)


def test_sizing_finds_that_the_improvement_saves_the_piles(case_file, tmp_path):
    (tmp_path / "sizing.toml").write_text(SIZING)
    found = size(tmp_path / "sizing.toml", tmp_path / "out", workers=1)
    (improved,), (bare,) = found.improved, found.rejected
    assert (improved["result"], bare["result"], bare["improved"]) == ("pass", "fail", False)
    assert improved["head_displacement_m"] < 0.01 < bare["head_displacement_m"]


@pytest.mark.slow
def test_refining_estimates_the_far_grounds_mesh_error():
    stress = design(small()).loads["a"].checks["wall_shear"].demand
    limits = {"checks.body_shear": 1.001 * stress, "checks.body_pressure": 1e5}
    summary = verify(small(limits), refine=True).summary()
    assert any(each.startswith("wall_shear: the margin is less") for each in summary["warnings"])
    found = summary["refine"]
    coarse, normal, fine = found["building_unknowns"]
    assert coarse < normal < fine
    assert 0 < found["building"]["a"]["max_moment_kNm"]["relative_error"] < 0.1
    sheared = found["building"]["a"]["wall_shear_kPa"]
    assert sheared["value"] == pytest.approx(stress)
    assert len(set(sheared["values"])) == 3
    assert found["building"]["a"]["body_shear_kPa"]["error"] > 0


def test_the_unimproved_piles_are_the_same_from_another_process(result):
    from workflows.common.aside import in_another_process
    from workflows.procedure.design import unimproved_design
    from workflows.procedure.models.coupled_building import CoupledBuilding

    bare = CoupledBuilding.without_improvement(result.case)
    with in_another_process(unimproved_design, bare) as wait:
        found = wait()
    assert found.verdict.verdict == result.unimproved.verdict
    for name, load in result.solved_loads.items():
        beside = load.building.comparisons["unimproved"].with_units
        assert found.figures[name].with_units == pytest.approx(beside)
    with in_another_process(unimproved_design, "no case") as wait:
        assert wait() is None


@pytest.mark.parametrize(("can_wait", "found"), [(True, None), (False, 1)])
def test_a_starved_process_of_low_priority_is_given_up(monkeypatch, can_wait, found):
    from workflows.common import aside

    monkeypatch.setattr(aside, "_WATCHED_FOR", -1)
    monkeypatch.setattr(aside, "_LEAST_SHARE", 1e12)
    with aside.in_another_process(abs, -1, can_wait=can_wait) as wait:
        assert wait() == found
