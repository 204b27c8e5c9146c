"""Several thin layers of elements, solved as one with a few shape functions in depth.

Stress is continuous from layer to layer, so the ground's displacement has a kink at each. The
functions are a quadratic, and three that have those kinks: integrals of the layers' compliance.
They are sums of the mesh's own functions, so this is a Galerkin projection, which can only be too
stiff, and the fields still show every layer.
"""

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded

from fem3d.elasticity import Material, Pattern, Stiffness
from fem3d.space import ExtrudedSpace, Floats, Indices

KINKED_FUNCTIONS = 3
_RELAXATIONS = 4


class MergedLevels:
    """The unknowns of a column: each merged element's top, its middle and its kinked functions."""

    def __init__(self, space: ExtrudedSpace, ends: Floats, ground: Material, free: Indices) -> None:
        """`ends` are the depths at which the merged elements end, and `free` the mesh's dofs."""
        self._shape, self._free = space.shape, free
        shear, lame = (space.by_element_layer(each).max(axis=1) for each in ground.lame)
        # For each unknown, a level of the mesh that is supported as it is.
        levels, is_kinked, elements, blocks = [0], [False], [], []
        for first, last in pairwise(np.searchsorted(space.levels[::2], ends)):
            depth = space.levels[2 * first : 2 * last + 1]
            middle = int(np.abs(depth - (depth[0] + depth[-1]) / 2).argmin())
            functions = _functions(depth, middle, shear[first:last], lame[first:last])
            top, kinked = len(levels) - 1, functions.shape[2] - 3
            elements.append(top + np.minimum(np.arange(3 + KINKED_FUNCTIONS), 2 + kinked))
            blocks.append((2 * first, top, functions))
            levels += [2 * first + middle] * (1 + kinked) + [2 * last]
            is_kinked += [False, *[True] * kinked, False]
        self._levels, self._is_kinked = np.array(levels), np.array(is_kinked)
        self.pattern = Pattern(np.array(elements))
        self._functions = np.zeros((2, len(space.levels), len(levels)))
        for row, column, block in blocks:
            _, rows, columns = block.shape
            self._functions[:, row : row + rows, column : column + columns] = block

    def dofs(self, of_mesh: Indices, *, kinked: bool) -> tuple[Indices, Indices]:
        """The merged dofs that stand for the mesh's, and the place of each in `of_mesh`."""
        place = np.full(np.prod(self._shape), -1)
        place[of_mesh] = np.arange(len(of_mesh))
        place = place.reshape(self._shape)[self._levels]
        if not kinked:
            place[self._is_kinked] = -1
        dofs = np.flatnonzero(place >= 0)
        return dofs, place.ravel()[dofs]

    def stiffness(self, of_mesh: Stiffness) -> Stiffness:
        """Vertical displacements have functions of their own, so each term is divided."""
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

    def work_lost(self, of_mesh: Stiffness, displacement: Floats) -> float:
        """A lower bound on how much more work the load does if no layers are merged.

        It is what a few steps of conjugate gradients gain, each relaxing every vertical line.
        """
        is_free = np.zeros((self._shape[0], 3 * self._shape[1]), dtype=bool)
        is_free.flat[self._free] = True
        lines = cholesky_banded(_vertical_lines(of_mesh, is_free), lower=True)
        residual = -of_mesh.forces(displacement) * is_free
        direction, energy, gained = 0 * residual, np.inf, 0.0
        for _ in range(_RELAXATIONS):
            relaxed = cho_solve_banded((lines, True), residual.T.ravel())
            relaxed = relaxed.reshape(is_free.T.shape).T
            last, energy = energy, np.vdot(residual, relaxed)
            direction = relaxed + energy / last * direction
            image = of_mesh.forces(direction) * is_free
            length = energy / np.vdot(direction, image)
            residual, gained = residual - length * image, gained + length * energy
        return float(gained)


def _vertical_lines(stiffness: Stiffness, is_free: Floats) -> Floats:
    """The stiffness within each vertical line of dofs, line after line, as a lower band."""
    in_plan = np.array([plan.diagonal() for _, plan in stiffness.terms])
    band = np.zeros((3, *is_free.T.shape))
    for below in range(3):
        in_depth = np.array([depth.diagonal(-below) for depth, _ in stiffness.terms])
        count = in_depth.shape[1]
        band[below, :, :count] = in_plan.T @ in_depth * (is_free[:count] & is_free[below:]).T
    band[0] += ~is_free.T
    return band.reshape(3, -1)


def _functions(depth: Floats, middle: int, shear: Floats, lame: Floats) -> Floats:
    """Values as (horizontal or vertical, level, function): top, middle, those kinked, bottom."""
    t = (depth - depth[0]) / (depth[-1] - depth[0])
    nodes = [0, middle, len(t) - 1]
    quadratics = np.vander(t, 3) @ np.linalg.inv(np.vander(t[nodes], 3))
    if len(shear) == 1:
        return np.array([quadratics] * 2)

    def integral(by_element: Floats, times: Floats = t**0) -> Floats:
        return np.r_[0, np.cumsum(by_element.repeat(2) * np.diff(t) * (times[1:] + times[:-1]) / 2)]

    def kinks_of(whole: Floats) -> Floats:
        return np.asarray(whole - quadratics @ whole[nodes])

    def with_kinks(*candidates: Floats) -> Floats:
        """In uniform ground an integral is a quadratic already, and a higher power serves."""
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
