"""Arguments that several commands take."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from workflows.common.errors import InputError
from workflows.common.units import convert
from workflows.inputs.case import Case
from workflows.inputs.reader import load_case

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The case file (TOML).")]
Out = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="Folder for the results. Default: results/<the file's name>."),
]
MeshOption = Annotated[
    Literal["coarse", "normal", "fine", "finest"] | None,
    typer.Option(help="Density of the mesh, in place of the case's analysis.mesh."),
]
Datum = Annotated[
    str, typer.Option(metavar="M", help="Depth of the pile head below the log's ground level.")
]
Cap = Annotated[int, typer.Option(min=1, max=1000, help="The largest N that a test may count as.")]
Language = Annotated[
    Literal["en", "ja"] | None, typer.Option(help="The report's language. It implies a report.")
]


def case_with_mesh(path: Path, mesh: str | None) -> Case:
    case = load_case(path)
    return case if mesh is None else case.replace({"analysis.mesh": mesh})


def option_value(option: str, text: str, unit: str) -> float:
    """Convert an option's text to `unit`. A bare number is in that unit already."""
    try:
        return convert(text, unit)
    except ValueError as error:
        raise InputError(f"{option}: {error}") from None


def results_folder(out: Path | None, source: Path) -> Path:
    from workflows.outputs.folder import check_folder

    folder = Path("results", source.stem) if out is None else out
    check_folder(folder)
    return folder
