"""The pile of the 3D models: an Euler-Bernoulli beam of cubic elements."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Literal

import numpy as np
from scipy import sparse

from fem3d.assembly.space import Floats, Indices
from fem3d.piles.response import PileResponse

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)
_OWN = np.arange(4)[:, None]  # an element's unknowns, counted from its first


@dataclass(frozen=True, kw_only=True)
class Beam:
    """The pile of a 3D model, as an Euler-Bernoulli beam.

    Stiffnesses are those of the whole pile, though the mesh holds half of it. The values are not
    checked: the diameter and the length must be those of the mesh's `Cell`.

    Args:
        diameter: The pile's diameter, in m.
        stiffness: Rows of (bottom depth in m, EI in kN·m²), from the head down to the tip.
        stickup: The free length from ground level up to the head, in m.
        head_spring: The head's rotational stiffness, in kN·m/rad: zero for a free head, and
            infinite for a fixed one.
        tip: "pinned" holds the tip's deflection, "fixed" its rotation too, and "free" neither. A
            free tip needs ground below it.
    """

    diameter: float
    stiffness: tuple[tuple[float, float], ...]
    stickup: float = 0.0
    head_spring: float = float("inf")
    tip: Literal["pinned", "fixed", "free"] = "pinned"

    @property
    def length(self) -> float:
        """The embedded length, in m: the last bottom in `stiffness`."""
        return self.stiffness[-1][0]

    @property
    def bending_length(self) -> float:
        """The length over which the pile bends in hard cement-mixed soil, in m.

        It is (4·EI / E)^¼ with the least EI and E = 10⁶ kPa. A fixed E lets one mesh serve any
        moduli.
        """
        return float((4 * min(rigidity for _, rigidity in self.stiffness) / 1e6) ** 0.25)


class BeamMesh:
    """A beam's elements. The unknowns are each node's deflection and slope, from the head down."""

    def __init__(self, beam: Beam, depths: Floats) -> None:
        self.beam = beam
        # A shorter element adds nothing but round-off, which drowns the ground's stiffness.
        shortest = min(beam.diameter, beam.bending_length) / 3
        nodes = [0 - beam.stickup, beam.length]
        for depth in (*dict(beam.stiffness), *depths):
            if depth < beam.length and min(abs(depth - node) for node in nodes) >= shortest:
                nodes.append(depth)
        self.nodes = np.sort(nodes)
        self.size = 2 * len(self.nodes)

    def with_beam(self, beam: Beam) -> "BeamMesh":
        """Put a beam of other stiffness on the same nodes."""
        other = BeamMesh(beam, np.empty(0))
        other.nodes, other.size = self.nodes, self.size
        return other

    def fixed_dofs(self) -> list[int]:
        head = [1] if np.isinf(self.beam.head_spring) else []
        tip = {"free": [], "pinned": [self.size - 2], "fixed": [self.size - 2, self.size - 1]}
        return head + tip[self.beam.tip]

    def at_gauss_points(self) -> tuple[Floats, Floats, list[sparse.csr_array]]:
        """Give the Gauss points' depths and lengths, and their curvature and slope matrices."""
        element = np.arange(len(self.nodes) - 1).repeat(3)
        length, t = np.diff(self.nodes)[element], np.resize((1 + _GAUSS_POINTS) / 2, len(element))
        matrices = [self._matrix(element, _hermite(t, length, order)) for order in (2, 1)]
        return (
            self.nodes[element] + t * length,
            length * np.resize(_GAUSS_WEIGHTS, len(t)) / 2,
            matrices,
        )

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        """The matrix of ∫ EI·v″·u″ and the head's spring. EI is an element's harmonic mean."""
        bottoms, rigidities = np.array(self.beam.stiffness).T
        edges = np.concatenate([self.nodes[:1], bottoms])
        flexibility = np.concatenate([[0], np.cumsum(np.diff(edges) / rigidities)])
        rigidity = np.diff(self.nodes) / np.diff(np.interp(self.nodes, edges, flexibility))
        _, lengths, (curvature, _) = self.at_gauss_points()
        matrix = (curvature.T @ (curvature * (rigidity.repeat(3) * lengths)[:, None])).toarray()
        if np.isfinite(self.beam.head_spring):
            matrix[1, 1] += self.beam.head_spring
        return sparse.csr_array(matrix)

    def interpolation(self, depths: Floats) -> sparse.csr_array:
        """Build the matrix that takes the unknowns to the deflection at `depths`."""
        return self._matrix(*self._shapes(depths))

    def response(
        self,
        state: Floats,
        levels: Floats,
        reactions: Floats,
        shear_modulus: Floats,
        *,
        shear: float | None = None,
        moment: float = 0.0,
        internal: Floats | None = None,
        axial: float = 0.0,
    ) -> PileResponse:
        """Build the pile's response from its unknowns and its forces on the ground at all `levels`.

        `shear` and `moment` are the loads at its head, where they are known. `internal` has the
        nodal forces that bend a beam that is not elastic or has an `axial` force.
        """
        depths = levels[: np.searchsorted(levels, self.beam.length) + 1]
        reactions = reactions[: len(depths)].copy()
        if len(depths) == len(levels):
            reactions[-1] = 0.0  # that force goes into the fixed base
        element, shapes = self._shapes(depths)
        holding = np.bincount((2 * element + _OWN).ravel(), (shapes * reactions).ravel(), self.size)
        holding += self.stiffness @ state if internal is None else internal
        spring = self.beam.head_spring
        head_moment = moment + spring * state[1] if np.isfinite(spring) else -holding[1]
        return PileResponse(
            head_depth=-self.beam.stickup,
            head_forces=(float(holding[0]) if shear is None else shear, float(head_moment)),
            deflection=partial(self._deflection, state),
            depths=depths,
            shear_modulus=shear_modulus[: len(depths) // 2],
            reactions=reactions,
            axial=axial,
        )

    def _deflection(self, state: Floats, depths: Floats) -> Floats:
        element, shapes = self._shapes(depths)
        return (shapes * state[2 * element + _OWN]).sum(axis=0)

    def _shapes(self, depths: Floats) -> tuple[Indices, Floats]:
        element = np.clip(np.searchsorted(self.nodes, depths) - 1, 0, len(self.nodes) - 2)
        length = np.diff(self.nodes)[element]
        return element, _hermite((depths - self.nodes[element]) / length, length)

    def _matrix(self, element: Indices, shapes: Floats) -> sparse.csr_array:
        entries = shapes.T.ravel(), (2 * element + _OWN).T.ravel(), 4 * np.arange(len(element) + 1)
        matrix = sparse.csr_array(entries, shape=(len(element), self.size))
        matrix.eliminate_zeros()
        return matrix


def _hermite(t: Floats, length: Floats, order: int = 0) -> Floats:
    """Evaluate Hermite's four cubics, or a derivative in depth, at the share `t` of an element."""
    s = 1 - t
    if order == 0:
        return np.array(
            [s * s * (1 + 2 * t), length * t * s * s, t * t * (1 + 2 * s), -length * t * t * s]
        )
    if order == 1:
        return np.array([-6 * t * s / length, s * (1 - 3 * t), 6 * t * s / length, t * (3 * t - 2)])
    return np.array([(12 * t - 6) / length, 6 * t - 4, (6 - 12 * t) / length, 6 * t - 2]) / length
