"""What a design found in one state of the ground and one grade of the piles."""

from dataclasses import dataclass, field
from itertools import chain

from beamspring import NoSolutionError
from workflows.common.notices import Notice
from workflows.inputs.parts import pile_cases
from workflows.procedure.checks.register import LoadChecks, check
from workflows.procedure.checks.rule import Omission, Trial, WholeDesign
from workflows.procedure.flow.stability import stability_of
from workflows.procedure.load_result import LoadResult
from workflows.procedure.models.model import Model
from workflows.procedure.situations.situation import Conditions, Situation
from workflows.procedure.verdict import NamedChecks


@dataclass(frozen=True)
class Answer:
    """One situation, solved and checked."""

    situation: Situation
    #: None if the situation has no solution.
    checks: LoadChecks | None
    #: The result without its checks. It is kept only if the situation is shown.
    response: LoadResult | None
    #: Why a load has no solution in its design state.
    error: NoSolutionError | None = None


@dataclass(frozen=True)
class Assessment:
    """The answers to all the situations that share one model."""

    conditions: Conditions
    #: It is kept only for the stated grade, which is the one that is shown.
    model: Model | None = None
    answers: list[Answer] = field(default_factory=list)
    #: The checks that belong to no one load.
    checks: NamedChecks = field(default_factory=dict)
    #: Why another grade has no solution. It then has no answers and no checks.
    failure: str | None = None

    @classmethod
    def of(cls, conditions: Conditions, model: Model, answers: list[Answer]) -> "Assessment":
        """Add the checks of the design as a whole to those of its situations."""
        whole = WholeDesign(
            list(pile_cases(conditions.case).values()),
            stability_of(conditions.case, model.flow) if model.flow else None,
            [Trial(each.situation, each.checks.worst if each.checks else None) for each in answers],
        )
        return cls(conditions, None if conditions.grade else model, answers, check(whole))

    @property
    def loads(self) -> dict[str, LoadChecks]:
        """The checks of each load in its design state, by the load's name."""
        return {
            each.situation.load.name: each.checks
            for each in self.answers
            if each.situation.state == "design" and each.checks
        }

    @property
    def unsolved(self) -> dict[str, NoSolutionError]:
        """The error of each load that has no solution in its design state, by the load's name."""
        return {each.situation.load.name: each.error for each in self.answers if each.error}

    @property
    def omitted(self) -> list[tuple[str, Omission]]:
        """The checks that some situation lacked the data for, after their names."""
        return [named for each in self.answers if each.checks for named in each.checks.omitted]

    @property
    def limit_notices(self) -> list[Notice]:
        """The warnings about the limits that its checks used."""
        groups = [*(load.worst for load in self.loads.values()), self.checks]
        made = [each.notices for checks in groups for each in checks.values()]
        return [*chain(*made, *(each.notices for _, each in self.omitted))]
