"""The verdict and the warnings, which end the terminal's text and open the report."""

from collections.abc import Mapping
from typing import Any, TypeVar

from workflows.outputs.formats.document import Document
from workflows.outputs.formats.text import bullet
from workflows.outputs.topics.building.schedule import largest_of_piles
from workflows.outputs.topics.checks import OUTCOMES
from workflows.outputs.topics.loads import envelope_moment
from workflows.procedure.checks.register import TITLES
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design, assumptions
from workflows.procedure.verdict import Check, by_kind, governing_check, verdict_of

_Key = TypeVar("_Key")
VERDICTS = {
    "pass": "All checks pass.",
    "fail": "The design fails at least one check.",
    "incomplete": "No check fails, but some could not be made.",
}


def _apart(checks: Mapping[_Key, Check]) -> dict[str, dict[_Key, Check]]:
    """Sort checks into those of strength and those of displacement."""
    sorted_out = {key: by_kind([each]) for key, each in checks.items()}
    return {
        kind: {key: own[kind] for key, own in sorted_out.items() if kind in own}
        for kind in ("strength", "displacement")
    }


def summarise_apart(result: Design) -> dict[str, Any]:
    """Give the verdicts on strength and on displacement, each with its governing check."""
    every, found = {(load, name): check for load, name, check in result.all_checks}, {}
    for kind, checks in _apart(every).items():
        if checks:
            (load, name), worst = governing_check(checks)
            found[kind] = {
                "verdict": verdict_of(checks.values()),
                "governing_check": name,
                "governing_load": load,
                "utilisation": worst.utilisation,
            }
    return {"verdicts": found}


def _describe_apart(kind: str, found: dict[str, Any]) -> str:
    used, load = found["utilisation"], found["governing_load"]
    parts = [found["governing_check"].replace("_", " ") + ("" if used is None else f" {used:.2f}")]
    return f"  {kind}: {found['verdict']} ({', '.join(parts + [f'load {load}'] * bool(load))})"


def describe_verdict(summary: dict[str, Any], *, has_table: bool = True) -> str:
    """State the verdict, what keeps it from a pass, and what it rests on.

    With `has_table`, the loads' failed checks are left out, since a table shows them.
    """
    of_loads = [item for load in summary["loads"].values() for item in load["checks"].items()]
    untold = (None,) if has_table else (None, False)
    reasons = [(name, c) for name, c in of_loads if c["passed"] in untold]
    reasons += [(name, c) for name, c in summary["checks"].items() if not c["passed"]]
    remarks = [f"{TITLES[name]}: {check['origin']}." for name, check in reasons]
    remarks += [] if summary["input"]["load"] else ["There is no load to check."]
    remarks = [*dict.fromkeys(remarks), *summary["verdict_rests_on"]]
    apart = (_describe_apart(*each) for each in summary["verdicts"].items())
    return "\n".join([f"Verdict: {summary['verdict']}", *apart, *map(bullet, remarks)])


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
    page.bullets(notice.text(t) for notice in assumptions(result))
    rows = [
        [name, *_extremes(load), *_governing(page, load.checks)]
        for name, load in result.loads.items()
    ]
    if result.checks:
        rows.append([t("The design as a whole"), None, None, *_governing(page, result.checks)])
    header = [t("Load"), t("Head displacement (mm)"), t("Largest moment (kN·m)")]
    if rows:
        strength = [t("Governing check of strength"), t("Utilisation"), t("Result")]
        page.table([*header, *strength, t("Utilisation in displacement"), t("Result")], rows)


def _extremes(load: LoadResult) -> tuple[float, float]:
    """Give a load's largest head displacement (mm) and moment (kN·m)."""
    if load.combinations:
        moved, moments = zip(*map(_extremes, load.combinations.values()), strict=True)
        return max(moved), max(moments)
    if load.building:
        values = largest_of_piles(load.building)
        return 1000 * values["envelope_head_displacement_m"], values["envelope_max_moment_kNm"]
    return 1000 * abs(load.profile.head_displacement), envelope_moment(load)


def _governing(page: Document, checks: dict[str, Check]) -> list[Any]:
    """Give the cells of strength, and then those of displacement without the check's title."""

    def cells(own: dict[str, Check]) -> list[Any]:
        if not own:
            return [None] * 3
        name, worst = governing_check(own)
        used = worst.utilisation and round(worst.utilisation, 2)
        return [page.t(TITLES[name]), used, page.t(OUTCOMES[verdict_of(own.values())])]

    strength, displacement = map(cells, _apart(checks).values())
    return [*strength, *displacement[1:]]


def write_warnings(page: Document, warnings: list[str]) -> None:
    page.add("h3", page.t("Warnings"))
    if warnings:
        page.bullets(warnings, "warnings")
    else:
        page.say("None.")
