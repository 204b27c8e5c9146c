"""Everything that a design found."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from numpy.typing import ArrayLike

import beamspring
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.cell.springs import Springs
from workflows.procedure.checks.ways import Coverage
from workflows.procedure.coverage import coverage_notices
from workflows.procedure.earthquake.event import EarthquakeResult
from workflows.procedure.flow.fill_states import LateralFlow
from workflows.procedure.load_result import LoadResult
from workflows.procedure.models.register import model_for
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.verdict import Check, Verdict, verdict_of
from workflows.procedure.warnings.assumptions import general_assumptions

if TYPE_CHECKING:
    from workflows.procedure.models.building_on_springs import BuildingOnSprings


def assumptions(design: "Design") -> list[Notice]:
    """List what a verdict rests on: its model's assumptions, the others, and what is left out."""
    case = design.case
    left_out = coverage_notices(case, design.coverage)
    return [*model_for(case).assumptions(case), *general_assumptions(case), *left_out]


@dataclass(frozen=True)
class Unimproved:
    """The verdict on a coupled building's piles without the improvement, on the same springs.

    Attributes:
        verdict: "pass", "fail" or "incomplete"; or "no solution" if they cannot resist a load.
        cause: Why there is no solution; otherwise None.
        governing_check: The name of the check with the largest utilisation.
        governing_load: The name of that check's load, if it has one.
        utilisation: That check's demand over its limit.
    """

    verdict: Verdict | Literal["no solution"]
    cause: str | None
    governing_check: str | None
    governing_load: str | None
    utilisation: float | None

    @classmethod
    def of(cls, design: "Design") -> "Unimproved":
        """Take the verdict and the governing check of a design."""
        load, name, check = max(design.all_checks, key=lambda each: each[2].utilisation or 0.0)
        return cls(design.verdict, None, name, load, check.utilisation)


@dataclass(frozen=True, repr=False)
class Design:
    """A design's plain results. `DesignResult` documents the fields, and adds the outputs."""

    case: Case
    loads: dict[str, LoadResult]
    directions: dict[str, WinklerPile]
    notices: tuple[Notice, ...]
    flow: LateralFlow | None = None
    checks: dict[str, Check] = field(default_factory=dict)
    building: "BuildingOnSprings | None" = None
    earthquakes: dict[str, EarthquakeResult] = field(default_factory=dict)
    grounds: list[tuple[str, "Design"]] = field(default_factory=list)
    unimproved: Unimproved | None = None
    coverage: dict[str, Coverage] = field(default_factory=dict)
    borings: dict[str, dict[str, Check]] = field(default_factory=dict)

    @property
    def solved_loads(self) -> dict[str, LoadResult]:
        """Each load's result, with an earthquake's split into combinations like "x (against)"."""
        parts = (load.combinations.values() or [load] for load in self.loads.values())
        return {each.load.name: each for part in parts for each in part}

    @property
    def models(self) -> Models | None:
        """The solved 3D models for a load along x; None without [improvement], or if coupled."""
        return self.directions["x"].models

    @property
    def equivalent_modulus(self) -> float | None:
        """E_eq (kPa) for a load along x; None without [improvement]."""
        models = self.directions["x"].in_cell.models
        return models.equivalent_modulus if models else None

    @property
    def springs(self) -> Springs | None:
        """k_h0 by depth for a load along x; None without [improvement]."""
        return self.directions["x"].springs

    @property
    def round_trip(self) -> RoundTrip | None:
        """How closely those springs give back the layered model; None without [improvement]."""
        return self.directions["x"].round_trip

    @property
    def warnings(self) -> list[str]:
        """What the engineer must know before trusting the result, in English."""
        return [notice.text() for notice in self.notices]

    @property
    def all_checks(self) -> list[tuple[str | None, str, Check]]:
        """Every check, with its load's name and its own. The design's `checks` have no load."""
        groups = {name: load.checks for name, load in self.loads.items()} | {None: self.checks}
        return [(load, *named) for load, checks in groups.items() for named in checks.items()]

    @property
    def verdict(self) -> Verdict:
        """The verdict: "fail" if a check fails, "incomplete" if one is undecided, else "pass"."""
        return verdict_of(check for _, _, check in self.all_checks)

    @property
    def rests_on(self) -> list[str]:
        """What the verdict assumes and leaves out, in English."""
        return [notice.text() for notice in assumptions(self)]

    def spring_curve(
        self, depth: float, y: ArrayLike, side: str | None = None, direction: str = "x"
    ) -> Floats:
        """Evaluate the p–y curve that the design used at one depth.

        Args:
            depth: Metres below ground level.
            y: Displacements (m) of the pile against the ground.
            side: "above" or "below", where the springs change at that depth.
            direction: "x", or "y" if a load acts that way.

        Returns:
            The reaction (kN per metre of pile) at each displacement.

        Raises:
            ValueError: The depth is off the pile, or `side` is needed there.
            KeyError: No load acts in that direction.
        """
        winkler = self.directions[direction]
        return beamspring.spring_curve(winkler.pile, winkler.layers, depth, y, side)
