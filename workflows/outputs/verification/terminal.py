"""A verification as plain text."""

from typing import Any

from workflows.outputs.formats.text import aligned, describe_warnings
from workflows.outputs.verdict import describe_verdict
from workflows.outputs.verification.summary import tables_of, titles


def describe_verification(summary: dict[str, Any]) -> str:
    parts = []
    for name, tables in tables_of(summary, str).items():
        shown = (
            aligned([["" if cell is None else cell for cell in row] for row in rows])
            for rows in tables
        )
        parts += [titles(str)[name], *shown]
    parts.append(describe_verdict(summary, has_table=False))
    return "\n\n".join(filter(None, [*parts, describe_warnings(summary["warnings"])]))
