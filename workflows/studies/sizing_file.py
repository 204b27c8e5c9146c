"""The sizing file: a case, the candidates and their prices."""

from itertools import product
from math import prod
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictInt, WithJsonSchema, model_validator

from workflows.inputs.correlations import cement_mix_modulus
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.beams import BeamSize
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
from workflows.inputs.schema.installation import AnyInstallation
from workflows.inputs.schema.joints import HeadJoint, Splice
from workflows.inputs.schema.keys import value_at, with_values
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.sections import SteelStrength
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity
from workflows.studies.study import MAX_VARIANTS, NamedCase

Price = Annotated[float, Quantity("", 0, 1e12)]
#: The tables of a pile that a candidate may bring along.
DETAILS = ("installation", "splice", "head_joint")
_MOST_CHOICES = 20_000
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
    types: Annotated[tuple[Name, ...], Field(min_length=1)] | None = None
    """The building's types of pile that it may serve, in a whole sizing. The default is all."""
    length: Length | None = None
    """Its embedded length, in a whole sizing. The default is that of the type."""
    installation: AnyInstallation | None = None
    """How it is installed, in place of the case's `installation`."""
    splice: Splice | None = None
    """The joints between its segments, in place of the case's `splice`."""
    head_joint: HeadJoint | None = None
    """The joint of its head with the cap, in place of the case's `head_joint`."""

    @property
    def changes(self) -> dict[str, Any]:
        own = self.model_dump(include={"diameter", "length", *DETAILS}, exclude_none=True)
        return {
            f"pile.{key}": to for key, to in (own | {"EI": None, "section": self.section}).items()
        }

    def serves(self, kind: str | None) -> bool:
        return self.types is None or kind in self.types

    def applied_to(self, pile: PileTable) -> PileTable:
        """Put it in the place of a pile, or raise `KeyProblem` if that would lend it a size."""
        for key in pile.sized_tables if self.diameter != pile.diameter else ():
            if getattr(self, key) is None:
                raise KeyProblem(key, "is missing; the case's is for a pile of another diameter")
        keys = pile.model_dump(exclude_none=True)
        keys |= {"tip_N": None} if self.length not in (None, pile.length) else {}
        return _OnePile(**with_values({"pile": keys}, self.changes)).pile


class _OnePile(TopTable):
    pile: PileTable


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
    """The price of a cubic metre, with its forms and with any bars that `bar_price` leaves out."""
    sections: (
        Annotated[tuple[tuple[BeamSize, BeamSize], ...], Field(min_length=1, max_length=50)] | None
    ) = None
    """The sizes to try, as rows of [width, depth]. With these the whole foundation is sized, and
    the keys from `other_moment` on do not apply."""
    bar_price: Price = 0.0
    """The price of a tonne of bars, in a whole sizing."""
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

    @staticmethod
    def changes(size: tuple[float, float]) -> dict[str, Any]:
        return {"building.beams.width": size[0], "building.beams.depth": size[1]}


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
            self._check_whole()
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
                    self._check_as_a_type(pile)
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
        estimates = stated - {"beam.price", "beam.sections", "beam.bar_price"}
        for key in sorted(estimates if self.is_whole else of_whole):
            cause = (
                "is for estimated beams; the case's building.beams and beam_forces take its place"
            )
            raise KeyProblem(key, cause if self.is_whole else "needs beam.sections")

    def _check_whole(self) -> None:
        case = self.case
        if not (case.building and case.analysis.is_coupled):
            raise KeyProblem(
                "case",
                'needs a [building] with analysis.soil = "coupled", which has the same springs '
                "with and without improvement",
            )
        if self.piles:
            raise KeyProblem("piles", "is for a case with no [building]; remove it")
        for number, size in enumerate(self.beam.sections or (), start=1):
            with blamed_on(f"beam.sections[{number}]"):
                case.replace(self.beam.changes(size))
        counts = {kind: sum(p.serves(kind) for p in self.pile) for kind in piles_of(case)}
        for kind in (kind for kind, count in counts.items() if not count):
            raise KeyProblem(
                "pile", f"none serves {kind or 'the piles that have no type'}; add one"
            )
        tables = [
            p.applied_to(own)
            for kind, own in piles_of(case).items()
            for p in self.pile
            if p.serves(kind)
        ]
        for key in ("splice", "head_joint"):
            if (
                len(
                    {
                        bool(getattr(t, key))
                        for t in tables
                        if key == "head_joint" or not t.is_cast_in_place
                    }
                )
                > 1
            ):
                raise KeyProblem(
                    "pile", f"some have a {key}, so each needs one: none may win by lacking it"
                )
        options = self.improvement
        bodies = 1 + prod(map(len, (options.width, options.depth, options.mix, options.arm or [0])))
        if bodies * prod(counts.values()) > _MOST_CHOICES:
            raise KeyProblem(
                "pile", f"makes more than {_MOST_CHOICES:,} choices; give each its types"
            )

    def _check_as_a_type(self, pile: PileCandidate) -> None:
        """Check that a candidate suits each type that it serves, and has its own limits there."""
        tables = piles_of(self.case)
        for name in set(pile.types or ()) - set(tables):
            raise KeyProblem("types", f"no pile of the building has the type {name!r}")
        for table in (pile.applied_to(own) for kind, own in tables.items() if pile.serves(kind)):
            table.check_details()
            for key in Capacities.model_fields if table.installation is None else ():
                if getattr(pile, key) is None:
                    raise KeyProblem(key, "is missing; state it, or give the pile an installation")
            stated = [(s.type, s.limits) for s in table.section or ()]
            if any(kind in ("elastic", "moment-curvature") and not own for kind, own in stated):
                for key in (k for k in PileLimits.model_fields if k not in Capacities.model_fields):
                    if getattr(pile, key) is None:
                        raise KeyProblem(key, "is missing; such a section has no limit of its own")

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
