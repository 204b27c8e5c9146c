from pathlib import Path
from typing import Annotated

import typer

from workflows.cli.console import reporting_failures
from workflows.inputs.examples import examples, write_example
from workflows.outputs.formats.text import aligned


def command(
    name: Annotated[str | None, typer.Argument(help="Leave out to list the examples.")] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder to write into.")] = Path(),
) -> None:
    """List the shipped examples, or write one out."""
    if name is None:
        print(aligned(list(examples().items()), left=2))
        print("\nWrite one out with: headlock example NAME")
        return
    with reporting_failures():
        for path in write_example(name, out):
            print(f"Wrote {path}")
