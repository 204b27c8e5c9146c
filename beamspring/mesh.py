"""Cubic beam elements, integrated on cells that stop at every change in the ground.

Nodes ignore the layers, so a thin layer makes no short element to spoil the equations,
and splitting a layer changes nothing.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import ceil

import numpy as np

from beamspring.ground import HAIR, SpringsAtDepths
from beamspring.model import Layer, Pile
from beamspring.tables import Floats

MAX_ELEMENTS = 10_000
_PROBES, _CLOSE_PROBES = (np.arange(1, count + 1) / count for count in (20, 400))
_GROWTH = 0.1  # of a graded element's size, with its distance from stiffer ground
_CELLS = 60  # the least, along the pile
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)
# Coefficients of 1, t, t², t³ in the four shape functions, then in their two derivatives.
_CUBICS = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], dtype=float)
_DERIVATIVE = np.diag([1.0, 2.0, 3.0], k=1)
_SHAPES = np.array([_CUBICS, _DERIVATIVE @ _CUBICS, _DERIVATIVE @ _DERIVATIVE @ _CUBICS])


class Mesh:
    """A pile's elements. The unknowns are deflection and slope, node by node from the head."""

    def __init__(
        self,
        pile: Pile,
        layers: Sequence[Layer],
        stations: Iterable[float],
        elements: int | None,
        *,
        is_graded: bool = False,
    ) -> None:
        """Make elements of one size, unless they are graded to be longer in softer ground."""
        self.nodes = _nodes(pile, layers, elements, is_graded)
        self.size = 2 * len(self.nodes)
        #: Where the reaction or the section may jump.
        jumps, breaks, top = [0.0, *dict(pile.segments)], [], 0.0
        for layer in layers:
            inside = [depth for depth in layer.spring.breaks() if top < depth < layer.bottom]
            jumps += [layer.bottom, *(depth for depth, then in pairwise(inside) if depth == then)]
            breaks += inside
            top = layer.bottom
        self.jumps = np.array(jumps)
        edges = np.concatenate([self.nodes, self.jumps, breaks, list(stations)])
        if len(self.nodes) < _CELLS:
            parts = np.arange(1, count := ceil(_CELLS / (len(self.nodes) - 1))) / count
            edges = np.append(edges, self.nodes[:-1, None] + np.diff(self.nodes)[:, None] * parts)
        self.edges = np.unique(edges[(edges >= self.nodes[0]) & (edges <= self.nodes[-1])])

        half = np.diff(self.edges)[:, None] / 2
        self.depth = (self.edges[:-1, None] + half * (1 + _GAUSS_POINTS)).ravel()
        self.weight = (half * _GAUSS_WEIGHTS).ravel()
        self.element_of_cell = np.searchsorted(self.nodes, self.edges[:-1], side="right") - 1
        self.dofs, self.shapes = self.interpolation(self.depth, self.element_of_cell.repeat(3))

    def __eq__(self, other: object) -> bool:
        """Compare the nodes and the cells, which settle the equations' layout."""
        return isinstance(other, Mesh) and self._layout == other._layout

    def __hash__(self) -> int:
        return hash(self._layout)

    @property
    def _layout(self) -> tuple[bytes, bytes]:
        return self.nodes.tobytes(), self.edges.tobytes()

    def interpolation(self, depth: Floats, element: np.ndarray) -> tuple[np.ndarray, Floats]:
        """Return each point's four unknowns, and their weights in its y, slope and curvature."""
        length = np.diff(self.nodes)[element]
        shapes = np.vander((depth - self.nodes[element]) / length, 4, increasing=True) @ _SHAPES
        shapes[:, :, 1::2] *= length[:, None]
        shapes[1] /= length[:, None]
        shapes[2] /= length[:, None] ** 2
        return 2 * element[:, None] + np.arange(4), shapes


def _nodes(pile: Pile, layers: Sequence[Layer], elements: int | None, is_graded: bool) -> Floats:
    head, total = 0 - pile.stickup, pile.length + pile.stickup
    if elements is None:
        probes, sizes = _element_sizes(pile, layers, _CLOSE_PROBES if is_graded else _PROBES)
        size = float(sizes.min())
        # Hinges form at the head, and a light load on y^0.5 springs reaches only just below ground.
        near = [size * share for share in (0.1, 0.3, 0.6, 1.0, 1.6)]
        wanted = [0.0, *dict(pile.segments), *near, *(head + offset for offset in near)]
    elif 2 <= elements <= MAX_ELEMENTS:
        size, wanted = total / elements, list(dict(pile.segments))
    else:
        raise ValueError(f"elements must be from 2 to {MAX_ELEMENTS}, not {elements}")
    fixed = [head, pile.length]
    for depth in wanted:
        if head < depth < pile.length and min(abs(depth - node) for node in fixed) > size / 20:
            fixed.append(depth)
    fixed.sort()
    if is_graded and elements is None:
        return _graded(np.array(fixed), probes, sizes)
    counts = [ceil((bottom - top) / size - 1e-6) for top, bottom in pairwise(fixed)]
    numbers = list(accumulate(counts, initial=0))
    return np.interp(np.arange(numbers[-1] + 1), numbers, fixed)


def _graded(fixed: Floats, probes: Floats, sizes: Floats) -> Floats:
    """Add nodes between the fixed ones. Elements grow only slowly from the size at each probe."""
    depth = np.union1d(fixed, probes)
    middles = (depth[1:] + depth[:-1]) / 2
    local = (sizes + _GROWTH * np.abs(middles[:, None] - probes)).min(axis=1)
    elements_above = np.r_[0, np.cumsum(np.diff(depth) / local)]
    at_fixed = np.interp(fixed, depth, elements_above)
    numbers = np.r_[0, np.cumsum(np.ceil(np.diff(at_fixed) - 1e-6))]
    return np.interp(
        np.interp(np.arange(numbers[-1] + 1), numbers, at_fixed), elements_above, depth
    )


def _element_sizes(pile: Pile, layers: Sequence[Layer], shares: Floats) -> tuple[Floats, Floats]:
    """Give depths, and at each a fifth of the bending length 1/β, or less for nonlinear bending."""
    depth = np.unique([*pile.length * shares, *(layer.bottom for layer in layers)])
    depth = depth[depth <= pile.length] - HAIR * pile.length
    probe = np.full(len(depth), 0.01 * pile.segments[0][1].diameter)
    stiffness = SpringsAtDepths(pile, layers, depth).reaction(probe) / probe
    beta = (stiffness / (4 * min(section.EI for _, section in pile.segments))) ** 0.25
    total = pile.length + pile.stickup
    if pile.elastic or pile.section is None:
        # A nearly rigid pile needs few elements; short ones drown its springs in round-off.
        count = np.maximum(5 * beta * total, np.clip(50 * beta * total, 8, _CELLS))
    else:
        count = np.maximum(15 * beta * total, _CELLS)
    return depth, total / np.minimum(np.ceil(count.round(6)), 2000)
