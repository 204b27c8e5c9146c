"""One kind of check, and what the checks of the design as a whole are given."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from workflows.common.notices import Notice
from workflows.inputs.parts import PileCase
from workflows.inputs.schema.checks import WayName
from workflows.procedure.demands import Effect
from workflows.procedure.flow.stability import Stability
from workflows.procedure.situations.situation import Situation
from workflows.procedure.verdict import Check, NamedChecks

_Subject = TypeVar("_Subject")


@dataclass(frozen=True)
class Omission:
    """A check that applies, but for which the case holds no data. The verdict names it."""

    reason: Notice
    #: Warnings that the check would have given.
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class Rule(Generic[_Subject]):
    """One kind of check."""

    title: str
    #: The class of what it checks, such as `PileDemands`.
    subject: type[_Subject]
    #: Makes the check. It returns None only where the check does not apply.
    make: Callable[[_Subject], Check | Omission | None]
    #: What its demand measures, which chooses the model's margin. A check of a load needs one.
    effect: Effect | None
    #: The ways to fail that it answers for.
    ways: tuple[WayName, ...] = ()


#: Rules by the names that their checks have in the results.
Rules = dict[str, Rule[Any]]


@dataclass(frozen=True)
class Trial:
    """The worst checks of one situation. They are None if it has no solution."""

    situation: Situation
    checks: NamedChecks | None


@dataclass(frozen=True)
class WholeDesign:
    """A design in one state of the ground and one grade."""

    #: The case of each type of pile.
    piles: list[PileCase]
    #: That of the ground under a fill, if there is one.
    stability: Stability | None
    trials: list[Trial]
