"""The interface that every model of a foundation has."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.procedure.checks.pile import moment_limits
from workflows.procedure.demands import Demands, PileDemands
from workflows.procedure.flow.fill_states import LateralFlow
from workflows.procedure.load_result import LoadResult
from workflows.procedure.models.cache import ModelCache
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.situations.situation import Conditions, Situation

STATED_SPRINGS = Notice(
    "The ground is the stated springs, with no group effect but what they hold."
)


class Model(ABC):
    """A foundation in one state of the ground and one grade, ready to take any load."""

    #: The pile on its springs for each direction of the loads. A building has its commonest here.
    directions: dict[str, WinklerPile]
    #: The ground under a fill, if there is one.
    flow: LateralFlow | None = None

    def __init__(self, conditions: Conditions, cache: ModelCache, progress: Progress) -> None:
        """Do all the work that the loads share, such as meshing and deriving the springs."""
        self.case = conditions.case

    @abstractmethod
    def solve(self, situation: Situation) -> Demands:
        """Find the demands of one situation, or raise `NoSolutionError`."""

    @abstractmethod
    def warnings(self, loads: dict[str, LoadResult]) -> Iterator[Notice]:
        """Say what the engineer must know of this model, and of its results under these loads."""

    @staticmethod
    @abstractmethod
    def assumptions(case: Case) -> Iterator[Notice]:
        """Say what a verdict from this model rests on."""

    @staticmethod
    def without_improvement(case: Case) -> Case | None:
        """Give the case to design beside this one, on the same springs, if the model has one."""
        return None

    def sequences(self, situations: list[Situation]) -> list[list[Situation]]:
        """Sort the situations into sequences, which may then be solved at the same time."""
        return [situations]

    def release(self, sequence: list[Situation]) -> None:  # noqa: B027
        """Free any memory that is of no use once a sequence is solved."""


def pile_response(pile: PileDemands, moment_limit: Floats | None = None) -> LoadResult:
    """Make the result that shows one pile's demands, still without its checks."""
    return LoadResult(
        profile=pile.profile,
        head_load_part=None,
        design_model_moment=pile.moment_in_3d,
        moment_envelope=pile.moment,
        moment_limit=moment_limits(pile) if moment_limit is None else moment_limit,
        checks={},
        head_stiffness=None,
        pushover=None,
        load=pile.load,
        beam_model=pile.winkler,
    )
