"""headlock fit"""

import json

import numpy as np
import pytest
from support import CASES, edited_case, headlock, reference_result

from workflows import InputError, design, load_case
from workflows.analyses.back_analysis import from_load_test


def fitted(tmp_path, header, columns, *command):
    table = tmp_path / "readings.csv"
    np.savetxt(table, np.column_stack(columns), delimiter=",", header=header, comments="")
    run = headlock(
        "fit", *[table if part == "TABLE" else part for part in command], "--out", tmp_path
    )
    assert run.exit_code == 0, run.output
    return json.loads((tmp_path / "fit.json").read_text())


def test_the_fit_commands(tmp_path):
    case = CASES / "phri_model_1.toml"
    profile = reference_result("phri_model_1").loads["design"].profile
    depth = np.linspace(0, 6, 21)
    columns = [100 * depth, profile.at("moment", depth)]
    found = fitted(
        tmp_path,
        "深度(cm),曲げモーメント(kNm)",
        columns,
        "gauges",
        case,
        "TABLE",
        "--shear",
        "70.1",
    )
    assert found["k_s_kN_per_m3.5"] == pytest.approx(1840, rel=0.02)

    guess = edited_case(tmp_path, "0.184", "3", "phri_model_1")
    found = fitted(
        tmp_path, "load,displacement (cm)", [[0, 70.1], [0, 25.83]], "curve", guess, "TABLE"
    )
    assert found["soil_1_k_kN_per_m3.5"] == pytest.approx(1840, rel=0.005)

    options = ["--k", "1 MN/m3", "--diameter", "1"]
    found = fitted(
        tmp_path, "y,ru,kh", [[0.01, 0.03], [0, 0], [500, 250]], "gamma", "TABLE", *options
    )
    assert found["gamma"] == pytest.approx(1)


def with_rows_of_k(tmp_path, rows):
    path = tmp_path / "case.toml"
    path.write_text(
        'format = 1\nload = [{name = "a", shear = 50}]\n'
        'pile = {diameter = 0.6, length = 10, EI = 250000, head = "free", tip = "free"}\n'
        f'soil = [{{bottom = 10, spring = {{model = "linear", k = {rows}}}}}]\n'
    )
    return path


def test_a_load_test_scales_every_row_of_a_k_by_depth(tmp_path):
    true = design(load_case(with_rows_of_k(tmp_path, [[0, 0], [4, 9000], [10, 30000]])))
    curve = [[50], [true.loads["a"].profile.head_displacement]]
    guess = with_rows_of_k(tmp_path, [[0, 0], [4, 3000], [10, 10000]])
    found = fitted(tmp_path, "shear,displacement (m)", curve, "curve", guess, "TABLE")
    assert found["soil_1_k_factor"] == pytest.approx(3, rel=1e-3)


def test_rows_of_k_that_are_all_zero_are_no_first_guess(tmp_path):
    case = load_case(with_rows_of_k(tmp_path, [[0, 0], [10, 0]]))
    with pytest.raises(InputError, match=r"soil\[1\].spring.k: give a first guess above zero"):
        from_load_test(case, tmp_path / "readings.csv", None)


def test_a_head_displacement_of_zero_counts_as_given(tmp_path):
    case = with_rows_of_k(tmp_path, [[0, 0], [10, 30000]])
    depth = np.linspace(0, 10, 21)
    moments = design(load_case(case)).loads["a"].profile.at("moment", depth)
    fitted(tmp_path, "depth,moment", [depth, moments], "gauges", case, "TABLE")
    table = tmp_path / "readings.csv"
    run = headlock("fit", "gauges", case, table, "--head-displacement", "0", "--out", tmp_path)
    assert run.exit_code == 2
    assert "does not move at ground level" in run.output
