"""The list of every check, and how it is applied to a model's demands."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import repeat

from workflows.common.notices import Notice
from workflows.procedure.checks import (
    beams,
    bearing,
    body,
    capacity,
    column,
    displacement,
    foundation,
    ground,
    head_joint,
    lateral_capacity,
    liquefaction,
    pile,
    required,
    soil,
    solution,
    splices,
    states,
    support,
    sway,
    tip,
)
from workflows.procedure.checks.rule import Omission, Rules
from workflows.procedure.checks.unreached import if_unimproved_passes
from workflows.procedure.demands import Demands, Margin, PileDemands
from workflows.procedure.verdict import Check, NamedChecks, most_severe, with_margin

#: Every check, in the order of the results. Those that report other checks look them up here.
RULES: Rules = {}
RULES |= {
    **pile.RULES,
    **bearing.RULES,
    **displacement.RULES,
    **column.RULES,
    **splices.RULES,
    **head_joint.RULES,
    **tip.RULES,
    **body.RULES,
    **support.RULES,
    **beams.RULES,
    **soil.RULES,
    **capacity.RULES,
    **lateral_capacity.RULES,
    **sway.RULES,
    **ground.RULES,
    **states.rules(RULES),
    **liquefaction.RULES,
    **solution.RULES,
    **required.RULES,
    **foundation.rules(RULES),
}
TITLES = {name: rule.title for name, rule in RULES.items()}


@dataclass(frozen=True)
class LoadChecks:
    """The checks of one situation."""

    #: The most severe of each kind.
    worst: NamedChecks
    #: Those of each pile, then of each wall, and then of each beam.
    members: list[NamedChecks]
    #: The checks that were not made, after their names.
    omitted: list[tuple[str, Omission]] = field(default_factory=list)

    def with_worse(self, other: "LoadChecks", label: Notice, axial: list[float]) -> "LoadChecks":
        """Take any worse checks of the piles under other axial forces, and label them so."""
        piles = zip(self.members, other.members, axial, strict=False)
        members = [_worse(own, more, label, force) for own, more, force in piles]
        worst = worst_of([self.worst, labelled(label, other.worst)])
        return LoadChecks(
            worst, members + self.members[len(members) :], self.omitted + other.omitted
        )


def _worse(own: NamedChecks, other: NamedChecks, label: Notice, axial: float) -> NamedChecks:
    """Merge one pile's checks under two axial forces, segment by segment."""

    def merged(first: Check | None, second: Check) -> Check:
        basis = Notice("{name}: {basis}", name=label, basis=second.basis)
        both = [*filter(None, [first]), replace(second, basis=basis, axial=axial)]
        segments = map(merged, first.segments if first else repeat(None), second.segments)
        return replace(most_severe(both), segments=tuple(segments))

    return worst_of([own | {name: merged(own.get(name), each) for name, each in other.items()}])


def check_demands(demands: Demands) -> LoadChecks:
    """Make every check that applies to a model's demands, each with the margin that it declares."""
    omitted: list[tuple[str, Omission]] = []

    def checked(subject: object, margin: Margin | None = None) -> NamedChecks:
        found = _findings(subject)
        omitted.extend((n, each) for n, each in found.items() if isinstance(each, Omission))
        return with_margins(_made(found), margin or demands.margin)

    members = [(p.name, _as_unimproved_too(p, checked(p, p.margin))) for p in demands.piles]
    members += [(wall.name, checked(wall)) for wall in demands.walls]
    members += [(beam.beam.name, checked(beam)) for beam in demands.beams]
    named = [labelled(name, checks) if name else checks for name, checks in members]
    worst = worst_of([*named, *map(checked, demands.overall)])
    return LoadChecks(worst, [checks for _, checks in members], omitted)


def _as_unimproved_too(pile: PileDemands, own: NamedChecks) -> NamedChecks:
    if pile.unimproved is None:
        return own
    others = check(replace(pile.unimproved, axial_of_type=pile.axial_of_type))
    return own | {
        name: if_unimproved_passes(own.get(name), each)
        for name, each in others.items()
        if RULES[name].effect != "displacement"  # the floor carries its head
    }


def check(subject: object) -> NamedChecks:
    """Make every check that applies to one subject."""
    return _made(_findings(subject))


def _findings(subject: object) -> dict[str, Check | Omission]:
    rules = {name: rule for name, rule in RULES.items() if isinstance(subject, rule.subject)}
    return {name: made for name, rule in rules.items() if (made := rule.make(subject))}


def _made(findings: dict[str, Check | Omission]) -> NamedChecks:
    return {name: each for name, each in findings.items() if isinstance(each, Check)}


def with_margins(checks: NamedChecks, margin: Margin) -> NamedChecks:
    """Leave undecided each check that would fail at the margin on its effect."""
    stricter = {}
    for name, each in checks.items():
        effect = RULES[name].effect
        assert effect is not None, f"the check {name} must name the effect that it measures"
        reason = Notice(margin.reason.wording, share=margin.on(effect) - 1)
        stricter[name] = with_margin(each, margin.on(effect), reason)
    return stricter


def labelled(name: str | Notice, checks: NamedChecks) -> NamedChecks:
    """Put the name of a pile, a wall or a combination before the origin of each check."""
    return {
        key: replace(each, basis=Notice("{name}: {basis}", name=name, basis=each.basis))
        for key, each in checks.items()
    }


def worst_of(groups: Iterable[NamedChecks]) -> NamedChecks:
    """Take the most severe check of each kind."""
    groups = list(groups)
    by_name = {name: [each[name] for each in groups if name in each] for name in RULES}
    return {name: most_severe(checks) for name, checks in by_name.items() if checks}
