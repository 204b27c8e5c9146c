"""A solution in strain-compatible ground, as data on its mesh."""

import meshio
import numpy as np

from fem3d.assembly.elasticity import Material
from fem3d.assembly.space import Floats
from fem3d.assembly.stress import field_with
from fem3d.strain_compatible.ground import as_tensor
from fem3d.strain_compatible.model import StrainCompatibleModel


def secant_field(
    model: StrainCompatibleModel, displacement: Floats, strength: Floats
) -> meshio.Mesh:
    """Give the mesh with its fields and secant moduli. `strength` is as for `strength_used`."""
    distortion, dilatation = model.equations.points.distortion, model.equations.points.dilatation
    strain, bulk_at_points = distortion.strain(displacement), model.bulk_law.modulus[0]
    secant = model.shear_law.secant(strain)[0]
    shear, bulk = distortion.cell_means(secant), dilatation.cell_means(bulk_at_points)
    tension = dilatation.cell_means(bulk_at_points * dilatation.strain(displacement)[0])
    found = field_with(
        model.space.mesh,
        Material(*np.array([9 * bulk * shear, 1.5 * bulk - shear]) / (3 * bulk + shear)),
        model.space.at_points(displacement),
        as_tensor(distortion.cell_means(secant * strain), tension),
    )
    found.cell_data["G_over_G0"] = [distortion.cell_means(secant / model.shear_law.initial)]
    found.cell_data["strength_used"] = [strength_used(model, displacement, strength)]
    return found


def strength_used(model: StrainCompatibleModel, displacement: Floats, strength: Floats) -> Floats:
    """Divide each element's mean shear stress by its mean strength; improved soil gets zero.

    `strength` is the soil's at each of the distortion's depths.
    """
    points = model.equations.points
    strain = points.distortion.strain(displacement)
    stress = model.shear_law.secant(strain)[0] * np.linalg.norm(strain, axis=0)
    used = points.distortion.cell_means(stress) / points.distortion.cell_means(strength[None])
    return used * ~points.is_improved
