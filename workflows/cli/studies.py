from pathlib import Path
from typing import Annotated, Any

import typer

from beamspring import NoSolutionError
from workflows.cli.console import counter, reporting_failures
from workflows.cli.options import Out, results_folder
from workflows.outputs.formats.text import aligned, bullet, describe_warnings

Workers = Annotated[
    int | None,
    typer.Option(min=1, max=256, metavar="N", help="Local processes. Default: one a core."),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
]


def sweep_command(
    study: Annotated[Path, typer.Argument(metavar="STUDY", help="The study file (TOML).")],
    out: Out = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Run a parametric study. Run it again to resume."""
    from workflows.studies.sweep import sweep

    with reporting_failures(), counter() as progress:
        folder = results_folder(out, study)
        result = sweep(study, folder, workers=workers, scheduler=scheduler, progress=progress)
    print(", ".join(f"{count} {status}" for status, count in result.statuses.items()), end="")
    print(f"; {result.reused} reused from an earlier run" if result.reused else "")
    if result.verdicts:
        print("Verdicts:", ", ".join(f"{n} {verdict}" for verdict, n in result.verdicts.items()))
        print("Read each with its verdict_rests_on and warnings in results.csv.")
    if failed := next((row for row in result.rows() if row["status"] != "ok"), None):
        print(f"The first failure, variant {failed['variant']:.0f}: {failed['cause']}")
    print(f"Results are in {folder}")


def size_command(
    sizing: Annotated[Path, typer.Argument(metavar="SIZING", help="Candidates and prices (TOML).")],
    out: Out = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Find the cheapest design that passes every check."""
    from workflows.studies.sizing import size

    with reporting_failures():
        with counter() as progress:
            folder = results_folder(out, sizing)
            result = size(sizing, folder, workers=workers, scheduler=scheduler, progress=progress)
        if not result.improved and not result.unimproved:
            raise NoSolutionError(f"no candidate passes; {folder / 'candidates.csv'} says why")
    for title, passing in (("With improvement", result.improved), ("Without", result.unimproved)):
        print(f"{_ranking(title, passing[:4])}\n")
    if result.improved and result.unimproved:
        rows = [
            [f"  {row['item']}", *(_cell(row[key]) for key in ("unimproved", "improved"))]
            for row in result.summary()["comparison"]
        ]
        print(aligned([["The cheapest of each", "without", "with improvement"], *rows]) + "\n")
    finalists = [c for c in (*result.improved, *result.unimproved) if "building_result" in c]
    if finalists:
        print(f"{_beside_buildings(finalists)}\n")
    if saving := result.summary().get("saving_percent"):
        print(
            "Improvement saves {cost:.0f} % of the cost, {head_moment_kNm:.0f} % "
            "of the head moment and {head_displacement_m:.0f} % of the head displacement.".format(
                **saving
            )
        )
    print("\n".join(["The verdicts rest on the following.", *map(bullet, result.rests_on)]))
    remarks = [
        c["remarks"] for passing in (result.improved, result.unimproved) for c in passing[:1]
    ]
    warnings = [warning for text in remarks for warning in text.split(" | ") if warning]
    cheapest = result.improved[:1] + result.unimproved[:1]
    warnings += [
        _building_warning(c) for c in cheapest if c.get("building_result", "pass") != "pass"
    ]
    if crashed := sum(c["result"] == "crashed" for c in result.rejected):
        warnings.append(f"{crashed} candidates crashed, and one may be cheaper; run this again.")
    print(
        describe_warnings(list(dict.fromkeys(warnings)))
        + "\n" * bool(warnings)
        + f"Results are in {folder}"
    )


def _ranking(title: str, candidates: list[dict[str, Any]]) -> str:
    if not candidates:
        return f"{title}: no candidate passes"
    rows: list[list[str | float]] = [
        [title, "width x depth", "soil (m3)", "beam (m)", "cost", "governing check"]
    ]
    for c in candidates:
        beam, check = f"{c['beam_width_m']:g} x {c['beam_depth_m']:g}", c["governing_check"]
        rows.append(
            [
                f"  {c['pile']}",
                _body(c),
                c["improved_volume_m3"],
                beam,
                c["cost"],
                f"{check} {c['utilisation']:.2f}",
            ]
        )
    return aligned(rows)


def _cell(value: str | float | None) -> str | float:
    return "-" if value is None else value


def _body(candidate: dict[str, Any]) -> str:
    return f"{candidate['width_m']:g} x {candidate['depth_m']:g}" if candidate["improved"] else "-"


def _beside_buildings(finalists: list[dict[str, Any]]) -> str:
    header = ["The cell, and its building", "width x depth", "cost"]
    rows: list[list[str | float]] = [
        [*header, "cell y (mm)", "building", "cell M (kNm)", "building", "building's verdict"]
    ]
    for c in finalists:
        figures = [
            factor * c[key] if key in c else "-"
            for name, factor in (("head_displacement_m", 1000), ("head_moment_kNm", 1))
            for key in (name, f"building_{name}")
        ]
        rows.append([f"  {c['pile']}", _body(c), c["cost"], *figures, c["building_result"]])
    return aligned(rows)


def _building_warning(candidate: dict[str, Any]) -> str:
    result, remarks = candidate["building_result"], candidate["building_remarks"]
    if result in ("bad input", "crashed"):
        return f"{candidate['pile']} passes as a cell, but was not tried as a building: {remarks}."
    return (
        f"{candidate['pile']} passes as a cell, but its whole building's result is {result}: "
        f"{remarks or candidate['building_governing_check']}. To size on the building, give the "
        "case a [building]."
    )
