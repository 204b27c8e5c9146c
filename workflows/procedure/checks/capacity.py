"""The margin of strain-compatible ground against giving way, and the doubt of a bonded pile."""

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.plan import piles_of
from workflows.procedure.checks.limits import stated, stated_for_term
from workflows.procedure.checks.subjects import PushedGround, Rule
from workflows.procedure.verdict import Check, in_doubt

# Japanese practice allows the ground 1/3 of its capacity in the long term, and 2/3 in the short.
_SAFETY = {"long": 3.0, "short": 1.5, "ultimate": 1.0}
# Our own bounds. A gap took 38 % off the capacity at Cowden; in other clay it tripled the
# displacement, and raised the moment by half.
_WITH_A_GAP = {"ground_capacity": 2.0, "head_displacement": 4.0, "sway": 4.0, "bending": 1.75}
_WITH_A_GAP |= dict.fromkeys(("shear", "body_pressure", "body_shear", "wall_shear"), 1.25)
_GAP_UNSTATED = Notice(
    "the ground is bonded to the piles, and a gap may raise this beyond its limit: state "
    "analysis.gap"
)


def _capacity(ground: PushedGround) -> Check | None:
    """It shows only where the margin is short, since the capacity is sought no further."""
    shear, usual = abs(ground.load.shear), _SAFETY[ground.term]
    safety = stated(ground, "ground_safety") or usual
    if ground.term == "long" and stated_for_term(ground, "ground_safety") is None:
        safety = max(safety, usual)
    factor = safety * (1 if ground.states_gap else _WITH_A_GAP["ground_capacity"])
    if not shear or factor == 1 or (held := ground.share_held(factor)) == 1:
        return None
    basis = Notice(
        "the shear at which the ground gives way, over a safety factor of {safety:g}",
        safety=safety,
    )
    return Check(shear, held * factor * shear / safety, "kN", 0.0, basis)


def can_give_way(case: Case) -> bool:
    """Piles that would stand with no ground at all are limited by their own strength alone."""
    ends = [(pile.tip, pile.head) for pile in piles_of(case).values()]
    return not all(tip == "fixed" or (tip, head) == ("pinned", "fixed") for tip, head in ends)


def doubted_for_bond(checks: dict[str, Check]) -> dict[str, Check]:
    """For a case that leaves `analysis.gap` out: one that may fail with a gap is undecided."""
    return {
        name: in_doubt(check, _WITH_A_GAP.get(name, 1.0), _GAP_UNSTATED)
        for name, check in checks.items()
    }


RULES = {"ground_capacity": Rule("Lateral capacity of the ground", _capacity)}
