"""The error for bad input. A design with no solution raises `beamspring.NoSolutionError`."""


class InputError(ValueError):
    """The error raised for input that cannot be used. Commands exit with status 2.

    Args:
        message: Names the key or the file, the cause and the remedy.
        is_unknown_key: Whether the fault is a key that does not exist, rather than its value.
    """

    def __init__(self, message: str, *, is_unknown_key: bool = False) -> None:
        super().__init__(message)
        self.is_unknown_key = is_unknown_key


class InputWarning(UserWarning):
    """A warning that a file was read whole, but holds something that may not be meant."""
