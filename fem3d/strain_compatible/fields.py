"""A solution in strain-compatible ground, as data on its mesh."""

from typing import Protocol

import meshio
import numpy as np

from fem3d.assembly.elasticity import Material
from fem3d.assembly.space import Floats
from fem3d.assembly.stress import field_with
from fem3d.strain_compatible.ground import PointStrains, as_tensor
from fem3d.strain_compatible.laws import Hyperbola


class Points(Protocol):
    """A ground's Gauss points."""

    distortion: PointStrains
    dilatation: PointStrains
    is_improved: Floats


def secant_field(
    points: Points, law: Hyperbola, bulk_moduli: Floats, displacement: Floats, strength: Floats
) -> meshio.Mesh:
    """Give the mesh with its fields and secant moduli. `strength` is as for `strength_used`."""
    distortion, dilatation = points.distortion, points.dilatation
    strain = distortion.strain(displacement)
    secant = law.secant(strain)[0]
    shear, bulk = distortion.cell_means(secant), dilatation.cell_means(bulk_moduli)
    tension = dilatation.cell_means(bulk_moduli * dilatation.strain(displacement)[0])
    found = field_with(
        distortion.space.mesh,
        Material(*np.array([9 * bulk * shear, 1.5 * bulk - shear]) / (3 * bulk + shear)),
        distortion.space.at_points(displacement),
        as_tensor(distortion.cell_means(secant * strain), tension),
    )
    found.cell_data["G_over_G0"] = [distortion.cell_means(secant / law.initial)]
    found.cell_data["strength_used"] = [strength_used(points, law, displacement, strength)]
    return found


def strength_used(points: Points, law: Hyperbola, displacement: Floats, strength: Floats) -> Floats:
    """Divide each element's mean shear stress by its mean strength; improved soil gets zero.

    `strength` is the soil's at each of the distortion's depths, or at each of its points.
    """
    strain = points.distortion.strain(displacement)
    stress = law.secant(strain)[0] * np.linalg.norm(strain, axis=0)
    means = points.distortion.cell_means
    return means(stress) / means(np.atleast_2d(strength)) * ~points.is_improved
