"""The axial forces that hold the overturning by a shear's height and by the head moments."""

import numpy as np

from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.inputs.plan import couple_of, positions
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.grillage import Grillage
from workflows.procedure.demands import PileDemands

# The change of a secant stiffness that is worth a second solution.
_NOTICEABLE = 0.05


def axial_forces(
    case: Case, load: LoadCase, heads: Floats | None = None, grillage: Grillage | None = None
) -> dict[str, float]:
    """Add to a load's stated forces the overturning by its height, and by the heads' forces.

    `heads` is as `Grillage.under` takes it. Of several models, that with the most moment counts.
    """
    places = positions(case.plan)
    added = couple_of(places, load.shear * (load.height or 0.0) * np.array(load.unit_vector))
    if heads is not None and not case.plan.head_moments_in_axial:
        couples = heads[:, :, 0].sum(axis=1)
        model = np.linalg.norm(couples, axis=1).argmax()
        added += (
            grillage.under(heads).reactions[model]
            if grillage
            else couple_of(places, couples[model])
        )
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
