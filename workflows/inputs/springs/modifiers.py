"""The keys that any spring takes: its cap and its factors."""

from typing import Literal

import numpy as np

import beamspring
from beamspring import SpringLaw
from beamspring.laws.modified import Limit
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.soil import Soil
from workflows.inputs.schema.springs import AijSpring, DerivedSpring, SpringTable
from workflows.inputs.springs.context import LayerContext


def modified(law: SpringLaw, spring: SpringTable, at: LayerContext) -> SpringLaw:
    # Springs from the 3D models are liquefied already, which leaves only their cap to reduce.
    on_cap = spring.remaining_stiffness if spring.is_derived else 1.0
    on_law = None if spring.is_derived else spring.liquefaction
    if (limit := _limit(spring, at)) is not None:
        law = beamspring.Capped(law, limit if on_cap == 1 else _scaled(limit, on_cap, at))
    for factor in (spring.multiplier, on_law):
        if factor is not None:
            law = beamspring.Multiplied(law, factor)
            at.workings.append(f"p × {factor:g}")
    return law


def lacks_strength_for_cap(case: CaseTables, soil: Soil) -> bool:
    """Tell whether the layer's springs would be capped by default if it had a strength."""
    spring = soil.spring or DerivedSpring(model="derived")
    if spring.cap is not None:
        return False
    is_aij = isinstance(spring, DerivedSpring) and case.analysis.springs == "aij"
    may_flow_as_clay = case.is_flowing and soil.behaves_as != "sand"
    return (is_aij and not _has_strength(soil)) or (may_flow_as_clay and soil.strength is None)


def _limit(spring: SpringTable, at: LayerContext) -> Limit | float | None:
    given = spring.model_dump(include={"spacing", "kappa", "mu", "lam"}, exclude_none=True)
    cap = _default_cap(spring, at) if spring.cap is None else spring.cap
    if cap is True and at.prefers_flow_cap and _is_flowing_clay(at):
        cap, given = "flow", {}
    if cap is True:
        return _aij_limit(at, given)
    if given:
        raise KeyProblem(f"spring.{next(iter(given))}", "acts on the AIJ cap; add cap = true")
    if cap == "flow":
        at.workings.append("p ≤ c_u·min(2 + 8 z / 1.5 B, 10)")
        return beamspring.FlowLimit(at.need("cu"))
    if cap:
        at.workings.append(f"p ≤ {cap:g} kPa")
    return cap or None


def _default_cap(spring: SpringTable, at: LayerContext) -> bool | Literal["flow"]:
    """Choose the default cap. A law's own comes first, as the flow's would add strength."""
    is_derived_aij = isinstance(spring, DerivedSpring) and at.derived_shape == "aij"
    if isinstance(spring, AijSpring) or (is_derived_aij and _has_strength(at.soil)):
        return True
    return "flow" if _is_flowing_clay(at) else False


def _is_flowing_clay(at: LayerContext) -> bool:
    return at.is_flowing and at.soil.strength is not None and at.soil.behaves_as != "sand"


def _has_strength(soil: Soil) -> bool:
    return soil.phi is not None or soil.strength is not None


def _scaled(limit: Limit | float, factor: float, at: LayerContext) -> Limit | float:
    at.workings.append(f"p_max × {factor:g}")
    return (lambda site: factor * limit(site)) if callable(limit) else factor * limit


def _aij_limit(at: LayerContext, given: dict[str, float]) -> Limit:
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
        upper, lower = beamspring.AijClayLimit(1.0, **given)(site)
        at.workings.append(f"p ≤ 2(1 + {upper / 2 - 1:.3g} z/B)·c_u (z ≤ 2.5 B), {lower:.3g} c_u")
        return clay
    sand = beamspring.AijSandLimit(at.need("phi"), **given)
    at.workings.append(f"p ≤ κ·K_p·σ′ = {sand(site)[0]:.4g} σ′")
    return sand
