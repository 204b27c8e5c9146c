"""[[load]] and [checks]"""

from typing import Annotated, Literal, Self, get_args

from pydantic import model_validator

from workflows.inputs.schema.fields import (
    Displacement,
    Force,
    GroundProfile,
    KeyProblem,
    Moment,
    Name,
    Stress,
)
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity, WordOr

MomentState = Literal["allowable", "cracking", "yield", "ultimate"]
_MOMENT = WordOr(
    get_args(MomentState),
    Quantity("kN*m", 0, above=True),
    '"allowable", "cracking", "yield", "ultimate" or a moment',
)


class Checks(Table):
    moment: Annotated[MomentState | float, _MOMENT] | None = None
    """The limit on the bending moment: a state of the section at the load's axial force, or a
    number. The default is "allowable"."""
    shear: Annotated[float, Quantity("kN", 0, 1e7, above=True)] | None = None
    """The limit on the shear in the pile. The default is the section's own."""
    displacement: Annotated[float, Quantity("m", 0, 5, above=True)] | None = None
    """The limit on the head's displacement. The default is 1 % of B, from 15 to 50 mm."""
    body_pressure: Stress | None = None
    """The limit on the pile's pressure on the improved soil."""
    body_shear: Stress | None = None
    """The limit on the mean shear stress in the improved soil."""


class LoadCase(Table):
    name: Name
    """A name that no other load has."""
    shear: Force = 0.0
    """The horizontal force at the head."""
    moment: Moment = 0.0
    """The moment at the head, positive where it pushes the head as a positive shear does."""
    axial: Force = 0.0
    """The axial force, positive in compression."""
    displacement: Displacement | None = None
    """A displacement of the head, in place of `shear`."""
    ground: GroundProfile | None = None
    """The ground's own displacement, as rows of [depth, displacement]: linear in between,
    constant above the first row and zero below the last."""
    direction: Literal["x", "y"] = "x"
    """For y the cell is turned, and an H-pile bends about its other axis."""
    checks: Checks | None = None
    """Limits for this load alone, with the keys of `[checks]`."""

    @model_validator(mode="after")
    def _is_pushed_one_way(self) -> Self:
        if self.displacement is not None and self.shear:
            raise KeyProblem("displacement", "give the head a shear or a displacement, not both")
        return self
