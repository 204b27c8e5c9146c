"""A maker's limits for a segment or a splice, and the table pile.head_joint."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from workflows.inputs.schema.bars import Bars, CountedBars
from workflows.inputs.schema.beams import BarSteel, CapConcrete
from workflows.inputs.schema.checks import PullResistance, Resistance
from workflows.inputs.schema.fields import Diameter, Force, KeyProblem, increasing
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OtherSpelling, Quantity

_Bending = Annotated[float, Quantity("kN*m", 0, 1e8)]
_InCap = Annotated[float, Quantity("m", 0.02, 10)]
_COLUMN_OVER_PILE = 0.2  # m


class RatedLimits(Table):
    moment: Annotated[float, Quantity("kN*m", 0, 1e8, above=True)] | None = None
    """The limit on the moment, at any axial force."""
    interaction: (
        Annotated[
            tuple[tuple[Force, _Bending], ...],
            Field(min_length=2, max_length=200),
            AfterValidator(increasing),
        ]
        | None
    ) = None
    """The limit on the moment as rows of [axial force, moment]. It is zero beyond those rows."""
    shear: Resistance | None = None
    """The limit on the shear."""
    compression: Resistance | None = None
    """The limit on axial compression."""
    tension: PullResistance | None = None
    """The limit on axial tension."""

    @model_validator(mode="after")
    def _has_one_moment(self) -> Self:
        if self.moment and self.interaction:
            raise KeyProblem("interaction", "give it or moment, not both")
        return self


class Rating(RatedLimits):
    long: RatedLimits | None = None
    """The limits for long-term loads, with the keys from `moment` to `tension`. The default is half
    the short-term ones."""
    ultimate: RatedLimits | None = None
    """The limits for ultimate loads. The default is the short-term ones."""


Splice = Annotated[
    Rating,
    BeforeValidator(lambda given: {} if given == "welded" else given),
    OtherSpelling('"welded"', lambda own: {"enum": ["welded"]}),
]


class HeadJoint(Table):
    thickness: _InCap
    """The depth of the cap above the pile's head."""
    edge: _InCap
    """The least distance from the pile's face to the edge of the cap."""
    embedment: _InCap = 0.1
    """How far the pile goes into the cap."""
    bars: CountedBars | None = None
    """The anchor bars, such as "12-D25". Without them the embedment alone takes the moment."""
    bar_circle: Diameter | None = None
    """The diameter of the circle through the bars' centres."""
    anchorage: _InCap | None = None
    """The straight length of the bars in the cap, above the pile's head."""
    column_diameter: Diameter | None = None
    """The diameter of the virtual column. The default is that of the pile plus 0.2 m."""
    fc: CapConcrete = 18e3
    """The strength of the cap's concrete. The default is the lowest that is usual."""
    fy: BarSteel = 295e3
    """The anchor bars' yield strength. The default is the lowest that is usual."""

    def column_for(self, diameter: float) -> float:
        """Give the diameter of the virtual column over a pile of this diameter."""
        return self.column_diameter or diameter + min(_COLUMN_OVER_PILE, 2 * self.edge)

    def check_against(self, diameter: float) -> None:
        """Raise `KeyProblem` unless its column and its bars fit a pile of this diameter."""
        column = self.column_for(diameter)
        if column > diameter + 2 * self.edge + 1e-9:
            raise KeyProblem("column_diameter", "is wider than the cap, whose edge is nearer")
        if not (self.bars and self.bar_circle):
            return
        bars = Bars.parse(self.bars)
        widest = min(column - bars.diameter, diameter + 4 * bars.diameter)
        if not 0.2 * column <= self.bar_circle <= widest:
            raise KeyProblem(
                "bar_circle", f"must be from {0.2 * column:.3g} to {widest:.3g} m for this pile"
            )
        if not 4 <= (bars.count or 0) <= (most := int(2 * self.bar_circle / bars.diameter)):
            raise KeyProblem("bars", f"from 4 to {most} of them fit on that circle")

    @model_validator(mode="after")
    def _describes_its_bars(self) -> Self:
        for key in ("bar_circle", "anchorage"):
            if (getattr(self, key) is None) != (self.bars is None):
                raise KeyProblem(key, "is missing; the bars need it" if self.bars else "needs bars")
        if (self.anchorage or 0.0) > self.thickness:
            raise KeyProblem("anchorage", "is longer than the cap's thickness above the head")
        if self.column_diameter and not self.bars:
            raise KeyProblem("column_diameter", "needs bars")
        return self
