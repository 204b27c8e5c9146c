"""Warnings about a coupled building's far ground."""

from collections.abc import Iterator

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.plan import median_span
from workflows.inputs.schema.soil import numbered
from workflows.inputs.small_strain import SoilColumn

_OTHER_SPAN = 0.25


def coupled_warnings(case: Case, column: SoilColumn) -> Iterator[Notice]:
    for key in sorted({"combine", "ground_from"} & case.analysis.model_fields_set):
        yield Notice("analysis.{key} is not used by a coupled building.", key=key)
    stated, median = case.improved.span, median_span(case.plan)
    if stated and median and not np.allclose(stated, median, rtol=_OTHER_SPAN):
        yield Notice(
            "improvement.span is not the plan's {x:.3g} by {y:.3g} m. It sets the springs within "
            "the improvement, and a shorter one makes them stiffer; leave it out.",
            x=median[0],
            y=median[1],
        )
    layers = numbered(column.layers)
    if estimated := [f"soil[{number}]" for number, soil in layers if not (soil.G0 or soil.Vs)]:
        yield Notice(
            "The far ground has V_s only as an estimate from N in {layers}. Give a measured Vs or "
            "G0.",
            layers=", ".join(dict.fromkeys(estimated)),
        )
