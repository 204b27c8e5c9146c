"""Stresses from displacements, and the meshes that carry both as fields."""

import meshio
import numpy as np

from fem3d.assembly.elasticity import Material
from fem3d.assembly.space import ExtrudedSpace, Floats

# VTK's order for a symmetric tensor: xx, yy, zz, xy, yz, xz.
ROWS, COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]


def cell_stresses(space: ExtrudedSpace, material: Material, displacement: Floats) -> Floats:
    """Compute the mean stress of each cell in kPa, tension positive.

    A mean over the reduced Gauss points is free of the pressure swings that ν near 0.5
    gives elsewhere in an element, and does not smear stress across a change of material.
    """
    plan, depth = space.reduced_plan, space.reduced_depth

    def means(values: list[Floats], weights: Floats) -> Floats:
        return (np.array(values) * weights).sum(-1) / weights.sum(-1)

    in_plan = means([np.array([*f.grad, f]) for (f,) in plan.basis], plan.dx)
    in_depth = means([np.array([f, f, -f.grad[0]]) for (f,) in depth.basis], depth.dx)
    element_layer, column = space.element_layer_of_cell, space.column_of_cell
    nodal = displacement[
        space.element_layer_levels[:, None, element_layer], plan.element_dofs[None, :, column]
    ]
    gradient = np.einsum(
        "lnci,ljc,njc->cij", nodal, in_depth[..., element_layer], in_plan[..., column]
    )
    return stresses(material, gradient)


def stresses(material: Material, gradient: Floats) -> Floats:
    shear, lame = material.lame
    stress = shear[:, None] * (gradient[:, ROWS, COLUMNS] + gradient[:, COLUMNS, ROWS])
    stress[:, :3] += (lame * np.trace(gradient, axis1=1, axis2=2))[:, None]
    return stress


def von_mises(stress: Floats) -> Floats:
    normal = stress[:, :3] - np.roll(stress[:, :3], 1, axis=1)
    return np.sqrt((normal**2).sum(1) / 2 + 3 * (stress[:, 3:] ** 2).sum(1))


def field_with(mesh: meshio.Mesh, material: Material, moved: Floats, stress: Floats) -> meshio.Mesh:
    by_cell = {
        "modulus_kPa": material.modulus,
        "poisson_ratio": material.poisson,
        "stress_kPa": stress,
        "von_mises_stress_kPa": von_mises(stress),
    }
    return meshio.Mesh(
        mesh.points,
        mesh.cells,
        point_data={"displacement_m": moved},
        cell_data=mesh.cell_data | {name: [values] for name, values in by_cell.items()},
    )


def field_of(space: ExtrudedSpace, material: Material, displacement: Floats) -> meshio.Mesh:
    stress = cell_stresses(space, material, displacement)
    return field_with(space.mesh, material, space.at_points(displacement), stress)
