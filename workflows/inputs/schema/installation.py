"""The table pile.installation, from which a pile's bearing and uplift capacities follow."""

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, model_validator

from workflows.inputs.schema.fields import Diameter, KeyProblem, Share
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OtherSpelling, Quantity

#: The methods for which Notification 1113 has a formula.
Notified = Literal["driven", "cement-milk", "cast-in-place"]
Blows = Annotated[float, Quantity("", 0, 1000)]
Reach = Annotated[float, Quantity("m", 0, 30)]
_Friction = Annotated[float, Quantity("kPa", 0, 500)]
_Unconfined = Annotated[float, Quantity("kPa", 0, 2000)]


class Installation(Table):
    method: Literal[Notified, "inner-excavation", "screwed"] | None = None
    """How the pile is installed, which chooses the AIJ's ultimate values. The first three also have
    the formula of Notification 1113."""
    alpha: Annotated[float, Quantity("", 0, 2000)] | None = None
    """An approved method's α. The tip resists α·N̄ kPa."""
    beta: Annotated[float, Quantity("", 0, 30)] | None = None
    """An approved method's β. The friction in sand is β·N kPa."""
    gamma: Annotated[float, Quantity("", 0, 2)] | None = None
    """An approved method's γ. The friction in clay is γ·q_u."""
    sand_constant: _Friction | None = None
    """A term that an approved method adds to the friction in sand, as for a nodular pile."""
    clay_constant: _Friction | None = None
    """A term that an approved method adds to the friction in clay."""
    tip_diameter: Diameter | None = None
    """The diameter of the area that bears, as of a bell, a node or a wing. The default is that of
    the lowest section."""
    shaft_diameter: Diameter | None = None
    """The diameter that gives the perimeter. The default is that of each section."""
    plugging: Share | None = None
    """The share η of the tip's area that bears, which is 1 for a closed tip. A steel pile with a
    `method` must state it, or a `tip_diameter`."""
    above: Reach | None = None
    """How far above the tip N̄ is averaged. The default is four tip diameters for a driven or
    cement-milk pile of the notification, and otherwise one."""
    below: Reach | None = None
    """How far below the tip N̄ is averaged. The default is one tip diameter."""
    below_weight: Annotated[float, Quantity("", 0, 10, above=True)] | None = None
    """With this weight w, N̄ is (N_U + w·N_L)/(1 + w), from the means above and below the tip."""
    min_N: Blows | None = None
    """A single N under this counts as 0."""
    max_N: Blows | None = None
    """The cap on a single N. The default is 100."""
    min_tip_N: Blows | None = None
    """The tip resists nothing if N̄ is under this."""
    max_tip_N: Blows | None = None
    """The cap on N̄. The default is 60."""
    max_shaft_N: Blows | None = None
    """The cap on N along the shaft. The default is 30."""
    min_qu: _Unconfined | None = None
    """Clay whose q_u is under this gives no friction."""
    max_qu: _Unconfined | None = None
    """The cap on q_u. The default is 200 kPa."""
    dead_length: Reach | None = None
    """The length above the tip that gives no friction."""
    uplift_alpha: Annotated[float, Quantity("", 0, 2000)] | None = None
    """An approved method's factor on N̄ at the tip in uplift. The default is 0."""
    uplift_sand: Share | None = None
    """The share of the friction in sand that resists uplift. The default is 0.8."""
    uplift_clay: Share | None = None
    """The share of the friction in clay that resists uplift. The default is 0.8."""

    @property
    def is_approved(self) -> bool:
        """Whether it states its own α, β and γ, in place of the notification's."""
        return self.alpha is not None

    @property
    def fits_one_diameter(self) -> bool:
        """Whether it states a diameter, and so cannot serve a pile of another size."""
        return bool(self.tip_diameter or self.shaft_diameter)

    @model_validator(mode="after")
    def _has_one_formula(self) -> Self:
        approved = ("alpha", "beta", "gamma", "sand_constant", "clay_constant", "uplift_alpha")
        if self.method in get_args(Notified) and all(getattr(self, k) is None for k in approved):
            return self
        for key in (key for key in approved[:3] if getattr(self, key) is None):
            raise KeyProblem(
                key,
                "is missing; an approved method needs alpha, beta and gamma. Notification 1113 "
                'has its own only for "driven", "cement-milk" and "cast-in-place"',
            )
        return self


AnyInstallation = Annotated[
    Installation,
    BeforeValidator(lambda given: {"method": given} if isinstance(given, str) else given),
    OtherSpelling("the name of a method", lambda own: {"enum": list[Any](get_args(Notified))}),
]
