"""One load on the single pile, or on the rows under a footing."""

from dataclasses import replace

import numpy as np

import beamspring
from beamspring import NoSolutionError
from beamspring.frame import PileRow, solve_frame
from beamspring.tables import Floats, sum_of_tables
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.checks.pile import moment_limits
from workflows.procedure.checks.register import check_load, worst_of
from workflows.procedure.checks.subjects import LoadedPile
from workflows.procedure.load_case import solve_load
from workflows.procedure.load_result import FootingResult, LoadResult
from workflows.procedure.pile.envelope import Envelope
from workflows.procedure.pile.winkler import WinklerPile


def solve_foundation(
    winkler: WinklerPile, load: LoadCase, computed: list[Floats] | None = None
) -> LoadResult:
    """`computed` has the ground's lateral flow at each row; a measured one takes its place."""
    flows = [
        np.array(measured) if measured else computed[row] if computed else None
        for row, measured in enumerate(winkler.case.measured_flow)
    ]
    loads = [_with_flow(load, flow) for flow in flows]
    try:
        return (
            _solve_rows(winkler, loads) if winkler.case.footing else solve_load(winkler, loads[0])
        )
    except NoSolutionError as error:
        raise NoSolutionError(f"load {load.name!r}: {error}", error.load_fraction) from None


def _with_flow(load: LoadCase, flow: Floats | None) -> LoadCase:
    if flow is None:
        return load
    ground = sum_of_tables(np.array(load.ground), flow) if load.ground else flow
    return load.model_copy(update={"ground": tuple(map(tuple, ground.tolist()))})


def _solve_rows(winkler: WinklerPile, loads: list[LoadCase]) -> LoadResult:
    """The result is that of the row with the largest moment, with the worst checks of all."""
    assert winkler.case.footing is not None
    rows = [
        PileRow(
            row.x,
            row.piles,
            row.axial_spring,
            _multiplied(winkler.layers, row.multiplier),
            np.array(load.ground) if load.ground else None,
        )
        for row, load in zip(winkler.case.footing.row, loads, strict=True)
    ]
    frame = solve_frame(
        winkler.pile, rows, **loads[0].model_dump(include={"shear", "moment", "axial"})
    )
    results = []
    for row, load, axial, profile in zip(rows, loads, frame.axial, frame.profiles, strict=True):
        at_head = {"shear": profile.head_shear, "moment": profile.head_moment, "axial": axial}
        on_pile = load.model_copy(update=at_head)
        # Cut from the footing, a row is a pile with a free head under these forces.
        alone = replace(winkler, pile=replace(winkler.pile, head="free"), layers=list(row.layers))
        envelope = Envelope.of(alone, on_pile, on_pile.shear, profile, profile)
        loaded = LoadedPile(alone, on_pile, profile, envelope)
        checks, limit = check_load(loaded), moment_limits(loaded)
        results.append(
            LoadResult(
                profile, None, None, envelope.moment, limit, checks, None, None, on_pile, alone
            )
        )
    governing = max(results, key=lambda result: result.profile.max_moment)
    return replace(
        governing,
        checks=worst_of(row.checks for row in results),
        footing=FootingResult(frame.displacement, frame.settlement, frame.tilt, results),
    )


def _multiplied(layers: list[beamspring.Layer], factor: float | None) -> list[beamspring.Layer]:
    if factor is None:
        return layers
    return [replace(layer, spring=beamspring.Multiplied(layer.spring, factor)) for layer in layers]
