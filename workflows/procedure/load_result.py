"""What one load does to a pile, a footing or a building."""

import dataclasses
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

import meshio
import numpy as np

from beamspring import Profile
from beamspring.profile import towards_peak
from beamspring.stiffness import Pushover
from beamspring.tables import Floats
from fem3d.piles.response import PileResponse
from workflows.common.errors import InputError
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.verdict import Check, Verdict, most_used, verdict_of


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
        moment_envelope: The larger magnitude of that and the profile's moment (kN·m). In a coupled
            building it includes that at the soil's own stiffness.
        moment_limit: The moment that the bending check allows (kN·m); NaN where it has no limit.
        checks: Each `Check` that applies, by name. Under a footing they are the worst of all rows.
        head_stiffness: The secant matrix on the springs alone, as from
            `beamspring.head_stiffness`; None if it is infinite, and under a footing.
        pushover: The curve that `analysis.pushover` asks for.
        load: The actions on this one pile, with their `term`, and any lateral flow in `ground`.
        beam_model: The `pile` and the `layers` that `beamspring` solved.
        footing: The footing's movement and each row's result; None without [footing].
        building: The floor's movement, and each pile's and wall's result; None without [building].
            The other attributes are then as under a footing: those of the pile with the largest
            moment, with the worst checks of all.
        combinations: Under an earthquake, the result "with" the ground's displacement along the
            shear and "against" it; where the ground liquefies, also "with unliquefied" and
            "against unliquefied". The other attributes are then those of the combination with the
            largest moment, with the worst checks of all.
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
    beam_model: WinklerPile
    footing: FootingResult | None = None
    building: "BuildingResult | None" = None
    combinations: dict[str, "LoadResult"] = field(default_factory=dict)

    @property
    def axial(self) -> float:
        """The axial force on this pile, in kN. Compression is positive."""
        return self.load.axial_force

    @property
    def axial_forces(self) -> list[float]:
        """Every axial force under which this pile is checked, in kN. The first is `axial`."""
        return [self.axial]

    @property
    def piles(self) -> list["LoadResult"]:
        """A building's piles, or one of each row under a footing; otherwise this one."""
        if self.building:
            return list(self.building.piles.values())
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
        """The verdict of this load's checks alone. The design's verdict takes in more."""
        return verdict_of(self.checks.values())


@dataclass(frozen=True, kw_only=True)
class BuildingPile(LoadResult):
    """One pile of a building under one load. `profile` is its response along the load.

    The moment envelope and the checks are on the resultants of both directions.

    Attributes:
        name: Its name in the plan.
        position: Its x and y, in m.
        type: Its name in `building.types`; None for the case's own pile.
        profiles: Its response along "x" and along "y". Their `ground_displacement` is its
            equivalent ground displacement.
        shear_envelope: The resultant shear that the checks take (kN), as `moment_envelope` is.
        displacement_envelope: The largest resultant head displacement in any of its solutions (m).
        on_floor: The couple (kN·m) and the shear (kN) that it puts on the floor in each solution
            that the checks take, as (solution, those two, x or y).
        second_axial: Its axial force (kN) in any second solution, at the soil's own stiffness.
    """

    name: str
    position: tuple[float, float]
    type: str | None
    profiles: dict[str, Profile]
    shear_envelope: Floats
    displacement_envelope: float = 0.0
    on_floor: Floats | None = None
    second_axial: float | None = None

    @property
    def axial_forces(self) -> list[float]:
        """Every axial force under which this pile is checked, in kN. The first is `axial`."""
        return [self.axial] if self.second_axial is None else [self.axial, self.second_axial]

    def resultant(self, column: str) -> Floats:
        """Combine a column of the profiles along x and along y into its magnitude.

        Args:
            column: Such as "moment", "shear" or "deflection".

        Returns:
            Its value at each of `profile.depth`, in the column's unit.
        """
        return np.hypot(*(getattr(profile, column) for profile in self.profiles.values()))

    @cached_property
    def max_moment(self) -> float:
        """The largest resultant moment of the beam-spring model, in kN·m."""
        return towards_peak(*self.profiles.values()).max_moment

    @property
    def utilisation(self) -> float:
        """The largest utilisation among the checks that have a limit."""
        return most_used(self.checks)[1]


def pile_severity(pile: BuildingPile) -> tuple[bool, bool, float, float]:
    # Rounded, so that the mesh's noise does not choose among piles that move alike.
    used = round(pile.utilisation, 3)
    return pile.verdict == "fail", pile.verdict != "pass", used, float(pile.moment_envelope.max())


@dataclass(frozen=True)
class WallResult:
    """One wall, slab or arm of a cross under one load.

    Attributes:
        name: Its two piles, or its pile and its side.
        start: The x and y of one end of its axis, in m.
        end: The x and y of the other end, in m.
        checks: Each `Check` that applies, by name.
    """

    name: str
    start: tuple[float, float]
    end: tuple[float, float]
    checks: dict[str, Check]


@dataclass(frozen=True)
class BeamResult:
    """One foundation beam under one load. All forces are magnitudes.

    Attributes:
        ends: The names of its two caps.
        end_moments: The moment that the piles put into each end, in kN·m.
        shear: The shear that those moments give, in kN.
        face_moments: The largest hogging and sagging moments with the superstructure's, in kN·m.
        design_shear: The shear with the superstructure's, in kN.
        checks: Each `Check` that applies, by name.
    """

    ends: tuple[str, str]
    end_moments: tuple[float, float]
    shear: float
    face_moments: tuple[float, float]
    design_shear: float
    checks: dict[str, Check]


@dataclass(frozen=True)
class ModelFigures:
    """The main figures of one model under one load, as magnitudes.

    Attributes:
        displacement: The floor's displacement where the load acts, or the cell's at its head, in m.
        max_moment: The largest moment in any pile, in kN·m.
        head_shear: The largest shear at any head, in kN.
    """

    displacement: float
    max_moment: float
    head_shear: float

    @property
    def with_units(self) -> dict[str, float]:
        """The figures under their keys in summary.json, which name the units."""
        return {
            "displacement_m": self.displacement,
            "max_moment_kNm": self.max_moment,
            "head_shear_kN": self.head_shear,
        }


@dataclass(frozen=True)
class Convergence:
    """How the iteration on strain-compatible ground, or on a far ground, ended.

    Attributes:
        steps: The number of Newton steps.
        residual: The forces out of balance over those that the piles take, as Euclidean norms.
    """

    steps: int
    residual: float


class _SolvedIn3D(Protocol):
    @property
    def piles(self) -> list[list[PileResponse]]: ...

    def field(self) -> meshio.Mesh: ...


@dataclass(frozen=True)
class BuildingResult:
    """A building under one load.

    Attributes:
        displacement: The floor's displacement along x and y where the load acts, in m.
        rotation: The floor's rotation in plan, in rad from x towards y.
        piles: Each pile's result, by its name.
        walls: Each wall's result.
        round_trip: How closely the piles on linear springs give back the 3D model. It is None
            where there is no such model.
        comparisons: The "building" beside its "elastic" 3D model, the 3D model "unimproved" in
            the case's own ground, and the "cell" of its commonest pile under an equal share of the
            load. Unimproved strain-compatible ground has the building on the layers' own "springs"
            in place of the last two. A coupled building has only the "unimproved" beside it, on the
            same springs. A model that is lacking or has no solution is left out.
        cracking_factor: An estimate, on the high side, of how many times as far as its elastic 3D
            model the building moves once its piles crack or yield. It is 1 in the other
            models, which crack too.
        convergence: How the iteration on nonlinear 3D ground ended; None for elastic ground.
        beams: Each foundation beam's result. There are none without `building.beams`.
    """

    displacement: tuple[float, float]
    rotation: float
    piles: dict[str, BuildingPile]
    walls: list[WallResult]
    round_trip: RoundTrip | None
    comparisons: dict[str, ModelFigures]
    cracking_factor: float = 1.0
    convergence: Convergence | None = None
    _in_3d: _SolvedIn3D | None = None
    beams: list[BeamResult] = dataclasses.field(default_factory=list)

    @property
    def governing_pile(self) -> BuildingPile:
        """The pile with the worst verdict and utilisation; of several, that with most moment."""
        return max(self.piles.values(), key=pile_severity)

    def field(self) -> meshio.Mesh:
        """Give the 3D model under this load, to view or to write.

        Returns:
            The whole ground, with the data of `fem3d.Solution.field`. Strain-compatible ground has
            its secant moduli there, and the cell data `G_over_G0` and `strength_used`.

        Raises:
            InputError: The building has no 3D model.
        """
        return self._solved().field()

    def responses(self) -> dict[str, list[PileResponse]]:
        """Give each pile as the 3D model has it, before it is put on its springs.

        Returns:
            By the pile's name, its `fem3d.PileResponse` along x and along y.

        Raises:
            InputError: The building has no 3D model, or is coupled and so has no piles in it.
        """
        if not (responses := self._solved().piles):
            raise InputError("a coupled building has its piles on springs; read their profiles")
        return dict(zip(self.piles, responses, strict=True))

    def _solved(self) -> _SolvedIn3D:
        if self._in_3d is None:
            raise InputError("improvement: is missing, so the building has no 3D model")
        return self._in_3d


def axial_in(pile: LoadResult, check: Check) -> float:
    """Give the axial force under which one of a pile's checks was made."""
    return pile.axial if check.axial is None else check.axial
