"""Each earthquake's results, for the summary, the tables and the terminal."""

from typing import Any

from workflows.outputs.formats.columns import Columns, from_records
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.outputs.formats.text import aligned
from workflows.outputs.topic import Summary, Topic
from workflows.procedure.earthquake.event import EarthquakeResult
from workflows.procedure.earthquake.liquefaction import SptResult
from workflows.procedure.result import Design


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


EARTHQUAKES = Topic(
    applies=lambda result: result.earthquakes, summary=_summarise, tables=_tables, text=_describe
)
