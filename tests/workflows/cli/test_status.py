"""A long run's stage and time left, on a clock that the tests move by hand."""

import io
import threading

from workflows.cli import console
from workflows.cli.status import Status
from workflows.common.progress import Stage


def line_at(time, *stages):
    """The line at `time`, after each (start, stage)."""
    now = 0
    status = Status(lambda: now)
    for now, stage in stages:  # noqa: B007
        status.update(stage)
    now = time
    return status.line()


THREE_OF_TEN = [(0, "Meshing"), *((40 + 6 * n, Stage("Designing", n, 10)) for n in range(4))]


def test_the_time_left_is_the_mean_step_times_the_steps_left():
    # Seven steps of 6 s are left at 58 s, and 2 s of the first have passed. Meshing is no step.
    assert line_at(60, *THREE_OF_TEN) == "0:01:00 Designing (3/10 done, about 0:00:40 left)"


def test_there_is_no_estimate_before_a_step_is_done():
    assert line_at(12, *THREE_OF_TEN[:1]) == "0:00:12 Meshing"
    assert line_at(45, *THREE_OF_TEN[:2]) == "0:00:45 Designing (0/10 done)"


def test_a_slow_step_leaves_the_time_of_the_six_after_it():
    line = line_at(600, *THREE_OF_TEN, (59, "Meshing"))
    assert line == "0:10:00 Meshing (3/10 done, about 0:00:36 left)"


def test_the_estimate_ends_with_its_steps_and_starts_anew_with_others():
    last = [*THREE_OF_TEN, (94, Stage("Designing", 9, 10))]
    assert line_at(101, *last, (100, "Writing")) == "0:01:41 Writing"
    drawing = [(100, Stage("Drawing", 0, 30)), (112, Stage("Drawing", 12, 30))]
    assert line_at(112, *last, *drawing) == "0:01:52 Drawing (12/30 done, about 0:00:18 left)"


class Log(io.StringIO):
    """A file that is no terminal, and tells when a line about the solver has been flushed."""

    def __init__(self):
        super().__init__()
        self.flushed = threading.Event()

    def flush(self):
        if "Solving" in self.getvalue():
            self.flushed.set()


def test_a_log_gets_a_flushed_line_in_the_middle_of_a_long_stage(monkeypatch):
    monkeypatch.setattr("sys.stderr", log := Log())
    monkeypatch.setattr(console, "_STAGE_EVERY", 0.001)
    with console.stages() as progress:
        progress(Stage("Solving", 0, 3))
        assert log.flushed.wait(60)
    assert log.getvalue().endswith(" Solving (0/3 done)\n")


def test_a_run_that_ends_before_the_first_line_is_due_logs_nothing(monkeypatch):
    monkeypatch.setattr("sys.stderr", log := Log())
    monkeypatch.setattr(console, "_STAGE_EVERY", 3600)
    threads = threading.active_count()
    with console.stages() as progress:
        progress("Solving")
    assert (log.getvalue(), threading.active_count()) == ("", threads)
