"""The tables of a sizing file that list its candidates and their prices."""

from typing import Annotated, Any, Self

from pydantic import Field, WithJsonSchema, model_validator

from workflows.inputs.correlations import cement_mix_modulus
from workflows.inputs.schema.beams import BeamSize
from workflows.inputs.schema.building import PileType
from workflows.inputs.schema.checks import OwnPileLimits
from workflows.inputs.schema.fields import (
    Diameter,
    KeyProblem,
    Length,
    MixStrength,
    Modulus,
    Name,
    Pair,
    Stress,
)
from workflows.inputs.schema.installation import AnyInstallation
from workflows.inputs.schema.joints import HeadJoint, Splice
from workflows.inputs.schema.keys import with_values
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.sections import SteelStrength
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity

Price = Annotated[float, Quantity("", 0, 1e12)]
#: The tables of a pile that a candidate may bring along.
DETAILS = ("installation", "splice", "head_joint")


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
        table = _AsType(**with_values({"pile": {}}, self.changes)).pile.applied_to(pile)
        table.check_sections()
        return table


class _AsType(TopTable):
    pile: PileType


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
