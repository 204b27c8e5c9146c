"""Warnings about a coupled building's far ground, and about design springs."""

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


def of_design_springs(case: Case) -> Iterator[Notice]:
    """Say how far a building on springs can err on the unsafe side."""
    if case.has_stiff_soil and case.improvement:
        yield Notice(
            "The piles' forces can be 15 % under those in strain-compatible ground, and the "
            "stresses in the improved soil 50 % under. Run headlock verify --ground."
        )
    elif case.has_stiff_soil:
        yield Notice(
            "The piles' forces can be 15 % under those in strain-compatible ground. Run headlock "
            "verify --ground."
        )
    elif case.moves_the_ground:
        yield Notice(
            "Moving ground acts through the design springs alone, as in code practice. At the "
            "soil's own stiffness, the forces deep in a pile can be several times as large. The "
            "coupled model checks that, unless analysis.stiff_soil = false."
        )
    elif case.improvement and case.analysis.stiff_soil is False:
        yield Notice(
            "The piles stand on the design springs alone, and the pressure on the improved soil "
            "can be twice as large as they give. Leave out analysis.stiff_soil."
        )
