"""An earthquake's part of summary.json, and its tables."""

from typing import Any

from workflows.outputs.formats.columns import Columns, from_records
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.procedure.earthquake.event import EarthquakeResult
from workflows.procedure.earthquake.liquefaction import SptResult
from workflows.procedure.result import Design


def earthquake_figures(event: EarthquakeResult) -> dict[str, Any]:
    return {
        "surface_displacement_m": event.surface_displacement,
        "PL": event.potential,
        "Dcy_m": event.cyclic_displacement,
        "period_s": event.response.period,
        "period_factor": event.response.lengthening,
        "impedance_ratio": event.response.impedance_ratio,
        "tests": list(map(figures_of_test, event.tests)),
    }


def figures_of_test(test: SptResult) -> dict[str, float | None]:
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


def earthquake_tables(result: Design) -> dict[str, Columns]:
    tables = {}
    for name, safe in safe_names(result.earthquakes).items():
        event = result.earthquakes[name]
        if event.tests:
            tables[f"liquefaction_{safe}"] = from_records(list(map(figures_of_test, event.tests)))
        tables[f"free_field_{safe}"] = {
            "depth_m": event.depths,
            "displacement_m": event.displacement(event.depths),
            "unliquefied_displacement_m": event.displacement(event.depths, liquefied=False),
        }
    return tables
