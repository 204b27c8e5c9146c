"""Rows of piles under a rigid footing."""

import numpy as np
import pytest
from support import edited_case, headlock, reference_case

from workflows import Case, InputError, NoSolutionError, design

XS, PILES, SPRINGS = np.array([-2.0, 0.5, 3.0]), np.array([3, 2, 4]), np.array([2e5, 3e5, 2.5e5])
ROWS = [{"x": x, "piles": n, "axial_spring": k} for x, n, k in zip(XS, PILES, SPRINGS, strict=True)]


def group(load, head="fixed", spring=None, **soil):
    return Case(
        pile={"diameter": 0.8, "length": 40, "EI": 6e5, "head": head, "tip": "free"},
        soil=[{"bottom": 40, "spring": spring or {"model": "linear", "k": 2e4}, **soil}],
        footing={"row": ROWS},
        load=[{"name": "a", **load}],
    )


@pytest.mark.parametrize("head", ["fixed", "free", 2e5])
def test_the_displacement_method_for_long_piles(head):
    """Loads so small that P-delta, which that method leaves out, is nothing."""
    beta = (2e4 * 0.8 / 4 / 6e5) ** 0.25
    flexibility = np.array([[1 / beta**2, 1 / beta], [1 / beta, 2]]) / (2 * 6e5 * beta)
    flexibility[1, 1] += {"fixed": 0, "free": 1e9}.get(head, 1 / 2e5)
    one = np.linalg.inv(flexibility)
    stiffness = np.zeros((3, 3))
    stiffness[:2, :2] = PILES.sum() * one
    arms = np.array([XS, np.ones(3)])
    stiffness[1:, 1:] += arms * PILES * SPRINGS @ arms.T
    moved, turned, settled = np.linalg.solve(stiffness, [0.9, -0.6, 2])

    found = design(group({"shear": 0.9, "moment": -0.6, "axial": 2}, head)).loads["a"].footing
    assert [found.displacement, found.rotation, found.settlement] == pytest.approx(
        [moved, turned, settled], rel=1e-4
    )
    assert [row.axial for row in found.rows] == pytest.approx(
        SPRINGS * (settled + turned * XS), 1e-4
    )
    for row in found.rows:
        at_head = [row.profile.head_shear, row.profile.head_moment]
        assert at_head == pytest.approx(one @ [moved, turned], rel=1e-4, abs=1e-9)


@pytest.mark.parametrize("head", ["fixed", "free", 2e5])
@pytest.mark.parametrize("shear", [0, -300, 5000])
@pytest.mark.parametrize(
    "spring", [{"model": "phri-c", "k": 2000}, {"model": "linear", "k": 2e4, "cap": "flow"}]
)
def test_nonlinear_rows_balance_the_loads(head, shear, spring):
    case = group({"shear": shear, "moment": 800, "axial": 9000}, head, spring, cu=25).replace(
        {"footing.row[1].measured": [[0, 0.1], [6, 0]], "footing.row[3].multiplier": 0.5}
    )
    load = design(case).loads["a"]
    rows = load.footing.rows
    assert load.profile.max_moment == max(row.profile.max_moment for row in rows)
    axial = np.array([row.axial for row in rows])
    shears, moments = np.array([[r.profile.head_shear, r.profile.head_moment] for r in rows]).T
    assert (
        pytest.approx([shear, 800, 9000], abs=0.05)
        == PILES @ np.array([shears, moments + axial * XS, axial]).T
    )


def test_ground_that_moves_as_one_carries_the_footing_without_force():
    found = design(group({"ground": [[0, 0.02], [40, 0.02]]})).loads["a"]
    assert found.footing.displacement == pytest.approx(0.02)
    assert found.profile.max_moment < 1e-3


def test_each_row_has_the_flow_at_its_own_place():
    rows = [{"x": x, "axial_spring": 1e5} for x in (0, 3)]
    found = design(reference_case("embankment").replace({"footing.row": rows})).loads["design"]
    for row, distance in zip(found.footing.rows, (1, 4), strict=True):
        alone = design(reference_case("embankment").replace({"embankment.toe_to_pile": distance}))
        moved = [
            p.at("ground_displacement", [0, 2, 9])
            for p in (row.profile, alone.loads["design"].profile)
        ]
        assert moved[0] == pytest.approx(moved[1], abs=2e-5)


def test_the_capacity_is_that_of_all_piles_ploughing_through_the_ground():
    case = group({"shear": 1e4}, spring={"model": "linear", "k": 2e4, "cap": 100})
    with pytest.raises(NoSolutionError, match="load 'a'") as error:
        design(case.replace({"pile.length": 4}))
    assert error.value.load_fraction * 1e4 == pytest.approx(9 * 100 * 0.8 * 4, rel=0.005)


def test_the_worst_row_is_checked():
    case = group({"shear": 2000}).replace({"footing.row[2].multiplier": 3, "checks.shear": 300})
    result = design(case)
    shears = [row.checks["shear"].demand for row in result.loads["a"].footing.rows]
    assert result.loads["a"].checks["shear"].demand == shears[1] > 300 > shears[0]
    assert result.verdict == "fail"
    assert any("pulled" in warning for warning in result.warnings)


def test_rows_that_overlap(tmp_path):
    rows = "".join(f"[[footing.row]]\nx = {x}\naxial_spring = 1e5\n" for x in (0, 0.2))
    path = edited_case(tmp_path, "[[load]]", f"{rows}[[load]]", "embankment")
    run = headlock("design", path, "--out", tmp_path)
    assert run.exit_code == 2
    assert "footing.row[2].x" in run.output


@pytest.mark.parametrize("key", ["load[1].displacement", "analysis.pushover"])
def test_what_a_footing_cannot_take(key):
    with pytest.raises(InputError) as error:
        group({}).replace({key: 0.01})
    assert str(error.value).startswith(key)
