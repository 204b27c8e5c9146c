"""Tables and warnings as plain text."""

import textwrap
from collections.abc import Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from workflows.outputs.numbers import figure

_WIDER_THAN_ANY = 10_000


def describe_warnings(warnings: list[str]) -> str:
    return "\n".join(
        textwrap.fill(f"Warning: {warning}", 96, subsequent_indent="  ") for warning in warnings
    )


def bullet(remark: str) -> str:
    return textwrap.fill(remark, 96, initial_indent="  - ", subsequent_indent="    ")


def aligned(rows: Sequence[Sequence[str | float]], *, left: int = 1) -> str:
    """The first `left` columns to the left and the others to the right. No line is ever cut."""
    table = Table.grid(padding=(0, 2))
    for column in range(len(rows[0])):
        table.add_column(justify="left" if column < left else "right", no_wrap=True)
    for row in rows:
        # As Text, so that brackets in a user's name are not taken for markup.
        table.add_row(*(Text(cell if isinstance(cell, str) else figure(cell)) for cell in row))
    console = Console(width=_WIDER_THAN_ANY, force_jupyter=False, legacy_windows=False)
    lines = console.render_lines(table, pad=False)
    return "\n".join("".join(part.text for part in line).rstrip() for line in lines)
