"""The checks that report the worst of the loads in each state that the results do not show."""

from dataclasses import replace
from functools import partial

from workflows.common.notices import Notice
from workflows.procedure.checks.rule import Rule, Rules, Trial, WholeDesign
from workflows.procedure.situations.situation import Situation
from workflows.procedure.verdict import Check, by_kind, most_severe, without_solution


def rules(register: Rules) -> Rules:
    """Make a rule for each state. The register of all rules is read only when a check is made."""

    def worst(state: str, design: WholeDesign) -> Check | None:
        trials = (trial for trial in design.trials if trial.situation.state == state)
        checks = [check for trial in trials for check in _checks_of(trial, register)]
        parts = tuple(by_kind(checks).values())
        return replace(most_severe(checks), parts=parts) if checks else None

    titles = {
        "before_flow": Notice("Before the ground flows"),
        "stages": Notice("While the fill is raised"),
        "flow_alone": Notice("Lateral flow alone, long-term"),
        "flow_pressure": Notice("Under the full flow pressure"),
        "together": Notice("With all actions solved together"),
    }
    return {
        state: Rule(title.wording, WholeDesign, partial(worst, state), None)
        for state, title in titles.items()
    }


def _checks_of(trial: Trial, register: Rules) -> list[Check]:
    """Say in each check which situation it is of. A situation with no solution fails."""
    label = _label(trial.situation)
    if trial.checks is None:
        return [without_solution(0.0, Notice("{label}: no solution", label=label))]
    return [
        replace(
            check,
            basis=Notice(
                "{label}: {title}; {basis}",
                label=label,
                title=Notice(register[name].title),
                basis=check.basis,
            ),
        )
        for name, check in trial.checks.items()
    ]


def _label(situation: Situation) -> Notice:
    load, height = situation.load, situation.fill_height
    if situation.state == "flow_alone":
        return Notice("at an axial force of {axial:g} kN", axial=load.axial)
    if situation.state == "stages":
        return Notice("load {name}, fill at {height:g} m", name=load.name, height=height)
    return Notice("load {name}", name=load.name)
