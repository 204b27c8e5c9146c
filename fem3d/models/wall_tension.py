"""The normal stresses in walls, as the forces and moments on their sections give them.

The stress over each section is fitted by a plane, which has the same axial force and moments. That
leaves out the peaks at corners, which are singular.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fem3d.assembly.space import ExtrudedSpace, Floats
from fem3d.models.wall_shear import WallCuts
from meshes.geometry.foundation import Strip

_STATIONS = 5


class WallSections(WallCuts):
    """Upright sections across each wall, and level ones along it."""

    def __init__(self, space: ExtrudedSpace, moduli: Floats, strips: Sequence[Strip]) -> None:
        super().__init__(space, moduli, strips)
        self._upright, self._level = (
            self.operators_of([fit(strip, self.points, self.areas) for strip in strips])
            for fit in (_at_faces, _at_corners)
        )

    def normal_stresses(self, displacement: Floats, poisson: float) -> tuple[Floats, Floats]:
        """Compute the stresses in kPa, with tension positive.

        The first are along the axis, as (wall, point of a face, its top or bottom). The second are
        vertical, as (wall, corner in plan, `depths`).
        """
        along = self.axes[:, 0]
        upright, level = (
            self._stress(self.gradients(operators, displacement), poisson)
            for operators in (self._upright, self._level)
        )
        axial = np.einsum("wi,wj,wpijz->wpz", along, along, upright[:, :, :2, :2])
        return axial @ self._line_through_depth(), level[:, :, 2, 2]

    def _stress(self, gradient: Floats, poisson: float) -> Floats:
        swelling = 2 * poisson / (1 - 2 * poisson) * np.einsum("wpiiz->wpz", gradient)
        strain = gradient + gradient.transpose(0, 1, 3, 2, 4)
        return self.shear_modulus * (strain + np.eye(3)[..., None] * swelling[:, :, None, None])

    def _line_through_depth(self) -> Floats:
        """Map values at `depths` to the two ends of the line with the same force and moment."""
        shares = self.depths.reshape(-1, 2) / self.depths[-1]
        heights = np.diff(shares)
        # The integrals of each element's two linear shapes with 1 − s and with s.
        moments = heights / 6 * (shares @ [[2, 1], [1, 2]])
        products = np.column_stack([(heights / 2 - moments).ravel(), moments.ravel()])
        return products @ [[4, -2], [-2, 4]]


def _at_faces(strip: Strip, points: Floats, areas: Floats) -> sparse.csr_array:
    """Fit a stress that bends along the wall, and read it on both faces between the junctions."""
    clear = min(strip.width / 2 / strip.length, 0.5)
    return _fit(strip, points, areas, 2, np.linspace(clear, 1 - clear, _STATIONS))


def _at_corners(strip: Strip, points: Floats, areas: Floats) -> sparse.csr_array:
    return _fit(strip, points, areas, 1, np.array([0.0, 1.0]))


def _fit(
    strip: Strip, points: Floats, areas: Floats, degree: int, stations: Floats
) -> sparse.csr_array:
    """Map values at the Gauss points to a polynomial's at some stations on the strip's two faces.

    It is straight across the strip. Along it, an upright section's moment has the given degree.
    """

    def terms(along: Floats, across: Floats) -> Floats:
        powers = np.vander(2 * along - 1, degree + 1, increasing=True)
        return np.hstack([powers, across[:, None] * powers[:, : 1 if degree == 1 else None]])

    along, across = (strip.local(points) / [strip.length, strip.width / 2]).T
    (inside,) = np.nonzero((along >= 0) & (along <= 1) & (np.abs(across) <= 1))
    root = np.sqrt(areas[inside])
    fitted = np.linalg.pinv(root[:, None] * terms(along[inside], across[inside]), 1e-3) * root
    rows = terms(stations.repeat(2), np.tile([-1.0, 1.0], len(stations))) @ fitted
    places = np.arange(len(rows)).repeat(len(inside)), np.tile(inside, len(rows))
    return sparse.csr_array((rows.ravel(), places), shape=(len(rows), len(points)))
