"""A design's answer for every way to fail, from the checks that it made and those it left out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.procedure.checks.liquefaction import ShakenSite
from workflows.procedure.checks.register import RULES
from workflows.procedure.checks.required import LeftOut
from workflows.procedure.checks.ways import WAYS, Coverage
from workflows.procedure.verdict import NamedChecks


def coverage_of(
    site: ShakenSite, worst: NamedChecks, omitted: Mapping[str, Notice]
) -> dict[str, Coverage]:
    """Answer for each way, given the worst check of each kind and why any was not made."""
    answers: dict[str, Coverage] = {}
    for name, way in WAYS.items():
        made = {key: check for key, check in worst.items() if name in RULES[key].ways}
        doubts = [check.basis for check in made.values() if check.passed is None]
        doubts += [reason for key, reason in omitted.items() if name in RULES[key].ways]
        if ruled_out := way.ruled_out(site.case):
            answers[name] = ruled_out
        elif doubts and all(check.passed is not False for check in made.values()):
            answers[name] = Coverage("not checked", doubts[0])
        elif made:
            answers[name] = Coverage("checked", Notice("by {checks}", checks=", ".join(made)))
        else:
            answers[name] = way.without_checks(site)
    return answers


def least_covered(answers: Sequence[Mapping[str, Coverage]]) -> dict[str, Coverage]:
    """Join the answers on several borings. A way that is not checked on one is not checked."""
    order = "not checked", "checked", "not applicable"
    return {
        name: min((each[name] for each in answers), key=lambda own: order.index(own.status))
        for name in WAYS
    }


def not_checked(coverage: Mapping[str, Coverage], but: Iterable[str] = ()) -> list[str]:
    """Name the ways that are not checked, but for some."""
    return [n for n, each in coverage.items() if each.status == "not checked" and n not in but]


def left_out(case: Case, coverage: Mapping[str, Coverage]) -> LeftOut:
    """Find the ways that keep the design from the completeness that its case requires."""
    return LeftOut(
        not_checked(coverage, case.checks.elsewhere or ()) if case.checks.require else []
    )


def coverage_notices(case: Case, coverage: Mapping[str, Coverage]) -> Iterator[Notice]:
    """Name the ways that are not checked, as they stand beside the verdict."""
    nowhere = not_checked(coverage, case.checks.elsewhere or ())
    titles = {name: way.title for name, way in WAYS.items() if name in not_checked(coverage)}
    if nowhere:
        yield Notice("Not checked: {ways}.", ways=[t for n, t in titles.items() if n in nowhere])
    if elsewhere := [title for name, title in titles.items() if name not in nowhere]:
        yield Notice("Checked elsewhere, as the case states: {ways}.", ways=elsewhere)
