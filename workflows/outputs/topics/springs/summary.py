"""The summary of the cell's 3D models, in each direction and each ground."""

from dataclasses import asdict
from typing import Any

from workflows.outputs.topic import Summary, Topic
from workflows.procedure.cell.magnitudes import model_magnitudes
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.pile.sprung_pile import SprungPile
from workflows.procedure.result import Design


def summarise_cells(result: Design) -> Summary:
    summary = summarise_models(result.directions["x"])
    if "y" in result.directions:
        summary["direction_y"] = summarise_models(result.directions["y"])
    return summary


def summarise_models(sprung: SprungPile) -> dict[str, Any]:
    case, models = sprung.case, sprung.models
    assert models is not None
    assert sprung.round_trip is not None
    design, unimproved = (
        model_magnitudes(case, models.design),
        model_magnitudes(case, models.unimproved),
    )
    return {
        "equivalent_modulus_kPa": models.equivalent_modulus,
        "reference_shear_kN": REFERENCE_SHEAR,
        "design_model": design,
        "layered_model": model_magnitudes(case, models.layered),
        "unimproved_model": unimproved,
        "gain": {
            f"{name}_percent": 100 * (1 - design[key] / unimproved[key]) if unimproved[key] else 0.0
            for name, key in [
                ("head_displacement", "head_displacement_m"),
                ("head_moment", "head_moment_kNm"),
                ("max_moment", "max_moment_kNm"),
            ]
        },
        "round_trip": asdict(sprung.round_trip),
        "mesh": {"density": case.analysis.mesh, **models.statistics},
    }


def _summarise_other_grounds(result: Design) -> Summary:
    grounds = [
        {"name": name} | summarise_models(each.directions["x"]) for name, each in result.grounds[1:]
    ]
    return {"other_grounds": grounds}


OTHER_GROUNDS = Topic(
    applies=lambda result: result.case.improvement and result.grounds[1:],
    summary=_summarise_other_grounds,
)
