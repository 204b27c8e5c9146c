"""The console handling that all commands share: progress, failures and exit status."""

import codecs
import io
import sys
import threading
import time
import unicodedata
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

import typer

from beamspring import NoSolutionError
from meshes import MeshingError
from workflows.cli.status import Status
from workflows.common.errors import InputError, InputWarning
from workflows.common.progress import Counter

BAD_INPUT, NO_SOLUTION = 2, 3
_LINE_EVERY = 5.0  # seconds
_STAGE_EVERY = 10.0  # seconds, or a tenth of the time so far if that is more


def prepare_streams() -> None:
    """Make the output streams spell out what a Windows code page lacks, rather than fail."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        text = error.object[error.start : error.end].replace("·", "*")
        plain = unicodedata.normalize("NFKC", text).encode("ascii", "backslashreplace")
        return plain.decode(), error.end

    codecs.register_error("headlock", spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="headlock")


@contextmanager
def reporting_failures() -> Iterator[None]:
    try:
        with _plain_warnings():
            yield
    except InputError as error:
        _fail(f"Error: {error}", BAD_INPUT)
    except (NoSolutionError, MeshingError) as error:
        _fail(f"No solution: {error}", NO_SOLUTION)
    except KeyboardInterrupt:
        _fail("Interrupted. A study or a sizing goes on from here if you run it again.", 130)
    except MemoryError:
        _fail("No solution: out of memory; use a coarser mesh", NO_SOLUTION)


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Print each warning once, without the line of our code that raised it."""
    shown: set[str] = set()

    def show(message: Warning | str, *where: object) -> None:
        if str(message) not in shown:
            shown.add(str(message))
            print(f"Warning: {message}", file=sys.stderr)

    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = show  # type: ignore[assignment]
        yield


def _fail(message: str, status: int) -> None:
    print(message, file=sys.stderr)
    raise typer.Exit(status)


@contextmanager
def stages() -> Iterator[Callable[[str], None]]:
    """Show the stage and the time left: by a spinner on a terminal, and elsewhere in a log."""
    status = Status()
    with _spinner(status) if sys.stderr.isatty() else _log(status):
        yield status.update


@contextmanager
def _spinner(status: Status) -> Iterator[None]:
    from rich.console import Console
    from rich.live import Live
    from rich.spinner import Spinner
    from rich.text import Text

    spinner = Spinner("line", style="status.spinner")

    def shown() -> Spinner:
        spinner.update(text=Text(status.line()))
        return spinner

    with Live(
        console=Console(stderr=True), get_renderable=shown, refresh_per_second=8, transient=True
    ):
        yield


@contextmanager
def _log(status: Status) -> Iterator[None]:
    """Print a line now and then, even within one long stage. A short run prints none."""
    ended, stream, start = threading.Event(), sys.stderr, time.monotonic()

    def report() -> None:
        with suppress(OSError):  # a reader that has gone must not trouble the run
            while not ended.wait(max(_STAGE_EVERY, (time.monotonic() - start) / 10)):
                stream.write(f"{status.line()}\n")
                stream.flush()

    thread = threading.Thread(target=report, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


@contextmanager
def counter() -> Iterator[Counter]:
    """Show a bar with the time left on a terminal, and elsewhere a line now and then."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    is_terminal = sys.stderr.isatty()
    bar = Progress(
        *(BarColumn(), MofNCompleteColumn(), "variants", TimeRemainingColumn(), "left"),
        console=Console(stderr=True),
        disable=not is_terminal,
        speed_estimate_period=3600,
    )
    last_line, lines = 0.0, 0

    def show(done: int, total: int) -> None:
        nonlocal last_line, lines
        if not bar.tasks:
            bar.add_task("", completed=done, total=total)
            bar.start()
        (task,) = bar.tasks
        bar.update(task.id, completed=done)
        is_due = lines < 2 or done == total or time.monotonic() - last_line >= _LINE_EVERY
        if is_due and not is_terminal:
            left = f", {timedelta(seconds=task.time_remaining)} left" if task.time_remaining else ""
            print(f"{done}/{total} variants{left}", file=sys.stderr, flush=True)
            last_line, lines = time.monotonic(), lines + 1

    try:
        yield show
    finally:
        if is_terminal and bar.tasks:
            bar.stop()
