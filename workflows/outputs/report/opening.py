"""The report's first pages: the warnings and the input."""

from typing import Any

from pydantic import BaseModel

from workflows.inputs.case import Case
from workflows.outputs.report.document import Document, number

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


def write_warnings(page: Document, warnings: list[str]) -> None:
    page.add("h3", page.t("Warnings"))
    if warnings:
        page.bullets(warnings, "warnings")
    else:
        page.say("None.")


def write_input(page: Document, case: Case) -> None:
    t, pile = page.t, case.pile
    page.section(t("Input"))
    page.say("Units are kN, m and kPa unless stated. Depth is measured down from ground level.")
    head = t(TERMS[pile.head]) if isinstance(pile.head, str) else f"{number(pile.head)} kN·m/rad"
    bending = t(TERMS["elastic" if pile.section is None else case.analysis.bending])
    page.table(
        [
            t("Pile diameter B (m)"),
            t("Embedded length (m)"),
            t("Stick-up (m)"),
            t("Head"),
            t("Tip"),
            t("Bending"),
        ],
        [[pile.diameter, pile.length, pile.stickup, head, t(TERMS[pile.tip]), bending]],
    )
    given: Any = pile.section or [None]
    page.table(
        [t("Section down to (m)"), "EI (kN·m²)", t("Section")],
        (
            [bottom, section.EI, keys and as_written(keys, "bottom")]
            for (bottom, section), keys in zip(pile.build().segments, given, strict=False)
        ),
    )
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
                *(soil.unit_weight, soil.effective_weight, soil.phi, soil.strength),
                soil.spring and as_written(soil.spring),
            ]
            for index, soil in enumerate(case.soil, start=1)
        ),
    )
    if any(soil.E is None and soil.N for soil in case.soil):
        page.say("Where no modulus is given, E = 700 N.")
    if case.improvement and any(soil.liquefaction < 1 for _, soil in case.model_layers):
        page.say("A liquefied layer enters the 3D models at β·E, and is not reduced again.")
        page.table(
            [t("Layer"), "β", "β·E (kPa)"],
            (
                [index, soil.liquefaction, soil.liquefied_modulus]
                for index, (_, soil) in enumerate(case.model_layers, start=1)
                if soil.liquefaction < 1
            ),
        )
    if case.site.water_level is not None:
        page.say("The water level is at {depth:g} m.", depth=case.site.water_level)


def _write_loads(page: Document, case: Case) -> None:
    t = page.t
    header = [
        t("Load"),
        t("Term"),
        t("Direction"),
        t("Head shear (kN)"),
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
                        load.moment,
                        load.axial,
                        load.displacement,
                        load.ground and _shown(load.ground),
                    ),
                ]
                for load in case.timed_loads
            ),
        )
