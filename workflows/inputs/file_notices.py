"""What the readers of files have to say. It is warned of at once, and kept for the results."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from workflows.common.errors import InputWarning
from workflows.common.notices import Notice

_Case = TypeVar("_Case")
_collected: ContextVar[list[Notice] | None] = ContextVar("file_notices", default=None)


def notify(file: object, notice: Notice) -> None:
    """Warn of something in a file, and add it to any list that is being collected."""
    warnings.warn(f"{file}: {notice.text()}", InputWarning, stacklevel=3)
    if (collected := _collected.get()) is not None:
        # A report that is handed in names the file, but not the folders of its author.
        name = str(file).replace("\\", "/").rpartition("/")[2]
        collected.append(notice.within(Notice("{file}: {notice}.", file=name, notice=notice)))


@contextmanager
def collecting() -> Iterator[list[Notice]]:
    collected: list[Notice] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)


def with_file_notices(case: _Case, notices: Iterable[Notice]) -> _Case:
    """Keep notices with a case. They are none of its keys, so it stays equal to one without."""
    if kept := tuple(notices):
        vars(case)["_file_notices"] = kept
    return case


def file_notices_of(case: object) -> tuple[Notice, ...]:
    return vars(case).get("_file_notices", ())
