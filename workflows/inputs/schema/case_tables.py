"""The tables that make up a case."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from workflows.common.errors import InputError
from workflows.inputs.schema.analysis import Analysis, Dynamics
from workflows.inputs.schema.embankment import Embankment
from workflows.inputs.schema.fields import GroundProfile, Name
from workflows.inputs.schema.footing import Footing
from workflows.inputs.schema.improvement import Improvement
from workflows.inputs.schema.loads import Checks, LoadCase
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.soil import SiteTable, Soil

MAX_LAYERS = 200
MAX_LOADS = 500


def _known_format(given: Any) -> Any:
    if isinstance(given, bool) or given not in (1, "1"):
        raise ValueError(
            f"this version reads format = 1, not {given!r}; a newer one needs an upgrade"
        )
    return 1


Format = Annotated[int, BeforeValidator(_known_format)]


class CaseTables(TopTable):
    """Each table valid in itself. `Case` adds the rules that span them."""

    format: Format = 1
    title: Name | None = None
    pile: PileTable
    soil: Annotated[tuple[Soil, ...], Field(min_length=1, max_length=MAX_LAYERS)]
    site: SiteTable = Field(default_factory=SiteTable)
    improvement: Improvement | None = None
    embankment: Embankment | None = None
    footing: Footing | None = None
    load: Annotated[tuple[LoadCase, ...], Field(max_length=MAX_LOADS)] = ()
    checks: Checks = Field(default_factory=Checks)
    dynamics: Dynamics = Field(default_factory=Dynamics)
    analysis: Analysis = Field(default_factory=Analysis)

    @property
    def improved(self) -> Improvement:
        """`improvement`, for work that cannot go on without it."""
        if self.improvement is None:
            raise InputError("improvement: is missing; a 3D model needs that table")
        return self.improvement

    @property
    def fill(self) -> Embankment:
        """`embankment`, for work that cannot go on without it."""
        if self.embankment is None:
            raise InputError("embankment: is missing")
        return self.embankment

    @property
    def pile_positions(self) -> list[float]:
        """The x of each row, or of the one pile."""
        return [row.x for row in self.footing.row] if self.footing else [0.0]

    @property
    def measured_flow(self) -> list[GroundProfile | None]:
        """At each of `pile_positions`."""
        common = self.embankment.measured if self.embankment else None
        return [row.measured or common for row in self.footing.row] if self.footing else [common]

    @property
    def is_flowing(self) -> bool:
        return self.embankment is not None or any(self.measured_flow)

    @property
    def model_layers(self) -> list[tuple[float, Soil]]:
        """The layers of the 3D models, each with its bottom there."""
        end = self.soil[-1].bottom if self.pile.tip == "free" else self.pile.length
        tops = [0.0, *(layer.bottom for layer in self.soil)]
        return [
            (min(layer.bottom, end), layer)
            for top, layer in zip(tops, self.soil, strict=False)
            if top < end
        ]
