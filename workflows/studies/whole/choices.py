"""The foundations that a sizing file allows, each as changes to its case, with their prices."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from workflows.inputs.beams import beams_of
from workflows.inputs.case import Case
from workflows.inputs.own_limits import Changes
from workflows.inputs.plan import piles_of
from workflows.inputs.schema.checks import OwnPileLimits
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.unimproved import without_improvement
from workflows.outputs.quantities import beam_volume, improved_volume
from workflows.studies.candidate_tables import DETAILS, Mix, PileCandidate
from workflows.studies.candidates import improvements_of
from workflows.studies.outcome import BeamTrial
from workflows.studies.sizing_file import Sizing

#: A beam's width and depth.
BeamDimensions = tuple[float, float]


@dataclass(frozen=True, eq=False)
class PileOption:
    """One candidate as the pile of one type."""

    candidate: PileCandidate
    table: PileTable
    count: int

    @property
    def length(self) -> float:
        """That of all the type's piles, in m."""
        return self.count * (self.table.length + self.table.stickup)

    @cached_property
    def stiffness(self) -> float:
        """A measure of their lateral stiffness, which Chang's formula puts at EI^¼·B^¾."""
        head = self.table.build().segments[0][1]
        return float(self.count * head.EI**0.25 * head.diameter**0.75)


@dataclass(frozen=True, eq=False)
class BodyOption:
    """One improvement, or none."""

    mix: Mix | None
    changes: Changes
    volume: float

    @property
    def cost(self) -> float:
        return self.volume * self.mix.price if self.mix else 0.0


@dataclass(frozen=True)
class Choice:
    """A pile for each type, and an improvement. Its beams follow from its forces."""

    piles: tuple[PileOption, ...]
    body: BodyOption

    @property
    def pile_cost(self) -> float:
        return sum(pile.length * pile.candidate.price for pile in self.piles)

    @property
    def cost_without_beams(self) -> float:
        return self.pile_cost + self.body.cost

    @cached_property
    def stiffness(self) -> float:
        return sum(pile.stiffness for pile in self.piles)


class Choices:
    """All that a sizing file lets the search choose from."""

    def __init__(self, plan: Sizing) -> None:
        self.plan, case, tables = plan, plan.case, piles_of(plan.case)
        spare = "pile" + "_" * max(map(len, case.plan.types), default=0) * (
            "pile" in case.plan.types
        )
        #: The names of the types. The piles that have none get one, so that no type borrows.
        self.types = [kind or spare for kind in tables]
        self._plan_with_types = [
            pile.model_dump(exclude_none=True) | {"type": pile.type or spare}
            for pile in case.plan.all_piles
        ]
        counts = Counter(pile.type for pile in case.plan.all_piles)
        self.piles = [
            [PileOption(c, c.applied_to(table), counts[kind]) for c in plan.pile if c.serves(kind)]
            for kind, table in tables.items()
        ]
        self.bodies = [BodyOption(None, without_improvement(case), 0.0)]
        for mix, changes in improvements_of(plan):
            self.bodies.append(BodyOption(mix, changes, _volume(case, changes)))
        #: The concrete of each size of beam, from the least.
        volumes = {size: beam_volume(beams_of(self.with_beams(size).plan)) for size in self._sizes}
        self.beams = dict(sorted(volumes.items(), key=lambda each: each[1]))

    def __iter__(self) -> Iterator[Choice]:
        return (Choice(piles, body) for body in self.bodies for piles in product(*self.piles))

    def beam_cost(self, trial: BeamTrial) -> float:
        return self.beams[trial.size] * self.plan.beam.price + trial.mass * self.plan.beam.bar_price

    def cheapest_beams(self, trials: list[BeamTrial]) -> BeamTrial | None:
        """Pick the cheapest size of beam that passes, if any does."""
        return min((each for each in trials if each.excess <= 1), key=self.beam_cost, default=None)

    def with_beams(self, size: BeamDimensions) -> Case:
        return self.plan.case.replace(self.plan.beam.changes(size))

    def changes(self, choice: Choice, size: BeamDimensions) -> Changes:
        """List the changes that make the case this foundation."""
        types: dict[str, Any] = {}
        for name, pile in zip(self.types, choice.piles, strict=True):
            limits = pile.candidate.model_dump(
                include={*OwnPileLimits.model_fields}, exclude_none=True
            )
            types[name] = pile.table.model_dump(exclude_none=True) | {"checks": limits or None}
        changes: Changes = {f"pile.{key}": None for key in (*DETAILS, "tip_N")}
        changes |= {"building.types": types, "building.piles": self._plan_with_types}
        # A number in the case was stated for its own piles, and must not lift a weaker one.
        changes |= {"building.grid": None, "checks.lower_governs": True}
        return changes | choice.body.changes | self.plan.beam.changes(size)

    @property
    def _sizes(self) -> tuple[BeamDimensions, ...]:
        return self.plan.beam.sections or ()


def _volume(case: Case, changes: Changes) -> float:
    """Measure an improvement without validating it, since it may suit only some of the piles."""
    sizes = {key: changes[f"improvement.{key}"] for key in ("width", "depth", "arm")}
    return improved_volume(
        case.model_copy(update={"improvement": case.improved.model_copy(update=sizes)})
    )
