"""The checks of the ground, which hold for all loads."""

from dataclasses import replace

from workflows.common.notices import Notice
from workflows.inputs.overburden import spans_of
from workflows.inputs.schema.soil import numbered
from workflows.inputs.springs.modifiers import lacks_strength_for_cap
from workflows.procedure.checks.rule import Rule, Rules, WholeDesign
from workflows.procedure.verdict import Check


def _slip(design: WholeDesign) -> Check | None:
    """Check the required safety factor, as the demand, against the ground's own."""
    if (found := design.stability) is None:
        return None
    basis = Notice("the least safety factor of circles under the toe")
    check = Check(found.required, found.factor, "", found.depth, basis)
    if found.doubt is None or check.passed is False:
        return check
    return replace(check, basis=found.doubt, is_whole=False)


def _spring_limit(design: WholeDesign) -> Check | None:
    """Find a spring that lacks its cap for want of a strength, and so is stronger than with any."""
    for case in design.piles:
        untreated_from = case.improvement.depth if case.improvement else 0.0
        for (number, soil), (top, _) in zip(numbered(case.soil), spans_of(case.soil), strict=True):
            has_springs = max(top, untreated_from) < min(soil.bottom, case.pile.length)
            if has_springs and lacks_strength_for_cap(case, soil):
                basis = Notice(
                    "soil[{number}] has no strength to cap its springs: give it cu or phi, or "
                    "state its spring's cap",
                    number=number,
                )
                return Check(0.0, None, "kPa", top, basis)
    return None


RULES: Rules = {
    "slip": Rule("Slip of the ground under the fill", WholeDesign, _slip, None, ("slip",)),
    "spring_limit": Rule(
        "Limit of the ground's pressure", WholeDesign, _spring_limit, None, ("lateral_capacity",)
    ),
}
