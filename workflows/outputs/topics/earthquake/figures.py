"""N, F_L, β and the ground's displacement, beside the soil column."""

import numpy as np
from matplotlib.figure import Figure

from workflows.inputs.case import Case
from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import BLUE, GREY, RED, add_legend, beside_soil
from workflows.procedure.earthquake.event import EarthquakeResult

_LARGEST_SHOWN = 2.0  # F_L


def earthquake_figure(case: Case, event: EarthquakeResult, t: Translate) -> Figure:
    labels = [t("N value"), "F_L", "β", t("Displacement (mm)")]
    reaches = [event.depths[-1], case.pile.length, *(test.bottom or 0 for test in event.tests)]
    deepest = min(max(reaches), case.soil[-1].bottom)
    drawn, (blows, safety, beta, moved) = beside_soil(case, labels, t, down_to=deepest)
    safety.set_xlabel("F$_L$", parse_math=True)
    blows.plot(
        [s.blows for s in event.tests], [s.depth for s in event.tests], "o-", color=GREY, ms=3
    )
    assessed = [(s.safety_factor, s.depth) for s in event.tests if s.safety_factor is not None]
    for factor, tested_at in assessed:
        marker, colour = "o" if factor <= _LARGEST_SHOWN else ">", RED if factor < 1 else BLUE
        safety.plot(
            min(factor, _LARGEST_SHOWN), tested_at, marker, color=colour, ms=4, clip_on=False
        )
    safety.axvline(1, color=RED, lw=0.8)
    for axis in (safety, beta):
        for gap in event.untested:
            axis.axhspan(gap.top, gap.bottom, color=RED, alpha=0.12, lw=0, label=t("No SPT"))
    edges = np.unique([0.0, deepest, *(edge for band in event.bands for edge in band[:2])])
    steps = [
        min((b for top, bottom, b in event.bands if top <= z < bottom), default=1)
        for z in edges[:-1]
    ]
    beta.stairs(steps, edges, orientation="horizontal", baseline=None, color=BLUE, lw=1.3)
    depth = event.depths
    moved.plot(
        1000 * event.displacement(depth, liquefied=False),
        depth,
        color=BLUE,
        label=t("Without liquefaction"),
    )
    if event.cyclic_displacement:
        moved.plot(1000 * event.displacement(depth), depth, color=RED, label=t("With liquefaction"))
    for axis, most in ((blows, None), (safety, _LARGEST_SHOWN), (beta, 1.05), (moved, None)):
        axis.set_xlim(0, most)
    add_legend(drawn)
    return drawn
