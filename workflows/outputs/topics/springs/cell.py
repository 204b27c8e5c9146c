"""The steps from the 3D models to the springs, with the numbers to follow them by hand."""

from typing import Any

import numpy as np

from workflows.inputs.springs.layering import spring_layers
from workflows.outputs.formats.document import Document, Symbols, number
from workflows.outputs.summary import summarise_models
from workflows.procedure.cell.springs import Springs
from workflows.procedure.pile.sprung_pile import SprungPile


def write_models(
    page: Document, sprung: SprungPile, suffix: str, note: str, captions: dict[str, str]
) -> None:
    t, figures = page.t, summarise_models(sprung)
    page.section(t("3D models and the equivalent modulus") + note)
    page.say(
        "One pile and half a span all round are solved as linear elasticity under a head shear of "
        "100 kN, after Kaneko et al. The pile is a beam, tied to the front half of its hole. The "
        "mesh has {elements:,} second-order elements and {unknowns:,} unknowns.",
        **figures["mesh"],
    )
    if sprung.case.improved.type == "deep":
        page.say(
            "The base is fixed; the front and back faces are held vertically (an endless row)."
        )
    else:
        page.say("The base is fixed; the front face is held along the load, and the back is free.")
        page.say(
            "That face acts as a rigid wall half a span ahead. A foundation with only soft ground "
            "there can move and bend several times as much; headlock verify --foundation tells how "
            "much."
        )
    for name in (f"mesh{suffix}", f"deformed{suffix}"):
        page.picture(name, captions.get(name, ""))

    page.say(
        "The layered model has one modulus over the improved depth. The equivalent modulus E_eq is "
        "the one at which its head moves as the design model's does."
    )
    moved = [
        number(1000 * figures[f"{m}_model"]["head_displacement_m"]) for m in ("layered", "design")
    ]
    page.formula(
        f"E_eq = {figures['equivalent_modulus_kPa']:,.0f} kPa:  y₀ = {moved[0]} mm = {moved[1]} mm"
    )
    page.picture(f"search{suffix}", t("Head displacement against the modulus"))
    _write_comparison(page, figures)
    page.picture(f"models{suffix}", t("Improved against unimproved ground, at 100 kN"))


def _write_comparison(page: Document, figures: dict[str, Any]) -> None:
    t = page.t
    rows = []
    for key, label in (
        ("design", t("Design model")),
        ("layered", t("Layered model")),
        ("unimproved", t("Unimproved")),
    ):
        model = figures[f"{key}_model"]
        moments = [model[f"{at}_moment_kNm"] for at in ("head", "max", "base_of_improvement")]
        rows.append([label, 1000 * model["head_displacement_m"], *moments])
    rows.append([t("Gain (%)"), *map(round, figures["gain"].values()), None])
    header = [t("At 100 kN"), t("Head displacement (mm)"), t("Head moment (kN·m)")]
    page.table([*header, t("Largest moment (kN·m)"), t("At the improvement's base (kN·m)")], rows)


def write_springs(page: Document, sprung: SprungPile, suffix: str, note: str) -> None:
    t = page.t
    page.section(t("Springs") + note)
    if sprung.springs and sprung.round_trip:
        _write_quotient(page, sprung, sprung.springs)
        page.picture(f"springs{suffix}", t("k_h0 and the displacements at 100 kN"))
        page.say(
            "Round trip: on these springs the beam gives back the layered model within "
            "{displacement:.2%} in displacement and {moment:.2%} in moment (limits 2% and 3%).",
            displacement=sprung.round_trip.displacement_error,
            moment=sprung.round_trip.moment_error,
        )
    page.say(
        "The pressure p on the pile follows these laws; y is its displacement against the ground."
    )
    workings: list[tuple[float, str]] = []
    spring_layers(sprung.case, 1.0 if sprung.springs else None, workings)
    # Neighbours with the same law make one row.
    rows = [
        row
        for row, after in zip(workings, [*workings[1:], None], strict=True)
        if not after or after[1] != row[1]
    ]
    page.table([t("Down to (m)"), t("Law")], [(depth, Symbols(law)) for depth, law in rows])
    page.picture(f"curves{suffix}", t("Spring curves used"))


def _write_quotient(page: Document, sprung: SprungPile, springs: Springs) -> None:
    page.say(
        "In the layered model, R is the step in the pile's shear over a length Δz, and δ_p the "
        "pile's displacement. δ_s is the equivalent ground displacement: the mean of the front and "
        "back faces for the deep type, and zero for the shallow type."
    )
    row = int(np.argmax(np.abs(springs.reaction) * ~springs.repaired))
    pile, ground = springs.pile_displacement[row], springs.ground_displacement[row]
    length = springs.bottom[row] - springs.top[row]
    page.formula(
        "k_h0 = R / ((δ_p − δ_s)·B·Δz)",
        f"z = {springs.depth[row]:.2f} m:  k_h0 = {number(springs.reaction[row])} / "
        f"(({pile:.5g} − {ground:.5g}) × {sprung.case.pile.diameter:g} × {number(length)}) = "
        f"{number(springs.raw[row])} kN/m³",
    )
    page.say(
        "Near a zero of δ_p − δ_s the quotient is unsound: {repaired} of {count} values were "
        "repaired within their layer. The appendix lists them all.",
        repaired=int(springs.repaired.sum()),
        count=len(springs.raw),
    )


def write_spring_table(page: Document, springs: Springs, note: str) -> None:
    t = page.t
    page.section(t("Appendix: springs at 100 kN") + note)
    columns = [springs.depth, springs.bottom - springs.top, springs.reaction]
    columns += [1000 * springs.pile_displacement, 1000 * springs.ground_displacement]
    marks = [t("repaired") if repaired else "" for repaired in springs.repaired]
    page.table(
        ["z (m)", "Δz (m)", "R (kN)", "δ_p (mm)", "δ_s (mm)", t("Raw (kN/m³)"), "k_h0 (kN/m³)", ""],
        zip(*(c.tolist() for c in (*columns, springs.raw, springs.k_h)), marks, strict=True),
    )
