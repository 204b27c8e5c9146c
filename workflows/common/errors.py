"""The error for bad input. A design with no solution raises `beamspring.NoSolutionError`."""


class InputError(ValueError):
    """The input cannot be used. The message names the key or the file, and the remedy."""

    def __init__(self, message: str, *, is_unknown_key: bool = False) -> None:
        super().__init__(message)
        self.is_unknown_key = is_unknown_key
