"""The sizing file: a case, the candidates and their prices."""

from itertools import product
from math import prod
from typing import Annotated, Any, Self

from pydantic import Field, StrictInt, WithJsonSchema, model_validator

from workflows.inputs.correlations import cement_mix_modulus
from workflows.inputs.schema.building import Building
from workflows.inputs.schema.case_tables import Format
from workflows.inputs.schema.checks import Capacities, OwnPileLimits, PileLimits
from workflows.inputs.schema.fields import (
    Diameter,
    KeyProblem,
    Length,
    MixStrength,
    Modulus,
    Name,
    Pair,
    Stress,
    blamed_on,
)
from workflows.inputs.schema.keys import value_at
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.schema.sections import SteelStrength
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity
from workflows.studies.study import MAX_VARIANTS, NamedCase

Price = Annotated[float, Quantity("", 0, 1e12)]
PileCount = Annotated[StrictInt, Field(ge=1, le=1000)]


class PileCandidate(OwnPileLimits):
    name: Name
    """A name that no other candidate has."""
    diameter: Diameter
    """The pile's diameter."""
    section: Annotated[Any, WithJsonSchema({"type": ["object", "array"]})]
    """Its section, or a list of them, as in the case's `pile.section`."""
    price: Price
    """The price of a metre of pile."""

    @property
    def changes(self) -> dict[str, Any]:
        return {"pile.EI": None, "pile.diameter": self.diameter, "pile.section": self.section}


class BodyLimits(Table):
    body_pressure: Stress | None = None
    """The limit on the pile's pressure on this mix."""
    body_shear: Stress | None = None
    """The limit on the shear stress in this mix."""


class Mix(BodyLimits):
    Fc: MixStrength | None = None
    """The design strength, which gives the default limits and modulus."""
    E: Modulus = Field(default_factory=lambda keys: cement_mix_modulus(keys.get("Fc")))
    """The modulus of the improved soil. The default is 180 `Fc`, which is unconfirmed."""
    price: Price
    """The price of a cubic metre."""
    long: BodyLimits | None = None
    """This mix's `body_pressure` and `body_shear` for long-term loads."""

    @model_validator(mode="after")
    def _has_a_modulus(self) -> Self:
        if not self.E:
            raise KeyProblem("E", "is missing; add it, or the strength Fc")
        return self


class ImprovementCandidates(Table):
    width: Annotated[tuple[Length, ...], Field(min_length=1)]
    """The widths to try."""
    depth: Annotated[tuple[Length, ...], Field(min_length=1)]
    """The depths to try."""
    arm: Annotated[tuple[Pair, ...], Field(min_length=1)] | None = None
    """The arms to try, for a cross."""
    mix: Annotated[tuple[Mix, ...], Field(min_length=1)]
    """The mixes to try."""


class BeamCandidates(Table):
    price: Price
    """The price of a cubic metre, with its bars and forms."""
    other_moment: Annotated[float, Quantity("kN*m", 0, 1e8)] = 0.0
    """A moment added to the pile's, as from the columns."""
    steel_ratio: Annotated[float, Quantity("", 0, 0.04, above=True)] = 0.005
    """The area of the tension bars over that of the section."""
    fy: SteelStrength = 345e3
    """The bars' yield strength."""
    depth_over_width: Annotated[float, Quantity("", 0.5, 10)] = 3.0
    """The beam's depth over its width."""
    least_depth: Length = 0.9
    """The least depth of a beam."""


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
    """The foundation beams, for the cost."""

    @model_validator(mode="after")
    def _can_be_judged(self) -> Self:
        case, options = self.case, self.improvement
        if case.improvement is None or not case.load:
            raise KeyProblem("case", "needs [improvement], for its type and span, and a [[load]]")
        if case.building:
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
                case.replace(pile.changes)
                self._check_capacities(pile)
        return self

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
