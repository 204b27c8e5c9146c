"""The report's account of strain-compatible ground."""

from collections.abc import Iterator

import numpy as np

from fem3d.strain_compatible.newton import TOLERANCE
from workflows.inputs.schema.soil import at_depths
from workflows.inputs.small_strain import SoilColumn, velocity_of
from workflows.outputs.formats.document import Document
from workflows.outputs.topics.building.schedule import buildings_of
from workflows.procedure.result import Design

VIEWS = {"deformed": "displacement", "softening": "softening", "strength": "strength"}


def write_softening(page: Document, result: Design, captions: dict[str, str]) -> None:
    assert result.building is not None
    t, model = page.t, result.building.softened
    assert model is not None
    page.say(
        "All piles, walls and layers are solved together, with {margin:.0f} m of ground round "
        "them. Each pile's hole moves with it as a rigid disc in plan. The piles crack and yield, "
        "with their P-delta. The mesh has {elements:,} second-order elements and {unknowns:,} "
        "unknowns.",
        margin=model.setup.foundation.margin,
        **model.statistics,
    )
    page.say(
        "The soil keeps its bulk modulus, and its shear modulus follows the strain at each "
        "integration point. Each layer's values are given at its top and its bottom, after any β."
    )
    page.formula("G = G₀ / (1 + γ/γ_r),   γ = 2√J₂,   γ_r = τ_max / G₀,   τ_max = c_u or p′·sin φ")
    header = [t("Layer"), t("Depth (m)"), "V_s (m/s)", "G₀ (MPa)", "τ_max (kPa)", "γ_r (%)"]
    page.table(header, _layers(model.column, model.setup.foundation.layer_bottoms[-1]))
    page.say(
        "Newton's method goes on until the forces out of balance are under {tolerance:.1%} of "
        "those that the piles take.",
        tolerance=TOLERANCE,
    )
    page.table(
        [t("Load"), t("Steps"), t("Residual (%)")],
        (
            [name, found.steps, round(100 * found.residual, 3)]
            for name, building in buildings_of(result).items()
            if (found := building.convergence)
        ),
    )
    for name in ("mesh", *VIEWS):
        page.picture(f"{name}_building", captions.get(f"{name}_building", ""))
    page.say(
        "The softening is in the ground, so the springs k_h0 stay linear. They only carry each "
        "pile's deflection δ_p and reaction p into the beam model, and mean nothing without δ_s."
    )
    page.formula("δ_s = δ_p − p / (k_h0·B)")


def _layers(column: SoilColumn, base: float) -> Iterator[list[int | str | None]]:
    for number, (soil, span) in enumerate(zip(column.layers, column.spans, strict=True), start=1):
        ends = np.minimum(span, base)
        depth, velocity = ends + np.array([1e-9, -1e-9]), velocity_of(soil)
        modulus = column.shear_modulus(depth)
        columns = [
            ends,
            at_depths(velocity or np.nan, depth),
            modulus / 1000,
            column.strength(depth).round(2),
            (100 * column.asymptote(depth) / modulus).round(4),
        ]
        yield [
            number,
            *(
                None
                if np.isnan(pair).any()
                else " … ".join(dict.fromkeys(f"{v:.4g}" for v in pair))
                for pair in columns
            ),
        ]
