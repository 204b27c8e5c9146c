"""The named faces of an extruded mesh as surface elements, and the quality of its cells."""

import meshio
import numpy as np
from numpy.typing import NDArray

from meshes.extrusion.prisms import NODE_ORDER

_CORNERS = {"hexahedron27": 4, "wedge18": 3}


def face_elements(mesh: meshio.Mesh, name: str) -> list[meshio.CellBlock]:
    """Collect the surface elements whose nodes are all in the named point set."""
    cells, blocks = mesh.cells[0], []
    for kind, tables in _face_tables(cells.type).items():
        faces = cells.data[:, tables].reshape(-1, len(tables[0]))
        if len(own := faces[np.isin(faces, mesh.point_sets[name]).all(axis=1)]):
            blocks.append(meshio.CellBlock(kind, own))
    return blocks


def _face_tables(kind: str) -> dict[str, list[list[int]]]:
    place = {pair: number for number, pair in enumerate(zip(*NODE_ORDER[kind], strict=True))}
    corners, tables = _CORNERS[kind], dict[str, list[list[int]]](quad9=[])
    for first in range(corners):
        second, middle = (first + 1) % corners, first + corners
        nodes = [first, second, second, first, middle, second, middle, first, middle]
        levels = [2, 2, 0, 0, 2, 1, 0, 1, 1]
        tables["quad9"].append([place[pair] for pair in zip(nodes, levels, strict=True)])
    ends = [[place[node, level] for node in range(len(place) // 3)] for level in (0, 2)]
    tables.setdefault("quad9" if corners == 4 else "triangle6", []).extend(ends)
    return tables


def aspect_ratios(mesh: meshio.Mesh) -> NDArray[np.float64]:
    """Divide each cell's longest edge by its shortest."""
    edges, heights = _edges(mesh)
    lengths = np.column_stack([np.abs(edges), heights])
    return lengths.max(axis=1) / lengths.min(axis=1)


def least_angles(mesh: meshio.Mesh) -> NDArray[np.float64]:
    """Find the sharpest corner of each cell's plan, between the chords of its edges, in degrees."""
    edges, _ = _edges(mesh)
    return np.abs(np.angle(-edges / np.roll(edges, 1, axis=1), deg=True)).min(axis=1)


def _edges(mesh: meshio.Mesh) -> tuple[NDArray[np.complex128], NDArray[np.float64]]:
    cells = mesh.cells[0]
    corners = mesh.points[cells.data[:, : _CORNERS[cells.type]], :2] @ [1, 1j]
    return np.roll(corners, -1, axis=1) - corners, np.ptp(mesh.points[cells.data, 2], axis=1)
