"""The tables of soil[].spring, one for each model."""

from collections.abc import Callable
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import BeforeValidator, Field, StrictBool

import beamspring
from beamspring.laws.liquefied import ALPHA, BETA, pore_pressure_factor
from workflows.common.units import convert
from workflows.inputs.schema.fields import MAX_ROWS, Factor, Length, Modulus, Share
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import OR_FILE, SHORT_ROW, OneOrByDepth, Quantity, Rows, WordOr

Subgrade = Annotated[float | Rows, OneOrByDepth(Quantity("kN/m^3", 0, 1e10))]
SandSlope = Annotated[float | Rows, OneOrByDepth(Quantity("kN/m^3", 0, 1e10, above=True))]
_S_TYPE = Quantity("kN/m^3.5", 0, 1e10)
CapFactor = Annotated[float, Quantity("", 0, 100, above=True)]
Strain50 = Annotated[float, Quantity("", 1e-4, 0.2)]


_CAP = WordOr(
    (True, False, "flow"), Quantity("kPa", 0, above=True), 'true, false, "flow" or a pressure'
)


class SpringTable(Table):
    #: For a model that hands its keys straight to a law: the law, and the layer's keys for it.
    #: Its own keys must not be named as the shared ones below.
    law: ClassVar[Callable[..., beamspring.SpringLaw]]
    from_layer: ClassVar[tuple[str, ...]] = ()

    multiplier: Annotated[float, Quantity("", 0, 100)] | None = None
    """A p-multiplier, as for the group effect."""
    liquefaction: Share | None = None
    """AIJ's liquefaction factor β, which reduces the stiffness and the cap alike. With an
    improvement it acts on the layer's modulus in the 3D models."""
    cap: Annotated[bool | Literal["flow"] | float, _CAP] | None = None
    """The limit on the pressure: true for AIJ's plastic limit, "flow" for that of flowing
    ground, a pressure, or false for none. The default is AIJ's for an AIJ law, "flow" for other
    laws in clay that flows, and otherwise none."""
    spacing: Length | None = None
    """The distance R to the pile in front, for a rear pile's AIJ cap."""
    kappa: CapFactor | None = None
    """κ of the AIJ cap in sand. The default is 3."""
    mu: CapFactor | None = None
    """μ of the AIJ cap in clay. The default is 1.4."""
    lam: CapFactor | None = None
    """λ of the AIJ cap in clay. The default is 9."""

    @property
    def is_derived(self) -> bool:
        """Whether its stiffness comes from the 3D models."""
        return False

    @property
    def remaining_stiffness(self) -> float:
        """The share of the stiffness that liquefaction leaves."""
        return 1.0 if self.liquefaction is None else self.liquefaction


class DerivedSpring(SpringTable):
    model: Literal["derived"]
    """The springs from the 3D models."""

    @property
    def is_derived(self) -> bool:
        return True


class GivenSpring(SpringTable):
    model: Literal["linear", "softening"]
    """A stated coefficient, constant or softening beyond 1 cm."""
    k: Subgrade
    """The coefficient of subgrade reaction k_h0."""


class AijSpring(SpringTable):
    model: Literal["aij"]
    """The law of the Architectural Institute of Japan, capped by default."""
    k: Subgrade | None = None
    """The coefficient of subgrade reaction k_h0, in place of the one from the layer's modulus."""
    alpha: Annotated[float, Quantity("1/m", 1, 1000)] | None = None
    """The factor α. The default is 80 /m, and 60 /m for clay whose modulus comes from N."""
    xi: Annotated[float, Quantity("", 0, 1, above=True)] = 1.0
    """The group factor ξ."""


class RoadBridgeSpring(SpringTable):
    model: Literal["road-bridge"]
    """The linear k_H of road-bridge practice."""
    E0: Modulus | None = None
    """The modulus E₀. The default is 2800 N kPa."""
    alpha: Factor = 1.0
    """The factor α in ordinary times, which depends on the test that gave E₀."""
    seismic: StrictBool = False
    """Whether to double k_H, for an earthquake."""


class PortSSpring(SpringTable):
    model: Literal["phri-s"]
    """The port method for ground that gets firmer with depth."""
    k: Annotated[float | Rows, OneOrByDepth(_S_TYPE)]
    """The constant k_s."""


class PortCSpring(SpringTable):
    model: Literal["phri-c"]
    """The port method for ground that is as firm at every depth."""
    k: Annotated[float | Rows, OneOrByDepth(Quantity("kN/m^2.5", 0, 1e10))]
    """The constant k_c."""


class SandPileSpring(SpringTable):
    model: Literal["scp"]
    """The port method in ground with sand compaction piles."""
    k: Annotated[float, _S_TYPE]
    """The constant k_s of the untreated ground."""
    replacement: Share
    """The area ratio of the sand piles; 1 is ground wholly replaced by sand."""
    width: Annotated[float, Quantity("m", 0, 1000)]
    """The width of the improved ground."""
    depth: Length | None = None
    """The depth below which the ground is untreated."""


class ApiSandSpring(SpringTable):
    law, from_layer = beamspring.ApiSand, ("phi",)

    model: Literal["api-sand"]
    """The p–y curves of API RP 2A for sand."""
    k: SandSlope
    """The initial slope of the curve for each metre of depth."""
    cyclic: StrictBool = False
    """Whether to use the curves for cyclic loading."""


class ReeseSandSpring(SpringTable):
    law, from_layer = beamspring.ReeseSand, ("phi",)

    model: Literal["reese-sand"]
    """The p–y curves of Reese, Cox and Koop (1974) for sand."""
    k: SandSlope
    """The initial slope of the curve for each metre of depth."""
    cyclic: StrictBool = False
    """Whether to use the curves for cyclic loading."""


class MatlockSpring(SpringTable):
    law, from_layer = beamspring.SoftClay, ("cu",)

    model: Literal["matlock"]
    """Matlock's p–y curves for soft clay."""
    eps50: Strain50
    """The strain at half the strength."""
    J: Share = 0.5
    """Matlock's factor J."""
    cyclic: StrictBool = False
    """Whether to use the curves for cyclic loading."""


class ApiClaySpring(SpringTable):
    law, from_layer = beamspring.ApiClay, ("cu",)

    model: Literal["api-clay"]
    """The piecewise-linear p–y curves of API RP 2A for soft clay."""
    eps50: Strain50
    """The strain at half the strength."""
    J: Share = 0.5
    """Matlock's factor J."""
    cyclic: StrictBool = False
    """Whether to use the curves for cyclic loading."""


class ImamuraSpring(SpringTable):
    law = beamspring.Imamura

    model: Literal["imamura"]
    """Imamura's law for liquefied ground."""
    k: Subgrade | None = None
    """The coefficient k_h0 before liquefaction. With an improvement the default comes from the 3D
    models."""
    ru: Share
    """The excess pore pressure over the effective overburden."""
    gamma: Annotated[float, Quantity("", -1000, 1000)]
    """The constant γ, by which k_h falls with displacement."""
    alpha: Factor | None = None
    """The exponent α. The default is 0.3."""
    beta: Factor | None = None
    """The exponent β. The default is 0.6."""

    @property
    def is_derived(self) -> bool:
        return self.k is None

    @property
    def remaining_stiffness(self) -> float:
        factor = pore_pressure_factor(np.array(self.ru), self.alpha or ALPHA, self.beta or BETA)
        return super().remaining_stiffness * float(factor)


def _py_row(row: Any) -> tuple[float, ...]:
    if not isinstance(row, list | tuple) or len(row) not in (2, 3):
        raise ValueError("must be [y, p] or [depth, y, p]")
    return tuple(map(convert, row, ["m", "m", "kN/m"][-len(row) :]))


class PyTableSpring(SpringTable):
    law = beamspring.PyTable

    model: Literal["py-table"]
    """Your own p–y curves."""
    points: Annotated[
        tuple[Annotated[tuple[float, ...], BeforeValidator(_py_row), SHORT_ROW], ...],
        Field(min_length=1, max_length=MAX_ROWS),
        OR_FILE,
    ]
    """Rows of [y, p] or [depth, y, p], with p in kN per metre of pile."""


class SawaguchiSandSpring(SpringTable):
    model: Literal["sawaguchi-sand"]
    """The port method, with Sawaguchi's k_s for sand."""
    Kp: Factor | None = None
    """The coefficient of passive pressure. The default is Caquot and Kérisel's horizontal one at
    δ = φ/2, for φ from 20° to 45°."""


class SawaguchiClaySpring(SpringTable):
    model: Literal["sawaguchi-clay"]
    """The port method, with Sawaguchi's constant for clay."""
    eps50: Strain50
    """The strain at half the strength."""
    cu_gradient: Annotated[float, Quantity("kPa/m", 0, 1e4, above=True)] | None = None
    """The gain in c_u with depth, which gives k_s in place of k_c."""


class TerzaghiSandSpring(SpringTable):
    model: Literal["terzaghi-sand"]
    """Terzaghi's n_h for sand."""
    density: Literal["loose", "medium", "dense"]
    """The sand's relative density."""
    submerged: StrictBool | None = None
    """Whether the sand is under water. By default `site.water_level` tells."""


class TerzaghiClaySpring(SpringTable):
    model: Literal["terzaghi-clay"]
    """Terzaghi's k_h for stiff clay."""


class VesicSpring(SpringTable):
    model: Literal["vesic"]
    """Vesić's k_h from the layer's modulus."""
    factor: Factor = 1.3
    """The leading factor: Francis's is 1.3, and Vesić's own 0.65."""


AnySpring = Annotated[
    DerivedSpring
    | GivenSpring
    | AijSpring
    | RoadBridgeSpring
    | PortSSpring
    | PortCSpring
    | SandPileSpring
    | ApiSandSpring
    | ReeseSandSpring
    | MatlockSpring
    | ApiClaySpring
    | ImamuraSpring
    | PyTableSpring
    | SawaguchiSandSpring
    | SawaguchiClaySpring
    | TerzaghiSandSpring
    | TerzaghiClaySpring
    | VesicSpring,
    Field(discriminator="model"),
]
