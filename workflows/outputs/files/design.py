"""The files of one design."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from workflows.outputs.exports.fields import write_field, write_mesh
from workflows.outputs.folder import publish, recall_foundation
from workflows.outputs.formats.columns import Columns, by_column, flattened
from workflows.outputs.formats.spreadsheet import write_csv, write_workbook
from workflows.outputs.summary import summarise, without_members
from workflows.outputs.topics.springs.tables import design_tables, distinct_directions
from workflows.outputs.views.panels import panels_of_building, panels_of_flow, pile_columns
from workflows.procedure.result import Design


def write_design(
    result: Design,
    folder: Path,
    report_language: str | None = None,
    warn: Callable[[str], None] = lambda message: None,
) -> list[Path]:
    """With a language, also the report and the exports. `warn` hears what had to be left out."""
    summary, tables = summarise(result), design_tables(result)
    for notice in recall_foundation(folder, summary):
        result = replace(result, notices=(*result.notices, notice))
        warn(notice.text())
    files: dict[str, bytes] = {}
    cells = {} if result.building else distinct_directions(result)
    if report_language is not None:
        from workflows.outputs.exports.frame_model import node_table, opensees_script
        from workflows.outputs.report import Report

        report = Report(result, report_language)
        files = report.files()
        for notice in report.notices:
            summary["warnings"].append(notice.text())
            warn(notice.text())
        for suffix, sprung in cells.items():
            tables[f"nodes{suffix}"] = node_table(result, sprung)
            if not result.case.footing:
                files[f"opensees_model{suffix}.py"] = opensees_script(result, sprung).encode(
                    "utf-8"
                )

    def write(into: Path) -> None:
        for name, columns in tables.items():
            write_csv(into / f"{name}.csv", columns)
        for suffix, sprung in cells.items():
            if sprung.models:
                write_field(into / f"design_model{suffix}.vtu", sprung.models.design.field())
                write_field(into / f"layered_model{suffix}.vtu", sprung.models.layered.field())
                write_mesh(into / f"mesh{suffix}.msh", sprung.models.mesh)
        for name, panel in (panels_of_flow(result) | panels_of_building(result)).items():
            write_field(into / f"{name}.vtu", panel.mesh)
            if panel.piles:
                write_csv(into / f"{name}_piles.csv", pile_columns(panel.piles))
        for name, content in files.items():
            (into / name).write_bytes(content)
        if report_language is not None:
            figures: Columns = by_column(
                ["key", "value"], flattened(without_members(summary)).items()
            )
            write_workbook(into / "results.xlsx", {"summary": figures} | tables)

    return publish(folder, "summary.json", summary, write)
