"""The checks again, in proportion to what a verification found for the whole foundation."""

from dataclasses import replace

from workflows.common.notices import Notice
from workflows.procedure.checks import pile
from workflows.procedure.checks.check import Check, most_severe
from workflows.procedure.checks.subjects import Rule, WholeFoundation


def _in_proportion(whole: WholeFoundation) -> Check | None:
    checks = [
        replace(
            found[name],
            demand=ratio * found[name].demand,
            basis=Notice(
                "load {name}: {title}, at {ratio:.2f} times the cell's",
                name=load,
                title=Notice(pile.RULES[name].title),
                ratio=ratio,
            ),
        )
        for load, found in whole.checks.items()
        for name, ratio in whole.over_cell.items()
    ]
    return most_severe(checks) if checks else None


RULES = {"foundation": Rule("The whole foundation, along x", _in_proportion)}
