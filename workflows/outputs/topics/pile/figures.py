"""The figures of a pile under one load."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

import beamspring
from beamspring.stiffness import Pushover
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
)
from workflows.procedure.load_result import LoadResult


def load_figure(case: Case, load: LoadResult, t: Translate) -> Figure:
    labels = [t("Deflection (mm)"), t("Moment (kN·m)"), t("Shear (kN)"), t("Reaction (kN/m)")]
    drawn, axes = beside_soil(case, labels, t)
    profile, depth = load.profile, load.profile.depth

    def draw(part: beamspring.Profile, **style: Any) -> None:
        columns = (1000 * part.deflection, part.moment, part.shear, part.reaction)
        for axis, values in zip(axes, columns, strict=True):
            axis.plot(values, part.depth, **style)

    if load.footing:
        for number, (x, row) in enumerate(zip(case.pile_positions, load.footing.rows, strict=True)):
            draw(row.profile, color=f"C{number}", label=f"x = {x:g} m")
            if (moved := row.profile.ground_displacement).any():
                label = f"{t('Ground displacement')}, x = {x:g} m"
                axes[0].plot(1000 * moved, row.profile.depth, ":", color=f"C{number}", label=label)
        add_legend(drawn)
        return drawn
    if profile.ground_displacement.any():
        ground = 1000 * profile.ground_displacement
        axes[0].plot(ground, depth, "--", color=GREEN, label=t("Ground displacement"))
        if load.head_load_part and load.ground_part:
            draw(load.head_load_part, color=GREY, lw=0.8, label=t("Head-load part"))
            draw(load.ground_part, color=GREY, lw=0.8, linestyle=":", label=t("Ground part"))
    draw(profile, color=BLUE, label=t("Beam-spring model"))
    if load.design_model_moment is not None:
        axes[1].plot(load.design_model_moment, depth, "--", color=RED, label=t("Design model"))
    if np.isfinite(load.moment_limit).any():
        for sign in (1, -1):
            axes[1].plot(
                sign * load.moment_limit,
                depth,
                "-.",
                color="black",
                lw=0.8,
                label=t("Moment limit"),
            )
    add_legend(drawn, 3)
    return drawn


def pushover_figure(curve: Pushover, shear_label: str, t: Translate) -> Figure:
    drawn = new_figure(2.4)
    for axis, values, label in zip(
        drawn.subplots(1, 2),
        (curve.shear, curve.max_moment),
        (shear_label, t("Largest moment (kN·m)")),
        strict=True,
    ):
        axis.plot(1000 * curve.displacement, values, color=BLUE)
        if curve.stopped:
            axis.plot(
                1000 * curve.displacement[-1], values[-1], "x", color=RED, label=t("Capacity")
            )
            axis.legend(loc="lower right")
        axis.set(xlabel=t("Head displacement (mm)"), ylabel=label, xlim=0, ylim=0)
    return drawn
