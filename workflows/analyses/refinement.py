"""How far this case's figures are from those of an infinitely fine mesh."""

from typing import Any

from meshes import estimate_nodes
from workflows.inputs.case import Case
from workflows.procedure.cell.geometry import cell_of
from workflows.procedure.cell.magnitudes import model_magnitudes
from workflows.procedure.cell.memory import require_memory
from workflows.procedure.pile.cell_store import CellStore
from workflows.procedure.result import Design

_KEYS = [
    "head_displacement_m",
    "head_moment_kNm",
    "base_of_improvement_moment_kNm",
    "max_moment_kNm",
]


def meshes_for(case: Case) -> list[str]:
    is_fine = case.analysis.mesh in ("fine", "finest")
    meshes = ["normal", "fine", "finest"] if is_fine else ["coarse", "normal", "fine"]
    require_memory(3 * estimate_nodes(cell_of(case), meshes[-1]))
    return meshes


def refine(result: Design, meshes: list[str]) -> dict[str, Any]:
    """For each figure: its values on the meshes, and a bound on the error of the case's own.

    The error left on the finest mesh is taken as the larger of the last change and half the one
    before. That holds if a refinement halves the error, and survives a lucky small change.
    """
    case = result.case
    summaries = [_figures(result, mesh) for mesh in meshes]
    own = meshes.index(case.analysis.mesh)

    def estimate(values: list[float], scale: float) -> dict[str, Any]:
        left = max(abs(values[2] - values[1]), abs(values[1] - values[0]) / 2)
        error = abs(values[own] - values[2]) + left
        return {
            "values": values,
            "value": values[own],
            "error": error,
            "relative_error": error / scale,
        }

    moduli = [summary["equivalent_modulus_kPa"] for summary in summaries]
    found: dict[str, Any] = {
        "meshes": meshes,
        "mesh": case.analysis.mesh,
        "unknowns": [summary["unknowns"] for summary in summaries],
        "equivalent_modulus_kPa": estimate(moduli, moduli[own]),
    }
    for model in ("design_model", "layered_model"):
        here = summaries[own][model]
        found[model] = {
            key: estimate(
                [s[model][key] for s in summaries],
                here["max_moment_kNm" if key.endswith("kNm") else key],
            )
            for key in _KEYS
        }
    return found


def _figures(result: Design, mesh: str) -> dict[str, Any]:
    case, models = result.case, result.models
    if mesh != case.analysis.mesh:
        case = case.replace({"analysis.mesh": mesh})
        models = CellStore().on_springs(case, "x", lambda stage: None).models
    assert models is not None
    return {
        "unknowns": models.statistics["unknowns"],
        "equivalent_modulus_kPa": models.equivalent_modulus,
        "design_model": model_magnitudes(case, models.design),
        "layered_model": model_magnitudes(case, models.layered),
    }


def estimates(found: dict[str, Any]) -> dict[tuple[str, str], dict[str, Any]]:
    """By (model, key); the equivalent modulus has no model."""
    by_model = {
        (model, key): found[model][key]
        for model in ("design_model", "layered_model")
        for key in _KEYS
    }
    return {("", "equivalent_modulus_kPa"): found["equivalent_modulus_kPa"]} | by_model
