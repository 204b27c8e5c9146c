"""The callbacks by which long work reports its progress."""

from collections.abc import Callable

#: Told the name of each stage as it starts.
Progress = Callable[[str], None]
#: Told how many variants are done, and how many there are.
Counter = Callable[[int, int], None]


def silent(stage: str) -> None:
    """Report no progress."""
