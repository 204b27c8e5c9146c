"""Warnings about a coupled building's far ground."""

from collections.abc import Iterator

import numpy as np

from workflows.common.notices import Notice, Remark
from workflows.inputs.case import Case
from workflows.inputs.plan import median_span

_OTHER_SPAN = 0.25


def coupled_warnings(case: Case) -> Iterator[Notice]:
    for key in sorted({"combine", "ground_from"} & case.analysis.model_fields_set):
        yield Remark("analysis.{key} is not used by a coupled building.", key=key)
    stated, median = case.improved.span, median_span(case.plan)
    if stated and median and not np.allclose(stated, median, rtol=_OTHER_SPAN):
        yield Notice(
            "improvement.span is not the plan's {x:.3g} by {y:.3g} m. It sets the springs within "
            "the improvement, and a shorter one makes them stiffer; leave it out.",
            x=median[0],
            y=median[1],
        )
