"""The pile of the 3D models: an Euler-Bernoulli beam of cubic elements."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import sparse

from fem3d.assembly.space import Floats

_UNIT_ELEMENT = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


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
    """Unknowns are the deflection and its slope along the depth, node by node from the head."""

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

    def of(self, beam: Beam) -> "BeamMesh":
        """The same nodes, for a beam of other stiffness."""
        other = BeamMesh(beam, np.empty(0))
        other.nodes, other.size = self.nodes, self.size
        return other

    def held(self) -> list[int]:
        head = [1] if np.isinf(self.beam.head_spring) else []
        tip = {"free": [], "pinned": [self.size - 2], "fixed": [self.size - 2, self.size - 1]}
        return head + tip[self.beam.tip]

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        bottoms, rigidities = np.array(self.beam.stiffness).T
        edges = np.concatenate([self.nodes[:1], bottoms])
        flexibility = np.concatenate([[0], np.cumsum(np.diff(edges) / rigidities)])
        lengths = np.diff(self.nodes)
        mean_rigidity = lengths / np.diff(np.interp(self.nodes, edges, flexibility))
        matrix = np.zeros((self.size, self.size))
        for element, (length, rigidity) in enumerate(zip(lengths, mean_rigidity, strict=True)):
            scale = np.array([1, length, 1, length])
            own = slice(2 * element, 2 * element + 4)
            matrix[own, own] += rigidity / length**3 * _UNIT_ELEMENT * np.outer(scale, scale)
        if np.isfinite(self.beam.head_spring):
            matrix[1, 1] += self.beam.head_spring
        return sparse.csr_array(matrix)

    def interpolation(self, depths: Floats) -> sparse.csr_array:
        """Takes the unknowns to the deflection at `depths`."""
        shapes, columns = self._shapes(depths)
        places = np.tile(np.arange(len(depths)), 4), columns.ravel()
        matrix = sparse.csr_array((shapes.ravel(), places), shape=(len(depths), self.size))
        matrix.eliminate_zeros()
        return matrix

    def at_gauss_points(self) -> tuple[Floats, Floats, list[sparse.csr_array]]:
        """Their depths and lengths, and what takes the unknowns to the slope and the curvature."""
        places, weights = np.polynomial.legendre.leggauss(3)
        element = np.arange(len(self.nodes) - 1).repeat(3)
        length, t = np.diff(self.nodes)[element], np.resize((1 + places) / 2, len(element))
        slope = [6 * t * (t - 1) / length, (1 - t) * (1 - 3 * t), 6 * t * (1 - t) / length]
        bend = [(12 * t - 6) / length, 6 * t - 4, (6 - 12 * t) / length, 6 * t - 2] / length
        entries = np.tile(np.arange(len(t)), 4), (2 * element + np.arange(4)[:, None]).ravel()
        operators = [
            sparse.csr_array((np.ravel(shapes), entries))
            for shapes in ([*slope, t * (3 * t - 2)], bend)
        ]
        return self.nodes[element] + t * length, length * np.resize(weights, len(t)) / 2, operators

    def deflection(self, unknowns: Floats, depths: Floats) -> Floats:
        shapes, columns = self._shapes(depths)
        return (shapes * unknowns[columns]).sum(axis=0)

    def nodal_forces(self, depths: Floats, forces: Floats) -> Floats:
        shapes, columns = self._shapes(depths)
        return np.bincount(columns.ravel(), (shapes * forces).ravel(), self.size)

    def _shapes(self, depths: Floats) -> tuple[Floats, Floats]:
        element = np.clip(np.searchsorted(self.nodes, depths) - 1, 0, len(self.nodes) - 2)
        length = np.diff(self.nodes)[element]
        t = (depths - self.nodes[element]) / length
        s = 1 - t
        shapes = np.array(
            [s * s * (1 + 2 * t), length * t * s * s, t * t * (1 + 2 * s), -length * t * t * s]
        )
        return shapes, 2 * element + np.arange(4)[:, None]
