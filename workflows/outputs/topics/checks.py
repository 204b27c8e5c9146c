"""The verdict that opens the report, and the section on the checks behind it."""

from typing import Any

from workflows.inputs.case import piles_of
from workflows.outputs.formats.document import Document
from workflows.outputs.topics.building.schedule import largest_of_piles
from workflows.outputs.topics.case.input import TERMS
from workflows.outputs.topics.springs.tables import direction_note, distinct_directions
from workflows.procedure.assumptions import assumptions
from workflows.procedure.checks.check import Check, governing_check, verdict_of
from workflows.procedure.checks.register import TITLES
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design

VERDICTS = {
    "pass": "All checks pass.",
    "fail": "The design fails at least one check.",
    "incomplete": "No check fails, but some could not be made.",
}
OUTCOMES = {"pass": "OK", "fail": "FAIL", "incomplete": "Incomplete"}
_SHOWN_UNITS = {"m": ("mm", 1000), "kNm": ("kN·m", 1)}


def write_verdict(page: Document, result: Design) -> None:
    t = page.t
    page.add("p", t(VERDICTS[result.verdict]), f"verdict {result.verdict}")
    page.picture(
        "plan",
        t(
            "Each pile's largest utilisation. A pile or a wall that fails is red, a pile with an "
            "undecided check is square, and the governing pile is ringed."
        ),
    )
    page.say("The verdict rests on the following.")
    page.bullets(notice.text(t) for notice in assumptions(result.case))
    rows = [
        [name, *_extremes(load), *_governing(page, load.checks)]
        for name, load in result.loads.items()
    ]
    if result.checks:
        rows.append([t("The design as a whole"), None, None, *_governing(page, result.checks)])
    header = [t("Load"), t("Head displacement (mm)"), t("Largest moment (kN·m)")]
    if rows:
        page.table([*header, t("Governing check"), t("Utilisation"), t("Result")], rows)


def _extremes(load: LoadResult) -> tuple[float, float]:
    """The head's displacement in mm, and the largest moment."""
    if load.combinations:
        moved, moments = zip(*map(_extremes, load.combinations.values()), strict=True)
        return max(moved), max(moments)
    if load.building:
        figures = largest_of_piles(load.building)
        return 1000 * figures["envelope_head_displacement_m"], figures["envelope_max_moment_kNm"]
    moment = max(load.profile.max_moment, float(load.moment_envelope.max()))
    return 1000 * abs(load.profile.head_displacement), moment


def _governing(page: Document, checks: dict[str, Check]) -> list[Any]:
    name, worst = governing_check(checks)
    used = worst.utilisation and round(worst.utilisation, 2)
    return [page.t(TITLES[name]), used, page.t(OUTCOMES[verdict_of(checks.values())])]


def write_checks(page: Document, result: Design) -> None:
    t = page.t
    page.section(t("Checks"))
    page.say("Utilisation is demand over limit, at the depth where it is largest.")
    if result.building:
        page.say("Each check is that of the worst pile or wall, which its last column names.")
    if result.building and result.case.is_in_3d:
        page.say("Demands are the envelope of the beam-spring model and the building's 3D model.")
    elif result.case.improvement:
        page.say("Demands are the envelope of the beam-spring model and the design model.")
    _write_allowable_stresses(page, result)
    for suffix in distinct_directions(result):
        caption = t("Each load's axial force and largest moment, beside the section's limits")
        page.picture(f"interaction{suffix}", caption + direction_note(result, suffix, t))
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
    t, rows = page.t, []
    outcomes = {True: t("OK"), False: t("FAIL"), None: t("not checked")}
    for name, check in checks.items():
        unit, factor = _SHOWN_UNITS.get(check.unit, (check.unit, 1))
        rows.append(
            [
                t(TITLES[name]) + f" ({unit})" * bool(unit),
                round(check.depth, 2),
                factor * check.demand,
                check.limit and factor * check.limit,
                check.utilisation and round(check.utilisation, 3),
                outcomes[check.passed],
                check.basis.text(t),
            ]
        )
    header = [t("Check"), t("Depth (m)"), t("Demand"), t("Limit"), t("Utilisation"), t("Result")]
    page.table([*header, t("Origin of the limit")], rows)
