"""Quantities by hand, and the search on the shipped trial design."""

import json

import numpy as np
import pytest
from support import headlock

from workflows import design, load_case, size
from workflows.studies.quantities import beam_section, plan_area
from workflows.studies.sizing_file import FoundationBeam


@pytest.mark.parametrize("arm", [None, (2.0, 1.5), (4.0, 3.0)])
def test_the_improved_area_by_counting_squares(arm):
    x, y = np.mgrid[-5:30:0.05, -5:20:0.05] + 0.025
    improved = np.zeros(x.shape, dtype=bool)
    for i, j in np.ndindex(4, 3):
        along, across = np.abs(x - 8 * i), np.abs(y - 6 * j)
        reach = arm or (4, 3)
        improved |= (along < reach[0]) & (across < 0.7) | (along < 0.7) & (across < reach[1])
    if arm is None:
        improved &= (x > -0.7) & (x < 24.7) & (y > -0.7) & (y < 12.7)
    assert plan_area((4, 3), (8, 6), 1.4, arm) == pytest.approx(improved.sum() * 0.05**2)


def test_the_beam_is_the_least_that_carries_the_moment():
    beam = FoundationBeam(price=1, other_moment=500)
    capacity = 0.005 * 0.6 * 1.62 * 345e3 * 7 / 8 * 1.62
    at_limit = capacity - 500 - 300 * 0.9
    assert beam_section(beam, [(10, 10), (at_limit - 1, 300)]) == (0.6, 1.8)
    assert beam_section(beam, [(at_limit + 1, 300)]) == (0.65, 1.85)


@pytest.fixture
def sizing(tmp_path):
    headlock("example", "trial_sizing", "--out", tmp_path)
    case = tmp_path / "trial_design.toml"
    text = case.read_text("utf-8").replace('direction = "y"', "").replace("axial = 1710", "")
    case.write_text(
        text + '[analysis]\nmesh = "coarse"\nsprings = "linear"\nbending = "elastic"\n',
        encoding="utf-8",
    )
    return tmp_path / "trial_sizing.toml"


def test_the_cheapest_that_passes_is_found(sizing, tmp_path):
    result = size(sizing, tmp_path / "out")
    best = result.improved[0]
    assert len(result.improved + result.unimproved + result.rejected) == 5 * (1 + 2 * 2)
    assert best["cost"] == min(c["cost"] for c in result.improved)
    assert all(c["utilisation"] <= 1 for c in result.improved + result.unimproved)
    assert all(c["utilisation"] > 1 for c in result.rejected)
    assert best["pile_length_m"] == 16 * 15
    assert best["cost"] == pytest.approx(
        best["pile_cost"] + best["improvement_cost"] + 70000 * best["beam_volume_m3"]
    )
    saved = json.loads((tmp_path / "out" / "sizing.json").read_text())
    assert saved["improved"]["cheapest"]["cost"] == best["cost"]

    everything = result.unimproved + result.rejected
    bare = next(c for c in everything if c["pile"] == "SC 700 t8" and not c["improved"])
    case = load_case(tmp_path / "trial_design.toml")
    linear = design(case).models.unimproved.head_displacement * 3.42
    assert bare["head_displacement_m"] == pytest.approx(linear, rel=0.01)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("price = 62000", "", "pile[1].price"),
        ('"8 mm"', '"8 m"', "pile[1]: pile.section[1].thickness"),
        ('"SC 800 t9"', '"SC 700 t8"', "used twice"),
        ("piles = [4, 4]", "piles = [0, 4]", "piles[1]"),
        ('"trial_design.toml"', '"lost.toml"', "no such file"),
    ],
)
def test_a_bad_sizing_file(sizing, tmp_path, old, new, words):
    sizing.write_text(sizing.read_text("utf-8").replace(old, new), encoding="utf-8")
    run = headlock("size", sizing, "--out", tmp_path / "out")
    assert (run.exit_code, words in run.stderr) == (2, True)
