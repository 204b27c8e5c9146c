"""What every soil[].spring shares: its setting, and the keys that modify any law."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np
from pydantic import PlainValidator

import beamspring
from beamspring import SpringLaw
from beamspring.tables import ByDepth
from workflows.common.units import positive_or, quantity
from workflows.inputs.schema.fields import (
    Factor,
    KeyProblem,
    Length,
    Share,
    Table,
)

if TYPE_CHECKING:
    from workflows.inputs.schema.soil import Soil

SHAPES = {"linear": beamspring.Linear, "softening": beamspring.Softening, "aij": beamspring.Aij}
_FORMULAS = {
    beamspring.Linear: ("p = k_h0·y", "k_h0", "kN/m³"),
    beamspring.Softening: ("p = k_h0·y·min(1, (y / 1 cm)^−½)", "k_h0", "kN/m³"),
    beamspring.Aij: ("p = k_h0·y·min(3.16, (y / 1 cm)^−½)", "k_h0", "kN/m³"),
    beamspring.PortS: ("p = k_s·z·√y", "k_s", "kN/m^3.5"),
    beamspring.PortC: ("p = k_c·√y", "k_c", "kN/m^2.5"),
}


@dataclass(frozen=True)
class Setting:
    """What a spring model may draw on: its layer, the pile there, and the springs from 3D."""

    soil: "Soil"
    section: beamspring.Section
    effective_weight: float | None
    is_submerged: bool | None
    road_bridge_width: float
    derived: ByDepth | None
    derived_shape: str
    is_flowing: bool
    #: The formulas used, with their numbers, for the report.
    shown: list[str] = field(default_factory=list)

    def law(self, kind: type[beamspring.Linear], k: ByDepth, origin: str = "") -> SpringLaw:
        formula, symbol, unit = _FORMULAS[kind]
        self.shown.append(formula)
        if isinstance(k, float) and k is not self.derived:
            self.shown.append(f"{symbol} = {origin}{' = ' * bool(origin)}{k:,.6g} {unit}")
        elif origin:
            self.shown.append(f"{symbol} = {origin} {unit}")
        return kind(k)

    def need(self, key: str) -> Any:
        value = self.effective_weight if key == "effective_weight" else getattr(self.soil, key)
        if key == "cu":
            value = self.soil.strength
        if value is None:
            raise KeyProblem(key, "is missing; this layer's spring needs it")
        return value

    @property
    def modulus(self) -> float:
        if self.soil.E is None:
            self.need("N")
        return self.soil.modulus


def _cap(given: Any) -> Any:
    if isinstance(given, bool) or given == "flow":
        return given
    return positive_or(given, "kPa", 'true, false, "flow" or a pressure in kPa')


class SpringTable(Table):
    multiplier: Annotated[float, quantity("", 0, 100)] | None = None
    liquefaction: Share | None = None
    cap: Annotated[bool | Literal["flow"] | float, PlainValidator(_cap)] | None = None
    spacing: Length | None = None
    kappa: Factor | None = None
    mu: Factor | None = None
    lam: Factor | None = None

    def build(self, at: Setting) -> SpringLaw:
        law = self._law(at)
        cap: bool | str | float = self._caps_by_default(at) if self.cap is None else self.cap
        given = self.model_dump(include={"spacing", "kappa", "mu", "lam"}, exclude_none=True)
        is_clay = at.soil.strength and at.soil.behaves_as != "sand"
        if self.cap is None and at.is_flowing and is_clay and not given:
            cap = "flow"
        if cap is True:
            law = beamspring.Capped(law, _aij_limit(at, given))
        elif given:
            raise KeyProblem(f"spring.{next(iter(given))}", "acts on the AIJ cap; add cap = true")
        elif cap == "flow":
            law = beamspring.Capped(law, beamspring.FlowLimit(at.need("cu")))
            at.shown.append("p ≤ c_u·min(2 + 8 z / 1.5 B, 10)")
        elif cap:
            law = beamspring.Capped(law, float(cap))
            at.shown.append(f"p ≤ {cap:g} kPa")
        for factor in (self.multiplier, self.liquefaction):
            if factor is not None:
                law = beamspring.Multiplied(law, factor)
                at.shown.append(f"p × {factor:g}")
        return law

    def _law(self, at: Setting) -> SpringLaw:
        raise NotImplementedError

    def _caps_by_default(self, at: Setting) -> bool:
        return False


def _aij_limit(at: Setting, given: dict[str, float]) -> Any:
    if at.soil.behaves_as is None:
        raise KeyProblem(
            "phi",
            "the AIJ cap needs phi for sand or cu for clay (with both, give kind); "
            "or set spring.cap = false",
        )
    is_clay = at.soil.behaves_as == "clay"
    for key in given.keys() & ({"kappa"} if is_clay else {"mu", "lam"}):
        raise KeyProblem(f"spring.{key}", f"does not apply to {at.soil.behaves_as}; remove it")
    # The limit one and nine diameters down, under 1 kPa, gives its coefficients for the report.
    diameter = np.full(2, at.section.diameter)
    site = beamspring.Site(diameter * [1, 9], diameter, np.ones(2))
    if is_clay:
        clay = beamspring.AijClayLimit(at.need("cu"), **given)
        upper, lower = clay(site) / at.need("cu")
        at.shown.append(f"p ≤ 2(1 + {upper / 2 - 1:.3g} z/B)·c_u (z ≤ 2.5 B), {lower:.3g} c_u")
        return clay
    sand = beamspring.AijSandLimit(at.need("phi"), **given)
    at.shown.append(f"p ≤ κ·K_p·σ′ = {sand(site)[0]:.4g} σ′")
    return sand
