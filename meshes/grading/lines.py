"""Points on a line, close together at features and further apart away from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, expm1, log

import numpy as np

# Take an element a little over size sooner than add another.
_SLACK = 0.15


@dataclass(frozen=True)
class GradedInterval:
    """A part of a line in `count` elements, each `ratio` times as long as the one before."""

    start: float
    end: float
    count: int = 1
    ratio: float = 1.0

    def elements(self) -> list["GradedInterval"]:
        reach = np.cumsum(self.ratio ** np.arange(self.count))
        inner = self.start + (self.end - self.start) * reach[:-1] / reach[-1]
        return [GradedInterval(*ends) for ends in pairwise([self.start, *inner.tolist(), self.end])]


def graded_points(
    breaks: Iterable[float], sizes: Mapping[float, float], growth: float
) -> list[float]:
    """List every break, and points between them at the spacing min(size + growth * distance)."""
    ordered = sorted(set(breaks))
    points = ordered[:1]
    for start, end in pairwise(ordered):
        points += _fill(start, end, sizes, growth)[1:]
    return points


def graded_intervals(
    breaks: Iterable[float], sizes: Mapping[float, float], growth: float
) -> list[GradedInterval]:
    """Divide as `graded_points` does, but in the geometric progressions that gmsh takes."""
    intervals = []
    for start, end in pairwise(sorted(set(breaks))):
        points = _fill(start, end, sizes, growth)
        turn = int(np.argmax(np.diff(points)))
        rising = turn == len(points) - 2
        for part in [points] if rising or turn == 0 else [points[: turn + 2], points[turn + 1 :]]:
            lengths = np.diff(part)
            ratio = (lengths[-1] / lengths[0]) ** (1 / max(len(lengths) - 1, 1))
            intervals.append(GradedInterval(part[0], part[-1], len(lengths), float(ratio)))
    return intervals


def _fill(start: float, end: float, sizes: Mapping[float, float], growth: float) -> list[float]:
    """Divide one interval so that each element takes an equal share of the integral of 1/size."""
    first, last = (
        min(size + growth * abs(point - feature) for feature, size in sizes.items())
        for point in (start, end)
    )
    largest = (first + last + growth * (end - start)) / 2
    rise, fall = log(largest / first) / growth, log(largest / last) / growth
    count = max(1, ceil(rise + fall - _SLACK))
    inner = [
        start + first * expm1(growth * share) / growth
        if share <= rise
        else end - last * expm1(growth * (rise + fall - share)) / growth
        for share in (step * (rise + fall) / count for step in range(1, count))
    ]
    return [start, *inner, end]
