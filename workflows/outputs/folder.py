"""Writes a set of results into a folder, whole or not at all."""

import json
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError

_INDEXES = ["summary.json", "verify.json"]


def check_folder(folder: Path) -> None:
    """Fail before the work is done, not after it."""
    with _as_input_error(folder):
        existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        if not existing.is_dir():
            raise InputError(f"--out: {existing} is a file; name a folder")
        tempfile.TemporaryFile(dir=existing).close()


def publish(
    folder: Path, index_name: str, index: dict[str, Any], write: Callable[[Path], None]
) -> list[Path]:
    """`write` fills a scratch folder; its files and the JSON `index` then replace the last set.

    The index lists the set, so that the next run removes stale files and no others. It goes
    first and comes last, so a folder that has it is complete.
    """
    check_folder(folder)
    with _as_input_error(folder):
        folder.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".headlock-", dir=folder))
        new, old = scratch / "new", scratch / "old"
        try:
            new.mkdir()
            old.mkdir()
            write(new)
            names = sorted(path.name for path in new.iterdir())
            text = json.dumps(index | {"files": names}, indent=2, allow_nan=False)
            (new / index_name).write_text(text + "\n", encoding="ascii")
            names.append(index_name)
            others = [name for other in _INDEXES for name in _earlier_files(folder / other)]
            _swap(folder, new, old, names, _earlier_files(folder / index_name), others)
            shutil.rmtree(old, ignore_errors=True)
        finally:
            shutil.rmtree(new, ignore_errors=True)
            # Not emptied by force: if even the undoing failed, the earlier results are in there.
            for leftover in (old, scratch):
                with suppress(OSError):
                    leftover.rmdir()
    return [folder / name for name in names]


def _swap(
    folder: Path, new: Path, old: Path, names: list[str], earlier: list[str], others: list[str]
) -> None:
    # A file of the same name that another of our commands made, such as the report, is replaced.
    earlier = [*earlier, *(name for name in names if name in others and name not in earlier)]
    moves = [(folder / name, old / name) for name in earlier if (folder / name).is_file()]
    for name in names:
        if (folder / name).is_dir():
            raise InputError(f"{folder / name} is a folder; move it, or choose another --out")
        if name not in earlier and (folder / name).exists():
            # Somebody else's file of the same name is kept.
            spares = (folder / f"{name}.{number}.bak" for number in count(1))
            moves.append((folder / name, next(path for path in spares if not path.exists())))
    moves += [(new / name, folder / name) for name in names]
    done = []
    try:
        for source, target in moves:
            source.replace(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.replace(source)
        raise


def _earlier_files(index: Path) -> list[str]:
    try:
        listed = json.loads(index.read_bytes())["files"]
        names = [name for name in listed if Path(name).name == name]
    except (OSError, ValueError, KeyError, TypeError):
        return []
    return list(dict.fromkeys([index.name, *names]))


@contextmanager
def _as_input_error(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"cannot write the results into {folder}: {error}. Close any of its files that are "
            "open in Excel, or choose another --out"
        ) from error
