"""headlock fit"""

import json

import numpy as np
import pytest
from support import CASES, edited_case, headlock, reference_result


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
