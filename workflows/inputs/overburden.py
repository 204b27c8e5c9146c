"""The vertical stresses in level ground, with any cover above depth 0."""

from collections.abc import Sequence

import numpy as np

from beamspring.tables import Floats
from workflows.inputs.correlations import WATER_UNIT_WEIGHT
from workflows.inputs.schema.fields import blamed_on
from workflows.inputs.schema.site import SiteTable
from workflows.inputs.schema.soil import Soil, numbered


def spans_of(layers: Sequence[Soil]) -> list[tuple[float, float]]:
    bottoms = [soil.bottom for soil in layers]
    return list(zip([0.0, *bottoms], bottoms, strict=False))


def effective_stress(layers: Sequence[Soil], site: SiteTable, depth: Floats) -> Floats:
    """Sum the effective vertical stress. It is NaN below a layer whose weight is not known."""
    water = site.water_level
    stress = np.full(len(depth), (site.cover or 0.0) * (site.cover_weight or 0.0))
    for (number, soil), (top, bottom) in zip(numbered(layers), spans_of(layers), strict=True):
        level = bottom if water is None else min(max(water, top), bottom)
        for start, end, is_submerged in ((top, level, False), (level, bottom, True)):
            if end > start and (depth > start).any():
                with blamed_on(f"soil[{number}]"):
                    weight = (
                        soil.effective_weight
                        if water is None
                        else soil.effective_unit_weight(is_submerged)
                    )
                gained = (np.nan if weight is None else weight) * (np.minimum(depth, end) - start)
                stress += np.where(depth > start, gained, 0.0)
    return stress


def total_stress(layers: Sequence[Soil], site: SiteTable, depth: Floats) -> Floats:
    """Sum the total vertical stress, without any open water, which passes on no shear."""
    assert site.water_level is not None
    wet_from = max(site.water_level, -(site.cover or 0.0))
    return effective_stress(layers, site, depth) + WATER_UNIT_WEIGHT * np.maximum(
        depth - wet_from, 0
    )
