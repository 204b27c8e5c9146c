import sys
from pathlib import Path
from typing import Annotated

import typer

from workflows.cli.console import reporting_failures
from workflows.cli.options import Cap, Datum, option_value
from workflows.common.errors import InputError
from workflows.inputs.correlations import DEFAULT_CAP


def command(
    log: Annotated[
        Path, typer.Argument(metavar="LOG", help="Boring exchange XML, AGS3, AGS4, or a .stb file.")
    ],
    hole: Annotated[str | None, typer.Option(metavar="ID", help="The hole of an AGS file.")] = None,
    datum: Datum = "0",
    cap: Cap = int(DEFAULT_CAP),
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write this .toml file, for a case to name as its soil."),
    ] = None,
) -> None:
    """Turn a boring log into [[soil]] tables, or an ST-Bridge file into [building].

    Assumptions go to standard error.
    """
    from workflows.inputs.logs import read_log
    from workflows.inputs.logs.profile import soil_toml
    from workflows.inputs.logs.soil_file import write_soil_file

    with reporting_failures():
        shift = option_value("--datum", datum, "m")
        if log.suffix.lower() != ".stb":
            text, assumptions = soil_toml(read_log(log, hole), datum=shift, cap=cap)
        elif hole or shift or cap != DEFAULT_CAP:
            raise InputError("--hole, --datum and --cap are for a boring log; leave them out")
        else:
            text, assumptions = _building_toml(log)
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


def _building_toml(path: Path) -> tuple[str, list[str]]:
    from workflows.inputs.st_bridge.plan import read_plan
    from workflows.outputs.exports.case_file import toml_of

    plan = read_plan(path)
    said = [notice.text() for notice in plan.notices]
    for name, cause in plan.unread.items():
        plan.building["types"][name]["section"] = []  # which a case refuses until it is filled in
        said.append(f"the section {name} is left empty, as {cause}")
    return toml_of({"building": plan.building}), [" ".join(each.split()) for each in said]
