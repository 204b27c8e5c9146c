"""The sizing file: a case, the candidates and their prices."""

from collections.abc import Iterator
from itertools import product
from typing import Annotated, Any, Self

from pydantic import Field, StrictInt, model_validator

from workflows.inputs.schema.case_tables import Format
from workflows.inputs.schema.fields import (
    Diameter,
    KeyProblem,
    Length,
    Modulus,
    Moment,
    Name,
    Pair,
    Share,
    blamed_on,
)
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.schema.sections import SteelStrength
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity
from workflows.studies.study import MAX_VARIANTS, CaseFile

Price = Annotated[float, Quantity("", 0, 1e12)]
PileCount = Annotated[StrictInt, Field(ge=1, le=1000)]


class PileCandidate(Table):
    name: Name
    """A name that no other candidate has."""
    diameter: Diameter
    """The pile's diameter."""
    section: Any
    """Its section or sections, as in the case's `pile.section`."""
    price: Price
    """The price of a metre of pile."""


class Mix(Table):
    """An improved soil, with the stresses allowed in it."""

    E: Modulus
    """The modulus of the improved soil."""
    price: Price
    """The price of a cubic metre."""
    body_pressure: Annotated[float, Quantity("kPa", 0, 1e7, above=True)] | None = None
    """The limit on the pile's pressure on this mix."""
    body_shear: Annotated[float, Quantity("kPa", 0, 1e7, above=True)] | None = None
    """The limit on the shear stress in this mix."""


class ImprovementCandidates(Table):
    width: Annotated[tuple[Length, ...], Field(min_length=1)]
    """The widths to try."""
    depth: Annotated[tuple[Length, ...], Field(min_length=1)]
    """The depths to try."""
    arm: Annotated[tuple[Pair, ...], Field(min_length=1)] | None = None
    """The arms to try, for a cross."""
    mix: Annotated[tuple[Mix, ...], Field(min_length=1)]
    """The mixes to try."""


class FoundationBeam(Table):
    price: Price
    """The price of a cubic metre, with its bars and forms."""
    other_moment: Annotated[Moment, Field(ge=0)] = 0.0
    """A moment added to the pile's, as from the columns."""
    steel_ratio: Annotated[Share, Field(gt=0, le=0.04)] = 0.005
    """The area of the tension bars over that of the section."""
    fy: SteelStrength = 345e3
    """The bars' yield strength."""
    depth_over_width: Annotated[float, Quantity("", 0.5, 10)] = 3.0
    """The beam's proportion."""
    least_depth: Length = 0.9
    """The least depth of a beam."""


class Sizing(TopTable):
    format: Format = 1
    """The version of the file's format. A file must state it."""
    title: Name | None = None
    """A name for the search."""
    case: CaseFile
    """The name of a case file, which gives the soil, the loads, the checks, and the
    improvement's type, pattern and span."""
    piles: tuple[PileCount, PileCount]
    """The number of piles, [along x, along y]."""
    pile: Annotated[tuple[PileCandidate, ...], Field(min_length=1)]
    """The piles to try."""
    improvement: ImprovementCandidates
    """The improvements to try, in every combination."""
    beam: FoundationBeam
    """The foundation beams, for the cost."""

    def candidates(self) -> Iterator[tuple[PileCandidate, Mix | None, dict[str, Any]]]:
        """Each pile without improvement and with each, and the changes that make its case."""
        options, top = self.improvement, self.case.soil[0]
        for pile in self.pile:
            own = {"pile.EI": None, "pile.diameter": pile.diameter, "pile.section": pile.section}
            # No improvement is a sliver of it made of the top soil: the same cell and supports.
            sliver = {"depth": min(pile.diameter / 10 + 1e-6, top.bottom), "width": pile.diameter}
            none = sliver | {"E": top.modulus, "nu": top.nu, "pattern": "grid", "arm": None}
            yield pile, None, own | {f"improvement.{key}": value for key, value in none.items()}
            arms = options.arm or [self.case.improved.arm]
            for width, depth, arm, mix in product(options.width, options.depth, arms, options.mix):
                sizes = {"width": width, "depth": depth, "arm": arm, "E": mix.E}
                changes = own | {f"improvement.{key}": value for key, value in sizes.items()}
                limits = mix.model_dump(include={"body_pressure", "body_shear"}, exclude_none=True)
                yield pile, mix, changes | {f"checks.{key}": value for key, value in limits.items()}

    @model_validator(mode="after")
    def _can_be_judged(self) -> Self:
        case, options = self.case, self.improvement
        if case.improvement is None or not case.load:
            raise KeyProblem("case", "needs [improvement], for its type and span, and a [[load]]")
        if options.arm and case.improvement.pattern != "cross":
            raise KeyProblem("improvement.arm", 'needs pattern = "cross" in the case')
        count = len(self.pile) * len(options.width) * len(options.depth) * len(options.mix)
        if count * len(options.arm or [0]) > MAX_VARIANTS:
            raise KeyProblem("improvement", f"makes more than {MAX_VARIANTS:,} candidates")
        for (number, mix), key in product(
            enumerate(options.mix, 1), ("body_pressure", "body_shear")
        ):
            if getattr(mix, key) is None and getattr(case.checks, key) is None:
                raise KeyProblem(
                    f"improvement.mix[{number}].{key}",
                    "is missing; a candidate must pass every check, so state this limit",
                )
        for number, (pile, _, changes) in enumerate(
            (c for c in self.candidates() if c[1] is None), 1
        ):
            if [other.name for other in self.pile].count(pile.name) > 1:
                raise KeyProblem(f"pile[{number}].name", f"{pile.name!r} is used twice")
            with blamed_on(f"pile[{number}]"):
                case.replace(changes)
        return self
