"""Several thin layers of elements, solved as one with a few shape functions in depth.

Stress is continuous from layer to layer, so the ground's displacement has a kink at each. The
functions are a quadratic, and three that have those kinks: integrals of the layers' compliance.
They are sums of the mesh's own functions, so the fields still show every layer. Merging stiffens
the model, and `Hex20Model.error` says by how much.
"""

from itertools import pairwise

import numpy as np
from scipy import sparse

from fem3d.assembly.coupling import Attachment
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.kronecker import Pattern, Stiffness
from fem3d.assembly.space import Floats, Indices

KINKED_FUNCTIONS = 3


class MergedLevels:
    """A column's merged unknowns: each merged element's top, middle and kinked functions."""

    def __init__(self, assembler: Assembler, ends: Floats, ground: Material, free: Indices) -> None:
        """Merge into elements that end at the depths `ends`. `free` has the mesh's free dofs."""
        space = assembler.space
        self.is_free = np.zeros((len(space.levels), assembler.plan_pattern.size), dtype=bool)
        self.is_free.flat[free] = True
        shear, lame = (space.by_element_layer(each).max(axis=1) for each in ground.lame)
        # For each unknown, a level of the mesh that has the same dofs as it.
        levels, is_kinked, elements, blocks = [0], [False], [], []
        for first, last in pairwise(np.searchsorted(space.levels[::2], ends)):
            depth = space.levels[2 * first : 2 * last + 1]
            functions = _functions(depth, shear[first:last], lame[first:last])
            top, kinked = len(levels) - 1, functions.shape[2] - 3
            elements.append(top + np.minimum(np.arange(3 + KINKED_FUNCTIONS), 2 + kinked))
            blocks.append((2 * first, top, functions, _quadratic_through(depth)))
            levels += [2 * first + 1] * (1 + kinked) + [2 * last]
            is_kinked += [False, *[True] * kinked, False]
        self._levels, self._is_kinked = np.array(levels), np.array(is_kinked)
        self.pattern = Pattern(np.array(elements))
        self._functions = np.zeros((2, len(space.levels), len(levels)))
        self._on_pile = np.zeros((len(levels), len(space.levels)))
        for row, column, block, on_pile in blocks:
            _, rows, columns = block.shape
            self._functions[:, row : row + rows, column : column + columns] = block
            self._on_pile[[column, column + 1, column + columns - 1], row : row + rows] = on_pile
        # The mesh's own functions are hierarchical: a middle level adds to the mean of its ends.
        self._functions[:, 1::2] -= (self._functions[:, :-1:2] + self._functions[:, 2::2]) / 2
        self._on_pile[:, :-1:2] += self._on_pile[:, 1::2] / 2
        self._on_pile[:, 2::2] += self._on_pile[:, 1::2] / 2

    def merged(self, attached: Attachment) -> tuple[Indices, Attachment]:
        """Give the free dofs and the tie of the merged elements. The pile has no kinks."""
        is_tied = np.zeros_like(self.is_free)
        is_tied.flat[attached.tied] = True
        tied = np.flatnonzero(is_tied[self._levels] & ~self._is_kinked[:, None])
        in_level = is_tied.shape[1]
        attached = attached.on_levels(self._on_pile, tied, (in_level, in_level))
        return np.flatnonzero(self.is_free[self._levels]), attached

    def stiffness(self, of_mesh: Stiffness) -> Stiffness:
        """Project a stiffness, splitting each term since vertical dofs have their own functions."""
        terms = []
        for depth, plan in of_mesh.terms:
            rows = np.arange(plan.shape[0]).repeat(np.diff(plan.indptr))
            is_vertical = rows % 3 == 2, plan.indices % 3 == 2
            for row, column in np.ndindex(2, 2):
                values = plan.data * ((is_vertical[0] == row) & (is_vertical[1] == column))
                if values.any():
                    merged = self._functions[row].T @ (depth @ self._functions[column])
                    part = sparse.csr_array((values, plan.indices, plan.indptr), shape=plan.shape)
                    terms.append((self.pattern.sampled(merged), part))
        return Stiffness(terms)

    def on_mesh(self, displacement: Floats) -> Floats:
        by_axis = [self._functions[int(axis == 2)] @ displacement[..., axis] for axis in range(3)]
        return np.stack(by_axis, axis=-1)


def _nodes(depth: Floats) -> list[int]:
    """Pick the levels at a merged element's top, nearest its middle, and at its bottom."""
    return [0, int(np.abs(depth - (depth[0] + depth[-1]) / 2).argmin()), len(depth) - 1]


def _quadratics(depth: Floats) -> Floats:
    """Evaluate a line from the top, a parabola and a line to the bottom, as (level, function)."""
    t = (depth - depth[0]) / (depth[-1] - depth[0])
    return np.column_stack([1 - t, 4 * t * (1 - t), t])


def _quadratic_through(depth: Floats) -> Floats:
    """Build the map from values at the levels to the quadratic through three of them."""
    nodes = _nodes(depth)
    return np.linalg.solve(_quadratics(depth)[nodes], np.eye(len(depth))[nodes])


def _functions(depth: Floats, shear: Floats, lame: Floats) -> Floats:
    """Evaluate the top, middle, kinked and bottom functions as (is vertical, level, function)."""
    quadratics, through = _quadratics(depth), _quadratic_through(depth)
    t = quadratics[:, 2]
    if len(shear) == 1:
        return np.array([quadratics] * 2)

    def integral(by_element: Floats, times: Floats = t**0) -> Floats:
        return np.r_[0, np.cumsum(by_element.repeat(2) * np.diff(t) * (times[1:] + times[:-1]) / 2)]

    def kinks_of(whole: Floats) -> Floats:
        return whole - quadratics @ (through @ whole)

    def with_kinks(*candidates: Floats) -> Floats:
        """Add the candidates' kinks, or higher powers where uniform ground leaves them none."""
        found: list[Floats] = []
        for whole in (*candidates, t**3, t**4, t**5):
            new = kinks_of(whole)
            for other in found:
                new = new - (new @ other) * other
            if np.linalg.norm(new) > 1e-6:
                found.append(new / np.linalg.norm(new))
        return np.column_stack([quadratics[:, :2], *found[:KINKED_FUNCTIONS], quadratics[:, 2]])

    in_shear, constrained = shear.min() / shear, lame + 2 * shear
    # A layer that is squeezed in plan swells upward by this share, whatever squeezes it.
    swelling = lame / constrained
    horizontal = with_kinks(integral(in_shear), integral(in_shear, t))
    vertical = with_kinks(
        integral(swelling),
        integral(constrained.min() / constrained),
        integral(swelling, horizontal[:, 2]),
    )
    return np.array([horizontal, vertical])
