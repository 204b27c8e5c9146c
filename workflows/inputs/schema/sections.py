"""The tables of pile.section. A key left out takes the default of the `beamspring` section."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, StrictInt

import beamspring
from workflows.inputs.schema.bars import Bars, CountedBars
from workflows.inputs.schema.fields import MAX_ROWS, Diameter, Length, Moment, Rigidity
from workflows.inputs.schema.joints import Rating
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OR_FILE, Quantity

Thickness = Annotated[float, Quantity("m", 1e-5, 1.5)]
Corrosion = Annotated[float, Quantity("m", 0, 0.05)]
# The lower limits catch a strength typed in MPa.
SteelStrength = Annotated[float, Quantity("kPa", 2e4, 3e6)]
ConcreteStrength = Annotated[float, Quantity("kPa", 1e3, 3e5)]
ConcreteStress = Annotated[float, Quantity("kPa", 100, 5e4)]
BendingTension = Annotated[float, Quantity("kPa", 0, 5e4)]
MaterialModulus = Annotated[float, Quantity("kPa", 1e6, 5e8)]
_SteelArea = Annotated[float, Quantity("m^2", 0, 1, above=True)]
Strain = Annotated[float, Quantity("", 1e-4, 0.09)]


class _SectionTable(Table):
    _builds: ClassVar[Any]

    bottom: Annotated[float, Quantity("m", -100, 1000)] | None = None
    """The depth at which the section ends. Each but the last needs it, or `length`."""
    length: Length | None = None
    """Its length, in place of `bottom`. The first is measured from the pile's head."""
    diameter: Diameter | None = None
    """Its own diameter, in a coupled building or with no `[improvement]`. An H-pile takes none."""
    limits: Rating | None = None
    """A maker's limits for this segment, in place of those that we find. An H-pile takes none."""

    def build(self, diameter: float) -> beamspring.Section:
        return self._builds(**{"diameter": diameter} | self._given())

    def _given(self) -> dict[str, Any]:
        return self.model_dump(exclude={"type", "bottom", "length", "limits"}, exclude_none=True)


class _WithSteel(_SectionTable):
    allowable_steel: SteelStrength | None = None
    """The steel's short-term allowable stress. The default is `fy`."""
    allowable_steel_long: SteelStrength | None = None
    """The steel's long-term allowable stress. The default is the short-term one over 1.5."""


class _WithConcrete(_SectionTable):
    allowable_compression: ConcreteStrength | None = None
    """The concrete's short-term allowable compression. The default follows from `fc`."""
    allowable_compression_long: ConcreteStrength | None = None
    """The concrete's long-term allowable compression. The default is half the short-term one."""


class ElasticSection(_SectionTable):
    _builds = beamspring.Section

    type: Literal["elastic"]
    """A section of unlimited strength."""
    EI: Rigidity
    """The bending stiffness."""


class _Steel(_WithSteel):
    corrosion: Corrosion | None = None
    """The loss of thickness: on a pipe's outside alone, or on every face of an H-pile.
    The default is 0."""
    fy: SteelStrength | None = None
    """The steel's yield strength. The default is 235 MPa."""
    E: MaterialModulus | None = None
    """The steel's modulus. The default is 205 GPa."""
    ultimate_strain: Strain | None = None
    """The strain at the ultimate moment. The default is 0.02."""


class SteelPipeSection(_Steel):
    _builds = beamspring.SteelPipe

    type: Literal["steel-pipe"]
    """A steel pipe."""
    thickness: Thickness
    """The thickness of the wall, before corrosion."""
    local_buckling: Annotated[float, Quantity("", 0.01, 1)] | None = None
    """The share of the strength that local buckling leaves in compression. The default is 0.8 + 5
    t/D, at most 1, with t after corrosion. Beyond D/t = 200 there is no default."""


class HPileSection(_Steel):
    type: Literal["h-pile"]
    """An H-section, without fillets."""
    height: Diameter
    """The depth of the section."""
    width: Diameter
    """The width of the flanges."""
    web: Thickness
    """The thickness of the web."""
    flange: Thickness
    """The thickness of the flanges."""
    axis: Literal["strong", "weak"] = "strong"
    """The axis about which a load along x bends it."""

    def build(self, diameter: float) -> beamspring.Section:
        if self.diameter is not None:
            raise ValueError("an h-pile has a height and a width; remove its diameter")
        if self.limits:
            raise ValueError("an h-pile's limits differ about its two axes; remove them")
        return beamspring.HPile(**self._given())


class _Spun(_WithConcrete):
    wall: Thickness | None = None
    """The thickness of the wall, with any shell. The default is the usual one for the diameter."""
    fc: ConcreteStrength | None = None
    """The concrete's strength. The default is 80 MPa, or 85 MPa for PRC and for PHC B or C."""
    ft: ConcreteStress | None = None
    """The concrete's tensile strength in bending. The default is 7.35 MPa."""
    E: MaterialModulus | None = None
    """The concrete's modulus. The default is 40 GPa."""


class _Prestressed(_Spun):
    fd: ConcreteStress | None = None
    """The short-term allowable diagonal tension. The default is 1.8 MPa."""
    fd_long: ConcreteStress | None = None
    """The long-term allowable diagonal tension. The default is `fd` over 1.5."""
    tendon_area: _SteelArea | None = None
    """The area of all tendons. By default it is the area that gives the prestress with the tendons
    at 800 MPa."""


class PhcSection(_Prestressed):
    _builds = beamspring.Phc

    type: Literal["phc"]
    """A prestressed spun concrete pile."""
    grade: Literal["A", "B", "C"]
    """The class of prestress."""
    prestress: ConcreteStress | None = None
    """The effective prestress. The default is 4, 8 or 10 MPa for grade A, B or C."""
    allowable_tension: BendingTension | None = None
    """The short-term allowable tension in bending. The default is half the prestress."""
    allowable_tension_long: BendingTension | None = None
    """The long-term allowable tension in bending. The default is half the short-term one."""


class PrcSection(_Prestressed):
    type: Literal["prc"]
    """A prestressed spun concrete pile with deformed bars."""
    bars: CountedBars | None = None
    """The deformed bars, such as "16-D19". The default is 0.8 % of the concrete's area."""
    fy: SteelStrength | None = None
    """The bars' yield strength. The default is 345 MPa."""
    prestress: ConcreteStress | None = None
    """The effective prestress. The default is 4 MPa."""

    def build(self, diameter: float) -> beamspring.Section:
        keys = {"diameter": diameter} | self._given()
        bars = keys.pop("bars", None)
        return beamspring.Prc(**keys, bar_area=Bars.parse(bars).area if bars else None)


class ScSection(_Spun, _WithSteel):
    _builds = beamspring.Sc

    type: Literal["sc"]
    """Spun concrete inside a steel shell."""
    thickness: Thickness
    """The thickness of the shell, before corrosion."""
    corrosion: Corrosion | None = None
    """The loss of thickness on the shell's outside. The default is 0."""
    fy: SteelStrength | None = None
    """The shell's yield strength. The default is 325 MPa."""


class RcSection(_WithConcrete, _WithSteel):
    _builds = beamspring.ReinforcedConcrete

    type: Literal["rc"]
    """A solid round pile of reinforced concrete, cast in place."""
    bars: StrictInt
    """The number of main bars."""
    bar_diameter: Thickness
    """The diameter of a bar."""
    cover: Thickness
    """The distance from the pile's face to the bars' centres."""
    fc: ConcreteStrength | None = None
    """The concrete's strength. The default is 24 MPa."""
    fy: SteelStrength | None = None
    """The bars' yield strength. The default is 345 MPa."""
    E: MaterialModulus | None = None
    """The concrete's modulus. The default follows from `fc`."""
    fs: ConcreteStress | None = None
    """The concrete's short-term allowable shear stress. The default follows from `fc`."""
    fs_long: ConcreteStress | None = None
    """The concrete's long-term allowable shear stress. The default is `fs` over 1.5."""
    placed: Literal["wet", "dry"] | None = None
    """Whether the concrete is placed under water or slurry, which is the default, or dry."""


class MomentCurvatureSection(_SectionTable):
    _builds = beamspring.MomentCurvature

    type: Literal["moment-curvature"]
    """Your own curve, used at every axial force."""
    points: Annotated[
        tuple[tuple[Annotated[float, Quantity("1/m", 0, 1000)], Moment], ...],
        Field(min_length=1, max_length=MAX_ROWS),
        OR_FILE,
    ]
    """Rows of [curvature, moment]. The last moment is the ultimate one."""
    yield_moment: Annotated[float, Quantity("kN*m", 0, 1e8, above=True)] | None = None
    """The moment at first yield. The default is the last moment but one. A curve of more than three
    points must state it."""


AnySection = Annotated[
    ElasticSection
    | SteelPipeSection
    | HPileSection
    | PhcSection
    | PrcSection
    | ScSection
    | RcSection
    | MomentCurvatureSection,
    Field(discriminator="type"),
]
