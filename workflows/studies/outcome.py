"""One variant's outcome, small and typed so that it can pass between processes and be stored."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from workflows.procedure.verdict import Verdict

#: Among a variant's changes, this key holds the situations to design, or None for all, and the
#: sizes of beam to try. No file may have it.
ONLY = "for_a_search"
Status = Literal["ok", "bad input", "no solution", "crashed", "waiting"]


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class PileMagnitudes(_Stored):
    """The magnitudes of a pile's response, in kN and m."""

    head_displacement: float
    head_shear: float
    head_moment: float
    max_moment: float
    max_ground_displacement: float | None = None
    #: The 3D design model's, at the head and at the improvement's base.
    design_model_head_moment: float | None = None
    design_model_base_moment: float | None = None


class GoverningCheck(_Stored):
    """The check with the largest utilisation. A check of the whole design has no load."""

    name: str
    load: str | None
    utilisation: float


class Finding(_Stored):
    """How near one check is to its limit, in one type of pile or else in the whole foundation."""

    check: str
    type: str | None
    situation: str
    term: str
    #: The demand over the most that passes.
    excess: float
    #: Whether that figure changes no faster than the piles' stiffness. A capacity may.
    follows_stiffness: bool


class BeamTrial(_Stored):
    """One size of foundation beam under a design's forces."""

    size: tuple[float, float]
    #: The largest demand over its limit.
    excess: float
    #: The bars' mass in tonnes, and each beam's top bars, bottom bars and stirrups.
    mass: float
    bars: list[tuple[str, str, str]]


class Outcome(_Stored):
    status: Status
    cause: str = ""
    warnings: list[str] = []
    equivalent_modulus: float | None = None
    slip_factor: float | None = None
    design_model: PileMagnitudes | None = None
    loads: dict[str, PileMagnitudes] = {}
    verdict: Verdict | None = None
    governing: GoverningCheck | None = None
    #: Why each check that could not be made was not.
    undecided: list[str] = []
    rests_on: list[str] = []
    #: The variant's cells in results.csv. Nothing else may read them.
    cells: dict[str, Any] = {}
    #: What a whole sizing's search asked for. `unsolved` has a situation with no solution.
    findings: list[Finding] = []
    beams: list[BeamTrial] = []
    unsolved: list[str] = []


def crashed(cause: str) -> Outcome:
    """Make a crash's outcome. It is not stored, so the next run tries the variant again."""
    return Outcome(status="crashed", cause=cause)
