import json
from pathlib import Path
from typing import Annotated, Literal

import typer

from workflows.cli.console import reporting_failures
from workflows.common.errors import InputError


def command(
    kind: Annotated[
        Literal["case", "study", "sizing"], typer.Argument(help="The kind of input file.")
    ] = "case",
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write this .json file instead of printing.")
    ] = None,
) -> None:
    """Print the JSON Schema with which an editor completes and checks a file."""
    from workflows.inputs.case import Case
    from workflows.inputs.schema.json_schema import json_schema
    from workflows.studies.sizing_file import Sizing
    from workflows.studies.study import Study

    tables: dict[str, type[Case | Study | Sizing]] = {
        "case": Case,
        "study": Study,
        "sizing": Sizing,
    }
    text = json.dumps(json_schema(tables[kind]), indent=2)
    if out is None:
        print(text)
        return
    with reporting_failures():
        # So that a slip of the hand cannot overwrite the case itself.
        if out.suffix.lower() != ".json":
            raise InputError(f"--out: {out} must end in .json")
        try:
            out.write_text(f"{text}\n", encoding="ascii")
        except OSError as error:
            raise InputError(f"--out: cannot write {out}: {error.strerror}") from None
    print(f"Wrote {out}")
