"""The tables that make up a case."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from workflows.common.errors import InputError
from workflows.inputs.schema.analysis import Analysis, Dynamics
from workflows.inputs.schema.building import Building
from workflows.inputs.schema.checks import CaseChecks, Checks
from workflows.inputs.schema.embankment import Embankment
from workflows.inputs.schema.fields import GroundProfile, Name
from workflows.inputs.schema.footing import Footing
from workflows.inputs.schema.improvement import Improvement
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.project import Project
from workflows.inputs.schema.site import Earthquake, SiteTable
from workflows.inputs.schema.soil import Soil
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OR_FILE

MAX_LAYERS = 200
MAX_LOADS = 500
MAX_BORINGS = 10


def _known_format(given: Any) -> Any:
    if isinstance(given, bool) or given not in (1, "1"):
        raise ValueError(
            f"this version reads format = 1, not {given!r}; a newer one needs an upgrade"
        )
    return 1


Format = Annotated[Literal[1], BeforeValidator(_known_format)]


StarterTable = Literal["load", "pile", "improvement", "building", "earthquake", "checks"]
Layers = Annotated[tuple[Soil, ...], Field(min_length=1, max_length=MAX_LAYERS), OR_FILE]


class Boring(Table):
    soil: Layers
    """Its layers, from the same depth 0 as the case's own."""
    site: SiteTable = Field(default_factory=SiteTable)
    """Its water level, tests and bedrock. Only `spring` is taken from the case's own `site`."""


class CaseTables(TopTable):
    """The tables of a case, each valid in itself. `Case` adds the rules that span them."""

    format: Format = 1
    """The version of the file's format. A file must state it."""
    title: Name | None = None
    """The heading of the report."""
    project: Project | None = None
    """What the report's cover says. A key that is left out is a blank there."""
    pile: PileTable
    """The pile."""
    soil: Layers
    """The layers from the top down, to the pile's tip or beyond. A .toml file of them may be
    named too."""
    site: SiteTable = Field(default_factory=SiteTable)
    """What holds for all layers."""
    improvement: Improvement | None = None
    """The cement-mixed soil round the pile's head. Leave it out to design on the layers' own
    springs, with no 3D step."""
    embankment: Embankment | None = None
    """A fill beside the pile, whose lateral flow acts in every load case."""
    footing: Footing | None = None
    """Rows of the pile under a rigid footing."""
    building: Building | None = None
    """The plan of piles and walls under a rigid floor, to be designed in place of one cell."""
    earthquake: Annotated[dict[Name, Earthquake], Field(max_length=20)] | None = None
    """Earthquakes by their names, for loads to name."""
    load: Annotated[tuple[LoadCase, ...], Field(max_length=MAX_LOADS), OR_FILE] = ()
    """The load cases."""
    checks: CaseChecks = Field(default_factory=CaseChecks)
    """The limits for all loads."""
    dynamics: Dynamics = Field(default_factory=Dynamics)
    """Masses and damping, for `headlock verify --shake`."""
    analysis: Analysis = Field(default_factory=Analysis)
    """How the models are built and solved."""
    assumed: tuple[StarterTable, ...] | None = None
    """The tables that are still those which `headlock init` made up. The first warning lists
    them."""
    other_borings: Annotated[tuple[Boring, ...], Field(max_length=MAX_BORINGS - 1)] | None = None
    """More borings on the same site. Every load is designed on each, and the worst checks hold. A
    .toml file of layers may be named for each."""

    @property
    def improved(self) -> Improvement:
        """The table `improvement`, for work that cannot go on without it."""
        if self.improvement is None:
            raise InputError("improvement: is missing; a 3D model needs that table")
        return self.improvement

    @property
    def fill(self) -> Embankment:
        """The table `embankment`, for work that cannot go on without it."""
        if self.embankment is None:
            raise InputError("embankment: is missing")
        return self.embankment

    @property
    def plan(self) -> Building:
        """The table `building`, for work that cannot go on without it."""
        if self.building is None:
            raise InputError("building: is missing")
        return self.building

    @property
    def is_in_3d(self) -> bool:
        """Whether the design has a 3D model."""
        return self.improvement is not None or self.analysis.is_strain_compatible

    @property
    def moves_the_ground(self) -> bool:
        """Whether any load has an earthquake or a ground displacement of its own."""
        return any(load.earthquake or load.displaces_the_ground for load in self.load)

    @property
    def has_stiff_soil(self) -> bool:
        """Whether any load is solved a second time, at the soil's own stiffness."""
        return any(is_solved_twice(self, load) for load in self.load)

    @property
    def pile_positions(self) -> list[float]:
        """The x (m) of each row, or of the one pile."""
        return [row.x for row in self.footing.row] if self.footing else [0.0]

    @property
    def measured_flow(self) -> list[GroundProfile | None]:
        """The measured rows of (depth, displacement) in m, at each of `pile_positions`."""
        common = self.embankment.measured if self.embankment else None
        return [row.measured or common for row in self.footing.row] if self.footing else [common]

    @property
    def is_flowing(self) -> bool:
        """Whether lateral flow acts on the piles, computed or measured."""
        return self.embankment is not None or any(self.measured_flow)

    @property
    def limit_tables(self) -> dict[str, Checks]:
        """Every table of limits that the case states, by its key."""
        tables = {"checks": self.checks, "checks.long": self.checks.long}
        tables |= {"checks.ultimate": self.checks.ultimate}
        tables |= {f"load[{n}].checks": load.checks for n, load in enumerate(self.load, start=1)}
        return {key: table for key, table in tables.items() if table is not None}

    @property
    def timed_loads(self) -> list[LoadCase]:
        """The loads, each with its `term` filled in."""
        usual = "long" if self.is_flowing else "short"
        return [load.model_copy(update={"term": load.term or usual}) for load in self.load]

    @property
    def model_layers(self) -> list[tuple[float, Soil]]:
        """The layers of the 3D models, each with its bottom (m) there."""
        end = self.soil[-1].bottom if self.pile.tip == "free" else self.pile.length
        tops = [0.0, *(layer.bottom for layer in self.soil)]
        return [
            (min(layer.bottom, end), layer)
            for top, layer in zip(tops, self.soil, strict=False)
            if top < end
        ]


def is_solved_twice(case: CaseTables, load: LoadCase) -> bool:
    """Tell whether a load is also solved at the soil's own stiffness.

    Soft design springs are on the safe side only for a head load on piles with no improvement.
    """
    matters = load.earthquake or load.displaces_the_ground or (case.improvement and load.shear)
    return bool(matters) and case.analysis.is_coupled and case.analysis.stiff_soil is not False
