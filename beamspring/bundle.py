"""Piles of one kind, each bent along x and y at once, and all computed together.

A law is evaluated at the resultant of the two strains, so a pile is no stronger on the diagonal.
Values at the points are (kind of strain, point, axis, pile), and unknowns (pile, node, axis, y or
slope).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpbsv

from beamspring.errors import NoSolutionError
from beamspring.ground import SpringsAtDepths, segment_at
from beamspring.mesh import Mesh
from beamspring.model import Layer, Pile
from beamspring.profile import Profile, profile_rows, statics
from beamspring.sections.base import BendingCurve
from beamspring.tables import Floats

_BAND = 8
_HEADS = [0, 2]


@dataclass(frozen=True, eq=False)
class PileKind:
    """A type of pile: the pile and its springs along x, and along y."""

    piles: tuple[Pile, Pile]
    layers: tuple[Sequence[Layer], Sequence[Layer]]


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
        self._segment = segment_at(pile, mesh.depth)
        self._linear = np.zeros(self.shape) - self._axial
        for axis, each in enumerate(self._kind.piles):
            rigidity = np.array([section.EI for _, section in each.segments])
            self._linear[2, :, axis] = rigidity[self._segment, None]
        self._curves = {key: curve for key, curve in self._bending_curves() if curve}

        self._head_spring = pile.head_spring if np.isfinite(pile.head_spring) else 0.0
        self._is_free = np.ones((mesh.size // 2, 2, 2), dtype=bool)
        self._is_free[0] = False, np.isfinite(pile.head_spring)
        self._is_free[-1] = pile.tip == "free", pile.tip != "fixed"
        rows = np.arange(3 * len(mesh.depth)).repeat(4)
        self._to_strain = sparse.csr_array(
            (mesh.shapes.ravel(), (rows, np.tile(mesh.dofs.ravel(), 3)))
        )
        self._to_band = _band_operator(mesh)

    def strain(self, unknowns: Floats, fraction: float) -> Floats:
        strain = (self._to_strain @ self._by_beam(unknowns)).reshape(self.shape)
        strain[0] -= fraction * self._ground
        return strain

    def secant(self, size: Floats) -> Floats:
        secant = self._linear.copy()
        secant[0] = _reaction(self._springs, size[0]) * self._multiplier / size[0]
        for (axis, number, segment), curve in self._curves.items():
            own = 2, self._segment == segment, axis, number
            secant[own] = curve.moment_at(size[own]) / size[own]
        return secant

    def forces(self, unknowns: Floats, stress: Floats) -> Floats:
        """Return the internal forces that these stresses give, as (pile, unknown)."""
        weighted = (stress * self.mesh.weight[:, None, None]).reshape(-1, 2 * len(self.members))
        forces = self._to_strain.T @ weighted
        forces[1] += self._head_spring * self._by_beam(unknowns)[1]
        by_pile = forces.reshape(-1, 2, 2, len(self.members)).transpose(3, 0, 2, 1)
        return by_pile.reshape(len(self.members), -1)

    def condensed(self, moduli: Floats, loads: Floats) -> tuple[Floats, Floats, Floats] | None:
        """Condense each pile to its head, or return None if one buckles.

        `moduli` are (xx, yy or xy, kind, point, pile), and `loads` (pile, unknown, load). The
        result is each head's stiffness, each load's force on it, and the pile's movements: for a
        unit step of the head along x and along y, and then under each load with the head held.
        """
        count, is_free = len(self.members), self._is_free.ravel()
        band = (self._to_band @ moduli.reshape(-1, count)).T.reshape(count, -1, _BAND)
        band[:, [1, 3], 0] += self._head_spring
        coupling = np.zeros((count, len(is_free), 2))
        for axis, head in enumerate(_HEADS):
            coupling[:, head:_BAND, axis] = band[:, head, : _BAND - head]
        coupling[:, :2, 1] = band[:, [0, 1], [2, 1]]
        own, coupling = coupling[:, _HEADS], coupling * is_free[:, None]

        below = np.append(is_free, [False] * _BAND)[np.arange(len(is_free))[:, None] + range(_BAND)]
        band = band * (below & is_free[:, None])
        band[:, ~is_free, 0] = 1.0
        every = np.dstack([-coupling, loads * is_free[:, None]])
        columns = every.reshape(-1, every.shape[2])
        _, moved, failed = dpbsv(band.reshape(-1, _BAND).T, columns, lower=1)
        if failed:
            return None
        moved = moved.reshape(every.shape)
        through = coupling.transpose(0, 2, 1) @ moved
        moved[:, _HEADS, [0, 1]] = 1.0
        return own + through[..., :2], loads[:, _HEADS] - through[..., 2:], moved

    def beyond_validity(self, size: Floats) -> str | None:
        reasons = (s.beyond_validity(size[:, a].ravel()) for a, s in enumerate(self._springs))
        return next(filter(None, reasons), None)

    def beyond_ultimate(self, unknowns: Floats, stress: Floats) -> str | None:
        if not self._curves:
            return None
        rows, beside = profile_rows(self.mesh)
        moment = self._statics(unknowns, stress)[2, rows]
        ultimate, segment = np.full(moment.shape, np.inf), segment_at(self._kind.piles[0], beside)
        for (axis, number, own), curve in self._curves.items():
            ultimate[segment == own, axis, number] = curve.ultimate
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
        reaction *= relative / size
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

    def _by_beam(self, unknowns: Floats) -> Floats:
        by_pile = unknowns.reshape(len(self.members), -1, 2, 2)
        return by_pile.transpose(1, 3, 2, 0).reshape(self.mesh.size, -1)

    def _springs_at(self, depth: Floats) -> list[SpringsAtDepths]:
        return [
            SpringsAtDepths(pile, layers, depth.repeat(len(self.members)))
            for pile, layers in zip(self._kind.piles, self._kind.layers, strict=True)
        ]

    def _multiplier_at(self, depth: Floats) -> Floats:
        return np.array([member.multiplier for member in self.members])

    def _ground_at(self, depth: Floats) -> Floats:
        return np.transpose([member.ground(depth) for member in self.members]) * (
            depth[:, None, None] >= 0
        )

    def _bending_curves(self) -> list[tuple[tuple[int, int, int], BendingCurve | None]]:
        curves = []
        for number, member in enumerate(self.members):
            try:
                curves += [
                    ((axis, number, segment), section.bending(member.axial))
                    for axis, pile in enumerate(self._kind.piles)
                    for segment, (_, section) in enumerate(pile.segments)
                    if not pile.elastic
                ]
            except NoSolutionError as error:
                raise NoSolutionError(
                    f"pile {member.name!r}: {error}", error.load_fraction
                ) from None
        return curves


def _reaction(springs: list[SpringsAtDepths], size: Floats) -> Floats:
    by_axis = [each.reaction(size[:, axis].ravel()) for axis, each in enumerate(springs)]
    return np.reshape(by_axis, (2, len(size), -1)).transpose(1, 0, 2)


def _common_mesh(kind: PileKind, steps: Sequence[float]) -> Mesh:
    """Take the finer of the two directions' meshes, and add the other's breaks."""
    models = list(zip(kind.piles, kind.layers, strict=True))
    meshes = [Mesh(*model, (), None) for model in models]
    finer = int(meshes[1].size > meshes[0].size)
    jumps = np.union1d(meshes[1 - finer].jumps, steps)
    breaks = [depth for layer in kind.layers[1 - finer] for depth in layer.spring.breaks()]
    mesh = Mesh(*models[finer], [*jumps, *breaks], None)
    mesh.jumps = np.union1d(mesh.jumps, jumps)
    return mesh


def _band_operator(mesh: Mesh) -> sparse.csr_array:
    """Map the moduli (xx, yy or xy, kind, point) to one pile's matrix in lower band form."""
    products = np.einsum("kqi,kqj,q->kqij", mesh.shapes, mesh.shapes, mesh.weight)
    along_x = 2 * mesh.dofs - mesh.dofs % 2
    points = np.arange(3 * len(mesh.depth)).reshape(3, -1, 1, 1)
    values, places, sources = [], [], []
    for modulus, row_axis, column_axis in ((0, 0, 0), (1, 1, 1), (2, 0, 1), (2, 1, 0)):
        row, column = along_x[:, :, None] + 2 * row_axis, along_x[:, None, :] + 2 * column_axis
        lower = np.broadcast_to(row >= column, products.shape)
        values.append(products[lower])
        places.append(np.broadcast_to(_BAND * column + row - column, lower.shape)[lower])
        sources.append(np.broadcast_to(points + modulus * points.size, lower.shape)[lower])
    return sparse.csr_array(
        (np.concatenate(values), (np.concatenate(places), np.concatenate(sources))),
        shape=(2 * mesh.size * _BAND, 3 * points.size),
    )
