"""The checks: each one's demand, limit and utilisation."""

from typing import Any

from workflows.inputs.plan import piles_of
from workflows.outputs.formats.columns import CHECK_HEADERS, Columns, by_column, check_cells
from workflows.outputs.formats.document import Document
from workflows.outputs.formats.text import aligned
from workflows.outputs.selection import distinct_directions, single_piles, title_note
from workflows.outputs.topic import Summary, Topic
from workflows.outputs.topics.case.input import TERMS
from workflows.procedure.checks.register import TITLES
from workflows.procedure.result import Design
from workflows.procedure.verdict import Check

OUTCOMES = {"pass": "OK", "fail": "FAIL", "incomplete": "Incomplete"}
_SHOWN_UNITS = {"m": ("mm", 1000), "kNm": ("kN·m", 1)}


def summarise_checks(checks: dict[str, Check]) -> dict[str, Any]:
    fields = ("demand", "limit", "unit", "depth", "utilisation", "passed", "origin")
    return {
        name: {"depth_m" if field == "depth" else field: getattr(check, field) for field in fields}
        for name, check in checks.items()
    }


def _tables(result: Design) -> dict[str, Columns]:
    tables = {}
    if result.solved_loads:
        rows = ((load, name, *check_cells(check)) for load, name, check in result.all_checks)
        tables["checks"] = by_column(["load", "check", *CHECK_HEADERS], rows)
    if curves := _bending_curves(result):
        tables["moment_curvature"] = curves
    return tables


def _bending_curves(result: Design) -> Columns:
    return by_column(
        ["load", "section", "axial_kN", "curvature_per_m", "moment_kNm"],
        (
            (name, number, load.axial, *point)
            for winkler in distinct_directions(result).values()
            for name, load in single_piles(result, winkler).items()
            for number, (_, section) in enumerate(winkler.pile.segments, start=1)
            # A building has too many piles, so each load gives the one with the largest moment.
            if not result.building or load.profile is result.solved_loads[load.load.name].profile
            if (curve := section.bending(load.axial))
            for point in zip(curve.curvature.tolist(), curve.moment.tolist(), strict=True)
        ),
    )


def _describe(summary: Summary) -> list[str]:
    def shown(check: dict[str, Any] | None) -> str:
        if check is None:
            return "-"
        if check["utilisation"] is None:
            return "no limit"
        word = {True: "ok", False: "FAIL", None: "in part"}[check["passed"]]
        return f"{check['utilisation']:.2f} {word}"

    loads, tables = summary["loads"], []
    names = [name for name in TITLES if any(name in load["checks"] for load in loads.values())]
    if loads:
        rows = [
            [f"  {label}", load["term"], *(shown(load["checks"].get(name)) for name in names)]
            for label, load in loads.items()
        ]
        tables.append([["Utilisation", "term", *(n.replace("_", " ") for n in names)], *rows])
    if whole := summary["checks"]:
        rows = [[f"  {TITLES[name]}", shown(check)] for name, check in whole.items()]
        tables.append([["The design as a whole", ""], *rows])
    return list(map(aligned, tables))


def _write(page: Document, result: Design) -> None:
    if not result.loads:
        return
    t = page.t
    page.section(t("Checks"))
    page.say("Utilisation is demand over limit, at the depth where it is largest.")
    if result.building:
        page.say("Each check is that of the worst pile, wall or beam, which its last column names.")
    if result.case.analysis.is_coupled:
        page.say("Demands are those of the piles on their springs, and of the far ground's walls.")
    elif result.building and result.case.is_in_3d:
        page.say("Demands are the envelope of the beam-spring model and the building's 3D model.")
    elif result.case.improvement:
        page.say("Demands are the envelope of the beam-spring model and the design model.")
    _write_allowable_stresses(page, result)
    for suffix in distinct_directions(result):
        caption = t("Each load's axial force and largest moment, beside the section's limits")
        page.picture(f"interaction{suffix}", caption + title_note(result, suffix, t))
    for name, load in result.loads.items():
        page.add("h3", f"{t('Load')}: {name} ({t(TERMS[str(load.load.term)])})")
        _write_table(page, load.checks)
    if result.checks:
        page.add("h3", t("The design as a whole"))
        if "slip" in result.checks:
            page.say(
                "For slip, the demand is the required safety factor, and the limit the one found."
            )
        _write_table(page, result.checks)


def _write_allowable_stresses(page: Document, result: Design) -> None:
    t = page.t
    rows = [
        [kind, bottom, t(name), long / 1000, short / 1000]
        for kind, pile in piles_of(result.case).items()
        for bottom, section in pile.build().segments
        for name, (long, short) in section.allowable_stresses().items()
    ]
    if rows:
        header = [t("Type"), t("Section down to (m)"), t("Allowable stress (MPa)")]
        page.table([*header, t("Long-term"), t("Short-term")], rows)


def _write_table(page: Document, checks: dict[str, Check]) -> None:
    t = page.t
    outcomes = {True: t("OK"), False: t("FAIL"), None: t("not checked")}
    page.records(
        {
            t("Check"): t(TITLES[name]) + f" ({unit})" * bool(unit),
            t("Depth (m)"): round(check.depth, 2),
            t("Demand"): factor * check.demand,
            t("Limit"): check.limit and factor * check.limit,
            t("Utilisation"): check.utilisation and round(check.utilisation, 3),
            t("Result"): outcomes[check.passed],
            t("Origin of the limit"): check.basis.text(t),
        }
        for name, check in checks.items()
        for unit, factor in [_SHOWN_UNITS.get(check.unit, (check.unit, 1))]
    )


CHECKS = Topic(
    summary=lambda result: {"checks": summarise_checks(result.checks)},
    tables=_tables,
    text=_describe,
    calculation=_write,
)
