"""How far this case's figures are from those of an infinitely fine mesh."""

from dataclasses import replace
from typing import Any

from meshes import estimate_nodes
from workflows.common.progress import Progress, silent
from workflows.inputs.case import Case
from workflows.inputs.parts import PileCase, pile_cases
from workflows.procedure.cell.geometry import cell_of
from workflows.procedure.cell.magnitudes import model_magnitudes
from workflows.procedure.cell.memory import require_memory
from workflows.procedure.design import Designer
from workflows.procedure.load_result import LoadResult
from workflows.procedure.models.register import setup_of
from workflows.procedure.pile.cell_store import CellStore
from workflows.procedure.result import Design

_KEYS = [
    "head_displacement_m",
    "head_moment_kNm",
    "base_of_improvement_moment_kNm",
    "max_moment_kNm",
]
STRESS_CHECKS = "body_pressure", "body_shear", "wall_shear", "wall_tension"


def meshes_for(case: Case) -> list[str]:
    is_fine = case.analysis.mesh in ("fine", "finest")
    meshes = ["normal", "fine", "finest"] if is_fine else ["coarse", "normal", "fine"]
    has_cells = case.improvement and not case.analysis.is_coupled  # whose cells are small
    for cell in pile_cases(case).values() if has_cells else ():
        require_memory(3 * estimate_nodes(cell_of(cell), meshes[-1]))
    if case.building:
        setup_of(case.replace({"analysis.mesh": meshes[-1]})).require_memory()
    return meshes


def refine(result: Design, meshes: list[str], progress: Progress) -> dict[str, Any]:
    """Find each figure on three meshes, and bound its error on the case's own mesh.

    The error left on the finest mesh is taken as the larger of the last change and half the one
    before. That holds if a refinement halves the error, and survives a lucky small change.
    """
    case = result.case
    summaries = [_figures(result, mesh, progress) for mesh in meshes]
    own = meshes.index(case.analysis.mesh)

    def estimate(values: list[float], scale: float) -> dict[str, Any]:
        left = max(abs(values[2] - values[1]), abs(values[1] - values[0]) / 2)
        error = abs(values[own] - values[2]) + left
        return {
            "values": values,
            "value": values[own],
            "error": error,
            "relative_error": error / scale if scale else 0.0,
        }

    found: dict[str, Any] = {"meshes": meshes, "mesh": case.analysis.mesh}
    if result.models:
        moduli = [summary["equivalent_modulus_kPa"] for summary in summaries]
        found["unknowns"] = [summary["unknowns"] for summary in summaries]
        found["equivalent_modulus_kPa"] = estimate(moduli, moduli[own])
    for model in ("design_model", "layered_model") if result.models else ():
        here = summaries[own][model]
        found[model] = {
            key: estimate(
                [s[model][key] for s in summaries],
                here["max_moment_kNm" if key.endswith("kNm") else key],
            )
            for key in _KEYS
        }
    if result.building:
        found["building_unknowns"] = [summary["building_unknowns"] for summary in summaries]
        found["building"] = {
            load: {
                key: estimate([s["building"][load][key] for s in summaries], value)
                for key, value in here.items()
            }
            for load, here in summaries[own]["building"].items()
        }
    return found


def _figures(result: Design, mesh: str, progress: Progress) -> dict[str, Any]:
    winkler = result.directions["x"]
    if mesh != result.case.analysis.mesh:
        progress(f"Solving on the {mesh} mesh")
        case = result.case.replace({"analysis.mesh": mesh, "analysis.pushover": None})
        if case.building:
            result = Designer().design(case, tries_other_grades=False)
            winkler = result.directions["x"]
        else:
            winkler = CellStore().on_springs(PileCase.of(case), "x", silent)
    if winkler.models is None:
        return _of_building(result)
    return _of_building(result) | {
        "unknowns": winkler.models.statistics["unknowns"],
        "equivalent_modulus_kPa": winkler.models.equivalent_modulus,
        "design_model": model_magnitudes(winkler.case, winkler.models.design),
        "layered_model": model_magnitudes(winkler.case, winkler.models.layered),
    }


def _of_building(result: Design) -> dict[str, Any]:
    if result.building is None or result.building.in_3d is None:
        return {}
    return {
        "building_unknowns": result.building.in_3d.statistics["unknowns"],
        "building": {
            name: load.building.comparisons["building"].with_units | _of_improved_soil(result, load)
            for name, load in result.solved_loads.items()
            if load.building
        },
    }


def _of_improved_soil(result: Design, load: LoadResult) -> dict[str, float]:
    """Give the stresses that a coupled building's checks take, which vary most with its mesh."""
    names = STRESS_CHECKS if result.case.analysis.is_coupled else ()
    return {f"{name}_kPa": load.checks[name].demand for name in names if name in load.checks}


def checks_in_doubt(result: Design, found: dict[str, Any]) -> list[str]:
    """Name the checks of the improved soil that pass by less than their mesh error."""
    return [
        name
        for name in STRESS_CHECKS
        if any(
            check.passed and not replace(check, demand=check.demand + own["error"]).passed
            for load, by_key in found.get("building", {}).items()
            if (own := by_key.get(f"{name}_kPa"))
            for check in [result.solved_loads[load].checks[name]]
        )
    ]


def estimates(found: dict[str, Any]) -> dict[tuple[str, str], dict[str, Any]]:
    """Return the cell's error estimates by (model, key). The equivalent modulus has no model."""
    if "design_model" not in found:
        return {}
    by_model = {
        (model, key): found[model][key]
        for model in ("design_model", "layered_model")
        for key in _KEYS
    }
    return {("", "equivalent_modulus_kPa"): found["equivalent_modulus_kPa"]} | by_model
