"""The checks of the ground, which hold for all loads."""

from dataclasses import replace

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.schema.soil import numbered
from workflows.inputs.springs.modifiers import lacks_strength_for_cap
from workflows.procedure.checks.subjects import Rule, WholeDesign
from workflows.procedure.verdict import Check


def required_slip_factor(case: Case) -> float:
    return case.checks.slip or 1.0


def _slip(design: WholeDesign) -> Check | None:
    """The required factor is the demand, and the ground's own is the limit."""
    if (found := design.stability) is None:
        return None
    basis = Notice("the least safety factor of circles under the toe")
    check = Check(required_slip_factor(design.case), found.factor, "", found.depth, basis)
    if found.doubt is None or check.passed is False:
        return check
    return replace(check, basis=found.doubt, is_whole=False)


def _spring_limit(design: WholeDesign) -> Check | None:
    """A missing strength leaves a spring without its cap, and so stronger than with any."""
    case, top = design.case, 0.0
    untreated_from = case.improvement.depth if case.improvement else 0.0
    for number, soil in numbered(case.soil):
        is_sprung = max(top, untreated_from) < min(soil.bottom, case.pile.length)
        if is_sprung and lacks_strength_for_cap(case, soil):
            basis = Notice(
                "soil[{number}] has no strength to cap its springs: give it cu or phi, or state "
                "its spring's cap",
                number=number,
            )
            return Check(0.0, None, "kPa", top, basis)
        top = soil.bottom
    return None


RULES = {
    "slip": Rule("Slip of the ground under the fill", _slip),
    "spring_limit": Rule("Limit of the ground's pressure", _spring_limit),
}
