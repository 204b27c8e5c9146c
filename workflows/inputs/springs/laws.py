"""Each spring model as its `beamspring` law, with the constant worked out from the soil."""

from functools import singledispatch

import beamspring
from beamspring import SpringLaw, constants
from beamspring.laws.subgrade import AijOfALayer
from workflows.inputs.correlations import ROAD_BRIDGE_MODULUS_PER_BLOW, aij_alpha, behaviour
from workflows.inputs.schema import springs
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.soil import Soil
from workflows.inputs.springs.context import LayerContext

_SHAPES = {
    "linear": beamspring.Linear,
    "softening": beamspring.Softening,
    "aij": beamspring.Aij,
    "phri-s": beamspring.PortS,
    "phri-c": beamspring.PortC,
}


@singledispatch
def law_of(spring: springs.SpringTable, at: LayerContext) -> SpringLaw:
    """Build a spring's law. By default the law takes the spring's keys and the layer's."""
    return _from_keys(spring, at)


def _from_keys(spring: springs.SpringTable, at: LayerContext, **more: object) -> SpringLaw:
    shared = {"model", *springs.SpringTable.model_fields}
    own = {key: value for key, value in spring if key not in shared and value is not None}
    law = spring.law(**{key: at.need(key) for key in spring.from_layer} | own | more)
    at.workings.append(law.formula)
    return law


@law_of.register
def _derived(spring: springs.DerivedSpring, at: LayerContext) -> SpringLaw:
    if at.derived is None:
        raise KeyProblem("spring.model", "derived springs need [improvement]; choose another")
    return at.law(_SHAPES[at.derived_shape], at.derived)


@law_of.register
def _given(
    spring: springs.GivenSpring | springs.PortSSpring | springs.PortCSpring, at: LayerContext
) -> SpringLaw:
    return at.law(_SHAPES[spring.model], spring.k)


@law_of.register
def _aij(spring: springs.AijSpring, at: LayerContext) -> SpringLaw:
    if isinstance(spring.k, tuple):
        rows = [(depth, spring.xi * k) for depth, k in spring.k]
        return at.law(AijOfALayer, rows, f"ξ·k(z) = {spring.xi:g} × k(z)")
    if spring.k is not None:
        return at.law(AijOfALayer, spring.xi * spring.k, f"ξ·k = {spring.xi:g} × {spring.k:g}")
    modulus, from_blows = at.modulus, at.soil.E is None
    if spring.alpha is None and from_blows and at.soil.behaves_as is None:
        if at.soil.kind is None:
            raise KeyProblem("kind", 'say "sand" or "clay", which sets alpha; or give spring.alpha')
        raise KeyProblem(
            "spring.alpha",
            f'is missing; keep kind = "{at.soil.kind}", and give phi if the layer is sandy or cu '
            "if it is clayey, or else alpha (80 for sand and 60 for clay)",
        )
    if spring.alpha is None and from_blows and behaviour(at.soil.kind, None, None) is None:
        at.used.update(("phi", "cu", "qc"))  # they tell sand from clay
    alpha = spring.alpha or aij_alpha(at.soil.behaves_as, from_blows=from_blows)
    k = constants.aij_modulus(modulus, at.section.diameter, alpha=alpha, xi=spring.xi)
    terms = f"{alpha:g} × {spring.xi:g} × {modulus:g} × {100 * at.section.diameter:g}^−¾"
    return at.law(AijOfALayer, k, f"α·ξ·E₀·(B / 1 cm)^−¾ = {terms}")


def ordinary_modulus(spring: springs.RoadBridgeSpring, soil: Soil) -> float | None:
    """Return the road-bridge αE₀ in ordinary times."""
    if spring.E0 is None and soil.N is None:
        return None
    return spring.alpha * (spring.E0 or ROAD_BRIDGE_MODULUS_PER_BLOW * (soil.N or 0.0))


@law_of.register
def _road_bridge(spring: springs.RoadBridgeSpring, at: LayerContext) -> SpringLaw:
    modulus = ordinary_modulus(spring, at.soil)
    if modulus is None:
        raise KeyProblem("N", "is missing; give N, or spring.E0 with the alpha of its test")
    if spring.E0 is None:
        at.need("N")
    modulus, width = modulus * (1 + spring.seismic), at.road_bridge_width
    origin = f"(αE₀/0.3)·(B_H/0.3)^−¾ = ({modulus:g}/0.3) × ({width:.4g}/0.3)^−¾"
    return at.law(beamspring.Linear, constants.road_bridge_modulus(modulus, width), origin)


@law_of.register
def _sand_piles(spring: springs.SandPileSpring, at: LayerContext) -> SpringLaw:
    ratio = constants.sand_pile_ratio(spring.replacement, spring.width / at.section.diameter)
    k, origin = ratio * spring.k, f"{ratio:.4g} × {spring.k:g}"
    if spring.depth is None:
        return at.law(beamspring.PortS, k, origin)
    origin += f" (z < {spring.depth:g} m), {spring.k:g}"
    return at.law(beamspring.PortS, [(spring.depth, k), (spring.depth, spring.k)], origin)


@law_of.register
def _matlock(spring: springs.MatlockSpring | springs.ApiClaySpring, at: LayerContext) -> SpringLaw:
    law = _from_keys(spring, at)
    at.workings.append(f"y₅₀ = 2.5 ε₅₀·B = {2.5 * spring.eps50 * at.section.diameter:g} m")
    return law


@law_of.register
def _imamura(spring: springs.ImamuraSpring, at: LayerContext) -> SpringLaw:
    k = at.derived if spring.k is None else spring.k
    if k is None:
        raise KeyProblem("spring.k", "is missing; give k_h0, the value before liquefaction")
    # The 3D models have allowed for the pore pressure already.
    return _from_keys(spring, at, k=k, ru=0.0 if spring.is_derived else spring.ru)


@law_of.register
def _sawaguchi_sand(spring: springs.SawaguchiSandSpring, at: LayerContext) -> SpringLaw:
    passive = spring.Kp or constants.passive_coefficient(at.need("phi"))
    weight = at.need("effective_weight")
    origin = f"20·K_p·γ′ = 20 × {passive:.4g} × {weight:g}"
    return at.law(beamspring.PortS, constants.sawaguchi_sand(passive, weight), origin)


@law_of.register
def _sawaguchi_clay(spring: springs.SawaguchiClaySpring, at: LayerContext) -> SpringLaw:
    strength = spring.cu_gradient or at.uniform_strength
    k = constants.sawaguchi_clay(strength, spring.eps50, at.section.diameter)
    origin = f"c_u·√(2π/(ε₅₀B)) = {strength:g} × √(2π/({spring.eps50:g} B))"
    return at.law(beamspring.PortS if spring.cu_gradient else beamspring.PortC, k, origin)


@law_of.register
def _terzaghi_sand(spring: springs.TerzaghiSandSpring, at: LayerContext) -> SpringLaw:
    submerged = at.is_submerged if spring.submerged is None else spring.submerged
    if submerged is None:
        raise KeyProblem("spring.submerged", "is missing; give it, or site.water_level")
    per_metre = constants.terzaghi_sand(spring.density, submerged=submerged) / at.section.diameter
    rising = [(depth, per_metre * (at.cover + depth)) for depth in (0, at.soil.bottom)]
    return at.law(beamspring.Linear, rising, f"n_h·z/B = {per_metre:,.6g} z")


@law_of.register
def _terzaghi_clay(spring: springs.TerzaghiClaySpring, at: LayerContext) -> SpringLaw:
    k = constants.terzaghi_clay(at.uniform_strength, at.section.diameter)
    return at.law(beamspring.Linear, k, "320 c_u × 0.3048 / B")


@law_of.register
def _vesic(spring: springs.VesicSpring, at: LayerContext) -> SpringLaw:
    pile = at.section.diameter, at.section.EI
    k = constants.vesic_modulus(at.modulus, at.need("nu"), *pile, factor=spring.factor)
    origin = f"{spring.factor:g} E/((1 − ν²)·B)·(E·B⁴/EI)^(1/12)"
    return at.law(beamspring.Linear, k, origin)
