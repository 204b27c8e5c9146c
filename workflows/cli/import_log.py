"""headlock import"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from workflows.cli.console import reporting_failures
from workflows.cli.options import option_value
from workflows.inputs.logs import read_log
from workflows.inputs.logs.profile import DEFAULT_CAP, soil_toml


def command(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="Boring exchange XML, or AGS4.")],
    hole: Annotated[
        str | None, typer.Option(metavar="ID", help="The hole of an AGS4 file.")
    ] = None,
    datum: Annotated[
        str, typer.Option(metavar="M", help="Depth of the pile head below the log's ground level.")
    ] = "0",
    cap: Annotated[
        int, typer.Option(min=1, max=1000, help="The largest N that a test may count as.")
    ] = int(DEFAULT_CAP),
) -> None:
    """Print a boring log as [[soil]] tables. Assumptions go to standard error."""
    with reporting_failures():
        shift = option_value("--datum", datum, "m")
        text, assumptions = soil_toml(read_log(log, hole), datum=shift, cap=cap)
    for assumption in assumptions:
        print(f"Assumed: {assumption}", file=sys.stderr)
    if sys.stdout.isatty():
        print(text, end="")
    else:
        # TOML is UTF-8, whatever the code page.
        sys.stdout.buffer.write(text.encode("utf-8"))
