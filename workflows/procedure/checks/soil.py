"""A stated γ_r gives the hyperbola a strength of its own, G₀·γ_r, which the soil may not have."""

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.schema.soil import numbered
from workflows.procedure.checks.subjects import Rule, StrainedSoil
from workflows.procedure.verdict import Check, most_severe


def _strength(ground: StrainedSoil) -> Check | None:
    column, checks = ground.column, []
    if not any(soil.gamma_r for soil in column.layers):
        return None
    middles = np.mean(column.spans, axis=1)
    by_layer = zip(
        numbered(column.layers), middles, column.strength(middles), ground.used(), strict=True
    )
    for (number, soil), depth, strength, used in by_layer:
        limit, basis = (
            None,
            Notice("soil[{number}] states gamma_r: give its cu or phi too", number=number),
        )
        if used > 1:
            basis = Notice(
                "with its gamma_r, soil[{number}] takes more than its strength: remove that key",
                number=number,
            )
        elif not np.isnan(strength):
            limit, basis = 1.0, Notice("the strength of soil[{number}]", number=number)
        if soil.gamma_r:
            checks.append(Check(float(used), limit, "", float(depth), basis))
    return most_severe(checks)


RULES = {"soil_strength": Rule("Shear stress in the ground", _strength)}
