"""The callbacks by which long work reports its progress."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

#: Told the name of each stage as it starts. The name may be a `Stage`.
Progress = Callable[[str], None]
#: Told how many variants are done, and how many there are.
Counter = Callable[[int, int], None]


class Stage(str):
    """The name of a stage that is one of several like steps, such as a design's situations.

    It is a string, so a callback that only shows the name need not know of it.

    Attributes:
        done: How many of the steps were finished when this one started.
        total: How many steps there are.
    """

    done: int
    total: int

    def __new__(cls, name: str, done: int, total: int) -> Self:
        stage = super().__new__(cls, name)
        stage.done, stage.total = done, total
        return stage

    def __reduce__(self) -> tuple[type[Self], tuple[str, int, int]]:
        return type(self), (str(self), self.done, self.total)


@dataclass
class Tally:
    """A count of like steps, with which each stage is reported."""

    progress: Progress
    total: int
    done: int = 0

    def report(self, stage: str) -> None:
        self.progress(Stage(stage, min(self.done, self.total), self.total))


def silent(stage: str) -> None:
    """Report no progress."""
