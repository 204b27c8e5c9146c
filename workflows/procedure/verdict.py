"""One demand beside its limit, and the verdict on many."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from workflows.common.notices import InNumbers, Notice

Verdict = Literal["pass", "fail", "incomplete"]
_MAX_UTILISATION = 999.0
_Key = TypeVar("_Key")


@dataclass(frozen=True)
class Check:
    """A demand beside its limit, where the utilisation is largest.

    Attributes:
        demand: The magnitude that is checked, in `unit`.
        limit: What it may reach, or None if that is not known.
        unit: "kN", "kNm", "m", "kPa", or empty for a pure number.
        depth: Where it is checked, in m below ground level.
        basis: The text of `origin`, before it is put into a language.
        is_whole: False if only part of the check could be made. It can then fail, but not pass.
        notices: Warnings about the limit.
        passes_up_to: The utilisation above which it is undecided, where the limit may be too high.
        is_displacement: Whether it limits a displacement, and not a strength.
        parts: If it stands for several checks, the worst of strength and the worst of displacement.
        segments: For a check of a pile's section, the same check in each segment, from the top.
        working: How the demand or the limit follows by hand, where a short formula gives it.
        axial: The axial force (kN) under which a pile was checked, if that is not its `axial`.
    """

    demand: float
    limit: float | None
    unit: str
    depth: float
    basis: Notice
    is_whole: bool = True
    notices: tuple[Notice, ...] = field(default=(), compare=False)
    passes_up_to: float = 1.0
    is_displacement: bool = False
    parts: tuple["Check", ...] = field(default=(), compare=False, repr=False)
    segments: tuple["Check", ...] = field(default=(), compare=False, repr=False)
    working: Notice | None = field(default=None, compare=False, repr=False)
    axial: float | None = field(default=None, compare=False, repr=False)

    @property
    def origin(self) -> str:
        """Where the limit comes from, or why the check could not be made."""
        return self.basis.text()

    @property
    def utilisation(self) -> float | None:
        """The demand over the limit, up to 999. A limit of zero is used up by any demand."""
        if self.limit is None:
            return None
        if self.demand < _MAX_UTILISATION * self.limit:
            return self.demand / self.limit
        return _MAX_UTILISATION

    @property
    def passed(self) -> bool | None:
        """Whether the check passes; None if it is undecided."""
        if self.utilisation is None:
            return None
        if self.utilisation > 1:
            return False
        return True if self.is_whole and self.utilisation <= self.passes_up_to else None


#: Checks by their names, such as "bending".
NamedChecks = dict[str, Check]


def worked(check: Check, formula: str, **values: float) -> Check:
    """Give a check its formula in numbers. The fields {demand} and {limit} are its own."""
    own = {"demand": check.demand, "limit": check.limit or 0.0}
    return replace(check, working=InNumbers(formula, **own | values))


def with_margin(check: Check, factor: float, reason: Notice) -> Check:
    """Leave a check undecided, for that reason, if it would fail at `factor` times its demand."""
    if factor == 1:
        return check
    segments = tuple(with_margin(each, factor, reason) for each in check.segments)
    stricter = replace(check, passes_up_to=check.passes_up_to / factor, segments=segments)
    return stricter if stricter.passed == check.passed else replace(stricter, basis=reason)


def _severity(check: Check) -> tuple[bool, bool, bool, float]:
    """Rank a failure of strength first, then one of displacement, a doubt, and the nearest pass."""
    fails = check.passed is False
    breaks = fails and not check.is_displacement
    return breaks, fails, check.passed is None, check.utilisation or check.demand


def governing_check(checks: Mapping[_Key, Check]) -> tuple[_Key, Check]:
    return max(checks.items(), key=lambda named: _severity(named[1]))


def most_used(checks: Mapping[str, Check]) -> tuple[str, float]:
    """Find the check with the largest utilisation, which is zero if none has a limit."""
    used = {name: check.utilisation or 0.0 for name, check in checks.items()}
    return max(used.items(), key=lambda named: named[1])


def most_severe(checks: Sequence[Check]) -> Check:
    worst = max(checks, key=_severity)
    notices = tuple(notice for check in checks for notice in check.notices)
    parts = by_kind([part for check in checks for part in check.parts])
    return replace(worst, notices=notices, parts=tuple(parts.values()))


def by_kind(checks: Sequence[Check]) -> dict[str, Check]:
    """Take the worst check of "strength" and of "displacement", among these and their parts."""
    every = [*checks, *(part for check in checks for part in check.parts)]
    kinds = {
        kind: [each for each in every if each.is_displacement == (kind == "displacement")]
        for kind in ("strength", "displacement")
    }
    return {kind: max(own, key=_severity) for kind, own in kinds.items() if own}


def with_other_part(check: Check) -> list[Check]:
    """List a check, and if it stands for several, the worst of the other kind that has a limit."""
    others = (each for each in check.parts if each.is_displacement != check.is_displacement)
    return [check, *(each for each in others if each.limit is not None)]


def without_solution(share: float, basis: Notice) -> Check:
    """Check a whole load against the share of it that was carried. Its displacement is unknown."""
    unknown = Check(0.0, None, "m", 0.0, basis, is_displacement=True)
    return Check(1.0, share, "", 0.0, basis, parts=(unknown,))


def verdict_of(checks: Iterable[Check]) -> Verdict:
    """Judge some checks, by the one rule that there is. Having nothing to check is no pass."""
    outcomes = {check.passed for check in checks}
    return "fail" if False in outcomes else "pass" if outcomes == {True} else "incomplete"
