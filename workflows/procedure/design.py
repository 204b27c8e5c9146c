"""The path of a design: list its situations, solve and check each, and take the envelope."""

from collections import deque
from collections.abc import Callable, Collection, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace

from beamspring import NoSolutionError
from workflows.common.aside import in_another_process
from workflows.common.notices import Notice
from workflows.common.progress import Progress, Tally, silent
from workflows.common.threads import interleaved
from workflows.inputs.case import Case
from workflows.procedure.assessment import Answer, Assessment
from workflows.procedure.checks.register import LoadChecks, check_demands
from workflows.procedure.checks.splices import with_range_of_type
from workflows.procedure.demands import Demands, FoundationDemands
from workflows.procedure.earthquake.event import EarthquakeResult, earthquakes_of
from workflows.procedure.envelope import envelope
from workflows.procedure.load_result import ModelFigures
from workflows.procedure.models.cache import ModelCache
from workflows.procedure.models.model import Model
from workflows.procedure.models.register import model_for
from workflows.procedure.result import Design, Unimproved
from workflows.procedure.situations.listing import list_situations
from workflows.procedure.situations.situation import Conditions, Situation

_WORTH_A_PROCESS = 300  # piles times situations
_SECOND_AXIAL = Notice("with the axial forces at the soil's own stiffness")


@dataclass(frozen=True)
class UnimprovedDesign:
    """What is kept of the piles without improvement. The figures are by each situation's name."""

    case: Case
    verdict: Unimproved
    figures: dict[str, ModelFigures]


class Designer:
    """Designs one case after another, and reuses the work that they share."""

    def __init__(self) -> None:
        self._cache = ModelCache()
        self._unimproved: UnimprovedDesign | None = None

    def design(
        self,
        case: Case,
        progress: Progress = silent,
        *,
        tries_other_grades: bool = True,
        solves_the_rest: bool = False,
        compares: bool = True,
        only: Collection[str] | None = None,
    ) -> Design:
        """Design a case. With `only` some situations, or no other grades, it may look too good.

        A load with no solution raises `NoSolutionError`: at once, or with `solves_the_rest` only
        when the other loads are designed, which the error then carries. With `compares`, a model
        also solves those that stand beside it, such as the piles without improvement.
        """
        earthquakes = earthquakes_of(case)
        situations = {
            conditions: own
            for conditions, own in list_situations(case, earthquakes, only, compares).items()
            if tries_other_grades or not conditions.grade
        }
        tally = Tally(progress, sum(map(len, situations.values())))
        bare = (
            model_for(case).without_improvement(case) if compares and tries_other_grades else None
        )
        with self._started(bare, tally.total) as wait:
            design = self._enveloped(case, earthquakes, situations, tally, goes_on=solves_the_rest)
            if bare is None:
                return design
            tally.report("Designing the piles without improvement")
            if self._unimproved is None or self._unimproved.case != bare:
                self._unimproved = replace(wait() or unimproved_design(bare), case=bare)
        for name, load in design.solved_loads.items():
            if load.building and name in self._unimproved.figures:
                load.building.comparisons["unimproved"] = self._unimproved.figures[name]
        return replace(design, unimproved=self._unimproved.verdict)

    def _started(
        self, bare: Case | None, situations: int
    ) -> AbstractContextManager[Callable[[], UnimprovedDesign | None]]:
        """Start the piles without improvement on another core, if that repays a process."""
        if bare and bare.building and not (self._unimproved and self._unimproved.case == bare):
            from fem3d.solvers.factorisation import solver_threads

            if situations * len(bare.plan.all_piles) >= _WORTH_A_PROCESS and solver_threads() > 1:
                return in_another_process(unimproved_design, bare, can_wait=True)
        return nullcontext(lambda: None)

    def _enveloped(
        self,
        case: Case,
        earthquakes: dict[str, EarthquakeResult],
        situations: dict[Conditions, list[Situation]],
        tally: Tally,
        *,
        goes_on: bool,
    ) -> Design:
        assessments, errors = [], dict[str, NoSolutionError]()
        for conditions, own in situations.items():
            hopeful = [each for each in own if each.load.name not in errors]
            assessments.append(self._assess(conditions, hopeful, tally, goes_on=goes_on))
            errors |= assessments[-1].unsolved
        design = envelope(case, earthquakes, assessments)
        for error in errors.values():
            error.partial_result = design if design.loads else None
            raise error
        return design

    def _assess(
        self, conditions: Conditions, situations: list[Situation], tally: Tally, *, goes_on: bool
    ) -> Assessment:
        """Build the model of one ground and one grade, and answer its situations."""
        answers, count = [], len(conditions.case.load)
        try:
            model = model_for(conditions.case)(conditions, self._cache, tally.report)
            if count:
                tally.report(f"Designing the piles for load 1 of {count}")
            for answer in interleaved(_answers(model, own) for own in model.sequences(situations)):
                if answer.error and (conditions.grade or not goes_on):
                    raise answer.error
                answers.append(answer)
                tally.done += 1
                if len(answers) < count:
                    tally.report(f"Designing the piles for load {len(answers) + 1} of {count}")
        except NoSolutionError as error:
            if not conditions.grade:
                raise
            return Assessment(conditions, failure=str(error))
        order = {id(situation): place for place, situation in enumerate(situations)}
        answers.sort(key=lambda answer: order.get(id(answer.situation), len(order)))
        return Assessment.of(conditions, model, answers)


def unimproved_design(bare: Case) -> UnimprovedDesign:
    try:
        solved = Designer().design(bare, solves_the_rest=True)
        verdict, loads = Unimproved.of(solved), solved.solved_loads
    except NoSolutionError as error:
        verdict = Unimproved("no solution", str(error), None, None, None)
        loads = error.partial_result.solved_loads if error.partial_result else {}
    figures = {name: e.building.comparisons["building"] for name, e in loads.items() if e.building}
    return UnimprovedDesign(bare, verdict, figures)


def _answers(model: Model, sequence: list[Situation]) -> Iterator[Answer]:
    """Solve and check each situation in turn."""
    waiting = deque(sequence)
    while waiting:
        situation = waiting.popleft()
        try:
            demands = model.solve(situation)
            checks = _checked(model.case, situation, demands)
        except NoSolutionError as error:
            named = NoSolutionError(f"load {situation.load.name!r}: {error}", error.load_fraction)
            yield Answer(situation, None, None, named if situation.state == "design" else None)
        else:
            waiting += demands.further_situations
            yield Answer(situation, checks, demands.response if situation.is_shown else None)
    model.release(sequence)


def _checked(case: Case, situation: Situation, demands: Demands) -> LoadChecks:
    whole = FoundationDemands(case, situation.load, demands.piles)
    piles = with_range_of_type(demands.piles)
    checks = check_demands(replace(demands, piles=piles, overall=[*demands.overall, whole]))
    if not demands.piles_again:
        return checks
    again = Demands(demands.response, demands.margin, demands.piles_again)
    axial = [pile.load.axial_force for pile in again.piles]
    return checks.with_worse(_checked(case, situation, again), _SECOND_AXIAL, axial)
