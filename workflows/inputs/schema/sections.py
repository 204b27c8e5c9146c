"""pile.section. A key that is left out takes the default of the `beamspring` section."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, StrictInt

import beamspring
from workflows.common.units import quantity
from workflows.inputs.schema.fields import MAX_ROWS, Diameter, Moment, Rigidity, Table

Thickness = Annotated[float, quantity("m", 1e-5, 1.5)]
Corrosion = Annotated[float, quantity("m", 0, 0.05)]
# The lower limits catch a strength typed in MPa.
SteelStrength = Annotated[float, quantity("kPa", 2e4, 3e6)]
ConcreteStrength = Annotated[float, quantity("kPa", 1e3, 3e5)]
ConcreteStress = Annotated[float, quantity("kPa", 100, 5e4)]
MaterialModulus = Annotated[float, quantity("kPa", 1e6, 5e8)]
Strain = Annotated[float, quantity("", 1e-4, 0.09)]


class _Section(Table):
    _builds: ClassVar[Any]

    bottom: Annotated[float, quantity("m", -100, 1000)] | None = None
    diameter: Diameter | None = None

    def build(self, diameter: float) -> beamspring.Section:
        return self._builds(**{"diameter": diameter} | self._given())

    def _given(self) -> dict[str, Any]:
        return self.model_dump(exclude={"type", "bottom"}, exclude_none=True)


class ElasticSection(_Section):
    _builds = beamspring.Section

    type: Literal["elastic"]
    EI: Rigidity


class _Steel(_Section):
    corrosion: Corrosion | None = None
    fy: SteelStrength | None = None
    E: MaterialModulus | None = None
    ultimate_strain: Strain | None = None


class SteelPipeSection(_Steel):
    _builds = beamspring.SteelPipe

    type: Literal["steel-pipe"]
    thickness: Thickness


class HPileSection(_Steel):
    type: Literal["h-pile"]
    height: Diameter
    width: Diameter
    web: Thickness
    flange: Thickness
    axis: Literal["strong", "weak"] = "strong"

    def build(self, diameter: float) -> beamspring.Section:
        if self.diameter is not None:
            raise ValueError("an h-pile has a height and a width; remove its diameter")
        return beamspring.HPile(**self._given())


class _Spun(_Section):
    wall: Thickness | None = None
    fc: ConcreteStrength | None = None
    ft: ConcreteStress | None = None
    E: MaterialModulus | None = None


class PhcSection(_Spun):
    _builds = beamspring.Phc

    type: Literal["phc"]
    grade: Literal["A", "B", "C"]
    prestress: ConcreteStress | None = None
    fd: ConcreteStress | None = None
    tendon_area: Annotated[float, quantity("m^2", 0, 1, above=True)] | None = None


class ScSection(_Spun):
    _builds = beamspring.Sc

    type: Literal["sc"]
    thickness: Thickness
    corrosion: Corrosion | None = None
    fy: SteelStrength | None = None


class RcSection(_Section):
    _builds = beamspring.ReinforcedConcrete

    type: Literal["rc"]
    bars: StrictInt
    bar_diameter: Thickness
    cover: Thickness
    fc: ConcreteStrength | None = None
    fy: SteelStrength | None = None
    E: MaterialModulus | None = None
    fs: ConcreteStress | None = None


class MomentCurvatureSection(_Section):
    _builds = beamspring.MomentCurvature

    type: Literal["moment-curvature"]
    points: Annotated[
        tuple[tuple[Annotated[float, quantity("1/m", 0, 1000)], Moment], ...],
        Field(min_length=1, max_length=MAX_ROWS),
    ]
    yield_moment: Moment | None = None


AnySection = Annotated[
    ElasticSection
    | SteelPipeSection
    | HPileSection
    | PhcSection
    | ScSection
    | RcSection
    | MomentCurvatureSection,
    Field(discriminator="type"),
]
