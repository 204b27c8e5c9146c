"""A worker's process. It imports little, so that it can start before the command has loaded."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from workflows.common.processes import module_command, module_environment

_started_early: list["WorkerProcess"] = []


class WorkerProcess:
    """A worker's process with one thread, which answers a line with a line."""

    def __init__(self) -> None:
        self._is_closed = False
        self._start()

    def ask(self, line: str) -> str:
        """Send a line and return the answer. A process that has died is replaced first."""
        if self._process.poll() is not None and not self._is_closed:
            self._reap()
            self._start()
        assert self._process.stdin
        assert self._process.stdout
        print(line, file=self._process.stdin, flush=True)
        return self._process.stdout.readline()

    def kill(self) -> int:
        """Kill the process and return its exit status."""
        self._process.kill()
        return self._process.wait()

    def close(self) -> None:
        self._is_closed = True
        self._process.kill()
        self._reap()

    def _start(self) -> None:
        self._process = subprocess.Popen(
            module_command("workflows.studies.worker", "serve"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="utf-8",
            env=module_environment(threads=1),
        )

    def _reap(self) -> None:
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()


@contextmanager
def started_early(count: int) -> Iterator[None]:
    """Start workers, so that they load their libraries while this process loads its own."""
    _started_early.extend(WorkerProcess() for _ in range(count))
    try:
        yield
    finally:
        while _started_early:
            _started_early.pop().close()


def take_process() -> WorkerProcess:
    return _started_early.pop() if _started_early else WorkerProcess()
