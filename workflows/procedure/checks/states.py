"""The worst of a load's checks in states other than the one that the results show."""

from dataclasses import replace
from functools import partial

from workflows.common.notices import Notice
from workflows.procedure.checks import body, pile
from workflows.procedure.checks.subjects import Rule, Trial, WholeDesign
from workflows.procedure.verdict import Check, most_severe


def _worst(state: str, design: WholeDesign) -> Check | None:
    checks = [check for trial in design.trials.get(state, ()) for check in _labelled(trial)]
    return most_severe(checks) if checks else None


def _labelled(trial: Trial) -> list[Check]:
    if trial.checks is None:
        return [Check(1.0, 0.0, "", 0.0, Notice("{label}: no solution", label=trial.label))]
    rules = pile.RULES | body.RULES
    return [
        replace(
            check,
            basis=Notice(
                "{label}: {title}; {basis}",
                label=trial.label,
                title=Notice(rules[name].title),
                basis=check.basis,
            ),
        )
        for name, check in trial.checks.items()
    ]


RULES = {
    "before_flow": Rule("Before the ground flows", partial(_worst, "before_flow")),
    "stages": Rule("While the fill is raised", partial(_worst, "stages")),
    "flow_alone": Rule("Lateral flow alone, long-term", partial(_worst, "flow_alone")),
    "flow_pressure": Rule("Under the full flow pressure", partial(_worst, "flow_pressure")),
    "together": Rule("With all actions solved together", partial(_worst, "together")),
}
