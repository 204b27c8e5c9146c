"""The report's section on the input."""

from typing import Any

from pydantic import BaseModel

from workflows.inputs.case import Case
from workflows.inputs.parts import pile_cases
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.head import Fixity, Head
from workflows.inputs.schema.improvement import Improvement
from workflows.inputs.schema.loads import LoadCase
from workflows.outputs.formats.document import Document, Translate
from workflows.outputs.formats.text import number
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
        _write_improvement(page, improvement)
    page.picture("layout", t("Pile and ground"))
    page.picture("section", t("Pile and ground"))
    _write_soil(page, case)
    _write_loads(page, case)


def _write_improvement(page: Document, improvement: Improvement) -> None:
    t = page.t
    row = {
        t("Improvement"): f"{t(TERMS[improvement.type])}, {t(TERMS[improvement.pattern])}",
        t("Span (m)"): improvement.span and " × ".join(map(number, improvement.span)),
        t("Arm (m)"): improvement.arm and " × ".join(map(number, improvement.arm)),
        t("Width (m)"): improvement.width,
        t("Overhang (m)"): improvement.overhang,
        t("Depth (m)"): improvement.depth,
        "F_c (kPa)": improvement.Fc,
        "E (kPa)": improvement.E,
        "ν": improvement.nu,
    }
    page.records([row])


def _write_piles(page: Document, case: Case) -> None:
    t, piles = page.t, piles_of(case)
    page.records(
        {
            t("Type"): kind,
            t("Pile diameter B (m)"): pile.diameter,
            t("Embedded length (m)"): pile.length,
            t("Stick-up (m)"): pile.stickup,
            t("Head"): _head(pile.head, t),
            t("Tip"): t(TERMS[pile.tip]),
            t("Bending"): t(TERMS["elastic" if pile.section is None else case.analysis.bending]),
        }
        for kind, pile in piles.items()
    )
    page.table(
        [t("Type"), t("Section down to (m)"), "EI (kN·m²)", t("Section")],
        (
            [
                kind,
                bottom,
                section.EI,
                pile.section and as_written(pile.section[n], "bottom", "length"),
            ]
            for kind, pile in piles.items()
            for n, (bottom, section) in enumerate(pile.build().segments)
        ),
    )
    if any(pile.splice or pile.head_joint for pile in piles.values()):
        page.table(
            [t("Type"), t("Splices"), t("Head joints")],
            (
                [
                    kind,
                    *(e and (as_written(e) or t("Welded")) for e in (pile.splice, pile.head_joint)),
                ]
                for kind, pile in piles.items()
            ),
        )


def _head(head: Head, t: Translate) -> str:
    if isinstance(head, Fixity):
        return f"{t('Degree of fixity')} {number(head.fixity)}"
    if isinstance(head, tuple):
        return f"[rad, kN·m]: {_as_toml(head)}"
    return t(TERMS[head]) if isinstance(head, str) else f"{number(head)} kN·m/rad"


def as_written(table: BaseModel, *without: str) -> str:
    """Describe a table of the case in the words of the case file."""
    values = table.model_dump(exclude_none=True, exclude=set(without))
    kind = values.pop("type", None) or values.pop("model", None)
    keys = ", ".join(f"{key} = {_as_toml(value)}" for key, value in values.items() if value != ())
    return f"{kind}: {keys}" if kind and keys else kind or keys


def _as_toml(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_as_toml, value[:40]))}{', …' * (len(value) > 40)}]"
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_as_toml(each)}' for key, each in value.items())} }}"
    return (
        f"{value:.10g}"
        if isinstance(value, float)
        else str(value).lower()
        if isinstance(value, bool)
        else str(value)
    )


def _write_soil(page: Document, case: Case) -> None:
    t = page.t
    page.records(
        {
            t("Layer"): index,
            t("Bottom (m)"): soil.bottom,
            t("Name"): soil.name,
            t("N value"): soil.N,
            "E (kPa)": soil.modulus or None,
            "ν": soil.nu,
            "γ (kN/m³)": soil.assumed_weight if soil.has_assumed_weight else soil.unit_weight,
            "γ′ (kN/m³)": soil.effective_weight,
            "φ (°)": soil.phi,
            "c_u (kPa)": _as_toml(cu) if isinstance(cu := soil.strength, tuple) else cu,
            t("Spring"): soil.spring and as_written(soil.spring),
        }
        for index, soil in enumerate(case.soil, start=1)
    )
    if any(soil.E is None and soil.N for soil in case.soil):
        page.say("Where no modulus is given, E = 700 N.")
    modelled = max((cell.model_layers for cell in pile_cases(case).values()), key=len)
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


def _direction(load: LoadCase) -> str:
    return load.direction if isinstance(load.direction, str) else f"{load.direction:g}°"


def _write_loads(page: Document, case: Case) -> None:
    t = page.t
    shear = t("Shear on the building (kN)" if case.building else "Head shear (kN)")
    if case.load:
        page.records(
            {
                t("Load"): load.name,
                t("Term"): t(TERMS[str(load.term)]),
                t("Direction"): _direction(load),
                shear: load.shear if load.displacement is None else None,
                t("Acting at (m)"): load.at and _as_toml(load.at),
                t("Height of the shear (m)"): load.height,
                t("Moment (kN·m)"): None if case.building else load.moment,
                t("Axial force (kN)"): _axial(load),
                t("Prescribed displacement (m)"): load.displacement,
                t("Ground displacement [depth, m]"): load.ground and _as_toml(load.ground),
            }
            for load in case.timed_loads
        )
    if changing := [load for load in case.load if load.changes_the_ground]:
        page.records(
            {
                t("Load"): load.name,
                t("Earthquake"): load.earthquake,
                t("Factor on the shear"): _factor(load, load.inertia_factor),
                t("Factor on the ground displacement"): _factor(load, load.ground_factor),
                t("Own β [top, bottom, β]"): _as_toml_if_stated(load.liquefaction),
                t("Seismic springs"): _as_toml_if_stated(load.seismic),
            }
            for load in changing
        )


def _factor(load: LoadCase, stated: float | None) -> float | None:
    return 1.0 if stated is None and load.earthquake else stated


def _as_toml_if_stated(value: Any) -> str | None:
    return None if value is None else _as_toml(value)


INPUT = Topic(figures=_draw, opening=_write)
