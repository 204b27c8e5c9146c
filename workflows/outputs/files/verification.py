"""The files of a verification, and its section of the report."""

from pathlib import Path
from typing import Any

import numpy as np

from workflows.analyses.verify import Verification
from workflows.common.language import translator
from workflows.outputs.exports.fields import write_field
from workflows.outputs.figures import verification as figures
from workflows.outputs.figures.drawing import as_png, house_style
from workflows.outputs.folder import publish
from workflows.outputs.report.compose import Report
from workflows.outputs.report.document import Document
from workflows.outputs.spreadsheet import write_csv
from workflows.outputs.verification import tables_of, titles
from workflows.outputs.views.arrangement import View
from workflows.outputs.views.panels import Panel, PileLine, pile_columns


def write_verification(found: Verification, folder: Path, language: str | None) -> list[Path]:
    summary, pictures = found.summary(), _pictures(found, language or "en")
    panels = _panels(found)
    files = {f"figure_{name}.png": content for name, content in pictures.items()}
    if language is not None:
        views = {
            f"deformed_{name}": View([panel], "ux", cut="half")
            for name, panel in panels.items()
            if panel.piles
        }

        def write_section(page: Document, captions: dict[str, str]) -> None:
            _write_section(page, summary, captions)

        notices = list(found._notices())
        report = Report(found.design, language, pictures, views, notices, [write_section])
        files = report.files()
        summary["warnings"] = [notice.text() for notice in report.notices]

    def write(into: Path) -> None:
        for name, content in files.items():
            (into / name).write_bytes(content)
        for name, panel in panels.items():
            write_field(into / f"{name}.vtu", panel.mesh)
        for name, columns in _tables(found, panels).items():
            write_csv(into / f"{name}.csv", columns)

    return publish(folder, "verify.json", summary, write)


def _panels(found: Verification) -> dict[str, Panel]:
    pile = found.design.case.pile
    depth = np.linspace(-pile.stickup, pile.length, 61)
    panels = {}
    for name, group in found._groups.items():
        places = zip(group.solution.piles, group.cell.pile_positions, strict=True)
        lines = [PileLine(pile.diameter, depth, each.deflection(depth), *at) for each, at in places]
        panels[name] = Panel(titles(str)[name], group.solution.field(), lines)
    if found._shaking:
        panels["shaking"] = Panel("Shaking", found._shaking.field, [])
    return panels


def _tables(found: Verification, panels: dict[str, Panel]) -> dict[str, dict[str, Any]]:
    tables = {}
    for name, group in found._groups.items():
        depth, piles = panels[name].piles[0].depth, group.solution.piles
        tables[f"{name}_piles"] = pile_columns(panels[name].piles) | {
            "moment_kNm": np.concatenate([pile.moment(depth) for pile in piles]),
            "shear_kN": np.concatenate([pile.shear(depth) for pile in piles]),
        }
    if shaking := found._shaking:
        tables["shaking"] = {"time_s": shaking.time} | {
            f"{n}_m": h for n, h in shaking.histories.items()
        }
        for name, rows in shaking.profiles.items():
            tables[f"ground_{name}"] = {"depth_m": rows[:, 0], "displacement_m": rows[:, 1]}
    return tables


def _pictures(found: Verification, language: str) -> dict[str, bytes]:
    t, case, models = translator(language), found.design.case, found.design.models
    assert models is not None
    with house_style():
        drawn = {
            name: figures.group_figure(case, group, models.design, t)
            for name, group in found._groups.items()
        }
        if found._shaking:
            drawn["shaking"] = figures.history_figure(found._shaking, t)
            drawn["peaks"] = figures.peak_figure(case, found._shaking, t)
    return {name: as_png(figure) for name, figure in drawn.items()}


def _write_section(page: Document, summary: dict[str, Any], captions: dict[str, str]) -> None:
    t = page.t
    page.section(t("Verification in 3D"))
    for name, tables in tables_of(summary, t).items():
        page.add("h3", titles(t)[name])
        if name in ("row", "foundation"):
            page.say(
                "{piles[0]} × {piles[1]} piles with {margin_m:g} m of untreated ground beyond them "
                "({unknowns:,} unknowns), listed from the rear. Base M is at the improvement's "
                "base. The last columns give the largest moment over the cell's, as it is and "
                "per unit of shear.",
                **summary[name],
            )
        elif name == "refine":
            page.say(
                "The error is the difference from the finest mesh, plus an "
                "allowance for that mesh's own."
            )
        else:
            page.say(
                "The cell repeats without end and is linear. The record has {steps:,} steps and "
                "a peak of {peak_base_acceleration_m_per_s2:.2f} m/s². Displacements "
                "are relative to the base.",
                **summary[name],
            )
        for header, *rows in tables:
            page.table(header, rows)
        page.picture(name, titles(t)[name])
        page.picture(f"deformed_{name}", captions.get(f"deformed_{name}", ""))
    page.picture("peaks", t("Peak ground displacement"))
