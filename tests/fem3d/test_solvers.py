"""The conjugate-gradient loop and the fallback to double precision, on small matrices."""

import numpy as np
import pytest
from scipy import sparse

from fem3d import SolverError
from fem3d.solvers.conjugate_gradients import conjugate_gradients
from fem3d.solvers.factorisation import DirectSolver

MATRIX = np.array([[4.0, 1, 0], [1, 3, 1], [0, 1, 2]])
LOWER = sparse.csc_array(np.tril(MATRIX))
LOADS = np.array([[1.0, 2, 3], [0, 0, 0], [-5, 0, 1]])


@pytest.mark.parametrize("tolerance", ["force_tolerance", "energy_tolerance"])
@pytest.mark.parametrize("loads", [LOADS, LOADS[0]], ids=["rows", "vector"])
def test_conjugate_gradients_take_one_step_for_each_unknown(loads, tolerance):
    found, has_converged = conjugate_gradients(MATRIX.dot, np.copy, loads, 4, **{tolerance: 1e-9})
    assert has_converged
    assert found @ MATRIX == pytest.approx(loads)


def test_an_unfinished_iteration_says_so_and_can_go_on():
    given = MATRIX.dot, np.copy, LOADS[0]
    part, has_converged = conjugate_gradients(*given, 2, force_tolerance=1e-9)
    assert part.any()
    assert not has_converged
    found, has_converged = conjugate_gradients(*given, 3, start=part, force_tolerance=1e-9)
    assert has_converged
    assert MATRIX @ found == pytest.approx(LOADS[0])


def test_a_matrix_that_is_not_positive_gives_no_step():
    found, has_converged = conjugate_gradients(np.diag([4.0, -1]).dot, np.copy, np.ones(2), 5)
    assert (found.tolist(), has_converged) == ([0, 0], False)


def test_double_precision_stays_once_single_is_rejected():
    solver, tried = DirectSolver(), []

    def attempt(inverse, is_single):
        tried.append(is_single)
        return None if is_single else inverse(LOADS[0])

    for _ in range(2):
        assert MATRIX @ solver.in_least_precision(LOWER, attempt) == pytest.approx(LOADS[0])
    assert tried == [True, False, False]


def test_a_matrix_that_fails_in_both_precisions_does_not_rule_single_out():
    solver = DirectSolver()
    with pytest.raises(SolverError, match="does not converge"):
        solver.in_least_precision(LOWER, lambda inverse, is_single: None)
    assert solver.in_least_precision(LOWER, lambda inverse, is_single: is_single)
