"""The choice of 20-node and 24-node bricks down a cell's depth, to save unknowns."""

import numpy as np

from beamspring.tables import Floats
from fem3d.assembly.space import Flags
from fem3d.models.hex20 import DepthElements
from meshes.extrusion.cell import mesh_and_merged_depths
from workflows.inputs.case import Case
from workflows.procedure.cell.geometry import cell_of, has_moving_ground

_WORTH_MERGING = 0.75  # the share of the unknowns that remain
# In diameters: how far round it a pile strains the ground, and how far down a free tip still moves.
_NEAR, _SHORT = 3, 15
_DRAINED_UP_TO = 0.45  # of Poisson's ratio; beyond it the pressure in 20-node bricks swings


def depth_elements(case: Case, *, may_merge: bool) -> DepthElements | None:
    """Choose the bricks down a cell's depth, or return None to keep the mesh's 27-node ones."""
    if case.analysis.mesh not in ("coarse", "normal") or case.analysis.joint:
        return None
    depths, ends = mesh_and_merged_depths(cell_of(case), case.analysis.mesh)
    plain, merged = (_between(case, depths, each) for each in (depths, ends))
    may_merge &= not has_moving_ground(case)  # the estimate of its error is blind far down
    is_worthwhile = merged.share_of_unknowns < _WORTH_MERGING * plain.share_of_unknowns
    return merged if may_merge and is_worthwhile else plain


def _between(case: Case, depths: Floats, ends: Floats) -> DepthElements:
    pile, improvement, reach = case.pile, case.improved, _NEAR * case.pile.diameter

    def near(depth: float) -> Flags:
        return np.asarray((ends[:-1] < depth + reach) & (ends[1:] > depth - reach))

    tip_moves = pile.tip == "free" and pile.length < improvement.depth + _SHORT * pile.diameter
    at_tip, at_base = tip_moves & near(pile.length), near(improvement.depth)
    # Soil is squeezed against a shallow cell's front face, and round the end of a cross's arm.
    beside_arms = (improvement.pattern == "cross") & (ends[:-1] < improvement.depth + reach)
    is_squeezed = (improvement.type == "shallow") | beside_arms
    counts = np.diff(np.searchsorted(depths, ends))
    has_24_nodes = at_tip | np.where(counts > 1, near(0) | at_base, is_squeezed)
    layers = np.array([(bottom, soil.nu) for bottom, soil in case.model_layers], float)
    is_undrained = layers[np.searchsorted(layers[:, 0], depths[1:]), 1] > _DRAINED_UP_TO
    has_24_nodes |= np.logical_or.reduceat(is_undrained, np.searchsorted(depths, ends[:-1]))
    return DepthElements(ends, counts, has_24_nodes)
