"""The swap of a set of files into a folder, recoverable after a kill at any moment.

A run fills a scratch folder, saves its list of moves there, and then makes them. The next run
finishes the moves of a dead one that had saved its list, and discards the scratch otherwise.
"""

import json
import os
import platform
import random
import re
import secrets
import shutil
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

PREFIX = ".headlock-"
_SCRATCH = re.compile(rf"{re.escape(PREFIX)}(\d+)-(\d+)-(\d+)-\w+")
_PLAN = "moves.json"
_WAIT = 60.0  # seconds, for another run to finish writing
_ABANDONED_AFTER = 600.0  # seconds; we cannot see whether a process on another machine lives
_in_use: set[str] = set()


def make_scratch(folder: Path) -> Path:
    """Make a scratch folder inside `folder`.

    tempfile will not do: on Windows it makes results private to their author (CPython issue
    118486), and retries almost endlessly where it may not write (issue 66305).
    """
    scratch = folder / f"{PREFIX}{_host()}-{os.getpid()}-{int(time.time())}-{secrets.token_hex(4)}"
    _in_use.add(scratch.name)
    scratch.mkdir()
    return scratch


def discard(scratch: Path) -> None:
    """Remove a scratch folder, unless it holds a swap that is half done."""
    if not (scratch / _PLAN).exists():
        shutil.rmtree(scratch, ignore_errors=True)
    _in_use.discard(scratch.name)


@contextmanager
def claimed(folder: Path) -> Iterator[Path]:
    """Yield a scratch folder, once no other run is writing here and dead ones are cleared up."""
    deadline = time.monotonic() + _WAIT
    while True:
        scratch = make_scratch(folder)
        try:
            others = [path for path in _scratches(folder) if path != scratch]
            if not any(map(_is_alive, others)):
                for dead in others:
                    _finish(folder, dead)
                    discard(dead)
                yield scratch
                return
        finally:
            discard(scratch)
        if time.monotonic() > deadline:
            raise TimeoutError("another run is writing there")
        time.sleep(random.uniform(0.01, 0.2))


def swap(folder: Path, scratch: Path, out: list[tuple[Path, Path]], names: list[str]) -> None:
    """Make the moves `out`, then bring in `names` from the scratch's `new`: all of them or none."""
    plan = {"out": [[str(path.relative_to(folder)) for path in move] for move in out], "in": names}
    (scratch / "draft").write_text(json.dumps(plan), encoding="ascii")
    (scratch / "draft").replace(scratch / _PLAN)
    try:
        _finish(folder, scratch)
    except BaseException:
        if (scratch / _PLAN).exists():
            for name in reversed(names):
                if not (scratch / "new" / name).exists():
                    (folder / name).replace(scratch / "new" / name)
            for source, target in reversed(out):
                if target.exists():
                    target.replace(source)
            (scratch / _PLAN).unlink()
        raise


def has_scratch(folder: Path) -> bool:
    return any(_scratches(folder))


def remove_older_scratch(folder: Path) -> None:
    """Remove release 1's scratch folders.

    Call this last: until a new result is in, they may hold the only copy of the old one.
    """
    for path in folder.glob(f"{PREFIX}*"):
        if not _SCRATCH.fullmatch(path.name) and path.is_dir():
            with suppress(OSError):
                if {inner.name for inner in path.iterdir()} <= {"new", "old"}:
                    shutil.rmtree(path)


def _finish(folder: Path, scratch: Path) -> None:
    if not (scratch / _PLAN).exists():
        return
    try:
        plan = json.loads((scratch / _PLAN).read_bytes())
        out = [(_inside(folder, source), _inside(folder, target)) for source, target in plan["out"]]
        names = [_inside(folder, name).name for name in plan["in"]]
    except (ValueError, KeyError, TypeError):
        raise OSError(f"{scratch} is damaged; take from it what you need, and remove it") from None
    for source, target in out:
        if source.exists() and not target.exists():
            source.replace(target)
    for name in names:
        if (scratch / "new" / name).exists():
            (scratch / "new" / name).replace(folder / name)
    (scratch / _PLAN).unlink()


def _inside(folder: Path, name: str) -> Path:
    path = Path(name.replace("\\", "/"))
    if path.anchor or ".." in path.parts:
        raise ValueError(name)
    return folder / path


def _scratches(folder: Path) -> Iterator[Path]:
    return (path for path in folder.glob(f"{PREFIX}*") if _SCRATCH.fullmatch(path.name))


def _is_alive(scratch: Path) -> bool:
    host, process, made = map(int, _SCRATCH.findall(scratch.name)[0])
    if host != _host():
        return time.time() - made < _ABANDONED_AFTER
    if process == os.getpid():
        return scratch.name in _in_use
    import psutil

    try:
        owner = psutil.Process(process)
        # A younger process has only taken over the number.
        return owner.create_time() < made + 2 and owner.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
    except psutil.Error:
        return time.time() - made < _ABANDONED_AFTER


def _host() -> int:
    return zlib.crc32(platform.node().encode("utf-8", "replace"))
