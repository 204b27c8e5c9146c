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
from workflows.procedure.checks.check import Check
from workflows.procedure.checks.subjects import LoadedBody, Rule
from workflows.procedure.pile.sprung_pile import SprungPile

# Our own bound on how far the springs may depart from the 3D model that δ_s comes from.
_MAX_SHED = 0.1


def _support(body: LoadedBody) -> Check | None:
    base, is_limited = body.case.improved.depth, any(map(_has_limit, body.piles))
    has_own = any(_has_own_springs(each.case) for each in body.piles)
    # Derived springs that are stiffer than k_h0 also pass more to the body, but shed nothing.
    if body.shed > _MAX_SHED and (has_own or (is_limited and body.is_softer)):
        basis = Notice(
            "the springs below it shed {share:.0%} of the load onto it, which the elastic 3D model "
            "cannot follow",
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
            "the ground may not hold it: its base and its front are sure of only {least:.0f} kN",
            least=least,
        )
    return Check(body.force, None, "kN", base, basis)


def _has_limit(sprung: SprungPile) -> bool:
    """Whether any spring below the improvement stops rising."""
    ends = np.array([0.0, *(layer.bottom for layer in sprung.layers)])
    depth = (ends[:-1] + ends[1:]) / 2
    springs = SpringsAtDepths(sprung.pile, sprung.layers, depth)
    near, far = (springs.reaction(np.full(len(depth), y * sprung.pile.length)) for y in (0.5, 1))
    return bool((far < 1.1 * near).any())


def _has_own_springs(case: Case) -> bool:
    springs = [
        s.spring for _, s in case.model_layers if s.spring and s.bottom > case.improved.depth
    ]
    return any(not spring.is_derived or spring.multiplier is not None for spring in springs)


def least_resistance(case: Case, area: float, width: float) -> float | None:
    """In kN, of a body of this area in plan and this width across the load."""
    base, water = case.improved.depth, case.site.water_level
    cuts = {0.0, base, water or 0.0, *(soil.bottom for soil in case.soil)}
    stress = front = 0.0
    for top, bottom in pairwise(sorted(cut for cut in cuts if 0 <= cut <= base)):
        soil = next(soil for soil in case.soil if soil.bottom >= bottom)
        weight = soil.effective_unit_weight(None if water is None else top >= water)
        above, stress = stress, stress + (np.nan if weight is None else weight) * (bottom - top)
        net = 2 * (soil.strength or np.nan) if soil.behaves_as == "clay" else np.nan
        if soil.behaves_as == "sand" and soil.phi:
            passive = tan(pi / 4 + radians(soil.phi) / 2) ** 2
            net = (passive - 1 / passive) * (above + stress) / 2
        front += soil.liquefaction * net * (bottom - top)
    under = next((soil for soil in case.soil if soil.bottom > base), case.soil[-1])
    shear = (under.strength or np.nan) if under.behaves_as == "clay" else np.nan
    if under.behaves_as == "sand" and under.phi:
        shear = stress * tan(radians(under.phi))
    least = front * width + under.liquefaction * shear * area
    return None if np.isnan(least) else float(least)


RULES = {"body_support": Rule("The ground's hold on the improved soil", _support)}
