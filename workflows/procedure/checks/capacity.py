"""The check of the ground's lateral capacity, with its safety factor."""

from workflows.common.notices import Notice
from workflows.procedure.checks.limits import stated, stated_for_term
from workflows.procedure.checks.rule import Rule, Rules
from workflows.procedure.demands import (
    CapacityDemands,
)
from workflows.procedure.verdict import Check

# Japanese practice allows the ground 1/3 of its capacity in the long term, and 2/3 in the short.
_SAFETY = {"long": 3.0, "short": 1.5, "ultimate": 1.0}


def _capacity(ground: CapacityDemands) -> Check | None:
    """Check the shear. The check shows only where it is near, as capacity is sought no further."""
    shear, usual = abs(ground.load.shear), _SAFETY[ground.term]
    safety = stated(ground, "ground_safety") or usual
    if ground.term == "long" and stated_for_term(ground, "ground_safety") is None:
        safety = max(safety, usual)
    factor = safety * ground.margin
    if not shear or factor == 1 or (held := ground.share_held(factor)) == 1:
        return None
    basis = Notice(
        "the shear at which the ground gives way, over a safety factor of {safety:g}",
        safety=safety,
    )
    return Check(shear, held * factor * shear / safety, "kN", 0.0, basis)


RULES: Rules = {
    "ground_capacity": Rule(
        "Lateral capacity of the ground",
        CapacityDemands,
        _capacity,
        "ground_capacity",
        ("lateral_capacity",),
    )
}
