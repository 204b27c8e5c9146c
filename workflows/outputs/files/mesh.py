"""The file of `headlock mesh`, and what it prints."""

from pathlib import Path

import meshio
import numpy as np

from meshes.extrusion.inspection import aspect_ratios, face_elements, least_angles
from workflows.outputs.exports.abaqus import input_lines
from workflows.outputs.exports.fields import write_field
from workflows.outputs.exports.solid_model import SolidModel
from workflows.outputs.formats.text import aligned

# meshio turns a hexahedron's nodes into gmsh's order, but not a wedge's.
_GMSH_WEDGE = [0, 1, 2, 3, 4, 5, 6, 8, 12, 7, 13, 14, 9, 11, 10, 15, 17, 16]


def _write_inp(path: Path, model: SolidModel) -> None:
    path.write_text("".join(f"{line}\n" for line in input_lines(model)), encoding="ascii")


def _write_msh(path: Path, model: SolidModel) -> None:
    mesh, blocks, groups = model.mesh, [model.mesh.cells[0]], [model.material_numbers]
    if blocks[0].type == "wedge18":
        blocks[0] = meshio.CellBlock("wedge18", blocks[0].data[:, _GMSH_WEDGE])
    names = {name: [number, 3] for number, name in enumerate(model.materials, start=1)}
    for number, face in enumerate(mesh.point_sets, start=len(names) + 1):
        names[face] = [number, 2]
        for block in face_elements(mesh, face):
            blocks.append(block)
            groups.append(np.full(len(block), number, dtype=np.int32))
    tags = {"gmsh:physical": groups, "gmsh:geometrical": groups}
    tagged = meshio.Mesh(mesh.points, blocks, cell_data=tags, field_data=names)
    meshio.write(path, tagged, file_format="gmsh22", binary=True)


def _write_vtu(path: Path, model: SolidModel) -> None:
    mesh, numbers = model.mesh, model.material_numbers
    modulus, poisson = np.array(list(model.materials.values()))[numbers - 1].T
    every = np.arange(len(mesh.points))
    faces = {name: np.isin(every, own).astype(np.int8) for name, own in mesh.point_sets.items()}
    by_cell = {"material": [numbers], "E": [modulus], "nu": [poisson]}
    write_field(path, meshio.Mesh(mesh.points, mesh.cells, faces, by_cell))


WRITERS = {".inp": _write_inp, ".msh": _write_msh, ".vtu": _write_vtu}


def describe_mesh(model: SolidModel) -> str:
    mesh, numbers = model.mesh, model.material_numbers
    rows: list[list[str | float]] = [["Material", "elements", "E (kPa)", "nu"]]
    for number, (name, (modulus, poisson)) in enumerate(model.materials.items(), start=1):
        if elements := int((numbers == number).sum()):
            rows.append([f"  {name}", f"{elements:,}", modulus, f"{poisson:g}"])
    aspect, angle = aspect_ratios(mesh), least_angles(mesh)
    quality: list[list[str | float]] = [
        ["Quality", "median", "worst"],
        ["  longest edge over shortest", f"{np.median(aspect):.1f}", f"{aspect.max():.1f}"],
        ["  sharpest angle in plan (deg)", f"{np.median(angle):.0f}", f"{angle.min():.0f}"],
    ]
    size = f"{len(numbers):,} elements ({mesh.cells[0].type}), {len(mesh.points):,} nodes"
    faces = f"Faces: {', '.join(mesh.point_sets)}"
    return "\n\n".join([size, aligned(rows), aligned(quality), faces])
