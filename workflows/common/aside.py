"""Work in a second process, for Python code that a thread would only make wait."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from time import monotonic
from typing import TypeVar

from workflows.common.processes import module_command, module_environment

_MOST_SECONDS = 600
# On a busy machine a process of low priority hardly runs, and it cannot be raised again.
_LEAST_SHARE, _WATCHED_FOR = 0.2, 3.0  # of a core, and seconds
_Given = TypeVar("_Given")
_Found = TypeVar("_Found")


@contextmanager
def in_another_process(
    function: Callable[[_Given], _Found], argument: _Given, *, can_wait: bool = False
) -> Iterator[Callable[[], _Found | None]]:
    """Start a call, and give a function that waits for its result.

    That gives None if the process fails or is starved, so the caller then does the work itself.
    A call that `can_wait` has a low priority, so that it fills the time when a core is idle.
    """
    with ExitStack() as stack:
        process = None
        with suppress(OSError, pickle.PicklingError, AttributeError, TypeError):
            given, found = (stack.enter_context(tempfile.TemporaryFile()) for _ in range(2))
            pickle.dump((function, argument), given)
            given.seek(0)
            command, settings = module_command(__name__, "_main"), module_environment(threads=1)
            process = subprocess.Popen(
                command, stdin=given, stdout=found, stderr=subprocess.DEVNULL, env=settings
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            if can_wait:
                _lower_priority(process.pid)

        def result() -> _Found | None:
            if process:
                _wait_for(process, is_low=can_wait)
            if process is None or process.returncode != 0:
                return None
            found.seek(0)
            with suppress(pickle.UnpicklingError, EOFError):
                return pickle.load(found)
            return None

        yield result


def _wait_for(process: subprocess.Popen[bytes], *, is_low: bool) -> None:
    """Wait until a process ends, takes too long, or is starved at its low priority."""
    start, before = monotonic(), _seconds_used(process.pid) if is_low else 0.0
    while process.poll() is None and (waited := monotonic() - start) < _MOST_SECONDS:
        is_watched = is_low and waited > _WATCHED_FOR
        if is_watched and _seconds_used(process.pid) - before < _LEAST_SHARE * waited:
            return
        # With a time limit, because on Windows an endless wait cannot be interrupted.
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.5)


def _seconds_used(pid: int) -> float:
    import psutil

    with suppress(psutil.Error):
        return float(sum(psutil.Process(pid).cpu_times()[:2]))
    return 0.0


def _lower_priority(pid: int) -> None:
    import psutil

    with suppress(psutil.Error):
        psutil.Process(pid).nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 19))


def _main() -> None:
    function, argument = pickle.load(sys.stdin.buffer)
    with redirect_stdout(sys.stderr):
        found = function(argument)
    pickle.dump(found, sys.stdout.buffer)
