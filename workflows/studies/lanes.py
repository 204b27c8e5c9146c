"""Places to run variants. Each lane runs one at a time, and keeps its worker's 3D work warm."""

import json
import subprocess
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, Protocol

from workflows.common.errors import InputError
from workflows.common.processes import module_command, module_environment

_WAIT_FOR_WORKERS = 60  # seconds
_started_early: list["LocalLane"] = []


def crashed(cause: str) -> dict[str, Any]:
    """A row that is not kept, so that the next run tries again."""
    return {"status": "crashed", "cause": cause}


class Lane(Protocol):
    def run(self, case_json: str) -> dict[str, Any]: ...


class LocalLane:
    """A process with one thread. If it dies, that variant is a row and a new process takes over."""

    def __init__(self) -> None:
        self._is_closed = False
        self._start()

    def run(self, case_json: str) -> dict[str, Any]:
        if self._process.poll() is not None and not self._is_closed:
            self._reap()
            self._start()
        assert self._process.stdin
        assert self._process.stdout
        with suppress(OSError, ValueError):
            print(case_json, file=self._process.stdin, flush=True)
            return dict(json.loads(self._process.stdout.readline()))
        self._process.kill()
        return crashed(
            f"its process ended with status {self._process.wait()}, perhaps out of memory"
        )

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


class DaskLane:
    """Prefers one worker, but the scheduler moves a variant whose worker has gone."""

    def __init__(self, client: Any, worker: str) -> None:
        self._client, self._worker = client, worker

    def run(self, case_json: str) -> dict[str, Any]:
        from distributed import KilledWorker

        from workflows.studies.store import program_digest
        from workflows.studies.worker import run_variant

        place = {"workers": [self._worker], "allow_other_workers": True}
        try:
            future = self._client.submit(
                run_variant, case_json, program_digest(), pure=False, **place
            )
            return dict(future.result())
        except KilledWorker:
            return crashed("each worker that tried it died, perhaps out of memory")
        except Exception as error:
            raise InputError(
                f"--scheduler: the cluster failed ({error!r:.200}); finished variants are kept. "
                "Check that it runs and that its workers have headlock, then run this again"
            ) from error


@contextmanager
def started_early(count: int) -> Iterator[None]:
    """Local lanes that load their libraries while this process is still loading its own."""
    _started_early.extend(LocalLane() for _ in range(count))
    try:
        yield
    finally:
        while _started_early:
            _started_early.pop().close()


@contextmanager
def open_lanes(count: int, scheduler: str | None) -> Iterator[Sequence[Lane]]:
    if scheduler is None:
        lanes = [_started_early.pop() if _started_early else LocalLane() for _ in range(count)]
        try:
            yield lanes
        finally:
            with ThreadPoolExecutor(len(lanes)) as together:  # freeing their memory takes a while
                list(together.map(LocalLane.close, lanes))
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install "dask[distributed]"') from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"--scheduler: no Dask scheduler answers at {scheduler} ({error})"
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WAIT_FOR_WORKERS)
        except TimeoutError:
            raise InputError(f"--scheduler: {scheduler} has no workers; start some") from None
        threads = client.nthreads()
        yield [DaskLane(client, worker) for worker in threads for _ in range(threads[worker])]
