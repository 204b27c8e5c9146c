"""The pile on its springs, for loads in one direction."""

from dataclasses import dataclass, replace

import beamspring
from beamspring.stiffness import spring_for_fixity
from workflows.inputs.parts import PileCase
from workflows.inputs.schema.head import Fixity
from workflows.inputs.schema.soil import Soil
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.cell.springs import Springs


@dataclass(frozen=True)
class WinklerPile:
    """The pile on its springs, for loads in one direction.

    Attributes:
        case: The case, turned so that those loads act along x.
        pile: The pile as `beamspring` takes it.
        layers: The springs as `beamspring` takes them.
        models: The 3D models. This and the rest are None without [improvement].
        springs: k_h0 from the layered model.
        round_trip: How closely those springs give back that model.
        cell: In a coupled building, the shortened pile whose cell gave `springs`. It has the
            `models` and the `round_trip`, in place of this one.
    """

    case: PileCase
    pile: beamspring.Pile
    layers: list[beamspring.Layer]
    models: Models | None = None
    springs: Springs | None = None
    round_trip: RoundTrip | None = None
    cell: "WinklerPile | None" = None

    def __post_init__(self) -> None:
        if isinstance(head := self.case.pile.head, Fixity) and self.pile.head == "fixed":
            # The joint does not soften when the ground liquefies.
            soil = tuple(map(_unliquefied, self.case.soil))
            derived = self.springs.steps() if self.springs else None
            layers = spring_layers(PileCase.of(self.case, soil=soil), derived)
            spring = spring_for_fixity(self.pile, layers, head.fixity)
            object.__setattr__(self, "pile", replace(self.pile, head=spring))

    @property
    def in_cell(self) -> "WinklerPile":
        """The pile whose 3D models gave any `springs`: `cell`, or else this one."""
        return self.cell or self


def _unliquefied(soil: Soil) -> Soil:
    spring = soil.spring and soil.spring.model_copy(update={"liquefaction": None})
    return soil.model_copy(update={"spring": spring})
