"""Lanes that run variants one at a time, so that each worker can reuse its 3D work."""

import json
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, Protocol

from workflows.common.errors import InputError
from workflows.studies.outcome import Outcome, crashed
from workflows.studies.process import take_process

_WAIT_FOR_WORKERS = 60  # seconds


class Lane(Protocol):
    def run(self, case_json: str) -> Outcome: ...


class LocalLane:
    """A lane on a local process. If that dies, the variant has crashed and a new one starts."""

    def __init__(self) -> None:
        self._process = take_process()

    def run(self, case_json: str) -> Outcome:
        with suppress(OSError, ValueError):
            return Outcome(**json.loads(self._process.ask(case_json)))
        return crashed(
            f"its process ended with status {self._process.kill()}, perhaps out of memory"
        )

    def close(self) -> None:
        self._process.close()


class DaskLane:
    """A lane that prefers one Dask worker. The scheduler moves a variant if that worker goes."""

    def __init__(self, client: Any, worker: str) -> None:
        self._client, self._worker = client, worker

    def run(self, case_json: str) -> Outcome:
        from distributed import KilledWorker

        from workflows.studies.store import program_digest
        from workflows.studies.worker import run_variant

        place = {"workers": [self._worker], "allow_other_workers": True}
        try:
            future = self._client.submit(
                run_variant, case_json, program_digest(), pure=False, **place
            )
            return future.result()
        except KilledWorker:
            return crashed("each worker that tried it died, perhaps out of memory")
        except Exception as error:
            raise InputError(
                f"--scheduler: the cluster failed ({error!r:.200}); finished variants are kept. "
                "Check that it runs and that its workers have headlock, then run this again"
            ) from error


@contextmanager
def open_lanes(count: int, scheduler: str | None) -> Iterator[Sequence[Lane]]:
    if scheduler is None:
        lanes = [LocalLane() for _ in range(count)]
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
