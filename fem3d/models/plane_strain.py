"""A section of ground in plane strain, under a pressure on its surface."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import meshio
import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, DiscreteField, ElementLineP2, LinearForm, MeshLine
from skfem.helpers import dot

from fem3d.assembly.elasticity import Material
from fem3d.assembly.quadratics import interpolate_quadratic
from fem3d.assembly.space import Floats, Indices, plan_bases
from fem3d.assembly.stress import field_with, stresses
from fem3d.solvers.factorisation import DirectSolver
from meshes import MeshingError


# Each form couples component i of v with component j of u. Forms on a vector basis, with sym_grad
# and div, would add an eighth to the time of an embankment's design.
@BilinearForm
def _shear_form(u: DiscreteField, v: DiscreteField, w: Any) -> Floats:
    return w.mu * ((w.i == w.j) * dot(v.grad, u.grad) + v.grad[w.j] * u.grad[w.i])


@BilinearForm
def _volume_form(u: DiscreteField, v: DiscreteField, w: Any) -> Floats:
    return w.lam * v.grad[w.i] * u.grad[w.j]


class PlaneStrainModel:
    """An elastic section on a grid from `mesh_section`, with a fixed base and sides on rollers."""

    def __init__(self, mesh: meshio.Mesh, material: Material) -> None:
        self.mesh, self.material = mesh, material
        quads, (x, _, z) = mesh.cells[0].data, mesh.points.T
        full, self._reduced, node = plan_bases(np.array([x, z]), quads)
        self.xs, column = _lines(x)
        self.depths, level = _lines(-z)
        if len(self.xs) * len(self.depths) != len(x):
            raise MeshingError("the section's sizes differ too widely to mesh; merge thin layers")
        self._grid = np.empty((len(self.xs), len(self.depths)), dtype=int)
        self._grid[column, level] = np.arange(len(x))

        mu = material.lame[0][:, None] * np.ones(full.dx.shape)
        lam = material.lame[1][:, None] * np.ones(self._reduced.dx.shape)
        xx, xz, zz = (
            _shear_form.assemble(full, mu=mu, i=i, j=j)
            + _volume_form.assemble(self._reduced, lam=lam, i=i, j=j)
            for i, j in ((0, 0), (0, 1), (1, 1))
        )
        matrix = sparse.block_array([[xx, xz], [xz.T, zz]], format="csr")
        is_free = np.ones((len(x), 2), dtype=bool)
        is_free[self._grid[:, -1]] = is_free[self._grid[[0, -1]], 0] = False
        self._free, dofs = is_free, (node[:, None] + [0, full.N])[is_free]
        lower = sparse.csc_array(sparse.tril(matrix[dofs][:, dofs]))
        self._inverse = DirectSolver().factorise(lower, single=False)

    def solve(self, pressure: Callable[[Floats], Floats]) -> "PlaneStrainSolution":
        """Solve under a `pressure`, a function that gives kPa at each x of the surface."""
        surface = Basis(MeshLine(self.xs[::2].copy()), ElementLineP2(), intorder=5)
        downward = LinearForm(lambda v, w: pressure(w.x[0]) * v).assemble(surface)
        forces, moved = np.zeros((2, *self._free.shape))
        forces[self._grid[:, 0], 1] = -downward[surface.doflocs[0].argsort()]
        moved[self._free] = self._inverse(forces[self._free])
        return PlaneStrainSolution(
            self.mesh, self.material, self.xs, self.depths, self._grid, moved, self._stress(moved)
        )

    def _stress(self, moved: Floats) -> Floats:
        basis = self._reduced
        slopes = np.array([(f.grad * basis.dx).sum(-1) / basis.dx.sum(-1) for (f,) in basis.basis])
        gradient = np.zeros((basis.nelems, 3, 3))
        gradient[:, ::2, ::2] = np.einsum("cni,njc->cij", moved[self.mesh.cells[0].data], slopes)
        return stresses(self.material, gradient)


@dataclass(frozen=True)
class PlaneStrainSolution:
    _mesh: meshio.Mesh
    _material: Material
    _xs: Floats
    depths: Floats
    _grid: Indices
    _moved: Floats
    _stress: Floats

    def lateral(self, x: float, depth: Floats) -> Floats:
        """Give the displacement along +x at depths down one vertical."""
        by_level = self._moved[self._grid.T, 0]
        at_x = np.concatenate(
            [interpolate_quadratic(self._xs, row, np.array([x])) for row in by_level]
        )
        return interpolate_quadratic(self.depths, at_x, depth)

    def settlement(self, x: Floats) -> Floats:
        """Give the settlement of the surface at each x."""
        return interpolate_quadratic(self._xs, -self._moved[self._grid[:, 0], 1], x)

    @property
    def max_settlement(self) -> float:
        return float(-self._moved[self._grid[:, 0], 1].min())

    def field(self, left: float, right: float) -> meshio.Mesh:
        """Give the fields of the elements between these x, since the far margins dwarf them."""
        moved = np.insert(self._moved, 1, 0.0, axis=1)
        whole = field_with(self._mesh, self._material, moved, self._stress)
        x = whole.points[whole.cells[0].data, 0]
        kept = (x.max(1) > left) & (x.min(1) < right)
        used, quads = np.unique(whole.cells[0].data[kept], return_inverse=True)
        return meshio.Mesh(
            whole.points[used],
            [("quad9", quads.reshape(-1, 9))],
            point_data={"displacement_m": moved[used]},
            cell_data={name: [values[kept]] for name, (values,) in whole.cell_data.items()},
        )


def _lines(places: Floats) -> tuple[Floats, Indices]:
    """Find the grid's lines and each point's, though gmsh's round-off scatters a line's points."""
    ordered = np.sort(places)
    starts = np.append(True, np.diff(ordered) > 1e-9 * np.ptp(places) + 1e-7 * np.abs(ordered[1:]))
    return ordered[starts], np.searchsorted(ordered[starts], places, side="right") - 1
