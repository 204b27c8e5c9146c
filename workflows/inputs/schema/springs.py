"""soil[].spring: one table for each model, which knows how to make its `beamspring` law."""

from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, PlainValidator, StrictBool

import beamspring
from beamspring import SpringLaw, constants
from workflows.common.units import convert, quantity
from workflows.inputs.schema.fields import (
    MAX_ROWS,
    Factor,
    KeyProblem,
    Length,
    Modulus,
    Share,
)
from workflows.inputs.schema.spring_base import SHAPES, Setting, SpringTable

if TYPE_CHECKING:
    from workflows.inputs.schema.soil import Soil

Subgrade = Annotated[float, quantity("kN/m^3", 0, 1e10)]
STypeConstant = Annotated[float, quantity("kN/m^3.5", 0, 1e10)]
Strain50 = Annotated[float, quantity("", 1e-4, 0.2)]
_ROAD_MODULUS_PER_BLOW = 2800.0  # kPa


class DerivedSpring(SpringTable):
    model: Literal["derived"]

    def _law(self, at: Setting) -> SpringLaw:
        if at.derived is None:
            raise KeyProblem("spring.model", "derived springs need [improvement]; choose another")
        return at.law(SHAPES[at.derived_shape], at.derived)

    def _caps_by_default(self, at: Setting) -> bool:
        has_strength = at.soil.phi is not None or at.soil.strength is not None
        return at.derived_shape == "aij" and has_strength


class GivenSpring(SpringTable):
    model: Literal["linear", "softening"]
    k: Subgrade

    def _law(self, at: Setting) -> SpringLaw:
        return at.law(SHAPES[self.model], self.k)


class AijSpring(SpringTable):
    model: Literal["aij"]
    k: Subgrade | None = None
    alpha: Annotated[float, quantity("1/m", 1, 1000)] | None = None
    xi: Annotated[float, quantity("", 0, 1, above=True)] = 1.0

    def _law(self, at: Setting) -> SpringLaw:
        if self.k is not None:
            return at.law(beamspring.Aij, self.xi * self.k, f"ξ·k = {self.xi:g} × {self.k:g}")
        modulus, from_blows = at.modulus, at.soil.E is None
        if self.alpha is None and from_blows and at.soil.behaves_as is None:
            raise KeyProblem("kind", 'say "sand" or "clay", which sets alpha; or give spring.alpha')
        alpha = self.alpha or (60.0 if from_blows and at.soil.behaves_as == "clay" else 80.0)
        k = constants.aij_modulus(modulus, at.section.diameter, alpha=alpha, xi=self.xi)
        terms = f"{alpha:g} × {self.xi:g} × {modulus:g} × {100 * at.section.diameter:g}^−¾"
        return at.law(beamspring.Aij, k, f"α·ξ·E₀·(B / 1 cm)^−¾ = {terms}")

    def _caps_by_default(self, at: Setting) -> bool:
        return True


class RoadBridgeSpring(SpringTable):
    model: Literal["road-bridge"]
    E0: Modulus | None = None
    alpha: Factor = 1.0
    seismic: StrictBool = False

    def ordinary_modulus(self, soil: "Soil") -> float | None:
        """αE₀ in ordinary times."""
        if self.E0 is None and soil.N is None:
            return None
        return self.alpha * (self.E0 or _ROAD_MODULUS_PER_BLOW * (soil.N or 0.0))

    def _law(self, at: Setting) -> SpringLaw:
        modulus = self.ordinary_modulus(at.soil)
        if modulus is None:
            raise KeyProblem("N", "is missing; give N, or spring.E0 with the alpha of its test")
        modulus, width = modulus * (1 + self.seismic), at.road_bridge_width
        origin = f"(αE₀/0.3)·(B_H/0.3)^−¾ = ({modulus:g}/0.3) × ({width:.4g}/0.3)^−¾"
        return at.law(beamspring.Linear, constants.road_bridge_modulus(modulus, width), origin)


class PortSSpring(SpringTable):
    model: Literal["phri-s"]
    k: STypeConstant

    def _law(self, at: Setting) -> SpringLaw:
        return at.law(beamspring.PortS, self.k)


class PortCSpring(SpringTable):
    model: Literal["phri-c"]
    k: Annotated[float, quantity("kN/m^2.5", 0, 1e10)]

    def _law(self, at: Setting) -> SpringLaw:
        return at.law(beamspring.PortC, self.k)


class SandPileSpring(SpringTable):
    model: Literal["scp"]
    k: STypeConstant
    replacement: Share
    width: Annotated[float, quantity("m", 0, 1000)]
    depth: Length | None = None

    def _law(self, at: Setting) -> SpringLaw:
        ratio = constants.sand_pile_ratio(self.replacement, self.width / at.section.diameter)
        k, origin = ratio * self.k, f"{ratio:.4g} × {self.k:g}"
        if self.depth is None:
            return at.law(beamspring.PortS, k, origin)
        origin += f" (z < {self.depth:g} m), {self.k:g}"
        return at.law(beamspring.PortS, [(self.depth, k), (self.depth, self.k)], origin)


class ApiSandSpring(SpringTable):
    model: Literal["api-sand"]
    k: Subgrade
    cyclic: StrictBool = False

    def _law(self, at: Setting) -> SpringLaw:
        at.shown.append(
            "API: p·B = A·p_u·tanh(k·z·y / (A·p_u))\np_u = min(C₁z + C₂B, C₃B)·σ′\n"
            + ("A = 0.9" if self.cyclic else "A = max(3 − 0.8 z/B, 0.9)")
        )
        return beamspring.ApiSand(phi=at.need("phi"), k=self.k, cyclic=self.cyclic)


class MatlockSpring(SpringTable):
    model: Literal["matlock"]
    eps50: Strain50
    J: Share = 0.5
    cyclic: StrictBool = False

    def _law(self, at: Setting) -> SpringLaw:
        at.shown.append(
            f"Matlock: p = p_u·min(0.5 (y/y₅₀)^⅓, {'0.72 → 0.72 z/z_r' if self.cyclic else 1})\n"
            "p_u = min(3c_u + σ′ + J·c_u·z/B, 9c_u)\n"
            f"y₅₀ = 2.5 ε₅₀·B = {2.5 * self.eps50 * at.section.diameter:g} m"
        )
        return beamspring.SoftClay(cu=at.need("cu"), eps50=self.eps50, J=self.J, cyclic=self.cyclic)


class ImamuraSpring(SpringTable):
    model: Literal["imamura"]
    k: Subgrade | None = None
    ru: Share
    gamma: Annotated[float, quantity("", -1000, 1000)]
    alpha: Factor | None = None
    beta: Factor | None = None

    def _law(self, at: Setting) -> SpringLaw:
        k = at.derived if self.k is None else self.k
        if k is None:
            raise KeyProblem("spring.k", "is missing; give k_h0, the value before liquefaction")
        given = self.model_dump(include={"ru", "gamma", "alpha", "beta"}, exclude_none=True)
        at.shown.append("Imamura: p = (1 − r_u^α)^β·k_h0·y / (1 + γ·y / 0.01 B)")
        return beamspring.Imamura(k=k, **given)


def _py_row(row: Any) -> tuple[float, ...]:
    if not isinstance(row, list | tuple) or len(row) not in (2, 3):
        raise ValueError("must be [y, p] or [depth, y, p]")
    return tuple(map(convert, row, ["m", "m", "kN/m"][-len(row) :]))


class PyTableSpring(SpringTable):
    model: Literal["py-table"]
    points: Annotated[
        tuple[Annotated[tuple[float, ...], PlainValidator(_py_row)], ...],
        Field(min_length=1, max_length=MAX_ROWS),
    ]

    def _law(self, at: Setting) -> SpringLaw:
        at.shown.append("p·B = points(y)")
        return beamspring.PyTable(self.points)


class SawaguchiSandSpring(SpringTable):
    model: Literal["sawaguchi-sand"]
    Kp: Factor | None = None

    def _law(self, at: Setting) -> SpringLaw:
        passive = self.Kp or constants.passive_coefficient(at.need("phi"))
        weight = at.need("effective_weight")
        origin = f"20·K_p·γ′ = 20 × {passive:.4g} × {weight:g}"
        return at.law(beamspring.PortS, constants.sawaguchi_sand(passive, weight), origin)


class SawaguchiClaySpring(SpringTable):
    model: Literal["sawaguchi-clay"]
    eps50: Strain50
    cu_gradient: Annotated[float, quantity("kPa/m", 0, 1e4, above=True)] | None = None

    def _law(self, at: Setting) -> SpringLaw:
        strength = self.cu_gradient or at.need("cu")
        k = constants.sawaguchi_clay(strength, self.eps50, at.section.diameter)
        origin = f"c_u·√(2π/(ε₅₀B)) = {strength:g} × √(2π/({self.eps50:g} B))"
        return at.law(beamspring.PortS if self.cu_gradient else beamspring.PortC, k, origin)


class TerzaghiSandSpring(SpringTable):
    model: Literal["terzaghi-sand"]
    density: Literal["loose", "medium", "dense"]
    submerged: StrictBool | None = None

    def _law(self, at: Setting) -> SpringLaw:
        submerged = at.is_submerged if self.submerged is None else self.submerged
        if submerged is None:
            raise KeyProblem("spring.submerged", "is missing; give it, or site.water_level")
        per_metre = constants.terzaghi_sand(self.density, submerged=submerged) / at.section.diameter
        rising = [(0, 0), (at.soil.bottom, per_metre * at.soil.bottom)]
        return at.law(beamspring.Linear, rising, f"n_h·z/B = {per_metre:,.6g} z")


class TerzaghiClaySpring(SpringTable):
    model: Literal["terzaghi-clay"]

    def _law(self, at: Setting) -> SpringLaw:
        k = constants.terzaghi_clay(at.need("cu"), at.section.diameter)
        return at.law(beamspring.Linear, k, "320 c_u × 0.3048 / B")


class VesicSpring(SpringTable):
    model: Literal["vesic"]
    factor: Factor = 1.3

    def _law(self, at: Setting) -> SpringLaw:
        pile = at.section.diameter, at.section.EI
        k = constants.vesic_modulus(at.modulus, at.need("nu"), *pile, factor=self.factor)
        origin = f"{self.factor:g} E/((1 − ν²)·B)·(E·B⁴/EI)^(1/12)"
        return at.law(beamspring.Linear, k, origin)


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
