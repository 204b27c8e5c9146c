"""Numbers as people read them."""

from math import floor, log10


def significant(value: float, digits: int = 4) -> str:
    """Format a number to about this many significant digits, without an exponent."""
    if abs(value) < 1e-9:
        return "0"
    return f"{value:,.{max(digits - 1 - floor(log10(abs(value))), 0)}f}"
