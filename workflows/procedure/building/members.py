"""Step 6: the demands on each pile and wall, as the envelope of the 3D model and the springs."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from beamspring import Profile
from beamspring.floor import Floor
from beamspring.profile import towards_peak
from beamspring.tables import Floats
from fem3d.piles.response import PileResponse
from workflows.inputs.overburden import effective_stress
from workflows.inputs.plan import Wall
from workflows.inputs.schema.building import PlacedPile
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.checks.pile import largest_moments
from workflows.procedure.demands import PileDemands, WallDemands
from workflows.procedure.pile.winkler import WinklerPile

_AT_THE_FACE = 1e-3  # m
# In diameters. So near its end a member passes a shear by direct compression (EN 1992-1-1, 6.2.2).
_TOE = 2


class PileForces:
    """One pile's forces on its springs and in any second model, as arrays of (model, axis, depth).

    That is a 3D model, or the same building on the soil's own springs.
    """

    def __init__(
        self,
        profiles: tuple[Profile, Profile],
        in_3d: list[PileResponse] | None,
        p_delta: float,
        on_soil: tuple[Profile, Profile] | None = None,
    ) -> None:
        """Sample the second model at the profiles' depths, and multiply a 3D one by `p_delta`."""
        self.profiles, depth = profiles, profiles[0].depth
        self.has_3d, self.on_soil = bool(in_3d), on_soil

        def of_both(column: str, method: str) -> Floats:
            models = [[getattr(profile, column) for profile in profiles]]
            if in_3d:
                models.append([p_delta * getattr(each, method)(depth) for each in in_3d])
            if on_soil:
                models.append([np.interp(depth, p.depth, getattr(p, column)) for p in on_soil])
            return np.array(models)

        self.moment, self.shear = of_both("moment", "moment"), of_both("shear", "shear")
        self.section_shear = of_both("section_shear", "shear")
        self.head_displacement = of_both("deflection", "deflection")[..., 0]
        self.at_head = _on_floor(self.moment[..., 0], self.shear[..., 0], depth[0])

    @classmethod
    def of(
        cls,
        floor: Floor,
        in_3d: list[list[PileResponse]] | None,
        p_delta: float = 1.0,
        on_soil: Floor | None = None,
    ) -> dict[str, "PileForces"]:
        """Gather the forces of every pile, by its name."""
        responses = in_3d if in_3d else [[]] * len(floor.profiles)
        return {
            name: cls(own, other, p_delta, on_soil.profiles[name] if on_soil else None)
            for (name, own), other in zip(floor.profiles.items(), responses, strict=True)
        }

    def excess_on_body(self, base: float) -> float:
        """Find how much more the springs pass to the ground above `base` than the 3D model does."""
        if not self.has_3d:
            return 0.0
        within = self.shear[..., self.profiles[0].depth <= base]
        on_springs, in_3d = np.linalg.norm(within[..., :1] - within, axis=1)
        return float((on_springs - in_3d).max())


def _on_floor(moment: Floats, shear: Floats, head: float) -> Floats:
    """Give the couple and the shear that a head puts on the floor, as (model, those two, axis).

    A couple points to the side on which it presses. A sunken head's is taken up to depth 0.
    """
    return np.stack([max(head, 0.0) * shear - moment, shear], axis=1)


def pile_demands(
    name: str, ways: dict[str, WinklerPile], load: LoadCase, forces: PileForces, is_in_body: bool
) -> PileDemands:
    """Take the larger model's resultants. `load` has this pile's own axial force and limits."""
    along, profile = "xy".index(load.axis), _along(load, *forces.profiles)
    load = load.model_copy(update={"shear": profile.head_shear})

    def about(axis: int, axes: list[int]) -> PileDemands:
        moment, shear = (
            np.linalg.norm(each[:, axes], axis=1) for each in (forces.moment, forces.section_shear)
        )
        winkler, own = ways["xy"[axis]], forces.profiles[axis]
        found = PileDemands(winkler, load, own, moment.max(axis=0), shear.max(axis=0))
        if not forces.on_soil:
            return found
        found = _with_peaks(found, [forces.on_soil[each] for each in axes])
        return _with_design_part(found, moment[0], shear[0])

    heading = complex(*load.unit_vector)
    whole = about(along, [0, 1])
    is_round = all(section.type != "h-pile" for section in whole.case.pile.section or ())
    return replace(
        whole,
        name=name,
        at_head=forces.at_head,
        profile=profile,
        moment=largest_moments(towards_peak(*forces.profiles), whole.moment),
        other_displacements=tuple((forces.head_displacement @ [1, 1j] / heading).tolist()),
        moment_in_3d=forces.moment[1, along] if forces.has_3d else None,
        shears_in_body=tuple(forces.shear[:, 0] + 1j * forces.shear[:, 1]) if is_in_body else (),
        by_axis=() if is_round else tuple(about(axis, [axis]) for axis in (along, 1 - along)),
    )


def _with_peaks(pile: PileDemands, profiles: list[Profile]) -> PileDemands:
    """Add the peaks of a solution that has other rows, each at the nearest of the pile's own."""

    def raised(envelope: Floats, column: str) -> Floats:
        size = np.linalg.norm([getattr(each, column) for each in profiles], axis=0)
        peaks = 1 + np.flatnonzero((size[1:-1] > size[:-2]) & (size[1:-1] >= size[2:]))
        nearest = np.abs(pile.profile.depth - profiles[0].depth[peaks, None]).argmin(axis=1)
        np.maximum.at(envelope := envelope.copy(), nearest, size[peaks])
        return envelope

    moment = raised(pile.moment, "moment")
    whole = towards_peak(*profiles) if len(profiles) > 1 else profiles[0]
    row = np.abs(pile.profile.depth - whole.max_moment_depth).argmin()
    moment[row] = max(moment[row], whole.max_moment)
    return replace(pile, moment=moment, shear=raised(pile.shear, "section_shear"))


def _with_design_part(pile: PileDemands, moment: Floats, shear: Floats) -> PileDemands:
    """Note the forces on the design springs alone, and keep to that shear in the toe."""
    beam = pile.winkler.pile
    is_toe = pile.profile.depth > beam.length - _TOE * beam.segments[-1][1].diameter
    return replace(
        pile,
        shear=np.where(is_toe, shear, pile.shear),
        moment_on_springs=moment,
        shear_on_springs=shear,
        toe_shear=float(pile.shear[is_toe].max()),
    )


def _along(load: LoadCase, x: Profile, y: Profile) -> Profile:
    """Resolve a pile's response along a load."""
    if isinstance(load.direction, str):
        return x if load.direction == "x" else y
    columns = [column.name for column in fields(Profile)[1:]]
    resolved = (np.dot(load.unit_vector, [getattr(x, key), getattr(y, key)]) for key in columns)
    return Profile(x.depth, *resolved)


def reaches_of(
    place: PlacedPile, radius: float, walls: Sequence[Wall], others: Floats
) -> tuple[complex, ...]:
    """Measure how far each wall that touches a pile goes on from its axis, along and across it.

    Half of the way to the next pile in that wall is that pile's. `others` has all piles' places.
    """
    point, found = np.array([[place.x, place.y]]), []
    apart = (others - point) @ [1, 1j]

    def reach(heading: complex, length: float) -> complex:
        ahead = (apart / heading).real[np.abs((apart / heading).imag) < radius]
        return heading * max(
            min(length, ahead[ahead > radius].min(initial=np.inf) / 2), _AT_THE_FACE
        )

    for wall in walls:
        if (strip := wall.strip).distance(point)[0] < radius:
            (along, across), axis = strip.local(point)[0], complex(*strip.axes[0])
            most = max(strip.length, strip.width) / 2 if len(wall.piles) > 1 else np.inf
            for sense, length in ((1, strip.length - along), (-1, along)):
                found.append(reach(sense * axis, min(length + strip.overhang, most)))
                found.append(reach(sense * 1j * axis, strip.width / 2 - sense * across))
    return tuple(found)


def wall_demands(
    wall: Wall,
    winkler: WinklerPile,
    load: LoadCase,
    stresses: tuple[Floats, Floats, Floats],
    depths: Floats,
    excess: dict[str, float],
) -> WallDemands:
    """Find the worst cuts through a wall.

    `stresses` are the 3D model's shears, as in `WallCuts.stresses`, and then its normal stresses
    along the wall and upright. `excess` is the force that each pile passes on beyond that model's.
    Each cut takes all of it.
    """
    strip, case, added = wall.strip, winkler.case, sum(excess[pile] for pile in wall.piles)
    (shear, along, upright), base = stresses, case.improved.depth
    shear = shear + added / strip.width / np.append(np.full(len(depths), strip.length), [base] * 2)
    depth = np.append(depths, [base / 2] * 2)[shear.argmax()]
    weight = np.nan_to_num(effective_stress(case.soil, case.site, depths))
    pulls = along.max(axis=0) + added / (strip.width * base), upright.max(axis=0) - weight
    pulled, at = max(
        zip(np.concatenate(pulls).tolist(), [0.0, base, *depths.tolist()], strict=True)
    )
    tension = max(pulled, 0.0), at
    return WallDemands(winkler, load, wall.name, float(shear.max()), float(depth), tension)
