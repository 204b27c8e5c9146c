"""The table [checks], and the limits that a load or a type of pile may state."""

from typing import Annotated, Literal, get_args

from pydantic import StrictBool

from workflows.inputs.schema.fields import Stress
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity, WordOr

MomentState = Literal["allowable", "cracking", "yield", "ultimate"]
_MOMENT = WordOr(
    get_args(MomentState),
    Quantity("kN*m", 0, above=True),
    '"allowable", "cracking", "yield", "ultimate" or a moment',
)
_MOVEMENT = Quantity("m", 0, 5, above=True)
_DISPLACEMENT = WordOr((False,), _MOVEMENT, "false or a displacement")
#: The ways in which a foundation can fail. Every design answers for each of them.
WayName = Literal[
    "bending",
    "shear",
    "axial",
    "buckling",
    "splices",
    "head_joint",
    "bearing",
    "uplift",
    "lateral_capacity",
    "tip",
    "liquefaction",
    "slip",
    "settlement",
    "downdrag",
    "lateral_spreading",
    "body_pressure",
    "body_punching",
    "body_shear",
    "body_tension",
    "body_sliding",
    "displacement",
    "sway",
    "foundation_beams",
]
Resistance = Annotated[float, Quantity("kN", 0, 1e7, above=True)]
PullResistance = Annotated[float, Quantity("kN", 0, 1e7)]
#: The least share of a short-term limit that is allowed in the long term, in any of our materials.
LONG_TERM_SHARE = 0.5


class Checks(Table):
    moment: Annotated[MomentState | float, _MOMENT] | None = None
    """The limit on the bending moment: a state of the section at the load's axial force, or a
    number. The default is the section's own for the load's term."""
    shear: Resistance | None = None
    """The limit on the shear in the pile. The default is the section's own."""
    compression: Resistance | None = None
    """The limit on axial compression in the pile. The default is the section's own."""
    tension: PullResistance | None = None
    """The limit on axial tension in the pile. The default is the section's own."""
    bearing: Resistance | None = None
    """The compression that the ground may take from one pile, after any safety factor."""
    uplift: PullResistance | None = None
    """The tension that the ground may take from one pile, after any safety factor."""
    displacement: Annotated[Literal[False] | float, _DISPLACEMENT] | None = None
    """The limit on the head's displacement, or false for none. The default is 1 % of B, from 15 to
    50 mm, unless `relative_displacement` is stated."""
    relative_displacement: Annotated[float, _MOVEMENT] | None = None
    """The limit on the head's displacement less that of the ground's surface."""
    body_pressure: Stress | None = None
    """The limit on the pile's pressure on the improved soil. The default follows from
    `improvement.Fc`."""
    body_shear: Stress | None = None
    """The limit on the shear stress in the improved soil. The default follows from
    `improvement.Fc`."""
    body_tension: Stress | None = None
    """The limit on tension in the improved soil, with bending. The default is a fifth of the limit
    in compression."""
    ground_safety: Annotated[float, Quantity("", 1, 10)] | None = None
    """The safety factor on the ground's lateral resistance. The default is 3 in the long term, 1.5
    in the short term, and 1 for an ultimate load."""


class CaseChecks(Checks):
    long: Checks | None = None
    """Limits for long-term loads, in place of those written directly in `[checks]`."""
    ultimate: Checks | None = None
    """Limits for ultimate loads, in place of those written directly in `[checks]`."""
    slip: Annotated[float, Quantity("", 1, 10)] | None = None
    """The safety factor that the ground under a fill must have. The default is 1."""
    lower_governs: StrictBool = False
    """Whether a stated number may only lower the limit of the section or of `improvement.Fc`, and
    never raise it. `headlock size` sets this."""
    require: Literal["all"] | None = None
    """With "all", any way to fail that is not checked makes the verdict `incomplete`."""
    elsewhere: tuple[WayName, ...] | None = None
    """The ways to fail that you check outside headlock, which `require` then does not ask for."""


class Capacities(Table):
    bearing: Resistance | None = None
    """The compression that the ground may take from this pile, after any safety factor."""
    uplift: PullResistance | None = None
    """The tension that the ground may take from this pile, after any safety factor."""


class PileLimits(Capacities):
    moment: Annotated[float, Quantity("kN*m", 0, above=True)] | None = None
    """The limit on its moment. A section with limits of its own needs no `moment`, `shear`,
    `compression` or `tension`."""
    shear: Resistance | None = None
    """The limit on its shear."""
    compression: Resistance | None = None
    """The limit on its axial compression."""
    tension: PullResistance | None = None
    """The limit on its axial tension."""


class OwnPileLimits(PileLimits):
    long: PileLimits | None = None
    """Its limits for long-term loads, with the keys from `bearing` to `tension`."""
    ultimate: PileLimits | None = None
    """Its limits for ultimate loads, with the same keys. The default is the short-term ones."""
