"""Piles of one kind, each bent along x and y at once, and all computed together.

A law is evaluated at the resultant of the two strains, so a pile is no stronger on the diagonal.
Values at the points are (kind of strain, point, axis, pile), and unknowns (pile, node, axis, y or
slope).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import sparse

from beamspring.condensation import Condenser
from beamspring.curves import CurvesAtPoints
from beamspring.errors import NoSolutionError
from beamspring.ground import SpringsAtDepths, segment_at
from beamspring.head import HeadSpring
from beamspring.mesh import Mesh
from beamspring.model import Layer, Pile
from beamspring.profile import Profile, profile_rows, statics
from beamspring.sections.base import BendingCurve, Section
from beamspring.tables import Floats


@dataclass(frozen=True, eq=False)
class PileKind:
    """A type of pile: the pile and its springs along x, and along y."""

    piles: tuple[Pile, Pile]
    layers: tuple[Sequence[Layer], Sequence[Layer]]
    #: Whether its elements are longer in softer ground, which halves the work on a long pile.
    is_graded: bool = False

    @property
    def distinct(self) -> list[tuple[Pile, Sequence[Layer]]]:
        """The pile and its springs along each axis, or once if both axes have the very same."""
        is_same = self.piles[0] is self.piles[1] and self.layers[0] is self.layers[1]
        return list(zip(self.piles, self.layers, strict=True))[is_same:]


@dataclass(frozen=True)
class FloorPile:
    name: str
    kind: PileKind
    x: float
    y: float
    axial: float = 0.0
    multiplier: float = 1.0
    #: Takes depths to the ground's displacement there, as (axis, depth).
    ground: Callable[[Floats], Floats] = lambda depth: np.zeros((2, len(depth)))


class Bundle:
    def __init__(self, members: Sequence[FloorPile], steps: Sequence[float]) -> None:
        """Mesh the piles, with a break at each depth in `steps`, where the ground may kink."""
        self.members, self._kind = members, members[0].kind
        self.mesh = mesh = _common_mesh(self._kind, steps)
        self.shape = 3, len(mesh.depth), 2, len(members)
        self.size = 2 * mesh.size * len(members)
        self._axial = np.array([member.axial for member in members])
        self._springs, self._ground = self._springs_at(mesh.depth), self._ground_at(mesh.depth)
        self._multiplier = self._multiplier_at(mesh.depth)

        pile = self._kind.piles[0]
        #: Along how many axes the laws must be evaluated; one if they are the same along both.
        self._axes = 1 if self._kind.piles[1] is pile else 2
        self._curves = self._bending_curves()
        numbers = np.arange(len(self._curves)).reshape(-1, self._axes, len(members))
        self._bending = CurvesAtPoints(self._curves, numbers[segment_at(pile, mesh.depth)])

        self._head = HeadSpring(pile.head)
        is_free = np.ones((mesh.size // 2, 2, 2), dtype=bool)
        is_free[0] = False, np.isfinite(pile.head_spring)
        is_free[-1] = pile.tip == "free", pile.tip != "fixed"
        self.condenser = Condenser(mesh, is_free.ravel())
        rows = np.arange(3 * len(mesh.depth)).repeat(4)
        self._to_strain = sparse.csr_array(
            (mesh.shapes.ravel(), (rows, np.tile(mesh.dofs.ravel(), 3)))
        )

    def strain(self, unknowns: Floats, fraction: float) -> Floats:
        strain = (self._to_strain @ self._by_beam(unknowns)).reshape(self.shape)
        strain[0] -= fraction * self._ground
        return strain

    def secant(self, size: Floats) -> Floats:
        secant = np.empty(self.shape)
        secant[0] = _reaction(self._springs, size[0]) * self._multiplier / size[0]
        secant[1] = -self._axial
        secant[2] = self._bending.secant(size[2, :, : self._axes])
        return secant

    def forces(self, unknowns: Floats, stress: Floats) -> Floats:
        """Return the internal forces that these stresses give, as (pile, unknown)."""
        weighted = (stress * self.mesh.weight[:, None, None]).reshape(-1, 2 * len(self.members))
        forces = self._to_strain.T @ weighted
        turn = self._turn_of_heads(unknowns)
        forces[1] += (self._head.secant(np.hypot(*turn)) * turn).ravel()
        by_pile = forces.reshape(-1, 2, 2, len(self.members)).transpose(3, 0, 2, 1)
        return by_pile.reshape(len(self.members), -1)

    def head_moduli(self, unknowns: Floats, *, is_secant: bool) -> Floats:
        """Give the stiffness of the heads' restraints, as (xx, yy or xy, pile)."""
        x, y = turn = self._turn_of_heads(unknowns)
        across = self._head.secant(size := np.hypot(*turn))
        extra = (
            0.0 if is_secant else (self._head.tangent(size) - across) / np.maximum(size**2, 1e-300)
        )
        return np.array([across + extra * x**2, across + extra * y**2, extra * x * y])

    def beyond_validity(self, unknowns: Floats, size: Floats) -> str | None:
        reasons = [s.beyond_validity(size[0, :, a].ravel()) for a, s in enumerate(self._springs)]
        reasons.append(self._head.beyond_validity(np.hypot(*self._turn_of_heads(unknowns))))
        return next(filter(None, reasons), None)

    def beyond_ultimate(self, unknowns: Floats, stress: Floats) -> str | None:
        by_curve = [c.ultimate if isinstance(c, BendingCurve) else np.inf for c in self._curves]
        if np.isinf(by_curve).all():
            return None
        rows, beside = profile_rows(self.mesh)
        moment = self._statics(unknowns, stress)[2, rows]
        by_segment = np.reshape(by_curve, (-1, self._axes, len(self.members)))
        ultimate = by_segment[segment_at(self._kind.piles[0], beside)]
        used = np.linalg.norm(moment / ultimate, axis=1)
        row, number = np.unravel_index(used.argmax(), used.shape)
        if used[row, number] <= 1:
            return None
        depth = self.mesh.edges[rows[row]]
        return (
            f"pile {self.members[number].name!r} passes its ultimate moment "
            f"({ultimate[row, :, number].min():.4g} kN·m at {depth:.3g} m depth)"
        )

    def profiles(self, unknowns: Floats, stress: Floats) -> list[tuple[Profile, Profile]]:
        """Return each pile's profiles along x and along y."""
        rows, beside = profile_rows(self.mesh)
        deflection, rotation, moment, shear = self._statics(unknowns, stress)[:, rows]
        pile = self._kind.piles[0]
        moment[0] *= pile.head != "free"
        moment[-1] *= pile.tip == "fixed"
        ground = self._ground_at(beside)
        relative = deflection - ground
        size = np.maximum(np.linalg.norm(relative, axis=1, keepdims=True), 1e-300).repeat(2, axis=1)
        reaction = _reaction(self._springs_at(beside), size) * self._multiplier_at(beside)
        reaction = reaction * relative / size
        across = shear - self._axial * rotation
        columns = np.array([deflection, rotation, moment, shear, reaction, ground, across])
        depth = self.mesh.edges[rows]
        return [
            (Profile(depth, *along_x), Profile(depth, *along_y))
            for along_x, along_y in np.ascontiguousarray(columns.transpose(3, 2, 0, 1))
        ]

    def _statics(self, unknowns: Floats, stress: Floats) -> Floats:
        by_beam = stress.reshape(*self.shape[:2], -1)
        found = statics(self.mesh, self._by_beam(unknowns), by_beam, np.tile(self._axial, 2))
        return found.reshape(4, -1, *self.shape[2:])

    def _turn_of_heads(self, unknowns: Floats) -> Floats:
        return unknowns.reshape(len(self.members), -1)[:, [1, 3]].T

    def _by_beam(self, unknowns: Floats) -> Floats:
        by_pile = unknowns.reshape(len(self.members), -1, 2, 2)
        return by_pile.transpose(1, 3, 2, 0).reshape(self.mesh.size, -1)

    def _springs_at(self, depth: Floats) -> list[SpringsAtDepths]:
        return [
            SpringsAtDepths(*model, depth.repeat(len(self.members)))
            for model in self._kind.distinct
        ]

    def _multiplier_at(self, depth: Floats) -> Floats:
        return np.array([member.multiplier for member in self.members])

    def _ground_at(self, depth: Floats) -> Floats:
        return np.transpose([member.ground(depth) for member in self.members]) * (
            depth[:, None, None] >= 0
        )

    def _bending_curves(self) -> list[BendingCurve | float]:
        """List the curves by segment, axis and pile. An elastic section has its EI instead."""
        piles = self._kind.piles[: self._axes]
        return [
            (None if pile.elastic else _bending(section, member)) or section.EI
            for segments in zip(*(pile.segments for pile in piles), strict=True)
            for pile, (_, section) in zip(piles, segments, strict=True)
            for member in self.members
        ]


def _bending(section: Section, member: FloorPile) -> BendingCurve | None:
    try:
        return section.bending(member.axial)
    except NoSolutionError as error:
        raise NoSolutionError(f"pile {member.name!r}: {error}", error.load_fraction) from None


def _reaction(springs: list[SpringsAtDepths], size: Floats) -> Floats:
    """Evaluate the springs of each axis, or the one set that both have, as (point, axis, pile)."""
    by_axis = [each.reaction(size[:, axis].ravel()) for axis, each in enumerate(springs)]
    return np.reshape(by_axis, (len(springs), len(size), -1)).transpose(1, 0, 2)


def _common_mesh(kind: PileKind, steps: Sequence[float]) -> Mesh:
    """Take the finer of the two directions' meshes, and add the other's breaks."""
    models, meshed = kind.distinct, partial(Mesh, elements=None, is_graded=kind.is_graded)
    breaks = [[z for layer in layers for z in layer.spring.breaks()] for _, layers in models]
    meshes = [meshed(*model, [*steps, *own]) for model, own in zip(models, breaks, strict=True)]
    finer = int(meshes[-1].size > meshes[0].size)
    jumps = np.union1d(meshes[finer - 1].jumps, steps)
    mesh = meshed(*models[finer], [*jumps, *breaks[finer - 1]]) if meshes[1:] else meshes[0]
    mesh.jumps = np.union1d(mesh.jumps, jumps)
    return mesh
