"""The checks again, in proportion to what a verification found for the whole foundation."""

from dataclasses import replace

from workflows.common.notices import Notice
from workflows.procedure.checks import body, pile
from workflows.procedure.checks.subjects import Rule, WholeFoundation
from workflows.procedure.verdict import Check, most_severe


def _in_proportion(whole: WholeFoundation) -> Check | None:
    shear = max(whole.figures["shear_over_cell"])
    over_cell = {
        "bending": max(whole.figures["max_moment_over_cell"]),
        "head_displacement": whole.figures["displacement_over_cell"],
        # The improved soil takes its load from the piles' shear.
        **dict.fromkeys(["shear", *body.RULES], shear),
    }
    rules = pile.RULES | body.RULES
    checks = [
        replace(
            found[name],
            demand=ratio * found[name].demand,
            basis=Notice(
                "load {name}: {title}, at {ratio:.2f} times the cell's",
                name=load,
                title=Notice(rules[name].title),
                ratio=ratio,
            ),
        )
        for load, found in whole.checks.items()
        for name, ratio in over_cell.items()
        if name in found
    ]
    checks = [_with_its_doubt(check) for check in checks]
    for load in whole.loads_along_y:
        basis = Notice(
            "load {name} acts along y, and is not covered: verify it with x and y exchanged",
            name=load,
        )
        checks.append(Check(0.0, None, "", 0.0, basis))
    for load in whole.loads_in_other_ground:
        basis = Notice(
            "load {name} changes the ground, and is not covered: design it with [building]",
            name=load,
        )
        checks.append(Check(0.0, None, "", 0.0, basis))
    if whole.has_default_concrete and checks:
        basis = Notice("the pile's stiffness follows from fc: state it")
        checks.append(Check(0.0, None, "", 0.0, basis))
    return most_severe(checks) if checks else None


def _with_its_doubt(check: Check) -> Check:
    if check.passed is not None or check.limit is None:
        return check
    basis = Notice(
        "{basis}; state the section's strengths and the long-term limits", basis=check.basis
    )
    return replace(check, basis=basis)


RULES = {"foundation": Rule("The whole foundation, along x", _in_proportion)}
