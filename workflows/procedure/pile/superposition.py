"""The test of whether two parts that were solved apart may be added."""

import numpy as np

from beamspring import Profile
from beamspring.ground import SpringsAtDepths
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.pile.winkler import WinklerPile


def sum_passes_a_limit(winkler: WinklerPile, load: LoadCase, profile: Profile) -> bool:
    case = winkler.case
    if not case.improvement or case.improvement.type != "deep" or case.analysis.combine != "apart":
        return False
    depth = profile.inside_depth
    limit = SpringsAtDepths(winkler.pile, winkler.layers, depth).reaction(
        np.full(len(depth), case.pile.length)
    )
    curves = (
        []
        if winkler.pile.elastic
        else [s.bending(load.axial_force) for _, s in winkler.pile.segments]
    )
    knee = min((curve.moment[1] for curve in curves if curve), default=np.inf)
    return bool(profile.max_moment > knee or (np.abs(profile.reaction) > 1.01 * limit + 1e-9).any())
