"""Step 2: a load's `ground` is the free field's displacement, which the mesh must follow."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from beamspring.tables import Floats
from fem3d.assembly.quadratics import interpolate_quadratic
from meshes.geometry.foundation import Foundation
from workflows.inputs.schema.fields import GroundProfile
from workflows.inputs.schema.loads import LoadCase

FreeField = tuple[str, GroundProfile]  # its direction and its rows
#: The mesh follows a free field within this share of its largest displacement, if it can.
FREE_FIELD_TOLERANCE = 0.01
_MAX_STATIONS = 12
_THINNEST = 0.02  # m


def free_field_of(load: LoadCase) -> FreeField | None:
    return (load.axis, load.ground) if load.ground and load.displaces_the_ground else None


def free_field_at(load: LoadCase, depth: Floats) -> Floats:
    """Return the free field's displacement along x and along y at each depth."""
    rows = np.array(load.ground or [(0.0, 0.0)])
    moved = np.interp(depth, rows[:, 0], rows[:, 1], right=0.0)
    return np.outer(load.unit_vector, moved)


def in_solid(foundation: Foundation, ground: GroundProfile, depth: Floats) -> Floats:
    """Return the free field's displacement at each depth, as the 3D model takes it.

    A solid cannot tear, so the step below the last row is spread over half a diameter.
    """
    rows = np.array([*ground, (_end_of_step(foundation, ground), 0.0)])
    return np.interp(depth, rows[:, 0], rows[:, 1])


def with_stations(
    foundation: Foundation,
    fields: Iterable[FreeField],
    ends_of: Callable[[Foundation], Floats],
    tolerance: float = FREE_FIELD_TOLERANCE,
) -> Foundation:
    """Add stations at the fields' kinks. `ends_of` gives the depths at which the elements end."""
    for _ in range(_MAX_STATIONS):
        miss, kink = worst_miss(foundation, fields, ends_of(foundation))
        if miss <= tolerance:
            break
        foundation = replace(foundation, stations=(*foundation.stations, kink))
    return foundation


def worst_miss(
    foundation: Foundation, fields: Iterable[FreeField], ends: Floats
) -> tuple[float, float]:
    """Find the mesh's worst miss of a free field, as a share of its peak, and the kink's depth."""
    levels = np.union1d(ends, (ends[:-1] + ends[1:]) / 2)
    worst = 0.0, 0.0
    for _, ground in fields:
        depths, moved = np.array(ground).T
        kinks = np.append(depths, _end_of_step(foundation, ground))
        kinks = kinks[(kinks < ends[-1]) & (np.abs(kinks[:, None] - ends).min(axis=1) > _THINNEST)]
        if len(kinks):
            # A kink in an element's middle is met there, and missed to either side.
            samples = np.append(kinks, (levels[:-1] + levels[1:]) / 2)
            meshed = interpolate_quadratic(levels, in_solid(foundation, ground, levels), samples)
            misses = np.abs(meshed - in_solid(foundation, ground, samples)) / np.abs(moved).max()
            misses *= np.isin(np.searchsorted(ends, samples), np.searchsorted(ends, kinks))
            nearest = np.abs(kinks - samples[misses.argmax()]).argmin()
            worst = max(worst, (float(misses.max()), float(kinks[nearest])))
    return worst


def _end_of_step(foundation: Foundation, ground: GroundProfile) -> float:
    return ground[-1][0] + min(hole.diameter for hole in foundation.holes) / 2
