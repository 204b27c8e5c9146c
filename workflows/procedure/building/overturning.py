"""The axial forces with which a rigid floor holds the shear's height and the head moments."""

from collections.abc import Iterable

import numpy as np

from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.plan import couple_of, positions
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.members import PileForces
from workflows.procedure.demands import PileDemands

# The change of a secant stiffness that is worth a second solution.
_NOTICEABLE = 0.05


def axial_forces(case: Case, load: LoadCase, piles: Iterable[PileForces] = ()) -> dict[str, float]:
    """Add to a load's stated forces the overturning by its height, and by these piles' moments."""
    moment = load.shear * (load.height or 0.0) * np.array(load.unit_vector)
    at_heads = [pile.moment[..., 0] for pile in piles]
    if at_heads and not case.plan.head_moments_in_axial:
        moment = moment - max(np.sum(at_heads, axis=0), key=np.linalg.norm)
    added = couple_of(positions(case.plan), moment)
    pairs = zip(case.plan.all_piles, added.round(6).tolist(), strict=True)
    return {pile.name: load.axial_on(pile.name) + force for pile, force in pairs}


def bends_otherwise(pile: PileDemands, solved_with: float) -> bool:
    """Tell whether a pile cracks or yields noticeably otherwise under its final axial force."""
    beam = pile.winkler.pile
    if beam.elastic or solved_with == pile.load.axial_force:
        return False
    segment = segment_at(beam, pile.profile.inside_depth)
    for number, (_, section) in enumerate(beam.segments):
        moment: Floats = pile.moment[segment == number].max()
        before, after = section.bending(solved_with), section.bending(pile.load.axial_force)
        if before and after:
            bent = [np.interp(moment, c.moment, c.curvature, right=np.inf) for c in (before, after)]
            if max(bent) > (1 + _NOTICEABLE) * min(bent):
                return True
    return False
