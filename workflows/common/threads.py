"""Two pieces of work at once, since much of a 3D model's work takes one core."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import chain
from typing import TypeVar

_Main = TypeVar("_Main")
_Other = TypeVar("_Other")


def side_by_side(main: Callable[[], _Main], other: Callable[[], _Other]) -> tuple[_Main, _Other]:
    """Call two functions at once. Only `main` runs in this thread, and may report progress."""
    from fem3d.solvers.factorisation import single_threaded_blas, solver_threads

    with single_threaded_blas(), ThreadPoolExecutor(1) as aside:
        started = aside.submit(other)
        if solver_threads() == 1:
            started.result()
        return main(), started.result()


def interleaved(iterators: Iterable[Iterator[_Main]]) -> Iterator[_Main]:
    """Advance two of the iterators at a time, and yield their items, none of which may be None."""
    waiting = deque(iterators)
    if len(waiting) < 2:
        yield from chain(*waiting)
        return
    from fem3d.solvers.factorisation import single_threaded_blas, solver_threads

    at_once = min(solver_threads(), 2)
    with single_threaded_blas(), ThreadPoolExecutor(at_once) as threads:
        running: dict[Future[_Main | None], Iterator[_Main]] = {}
        while waiting or running:
            while waiting and len(running) < at_once:
                iterator = waiting.popleft()
                running[threads.submit(next, iterator, None)] = iterator
            # With a time limit, because on Windows an endless wait cannot be interrupted.
            for future in wait(running, timeout=0.5, return_when=FIRST_COMPLETED).done:
                iterator = running.pop(future)
                if (item := future.result()) is not None:
                    waiting.appendleft(iterator)
                    yield item
