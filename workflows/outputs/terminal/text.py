"""Tables and warnings as plain text."""

import textwrap
import unicodedata
from collections.abc import Sequence

from workflows.outputs.numbers import figure


def describe_warnings(warnings: list[str]) -> str:
    return "\n".join(
        textwrap.fill(f"Warning: {warning}", 96, subsequent_indent="  ") for warning in warnings
    )


def aligned(rows: Sequence[Sequence[str | float]]) -> str:
    """The first column to the left and the others to the right."""
    cells = [[cell if isinstance(cell, str) else figure(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    lines = []
    for row in cells:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        lines.append("  ".join([row[0] + gaps[0], *map(str.__add__, gaps[1:], row[1:])]).rstrip())
    return "\n".join(lines)


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)
