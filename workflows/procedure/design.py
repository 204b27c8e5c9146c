"""The path of a design: list its situations, solve and check each, and take the envelope."""

from collections import deque
from collections.abc import Iterator

from beamspring import NoSolutionError
from workflows.common.progress import Progress, silent
from workflows.inputs.case import Case
from workflows.procedure.assessment import Answer, Assessment
from workflows.procedure.checks.register import check_demands
from workflows.procedure.earthquake.event import earthquakes_of
from workflows.procedure.envelope import envelope
from workflows.procedure.models.cache import ModelCache
from workflows.procedure.models.model import Model
from workflows.procedure.models.register import model_for
from workflows.procedure.result import Design
from workflows.procedure.situations.listing import list_situations
from workflows.procedure.situations.situation import Conditions, Situation


class Designer:
    """Designs one case after another, and reuses the 3D work that they share."""

    def __init__(self) -> None:
        self._cache = ModelCache()

    def design(
        self, case: Case, progress: Progress = silent, *, tries_other_grades: bool = True
    ) -> Design:
        """Design a case. Without the other grades, its verdict may be too good."""
        earthquakes = earthquakes_of(case)
        situations = list_situations(case, earthquakes)
        assessments = [
            self._assess(conditions, own, progress)
            for conditions, own in situations.items()
            if tries_other_grades or not conditions.grade
        ]
        return envelope(case, earthquakes, assessments)

    def _assess(
        self, conditions: Conditions, situations: list[Situation], progress: Progress
    ) -> Assessment:
        """Build the model of one ground and one grade, and answer its situations."""
        try:
            model = model_for(conditions.case)(conditions, self._cache, progress)
            answers = list(_solve_and_check(model, situations, progress))
        except NoSolutionError as error:
            if not conditions.grade:
                raise
            return Assessment(conditions, failure=str(error))
        model.release()
        return Assessment.of(conditions, model, answers)


def _solve_and_check(
    model: Model, situations: list[Situation], progress: Progress
) -> Iterator[Answer]:
    """Answer each situation in turn. A load in its design state must have a solution."""
    waiting, names = deque(situations), [load.name for load in model.case.load]
    while waiting:
        situation = waiting.popleft()
        if situation.state == "design":
            number = names.index(situation.load.name) + 1
            progress(f"Designing the piles for load {number} of {len(names)}")
        try:
            demands = model.solve(situation)
            checks = check_demands(demands)
        except NoSolutionError as error:
            if situation.state == "design":
                cause = f"load {situation.load.name!r}: {error}"
                raise NoSolutionError(cause, error.load_fraction) from None
            yield Answer(situation, None, None)
        else:
            waiting += demands.further_situations
            yield Answer(situation, checks, demands.response if situation.is_shown else None)
