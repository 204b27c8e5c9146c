"""The report's first pages: the verdict, the warnings and the input."""

from typing import Any

from pydantic import BaseModel

from workflows.inputs.case import Case
from workflows.outputs.report.document import Document, number
from workflows.procedure.checks.register import RULES
from workflows.procedure.result import Design

VERDICTS = {
    "pass": "All checks pass.",
    "fail": "The design fails at least one check.",
    "incomplete": "No check fails, but some have no limit and were not made.",
}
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
}


def write_verdict(page: Document, result: Design) -> None:
    t = page.t
    page.add("p", t(VERDICTS[result.verdict]), f"verdict {result.verdict}")
    rows = []
    for name, load in result.loads.items():
        key, check = max(load.checks.items(), key=lambda item: item[1].utilisation or 0)
        moment = max(load.profile.max_moment, float(load.moment_envelope.max()))
        moved = 1000 * abs(load.profile.head_displacement)
        outcome = t("OK" if load.passed else "FAIL")
        if load.passed and any(c.passed is None for c in load.checks.values()):
            outcome = t("Incomplete")
        rows.append(
            [name, moved, moment, t(RULES[key].title), round(check.utilisation or 0, 2), outcome]
        )
    header = [t("Load"), t("Head displacement (mm)"), t("Largest moment (kN·m)")]
    if rows:
        page.table([*header, t("Governing check"), t("Utilisation"), t("Result")], rows)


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
                "E (kPa)",
                "ν",
            ],
            [[kind, *sizes, improvement.width, improvement.depth, improvement.E, improvement.nu]],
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
    if case.site.water_level is not None:
        page.say("The water level is at {depth:g} m.", depth=case.site.water_level)


def _write_loads(page: Document, case: Case) -> None:
    t = page.t
    header = [
        t("Load"),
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
                    *(load.name, load.direction, load.shear if load.displacement is None else None),
                    *(
                        load.moment,
                        load.axial,
                        load.displacement,
                        load.ground and _shown(load.ground),
                    ),
                ]
                for load in case.load
            ),
        )
