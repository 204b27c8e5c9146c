"""The ground's movement under the fill, by plane-strain elasticity."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from beamspring.tables import Floats
from fem3d import Material
from fem3d.models.plane_strain import PlaneStrainModel, PlaneStrainSolution
from meshes import Region
from meshes.plans.section import mesh_section
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.inputs.schema.embankment import ImprovedZone

_MAX_LINES = 2500  # breaks along x times breaks in depth; about 300,000 unknowns


def ground_model(case: Case, zones: Sequence[ImprovedZone]) -> PlaneStrainModel:
    """Build the ground's model. Its mesh ignores `zones`, so comparisons have no mesh noise."""
    fill, depth = case.fill, case.soil[-1].bottom
    bottoms = [soil.bottom for soil in case.soil]
    xs = {*case.pile_positions, *(x for zone in fill.zone for x in zone.x)}
    xs |= {x for height in (*fill.stages, fill.height) for x in fill.corners(height)}
    depths = {*bottoms, *(z for zone in fill.zone for z in (zone.top, zone.depth))}
    if len(xs) * len(depths) > _MAX_LINES:
        raise InputError(
            f"embankment: its section has {len(xs)} by {len(depths)} lines, and may have "
            f"{_MAX_LINES:,} in product; merge layers, or use fewer stages or zones"
        )
    moduli = np.array([soil.modulus for soil in case.soil])
    # A stiff crust carries the movement far along the soft ground under it.
    margin = 10 * depth * min(sqrt(moduli.max() / moduli.min()), 30)
    width = np.inf if fill.crest is None else fill.crest + fill.slope * fill.height
    size = min(depth, width, 2 * case.pile.length) / 30
    mesh = mesh_section(xs, depths, size, margin, case.analysis.mesh)

    x, _, z = mesh.points[mesh.cells[0].data[:, 8]].T
    layer = np.searchsorted(bottoms, -z)
    modulus, region = moduli[layer], np.full(len(x), Region.SOIL)
    for zone in zones:
        inside = zone.holds(x, -z)
        modulus[inside], region[inside] = zone.composite(modulus[inside]), Region.IMPROVED
    mesh.cell_data = {"region": [region.astype(np.int32)], "layer": [(layer + 1).astype(np.int32)]}
    return PlaneStrainModel(
        mesh, Material(modulus, np.array([soil.nu for soil in case.soil])[layer])
    )


def along_pile(movement: PlaneStrainSolution, x: float, length: float) -> Floats:
    """Sample the movement at `x` as rows of (depth, displacement), to be joined linearly."""
    levels = movement.depths
    depth = np.interp(np.arange(0, len(levels) - 1, 0.25), range(len(levels)), levels).round(7)
    depth = np.append(depth[depth < length * (1 - 1e-4)], length)
    return np.column_stack([depth, movement.lateral(x, depth)])


def shown_between(case: Case) -> tuple[float, float]:
    """Return the range of x that pictures show."""
    fill, depth = case.fill, case.soil[-1].bottom
    xs = [*fill.corners(fill.height), *case.pile_positions]
    return min(xs) - depth * (2 if fill.crest is None else 0.7), max(xs) + depth
