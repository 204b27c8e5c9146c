"""The sparse direct solver: rslab's supernodal LDLᵀ, or SuperLU where it is missing or fails."""

import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import cache
from math import ceil
from typing import Any, TypeVar

import numpy as np
from scipy import sparse
from threadpoolctl import ThreadpoolController

from fem3d.assembly.space import Floats

#: A function from forces to displacements: one vector, or several as columns.
Inverse = Callable[[Floats], Floats]
_Result = TypeVar("_Result")

# Nested dissection takes longer to find than minimum fill and repays it on large models only.
_DISSECT_FROM = 30_000
# A shorter search for each separator saves a third of that time, and leaves the fill as it is.
# Smaller leaves take 3 % off the fill.
_DISSECTION = {"nd_move_limit": 200, "nd_leaf_size": 60}


class SolverError(RuntimeError):
    """The equations of a 3D model have no trustworthy solution.

    The stiffness matrix is singular, the iteration does not converge, or no modulus gives the head
    displacement that was asked for.
    """


class DirectSolver:
    """A solver for positive definite matrices of one pattern, given as lower triangles."""

    def __init__(self, at_once: int = 1, *, is_often_used: bool = False) -> None:
        """Share the cores between `at_once` factorisations, since idle threads spin.

        An ordering that `is_often_used` repays the longer search on a smaller model too.
        """
        self._dissect_from = _DISSECT_FROM // (3 if is_often_used else 1)
        self._rslab, self._threads = _import_rslab(), ceil(solver_threads() / at_once)
        self._analysis: Any = None
        self._lock = threading.Lock()
        self.factorisations, self.single_suffices = 0, True

    @property
    def name(self) -> str:
        return "rslab" if self._rslab else "SuperLU"

    def factorise(self, lower: sparse.csc_array, *, single: bool) -> Inverse:
        """Factorise a matrix. Single precision halves time and memory, but needs iteration."""
        with self._lock:
            self.factorisations += 1
        if self._rslab:
            with self._falling_back(may_be_round_off=single):
                return self._guarded(self._ldlt(lower, single), lower, single)
        return _superlu(lower)

    def in_least_precision(
        self, lower: sparse.csc_array, attempt: Callable[[Inverse, bool], _Result | None]
    ) -> _Result:
        """Factorise in single precision and, if that does not serve, in double from then on.

        `attempt` takes the inverse and whether it is single, and returns a result or None to reject
        it. Round-off spoils single precision for a very stiff pile, or soil that is nearly a fluid.
        """
        if self.single_suffices:
            with suppress(SolverError):
                if (result := attempt(self.factorise(lower, single=True), True)) is not None:
                    return result
        if (result := attempt(self.factorise(lower, single=False), False)) is None:
            raise SolverError("the iteration on the 3D model does not converge")
        self.single_suffices = False
        return result

    def order_ahead(self, pattern: Callable[[], sparse.csc_array]) -> None:
        """Start the ordering, which takes one core and no values, while those are assembled."""
        if self._rslab and solver_threads() > 1:
            threading.Thread(target=self.order, args=[pattern()]).start()

    def order(self, pattern: sparse.csc_array) -> None:
        """Find the ordering now. Any copy of this solver that is made later shares it."""
        with suppress(BaseException):  # `factorise` meets the same failure, and deals with it
            self._ordered(pattern)

    def _ordered(self, lower: sparse.csc_array) -> Any:
        with self._lock:
            if self._analysis is None:
                ordering = "metis" if lower.shape[0] >= self._dissect_from else "amf"
                self._analysis = self._rslab.analyze(
                    lower, path="ldlt", ordering=ordering, threads=solver_threads(), **_DISSECTION
                )
        return self._analysis

    def _ldlt(self, lower: sparse.csc_array, single: bool) -> Any:
        precision = "float32" if single else None
        factor = self._ordered(lower).factor(
            lower.data, factor_dtype=precision, threads=self._threads
        )
        if factor.inertia[0] != lower.shape[0]:
            raise _singular("a pivot is not positive")
        return factor

    def _guarded(self, factor: Any, lower: sparse.csc_array, single: bool) -> Inverse:
        spare = cache(lambda: _superlu(lower))

        def inverse(forces: Floats) -> Floats:
            if self._rslab:
                with self._falling_back():
                    solve = factor.solve if forces.ndim == 1 else factor.solve_many
                    moved = np.asarray(solve(forces))
                    if single or np.isfinite(moved).all() or not np.isfinite(forces).all():
                        return moved
                    raise ArithmeticError("its solution is not finite")
            return spare()(forces)

        return inverse

    @contextmanager
    def _falling_back(self, *, may_be_round_off: bool = False) -> Iterator[None]:
        """Give rslab up for SuperLU if it fails. A panic in its Rust code is no `Exception`."""
        try:
            yield
        except (SolverError, MemoryError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:
            if may_be_round_off and isinstance(error, RuntimeError):
                raise _singular(error) from error  # the caller tries double precision next
            self._rslab = None
            warnings.warn(f"rslab failed ({error!r:.200}), so SuperLU is used", stacklevel=2)


def _singular(cause: object) -> SolverError:
    return SolverError(f"the model's stiffness matrix is singular ({cause})")


def single_threaded_blas() -> AbstractContextManager[object]:
    """Limit BLAS to one thread, since its threads spin and take the cores from the solver's own."""
    return _thread_pools().limit(limits=1, user_api="blas")


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


def _superlu(lower: sparse.csc_array) -> Inverse:
    from scipy.sparse.linalg import splu

    try:
        factor = splu(
            sparse.csc_array(lower + sparse.tril(lower, -1).T),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )
    except RuntimeError as error:
        raise _singular(error) from error
    if not (factor.U.diagonal() > 0).all():
        raise _singular("a pivot is not positive")
    return lambda forces: np.asarray(factor.solve(forces))


def _import_rslab() -> Any:
    if "rslab" not in sys.modules and threading.current_thread() is not threading.main_thread():
        # Its allocator crashes the process once the thread that loaded it has ended.
        loaded = threading.Event()
        threading.Thread(target=_load_and_stay, args=[loaded], daemon=True).start()
        loaded.wait()
    return _rslab_if_sound()


def _load_and_stay(loaded: threading.Event) -> None:
    has_loaded = _rslab_if_sound()
    loaded.set()
    if has_loaded:
        threading.Event().wait()


def _rslab_if_sound() -> Any:
    try:
        import rslab
    except Exception:  # a broken wheel may raise anything
        return None
    return rslab


def solver_threads() -> int:
    """Count the solver's threads, obeying OMP_NUM_THREADS as other numerical libraries do."""
    asked = os.environ.get("OMP_NUM_THREADS", "")
    return int(asked) if asked.isdecimal() and int(asked) > 0 else min(os.cpu_count() or 1, 8)
