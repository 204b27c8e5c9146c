"""The report's section on the earthquakes, which a checker can follow by hand."""

from typing import Any

import numpy as np

from workflows.outputs.formats.document import Document, Translate
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.outputs.topic import Topic
from workflows.outputs.topics.earthquake.results import EARTHQUAKES
from workflows.procedure.earthquake.displacement import DEPOSITS
from workflows.procedure.earthquake.event import EarthquakeResult
from workflows.procedure.earthquake.liquefaction import HEAVIER_THAN_ASSUMED
from workflows.procedure.result import Design


def _draw(result: Design, t: Translate) -> dict[str, Any]:
    from workflows.outputs.topics.earthquake.figures import earthquake_figure

    return {
        f"earthquake_{safe}": earthquake_figure(result.case, result.earthquakes[name], t)
        for name, safe in safe_names(result.earthquakes).items()
    }


def _write(page: Document, result: Design) -> None:
    t, case, rock = page.t, result.case, result.case.site.bedrock
    assert rock is not None
    assert case.earthquake is not None
    page.section(t("Liquefaction and ground displacement"))
    page.say(
        "Both follow the AIJ's Recommendations for Design of Building Foundations (2019), "
        "second-hand. An SPT is assessed below the water and down to 20 m, if its fines are at "
        "most 35 % or it is in fill. It stands for the thickness H. β and γ_cy are read from the "
        "charts."
    )
    if any(soil.has_assumed_weight for soil in case.soil):
        page.say(
            "Each test is also assessed with the assumed weights {more:g} kN/m³ heavier, and the "
            "result with the lower β, or else the lower F_L, is shown.",
            more=HEAVIER_THAN_ASSUMED,
        )
    page.formula(
        "L = 0.1(M − 1)·(α_max/g)·(σ/σ′)·(1 − 0.015z),   N_a = N·√(100/σ′) + ΔN_f",
        "ΔN_f = 0, 6, 8, 16   (F_c = 5, 10, 20, 100 %)",
        "R = 0.45 × 0.57·[x/100 + (x/80)¹⁴],   x = 16√N_a,   F_L = R/L",
        "P_L = Σ max(0, 1 − F_L)·(10 − 0.5z)·H,   D_cy = Σ γ_cy·H",
    )
    page.say(
        "The bedrock is at {depth:g} m, with V_s = {Vs:g} m/s and γ = {unit_weight:g} kN/m³. The "
        "sums below run over the ground above it; λ is 0.2 at level 1 and 1 at level 2.",
        **dict(rock),
    )
    page.formula(
        "T₀ = 4Σ(H/V_s),   α = min(1 + λ·Z·C₀·T₀/ΣH, 4),   R_z = Σ(γ·V_s·H)/(γ_B·V_B·ΣH)",
        "D_max = C₁(α² − 1)·min(1.6α·T₀, 1)·ΣH·[C₂(1 − 1/α²) + 2R_z/α]",
    )
    page.table(
        [
            t("Earthquake"),
            t("Level"),
            "α_max (m/s²)",
            "M",
            "Z",
            "C₀, C₁, C₂",
            "T₀ (s)",
            "α",
            "R_z",
            "D_max (mm)",
            "D_cy (mm)",
            "P_L",
        ],
        (
            [
                *(name, given.level, given.acceleration, given.magnitude, given.zone),
                ", ".join(map(str, DEPOSITS[given.deposit])),
                *(
                    found.response.period,
                    found.response.lengthening,
                    found.response.impedance_ratio,
                ),
                *(1000 * found.surface_displacement, 1000 * found.cyclic_displacement),
                round(found.potential, 1),
            ]
            for (name, given), found in zip(
                case.earthquake.items(), result.earthquakes.values(), strict=True
            )
        ),
    )
    _write_velocities(page, next(iter(result.earthquakes.values())))
    if any(load.earthquake for load in case.load):
        page.say(
            'A load takes the displacement "with" its shear and "against" it, relative to any tips '
            'that are held. Where the ground liquefies, it is also designed "unliquefied", without '
            "β and D_cy."
        )
    for name, safe in safe_names(result.earthquakes).items():
        page.add("h3", f"{t('Earthquake')}: {name}")
        page.picture(f"earthquake_{safe}", f"{t('Liquefaction and ground displacement')}: {name}")
        _write_tests(page, result.earthquakes[name])


def _write_velocities(page: Document, event: EarthquakeResult) -> None:
    """Neighbours of one velocity and weight make one row."""
    response, t = event.response, page.t
    slices = np.column_stack([response.depth[1:], response.velocity, response.weight]).round(6)
    is_last = np.append(np.diff(slices[:, 1:], axis=0).any(axis=1), True)
    page.table([t("Down to (m)"), "V_s (m/s)", "γ (kN/m³)"], slices[is_last].tolist())


def _write_tests(page: Document, event: EarthquakeResult) -> None:
    def shown(value: float | None, digits: int) -> float | None:
        return None if value is None else round(value, digits)

    header = [page.t("Depth (m)"), "N", "F_c (%)", "H (m)", "σ (kPa)", "σ′ (kPa)", "N_a", "L", "R"]
    rows = [
        [
            *(test.depth, test.blows, test.fines, shown(test.thickness or None, 2)),
            *(
                shown(each, 1)
                for each in (test.total_stress, test.effective_stress, test.corrected_blows)
            ),
            *(shown(each, 3) for each in (test.demand, test.resistance)),
            shown(test.safety_factor, 2) if (test.safety_factor or 0) < 100 else "> 100",
            *(round(test.beta, 2), 100 * test.cyclic_strain),
        ]
        for test in event.tests
    ]
    if rows:
        page.table([*header, "F_L", "β", "γ_cy (%)"], rows)


LIQUEFACTION = Topic(applies=EARTHQUAKES.applies, figures=_draw, opening=_write)
