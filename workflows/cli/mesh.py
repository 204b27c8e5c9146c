from pathlib import Path
from typing import Annotated

import typer

from workflows.cli.console import reporting_failures
from workflows.cli.options import CaseFile, MeshOption, case_with_mesh
from workflows.common.errors import InputError


def command(
    case: CaseFile,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write this .msh, .vtu or .inp file.")
    ] = None,
    load: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The load whose ground is meshed. Default: the first with a shear."
        ),
    ] = None,
    mesh: MeshOption = None,
) -> None:
    """Mesh the cell or the building, for gmsh, ParaView or CalculiX."""
    from workflows.outputs.exports.solid_model import solid_model
    from workflows.outputs.files.mesh import WRITERS, describe_mesh

    with reporting_failures():
        kind = out.suffix.lower() if out else None
        if out and kind not in WRITERS:
            raise InputError(f"--out: {out} must end in .msh, .vtu or .inp")
        model = solid_model(case_with_mesh(case, mesh), load)
        if kind == ".inp" and not model.beams:
            raise InputError(
                "--out: an .inp is a linear model with its piles, and the far ground has none; "
                'write .msh or .vtu, or state analysis.soil = "elastic"'
            )
        if kind == ".inp" and not (any(model.forces) or model.moment):
            raise InputError("--load: this load has no shear or moment, which an .inp needs")
        print(describe_mesh(model), "", *model.mesh_notes, sep="\n")
        if out and kind:
            try:
                out.parent.mkdir(parents=True, exist_ok=True)
                WRITERS[kind](out, model)
            except OSError as error:
                raise InputError(f"--out: cannot write {out}: {error.strerror}") from None
            print(*(model.load_notes if kind == ".inp" else ()), f"Wrote {out}", sep="\n")
