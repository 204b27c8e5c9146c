"""The solver's error, and the range checks that all inputs share."""

from math import floor, isfinite
from typing import Any


class NoSolutionError(RuntimeError):
    """The error raised if the pile cannot carry the load, or no constant fits the measurements.

    Args:
        message: What went wrong, as the user reads it.
        load_fraction: The share of the load that the pile did carry, a pure number from 0 to 1.

    Attributes:
        load_fraction: As given.
        cause: The reason alone, without the share that was carried.
        of: What `load_fraction` is a share of. It is "the load", or "its axial force" if the pile
            fails under that alone.
        partial_result: Whatever the caller solved all the same; None by default. `workflows.design`
            puts here the design with the loads that do have a solution. Its verdict is "fail".
    """

    partial_result: Any = None

    def __init__(self, message: str, load_fraction: float = 0.0) -> None:
        super().__init__(message)
        self.load_fraction = load_fraction
        self.cause, self.of = message, "the load"

    @classmethod
    def beyond(cls, cause: str, share: float, of: str = "the load") -> "NoSolutionError":
        """Make the error for a pile that fails part of the way to its load.

        Args:
            cause: Why it fails, such as "the ground cannot hold the pile".
            share: The share that it carried, a pure number from 0 to 1.
            of: What that is a share of.

        Returns:
            An error whose message gives the cause and the share, rounded down to 0.1%.
        """
        error = cls(f"{cause} beyond {floor(1000 * share + 1e-6) / 10:.1f}% of {of}", share)
        error.cause, error.of = cause, of
        return error


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not (isfinite(value) and value > 0):
            raise ValueError(f"{name} must be a positive number, not {value}")


def require_within(low: float, high: float, **values: float) -> None:
    for name, value in values.items():
        if not (isfinite(value) and low <= value <= high):
            raise ValueError(f"{name} must be a number from {low:g} to {high:g}, not {value}")
