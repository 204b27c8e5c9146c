"""The files of a back-analysis."""

from pathlib import Path

from workflows.analyses.back_analysis import BackAnalysis
from workflows.outputs.folder import publish
from workflows.outputs.formats.spreadsheet import write_csv
from workflows.outputs.summary import RESULTS_FORMAT, versions


def write_fit(found: BackAnalysis, folder: Path) -> list[Path]:
    index = {"format": RESULTS_FORMAT, **found.figures, "versions": versions()}
    return publish(folder, "fit.json", index, lambda to: write_csv(to / "fit.csv", found.table))
