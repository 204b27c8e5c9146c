"""What a check is given: one pile under one load, or the design as a whole."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from beamspring import Profile
from beamspring.sections.allowable import Term
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.small_strain import SoilColumn
from workflows.procedure.earthquake.event import EarthquakeResult
from workflows.procedure.pile.envelope import Envelope
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.verdict import Check

_Subject = TypeVar("_Subject")


@dataclass(frozen=True)
class Rule(Generic[_Subject]):
    """One kind of check. `make` returns None only where the check does not apply."""

    title: str
    make: Callable[[_Subject], Check | None]


@dataclass(frozen=True)
class Loaded:
    """Something that has limits for one load."""

    winkler: WinklerPile
    load: LoadCase

    @property
    def case(self) -> Case:
        return self.winkler.case

    @property
    def term(self) -> Term:
        assert self.load.term is not None, "loads come from Case.timed_loads"
        return self.load.term


@dataclass(frozen=True)
class LoadedPile(Loaded):
    profile: Profile
    envelope: Envelope


@dataclass(frozen=True)
class LoadedWall(Loaded):
    #: The largest mean shear stress on a cut, and the cut's depth.
    stress: float
    depth: float


@dataclass(frozen=True)
class LoadedBody:
    """One connected body of a building's improved soil under one load."""

    #: Each type of pile on its springs along the load.
    piles: Sequence[WinklerPile]
    #: What its piles pass to it, with their torque over its mean radius; and the share of the load
    #: that the springs add to the 3D model's, in all bodies.
    force: float
    shed: float
    #: Whether the piles move further on their springs than in that model.
    is_softer: bool
    #: In plan, and across the load.
    area: float
    width: float

    @property
    def case(self) -> Case:
        return self.piles[0].case


@dataclass(frozen=True)
class StrainedSoil:
    """Strain-compatible ground under one load."""

    column: SoilColumn
    #: Gives each layer's largest share of its strength, as the mean over an element.
    used: Callable[[], Floats]


@dataclass(frozen=True)
class PushedGround(Loaded):
    """Strain-compatible ground, under a building's load."""

    #: Gives the share that it holds of so many times the shear.
    share_held: Callable[[float], float]
    states_gap: bool


@dataclass(frozen=True)
class ShakenSite:
    case: Case
    earthquakes: Mapping[str, EarthquakeResult]


@dataclass(frozen=True)
class Stability:
    """The least safety factor against slip, and its circle's depth; None if none was tried."""

    factor: float | None
    depth: float
    #: Why the true factor may be lower than the required one, if it may.
    doubt: Notice | None


@dataclass(frozen=True)
class Trial:
    """One load in another state than the design's own. With no solution it has no checks."""

    label: Notice
    checks: dict[str, Check] | None


@dataclass(frozen=True)
class WholeDesign:
    case: Case
    stability: Stability | None
    #: By the name of the check that reads them.
    trials: dict[str, list[Trial]]


@dataclass(frozen=True)
class WholeFoundation:
    #: The cell's, by load.
    checks: dict[str, dict[str, Check]]
    #: Its displacement, and each pile's forces, over the cell's.
    figures: dict[str, Any]
    loads_along_y: Sequence[str] = ()
    #: Whether the pile's stiffness, and so each of those ratios, rests on a default grade.
    has_default_concrete: bool = False
    #: Those whose ground or springs are not the stated ones, which alone were verified.
    loads_in_other_ground: Sequence[str] = ()
