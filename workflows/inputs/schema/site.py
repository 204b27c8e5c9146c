"""The tables [site] and [earthquake.NAME]."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from workflows.inputs.schema.fields import (
    MAX_ROWS,
    Bottom,
    KeyProblem,
    Name,
    UnitWeight,
    increasing,
)
from workflows.inputs.schema.springs import AnySpring
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OR_FILE, SHORT_ROW, Quantity

BLOWS = Quantity("", 0, 1000)
FINES = Quantity("percent", 0, 100)
VELOCITY = Quantity("m/s", 10, 5000)


def _test_row(row: Any) -> tuple[float, ...]:
    if not isinstance(row, list | tuple) or len(row) not in (2, 3):
        raise ValueError("must be [depth, N] or [depth, N, fines in %]")
    kinds = Quantity("m", 0, 1000), BLOWS, FINES
    return tuple(kind.validate(given) for kind, given in zip(kinds, row, strict=False))


Tests = Annotated[
    tuple[Annotated[tuple[float, ...], BeforeValidator(_test_row), SHORT_ROW], ...],
    Field(min_length=1, max_length=MAX_ROWS),
    AfterValidator(increasing),
    OR_FILE,
]


class Bedrock(Table):
    depth: Bottom
    """The depth of its top. The layers must reach it."""
    Vs: Annotated[float, VELOCITY]
    """Its shear wave velocity."""
    unit_weight: Annotated[float, Quantity("kN/m^3", 10, 35)]
    """Its total unit weight."""


class SiteTable(Table):
    water_level: Annotated[float, Quantity("m", -200, 1000)] | None = None
    """The depth of the water table; negative above depth 0."""
    cover: Annotated[float, Quantity("m", 0, 100)] | None = None
    """The thickness of the ground above depth 0, where the pile's head is buried. It counts in
    every depth and overburden that a law uses, but gives no springs."""
    cover_weight: UnitWeight | None = None
    """The effective unit weight of the cover. Without it the cover adds no overburden to the
    springs, with a warning."""
    spt: Tests | None = None
    """The SPTs, for liquefaction, as rows of [depth, N] or [depth, N, fines in %]."""
    bedrock: Bedrock | None = None
    """The engineering bedrock, for an earthquake's ground displacement."""
    spring: AnySpring | None = None
    """The spring law of each layer that states none. In a coupled building the default is
    "aij"."""
    name: Name | None = None
    """The boring's name, where the case has several. The default is its number."""
    assumed: tuple[Literal["water_level", "cover_weight", "bedrock", "datum"], ...] | None = None
    """The keys whose values are only assumed; `datum` is the boring's level at depth 0. The
    first warning lists them all."""

    @model_validator(mode="after")
    def _has_a_cover_for_its_weight(self) -> Self:
        if self.cover_weight is not None and self.cover is None:
            raise KeyProblem("cover", "is missing; cover_weight needs it")
        return self


def _level(given: Any) -> Any:
    if isinstance(given, bool) or given not in (1, 2, "1", "2"):
        raise ValueError(f"must be 1 or 2, not {given!r:.40}")
    return int(given)


class Earthquake(Table):
    level: Annotated[Literal[1, 2], BeforeValidator(_level)]
    """The level of the ground motion, which sets the ground's displacement."""
    acceleration: Annotated[float, Quantity("m/s^2", 0.5, 20)]
    """The peak acceleration at the surface, for liquefaction. It is usually 2 m/s² at level 1
    and 3.5 m/s² at level 2."""
    deposit: Literal["clay", "sand"]
    """The main soil above the bedrock, which chooses the displacement's constants."""
    magnitude: Annotated[float, Quantity("", 5, 10)] = 7.5
    """The magnitude, for liquefaction."""
    zone: Annotated[float, Quantity("", 0.5, 2)] = 1.0
    """The zone factor Z, for the displacement. It does not scale `acceleration`."""
