"""The report's section on a verification."""

from typing import Any

from workflows.outputs.formats.document import Document
from workflows.outputs.verification.summary import tables_of, titles


def write_section(page: Document, summary: dict[str, Any]) -> None:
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
        page.picture(f"deformed_{name}")
    page.picture("peaks", t("Peak ground displacement"))
