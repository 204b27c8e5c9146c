"""The line that says what a long run is doing, and how long that will still take."""

import time
from collections.abc import Callable
from datetime import timedelta

from workflows.common.progress import Stage


class Status:
    """The current stage of a run, with an estimate from the share of its steps that is done.

    One thread may `update` it while another calls `line`.
    """

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._started = clock, clock()
        self._name = "Reading"
        #: The first and the latest of the steps under way, each with the time at which it started.
        self._steps: tuple[tuple[Stage, float], tuple[Stage, float]] | None = None

    def update(self, stage: str) -> None:
        """Note that a stage starts. A plain name between two steps is part of the earlier one."""
        steps, self._name = self._steps, str(stage)
        if isinstance(stage, Stage):
            now = stage, self._clock()
            goes_on = steps and stage.done > 0 and stage.done >= steps[1][0].done
            self._steps = (steps[0] if steps and goes_on else now), now
        elif steps and steps[1][0].done + 1 >= steps[1][0].total:
            self._steps = None

    def line(self) -> str:
        """Give the time since the start, the stage and, once a step is done, the time left."""
        now, steps = self._clock(), self._steps
        text = f"{_clock_face(now - self._started)} {self._name}"
        if steps is None:
            return text
        (first, began), (latest, at) = steps
        count = f"{latest.done}/{latest.total} done"
        if latest.done == first.done:
            return f"{text} ({count})"
        each = (at - began) / (latest.done - first.done)
        # A step that overruns takes no time from those after it.
        left = each * (latest.total - latest.done) - min(now - at, each)
        return f"{text} ({count}, about {_clock_face(max(left, 1))} left)"


def _clock_face(seconds: float) -> str:
    return str(timedelta(seconds=round(seconds)))
