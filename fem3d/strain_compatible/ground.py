"""Level ground on the hyperbola, and improved soil that stays linear."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fem3d.assembly.space import ExtrudedSpace, Floats
from fem3d.strain_compatible.laws import Hyperbola, Proportional
from fem3d.strain_compatible.strains import dilatation_of, distortion_of
from meshes import Region


@dataclass(frozen=True)
class SoilAtDepths:
    """In kPa, but for Poisson's ratio. Both elastic constants are those at small strain."""

    shear_modulus: Floats
    poisson: Floats
    strength: Floats
    #: The effective stress on a pile at rest, which must be undone before a gap opens.
    pressure: Floats


@dataclass(frozen=True)
class HyperbolicGround:
    soil: Callable[[Floats], SoilAtDepths]
    #: Young's modulus and Poisson's ratio of the improved soil.
    improved: tuple[float, float] = (1.0, 0.0)
    has_gap: bool = False

    @property
    def improved_shear_modulus(self) -> float:
        return self.improved[0] / (2 * (1 + self.improved[1]))


class GroundPoints:
    """Soil resists only the mean change of volume over an element's plan.

    It keeps its bulk modulus while G falls, so it becomes incompressible, and quadratic triangles
    that resisted more would lock: they put a pile's limit load 12 % too high.
    """

    def __init__(self, space: ExtrudedSpace, ground: HyperbolicGround) -> None:
        self._ground = ground
        self.is_improved = space.mesh.cell_data["region"][0] == Region.IMPROVED
        self.distortion, self.dilatation = distortion_of(space), dilatation_of(space)

    def laws(self, *, as_built: bool = True) -> tuple[Hyperbola, Proportional]:
        """Of the distortion and of the dilatation."""
        ground, is_improved = self._ground, self.is_improved & as_built
        soil, inside = ground.soil(self.distortion.depths), self.distortion.at_points(is_improved)
        shear = Hyperbola(
            np.where(inside, ground.improved_shear_modulus, soil.shear_modulus),
            np.where(inside, np.inf, soil.strength),
        )
        soil, inside = ground.soil(self.dilatation.depths), self.dilatation.at_points(is_improved)
        improved = _bulk_modulus(ground.improved_shear_modulus, ground.improved[1])
        bulk = np.where(inside, improved, _bulk_modulus(soil.shear_modulus, soil.poisson))
        return shear, Proportional(np.array([bulk, bulk * inside]))


def _bulk_modulus(shear_modulus: Floats | float, poisson: Floats | float) -> Floats | float:
    return 2 * shear_modulus * (1 + poisson) / (3 * (1 - 2 * poisson))
