"""Which limit holds for a load: the one that the case states, or the material's own."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.parts import every_load
from workflows.inputs.schema.checks import LONG_TERM_SHARE
from workflows.inputs.schema.joints import RatedLimits, Rating
from workflows.procedure.demands import (
    Loaded,
)
from workflows.procedure.verdict import Check

STATED = Notice("stated in the case")
#: An allowable stress has no ultimate value, so the short-term one stands in.
ALLOWABLE_TERM = {
    "long": Notice("long-term"),
    "short": Notice("short-term"),
    "ultimate": Notice("short-term"),
}
# Japanese practice allows the ground 1/3 of its capacity in the long term, and 2/3 in the short.
_GROUND_SAFETY = {"long": 3.0, "short": 1.5, "ultimate": 1.0}
_TERM_UNKNOWN = Notice(
    "stated, but perhaps for the short term: state the long-term limit, as in [checks.long]"
)
_ONLY_ULTIMATE = Notice("the maker's ultimate limit is no allowable one: state that too")


@dataclass(frozen=True)
class Limit:
    value: float | None
    basis: Notice
    notices: tuple[Notice, ...] = ()
    #: Whether it serves a long-term load, but may have been meant for a short-term one.
    may_be_short_term: bool = False
    #: False if it is only an upper bound, so that it can fail a demand but not pass it.
    is_whole: bool = True

    def on(self, demand: float, unit: str, depth: float) -> Check:
        check = Check(float(demand), self.value, unit, float(depth), self.basis, self.is_whole)
        check = replace(check, notices=self.notices)
        if self.may_be_short_term:
            check = replace(check, passes_up_to=LONG_TERM_SHARE)
            return check if check.passed else replace(check, basis=_TERM_UNKNOWN)
        return check


def stated(pile: Loaded, key: str) -> Any:
    """Look up a stated limit: the load's own, else its term's, else the case's, else None."""
    own = stated_for_term(pile, key)
    return getattr(pile.case.checks, key) if own is None else own


def ground_safety(pile: Loaded) -> float:
    """Give the safety factor on the ground. A general one never lowers the long term's."""
    usual = _GROUND_SAFETY[pile.term]
    safety = stated(pile, "ground_safety") or usual
    is_borrowed = pile.term == "long" and stated_for_term(pile, "ground_safety") is None
    return max(safety, usual) if is_borrowed else safety


def rated(rating: Rating | None, key: str, pile: Loaded, basis: Notice) -> Limit | None:
    """Look up a maker's limit for the load's term, and any moment at the load's axial force.

    The long-term limit stands in for a missing short-term one, and none exceeds the ultimate one.
    """

    def of(table: RatedLimits | None, share: float = 1.0) -> float | None:
        if table and key == "moment" and table.interaction:
            forces, moments = share * np.transpose(table.interaction)
            return float(np.interp(pile.load.axial_force, forces, moments, left=0, right=0))
        limit = getattr(table, key, None)
        return limit and share * limit

    if rating is None:
        return None
    long, short, ultimate = of(rating.long), of(rating), of(rating.ultimate)
    short = long if short is None else short
    if pile.term == "short":
        limits = [short, ultimate]
    elif pile.term == "ultimate":
        limits = [short if ultimate is None else ultimate]
    elif long is None:
        limits = [of(table, LONG_TERM_SHARE) for table in (rating, rating.ultimate)]
    else:
        limits = [long, ultimate]
    least = min((limit for limit in limits if limit is not None), default=None)
    if least is not None and short is None and pile.term != "ultimate":
        return Limit(least, _ONLY_ULTIMATE, is_whole=False)
    return None if least is None else Limit(least, basis)


def with_rating(own: Limit, rating: Rating | None, key: str, pile: Loaded) -> Limit:
    """Put a maker's limit in place of a section's own. One of another term may only lower it."""
    limit = rated(rating, key, pile, Notice("the maker's limit for this segment"))
    if limit is None or limit.value is None:
        return own
    if own.value is None or limit.value <= own.value:
        return limit
    of_term = rating if pile.term == "short" else getattr(rating, pile.term)
    keys = (key, "interaction") if key == "moment" else (key,)
    if all(getattr(of_term, each, None) is None for each in keys):
        return own
    raised = Notice("A maker's limit is above the section's own, and the verdict rests on it.")
    return replace(limit, notices=(raised,))


def governing(pile: Loaded, key: str, own: Limit | None, state: Limit | None = None) -> Limit:
    """Choose between a stated limit and the material's `own`.

    A stated limit governs, but one that is stated for loads of any term cannot raise the limit of
    a long-term load. `state` is the limit that a stated word, such as "yield", stands for.
    """
    number = stated(pile, key)
    asked = state or Limit(number, STATED)
    missing = Limit(None, Notice("no limit: state checks.{key}", key=key))
    own = own or missing
    if number is None:
        return missing if own.value is None else own
    if asked.value is None:
        return missing
    is_borrowed = pile.term == "long" and not _is_stated_as_long_term(pile, key)
    if own.value is None:
        return replace(asked, may_be_short_term=is_borrowed)
    if asked.value <= own.value:
        return asked
    if is_borrowed or (pile.case.checks.lower_governs and state is None):
        return replace(own, notices=(*own.notices, _passed_over(key)))
    return replace(asked, notices=(_raised(key),))


def _is_stated_as_long_term(pile: Loaded, key: str) -> bool:
    """Tell whether a stated limit is surely a long-term one.

    One in [checks] itself is so only if every load says "long", and it was stated for this pile.
    """
    case = pile.case
    all_say_long = {load.term for load in every_load(case)} <= {"long"}
    all_say_long &= not case.checks.lower_governs
    return all_say_long or stated_for_term(pile, key) is not None


def stated_for_term(pile: Loaded, key: str) -> Any:
    tables = (pile.load.checks, getattr(pile.case.checks, pile.term, None))
    values = (getattr(table, key) for table in tables if table is not None)
    return next((value for value in values if value is not None), None)


def _passed_over(key: str) -> Notice:
    return Notice(
        "The stated checks.{key} is not used where the material's own limit for the load's term "
        "is lower.",
        key=key,
    )


def _raised(key: str) -> Notice:
    return Notice(
        "The stated checks.{key} is above the material's own limit, and the verdict rests on it.",
        key=key,
    )
