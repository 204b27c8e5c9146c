"""The figures of a building's governing piles, and of its models side by side."""

import numpy as np
from matplotlib.figure import Figure

from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import (
    BLUE,
    GREEN,
    GREY,
    RED,
    add_legend,
    beside_soil,
    new_figure,
)
from workflows.procedure.load_result import BuildingPile, BuildingResult

_MODEL_COLOURS = {"building": BLUE, "elastic": "#8fb4dc", "unimproved": GREY}


def governing_piles(building: BuildingResult) -> list[BuildingPile]:
    """The one that governs, and of up to three types the one with the largest moment."""
    by_moment = sorted(building.piles.values(), key=lambda pile: -pile.moment_envelope.max())
    by_type = {pile.type: None for pile in by_moment}
    firsts = [next(pile for pile in by_moment if pile.type == kind) for kind in by_type]
    return list({pile.name: pile for pile in (building.governing_pile, *firsts[:3])}.values())


def piles_figure(building: BuildingResult, t: Translate) -> Figure:
    """Along the load; the envelope is of the resultant."""
    piles = governing_piles(building)
    labels = [
        t("Deflection (mm)"),
        t("Moment (kN·m)"),
        t("Shear (kN)"),
        t("Envelope (kN·m)"),
    ]
    cases = [pile.beam_model.case for pile in piles]
    drawn, axes = beside_soil(max(cases, key=lambda case: case.pile.length), labels, t)
    axes[0].set_ylim(top=-max(case.pile.stickup for case in cases))
    for pile, colour in zip(piles, (RED, BLUE, GREEN, GREY), strict=False):
        profile = pile.profile
        columns = (1000 * profile.deflection, profile.moment, profile.shear, pile.moment_envelope)
        for axis, values in zip(axes, columns, strict=True):
            axis.plot(values, profile.depth, color=colour, label=f"{t('Pile')} {pile.name[:24]}")
        axes[3].plot(pile.moment_limit, profile.depth, "-.", color=colour, lw=0.8)
    if any(np.isfinite(pile.moment_limit).any() for pile in piles):
        axes[3].plot([], [], "-.", color="black", lw=0.8, label=t("Moment limit"))
    for axis in axes:
        if np.ptp(axis.get_xlim()) < 1e-6:  # with no shear, round-off would fill it
            axis.set_xlim(-1, 1)
    add_legend(drawn, 5)
    return drawn


def comparison_figure(
    buildings: dict[str, BuildingResult], names: dict[str, str], legend_columns: int, t: Translate
) -> Figure:
    drawn = new_figure(1.2 + 0.55 * len(buildings))
    axes = drawn.subplots(1, 2, sharey=True)
    for row, building in enumerate(buildings.values()):
        for number, (model, found) in enumerate(building.comparisons.items()):
            place = row + 0.2 * (number - (len(building.comparisons) - 1) / 2)
            for axis, value in zip(
                axes, (1000 * found.displacement, found.max_moment), strict=True
            ):
                axis.barh(
                    place, value, 0.19, color=_MODEL_COLOURS.get(model, GREEN), label=names[model]
                )
    labels = [name if len(name) < 34 else f"{name[:11]}…{name[-21:]}" for name in buildings]
    axes[0].set_yticks(range(len(buildings)), labels)
    axes[0].invert_yaxis()
    for axis, label in zip(axes, (t("Displacement (mm)"), t("Largest moment (kN·m)")), strict=True):
        axis.set_xlabel(label)
        axis.grid(False, axis="y")
    add_legend(drawn, legend_columns)
    return drawn
