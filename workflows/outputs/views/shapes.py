"""A panel's ground and piles as pyvista surfaces."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyvista as pv

from meshes import Region
from workflows.common.errors import InputError
from workflows.outputs.views.panels import Panel, PileLine

_STRESS_COMPONENTS = ["sxx", "syy", "szz", "sxy", "syz", "sxz"]
# From each end of an edge to its middle node, in VTK's quadratic quad and hexahedron.
_ENDS = np.array([[0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3], [1, 2, 3, 0, 5, 6, 7, 4, 4, 5, 6, 7]]).T
_HALF_EDGES = np.stack([_ENDS, np.arange(8, 20).repeat(2).reshape(12, 2)], axis=-1)
_HALF_EDGES_OF_QUAD = _HALF_EDGES[:4] - [0, 4]
_HALF_EDGES_OF_FACES = _HALF_EDGES[
    [[3, 7, 8, 11], [1, 5, 9, 10], [0, 4, 8, 9], [2, 6, 10, 11], [0, 1, 2, 3], [4, 5, 6, 7]]
]
_CUT = re.compile(r"(x|y|depth)\s*=\s*(-?\d+\.?\d*)")


@dataclass(frozen=True)
class Shape:
    surface: Any
    edges: Any
    piles: list[Any]


def shape_of(panel: Panel, field: str, cut: str, *, soil: bool, scale: float) -> Shape:
    """The whole model less the cut, deformed `scale` times, with `field` as its array "shown"."""
    grid = _coloured(panel, field, mirrored=False)
    if grid.bounds[3] > grid.bounds[2]:
        grid = grid.merge(_coloured(panel, field, mirrored=True), merge_points=False)
    if not soil and (grid["region"] != Region.SOIL).any():
        grid = grid.extract_cells(grid["region"] != Region.SOIL)
    centres = grid.cell_centers().points
    if cut in ("quarter", "half"):
        is_near = (centres[:, 1] < 0) & ((centres[:, 0] > 0) | (cut == "half"))
        grid = grid.extract_cells(~is_near)

    edges = _element_outlines(grid)
    if plane := _plane(cut):
        grid, edges = (part.clip(normal=plane[0], origin=plane[1]) for part in (grid, edges))
        if grid.n_cells == 0:
            raise InputError(f"the cut {cut} leaves nothing of the model; move it inside")
    surface = grid.extract_surface(nonlinear_subdivision=2, algorithm="dataset_surface")
    if panel.is_solved:
        for part in (surface, edges):
            if part.n_points:
                part.points = part.points + scale * part["moved"]
    piles = [
        *panel.piles,
        *(PileLine(p.diameter, p.depth, p.deflection, p.x, -p.y) for p in panel.piles if p.y),
    ]
    piles = [pile for pile in piles if not _is_cut_away(pile, cut)]
    return Shape(surface, edges, [_pile(pile, scale) for pile in piles])


def _is_cut_away(pile: PileLine, cut: str) -> bool:
    if cut in ("quarter", "half"):
        return pile.y < 0 and (pile.x > 0 or cut == "half")
    plane = _plane(cut)
    return bool(
        plane and np.dot(plane[0][:2], np.subtract((pile.x, pile.y), plane[1][:2])) > pile.diameter
    )


def _element_outlines(grid: Any) -> Any:
    """The curved edges of the elements on the outside, which VTK's facets would obscure."""
    cells = grid.cell_connectivity.reshape(grid.n_cells, -1)
    if cells.shape[1] == 9:
        pairs = cells[:, _HALF_EDGES_OF_QUAD]
    else:
        centres = cells[:, 20:26]
        is_outside = np.bincount(centres.ravel())[centres] == 1
        pairs = cells[:, _HALF_EDGES_OF_FACES][is_outside]
    pairs = np.unique(np.sort(pairs.reshape(-1, 2)), axis=0)
    used, pairs = np.unique(pairs, return_inverse=True)
    edges = pv.PolyData(grid.points[used], lines=np.insert(pairs.reshape(-1, 2), 0, 2, axis=1))
    if "moved" in grid.point_data:
        edges["moved"] = grid["moved"][used]
    return edges


def _plane(cut: str) -> tuple[tuple[int, int, int], tuple[float, float, float]] | None:
    """The normal, which points into the part that goes, and a point."""
    if cut in ("quarter", "half", "none"):
        return None
    match = _CUT.fullmatch(cut.strip())
    if match is None:
        raise InputError(f"cut: must be quarter, half, none, x=1.5, y=0.5 or depth=3, not {cut!r}")
    at = float(match[2])
    return {"x": (1, 0, 0), "y": (0, -1, 0), "depth": (0, 0, 1)}[match[1]], (at, at, -at)


def _coloured(panel: Panel, field: str, *, mirrored: bool) -> Any:
    mesh, flip = panel.mesh, np.array([1, -1 if mirrored else 1, 1])
    block = mesh.cells[0]
    kind = pv.CellType.TRIQUADRATIC_HEXAHEDRON if block.dim == 3 else pv.CellType.BIQUADRATIC_QUAD
    grid = pv.UnstructuredGrid({kind: block.data}, mesh.points * flip)
    by_cell = {name: values[0] for name, values in mesh.cell_data.items()}
    grid.cell_data["region"] = by_cell["region"]
    if panel.is_solved:
        grid.point_data["moved"] = moved = mesh.point_data["displacement_m"] * flip

    if field == "material":
        grid.cell_data["shown"] = np.where(by_cell["region"] == Region.SOIL, by_cell["layer"], 0)
    elif field == "displacement":
        grid.point_data["shown"] = 1000 * np.linalg.norm(moved, axis=1)
    elif field in ("ux", "uy", "uz"):
        grid.point_data["shown"] = 1000 * moved[:, "xyz".index(field[1])]
    elif field in _STRESS_COMPONENTS:
        sign = flip["xyz".index(field[1])] * flip["xyz".index(field[2])]
        grid.cell_data["shown"] = sign * by_cell["stress_kPa"][:, _STRESS_COMPONENTS.index(field)]
    else:
        name = {"stress": "von_mises_stress_kPa", "modulus": "modulus_kPa"}[field]
        grid.cell_data["shown"] = by_cell[name]
    return grid


def _pile(pile: PileLine, scale: float) -> Any:
    """Level rings that follow the deflection, closed at both ends."""
    angle = np.linspace(0, 2 * np.pi, 33)[:, None]
    rows = np.r_[0, np.arange(len(pile.depth)), -1]
    radius = np.r_[0, np.full(len(pile.depth), 0.495 * pile.diameter), 0]
    x = pile.x + scale * pile.deflection[rows] + radius * np.cos(angle)
    y = pile.y + radius * np.sin(angle)
    z = np.broadcast_to(-pile.depth[rows], x.shape)
    return pv.StructuredGrid(x, y, z).extract_surface(algorithm="dataset_surface")
