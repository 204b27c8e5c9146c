"""Each earthquake's liquefaction and ground displacement, which a checker can follow by hand."""

from typing import Any

import numpy as np

from workflows.inputs.case import Case
from workflows.outputs.formats.columns import Columns, from_records
from workflows.outputs.formats.document import Document, Translate
from workflows.outputs.formats.drawing import BLUE, GREY, RED, Figure, add_legend, beside_soil
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.outputs.formats.text import aligned
from workflows.outputs.topic import Summary, Topic
from workflows.procedure.earthquake.displacement import DEPOSITS
from workflows.procedure.earthquake.event import EarthquakeResult
from workflows.procedure.earthquake.liquefaction import HEAVIER_THAN_ASSUMED, SptResult
from workflows.procedure.result import Design

_LARGEST_SHOWN = 2.0  # F_L


def _summarise(result: Design) -> Summary:
    return {"earthquakes": {name: _summarise_event(e) for name, e in result.earthquakes.items()}}


def _summarise_event(event: EarthquakeResult) -> dict[str, Any]:
    return {
        "surface_displacement_m": event.surface_displacement,
        "PL": event.potential,
        "Dcy_m": event.cyclic_displacement,
        "period_s": event.response.period,
        "period_factor": event.response.lengthening,
        "impedance_ratio": event.response.impedance_ratio,
        "tests": list(map(_summarise_test, event.tests)),
    }


def _summarise_test(test: SptResult) -> dict[str, float | None]:
    return {
        "depth_m": test.depth,
        "N": test.blows,
        "fines_percent": test.fines,
        "top_m": test.top,
        "bottom_m": test.bottom,
        "total_stress_kPa": test.total_stress,
        "effective_stress_kPa": test.effective_stress,
        "Na": test.corrected_blows,
        "L": test.demand,
        "R": test.resistance,
        "FL": test.safety_factor,
        "beta": test.beta,
        "cyclic_strain": test.cyclic_strain,
    }


def _tables(result: Design) -> dict[str, Columns]:
    tables = {}
    for name, safe in safe_names(result.earthquakes).items():
        event = result.earthquakes[name]
        if event.tests:
            tables[f"liquefaction_{safe}"] = from_records(list(map(_summarise_test, event.tests)))
        tables[f"free_field_{safe}"] = {
            "depth_m": event.depths,
            "displacement_m": event.displacement(event.depths),
            "unliquefied_displacement_m": event.displacement(event.depths, liquefied=False),
        }
    return tables


def _describe(summary: Summary) -> list[str]:
    rows: list[list[str | float]] = [["Earthquake", "least F_L", "P_L", "D_max (mm)", "D_cy (mm)"]]
    for name, event in summary["earthquakes"].items():
        factors = [test["FL"] for test in event["tests"] if test["FL"] is not None]
        least = f"{min(factors):.2f}" if factors else "-"
        moved = (f"{1000 * event[key]:.1f}" for key in ("surface_displacement_m", "Dcy_m"))
        rows.append([f"  {name}", least, f"{event['PL']:.1f}", *moved])
    return [aligned(rows)]


def _draw(result: Design, t: Translate) -> dict[str, Figure]:
    return {
        f"earthquake_{safe}": _event_figure(result.case, result.earthquakes[name], t)
        for name, safe in safe_names(result.earthquakes).items()
    }


def _event_figure(case: Case, event: EarthquakeResult, t: Translate) -> Figure:
    """Draw N, F_L, β and the ground's displacement, beside the soil column."""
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
    page.records(
        {
            t("Earthquake"): name,
            t("Level"): given.level,
            "α_max (m/s²)": given.acceleration,
            "M": given.magnitude,
            "Z": given.zone,
            "C₀, C₁, C₂": ", ".join(map(str, DEPOSITS[given.deposit])),
            "T₀ (s)": found.response.period,
            "α": found.response.lengthening,
            "R_z": found.response.impedance_ratio,
            "D_max (mm)": 1000 * found.surface_displacement,
            "D_cy (mm)": 1000 * found.cyclic_displacement,
            "P_L": round(found.potential, 1),
        }
        for name, given in case.earthquake.items()
        for found in [result.earthquakes[name]]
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
    """Tabulate V_s by depth. Neighbouring slices of one velocity and weight make one row."""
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


EARTHQUAKES = Topic(
    applies=lambda result: result.earthquakes, summary=_summarise, tables=_tables, text=_describe
)
LIQUEFACTION = Topic(applies=EARTHQUAKES.applies, figures=_draw, opening=_write)
