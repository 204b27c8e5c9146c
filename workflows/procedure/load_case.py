"""One load case: the response, the design model beside it (step 8), and the checks."""

from contextlib import suppress
from dataclasses import replace

import beamspring
from beamspring import NoSolutionError, Profile
from beamspring.search import pushover_by_shear
from beamspring.stiffness import Pushover
from beamspring.tables import Floats
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.checks.pile import moment_limits
from workflows.procedure.checks.register import check_load
from workflows.procedure.checks.subjects import LoadedPile
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.envelope import Envelope
from workflows.procedure.pile.response import Response
from workflows.procedure.pile.winkler import WinklerPile


def solve_load(winkler: WinklerPile, load: LoadCase) -> LoadResult:
    response = Response(winkler, load)
    total = response.total()
    shear = load.shear if load.displacement is None else total.head_shear
    has_own_ground = response.own_ground[:, 1].any()
    head_part: Profile | None = total
    own_ground_effect = total - total
    if has_own_ground or response.has_equivalent_ground:
        head_part = None
        with suppress(NoSolutionError):
            head_part = response.part(shear, with_own_ground=False)
    if has_own_ground and winkler.models:
        # The 3D model knows nothing of the load's own ground displacement, so add its effect.
        elastic = Response(replace(winkler, pile=replace(winkler.pile, elastic=True)), load)
        own_ground_effect = elastic.part(shear, with_own_ground=True) - elastic.part(
            shear, with_own_ground=False
        )

    envelope = Envelope.of(winkler, load, shear, total, own_ground_effect)
    loaded = LoadedPile(winkler, load, total, envelope)
    return LoadResult(
        total,
        head_part,
        envelope.design_model_moment,
        envelope.moment,
        moment_limits(loaded),
        check_load(loaded),
        _head_stiffness(winkler, load, shear),
        _pushover(winkler, load),
        load,
        winkler,
    )


def _head_stiffness(winkler: WinklerPile, load: LoadCase, shear: float) -> Floats | None:
    at_head = beamspring.Load(shear=shear, moment=load.moment, axial=load.axial_force)
    try:
        return beamspring.head_stiffness(winkler.pile, winkler.layers, at_head)
    except (ValueError, NoSolutionError):
        return None


def _pushover(winkler: WinklerPile, load: LoadCase) -> Pushover | None:
    """Under a head shear alone, at the load's axial force."""
    reach = winkler.case.analysis.pushover
    if reach is None:
        return None
    response = Response(winkler, LoadCase(name=load.name, axial=load.axial_force))
    if not response.has_equivalent_ground:
        return beamspring.pushover(winkler.pile, winkler.layers, reach, axial=load.axial_force)
    return pushover_by_shear(response.at_shear, reach, REFERENCE_SHEAR)
