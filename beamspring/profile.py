"""The pile's response along its length."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from beamspring.ground import HAIR, SpringsAtDepths
from beamspring.mesh import Mesh
from beamspring.structure import State
from beamspring.system import System
from beamspring.tables import Floats

_SAMPLES = np.linspace(0, 1, 201)


@dataclass(frozen=True)
class Profile:
    """A pile's response, as arrays from the head to the tip.

    A step in the springs has two rows at one depth: just above, and just below. The depth z is
    positive downward, and the deflection y is positive along a positive shear. Two profiles at the
    same depths can be added and subtracted.

    Attributes:
        depth: The depth below ground level, in m. It is negative in the stickup.
        deflection: The pile's displacement y, in m.
        rotation: The slope dy/dz, in rad.
        moment: The bending moment EI·y″, in kN·m. A positive shear makes it negative at a fixed
            head.
        shear: The horizontal shear, in kN. At the head it equals the load.
        reaction: The ground's reaction, in kN/m. A positive one resists a positive y.
        ground_displacement: The ground's own displacement, in m, signed as y.
        section_shear: The shear across the section, d(moment)/dz, in kN. It differs from `shear`
            under an axial force.
    """

    depth: Floats
    deflection: Floats
    rotation: Floats
    moment: Floats
    shear: Floats
    reaction: Floats
    ground_displacement: Floats
    section_shear: Floats

    def __add__(self, other: "Profile") -> "Profile":
        """Add every column but the depth. Raises `ValueError` if the depths differ."""
        return self._combined(other, 1)

    def __sub__(self, other: "Profile") -> "Profile":
        """Subtract every column but the depth. Raises `ValueError` if the depths differ."""
        return self._combined(other, -1)

    def _combined(self, other: "Profile", sign: int) -> "Profile":
        if not np.array_equal(self.depth, other.depth):
            raise ValueError("profiles can be added only at the same depths; give both `stations`")
        names = [field.name for field in fields(self)[1:]]
        return Profile(
            self.depth, *(getattr(self, name) + sign * getattr(other, name) for name in names)
        )

    def at(self, name: str, depth: ArrayLike) -> Floats:
        """Read one column at any depths, interpolating linearly.

        Args:
            name: The column, such as "moment" or "deflection".
            depth: One or more depths below ground level, in m.

        Returns:
            The values in the column's unit, in the shape of `depth`. At a boundary the value is the
            one just below, and beyond the head or the tip it is the one at that end.

        Raises:
            AttributeError: If there is no such column.
        """
        return np.asarray(
            np.interp(np.asarray(depth, dtype=float), self.depth, getattr(self, name))
        )

    @property
    def inside_depth(self) -> Floats:
        """Each row's depth in m, moved slightly into the layer and section that it belongs to."""
        return _inside(self.depth)

    @property
    def head_displacement(self) -> float:
        """The deflection at the head, in m."""
        return float(self.deflection[0])

    @property
    def ground_level_displacement(self) -> float:
        """The pile's deflection at ground level, in m."""
        return float(self.at("deflection", 0.0))

    @property
    def head_shear(self) -> float:
        """The horizontal shear at the head, in kN."""
        return float(self.shear[0])

    @property
    def head_moment(self) -> float:
        """The moment in the pile at its head, in kN·m, with its sign."""
        return float(self.moment[0])

    @property
    def max_moment(self) -> float:
        """The largest magnitude of the moment, in kN·m. It is sought between the rows too."""
        return self._peak[1]

    @property
    def max_moment_depth(self) -> float:
        """The depth of `max_moment` below ground level, in m."""
        return self._peak[0]

    @cached_property
    def _peak(self) -> tuple[float, float]:
        """The depth and size of the largest moment, on a cubic between each two rows."""
        size = np.abs(self.moment)
        peaks = [(float(self.depth[size.argmax()]), float(size.max()))]
        turns = self.section_shear[:-1] * self.section_shear[1:] < 0
        for row in np.flatnonzero(turns & (size[:-1] > 0.5 * size.max())):
            length = self.depth[row + 1] - self.depth[row]
            first, last = self.section_shear[row : row + 2] * length
            rise = self.moment[row + 1] - self.moment[row]
            cubic = [first + last - 2 * rise, 3 * rise - 2 * first - last, first, self.moment[row]]
            values = np.abs(np.polyval(cubic, _SAMPLES))
            depth = self.depth[row] + length * _SAMPLES[values.argmax()]
            peaks.append((float(depth), float(values.max())))
        return max(peaks, key=lambda peak: peak[1])


def _inside(depth: Floats) -> Floats:
    is_above = np.append(np.diff(depth) == 0, True)
    return np.maximum.accumulate(depth + np.where(is_above, -HAIR, HAIR) * depth[-1])


def statics(mesh: Mesh, unknowns: Floats, stress: Floats, axial: Floats) -> Floats:
    """Recover deflection, rotation, moment and shear at the mesh's edges, beam by beam.

    The last axis is the beams'. Forces come from each element's end forces and statics inside it,
    not from curvature.
    """
    element = np.append(mesh.element_of_cell, mesh.element_of_cell[-1])
    dofs, shapes = mesh.interpolation(mesh.edges, element)
    deflection, rotation = np.einsum("kqi,qib->kqb", shapes[:2], unknowns[dofs])

    weighted, starts = stress * mesh.weight[:, None], np.searchsorted(mesh.edges, mesh.nodes)
    forces = np.einsum("kqi,kqb->iqb", mesh.shapes[:, :, :2], weighted)
    top_shear, top_couple = np.add.reduceat(forces, 3 * starts[:-1], axis=1)[:, element]
    top, depth = starts[element], mesh.edges[:, None]
    force, first_moment = (
        total - total[top]
        for values in (weighted[0], weighted[0] * mesh.depth[:, None])
        for total in [np.vstack([0 * values[0], np.cumsum(values, axis=0)[2::3]])]
    )
    moment = top_shear * (depth - depth[top]) - top_couple
    moment += first_moment - force * depth + axial * (deflection[top] - deflection)
    return np.array([deflection, rotation, moment, top_shear - force])


def profile_rows(mesh: Mesh) -> tuple[np.ndarray, Floats]:
    """Return the edge of each row of a profile (a jump has two), and its `inside_depth`."""
    doubled = (mesh.edges[:, None] == mesh.jumps).any(axis=1)
    doubled[[0, -1]] = False
    rows = np.arange(len(mesh.edges)).repeat(1 + doubled)
    return rows, _inside(mesh.edges[rows])


def profile_of(system: System, state: State) -> Profile:
    mesh, axial = system.mesh, system.load.axial
    found = statics(mesh, state.unknowns[:, None], state.stress[..., None], np.array([axial]))
    deflection, rotation, moment, shear = found[..., 0]
    # What the ends' conditions dictate is given exactly, without the iteration's last digits.
    if system.load.displacement is None:
        shear[0] = state.fraction * system.load.shear
    if system.pile.head == "free":
        moment[0] = state.fraction * system.load.moment
    if system.pile.tip != "fixed":
        moment[-1] = 0.0

    rows, beside = profile_rows(mesh)
    ground = state.fraction * system.ground_at(beside)
    relative = deflection[rows] - ground
    springs = SpringsAtDepths(system.pile, system.layers, beside)
    reaction = np.sign(relative) * springs.reaction(np.abs(relative))
    columns = (mesh.edges, deflection, rotation, moment, shear)
    depth, deflection, rotation, moment, shear = (column[rows] for column in columns)
    section_shear = shear - axial * rotation
    return Profile(depth, deflection, rotation, moment, shear, reaction, ground, section_shear)


def towards_peak(along_x: Profile, along_y: Profile) -> Profile:
    """Project a pile's response onto the plane of its largest resultant moment."""
    row = np.hypot(along_x.moment, along_y.moment).argmax()
    angle = np.arctan2(along_y.moment[row], along_x.moment[row])
    names = [field.name for field in fields(Profile)[1:]]
    return Profile(
        along_x.depth,
        *(np.cos(angle) * getattr(along_x, n) + np.sin(angle) * getattr(along_y, n) for n in names),
    )
