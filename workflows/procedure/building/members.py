"""Step 6: each pile and wall, checked on the envelope of the 3D model and the springs."""

from dataclasses import replace

import numpy as np

from beamspring import Profile
from beamspring.profile import towards_peak
from beamspring.tables import Floats
from fem3d.piles.response import PileResponse
from workflows.inputs.plan import Wall
from workflows.inputs.schema.building import PlacedPile
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.checks.pile import largest_moments, moment_limits
from workflows.procedure.checks.register import check_load, check_wall
from workflows.procedure.checks.subjects import LoadedPile, LoadedWall
from workflows.procedure.load_result import BuildingPile, WallResult
from workflows.procedure.pile.envelope import Envelope
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.verdict import Check


class PileForces:
    """One pile's forces in both models, as (model, axis, depth). The 3D model's are `amplified`."""

    def __init__(
        self,
        profiles: tuple[Profile, Profile],
        elastic: list[PileResponse] | None,
        amplified: float,
    ) -> None:
        self.profiles, depth = profiles, profiles[0].depth

        def of_both(column: str, in_3d: str) -> Floats:
            models = [[getattr(profile, column) for profile in profiles]]
            if elastic:
                models.append([amplified * getattr(each, in_3d)(depth) for each in elastic])
            return np.array(models)

        self.moment, self.shear = of_both("moment", "moment"), of_both("shear", "shear")
        self.section_shear = of_both("section_shear", "shear")
        self.head_displacement = of_both("deflection", "deflection")[..., 0]

    def envelope(self, axes: list[int], is_in_body: bool) -> Envelope:
        """On the resultant of `axes`; but the displacement and the body always feel both."""
        moment, shear = (
            np.linalg.norm(each[:, axes], axis=1).max(axis=0)
            for each in (self.moment, self.section_shear)
        )
        if len(axes) == 2:
            moment = largest_moments(towards_peak(*self.profiles), moment)
        return Envelope(
            moment,
            shear,
            shears_in_body=tuple(self.shear[:, 0] + 1j * self.shear[:, 1]) * is_in_body,
            head_displacement=float(np.linalg.norm(self.head_displacement, axis=1).max()),
        )

    def on_body(self, base: float) -> Floats:
        """The force that the pile passes to the ground above `base`, as (model, axis)."""
        depth = self.profiles[0].depth
        return self.shear[..., 0] - np.apply_along_axis(
            lambda q: np.interp(base, depth, q), 2, self.shear
        )

    def excess_on_body(self, base: float) -> float:
        """How much more force than in the 3D model the springs pass to the ground above `base`."""
        within = self.shear[..., self.profiles[0].depth <= base]
        on_springs, in_3d = np.linalg.norm(within[..., :1] - within, axis=1)
        return float((on_springs - in_3d).max())


def checked_pile(
    place: PlacedPile,
    winkler: dict[str, WinklerPile],
    load: LoadCase,
    forces: PileForces,
    is_in_body: bool,
) -> BuildingPile:
    """`load` has this pile's own axial force and limits."""
    along = "xy".index(load.direction)
    load = load.model_copy(update={"shear": forces.profiles[along].head_shear})

    def loaded(axis: int, axes: list[int]) -> LoadedPile:
        envelope = forces.envelope(axes, is_in_body)
        return LoadedPile(winkler["xy"[axis]], load, forces.profiles[axis], envelope)

    whole = loaded(along, [0, 1])
    checks = check_load(whole)
    if any(section.type == "h-pile" for section in whole.case.pile.section or ()):
        own, other = (check_load(loaded(axis, [axis])) for axis in (along, 1 - along))
        checks |= {name: _added(own[name], other[name]) for name in ("bending", "shear")}
    return BuildingPile(
        whole.profile,
        None,
        forces.moment[1, along] if len(forces.moment) > 1 else None,
        whole.envelope.moment,
        moment_limits(whole),
        checks,
        None,
        None,
        load,
        whole.winkler,
        name=place.name,
        position=(place.x, place.y),
        type=place.type,
        profiles=dict(zip("xy", forces.profiles, strict=True)),
        shear_envelope=whole.envelope.shear,
    )


def _added(own: Check, other: Check) -> Check:
    """An H-section's corner feels both directions in full, so their utilisations are added."""
    if not own.limit or not other.limit:
        return own if not own.limit else other
    return replace(
        own,
        demand=own.demand + other.demand * own.limit / other.limit,
        passes_up_to=min(own.passes_up_to, other.passes_up_to),
        notices=(*own.notices, *other.notices),
    )


def checked_wall(
    wall: Wall,
    winkler: WinklerPile,
    load: LoadCase,
    stresses: Floats,
    depths: Floats,
    excess: float,
) -> WallResult:
    """`stresses` are the 3D model's on the horizontal cuts at `depths`, and on the two ends.

    `excess` is the force that its piles pass on beyond that model's. Each cut takes all of it.
    """
    strip, base = wall.strip, winkler.case.improved.depth
    areas = strip.width * np.append(np.full(len(depths), strip.length), [base, base])
    stresses = stresses + excess / areas
    depth = np.append(depths, [base / 2] * 2)[stresses.argmax()]
    checks = check_wall(LoadedWall(winkler, load, float(stresses.max()), float(depth)))
    return WallResult(wall.name, strip.start, strip.end, checks)
