"""The pile in its cell against closed forms."""

from math import pi
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse

from fem3d import Beam, CellModel, Material
from fem3d.solvers import factorisation
from meshes import Cell, mesh_cell

EI = 2e5


def model(length=6.0, bottom=None, supports="deep", span=(4.0, 3.0), **beam):
    cell = Cell(
        diameter=0.6,
        pile_length=length,
        layer_bottoms=(bottom or length,),
        span=span,
        arm=(span[0] / 2, span[1] / 2),
        width=0.6,
        depth=2.0,
    )
    mesh = mesh_cell(cell, "coarse")
    beam.setdefault("stiffness", ((length, EI),))
    return mesh, CellModel(mesh, Beam(diameter=0.6, **beam), supports)


def soil(mesh, modulus, poisson=0.3):
    cells = np.ones(len(mesh.cells[0]))
    return Material(modulus * cells, poisson * cells)


def test_a_layer_in_simple_shear():
    """Far from its ends the row shears uniformly, with Rayleigh's modulus for a holed sheet."""
    mesh, row = model(length=40.0, span=(3.0, 3.0), stiffness=((40.0, 2e3),))
    solution = row.solve(soil(mesh, 26000), shear=100)
    holes = pi * 0.3**2 / 9
    slope = 100 / (9 * 10000) * (1 + holes) / (1 - holes)
    assert -np.diff(solution.ground_displacement([15, 25])) / 10 == pytest.approx(slope, rel=2e-3)


@pytest.mark.parametrize("supports", ["deep", "shallow"])
@pytest.mark.parametrize("head_spring", [0.0, 5e4, np.inf])
def test_the_ground_takes_the_whole_load_off_a_floating_pile(supports, head_spring):
    mesh, cell = model(
        bottom=8.0, supports=supports, tip="free", head_spring=head_spring, stickup=1
    )
    solution = cell.solve(soil(mesh, 4000), shear=100, moment=30)
    assert solution.shear([-0.5, 6]) == pytest.approx([100, 0], abs=0.05)
    assert solution.moment(6) == pytest.approx(0, abs=0.2)


@pytest.mark.parametrize(
    ("head_spring", "tip", "flexibility", "head_moment"),
    [
        (0.0, "fixed", 1 / 3, 0),
        (np.inf, "fixed", 1 / 12, -1 / 2),
        (np.inf, "pinned", 1 / 3, -1),
        (EI / 8, "pinned", 4 / 3, -1),
    ],
)
def test_without_ground_the_pile_is_a_plain_beam(head_spring, tip, flexibility, head_moment):
    mesh, cell = model(head_spring=head_spring, tip=tip, stickup=2.0)
    solution = cell.solve(soil(mesh, 1e-5), shear=10)
    assert solution.head_displacement == pytest.approx(flexibility * 10 * 8**3 / EI, rel=1e-5)
    assert solution.head_moment == pytest.approx(head_moment * 80, abs=1e-3)


def test_a_section_that_changes_with_depth():
    mesh, cell = model(head_spring=0.0, tip="fixed", stiffness=((2.5, EI), (6.0, EI / 4)))
    expected = 10 / 3 * (2.5**3 / EI + (6**3 - 2.5**3) * 4 / EI)
    found = cell.solve(soil(mesh, 1e-5), shear=10).head_displacement
    assert found == pytest.approx(expected, rel=1e-5)


def test_moments_from_statics_agree_with_the_beams_curvature():
    mesh, cell = model()
    solution = cell.solve(soil(mesh, 8000), shear=100)
    for depth in (0.002, 1.0, 4.0):
        around = solution.deflection(depth + np.array([-0.001, 0, 0.001]))
        curvature = np.diff(around, 2) / 1e-6
        assert EI * curvature == pytest.approx(solution.moment(depth), abs=2.0)


def test_one_factorisation_serves_every_modulus():
    mesh, cell = model()
    upper = mesh.points[mesh.cells[0].data[:, 26], 2] > -2
    fixed, unit = soil(mesh, 2000.0 * ~upper), soil(mesh, 1.0 * upper)
    fresh = {e: cell.solve(fixed.plus(unit, e), shear=100) for e in (3e4, 2e3, 3e5)}
    loaded = cell.load(fixed, unit, shear=100)
    for modulus, solution in fresh.items():
        found, matched = loaded.match(solution.head_displacement, guess=5e4)
        assert found == pytest.approx(modulus, rel=1e-5)
        assert matched.head_moment == pytest.approx(solution.head_moment, rel=1e-3)
    assert cell.statistics["factorisations"] == len(fresh) + 1


def test_an_estimate_under_a_moment_is_refused():
    mesh, cell = model(head_spring=0.0)
    with pytest.raises(ValueError, match="shear alone"):
        cell.load(soil(mesh, 1e3), shear=10, moment=10).estimate_head_displacement(0)


def test_a_very_stiff_pile_falls_back_on_double_precision():
    mesh, cell = model(head_spring=0.0, stiffness=((6.0, 1e10),))
    rigid = cell.solve(soil(mesh, 100), shear=1)
    assert rigid.deflection(3) == pytest.approx(rigid.head_displacement / 2, rel=1e-5)
    assert rigid.moment(6) == pytest.approx(0, abs=1e-3)


def test_superlu_gives_the_same_and_says_so(monkeypatch):
    mesh, cell = model(length=3.0)
    fast = cell.solve(soil(mesh, 4000), shear=100)
    monkeypatch.setattr(factorisation, "_import_rslab", lambda: None)
    _, cell = model(length=3.0)
    slow = cell.solve(soil(mesh, 4000), shear=100)
    assert slow.head_displacement == pytest.approx(fast.head_displacement, rel=1e-7)
    assert cell.statistics["solver"] == "SuperLU"


class Panic(BaseException):
    """As Rust code raises it."""


@pytest.mark.parametrize(
    ("call", "error"), [("analyze", TypeError), ("factor", RuntimeError), ("solve", Panic)]
)
def test_a_call_to_rslab_that_fails_falls_back_too(monkeypatch, call, error):
    def fail(*arguments, **options):
        raise error("changed")

    def factor(data, **options):
        return SimpleNamespace(inertia=[sizes[-1]], solve=fail)

    def analyze(lower, **options):
        sizes.append(lower.shape[0])
        return SimpleNamespace(factor=fail if call == "factor" else factor)

    mesh, cell = model(length=3.0)
    fast, sizes = cell.solve(soil(mesh, 4000), shear=100), []
    broken = SimpleNamespace(analyze=fail if call == "analyze" else analyze)
    monkeypatch.setattr(factorisation, "_import_rslab", lambda: broken)
    _, cell = model(length=3.0)
    with pytest.warns(UserWarning, match="rslab failed.*changed"):
        slow = cell.solve(soil(mesh, 4000), shear=100)
    assert slow.head_displacement == pytest.approx(fast.head_displacement, rel=1e-7)
    assert cell.statistics["solver"] == "SuperLU"


def test_a_solution_that_is_not_finite_falls_back(monkeypatch):
    factor = SimpleNamespace(inertia=[2], solve=lambda forces: forces * np.nan)
    broken = SimpleNamespace(analyze=lambda *a, **k: SimpleNamespace(factor=lambda *a, **k: factor))
    monkeypatch.setattr(factorisation, "_import_rslab", lambda: broken)
    inverse = factorisation.DirectSolver().factorise(
        sparse.csc_array(np.diag([2.0, 4])), single=False
    )
    with pytest.warns(UserWarning, match="not finite"):
        assert inverse(np.ones(2)) == pytest.approx([0.5, 0.25])


@pytest.mark.parametrize("diagonal", [0.0, -1.0])
def test_the_fallback_refuses_a_matrix_that_is_not_positive(monkeypatch, diagonal):
    monkeypatch.setattr(factorisation, "_import_rslab", lambda: None)
    with pytest.raises(factorisation.SolverError, match="singular"):
        factorisation.DirectSolver().factorise(
            sparse.csc_array(np.diag([1, diagonal])), single=False
        )
