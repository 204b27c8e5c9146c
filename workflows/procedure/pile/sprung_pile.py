"""The pile on its springs, for loads in one direction."""

from dataclasses import dataclass

import beamspring
from workflows.inputs.case import Case
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.cell.springs import Springs


@dataclass(frozen=True)
class SprungPile:
    """`beamspring` is given `pile` and `layers`. The rest is None without [improvement]."""

    case: Case
    pile: beamspring.Pile
    layers: list[beamspring.Layer]
    models: Models | None = None
    springs: Springs | None = None
    round_trip: RoundTrip | None = None
