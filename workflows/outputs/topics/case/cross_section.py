"""The cross-section through the ground, the piles, and any fill or footing."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from workflows.inputs.case import Case
from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import (
    BLUE,
    GREY,
    IMPROVED_COLOUR,
    PILE_COLOUR,
    RED,
    add_legend,
    new_figure,
    soil_colour,
)
from workflows.procedure.flow.fill_states import LateralFlow
from workflows.procedure.flow.ground import shown_between
from workflows.procedure.flow.slip import Circle


def section_figure(case: Case, flow: LateralFlow | None, t: Translate) -> Figure:
    base, pile, xs = case.soil[-1].bottom, case.pile, case.pile_positions
    left, right = shown_between(case) if flow else (min(xs) - base / 2, max(xs) + base / 2)
    drawn = new_figure(3.8)
    axis = drawn.subplots()
    if flow:
        states = [
            (flow.final, "-", RED, t("Slip circle")),
            (flow.without_zones, "--", GREY, t("Without the zones")),
        ]
        for state, style, colour, label in states:
            if state and (circle := state.slip):
                label = f"{label}: F = {circle.safety_factor:.2f}"
                _circle(axis, circle, linestyle=style, color=colour, label=label, zorder=4)
                left, right = min(left, circle.entry - 1), max(right, circle.exit + 1)
        _fill(axis, case, left, t)
    top = 0.0
    for number, soil in enumerate(case.soil):
        colour = soil_colour(soil.kind, number)
        axis.axhspan(top, soil.bottom, facecolor=colour, edgecolor=GREY, lw=0.5, zorder=0)
        top = soil.bottom
    for x in xs:
        corner = (x - pile.diameter / 2, -pile.stickup)
        axis.add_patch(Rectangle(corner, pile.diameter, pile.length + pile.stickup, fc=PILE_COLOUR))
    if case.footing:
        corner, width = (min(xs) - pile.diameter, -pile.stickup), np.ptp(xs) + 2 * pile.diameter
        axis.add_patch(
            Rectangle(corner, width, -1.5 * pile.diameter, fc="#bbbbbb", ec="black", lw=0.6)
        )
    if (water := case.site.water_level) is not None and 0 <= water < base:
        axis.axhline(water, color=BLUE, lw=0.7, ls="--", label=t("Water level"))
    axis.autoscale_view()
    axis.set(xlim=(left, right), ylim=(base, min(axis.get_ylim())), aspect="equal")
    axis.set(xlabel="x (m)", ylabel=t("Depth (m)"))
    axis.grid(False)
    if axis.get_legend_handles_labels()[0]:
        add_legend(drawn, 3)
    return drawn


def _fill(axis: Any, case: Case, left: float, t: Translate) -> None:
    fill = case.fill
    for height in (fill.height, *fill.stages):
        xs = fill.corners(height)
        xs = xs if len(xs) == 4 else [left, left, *xs]
        axis.fill(
            xs,
            [0, -height, -height, 0],
            fc=soil_colour("fill", 0),
            ec=GREY,
            lw=0.6,
            zorder=1 + 1 / (1 + height),
        )
    for zone in fill.zone:
        size = (zone.x[1] - zone.x[0], zone.depth - zone.top)
        style = {"fc": IMPROVED_COLOUR, "ec": "#40566b", "hatch": "||", "alpha": 0.6, "lw": 0.5}
        axis.add_patch(Rectangle((zone.x[0], zone.top), *size, label=t("Improved zone"), **style))  # type: ignore[arg-type]


def _circle(axis: Any, circle: Circle, **style: Any) -> None:
    ends = np.clip((np.array([circle.entry, circle.exit]) - circle.x) / circle.radius, -1, 1)
    first, last = np.arcsin(ends)
    angle = np.linspace(first, last, 100)
    x, depth = (
        circle.x + circle.radius * np.sin(angle),
        circle.radius * np.cos(angle) - circle.height,
    )
    axis.plot(x, depth, **style)
