import sys
from pathlib import Path
from typing import Annotated

import typer

from workflows.cli.console import reporting_failures
from workflows.cli.options import option_value
from workflows.inputs.correlations import DEFAULT_CAP


def command(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="Boring exchange XML, AGS3 or AGS4.")],
    hole: Annotated[str | None, typer.Option(metavar="ID", help="The hole of an AGS file.")] = None,
    datum: Annotated[
        str, typer.Option(metavar="M", help="Depth of the pile head below the log's ground level.")
    ] = "0",
    cap: Annotated[
        int, typer.Option(min=1, max=1000, help="The largest N that a test may count as.")
    ] = int(DEFAULT_CAP),
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write this .toml file, for a case to name as its soil."),
    ] = None,
) -> None:
    """Turn a boring log into [[soil]] tables. Assumptions go to standard error."""
    from workflows.inputs.logs import read_log
    from workflows.inputs.logs.profile import soil_toml
    from workflows.inputs.logs.soil_file import write_soil_file

    with reporting_failures():
        shift = option_value("--datum", datum, "m")
        text, assumptions = soil_toml(read_log(log, hole), datum=shift, cap=cap)
        if out is not None:
            write_soil_file(out, text, assumptions)
    for assumption in assumptions:
        print(f"Assumed: {assumption}", file=sys.stderr)
    if out is not None:
        print(f"Wrote {out}")
    elif sys.stdout.isatty():
        print(text, end="")
    else:
        # TOML is UTF-8, whatever the code page.
        sys.stdout.buffer.write(text.encode("utf-8"))
