"""What a study keeps of one design."""

import numpy as np

from workflows.outputs.formats.columns import flattened
from workflows.outputs.summary import summarise_results, without_members
from workflows.outputs.topics.building.schedule import largest_of_piles
from workflows.outputs.topics.loads import max_ground_displacement
from workflows.procedure.cell.magnitudes import model_magnitudes
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design
from workflows.studies.outcome import GoverningCheck, Outcome, PileMagnitudes

# Of all loads together. Beyond that, each pile's figures would fill more columns than Excel has.
_MAX_PILES_LISTED = 600


def outcome_of(result: Design) -> Outcome:
    figures = summarise_results(result)
    members = (
        len(e.piles) + len(e.building.beams if e.building else ())
        for e in result.solved_loads.values()
    )
    if sum(members) > _MAX_PILES_LISTED:
        figures = without_members(figures)
    elif result.building:
        del figures["building"]["walls"]
    for event in figures.get("earthquakes", {}).values():
        del event["tests"]
    del figures["coverage"]  # verdict_rests_on names what is not checked
    figures |= {key: " | ".join(figures[key]) for key in ("warnings", "verdict_rests_on")}
    used = [
        GoverningCheck(name=name, load=load, utilisation=check.utilisation)
        for load, name, check in result.all_checks
        if check.utilisation is not None
    ]
    circle = result.flow.final.slip if result.flow else None
    return Outcome(
        status="ok",
        warnings=result.warnings,
        equivalent_modulus=result.equivalent_modulus,
        slip_factor=circle.safety_factor if circle else None,
        design_model=_design_model(result),
        loads={name: _response(load) for name, load in result.loads.items()},
        verdict=result.verdict,
        governing=max(used, key=lambda check: check.utilisation, default=None),
        undecided=list(
            {check.origin: 0 for _, _, check in result.all_checks if check.passed is None}
        ),
        rests_on=result.rests_on,
        cells={
            key: value
            for key, value in flattened(figures).items()
            if not key.endswith((".origin", ".unit"))
        },
    )


def _design_model(result: Design) -> PileMagnitudes | None:
    if result.models is None:
        return None
    model = result.models.design
    return PileMagnitudes(
        head_displacement=abs(model.head_displacement),
        head_shear=REFERENCE_SHEAR,
        head_moment=abs(model.head_moment),
        max_moment=model_magnitudes(result.directions["x"].case, model)["max_moment_kNm"],
    )


def _response(load: LoadResult) -> PileMagnitudes:
    if load.combinations:
        each = [_response(one).model_dump(exclude_none=True) for one in load.combinations.values()]
        return PileMagnitudes(**{key: max(one[key] for one in each) for key in each[0]})
    if load.building:
        largest, piles = largest_of_piles(load.building), load.building.piles.values()
        return PileMagnitudes(
            head_displacement=largest["envelope_head_displacement_m"],
            head_shear=max(
                largest["head_shear_kN"], *(float(pile.shear_envelope[0]) for pile in piles)
            ),
            head_moment=max(float(pile.moment_envelope[0]) for pile in piles),
            max_moment=largest["envelope_max_moment_kNm"],
        )
    profile, direct = load.profile, load.design_model_moment
    at_head = at_base = None
    if direct is not None:
        at_head = abs(float(direct[0]))
        if improvement := load.beam_model.case.improvement:
            at_base = abs(float(np.interp(improvement.depth, profile.depth, direct)))
    return PileMagnitudes(
        head_displacement=abs(profile.head_displacement),
        head_shear=abs(profile.head_shear),
        head_moment=abs(profile.head_moment),
        max_moment=profile.max_moment,
        max_ground_displacement=max_ground_displacement(load),
        design_model_head_moment=at_head,
        design_model_base_moment=at_base,
    )
