"""The cases that a design derives from the user's: one for each ground, grade and type of pile.

Their tables come from a valid case, so they are put together without being read again.
"""

from collections.abc import Generator
from typing import Any, Self

from pydantic import Field

from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.inputs.pile_types import tables_of_type, turned_tables
from workflows.inputs.plan import types_in_use
from workflows.inputs.rules.case import check_case
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.loads import LoadCase

#: Ranges of depth, each as its top and bottom.
Spans = tuple[tuple[float, float], ...]


class PartOfCase(Case):
    """The user's case with some tables exchanged, such as the layers once they have liquefied."""

    #: The loads of the user's case. What a stated limit means depends on all of them.
    whole_loads: tuple[LoadCase, ...] = Field(default=(), exclude=True)
    #: The ground that may liquefy under any of those loads. It bears no pile under the others.
    liquefiable: Spans = Field(default=(), exclude=True)
    #: Whether the user's `building.group` has been taken out, to try moving ground without it.
    is_ungrouped: bool = Field(default=False, exclude=True)

    @classmethod
    def of(cls, case: Case, **tables: Any) -> Self:
        """Exchange some tables of a case for others that are valid in themselves."""
        every = vars(case) | {"whole_loads": every_load(case)} | tables
        return cls.model_construct(case.model_fields_set | set(tables), **every)

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        """Yield the tables alone, so that `Case(**dict(part))` works."""
        yield from ((key, getattr(self, key)) for key in Case.model_fields)

    def __eq__(self, other: object) -> bool:
        """Compare the tables alone, so that a part in which nothing changed equals its case."""
        keys = Case.model_fields
        return isinstance(other, Case) and all(getattr(self, k) == getattr(other, k) for k in keys)

    def __hash__(self) -> int:
        return hash(tuple(getattr(self, key) for key in Case.model_fields))


class PileCase(PartOfCase):
    """The case of one pile, which never has a [building].

    For a building it is one type of pile, with that type's limits, under an equal share of each
    load and in the cell of the median span.
    """


def every_load(case: Case) -> tuple[LoadCase, ...]:
    """Return the loads of the user's case, whichever part of it this is."""
    return case.whole_loads if isinstance(case, PartOfCase) and case.whole_loads else case.load


def pile_cases(case: Case) -> dict[str | None, PileCase]:
    """Derive the case of each type of pile, the commonest first. None stands for [pile]."""
    if case.building is None:
        return {None: PileCase.of(case)}
    kinds = types_in_use(case.building)
    return {kind: PileCase.of(case, **tables_of_type(case, kind)) for kind in kinds}


def commonest_pile(case: Case) -> PileCase:
    return next(iter(pile_cases(case).values()))


def along_y(case: PileCase) -> PileCase:
    """Turn a pile's case, so that its loads along y act along the x of its models."""
    turned = PileCase.of(case, **turned_tables(case))
    if turned.pile != case.pile:  # an H-pile, which may have another width and stiffness
        check_part(turned)
    return turned


def check_part(part: PartOfCase) -> None:
    """Raise `InputError` if the exchanged tables do not agree with the rest."""
    try:
        check_case(part)
    except KeyProblem as problem:
        raise InputError(f"{problem.key}: {problem}") from None
