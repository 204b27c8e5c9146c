"""The sizing file: a case, the candidates and their prices."""

from itertools import product
from math import prod
from typing import Annotated, Literal, Self

from pydantic import Field, StrictInt, model_validator

from workflows.inputs.schema.building import Building
from workflows.inputs.schema.case_tables import Format
from workflows.inputs.schema.checks import Capacities, PileLimits
from workflows.inputs.schema.fields import (
    KeyProblem,
    Name,
    blamed_on,
)
from workflows.inputs.schema.keys import value_at
from workflows.inputs.schema.messages import TopTable
from workflows.studies.candidate_tables import (
    BeamCandidates,
    BodyLimits,
    ImprovementCandidates,
    PileCandidate,
)
from workflows.studies.study import MAX_VARIANTS, NamedCase
from workflows.studies.whole_rules import check_as_a_type, check_whole

PileCount = Annotated[StrictInt, Field(ge=1, le=1000)]


def follows_candidate(building: Building, kind: str | None) -> bool:
    return kind is None or not (building.types[kind].EI or building.types[kind].section)


class Sizing(TopTable):
    format: Format = 1
    """The version of the file's format. A file must state it."""
    title: Name | None = None
    """A name for the search."""
    case: NamedCase
    """The name of a case file, which gives the soil, the loads, the checks, and the
    improvement's type, pattern and span, or a whole building."""
    piles: tuple[PileCount, PileCount] | None = None
    """The number of piles, [along x, along y]. A case with `[building]` needs none."""
    pile: Annotated[tuple[PileCandidate, ...], Field(min_length=1)]
    """The piles to try."""
    improvement: ImprovementCandidates
    """The improvements to try, in every combination."""
    beam: BeamCandidates
    """The foundation beams."""
    search: Literal["guided", "all"] = "guided"
    """Whether a whole sizing lets each design rule out others, or designs every choice in full."""

    @property
    def is_whole(self) -> bool:
        """Whether it chooses each type's pile, the improvement and the beams together."""
        return self.beam.sections is not None

    @model_validator(mode="after")
    def _can_be_judged(self) -> Self:
        case, options = self.case, self.improvement
        if case.improvement is None or not case.load:
            raise KeyProblem("case", "needs [improvement], for its type and span, and a [[load]]")
        self._check_kind()
        if self.is_whole:
            check_whole(case, self.pile, options, self.beam)
        elif case.building:
            self._check_building(case.building)
        elif self.piles is None:
            raise KeyProblem("piles", "is missing; add it, or a [building] to the case")
        if options.arm and case.improvement.pattern != "cross":
            raise KeyProblem("improvement.arm", 'needs pattern = "cross" in the case')
        count = len(self.pile) * len(options.width) * len(options.depth) * len(options.mix)
        if count * len(options.arm or [0]) > MAX_VARIANTS:
            raise KeyProblem("improvement", f"makes more than {MAX_VARIANTS:,} candidates")
        for number, mix in enumerate(options.mix, start=1):
            for key in BodyLimits.model_fields:
                if not (
                    getattr(mix, key) or mix.Fc or getattr(case.checks, key) or case.improved.Fc
                ):
                    raise KeyProblem(
                        f"improvement.mix[{number}].{key}",
                        "is missing; a candidate must pass every check, so state this limit or Fc",
                    )
        for number, pile in enumerate(self.pile, start=1):
            if [other.name for other in self.pile].count(pile.name) > 1:
                raise KeyProblem(f"pile[{number}].name", f"{pile.name!r} is used twice")
            with blamed_on(f"pile[{number}]"):
                if self.is_whole:
                    check_as_a_type(case, pile)
                    continue
                case.replace(pile.changes)
                pile.applied_to(case.pile)
                self._check_capacities(pile)
        return self

    def _check_kind(self) -> None:
        """Refuse the keys that only the other kind of sizing would use."""
        stated = {
            f"beam.{key}"
            for key in self.beam.model_fields_set
            if getattr(self.beam, key) != BeamCandidates.model_fields[key].default
        }
        of_whole = stated & {"beam.bar_price"} | ({"search"} if self.search != "guided" else set())
        for number, pile in enumerate(self.pile, start=1):
            of_whole |= {
                f"pile[{number}].{key}" for key in ("types", "length") if getattr(pile, key)
            }
        if self.is_whole and self.piles:
            raise KeyProblem("piles", "is for a case with no [building]; remove it")
        estimates = stated - {"beam.price", "beam.sections", "beam.bar_price"}
        for key in sorted(estimates if self.is_whole else of_whole):
            cause = (
                "is for estimated beams; the case's building.beams and beam_forces take its place"
            )
            raise KeyProblem(key, cause if self.is_whole else "needs beam.sections")

    def _check_building(self, building: Building) -> None:
        """Check that some pile follows the candidates, and that no type's limits are ambiguous."""
        piles = building.all_piles
        if self.piles and prod(self.piles) != len(piles):
            raise KeyProblem("piles", f"the case's building has {len(piles)} piles; remove this")
        if not any(follows_candidate(building, pile.type) for pile in piles):
            raise KeyProblem("case", "every pile has a type with its own section, so none is sized")
        for name in dict.fromkeys(pile.type for pile in piles if pile.type):
            if problem := self._problem_with(building, name):
                raise KeyProblem("case", f"building.types.{name}{problem}")

    def _problem_with(self, building: Building, name: str) -> str | None:
        """Say why a type cannot be sized, if so. No limit may pass between it and a candidate."""
        kind, follows = building.types[name], follows_candidate(building, name)
        if follows == bool(kind.diameter):
            return (
                " must state both its diameter and its section, to stay as it is; or neither, to "
                "follow each candidate"
            )
        has_capacity = any(pile.bearing or pile.uplift is not None for pile in self.pile)
        if follows and (kind.checks or (kind.length and has_capacity)):
            return (
                " follows each candidate's section, so no one limit or capacity can be its own; "
                "give it a diameter and a section to keep it as it is, or size it in a case apart"
            )
        for pile, key in product(() if follows else self.pile, PileLimits.model_fields):
            for path in (key, f"long.{key}"):
                stated, own = (value_at(t and t.model_dump(), path) for t in (pile, kind.checks))
                if stated is not None and own is None:
                    return f".checks.{path} is missing; it may not borrow that of a candidate"
        return None

    def _check_capacities(self, pile: PileCandidate) -> None:
        """Require a capacity of every candidate if any has one, so that none wins by lacking it."""
        longs = [other.long for other in self.pile if other.long]
        tables = [*self.pile, *longs, *self.case.limit_tables.values()]
        for key in Capacities.model_fields:
            if getattr(pile, key) is None and any(getattr(t, key) is not None for t in tables):
                raise KeyProblem(
                    key,
                    "is missing; it is stated for another pile, so each candidate needs its own",
                )
