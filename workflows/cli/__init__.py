"""The `headlock` command. The only part that prints."""

from typing import Annotated

import typer

from workflows.cli import (
    design,
    example,
    fit,
    import_log,
    init,
    mesh,
    schema,
    studies,
    verify,
    view,
)

app = typer.Typer(
    name="headlock",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command("init")(init.command)
app.command("design")(design.command)
app.command("example")(example.command)
app.command("import")(import_log.command)
app.command("mesh")(mesh.command)
app.command("view")(view.command)
app.command("verify")(verify.command)
app.command("sweep")(studies.sweep_command)
app.command("size")(studies.size_command)
app.command("schema")(schema.command)
app.add_typer(fit.app, name="fit")


def _show_version(wanted: bool) -> None:
    if wanted:
        from workflows.outputs.summary import versions

        print("headlock", versions()["headlock-pile"])
        raise typer.Exit


@app.callback()
def _headlock(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Lateral design of piles in improved soft ground.

    Exit status: 0 done, 2 bad input, 3 no solution.
    """
