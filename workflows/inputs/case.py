"""The whole case, and the rules that span its tables."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from workflows.common.errors import InputError
from workflows.common.units import quantity
from workflows.inputs.schema.embankment import Embankment
from workflows.inputs.schema.fields import Damping, Density, GroundProfile, KeyProblem, Name, Table
from workflows.inputs.schema.footing import Footing
from workflows.inputs.schema.improvement import Improvement
from workflows.inputs.schema.keys import with_values
from workflows.inputs.schema.loads import Checks, LoadCase
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.sections import HPileSection
from workflows.inputs.schema.soil import SiteTable, Soil
from workflows.inputs.springs.layering import spring_layers

MAX_LAYERS = 200
MAX_LOADS = 500


def _known_format(given: Any) -> Any:
    if isinstance(given, bool) or given not in (1, "1"):
        raise ValueError(
            f"this version reads format = 1, not {given!r}; a newer one needs an upgrade"
        )
    return 1


Format = Annotated[int, BeforeValidator(_known_format)]
MeshDensity = Literal["coarse", "normal", "fine", "finest"]


JointStiffness = Annotated[float, quantity("kN/m^3", 1, 1e12)]


class Joint(Table):
    normal: JointStiffness
    shear: JointStiffness


class Analysis(Table):
    springs: Literal["linear", "softening", "aij"] = "softening"
    combine: Literal["apart", "together"] = "apart"
    ground_from: Literal["layered", "design"] = "layered"
    mesh: MeshDensity = "normal"
    bending: Literal["nonlinear", "elastic"] = "nonlinear"
    pushover: Annotated[float, quantity("m", 0, 5, above=True)] | None = None
    pile_model: Literal["beam", "solid"] = "beam"
    contact: Literal["front", "all-round"] = "front"
    joint: Joint | None = None

    @model_validator(mode="after")
    def _has_joints_if_solid(self) -> Self:
        if (self.pile_model == "solid") != (self.joint is not None):
            raise KeyProblem(
                "joint",
                'pile_model = "solid", and only that, needs joint = { normal = ..., shear = ... }',
            )
        return self


class Dynamics(Table):
    damping: Damping = 0.05
    pile_density: Density = 2.4
    head_mass: Annotated[float, quantity("t", 0, 1e6)] = 0.0


class Case(TopTable):
    """A design's input. It takes the case file's keys, with dicts for its tables."""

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

    def replace(self, values: dict[str, Any]) -> "Case":
        """A validated copy with keys changed: {"improvement.depth": 5, "soil[1].E": "2 MPa"}."""
        return Case(**with_values(self.model_dump(exclude_unset=True), values))

    def turned(self) -> "Case":
        """The same foundation with x and y exchanged; the loads are left as they are."""
        changes: dict[str, Any] = {}
        if self.improvement:
            changes["improvement.span"] = self.improvement.span[::-1]
            changes["improvement.arm"] = self.improvement.arm and self.improvement.arm[::-1]
        for number, section in enumerate(self.pile.section or (), start=1):
            if isinstance(section, HPileSection):
                other = "weak" if section.axis == "strong" else "strong"
                changes[f"pile.section[{number}].axis"] = other
        return self.replace(changes)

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

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self._check_layers()
        names = [load.name for load in self.load]
        for number, name in enumerate(names):
            if name in names[:number]:
                raise KeyProblem(f"load[{number + 1}].name", f"{name!r} is taken; use another")
        if self.improvement:
            self._check_improvement(self.improvement)
        if not self.load and (self.embankment or not self.improvement):
            raise KeyProblem("load", "is missing; add a [[load]] with a name and a shear")
        if self.embankment:
            self._check_embankment(self.embankment)
        if self.footing:
            self._check_footing(self.footing)
        self._check_moment_limits()
        spring_layers(self, 1.0 if self.improvement else None)
        return self

    def _check_moment_limits(self) -> None:
        tables = {f"load[{n}].checks": load.checks for n, load in enumerate(self.load, start=1)}
        can_crack = all(section.type in ("phc", "sc", "rc") for section in self.pile.section or ())
        for key, checks in ({"checks": self.checks} | tables).items():
            if checks and checks.moment == "cracking" and not can_crack:
                raise KeyProblem(f"{key}.moment", "only concrete sections crack; choose another")

    def _check_layers(self) -> None:
        for number, (upper, layer) in enumerate(pairwise(self.soil), start=2):
            if layer.bottom <= upper.bottom:
                raise KeyProblem(
                    f"soil[{number}].bottom",
                    f"{layer.bottom:g} m is not below the layer above, {upper.bottom:g} m; "
                    "list the layers from the top, with depths and not thicknesses",
                )
        if self.soil[-1].bottom < self.pile.length:
            raise KeyProblem(
                f"soil[{len(self.soil)}].bottom",
                f"the layers end at {self.soil[-1].bottom:g} m, above the pile's tip; "
                f"carry them down to pile.length, {self.pile.length:g} m",
            )

    def _check_improvement(self, improvement: Improvement) -> None:
        improvement.check_against(self.pile.diameter, self.pile.length)
        if any(section.diameter != self.pile.diameter for _, section in self.pile.build().segments):
            raise KeyProblem(
                "pile.section", "in the 3D models every section must be pile.diameter wide"
            )
        self._check_elastic([layer for _, layer in self.model_layers], "the 3D model")

    def _check_embankment(self, embankment: Embankment) -> None:
        self._check_along_x("the fill's flow acts along x; a case with [embankment]")
        for number, zone in enumerate(embankment.zone, start=1):
            if zone.depth > self.soil[-1].bottom:
                raise KeyProblem(
                    f"embankment.zone[{number}].depth",
                    f"is below the ground, whose last layer ends at {self.soil[-1].bottom:g} m",
                )
        if not all(self.measured_flow):
            self._check_elastic(list(self.soil), "the ground under the fill")

    def _check_footing(self, footing: Footing) -> None:
        footing.check_against(max(section.diameter for _, section in self.pile.build().segments))
        self._check_along_x("the rows stand along x; a case with [footing]")
        if self.improvement:
            raise KeyProblem(
                "footing",
                "cannot go with [improvement], whose springs are for heads that do not turn "
                "together; use headlock verify --foundation",
            )
        if self.analysis.pushover:
            raise KeyProblem("analysis.pushover", "is for a single pile, not for a [footing]")
        for number, load in enumerate(self.load, start=1):
            if load.displacement is not None:
                raise KeyProblem(f"load[{number}].displacement", "give a [footing] a shear instead")

    def _check_along_x(self, subject: str) -> None:
        for number, load in enumerate(self.load, start=1):
            if load.direction != "x":
                raise KeyProblem(f"load[{number}].direction", f"{subject} takes no load along y")

    @staticmethod
    def _check_elastic(layers: list[Soil], model: str) -> None:
        for number, layer in enumerate(layers, start=1):
            if not layer.modulus:
                cause = "N = 0 gives no modulus" if layer.N == 0 else "is missing"
                raise KeyProblem(f"soil[{number}].E", f"{cause}; give E, or an N above zero")
            if layer.nu is None:
                raise KeyProblem(
                    f"soil[{number}].nu",
                    f"is missing; {model} needs Poisson's ratio (0.3 drained, 0.49 undrained)",
                )
