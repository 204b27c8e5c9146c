"""The table building.beams, and the forces that the superstructure puts into those beams."""

from typing import Annotated

from pydantic import Field

from workflows.inputs.schema.bars import MainBars, Stirrups
from workflows.inputs.schema.fields import Force, Moment, Name
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OR_FILE, Quantity

MAX_BEAMS = 1200
BeamSize = Annotated[float, Quantity("m", 0.15, 10)]
CapConcrete = Annotated[float, Quantity("kPa", 13.5e3, 60e3)]
BarSteel = Annotated[float, Quantity("kPa", 235e3, 490e3)]
_Cover = Annotated[float, Quantity("m", 0.03, 1)]


class BeamRow(Table):
    between: tuple[Name, Name]
    """The two caps, or single piles, that the beam joins."""
    width: BeamSize | None = None
    """Its width, in place of that of all beams."""
    depth: BeamSize | None = None
    """Its depth, in place of that of all beams."""
    cover: _Cover | None = None
    """Its cover, in place of that of all beams."""
    top: MainBars | None = None
    """Its top bars, in place of those of all beams."""
    bottom: MainBars | None = None
    """Its bottom bars, in place of those of all beams."""
    stirrups: Stirrups | None = None
    """Its stirrups, in place of those of all beams."""


class Beams(Table):
    width: BeamSize
    """The width of the beams."""
    depth: BeamSize
    """Their whole depth."""
    lever: Annotated[float, Quantity("m", 0, 10)] | None = None
    """The height from the piles' heads to the beams' centre line. The default is half the depth of
    the deepest beam at each cap."""
    cover: _Cover | None = None
    """The distance from a face to the centroid of its bars. The default is a tenth of the depth,
    and at least 0.12 m. It is raised where the bars' layers need more."""
    top: MainBars = "D29"
    """The top bars, such as "7-D29". With a size alone, their number is chosen."""
    bottom: MainBars = "D29"
    """The bottom bars. They are chosen together with the top ones, or stated as those are."""
    stirrups: Stirrups = "D13"
    """The stirrups, such as "2-D13@200" for two legs at 200 mm. With a size alone, their legs and
    pitch are chosen."""
    fc: CapConcrete = 18e3
    """The concrete's strength. The default is the lowest that is usual."""
    fy: BarSteel = 295e3
    """The main bars' yield strength. The default is the lowest that is usual."""
    stirrup_fy: BarSteel = 295e3
    """The stirrups' yield strength."""
    pairs: (
        Annotated[tuple[tuple[Name, Name], ...], Field(min_length=1, max_length=MAX_BEAMS), OR_FILE]
        | None
    ) = None
    """The pairs of caps that a beam joins. By default they are the neighbours along x and along y
    that are within 0.5 m of one line."""
    rows: Annotated[tuple[BeamRow, ...], Field(max_length=MAX_BEAMS), OR_FILE] = ()
    """Single beams that differ from the others, or that are added to `pairs`."""


class BeamForces(Table):
    between: tuple[Name, Name] | None = None
    """The beam's two caps. A row without them serves every beam that has no row of its own."""
    start: Moment
    """The moment at the first of those caps. Every sign in this table is ignored."""
    end: Moment
    """The moment at the second cap."""
    middle: Moment = 0.0
    """The moment at mid-span."""
    shear: Force
    """The largest shear."""
