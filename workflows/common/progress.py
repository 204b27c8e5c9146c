"""How long work tells its caller where it is."""

from collections.abc import Callable

#: Told the name of each stage as it starts.
Progress = Callable[[str], None]
#: Told how many variants are done, and how many there are.
Counter = Callable[[int, int], None]
