"""A panel's ground and piles as pyvista surfaces."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyvista as pv

from meshes import Region
from workflows.common.errors import InputError
from workflows.outputs.views.panels import Panel, PileLine

_STRESS_COMPONENTS = ["sxx", "syy", "szz", "sxy", "syz", "sxz"]
_CELL_DATA = {
    "stress": "von_mises_stress_kPa",
    "modulus": "modulus_kPa",
    "softening": "G_over_G0",
    "strength": "strength_used",
}
# Each half edge runs from an end to the middle node, in VTK's quadratic quad and hexahedron.
_ENDS = np.array([[0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3], [1, 2, 3, 0, 5, 6, 7, 4, 4, 5, 6, 7]]).T
_HALF_EDGES = np.stack([_ENDS, np.arange(8, 20).repeat(2).reshape(12, 2)], axis=-1)
_HALF_EDGES_OF_QUAD = _HALF_EDGES[:4] - [0, 4]
_HALF_EDGES_OF_WEDGE_TOP = [[3, 9], [9, 4], [4, 10], [10, 5], [5, 11], [11, 3]]
_HALF_EDGES_OF_FACES = _HALF_EDGES[
    [[3, 7, 8, 11], [1, 5, 9, 10], [0, 4, 8, 9], [2, 6, 10, 11], [0, 1, 2, 3], [4, 5, 6, 7]]
]
_CELL_TYPES = {
    "hexahedron27": pv.CellType.TRIQUADRATIC_HEXAHEDRON,
    "wedge18": pv.CellType.BIQUADRATIC_QUADRATIC_WEDGE,
    "quad9": pv.CellType.BIQUADRATIC_QUAD,
}
_CUT = re.compile(r"(x|y|depth)\s*=\s*(-?\d+\.?\d*)")


@dataclass(frozen=True)
class Shape:
    surface: Any
    edges: Any
    piles: list[Any]


def shape_of(panel: Panel, field: str, cut: str, *, soil: bool, scale: float) -> Shape:
    """Make the model less the cut, deformed `scale` times, with `field` as its array "shown"."""
    grid, piles = _coloured(panel, field, mirrored=False), panel.piles
    is_solid = grid.bounds[3] > grid.bounds[2]
    if is_solid and not panel.is_whole:
        grid = grid.merge(_coloured(panel, field, mirrored=True), merge_points=False)
        piles = [*piles, *(replace(pile, y=-pile.y) for pile in piles if pile.y)]
    if not soil and (grid["region"] != Region.SOIL).any():
        grid = grid.extract_cells(grid["region"] != Region.SOIL)
    # A mirrored model has faces on its planes of symmetry. A building is cut through a pile.
    corner = _middle_pile(piles) if panel.is_whole else (0.0, 0.0)
    if cut in ("quarter", "half") and not panel.is_whole:
        x, y, _ = grid.cell_centers().points.T
        grid = grid.extract_cells(~_is_near(x, y, cut))

    parts = [grid, _element_outlines(grid)]
    if is_solid and (panel.is_whole or len(piles) > 1):
        parts = [_framed(part, piles, depth=-grid.bounds[4]) for part in parts]
    if plane := _plane(cut):
        parts = [part.clip(normal=plane[0], origin=plane[1]) for part in parts]
    elif cut != "none" and panel.is_whole:
        parts = [_opened(part, cut, corner) for part in parts]
    grid, edges = parts
    if grid.n_cells == 0:
        raise InputError(f"the cut {cut} leaves nothing of the model; move it inside")
    surface = grid.extract_surface(nonlinear_subdivision=2, algorithm="dataset_surface")
    if panel.is_solved:
        for part in (surface, edges):
            if part.n_points:
                part.points = part.points + scale * part["moved"]
    piles = [pile for pile in piles if not _is_cut_away(pile, cut, corner)]
    return Shape(surface, edges, [_pile(pile, scale) for pile in piles])


def _middle_pile(piles: list[PileLine]) -> tuple[float, float]:
    places = np.array([(pile.x, pile.y) for pile in piles])
    x, y = places[np.linalg.norm(places - places.mean(axis=0), axis=1).argmin()]
    return float(x), float(y)


def _is_near(x: Any, y: Any, cut: str) -> Any:
    """Tell whether a place, measured from the cut's corner, is in the part that is cut away."""
    return (y < 0) & ((x > 0) | (cut == "half"))


def _framed(part: Any, piles: list[PileLine], depth: float) -> Any:
    """Clip off the far ground, in which the foundation would be lost."""
    places = np.array([(pile.x, pile.y) for pile in piles])
    beyond = max(0.15 * np.ptp(places, axis=0).max(), 0.4 * depth)
    for sign, ends in ((-1, places.min(axis=0)), (1, places.max(axis=0))):
        for normal in sign * np.eye(3)[:2]:
            if part.n_cells:
                part = part.clip(normal=normal, origin=(*(ends + sign * beyond), 0))
    return part


def _opened(part: Any, cut: str, corner: tuple[float, float]) -> Any:
    # Cut a hair off the pile's axis, which has nodes that a plane would catch or miss.
    origin = (corner[0] + 1e-4, corner[1] - 1e-4, 0)
    far, near = part.clip(normal=(0, -1, 0), origin=origin, return_clipped=True)
    if cut == "half" or not near.n_cells:
        return far
    return far.merge(near.clip(normal=(1, 0, 0), origin=origin), merge_points=False)


def _is_cut_away(pile: PileLine, cut: str, corner: tuple[float, float]) -> bool:
    if cut in ("quarter", "half"):
        return bool(_is_near(pile.x - corner[0], pile.y - corner[1], cut))
    plane = _plane(cut)
    return bool(
        plane and np.dot(plane[0][:2], np.subtract((pile.x, pile.y), plane[1][:2])) > pile.diameter
    )


def _element_outlines(grid: Any) -> Any:
    """Trace the curved edges of the outer elements, which VTK's facets would obscure."""
    cells = grid.cell_connectivity.reshape(grid.n_cells, -1)
    if cells.shape[1] == 9:
        pairs = cells[:, _HALF_EDGES_OF_QUAD]
    elif cells.shape[1] == 18:
        # The frame and the cuts go through elements, so only the surface shows the mesh.
        tops = cells[grid.points[cells[:, 3], 2] == 0]
        pairs = tops[:, _HALF_EDGES_OF_WEDGE_TOP]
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
    """Parse a plane cut into its normal, which points into the part that goes, and a point."""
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
    grid = pv.UnstructuredGrid({_CELL_TYPES[block.type]: block.data}, mesh.points * flip)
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
        grid.cell_data["shown"] = by_cell[_CELL_DATA[field]]
    return grid


def _pile(pile: PileLine, scale: float) -> Any:
    """Make a pile's surface from level rings that follow its deflection, closed at both ends."""
    angle = np.linspace(0, 2 * np.pi, 33)[:, None]
    rows = np.r_[0, np.arange(len(pile.depth)), -1]
    radius = np.r_[0, np.full(len(pile.depth), 0.495 * pile.diameter), 0]
    x = pile.x + scale * pile.deflection[rows] + radius * np.cos(angle)
    y = pile.y + (0 if pile.across is None else scale * pile.across[rows]) + radius * np.sin(angle)
    z = np.broadcast_to(-pile.depth[rows], x.shape)
    return pv.StructuredGrid(x, y, z).extract_surface(algorithm="dataset_surface")
