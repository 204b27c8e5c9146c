import sys
from itertools import product
from pathlib import Path
from typing import Annotated

import typer

from workflows.cli.console import reporting_failures
from workflows.cli.options import Cap, option_value
from workflows.common.errors import InputError
from workflows.common.notices import Notice, of_each
from workflows.inputs.correlations import DEFAULT_CAP
from workflows.inputs.reader import load_case
from workflows.inputs.schema.case_tables import MAX_BORINGS


def command(
    logs: Annotated[
        list[Path], typer.Argument(metavar="LOG...", help="Boring exchange XML, AGS3 or AGS4.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder for the case.")] = Path(),
    plan: Annotated[
        Path | None, typer.Option(metavar="FILE", help="An ST-Bridge file, or a table of piles.")
    ] = None,
    hole: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="A hole of an AGS file; may be repeated.")
    ] = None,
    datum: Annotated[
        list[str] | None,
        typer.Option(
            metavar="M",
            help="Depth of the pile head below the first log's ground level, or one for each "
            "boring. Default: 0.",
        ),
    ] = None,
    cap: Cap = int(DEFAULT_CAP),
) -> None:
    """Write a first case from boring logs, which `headlock design` runs as it is."""
    from workflows.inputs.logs import read_log
    from workflows.outputs.starter.files import starter_files, write_new
    from workflows.outputs.starter.ground import completed, datums_of

    with reporting_failures():
        stated, grounds = [option_value("--datum", each, "m") for each in datum or ["0"]], []
        holes: list[str | None] = [*hole] if hole else [None]
        if len(logs) * len(holes) > MAX_BORINGS:
            raise InputError(f"a case may have up to {MAX_BORINGS} borings")
        sources = list(product(logs, holes))
        read = [read_log(*source) for source in sources]
        for (path, name), log, at in zip(sources, read, datums_of(read, stated), strict=True):
            try:
                grounds.append(completed(log, at, cap))
            except InputError as error:
                raise InputError(f"{path}{f' ({name})' * bool(name)}: {error}") from None
            label = (name or path.stem)[:40]
            is_taken = any(each.site.get("name") == label for each in grounds)
            grounds[-1].site["name"] = f"{label}-{len(grounds)}" if is_taken else label
        files = starter_files(grounds, plan, out.resolve().name[:100] or "First design")
        write_new(files, out)
        said = of_each({g.site["name"]: map(_as_notice, g.assumptions) for g in grounds})
        for assumption in said:
            print(f"Assumed: {assumption.text()}", file=sys.stderr)
        print(f"Wrote {', '.join(files)} in {out}")
        try:
            load_case(out / "case.toml")
        except InputError as error:
            raise InputError(f"the case needs an edit before it runs: {error}") from None
    print(f"Next: headlock design {out / 'case.toml'} --report")


def _as_notice(text: str) -> Notice:
    return Notice("{keys}", keys=text)
