"""The springs that the piles stand on, with the numbers to follow them by hand."""

from functools import partial

import numpy as np

from workflows.inputs.springs.layering import spring_layers
from workflows.outputs.formats.document import Document, Symbols
from workflows.outputs.formats.text import number
from workflows.outputs.selection import distinct_directions, title_note
from workflows.outputs.topic import Topic
from workflows.outputs.topics.springs.figures import spring_figures
from workflows.outputs.topics.springs.tables import spring_tables
from workflows.procedure.cell.springs import Springs
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.result import Design


def _write(page: Document, result: Design) -> None:
    for suffix, winkler in distinct_directions(result).items():
        write_springs(page, winkler, suffix, title_note(result, suffix, page.t))


def write_springs(page: Document, winkler: WinklerPile, suffix: str, note: str) -> None:
    t = page.t
    page.section(t("Springs") + note)
    if winkler.springs and (trip := winkler.in_cell.round_trip):
        _write_quotient(page, winkler, winkler.springs)
        page.picture(f"springs{suffix}", t("k_h0 and the displacements at 100 kN"))
        page.say(
            "Round trip: on these springs the beam gives back the layered model within "
            "{displacement:.2%} in displacement and {moment:.2%} in moment (limits 2% and 3%).",
            displacement=trip.displacement_error,
            moment=trip.moment_error,
        )
    page.say(
        "The pressure p on the pile follows these laws; y is its displacement against the ground."
    )
    workings: list[tuple[float, str]] = []
    spring_layers(winkler.case, 1.0 if winkler.springs else None, workings)
    # Neighbours with the same law make one row.
    rows = [
        row
        for row, after in zip(workings, [*workings[1:], None], strict=True)
        if not after or after[1] != row[1]
    ]
    page.table([t("Down to (m)"), t("Law")], [(depth, Symbols(law)) for depth, law in rows])
    page.picture(f"curves{suffix}", t("Spring curves used"))


def _write_quotient(page: Document, winkler: WinklerPile, springs: Springs) -> None:
    page.say(
        "In the layered model, R is the step in the pile's shear over a length Δz, and δ_p the "
        "pile's displacement. δ_s is the equivalent ground displacement: the mean of the front and "
        "back faces for the deep type, and zero for the shallow type."
    )
    row = int(np.argmax(np.abs(springs.reaction) * ~springs.repaired))
    pile, ground = springs.pile_displacement[row], springs.ground_displacement[row]
    length, width = springs.bottom[row] - springs.top[row], winkler.in_cell.case.pile.diameter
    page.formula(
        "k_h0 = R / ((δ_p − δ_s)·B·Δz)",
        f"z = {springs.depth[row]:.2f} m:  k_h0 = {number(springs.reaction[row])} / "
        f"(({pile:.5g} − {ground:.5g}) × {width:g} × {number(length)}) = "
        f"{number(springs.raw[row])} kN/m³",
    )
    page.say(
        "Near a zero of δ_p − δ_s the quotient is unsound: {repaired} of {count} values were "
        "repaired within their layer. The appendix lists them all.",
        repaired=int(springs.repaired.sum()),
        count=len(springs.raw),
    )


def write_appendix(page: Document, result: Design) -> None:
    for suffix, winkler in distinct_directions(result).items():
        if winkler.springs:
            _write_spring_table(page, winkler.springs, title_note(result, suffix, page.t))


def _write_spring_table(page: Document, springs: Springs, note: str) -> None:
    t = page.t
    page.section(t("Appendix: springs at 100 kN") + note)
    columns = [springs.depth, springs.bottom - springs.top, springs.reaction]
    columns += [1000 * springs.pile_displacement, 1000 * springs.ground_displacement]
    marks = [t("repaired") if repaired else "" for repaired in springs.repaired]
    page.table(
        ["z (m)", "Δz (m)", "R (kN)", "δ_p (mm)", "δ_s (mm)", t("Raw (kN/m³)"), "k_h0 (kN/m³)", ""],
        zip(*(c.tolist() for c in (*columns, springs.raw, springs.k_h)), marks, strict=True),
    )


LAYER_SPRINGS = Topic(
    applies=lambda result: not result.case.improvement,
    tables=spring_tables,
    figures=spring_figures,
    brief_figures=partial(spring_figures, brief=True),
    calculation=_write,
)
