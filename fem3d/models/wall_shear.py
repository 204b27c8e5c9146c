"""The mean shear stresses on cuts through walls. The elastic peaks are singular, and of no use."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fem3d.assembly.quadratics import element_triples
from fem3d.assembly.space import ExtrudedSpace, Floats
from meshes import Region
from meshes.geometry.foundation import Strip

# From an element's three levels to its top and bottom: the straight line that fits best, and the
# slope upward times the height.
_TO_ENDS = np.array([[2, -1], [2, 2], [-1, 2]]) / 3
_UPWARD = np.array([[3, -1], [-4, 4], [1, -3]])


class WallCuts:
    """Cuts through walls, on which a stress is fitted by a straight line along each wall's axis.

    The line's middle is the mean on a horizontal cut. Its ends, averaged over the depth, are the
    means on vertical cuts there.
    """

    def __init__(self, space: ExtrudedSpace, moduli: Floats, strips: Sequence[Strip]) -> None:
        """Cut walls whose shear modulus may vary with depth. `moduli` has it for each cell."""
        improved = space.mesh.cell_data["region"][0] == Region.IMPROVED
        layers = space.element_layer_of_cell[improved]
        by_layer = np.bincount(layers, moduli[improved]) / np.bincount(layers)
        self.shear_modulus = by_layer.repeat(2)
        self._levels = space.levels[: 2 * layers.max() + 3]
        self.axes = np.array([strip.axes for strip in strips])
        plan, columns = space.plan, np.unique(space.column_of_cell[improved])
        #: The Gauss points of the walls' plan, and the area of each.
        self.points = plan.global_coordinates()[:, columns].reshape(2, -1).T
        self.areas = plan.dx[columns].ravel()
        places = (
            np.tile(np.arange(len(self.points)), plan.Nbfun),
            plan.element_dofs[:, columns].repeat(plan.dx.shape[1]),
        )
        shapes = np.array([[*f.grad[:, columns], f[columns]] for (f,) in plan.basis])
        self._to_points = [
            sparse.csr_array((shapes[:, k].ravel(), places), shape=(len(self.points), plan.N))
            for k in range(3)
        ]
        self._operators = self.operators_of([_line_fit(s, self.points, self.areas) for s in strips])

    def operators_of(self, fits: Sequence[sparse.csr_array]) -> list[sparse.csr_array]:
        """Map the plan's nodes to each wall's fits of the slope along x, along y, and the value."""
        return [sparse.vstack(fits) @ each for each in self._to_points]

    def gradients(self, operators: list[sparse.csr_array], displacement: Floats) -> Floats:
        """Compute the fits of the displacement's gradient, as (wall, fit, 3, 3, `depths`)."""
        count, heights = len(self._levels), np.diff(self._levels[::2])
        nodal = displacement[:count].transpose(1, 2, 0).reshape(displacement.shape[1], -1)
        # As (wall, fit, component, element layer, its three levels).
        along_x, along_y, value = (
            element_triples((each @ nodal).reshape(len(self.axes), -1, 3, count))
            for each in operators
        )
        slopes = along_x @ _TO_ENDS, along_y @ _TO_ENDS, value @ _UPWARD / heights[:, None]
        return np.stack(slopes, axis=3).reshape(len(self.axes), -1, 3, 3, 2 * len(heights))

    @property
    def depths(self) -> Floats:
        """The depths of the top and the bottom of each layer of elements."""
        return element_triples(self._levels)[:, ::2].ravel()

    def stresses(self, displacement: Floats) -> Floats:
        """Compute the stresses in kPa as (wall, cut, component), linear in the displacement.

        The cuts are the horizontal ones at `depths`, and then the vertical ones at the two ends.
        """
        gradient = self.gradients(self._operators, displacement)
        heights = np.diff(self._levels[::2])
        stress = self.shear_modulus * (gradient + gradient.transpose(0, 1, 3, 2, 4))
        along, across = self.axes.transpose(1, 0, 2)
        on_level = np.einsum("wai,wfiz->wfza", self.axes, stress[:, :, :2, 2])
        sideways = np.einsum("wi,wj,wfijz->wfz", along, across, stress[:, :, :2, :2])
        upright = np.stack([sideways, on_level[..., 0]], axis=-1)[:, 1:]
        return np.concatenate([on_level[:, 0], np.average(upright, 2, heights.repeat(2))], axis=1)


def _line_fit(strip: Strip, points: Floats, areas: Floats) -> sparse.csr_array:
    """Build the map from values at the Gauss points to the fitted line's mean, start and end."""
    along, across = strip.local(points).T
    inside = (along >= 0) & (along <= strip.length) & (np.abs(across) <= strip.width / 2)
    weights = areas * inside / (areas @ inside)
    centre = weights @ along
    slope = weights * (along - centre) / (weights @ (along - centre) ** 2)
    reach = np.array([[0.0], [-centre], [strip.length - centre]])
    return sparse.csr_array(weights + reach * slope)
