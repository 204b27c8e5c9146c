from typing import Annotated

import typer

from beamspring import NoSolutionError
from workflows.api.design import design
from workflows.cli.console import reporting_failures, stages
from workflows.cli.options import (
    CaseFile,
    Language,
    MeshOption,
    Out,
    case_with_mesh,
    results_folder,
)
from workflows.outputs.files.design import write_design
from workflows.outputs.formats.text import describe_warnings

ReportOption = Annotated[
    bool,
    typer.Option(
        "--report", help="Also write report.html, figures, results.xlsx and an OpenSees model."
    ),
]
BriefOption = Annotated[
    bool,
    typer.Option("--brief", help="Leave out the node-by-node tables of piles that do not govern."),
]


def command(
    case_file: CaseFile,
    out: Out = None,
    mesh: MeshOption = None,
    report: ReportOption = False,
    lang: Language = None,
    brief: BriefOption = False,
) -> None:
    """Run a design and write its results."""
    left_out: list[str] = []
    with reporting_failures(), stages() as progress:
        folder = results_folder(out, case_file)
        case = case_with_mesh(case_file, mesh)
        try:
            result = design(case, progress=progress)
        except NoSolutionError as error:
            if not (folder / "summary.json").exists():
                raise
            raise NoSolutionError(
                f"{error}. The results in {folder} are an earlier run's"
            ) from None
        progress("Writing the results")
        language = lang or ("en" if report else None)
        write_design(result, folder, language, left_out.append, brief=brief)
    print("\n\n".join(filter(None, [repr(result), describe_warnings(left_out)])))
    print(f"\nResults are in {folder}")
