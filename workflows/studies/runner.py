"""Runs the variants of a case on all lanes, and stores each as it finishes."""

import json
import sqlite3
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from meshes import estimate_nodes
from workflows.common.errors import InputError
from workflows.common.processes import usable_cores
from workflows.common.progress import Counter
from workflows.inputs.case import Case
from workflows.inputs.schema.keys import value_at
from workflows.inputs.unimproved import IS_STAND_IN, variant_of
from workflows.outputs.folder import check_folder
from workflows.procedure.cell.geometry import cell_of
from workflows.procedure.cell.memory import designs_that_fit, memory_needed
from workflows.procedure.cell.models import CellSolver
from workflows.procedure.earthquake.event import earthquakes_of
from workflows.procedure.models.register import setup_of
from workflows.procedure.situations.grounds import has_other_grounds, list_grounds
from workflows.studies.lanes import Lane, open_lanes
from workflows.studies.outcome import ONLY, Outcome
from workflows.studies.store import Store

# A second lane must build the shared 3D model again, which pays only for this many variants.
_WORTH_SHARING = 24


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    check_folder(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with closing(Store(folder)) as store:
            yield store
    except (OSError, sqlite3.Error) as error:
        raise InputError(f"cannot keep the finished variants in {folder}: {error}") from error


def run_variants(
    store: Store,
    case: Case,
    variants: Iterable[dict[str, Any]],
    shown_keys: Sequence[str],
    *,
    workers: int | None,
    scheduler: str | None,
    count: Counter,
) -> int:
    """Run the variants that are not yet stored, and return how many were."""
    if workers is not None and not 1 <= workers <= 256:
        raise InputError(f"workers: must be from 1 to 256, not {workers}")
    invalid, largest = 0, memory_needed(0)
    sized = set()
    for changes in variants:
        try:
            variant = variant_of(case, {key: to for key, to in changes.items() if key != ONLY})
        except InputError as error:
            store.add_invalid({key: changes.get(key) for key in shown_keys}, str(error))
            invalid += 1
            continue
        resolved = variant.model_dump(mode="json", exclude_none=True)
        varied = {key: value_at(resolved, key) for key in shown_keys}
        resolved.pop("title", None)
        # Some warnings depend on whether a key of the analysis was stated.
        resolved["analysis"] = variant.analysis.model_dump(mode="json", exclude_unset=True)
        if IS_STAND_IN in changes:
            resolved[IS_STAND_IN] = True
        if ONLY in changes:
            resolved[ONLY] = changes[ONLY]
        shared = _shared_work(variant)
        store.add(
            varied,
            json.dumps(resolved),
            shared,
            variant.improvement.E if variant.improvement else 0.0,
        )
        if shared and hash(shared) not in sized:
            sized.add(hash(shared))
            largest = max(largest, _memory(variant))

    done, total = store.counts()
    count(done, total)
    if groups := store.waiting():
        useful = sum(1 + len(group) // _WORTH_SHARING for group in groups)
        lanes = min(workers or min(usable_cores(), designs_that_fit(largest)), useful)
        # The lanes close first, which ends whatever the threads are waiting for.
        with ThreadPoolExecutor(256) as threads, open_lanes(lanes, scheduler) as opened:
            for now_done in _dispatch(store, groups, opened, threads, done):
                count(now_done, total)
    return done - invalid


def _shared_work(case: Case) -> str:
    """Describe a case's 3D models. Variants with the same description reuse each other's."""
    if not case.is_in_3d:
        return ""
    return repr(setup_of(case)) if case.building else CellSolver.needs(case)


def _memory(case: Case) -> float:
    if has_other_grounds(case):
        with suppress(InputError):  # which the variant's own design reports
            return sum(_memory(each.case) for each in list_grounds(case, earthquakes_of(case)))
    if case.building:
        return setup_of(case).memory
    cells = 1 + any(load.direction == "y" for load in case.load)
    return cells * memory_needed(3 * estimate_nodes(cell_of(case), case.analysis.mesh))


def _dispatch(
    store: Store,
    groups: list[list[int]],
    lanes: Sequence[Lane],
    threads: ThreadPoolExecutor,
    done: int,
) -> Iterator[int]:
    unclaimed = sorted(groups, key=len)
    queues: list[deque[int]] = [deque() for _ in lanes]
    running: dict[Future[Outcome], tuple[int, int]] = {}

    def feed(lane: int) -> None:
        queue, longest = queues[lane], max(queues, key=len)
        if not queue and unclaimed:
            queue.extend(unclaimed.pop())
        elif not queue and len(longest) + 1 >= _WORTH_SHARING:
            queue.extendleft([longest.pop() for _ in range(len(longest) // 2)])
        if queue:
            number = queue.popleft()
            running[threads.submit(lanes[lane].run, store.case_json(number))] = lane, number

    for lane in range(len(lanes)):
        feed(lane)
    while running:
        # With a time limit, because on Windows an endless wait cannot be interrupted.
        for future in wait(running, timeout=0.5, return_when=FIRST_COMPLETED).done:
            lane, number = running.pop(future)
            done += store.finish(number, future.result())
            feed(lane)
            yield done
