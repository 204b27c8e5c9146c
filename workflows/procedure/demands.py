"""What a model finds in one situation, and hands to the checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from beamspring import Profile
from beamspring.sections.allowable import Term
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.beams import FoundationBeam
from workflows.inputs.case import Case
from workflows.inputs.parts import PileCase
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.small_strain import SoilColumn
from workflows.procedure.concrete.beam import BeamActions
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.situations.situation import Situation

#: What a check's demand measures. A `Margin` has a factor for each.
Effect = Literal[
    "displacement",
    "moment",
    "shear",
    "axial",
    "body_force",
    "soil_stress",
    "ground_capacity",
    "load",
]


@dataclass(frozen=True, kw_only=True)
class Margin:
    """How many times its own figure a model says that each effect may really be.

    A check that would fail at that factor is undecided. No factor has a default, so every model
    must answer for a new effect.
    """

    #: Why such a check is undecided. Its wording may hold the factor less one, as {share}.
    reason: Notice
    displacement: float
    moment: float
    shear: float
    axial: float
    body_force: float
    soil_stress: float
    ground_capacity: float
    #: The load itself, where a check sets it against a capacity that no model found.
    load: float

    def on(self, effect: Effect) -> float:
        return getattr(self, effect)


NO_MARGIN = Margin(
    reason=Notice(""),
    displacement=1,
    moment=1,
    shear=1,
    axial=1,
    body_force=1,
    soil_stress=1,
    ground_capacity=1,
    load=1,
)


@dataclass(frozen=True)
class Loaded:
    """A part of the foundation whose limits depend on the load."""

    #: The pile on its springs. Its case holds the limits and the improvement.
    winkler: WinklerPile
    load: LoadCase

    @property
    def case(self) -> PileCase:
        return self.winkler.case

    @property
    def term(self) -> Term:
        assert self.load.term is not None, "loads come from Case.timed_loads"
        return self.load.term


@dataclass(frozen=True)
class PileDemands(Loaded):
    """The demands on one pile, as the envelope of its springs and any 3D model.

    `load` has this pile's own axial force and limits. Arrays follow `profile.depth`.
    """

    profile: Profile
    #: The magnitudes of the moment and of the shear in the section.
    moment: Floats
    shear: Floats
    #: The head's displacement in each model where that may govern. Its real part is along the
    #: load, and its imaginary part across it.
    other_displacements: tuple[complex, ...] = ()
    #: The 3D model's moment along the load, with its sign.
    moment_in_3d: Floats | None = None
    #: Each model's horizontal shear, for a pile in improved soil; complex if it has two axes.
    shears_in_body: tuple[Floats, ...] = ()
    #: How far the improved soil goes on from its axis along each wall, as vectors in plan.
    reaches: tuple[complex, ...] = ()
    #: The horizontal force in a cell's improved soil, as depths and magnitudes.
    body_force: Floats | None = None
    #: The demands about each axis alone, for a section that is not round.
    by_axis: tuple["PileDemands", ...] = ()
    #: Its name in a building's plan.
    name: str | None = None
    #: What it puts on a building's floor, as (model, couple or shear, axis).
    at_head: Floats | None = None
    #: The same, of the models from which its axial force was found.
    overturning: Floats | None = None
    #: The moment and the shear on the design springs, where stiffer ones have raised them.
    moment_on_springs: Floats | None = None
    shear_on_springs: Floats | None = None
    #: The largest shear in the toe on either, where `shear` is that on the design springs.
    toe_shear: float = 0.0
    #: Its own margin, in place of that of the whole model.
    margin: Margin | None = None
    #: The least and the greatest axial force in any pile of its type, under this load.
    axial_of_type: tuple[float, ...] = ()
    #: For a pile that no wall reaches, its demands without improvement, which it must also pass.
    unimproved: "PileDemands | None" = None

    @classmethod
    def on_springs(cls, winkler: WinklerPile, load: LoadCase, profile: Profile) -> "PileDemands":
        """Take the demands from the pile on its springs alone."""
        return cls(winkler, load, profile, np.abs(profile.moment), np.abs(profile.section_shear))

    def at_axial(self, axial: float) -> "PileDemands":
        """Keep the moments and the shears, but put another axial force with them."""
        load, by_axis = self.load.model_copy(update={"axial": axial}), self.by_axis
        return replace(self, load=load, by_axis=tuple(each.at_axial(axial) for each in by_axis))

    @property
    def head_displacement(self) -> float:
        """The magnitude, raised by the round trip's error if the springs are that far out."""
        return self._head_displacement_from(0.0)

    @property
    def relative_displacement(self) -> float:
        """The same, less the load's own ground displacement at ground level."""
        return self._head_displacement_from(self.load.ground[0][1] if self.load.ground else 0.0)

    def _head_displacement_from(self, ground: float) -> float:
        own, trip = self.profile.head_displacement, self.winkler.round_trip
        error = abs(own) * trip.displacement_error if trip and trip.share_of_limits > 1 else 0.0
        return max(
            [abs(own - ground) + error, *(abs(y - ground) for y in self.other_displacements)]
        )


@dataclass(frozen=True)
class WallDemands(Loaded):
    """The stresses in one wall, slab or arm."""

    name: str
    #: The largest mean shear stress on any cut, and the depth of that cut.
    stress: float
    depth: float
    #: The largest tension at the edge of any section, and its depth.
    tension: tuple[float, float]

    def enveloped(self, other: "WallDemands") -> "WallDemands":
        sheared = max(self, other, key=lambda each: each.stress)
        return replace(sheared, tension=max(self.tension, other.tension))


@dataclass(frozen=True)
class BeamDemands:
    """The forces in one foundation beam."""

    beam: FoundationBeam
    actions: BeamActions


@dataclass(frozen=True)
class GrillageDemands:
    """What the foundation beams as a whole leave open."""

    #: The couple that no beam takes, by the cap's name, and the largest couple on any cap.
    unheld: dict[str, float]
    largest: float
    #: Whether the case requires every check, but gives no forces from the superstructure.
    lacks_forces: bool


@dataclass(frozen=True)
class SwayDemands:
    """The ratio of the axial forces to those at which the piles would buckle sideways."""

    ratio: float


@dataclass(frozen=True)
class SoilDemands:
    """The shear stress in the ground itself."""

    column: SoilColumn
    #: Gives each layer's largest share of its strength, as the mean over an element.
    used: Callable[[], Floats]
    #: Whether the load moves the ground, which then pushes harder the stronger it is.
    is_moving: bool = False


@dataclass(frozen=True)
class CapacityDemands(Loaded):
    """The load's shear on ground that can give way."""

    #: Gives the share that the ground holds of so many times the shear.
    share_held: Callable[[float], float]


@dataclass(frozen=True)
class FoundationDemands:
    """The whole load on all the piles, whichever model shared it among them."""

    case: Case
    load: LoadCase
    piles: Sequence[PileDemands]


@dataclass(frozen=True)
class Demands:
    """A model's whole answer to one situation."""

    #: The result to show, still without its checks. Its members are in the order below.
    response: LoadResult
    margin: Margin
    piles: Sequence[PileDemands]
    walls: Sequence[WallDemands] = ()
    #: The demands that belong to no one pile or wall, such as `SwayDemands`.
    overall: Sequence[object] = ()
    #: Other states of the same load that this solution shows must be checked too.
    further_situations: Sequence[Situation] = ()
    beams: Sequence[BeamDemands] = ()
    #: The same piles under the axial forces of a second solution, which they must pass too.
    piles_again: Sequence[PileDemands] = ()
