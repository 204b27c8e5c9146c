"""What one design of a search shows of the choices that have not been designed."""

from collections.abc import Callable
from dataclasses import dataclass, field

from workflows.studies.outcome import Finding, Outcome
from workflows.studies.whole.choices import BeamDimensions, Choice, Choices, PileOption


@dataclass
class Standing:
    """What is known of one choice."""

    #: The least that it can cost. It is exact once the choice is confirmed.
    cost: float
    #: Its last design.
    outcome: Outcome | None = None
    #: The size of beam to design it with next, and those with which it was designed in full.
    size: BeamDimensions | None = None
    sizes_designed: set[BeamDimensions] = field(default_factory=set)
    #: Why it is out of the running, if it is.
    rejection: str | None = None
    is_confirmed: bool = False

    @property
    def is_open(self) -> bool:
        return self.rejection is None and not self.is_confirmed

    @property
    def is_untried(self) -> bool:
        return self.is_open and self.outcome is None


class Lessons:
    """Rules out choices, or raises their least cost, by designs that have the same improvement."""

    def __init__(self, choices: Choices, standings: dict[Choice, Standing]) -> None:
        self._choices, self._standings = choices, standings
        #: Choices to design out of turn, each with whether that must be in full.
        self.probes: dict[Choice, bool] = {}
        #: The stiffnesses at which each check has failed, by the improvement and any pile.
        self._failed_at: dict[object, list[float]] = {}

    def learn(self, choice: Choice, outcome: Outcome, failures: list[Finding]) -> None:
        for finding in failures:
            self._from_failure(choice, finding)
        if outcome.beams:
            self._from_beams(choice, outcome)

    def rule_out(self, choice: Choice, finding: Finding, holds: Callable[[Choice], bool]) -> None:
        """Reject the untried choices that have the pile which failed, and in which that `holds`."""
        for other in filter(holds, self._untried_like(choice, finding)):
            self._standings[other].rejection = f"{described(finding)}, in a design much like it"

    def _from_failure(self, choice: Choice, finding: Finding) -> None:
        """Carry a failure over to where it must recur.

        A demand changes by no more than the floor's stiffness does. A check that fails at two
        stiffnesses fails between them too.
        """
        key = choice.body, finding.check, self._pile_of(choice, finding)
        (seen := self._failed_at.setdefault(key, [])).append(choice.stiffness)

        def holds(other: Choice) -> bool:
            ratio = other.stiffness / choice.stiffness
            is_far_over = finding.follows_stiffness and finding.excess * min(ratio, 1 / ratio) > 1
            is_between = not finding.follows_stiffness and min(seen) < other.stiffness < max(seen)
            return other.body is choice.body and (is_far_over or is_between)

        self.rule_out(choice, finding, holds)
        if not finding.follows_stiffness and len(seen) == 1:  # so try the other end of the range
            alike = [
                each for each in self._untried_like(choice, finding) if each.body is choice.body
            ]
            for probe in sorted(alike, key=lambda each: each.stiffness)[-1:]:
                self.probes[probe] = not finding.situation

    def _from_beams(self, choice: Choice, outcome: Outcome) -> None:
        """Give stiffer piles at least these beams, since their head moments are larger."""
        trial = self._choices.cheapest_beams(outcome.beams)
        for other, standing in self._standings.items():
            pairs = zip(other.piles, choice.piles, strict=True)
            is_stiffer = all(a.stiffness >= b.stiffness for a, b in pairs)
            if not (is_stiffer and other.body is choice.body and standing.is_untried):
                continue
            if trial is None:
                standing.rejection = "no size of beam passes, even under softer piles"
            else:
                least = other.cost_without_beams + self._choices.beam_cost(trial)
                standing.cost = max(standing.cost, least)

    def _untried_like(self, choice: Choice, finding: Finding) -> list[Choice]:
        pile = self._pile_of(choice, finding)
        return [
            other
            for other, standing in self._standings.items()
            if standing.is_untried and self._pile_of(other, finding) is pile
        ]

    def _pile_of(self, choice: Choice, finding: Finding) -> PileOption | None:
        return choice.piles[self._choices.types.index(finding.type)] if finding.type else None


def described(finding: Finding) -> str:
    of_type = f" of {finding.type}" * bool(finding.type)
    under = f" ({finding.situation})" * bool(finding.situation)
    how = (
        f"is at {finding.excess:.3f} of what passes" if finding.excess > 1.0005 else "does not pass"
    )
    return f"{finding.check}{of_type}{under} {how}"
