"""The report's section on the input."""

from typing import Any

from pydantic import BaseModel

from workflows.inputs.case import Case, cell_cases, piles_of
from workflows.inputs.schema.loads import LoadCase
from workflows.outputs.formats.document import Document, Translate, number
from workflows.outputs.topic import Topic
from workflows.procedure.result import Design

TERMS = {
    "fixed": "Fixed",
    "free": "Free",
    "pinned": "Pinned",
    "deep": "Deep type",
    "shallow": "Shallow type",
    "grid": "Grid",
    "cross": "Cross",
    "apart": "Solved apart and added",
    "together": "Solved together",
    "nonlinear": "Nonlinear",
    "elastic": "Elastic",
    "long": "Long-term",
    "short": "Short-term",
    "ultimate": "Ultimate",
}


def _draw(result: Design, t: Translate) -> dict[str, Any]:
    """Draw the pile in its ground. A building has its plan instead."""
    from workflows.outputs.topics.case.cross_section import section_figure
    from workflows.outputs.topics.case.layout import layout_figure

    case, figures = result.case, {}
    has_section = case.embankment or case.footing
    if not case.building and (case.improvement or not has_section):
        figures["layout"] = layout_figure(case, t)
    if has_section:
        figures["section"] = section_figure(case, result.flow, t)
    return figures


def _write(page: Document, result: Design) -> None:
    t, case = page.t, result.case
    page.section(t("Input"))
    page.say("Units are kN, m and kPa unless stated. Depth is measured down from ground level.")
    _write_piles(page, case)
    if improvement := case.improvement:
        kind = f"{t(TERMS[improvement.type])}, {t(TERMS[improvement.pattern])}"
        sizes = [
            " × ".join(map(number, pair)) if pair else None
            for pair in (improvement.span, improvement.arm)
        ]
        page.table(
            [
                t("Improvement"),
                t("Span (m)"),
                t("Arm (m)"),
                t("Width (m)"),
                t("Depth (m)"),
                "F_c (kPa)",
                "E (kPa)",
                "ν",
            ],
            [
                [
                    kind,
                    *sizes,
                    improvement.width,
                    improvement.depth,
                    improvement.Fc,
                    improvement.E,
                    improvement.nu,
                ]
            ],
        )
    page.picture("layout", t("Pile and ground"))
    page.picture("section", t("Pile and ground"))
    _write_soil(page, case)
    _write_loads(page, case)


def _write_piles(page: Document, case: Case) -> None:
    t, piles = page.t, piles_of(case)
    header = [t("Type"), t("Pile diameter B (m)"), t("Embedded length (m)"), t("Stick-up (m)")]
    page.table(
        [*header, t("Head"), t("Tip"), t("Bending")],
        (
            [
                *(kind, pile.diameter, pile.length, pile.stickup),
                t(TERMS[pile.head])
                if isinstance(pile.head, str)
                else f"{number(pile.head)} kN·m/rad",
                t(TERMS[pile.tip]),
                t(TERMS["elastic" if pile.section is None else case.analysis.bending]),
            ]
            for kind, pile in piles.items()
        ),
    )
    page.table(
        [t("Type"), t("Section down to (m)"), "EI (kN·m²)", t("Section")],
        (
            [kind, bottom, section.EI, pile.section and as_written(pile.section[n], "bottom")]
            for kind, pile in piles.items()
            for n, (bottom, section) in enumerate(pile.build().segments)
        ),
    )
    if case.building and (reduced := [p for p in case.building.all_piles if p.multiplier]):
        page.table([t("Pile"), t("Multiplier")], ((p.name, p.multiplier) for p in reduced))


def as_written(table: BaseModel, *without: str) -> str:
    """In the words of the case file."""
    values = table.model_dump(exclude_none=True, exclude=set(without))
    kind = values.pop("type", None) or values.pop("model", None)
    keys = ", ".join(f"{key} = {_shown(value)}" for key, value in values.items() if value != ())
    return f"{kind}: {keys}" if kind and keys else kind or keys


def _shown(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_shown, value[:40]))}{', …' * (len(value) > 40)}]"
    return f"{value:.10g}" if isinstance(value, float) else str(value).lower()


def _write_soil(page: Document, case: Case) -> None:
    t = page.t
    header = [
        t("Layer"),
        t("Bottom (m)"),
        t("Name"),
        t("N value"),
        "E (kPa)",
        "ν",
        "γ (kN/m³)",
        "γ′ (kN/m³)",
    ]
    page.table(
        [*header, "φ (°)", "c_u (kPa)", t("Spring")],
        (
            [
                *(index, soil.bottom, soil.name, soil.N, soil.modulus or None, soil.nu),
                *(
                    soil.assumed_weight if soil.has_assumed_weight else soil.unit_weight,
                    soil.effective_weight,
                    soil.phi,
                ),
                _shown(soil.strength) if isinstance(soil.strength, tuple) else soil.strength,
                soil.spring and as_written(soil.spring),
            ]
            for index, soil in enumerate(case.soil, start=1)
        ),
    )
    if any(soil.E is None and soil.N for soil in case.soil):
        page.say("Where no modulus is given, E = 700 N.")
    modelled = max((cell.model_layers for cell in cell_cases(case).values()), key=len)
    if case.is_in_3d and any(soil.liquefaction < 1 for _, soil in modelled):
        page.say("A liquefied layer enters the 3D models at β·E, and is not reduced again.")
        page.table(
            [t("Layer"), "β", "β·E (kPa)"],
            (
                [index, soil.liquefaction, soil.liquefied_modulus]
                for index, (_, soil) in enumerate(modelled, start=1)
                if soil.liquefaction < 1
            ),
        )
    if case.site.water_level is not None:
        page.say("The water level is at {depth:g} m.", depth=case.site.water_level)
    if case.site.cover:
        page.say(
            "There is {cover:g} m of ground above depth 0, with γ′ = {weight:g} kN/m³. It counts "
            "in each law's z and σ′.",
            cover=case.site.cover,
            weight=case.site.cover_weight or 0.0,
        )


def _axial(load: LoadCase) -> float | str:
    if not isinstance(load.axial, dict):
        return load.axial
    return " … ".join(number(extreme(load.axial.values())) for extreme in (min, max))


def _write_loads(page: Document, case: Case) -> None:
    t = page.t
    header = [
        t("Load"),
        t("Term"),
        t("Direction"),
        t("Shear on the building (kN)" if case.building else "Head shear (kN)"),
        t("Acting at (m)"),
        t("Moment (kN·m)"),
        t("Axial force (kN)"),
    ]
    if case.load:
        page.table(
            [*header, t("Prescribed displacement (m)"), t("Ground displacement [depth, m]")],
            (
                [
                    *(
                        load.name,
                        t(TERMS[str(load.term)]),
                        load.direction,
                        load.shear if load.displacement is None else None,
                    ),
                    *(
                        load.at and _shown(load.at),
                        None if case.building else load.moment,
                        _axial(load),
                        load.displacement,
                        load.ground and _shown(load.ground),
                    ),
                ]
                for load in case.timed_loads
            ),
        )
    if changing := [load for load in case.load if load.changes_the_ground]:
        factors = t("Factor on the shear"), t("Factor on the ground displacement")
        page.table(
            [
                t("Load"),
                t("Earthquake"),
                *factors,
                t("Own β [top, bottom, β]"),
                t("Seismic springs"),
            ],
            (
                [
                    *(load.name, load.earthquake),
                    *(
                        1.0 if f is None and load.earthquake else f
                        for f in (load.inertia_factor, load.ground_factor)
                    ),
                    *(
                        None if own is None else _shown(own)
                        for own in (load.liquefaction, load.seismic)
                    ),
                ]
                for load in changing
            ),
        )


INPUT = Topic(figures=_draw, opening=_write)
