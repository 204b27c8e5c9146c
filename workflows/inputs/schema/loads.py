"""The table [[load]]."""

from math import cos, radians, sin
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, model_validator

from beamspring.sections.allowable import Term
from workflows.inputs.schema.beams import MAX_BEAMS, BeamForces
from workflows.inputs.schema.checks import Checks
from workflows.inputs.schema.fields import (
    Depth,
    Displacement,
    Force,
    GroundProfile,
    KeyProblem,
    Moment,
    Name,
    PlanPoint,
    Share,
)
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OR_FILE, OneOrByName, Quantity, WordOr

_AXIAL = OneOrByName(
    Quantity("kN", -1e7, 1e7), "a table of them by the pile's name, or a CSV or Excel file"
)
_DIRECTION = WordOr(("x", "y"), Quantity("deg", -360, 360), '"x", "y" or an angle')


def _one_below_another(rows: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    reached = 0.0
    for number, (top, bottom, _) in enumerate(rows, start=1):
        if not reached <= top < bottom:
            raise ValueError(f"row {number} must be [top, bottom, β], below the row before")
        reached = bottom
    return rows


def _of_three(row: Any) -> Any:
    if not isinstance(row, list | tuple) or len(row) != 3:
        raise ValueError("must be [top, bottom, β], as in liquefaction = [[2, 6, 0.1]]")
    return row


Combining = Annotated[float, Quantity("", 0, 5)]
Liquefied = Annotated[
    tuple[Annotated[tuple[Depth, Depth, Share], BeforeValidator(_of_three)], ...],
    Field(min_length=1, max_length=100),
    AfterValidator(_one_below_another),
]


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
    direction: Annotated[Literal["x", "y"] | float, _DIRECTION] = "x"
    """The direction of the load in plan. For y the cell is turned, and an H-pile bends about its
    other axis. A building that is coupled, or on springs alone, also takes an angle from x
    towards y."""
    at: PlanPoint | None = None
    """The point in a building's plan at which the shear acts. The default is the piles'
    centroid."""
    height: Annotated[float, Quantity("m", 0, 1000)] | None = None
    """The height above a building's pile heads at which the shear acts. Its overturning is added to
    the axial forces. The default is 0, for axial forces that hold it already."""
    beam_forces: (
        Annotated[tuple[BeamForces, ...], Field(min_length=1, max_length=MAX_BEAMS), OR_FILE] | None
    ) = None
    """The moments and shears that the superstructure and their own weight put into a building's
    foundation beams under this load. They are added to those from the piles."""
    term: Term | None = None
    """The load's duration, which chooses its limits. The default is "short"; with lateral flow,
    which is permanent, it is "long"."""
    earthquake: Name | None = None
    """The name of an earthquake in `[earthquake]`. The load then takes its liquefaction factor β,
    and its ground displacement both with and against the shear."""
    inertia_factor: Combining | None = None
    """The factor on `shear`, `moment` and `displacement` in a load with an `earthquake`. The
    default is 1."""
    ground_factor: Combining | None = None
    """The factor on the ground displacement of the load's `earthquake`. The default is 1."""
    liquefaction: Liquefied | None = None
    """This load's own liquefaction factor β, as rows of [top, bottom, β], in place of its
    earthquake's."""
    seismic: StrictBool | None = None
    """Whether road-bridge springs take their seismic value under this load, in place of each
    layer's `spring.seismic`."""
    checks: Checks | None = None
    """Limits for this load alone, with the keys of `[checks.long]`."""

    @property
    def axial_force(self) -> float:
        """The axial force, where `axial` is one number for all piles."""
        if isinstance(self.axial, dict):
            raise TypeError("each pile has its own axial force; ask axial_on(name)")
        return self.axial

    @property
    def unit_vector(self) -> tuple[float, float]:
        """The direction as its parts along x and along y."""
        if isinstance(self.direction, str):
            return float(self.direction == "x"), float(self.direction == "y")
        angle = radians(self.direction)
        return round(cos(angle), 15), round(sin(angle), 15)

    @property
    def axis(self) -> Literal["x", "y"]:
        """The axis of the plan that is nearest to the direction."""
        x, y = self.unit_vector
        return "x" if abs(x) >= abs(y) else "y"

    @property
    def displaces_the_ground(self) -> bool:
        """Whether `ground` has any displacement other than zero."""
        return any(moved for _, moved in self.ground or ())

    @property
    def changes_the_ground(self) -> bool:
        """Whether the load has springs or a ground displacement that the layers do not show."""
        return bool(self.earthquake or self.liquefaction) or self.seismic is not None

    def axial_on(self, pile: str) -> float:
        return self.axial[pile] if isinstance(self.axial, dict) else self.axial

    @model_validator(mode="after")
    def _is_pushed_one_way(self) -> Self:
        if self.displacement is not None and self.shear:
            raise KeyProblem("displacement", "give the head a shear or a displacement, not both")
        for key in ("inertia_factor", "ground_factor"):
            if getattr(self, key) is not None and self.earthquake is None:
                raise KeyProblem(key, "needs the load to name an earthquake")
        return self
