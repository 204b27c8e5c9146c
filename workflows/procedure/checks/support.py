"""Whether the ground can hold a building's improved soil, which the elastic model never doubts.

It is asked where the case gives the springs below a strength or a law of their own. Their piles
would otherwise shed any load into a body that cannot slide.
"""

from itertools import pairwise
from math import pi, radians, tan

import numpy as np

from beamspring.ground import SpringsAtDepths
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.overburden import spans_of
from workflows.inputs.schema.soil import Soil, extremes
from workflows.procedure.checks.rule import Rule, Rules
from workflows.procedure.demands import BodyDemands
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.verdict import Check

# Our own bound on how far the springs may depart from the 3D model that δ_s comes from.
_MAX_SHED = 0.1


def _support(body: BodyDemands) -> Check | None:
    base, is_limited = body.case.improved.depth, any(map(_has_limit, body.piles))
    has_own = any(_has_own_springs(each.case) for each in body.piles)
    # Derived springs that are stiffer than k_h0 also pass more to the body, but shed nothing.
    if body.shed > _MAX_SHED and (has_own or (is_limited and body.is_softer)):
        basis = Notice(
            "the springs shed {share:.0%} of the load onto the improved soil, which the elastic 3D "
            "model cannot follow",
            share=body.shed,
        )
        return Check(body.force, None, "kN", base, basis)
    if not is_limited:
        return None
    least = least_resistance(body.case, body.area, body.width)
    if least is not None and body.force <= least:
        basis = Notice("shear on its base and Rankine's pressure on its front, a lower bound")
        return Check(body.force, least, "kN", base, basis)
    if least is None:
        basis = Notice("give cu, or phi and the weights, to each layer down to the one under it")
    else:
        basis = Notice(
            "the ground may not hold the improved soil: its base and its front are sure of "
            "only {least:.0f} kN",
            least=least,
        )
    return Check(body.force, None, "kN", base, basis)


def _has_limit(winkler: WinklerPile) -> bool:
    """Tell whether the case asks for caps, or any spring stops rising when it is pushed far."""
    depth = np.array([layer.bottom for layer in winkler.layers]) - 1e-7
    springs = SpringsAtDepths(winkler.pile, winkler.layers, depth)
    near, far = (springs.reaction(np.full(len(depth), y)) for y in (1e6, 1e9))
    return winkler.case.analysis.springs == "aij" or bool((far <= 1.1 * near).any())


def _has_own_springs(case: Case) -> bool:
    springs = [
        s.spring for _, s in case.model_layers if s.spring and s.bottom > case.improved.depth
    ]
    return any(not spring.is_derived or spring.multiplier is not None for spring in springs)


def least_resistance(case: Case, area: float, width: float) -> float | None:
    """Find a lower bound (kN) on what holds a body of this area, and this width across the load.

    It may slide in any layer within a strip's width below its base.
    """
    base, water = case.improved.depth, case.site.water_level
    cuts = {0.0, base, water or 0.0, *(soil.bottom for soil in case.soil)}
    stress = front = 0.0
    for top, bottom in pairwise(sorted(cut for cut in cuts if 0 <= cut <= base)):
        soil = next(soil for soil in case.soil if soil.bottom >= bottom)
        weight = soil.effective_unit_weight(None if water is None else top >= water)
        above, stress = stress, stress + (np.nan if weight is None else weight) * (bottom - top)
        passive = tan(pi / 4 + radians(soil.phi or 0.0) / 2) ** 2
        of_sand = (passive - 1 / passive) * (above + stress) / 2
        front += _strength(soil, (top, bottom), 2.0, of_sand) * (bottom - top)
    under = [
        soil
        for (top, _), soil in zip(spans_of(case.soil), case.soil, strict=False)
        if soil.bottom > base and top < base + case.improved.width
    ]
    shears = [
        _strength(s, (base, base + case.improved.width), 1.0, stress * tan(radians(s.phi or 0.0)))
        for s in under or case.soil[-1:]
    ]
    least = front * width + np.min(shears) * area
    return None if np.isnan(least) else float(least)


def _strength(soil: Soil, depths: tuple[float, float], times_cu: float, of_sand: float) -> float:
    """Take a layer as clay, as sand, or as the weaker if it may be either; NaN if not known."""
    as_clay = times_cu * extremes(soil.strength, *depths)[0] if soil.strength else np.nan
    as_sand = of_sand if soil.phi else np.nan
    either = float(np.minimum(as_clay, as_sand))
    return soil.liquefaction * {"clay": as_clay, "sand": as_sand}.get(soil.behaves_as or "", either)


RULES: Rules = {
    "body_support": Rule(
        "The ground's hold on the improved soil",
        BodyDemands,
        _support,
        "body_force",
        ("body_sliding",),
    )
}
