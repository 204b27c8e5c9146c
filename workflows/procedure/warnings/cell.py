"""Warnings about the 3D cell: its range, its mesh and its springs."""

from collections.abc import Iterator
from math import sqrt

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.schema.improvement import LEAST_DEEP
from workflows.inputs.schema.soil import MIN_LIQUEFIED_SHARE, numbered
from workflows.procedure.cell.geometry import tip_in_3d
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.pile.winkler import WinklerPile

_SLACK = 1 + 1e-6
_SHALLOW_CELL = Notice(
    "The shallow type's cell bears on a rigid wall half a span ahead, and flatters the design: a "
    "whole foundation can move eight times as far, with three times the moment. Design the "
    "whole with [building], or check it with headlock verify --foundation."
)
COARSE_MESH = Notice("The coarse mesh is for drafts: its results may be off by several per cent.")


def lone_cell_warnings(directions: dict[str, WinklerPile]) -> Iterator[Notice]:
    """Warn of a cell that is the design's whole model."""
    case = directions["x"].case
    if case.improved.type == "shallow":
        yield _SHALLOW_CELL
    yield from cell_warnings(directions, is_alone=True)
    yield from mesh_warnings(case)


def mesh_warnings(case: Case) -> Iterator[Notice]:
    if case.analysis.mesh == "coarse":
        yield COARSE_MESH
    elif case.analysis.mesh == "normal":
        yield from _hard_to_mesh_warnings(case)


def cell_warnings(directions: dict[str, WinklerPile], *, is_alone: bool) -> Iterator[Notice]:
    """Warn of any cell. `is_alone` is false where it gives only the springs of a building."""
    case = directions["x"].case
    yield from _range_warnings(case) if case.improved.is_built else ()
    for winkler in directions.values():
        assert winkler.models is not None
        yield from _model_warnings(case, winkler.round_trip if is_alone else None)
        yield from _solver_warnings(winkler.models)


def short_cell_warnings(directions: dict[str, WinklerPile]) -> Iterator[Notice]:
    """Warn of the cell of a coupled building, whose layers and tip are not the user's."""
    yield from _range_warnings(directions["x"].case)
    yield from _wall_warnings(directions["x"].case)
    for winkler in directions.values():
        assert winkler.models is not None
        yield from _solver_warnings(winkler.models)


def _hard_to_mesh_warnings(case: Case) -> Iterator[Notice]:
    improvement = case.improved
    is_incompressible = any((soil.nu or 0) > 0.49 for _, soil in case.model_layers)
    if is_incompressible and (improvement.type, improvement.pattern) == ("shallow", "cross"):
        yield Notice(
            "With nu above 0.49, the normal mesh can make a shallow cross 2 % too stiff. Check it "
            "on a finer mesh."
        )
    if improvement.width < case.pile.diameter / np.sqrt(2):
        yield Notice(
            "Where the walls are this narrow, the normal mesh can understate the pressure and the "
            "shear in them by 5 %. Check it on a finer mesh."
        )


def _range_warnings(case: Case) -> Iterator[Notice]:
    """Warn outside the range that Kaneko et al. studied."""
    improvement, diameter = case.improved, case.pile.diameter
    if improvement.type == "shallow" and improvement.width * _SLACK < 2 * diameter:
        yield Notice(
            "improvement.width is {width:g} m, outside the method's range: the shallow type needs "
            "at least twice the pile's diameter, {least:g} m.",
            width=improvement.width,
            least=2 * diameter,
        )
    if (
        improvement.type == "shallow"
        and not 1 / _SLACK <= improvement.depth / diameter <= 2 * _SLACK
    ):
        yield Notice(
            "improvement.depth is {depth:g} m, outside the method's range: the shallow type needs "
            "one to two pile diameters, {least:g} to {most:g} m.",
            depth=improvement.depth,
            least=diameter,
            most=2 * diameter,
        )
    if improvement.type == "deep" and improvement.depth < LEAST_DEEP:
        yield Notice(
            "improvement.depth is {depth:g} m, outside the method's range: the deep type needs at "
            "least 3 m.",
            depth=improvement.depth,
        )
    if not all(6 <= span <= 10 for span in improvement.spacing):
        yield Notice(
            "improvement.span is {x:g} by {y:g} m, outside the method's range of 6 to 10 m.",
            x=improvement.spacing[0],
            y=improvement.spacing[1],
        )


def _model_warnings(case: Case, round_trip: RoundTrip | None) -> Iterator[Notice]:
    for number, soil in numbered(soil for _, soil in case.model_layers):
        if soil.liquefaction < MIN_LIQUEFIED_SHARE:
            yield Notice(
                "soil[{number}] has next to no stiffness left, but the 3D models keep {share:g} of "
                "its modulus.",
                number=number,
                share=MIN_LIQUEFIED_SHARE,
            )
    yield from _wall_warnings(case)
    if tip_in_3d(case) != case.pile.tip:
        yield Notice(
            "The layers end at the free tip, where the 3D model's fixed base holds it, so the tip "
            "is analysed as pinned. Carry the last layer deeper to free it."
        )
    if round_trip and round_trip.share_of_limits > 1:
        yield Notice(
            "The round trip is off by {displacement:.1%} in displacement and {moment:.1%} in "
            "moment (limits 2% and 3%): springs describe this ground only roughly.",
            displacement=round_trip.displacement_error,
            moment=round_trip.moment_error,
        )


def _wall_warnings(case: Case) -> Iterator[Notice]:
    improvement = case.improved
    if case.soil[0].modulus > improvement.E:
        yield Notice(
            "improvement.E, {modulus:g} kPa, is less than that of the soil it replaces. Check its "
            "unit: a bare number is in kPa.",
            modulus=improvement.E,
        )
    if abs(improvement.width * sqrt(2) / case.pile.diameter - 1) < 0.03:
        yield Notice(
            "The inner corners of the walls all but touch the pile, so the walls meet in a sliver. "
            "The result is sensitive to improvement.width and to the mesh; widen the walls."
        )


def _solver_warnings(models: Models) -> Iterator[Notice]:
    if models.statistics["solver"] == "SuperLU":
        yield Notice(
            "The slow fallback solver SuperLU was used, because rslab is missing or failed. For "
            "the fast one run: pip install --upgrade rslab"
        )
