from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from beamspring.laws.liquefied import ALPHA, BETA
from workflows.cli.console import reporting_failures
from workflows.cli.options import CaseFile, Out, option_value, results_folder
from workflows.inputs.reader import load_case
from workflows.outputs.formats.text import aligned

if TYPE_CHECKING:
    from workflows.analyses.back_analysis import BackAnalysis

app = typer.Typer(help="Back-analyse spring constants from measurements.", no_args_is_help=True)
Readings = Annotated[Path, typer.Argument(metavar="TABLE", help="The measurements (CSV or xlsx).")]


@app.command()
def gauges(
    case_file: CaseFile,
    table: Readings,
    shear: Annotated[
        str | None, typer.Option(metavar="KN", help="The head shear, if known.")
    ] = None,
    head_displacement: Annotated[
        str | None, typer.Option(metavar="M", help="Frees the rotation at the deepest gauge.")
    ] = None,
    out: Out = None,
) -> None:
    """Deflection, reaction, k(z) and k_s from a table of depth and moment."""
    from workflows.analyses.back_analysis import from_gauges

    with reporting_failures():
        force = None if shear is None else option_value("--shear", shear, "kN")
        moved = None
        if head_displacement:
            moved = option_value("--head-displacement", head_displacement, "m")
        _finish(from_gauges(load_case(case_file), table, force, moved), out, table)


@app.command()
def curve(
    case_file: CaseFile,
    table: Readings,
    layer: Annotated[
        int | None, typer.Option(help="Fit this layer alone (from 1). Default: all together.")
    ] = None,
    out: Out = None,
) -> None:
    """The springs' k from a table of head shear and displacement."""
    from workflows.analyses.back_analysis import from_load_test

    with reporting_failures():
        _finish(from_load_test(load_case(case_file), table, layer), out, table)


@app.command()
def gamma(
    table: Readings,
    k: Annotated[str, typer.Option(metavar="KN/M3", help="k_h0, before liquefaction.")],
    diameter: Annotated[str, typer.Option(metavar="M", help="The pile's diameter.")],
    alpha: Annotated[float, typer.Option(help="The exponent of ru.")] = ALPHA,
    beta: Annotated[float, typer.Option(help="The exponent of 1 - ru^alpha.")] = BETA,
    out: Out = None,
) -> None:
    """Imamura's gamma from a table of y, ru and k_h."""
    from workflows.analyses.back_analysis import from_liquefaction_test

    with reporting_failures():
        at_rest, width = option_value("--k", k, "kN/m^3"), option_value("--diameter", diameter, "m")
        found = from_liquefaction_test(table, k=at_rest, diameter=width, alpha=alpha, beta=beta)
        _finish(found, out, table)


def _finish(found: "BackAnalysis", out: Path | None, table: Path) -> None:
    from workflows.outputs.files.fit import write_fit

    folder = results_folder(out, table)
    write_fit(found, folder)
    print(f"{aligned(list(found.figures.items()))}\n\nResults are in {folder}")
