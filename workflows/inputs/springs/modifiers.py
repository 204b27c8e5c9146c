"""The keys that any spring takes: its cap and its factors."""

from typing import Any

import numpy as np

import beamspring
from beamspring import SpringLaw
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.springs import AijSpring, DerivedSpring, SpringTable
from workflows.inputs.springs.setting import Setting


def modified(law: SpringLaw, spring: SpringTable, at: Setting) -> SpringLaw:
    cap: bool | str | float = _caps_by_default(spring, at) if spring.cap is None else spring.cap
    given = spring.model_dump(include={"spacing", "kappa", "mu", "lam"}, exclude_none=True)
    is_clay = at.soil.strength and at.soil.behaves_as != "sand"
    if spring.cap is None and at.is_flowing and is_clay and not given:
        cap = "flow"
    if cap is True:
        law = beamspring.Capped(law, _aij_limit(at, given))
    elif given:
        raise KeyProblem(f"spring.{next(iter(given))}", "acts on the AIJ cap; add cap = true")
    elif cap == "flow":
        law = beamspring.Capped(law, beamspring.FlowLimit(at.need("cu")))
        at.workings.append("p ≤ c_u·min(2 + 8 z / 1.5 B, 10)")
    elif cap:
        law = beamspring.Capped(law, float(cap))
        at.workings.append(f"p ≤ {cap:g} kPa")
    for factor in (spring.multiplier, spring.liquefaction):
        if factor is not None:
            law = beamspring.Multiplied(law, factor)
            at.workings.append(f"p × {factor:g}")
    return law


def _caps_by_default(spring: SpringTable, at: Setting) -> bool:
    if isinstance(spring, DerivedSpring):
        has_strength = at.soil.phi is not None or at.soil.strength is not None
        return at.derived_shape == "aij" and has_strength
    return isinstance(spring, AijSpring)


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
        at.workings.append(f"p ≤ 2(1 + {upper / 2 - 1:.3g} z/B)·c_u (z ≤ 2.5 B), {lower:.3g} c_u")
        return clay
    sand = beamspring.AijSandLimit(at.need("phi"), **given)
    at.workings.append(f"p ≤ κ·K_p·σ′ = {sand(site)[0]:.4g} σ′")
    return sand
