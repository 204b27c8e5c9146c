"""A section of ground in plane strain, under a pressure on its surface."""

from collections.abc import Callable
from dataclasses import dataclass

import meshio
import numpy as np
from scipy import sparse

from fem3d.assembly.elasticity import IN_PLAN, Material, integrals, plan_terms
from fem3d.assembly.kronecker import Pattern
from fem3d.assembly.quadratics import element_triples, interpolate_quadratic
from fem3d.assembly.space import Floats, Indices, plan_bases
from fem3d.assembly.stress import field_with, stresses
from fem3d.solvers.factorisation import DirectSolver
from meshes import MeshingError

_GAUSS, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_SHAPES = np.array([_GAUSS * (_GAUSS - 1) / 2, 1 - _GAUSS**2, _GAUSS * (_GAUSS + 1) / 2])


class PlaneStrainModel:
    """On a grid from `mesh_section`. The base is fixed, and the sides slide up and down."""

    def __init__(self, mesh: meshio.Mesh, material: Material) -> None:
        self.mesh, self.material = mesh, material
        quads, (x, _, z) = mesh.cells[0].data, mesh.points.T
        full, self._reduced, _ = plan_bases(np.array([x, z]), quads)
        self.xs, column = _lines(x)
        self.depths, level = _lines(-z)
        if len(self.xs) * len(self.depths) != len(x):
            raise MeshingError("the section's sizes differ too widely to mesh; merge thin layers")
        self._grid = np.empty((len(self.xs), len(self.depths)), dtype=int)
        self._grid[column, level] = np.arange(len(x))

        # Plane strain is the part of the 3D stiffness that has no derivative out of the plane.
        shear, lame = (constant[:, None, None] for constant in material.lame)
        in_plane = (0, 0, slice(None), slice(None), slice(2), slice(None), slice(2))
        distortion, dilation = (
            plan_terms(integrals(basis, IN_PLAN), volumetric=of_lame)[in_plane].reshape(-1, 18, 18)
            for basis, of_lame in ((full, False), (self._reduced, True))
        )
        local = shear * distortion + lame * dilation
        matrix = Pattern((2 * quads[:, :, None] + np.arange(2)).reshape(-1, 18)).matrix(local)
        free = np.ones((len(x), 2), dtype=bool)
        free[self._grid[:, -1]] = free[self._grid[[0, -1]], 0] = False
        self._free = np.flatnonzero(free)
        lower = sparse.csc_array(sparse.tril(matrix[self._free][:, self._free]))
        self._inverse = DirectSolver().factorise(lower, single=False)

    def solve(self, pressure: Callable[[Floats], Floats]) -> "PlaneStrainSolution":
        """`pressure` gives kPa at each x."""
        halves = np.diff(self.xs[::2])[:, None] / 2
        pressed = pressure(self.xs[1::2, None] + halves * _GAUSS) * halves * _WEIGHTS
        forces = np.zeros((len(self.mesh.points), 2))
        np.add.at(forces[:, 1], element_triples(self._grid[:, 0]), -pressed @ _SHAPES.T)
        moved = np.zeros(forces.shape)
        moved.flat[self._free] = self._inverse(forces.ravel()[self._free])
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
        """The displacement along +x, down one vertical."""
        by_level = self._moved[self._grid.T, 0]
        at_x = np.concatenate(
            [interpolate_quadratic(self._xs, row, np.array([x])) for row in by_level]
        )
        return interpolate_quadratic(self.depths, at_x, depth)

    def settlement(self, x: Floats) -> Floats:
        """Of the surface."""
        return interpolate_quadratic(self._xs, -self._moved[self._grid[:, 0], 1], x)

    @property
    def max_settlement(self) -> float:
        return float(-self._moved[self._grid[:, 0], 1].min())

    def field(self, left: float, right: float) -> meshio.Mesh:
        """The elements that reach between these x; the far margins would dwarf them."""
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
    """The grid's lines, and each point's. gmsh's points on one line differ by its round-off."""
    ordered = np.sort(places)
    starts = np.append(True, np.diff(ordered) > 1e-9 * np.ptp(places) + 1e-7 * np.abs(ordered[1:]))
    return ordered[starts], np.searchsorted(ordered[starts], places, side="right") - 1
