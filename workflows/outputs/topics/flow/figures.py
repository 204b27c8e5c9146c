"""The figure of a pile beside the fill."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from workflows.inputs.case import Case
from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import BLUE, GREY, RED, add_legend, beside_soil
from workflows.procedure.flow.fill_states import LateralFlow
from workflows.procedure.flow.pressure import FlowPressure


def flow_figure(case: Case, flow: LateralFlow, name: str, t: Translate) -> Figure:
    """One load in each state of the fill; under a footing, the row that governs at the end."""
    final = flow.final.loads[name]
    row = int(np.argmax([pile.profile.max_moment for pile in final.piles]))
    labels = [t("Ground (mm)"), t("Deflection (mm)"), t("Moment (kN·m)"), t("Flow pressure (kPa)")]
    drawn, axes = beside_soil(case, labels, t)
    lines: list[tuple[Any, dict[str, Any]]] = [
        (stage, {"color": BLUE, "lw": 0.8, "alpha": 0.2 + 0.5 * stage.height / flow.final.height})
        for stage in flow.stages
    ]
    lines.append((flow.final, {"color": BLUE, "lw": 1.6}))
    lines.append((flow.without_zones, {"color": GREY, "ls": "--", "label": t("Without the zones")}))
    for state, style in lines:
        if state and name in state.loads:
            pile = state.loads[name].piles[row]
            profile, pressure = pile.profile, FlowPressure.of(pile).pressure
            columns = (
                1000 * profile.ground_displacement,
                1000 * profile.deflection,
                profile.moment,
                pressure,
            )
            for axis, values in zip(axes, columns, strict=True):
                axis.plot(
                    values, profile.depth, **({"label": f"{t('Fill')} {state.height:g} m"} | style)
                )
    found, reach = FlowPressure.of(final), axes[-1].get_xlim()
    if (found.limit < max(np.abs(reach))).any():
        for sign in (1, -1):
            axes[-1].plot(
                sign * found.limit,
                found.depth,
                "-.",
                color="black",
                lw=0.8,
                label=t("Pressure limit"),
            )
    if found.yields.any():
        axes[-1].plot(
            np.where(found.yields, found.pressure, np.nan),
            found.depth,
            ".-",
            color=RED,
            ms=3,
            lw=2,
            label=t("Yielded"),
        )
    axes[-1].set_xlim(reach)
    add_legend(drawn)
    return drawn
