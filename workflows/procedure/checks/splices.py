"""The check of a spliced pile: each segment and joint, at the largest and the least axial force."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from beamspring.ground import segment_at
from workflows.common.notices import Notice
from workflows.inputs.schema.joints import Rating
from workflows.procedure.checks.limits import rated
from workflows.procedure.checks.pile import bending_check, shear_check
from workflows.procedure.checks.rule import Omission, Rule, Rules
from workflows.procedure.demands import NO_MARGIN, Effect, PileDemands
from workflows.procedure.verdict import Check, most_severe, with_margin

# No longer segment is made, so a longer section has joints somewhere along it.
_LONGEST_SEGMENT = 15.0  # m
_EFFECTS: dict[str, Effect] = {"moment": "moment", "shear": "shear"}
_NO_SPLICE = Omission(Notice("give each pile its splice"))
_OF_THE_JOINT = Notice("the splice's rated limit")


def with_range_of_type(piles: Sequence[PileDemands]) -> list[PileDemands]:
    """Give each pile the least and the greatest axial force among the piles of its type."""
    forces: dict[int, list[float]] = {}
    for pile in piles:
        forces.setdefault(id(pile.case), []).append(pile.load.axial_force)
    ranges = {kind: (min(own), max(own)) for kind, own in forces.items()}
    return [replace(pile, axial_of_type=ranges[id(pile.case)]) for pile in piles]


def _splices(pile: PileDemands) -> Check | None:
    if (splice := pile.case.pile.splice) is None:
        return None
    checks, margin = [], pile.margin or NO_MARGIN
    for axial in dict.fromkeys(pile.axial_of_type or [pile.load.axial_force]):
        loaded = pile.at_axial(axial)
        found = [*_of_segments(loaded), *_of_joints(loaded, splice)]
        worst = most_severe([with_margin(c, margin.on(e), margin.reason) for e, c in found])
        basis = Notice(
            "at an axial force of {axial:.0f} kN, {basis}", axial=axial, basis=worst.basis
        )
        checks.append(replace(worst, basis=basis, segments=()))
    worst = most_severe(checks)
    # Each part has had its own margin, so undo that which the register puts on the whole.
    undone = margin.moment if np.isfinite(margin.moment) else 1.0
    return replace(worst, passes_up_to=worst.passes_up_to * undone)


def _of_segments(pile: PileDemands) -> list[tuple[Effect, Check]]:
    return [("moment", bending_check(pile)), ("shear", shear_check(pile))]


def _of_joints(pile: PileDemands, splice: Rating) -> Iterator[tuple[Effect, Check]]:
    """Check the joints against their own rating. The segments on both sides limit them too."""
    beam, depth, axial = pile.winkler.pile, pile.profile.depth, pile.load.axial_force
    ends = np.array([-beam.stickup, *dict(beam.segments)])
    is_joint = np.isclose(depth[:, None], ends[1:-1]).any(axis=1)
    is_long = np.diff(ends) > _LONGEST_SEGMENT + 1e-6
    is_joint |= is_long[segment_at(beam, pile.profile.inside_depth)]
    # A splice on a pile of one section may be anywhere.
    rows = np.flatnonzero(is_joint | ~is_joint.any())
    along = "compression" if axial > 0 else "tension", np.full(len(depth), abs(axial)), "kN"
    for key, demand, unit in (("moment", pile.moment, "kNm"), ("shear", pile.shear, "kN"), along):
        row, limit = rows[demand[rows].argmax()], rated(splice, key, pile, _OF_THE_JOINT)
        if limit is not None and demand[row] > 1e-6:
            yield _EFFECTS.get(key, "axial"), limit.on(demand[row], unit, depth[row])


def _undescribed(pile: PileDemands) -> Omission | None:
    table = pile.case.pile
    return None if table.splice or table.is_cast_in_place else _NO_SPLICE


RULES: Rules = {
    "splice_data": Rule("Splices", PileDemands, _undescribed, "load", ("splices",)),
    "splices": Rule("Segments and splices", PileDemands, _splices, "moment", ("splices",)),
}
