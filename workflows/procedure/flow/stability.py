"""The least safety factor against slip, and whether missing data could hide a lower one."""

from dataclasses import dataclass

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.correlations import is_cohesive
from workflows.procedure.flow.fill_states import LateralFlow
from workflows.procedure.flow.slip import Slope
from workflows.procedure.flow.strength import Strength


@dataclass(frozen=True)
class Stability:
    """The ground's safety against slip."""

    #: The safety factor that the case asks for.
    required: float
    #: The least safety factor, or None if no circle was tried; and the depth of its circle.
    factor: float | None
    depth: float
    #: Why the true factor may be lower than the required one, if it may.
    doubt: Notice | None


def stability_of(case: Case, flow: LateralFlow) -> Stability:
    """Find the worst circle of the full fill and of its stages."""
    states, required = [flow.final, *flow.stages], case.checks.slip or 1.0
    circles = [state.slip for state in states if state.slip]
    if not circles:
        return Stability(required, None, 0.0, _lacks_strength(0.0))
    worst = min(circles, key=lambda circle: circle.safety_factor)
    doubt = _doubt(case, [state.height for state in states], required)
    return Stability(required, worst.safety_factor, worst.radius - worst.height, doubt)


def _doubt(case: Case, heights: list[float], required: float) -> Notice | None:
    fill = case.fill
    weakest = Strength.of(case, fill.zone, cautious=True)
    assert weakest is not None
    if weakest.depths[-1] < case.soil[-1].bottom:
        return _lacks_strength(weakest.depths[-1])
    for number, soil in enumerate(case.soil, start=1):
        if soil.liquefaction < 1:
            return Notice(
                "soil[{number}] liquefies, and the slip circle has no method for that",
                number=number,
            )
        if not (soil.cu or soil.phi or is_cohesive(soil.kind)):
            return Notice(
                "soil[{number}] has only qc, which is a strength for clay alone: give its kind",
                number=number,
            )

    has_no_strength = fill.cu is None and fill.phi is None
    if not has_no_strength and not weakest.takes_lower.any():
        return None
    # A fill of no strength at all still has its thrust, which a surcharge has not.
    loosest = fill.model_copy(update={"cu": fill.cu or 0.0})
    least = min(Slope(loosest, h, weakest).critical_circle().safety_factor for h in heights)
    if least >= required:
        return None
    return Notice(
        "the factor may be as low as {least:.2f}: give the fill its cu or phi, and any layer that "
        "has both its kind",
        least=least,
    )


def _lacks_strength(depth: float) -> Notice:
    return Notice(
        "no circle was tried below {depth:g} m: give each layer cu, or phi and the weights above",
        depth=depth,
    )
