"""The check of the ground's shear stress against its strength, in a layer that states γ_r.

Such a layer's hyperbola has a strength of its own, G₀·γ_r, which the soil may not have.
"""

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.schema.soil import numbered
from workflows.procedure.checks.rule import Rule, Rules
from workflows.procedure.demands import (
    SoilDemands,
)
from workflows.procedure.verdict import Check, most_severe


def _strength(ground: SoilDemands) -> Check | None:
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


RULES: Rules = {
    "soil_strength": Rule(
        "Shear stress in the ground", SoilDemands, _strength, "soil_stress", ("lateral_capacity",)
    )
}
