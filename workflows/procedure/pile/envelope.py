"""Step 8: the design model's forces beside the procedure's."""

from dataclasses import dataclass

import numpy as np

from beamspring import Profile
from beamspring.tables import Floats
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.cell.body_shear import shear_in_body
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.pile.winkler import WinklerPile


@dataclass(frozen=True)
class Envelope:
    """Magnitudes along the profile: the larger of the procedure's and the design model's."""

    moment: Floats
    shear: Floats
    design_model_moment: Floats | None = None
    #: The horizontal shear of each model, for a pile in improved soil; complex if it has two axes.
    shears_in_body: tuple[Floats, ...] = ()
    #: The horizontal force in the improved body, as depths and magnitudes.
    body_force: Floats | None = None
    #: The design model's under a head moment, for which the procedure has not matched it.
    head_displacement: float = 0.0

    @classmethod
    def of(
        cls, winkler: WinklerPile, load: LoadCase, shear: float, profile: Profile, added: Profile
    ) -> "Envelope":
        """`added` is the effect of the load's own ground displacement, which the 3D models lack."""
        moment, section_shear = np.abs(profile.moment), np.abs(profile.section_shear)
        if winkler.models is None:
            return cls(moment, section_shear)
        scaled = [(winkler.models.design, shear / REFERENCE_SHEAR)]
        moved = 0.0
        if winkler.models.design_under_moment is not None and load.moment:
            scaled.append((winkler.models.design_under_moment, load.moment))
            moved = sum((f * m.head_displacement for m, f in scaled), added.head_displacement)
        direct_moment = added.at("moment", profile.depth)
        direct_shear = added.at("shear", profile.depth)
        base = winkler.case.improved.depth
        depths, body_force = np.linspace(0, base, 101), np.zeros(1)
        for model, factor in scaled:
            direct_moment = direct_moment + factor * model.moment(profile.depth)
            direct_shear = direct_shear + factor * model.shear(profile.depth)
            body_force = body_force + factor * shear_in_body(model, base, depths)
        if added.shear.any():
            # What the ground's displacement takes off the pile above a depth, the body passes on.
            # The reaction peaks at the body's base, and one spring may smear it a little lower.
            reach = base + winkler.case.pile.diameter / 2
            inside = np.clip(profile.depth, 0, reach)
            body_force = np.interp(np.union1d(depths, inside), depths, body_force)
            depths = np.union1d(depths, inside)
            body_force = body_force - added.at("shear", depths)
        return cls(
            np.maximum(moment, np.abs(direct_moment)),
            np.maximum(section_shear, np.abs(direct_shear)),
            direct_moment,
            (profile.shear, direct_shear),
            np.array([np.minimum(depths, base), np.abs(body_force)]),
            abs(moved),
        )
