"""The further demand on a pile that no wall reaches: it must pass without the improvement too.

Its springs are far softer than the ground that the walls ride on, so it sheds too much load.
"""

from dataclasses import replace
from math import inf

from workflows.common.notices import Notice
from workflows.procedure.demands import NO_MARGIN, PileDemands
from workflows.procedure.verdict import Check

_REASON = Notice(
    "no wall reaches it, so it must also pass under its moments and shears without improvement, "
    "and does not: join it to the walls, or make it stronger"
)


def with_unimproved(pile: PileDemands, unimproved: PileDemands | None) -> PileDemands:
    """Attach a pile's forces without improvement. If those have no solution, it cannot pass.

    It keeps its own axial force, which already holds its head's moment without improvement.
    """
    if unimproved is None:
        return replace(pile, margin=replace(NO_MARGIN, reason=_REASON, moment=inf, shear=inf))
    return replace(pile, unimproved=unimproved.at_axial(pile.load.axial_force))


def if_unimproved_passes(own: Check | None, unimproved: Check) -> Check:
    """Leave a check undecided unless it passes without the improvement too."""
    own = own or replace(unimproved, demand=0.0, segments=(), working=None)
    segments = tuple(map(if_unimproved_passes, own.segments, unimproved.segments))
    found = replace(own, segments=segments, notices=(*own.notices, *unimproved.notices))
    if own.utilisation and unimproved.utilisation:  # tells a search how far it is from passing
        share = own.utilisation / unimproved.utilisation
        found = replace(found, passes_up_to=min(own.passes_up_to, share))
    if own.passed and not unimproved.passed:
        used = unimproved.utilisation
        basis = Notice("{basis} (its utilisation is then {used:.2f})", basis=_REASON, used=used)
        return replace(found, is_whole=not found.passed, basis=basis if used else _REASON)
    return found
