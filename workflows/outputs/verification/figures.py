"""The figures of a verification."""

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from fem3d import Solution
from workflows.analyses.groups import SolvedGroup
from workflows.analyses.shaking import Shaking
from workflows.inputs.case import Case
from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import (
    BLUE,
    GREEN,
    GREY,
    RED,
    add_legend,
    beside_soil,
    new_figure,
    plot_profiles,
)
from workflows.outputs.verification.summary import motion_names

_MAX_NAMED = 12


def group_figure(case: Case, group: SolvedGroup, cell: Solution, t: Translate) -> Figure:
    drawn, axes = beside_soil(case, [t("Deflection (mm)"), t("Moment (kN·m)"), t("Shear (kN)")], t)
    depth = np.linspace(-case.pile.stickup, case.pile.length, 200)
    piles, scale = group.solution.piles, group.figures["cell"]["head_shear_kN"] / cell.head_shear
    colours = colormaps["viridis"](np.linspace(0, 0.9, len(piles)))
    for number, (pile, (x, y)) in enumerate(zip(piles, group.cell.pile_positions, strict=True)):
        label = f"({x:.4g}, {y:.4g})" if "place" in group.figures else f"{t('Pile')} {number + 1}"
        named = label if len(piles) <= _MAX_NAMED else None
        columns = 1000 * pile.deflection(depth), pile.moment(depth), pile.shear(depth)
        plot_profiles(axes, columns, depth, color=colours[number], lw=1, label=named)
    columns = 1000 * cell.deflection(depth), cell.moment(depth), cell.shear(depth)
    scaled = (scale * values for values in columns)
    plot_profiles(axes, scaled, depth, ls="--", color=RED, lw=1.6, label=t("Design model"))
    add_legend(drawn, 5)
    return drawn


def history_figure(shaking: Shaking, t: Translate) -> Figure:
    drawn = new_figure(2.8)
    axis, names = drawn.subplots(), motion_names(t)
    for name, colour, style in (
        ("free_field", GREY, "-"),
        ("enclosed_soil", GREEN, "-"),
        ("improved_body", BLUE, "--"),
    ):
        axis.plot(
            shaking.time,
            1000 * shaking.histories[name],
            style,
            color=colour,
            lw=0.9,
            label=names[name],
        )
    axis.set(xlabel=t("Time (s)"), ylabel=t("Displacement (mm)"), xlim=(0, shaking.time[-1]))
    add_legend(drawn)
    return drawn


def peak_figure(case: Case, shaking: Shaking, t: Translate) -> Figure:
    drawn, (axis,) = beside_soil(case, [t("Peak displacement (mm)")], t)
    for name, colour, label in (
        ("free_field", GREY, t("Free field")),
        ("improved", BLUE, t("Improved cell")),
    ):
        depth, peak = shaking.profiles[name].T
        axis.plot(1000 * peak, depth, color=colour, label=label)
    add_legend(drawn)
    return drawn
