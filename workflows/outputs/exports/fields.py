"""3D meshes and fields as files."""

from pathlib import Path

import meshio
import numpy as np

from meshes import Region


def write_field(path: Path, field: meshio.Mesh) -> None:
    # Compressing a small field would take longer than it saves.
    compression = "zlib" if len(field.points) > 20_000 else None
    meshio.write(path, field, file_format="vtu", binary=True, compression=compression)


def write_mesh(path: Path, mesh: meshio.Mesh) -> None:
    """Write a mesh in gmsh's format, with a physical group for each layer and the improvement."""
    layer = mesh.cell_data["layer"][0]
    improved = int(layer.max()) + 1
    groups = np.where(mesh.cell_data["region"][0] == Region.IMPROVED, improved, layer)
    names = {f"soil_{number}": [number, 3] for number in range(1, improved)}
    tagged = meshio.Mesh(
        mesh.points,
        mesh.cells,
        cell_data={"gmsh:physical": [groups], "gmsh:geometrical": [groups]},
        field_data=names | {"improved": [improved, 3]},
    )
    meshio.write(path, tagged, file_format="gmsh22", binary=True)
