"""soil[].spring: one table for each model."""

from collections.abc import Callable
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, PlainValidator, StrictBool

import beamspring
from workflows.common.units import convert, positive_or, quantity
from workflows.inputs.schema.fields import (
    MAX_ROWS,
    Factor,
    Length,
    Modulus,
    Share,
    Table,
)

Subgrade = Annotated[float, quantity("kN/m^3", 0, 1e10)]
STypeConstant = Annotated[float, quantity("kN/m^3.5", 0, 1e10)]
Strain50 = Annotated[float, quantity("", 1e-4, 0.2)]


def _cap(given: Any) -> Any:
    if isinstance(given, bool) or given == "flow":
        return given
    return positive_or(given, "kPa", 'true, false, "flow" or a pressure in kPa')


class SpringTable(Table):
    #: For a model that hands its keys straight to a law: the law, and the layer's keys for it.
    law: ClassVar[Callable[..., beamspring.SpringLaw]]
    from_layer: ClassVar[tuple[str, ...]] = ()

    multiplier: Annotated[float, quantity("", 0, 100)] | None = None
    liquefaction: Share | None = None
    cap: Annotated[bool | Literal["flow"] | float, PlainValidator(_cap)] | None = None
    spacing: Length | None = None
    kappa: Factor | None = None
    mu: Factor | None = None
    lam: Factor | None = None


class DerivedSpring(SpringTable):
    model: Literal["derived"]


class GivenSpring(SpringTable):
    model: Literal["linear", "softening"]
    k: Subgrade


class AijSpring(SpringTable):
    model: Literal["aij"]
    k: Subgrade | None = None
    alpha: Annotated[float, quantity("1/m", 1, 1000)] | None = None
    xi: Annotated[float, quantity("", 0, 1, above=True)] = 1.0


class RoadBridgeSpring(SpringTable):
    model: Literal["road-bridge"]
    E0: Modulus | None = None
    alpha: Factor = 1.0
    seismic: StrictBool = False


class PortSSpring(SpringTable):
    model: Literal["phri-s"]
    k: STypeConstant


class PortCSpring(SpringTable):
    model: Literal["phri-c"]
    k: Annotated[float, quantity("kN/m^2.5", 0, 1e10)]


class SandPileSpring(SpringTable):
    model: Literal["scp"]
    k: STypeConstant
    replacement: Share
    width: Annotated[float, quantity("m", 0, 1000)]
    depth: Length | None = None


class ApiSandSpring(SpringTable):
    law, from_layer = beamspring.ApiSand, ("phi",)

    model: Literal["api-sand"]
    k: Subgrade
    cyclic: StrictBool = False


class MatlockSpring(SpringTable):
    law, from_layer = beamspring.SoftClay, ("cu",)

    model: Literal["matlock"]
    eps50: Strain50
    J: Share = 0.5
    cyclic: StrictBool = False


class ImamuraSpring(SpringTable):
    law = beamspring.Imamura

    model: Literal["imamura"]
    k: Subgrade | None = None
    ru: Share
    gamma: Annotated[float, quantity("", -1000, 1000)]
    alpha: Factor | None = None
    beta: Factor | None = None


def _py_row(row: Any) -> tuple[float, ...]:
    if not isinstance(row, list | tuple) or len(row) not in (2, 3):
        raise ValueError("must be [y, p] or [depth, y, p]")
    return tuple(map(convert, row, ["m", "m", "kN/m"][-len(row) :]))


class PyTableSpring(SpringTable):
    law = beamspring.PyTable

    model: Literal["py-table"]
    points: Annotated[
        tuple[Annotated[tuple[float, ...], PlainValidator(_py_row)], ...],
        Field(min_length=1, max_length=MAX_ROWS),
    ]


class SawaguchiSandSpring(SpringTable):
    model: Literal["sawaguchi-sand"]
    Kp: Factor | None = None


class SawaguchiClaySpring(SpringTable):
    model: Literal["sawaguchi-clay"]
    eps50: Strain50
    cu_gradient: Annotated[float, quantity("kPa/m", 0, 1e4, above=True)] | None = None


class TerzaghiSandSpring(SpringTable):
    model: Literal["terzaghi-sand"]
    density: Literal["loose", "medium", "dense"]
    submerged: StrictBool | None = None


class TerzaghiClaySpring(SpringTable):
    model: Literal["terzaghi-clay"]


class VesicSpring(SpringTable):
    model: Literal["vesic"]
    factor: Factor = 1.3


AnySpring = Annotated[
    DerivedSpring
    | GivenSpring
    | AijSpring
    | RoadBridgeSpring
    | PortSSpring
    | PortCSpring
    | SandPileSpring
    | ApiSandSpring
    | MatlockSpring
    | ImamuraSpring
    | PyTableSpring
    | SawaguchiSandSpring
    | SawaguchiClaySpring
    | TerzaghiSandSpring
    | TerzaghiClaySpring
    | VesicSpring,
    Field(discriminator="model"),
]
