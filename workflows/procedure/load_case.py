"""One load case: the response, the design model beside it (step 8), and the checks."""

from contextlib import suppress
from dataclasses import dataclass, replace

import beamspring
from beamspring import NoSolutionError, Profile
from beamspring.search import pushover_by_shear
from beamspring.stiffness import Pushover
from beamspring.tables import Floats
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.checks.check import Check, Verdict, verdict_of
from workflows.procedure.checks.pile import moment_limits
from workflows.procedure.checks.register import check_load
from workflows.procedure.checks.subjects import LoadedPile
from workflows.procedure.pile.envelope import Envelope
from workflows.procedure.pile.response import Response
from workflows.procedure.pile.sprung_pile import SprungPile


@dataclass(frozen=True)
class FootingResult:
    """A rigid footing under one load.

    Attributes:
        displacement: Its horizontal movement at x = 0, in m.
        settlement: Its settlement at x = 0, in m.
        rotation: Its rotation in rad, positive where it lowers the +x side.
        rows: The result of one pile of each row.
    """

    displacement: float
    settlement: float
    rotation: float
    rows: list["LoadResult"]


@dataclass(frozen=True)
class LoadResult:
    """One load on the pile. Arrays follow `profile.depth`.

    Attributes:
        profile: The whole response. Under a footing it is the row's with the largest moment.
        head_load_part: The response to the head loads alone. It is None under a footing, and if
            the pile cannot resist those loads alone.
        design_model_moment: The 3D design model's moment (kN·m); None without [improvement].
        moment_envelope: The larger magnitude of that and the profile's moment (kN·m).
        moment_limit: The moment that the bending check allows (kN·m); NaN where it has no limit.
        checks: Each `Check` that applies, by name. Under a footing they are the worst of all rows.
        head_stiffness: The secant matrix on the springs alone, as from
            `beamspring.head_stiffness`; None if it is infinite, and under a footing.
        pushover: The curve that `analysis.pushover` asks for.
        load: The actions on this one pile, with their `term`, and any lateral flow in `ground`.
        beam_model: The `pile` and the `layers` that `beamspring` solved.
        footing: The footing's movement and each row's result; None without [footing].
    """

    profile: Profile
    head_load_part: Profile | None
    design_model_moment: Floats | None
    moment_envelope: Floats
    moment_limit: Floats
    checks: dict[str, Check]
    head_stiffness: Floats | None
    pushover: Pushover | None
    load: LoadCase
    beam_model: SprungPile
    footing: FootingResult | None = None

    @property
    def axial(self) -> float:
        """kN on this pile; compression is positive."""
        return self.load.axial

    @property
    def piles(self) -> list["LoadResult"]:
        """One pile of each row under a footing; otherwise this one."""
        return self.footing.rows if self.footing else [self]

    @property
    def ground_part(self) -> Profile | None:
        """What the ground's displacement adds to `head_load_part`."""
        return None if self.head_load_part is None else self.profile - self.head_load_part

    @property
    def passed(self) -> bool:
        """Whether no check fails. An undecided check does not fail, so prefer `verdict`."""
        return self.verdict != "fail"

    @property
    def verdict(self) -> Verdict:
        """Of this load's checks alone. The design's verdict has more."""
        return verdict_of(self.checks.values())


def solve_load(sprung: SprungPile, load: LoadCase) -> LoadResult:
    response = Response(sprung, load)
    total = response.total()
    shear = load.shear if load.displacement is None else total.head_shear
    has_own_ground = response.own_ground[:, 1].any()
    head_part: Profile | None = total
    own_ground_effect = total - total
    if has_own_ground or response.has_equivalent_ground:
        head_part = None
        with suppress(NoSolutionError):
            head_part = response.part(shear, with_own_ground=False)
    if has_own_ground and sprung.models:
        # The 3D model knows nothing of the load's own ground displacement, so add its effect.
        elastic = Response(replace(sprung, pile=replace(sprung.pile, elastic=True)), load)
        own_ground_effect = elastic.part(shear, with_own_ground=True) - elastic.part(
            shear, with_own_ground=False
        )

    envelope = Envelope.of(sprung, load, shear, total, own_ground_effect)
    loaded = LoadedPile(sprung, load, total, envelope)
    return LoadResult(
        total,
        head_part,
        envelope.design_model_moment,
        envelope.moment,
        moment_limits(loaded),
        check_load(loaded),
        _head_stiffness(sprung, load, shear),
        _pushover(sprung, load),
        load,
        sprung,
    )


def _head_stiffness(sprung: SprungPile, load: LoadCase, shear: float) -> Floats | None:
    at_head = beamspring.Load(shear=shear, moment=load.moment, axial=load.axial)
    try:
        return beamspring.head_stiffness(sprung.pile, sprung.layers, at_head)
    except (ValueError, NoSolutionError):
        return None


def _pushover(sprung: SprungPile, load: LoadCase) -> Pushover | None:
    """Under a head shear alone, at the load's axial force."""
    reach = sprung.case.analysis.pushover
    if reach is None:
        return None
    response = Response(sprung, LoadCase(name=load.name, axial=load.axial))
    if not response.has_equivalent_ground:
        return beamspring.pushover(sprung.pile, sprung.layers, reach, axial=load.axial)
    return pushover_by_shear(response.at_shear, reach, REFERENCE_SHEAR)
