"""[[load]]"""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from beamspring.sections.allowable import Term
from workflows.inputs.schema.checks import Checks
from workflows.inputs.schema.fields import (
    Displacement,
    Force,
    GroundProfile,
    KeyProblem,
    Moment,
    Name,
    PlanPoint,
)
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OneOrByName, Quantity

_AXIAL = OneOrByName(
    Quantity("kN", -1e7, 1e7), "a table of them by the pile's name, or a CSV or Excel file"
)


class LoadCase(Table):
    name: Name
    """A name that no other load has."""
    shear: Force = 0.0
    """The horizontal force at the head. In a building it is that of all piles together."""
    moment: Moment = 0.0
    """The moment at the head, positive where it pushes the head as a positive shear does."""
    axial: Annotated[float | dict[str, float], _AXIAL] = 0.0
    """The axial force, positive in compression. In a building it is that of each pile."""
    displacement: Displacement | None = None
    """A displacement of the head, in place of `shear`."""
    ground: GroundProfile | None = None
    """The ground's own displacement, as rows of [depth, displacement]: linear in between,
    constant above the first row and zero below the last."""
    direction: Literal["x", "y"] = "x"
    """For y the cell is turned, and an H-pile bends about its other axis."""
    at: PlanPoint | None = None
    """Where the shear acts in a building's plan. The default is the piles' centroid."""
    term: Term | None = None
    """The load's duration, which chooses its limits. The default is "short"; with lateral flow,
    which is permanent, it is "long"."""
    checks: Checks | None = None
    """Limits for this load alone, with the keys of `[checks.long]`."""

    @property
    def axial_force(self) -> float:
        """`axial`, where it is one number."""
        if isinstance(self.axial, dict):
            raise TypeError("each pile has its own axial force; ask axial_on(name)")
        return self.axial

    def axial_on(self, pile: str) -> float:
        return self.axial[pile] if isinstance(self.axial, dict) else self.axial

    @model_validator(mode="after")
    def _is_pushed_one_way(self) -> Self:
        if self.displacement is not None and self.shear:
            raise KeyProblem("displacement", "give the head a shear or a displacement, not both")
        return self
