"""What a check is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass

from beamspring import Profile
from workflows.common.notices import Notice
from workflows.inputs.schema.loads import Checks, LoadCase
from workflows.procedure.pile.envelope import Envelope
from workflows.procedure.pile.sprung_pile import SprungPile

_MAX_UTILISATION = 999.0  # stands for a limit of zero
STATED = Notice("stated in the case")


def unstated(key: str) -> Notice:
    return Notice("no limit: state checks.{key}", key=key)


@dataclass(frozen=True)
class Check:
    """At the depth where the utilisation is largest. Without a limit, nothing is decided."""

    demand: float
    limit: float | None
    unit: str
    depth: float
    basis: Notice

    @property
    def origin(self) -> str:
        return self.basis.text()

    @property
    def utilisation(self) -> float | None:
        if self.limit is None:
            return None
        return min(self.demand / max(self.limit, 1e-100), _MAX_UTILISATION)

    @property
    def passed(self) -> bool | None:
        return None if self.utilisation is None else self.utilisation <= 1


@dataclass(frozen=True)
class LoadedPile:
    """One pile under one load."""

    sprung: SprungPile
    load: LoadCase
    profile: Profile
    envelope: Envelope

    @property
    def limits(self) -> Checks:
        """The case's, with the load's own in their place."""
        own = self.load.checks.model_dump(exclude_none=True) if self.load.checks else {}
        return self.sprung.case.checks.model_copy(update=own)


@dataclass(frozen=True)
class Rule:
    """One kind of check. `make` returns None where it does not apply."""

    title: str
    make: Callable[[LoadedPile], Check | None]


def most_severe(checks: list[Check]) -> Check:
    """A failure comes first, then any part that has no limit, then the nearest pass."""
    return max(
        checks, key=lambda c: (c.passed is False, c.passed is None, c.utilisation or c.demand)
    )
