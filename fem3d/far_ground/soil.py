"""The far ground's laws at its Gauss points, which need not resolve the layers.

The soil is the hyperbola of strain-compatible ground. Sand's strength follows its current mean
stress, as in the criterion of Drucker and Prager (1952) matched to Mohr–Coulomb in plane strain.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import leggauss

from fem3d.assembly.space import ExtrudedSpace, Floats
from fem3d.strain_compatible.ground import bulk_modulus, dilatation_of, distortion_of
from fem3d.strain_compatible.laws import Hyperbola
from meshes import Region

# Sand that is pulled apart keeps this share of its strength, which the hyperbola cannot do without.
# Rankine's active state still has more than a half.
_LEAST_SHARE = 0.1
_SAMPLES = 12  # in each Gauss point's share of the depth, besides the layers' ends
# From the two Gauss points of an element's depth to its three, by a straight line.
_TO_THREE = 0.5 + np.outer(leggauss(3)[0], 1 / leggauss(2)[0]) / 2


@dataclass(frozen=True)
class FarSoil:
    """The soil's constants at some depths. The moduli are those at small strain, in kPa."""

    shear_modulus: Floats
    poisson: Floats
    #: The shear strength at rest, and what it gains for each kPa of mean stress beyond that.
    strength: Floats
    friction: Floats


@dataclass(frozen=True)
class FarMaterials:
    soil: Callable[[Floats], FarSoil]
    #: The depths at which the soil may jump.
    breaks: Floats
    #: Young's modulus and Poisson's ratio of the walls, and the depth of their base.
    improved: tuple[float, float]
    depth: float


class FarPoints:
    """The strains and laws at the Gauss points, as (point of the plan, point of the depth)."""

    def __init__(self, space: ExtrudedSpace, materials: FarMaterials) -> None:
        self.distortion, self.dilatation = distortion_of(space), dilatation_of(space)
        self.is_improved = space.mesh.cell_data["region"][0] == Region.IMPROVED
        ends = space.levels[::2]
        self.soil, reduced = (_averaged(materials, ends, count) for count in (3, 2))

        # A wall's modulus is a design value, and no wall is softer than the soil that it replaces.
        modulus, poisson = materials.improved
        replaced = self.soil.shear_modulus.reshape(-1, 3) @ leggauss(3)[1] / 2
        #: The walls' shear modulus in each layer of elements.
        self.wall_moduli = np.maximum(modulus / (2 * (1 + poisson)), replaced)

        self._in_walls = self.distortion.at_points(self.is_improved) > 0
        self.initial = np.where(self._in_walls, self.wall_moduli.repeat(3), self.soil.shear_modulus)
        inside = self.dilatation.at_points(self.is_improved)
        of_soil = bulk_modulus(reduced.shear_modulus, reduced.poisson)
        bulk = np.where(inside, bulk_modulus(self.wall_moduli.repeat(2), poisson), of_soil)
        #: The moduli of the two parts of the dilatation. Soil resists only the first.
        self.bulk = np.array([bulk, bulk * inside])
        #: The law of the ground as it was before the walls were built.
        self.untreated = Hyperbola(self.soil.shear_modulus, self.soil.strength)

    def shear_law(self, tension: Floats) -> Hyperbola:
        """Give the law under a gain in mean tension, which is at the dilatation's points."""
        soil, elements = self.soil, self.distortion.space.plan.nelems
        by_element = tension[:: len(tension) // elements].reshape(elements, -1, 2) @ _TO_THREE.T
        gained = -soil.friction * by_element.reshape(elements, -1)
        strength = np.maximum(soil.strength + gained, _LEAST_SHARE * soil.strength)
        at_points = strength.repeat(len(self.initial) // elements, axis=0)
        return Hyperbola(self.initial, np.where(self._in_walls, np.inf, at_points))


def _averaged(materials: FarMaterials, ends: Floats, count: int) -> FarSoil:
    """Give each of an element's `count` Gauss points the soil of its share of the depth.

    Beside the walls the layers act side by side, and take their mean. Under the walls they are
    sheared one upon another, so their flexibilities add and the weakest sets the strength.
    """
    shares = np.cumsum([0, *leggauss(count)[1][:-1]]) / 2
    edges = np.append(ends[:-1, None] + np.diff(ends)[:, None] * shares, ends[-1])
    fine = np.linspace(edges[:-1], edges[1:], _SAMPLES, endpoint=False)
    cuts = np.union1d(np.append(fine, ends[-1]), materials.breaks[materials.breaks < ends[-1]])
    cuts = cuts[np.append(True, np.diff(cuts) > 1e-9)]
    heights, soil = np.diff(cuts), materials.soil((cuts[:-1] + cuts[1:]) / 2)
    starts = np.searchsorted(cuts, edges[:-1] - 2e-9)

    def mean(values: Floats) -> Floats:
        return np.add.reduceat(values * heights, starts) / np.diff(edges)

    parts = np.split(soil.strength, starts[1:])
    weakest, is_beside = starts + [part.argmin() for part in parts], edges[:-1] < materials.depth
    return FarSoil(
        np.where(is_beside, mean(soil.shear_modulus), 1 / mean(1 / soil.shear_modulus)),
        mean(soil.poisson),
        np.where(is_beside, mean(soil.strength), soil.strength[weakest]),
        np.where(is_beside, mean(soil.friction), soil.friction[weakest]),
    )
