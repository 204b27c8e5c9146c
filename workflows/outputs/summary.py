"""summary.json. Its figures are magnitudes; the tables keep the signs."""

import platform
import re
from dataclasses import asdict
from functools import cache
from importlib import metadata
from typing import Any

import numpy as np

from beamspring import Profile
from workflows.inputs.case import Case
from workflows.outputs.topics.building import schedule as building
from workflows.outputs.topics.earthquake.results import earthquake_figures
from workflows.outputs.topics.flow.pressure import (
    flow_figures,
    max_ground_displacement,
    pressure_figures,
)
from workflows.procedure.cell.magnitudes import model_magnitudes
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.checks.check import Check
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.sprung_pile import SprungPile
from workflows.procedure.result import Design

RESULTS_FORMAT = 1
_PACKAGES = ["headlock-pile", "numpy", "scipy", "scikit-fem", "gmsh", "meshio", "rslab", "pint"]


def summarise(result: Design) -> dict[str, Any]:
    return {
        "format": RESULTS_FORMAT,
        "title": result.case.title,
        **figures_of(result),
        "input": result.case.model_dump(mode="json", exclude_none=True),
        "versions": versions(),
    }


def figures_of(result: Design) -> dict[str, Any]:
    case = result.case
    summary: dict[str, Any] = {
        "verdict": result.verdict,
        "verdict_rests_on": result.rests_on,
        "warnings": result.warnings,
        **summarise_models(result.directions["x"]),
    }
    if "y" in result.directions and case.improvement:
        summary["direction_y"] = summarise_models(result.directions["y"])
    if result.flow:
        summary["embankment"] = flow_figures(case, result.flow)
    if result.earthquakes:
        summary["earthquakes"] = {n: earthquake_figures(e) for n, e in result.earthquakes.items()}
    if case.improvement and result.grounds[1:]:
        summary["other_grounds"] = [
            {"name": name} | summarise_models(each.directions["x"])
            for name, each in result.grounds[1:]
        ]
    if result.building:
        summary["building"] = building.building_figures(result)
    summary["checks"] = summarise_checks(result.checks)
    return summary | {"loads": {name: _load(case, load) for name, load in result.loads.items()}}


def without_members(summary: dict[str, Any]) -> dict[str, Any]:
    """Less a building's figures for each pile and wall, which have tables of their own."""

    def short(figures: dict[str, Any]) -> dict[str, Any]:
        if "combinations" in figures:
            figures = figures | {
                "combinations": {k: short(v) for k, v in figures["combinations"].items()}
            }
        if "building" not in figures:
            return figures
        kept = {key: v for key, v in figures["building"].items() if key not in ("piles", "walls")}
        return figures | {"building": kept}

    return short(summary) | {"loads": {name: short(v) for name, v in summary["loads"].items()}}


@cache
def versions() -> dict[str, str]:
    found = {"python": platform.python_version()}
    for package in _PACKAGES:
        try:
            found[package] = _version_of(metadata.distribution(package))
        except metadata.PackageNotFoundError:
            found[package] = "not installed"
    return found


def _version_of(package: metadata.Distribution) -> str:
    """`package.version` would parse the whole of its README first."""
    stated = re.search(r"^Version: (\S+)", package.read_text("METADATA") or "", re.MULTILINE)
    return stated[1] if stated else package.version


def summarise_models(sprung: SprungPile) -> dict[str, Any]:
    case, models = sprung.case, sprung.models
    if models is None or sprung.round_trip is None:
        return {}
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


def _load(case: Case, result: LoadResult) -> dict[str, Any]:
    profile = result.profile
    figures: dict[str, Any] = profile_figures(profile)
    figures["max_ground_displacement_m"] = max_ground_displacement(result)
    figures["term"] = result.load.term
    if case.is_flowing:
        figures |= pressure_figures(result)
    if footing := result.footing:
        figures["footing"] = {
            "displacement_m": footing.displacement,
            "settlement_m": footing.settlement,
            "rotation_rad": footing.rotation,
            "rows": [
                _row(case, *row) for row in zip(case.pile_positions, footing.rows, strict=True)
            ],
        }
    for name in ("head_load_part", "ground_part"):
        part = getattr(result, name)
        figures[name] = part and profile_figures(part)
    if result.design_model_moment is not None and not result.building:
        direct, base = result.design_model_moment, case.improved.depth
        figures["base_of_improvement_moment_kNm"] = abs(float(profile.at("moment", base)))
        figures["design_model"] = {
            "head_moment_kNm": abs(float(direct[0])),
            "base_of_improvement_moment_kNm": abs(float(np.interp(base, profile.depth, direct))),
            "max_moment_kNm": float(np.abs(direct).max()),
            "max_moment_depth_m": float(profile.depth[np.abs(direct).argmax()]),
        }
    figures["envelope_max_moment_kNm"] = max(
        profile.max_moment, float(result.moment_envelope.max())
    )
    if result.building:
        figures |= building.largest_of_piles(result.building)
        figures["building"] = building.load_figures(result.building)
    if (matrix := result.head_stiffness) is not None:
        is_deep = case.improvement is not None and case.improvement.type == "deep"
        figures["head_stiffness_without_ground_displacement" if is_deep else "head_stiffness"] = {
            "lateral_kN_per_m": float(matrix[0, 0]),
            "coupling_kN_per_rad": abs(float(matrix[0, 1])),
            "rotational_kNm_per_rad": float(matrix[1, 1]),
        }
    if result.pushover is not None:
        figures["pushover"] = {
            "last_displacement_m": float(result.pushover.displacement[-1]),
            "max_shear_kN": float(result.pushover.shear.max()),
            "stopped": result.pushover.stopped,
        }
    if result.combinations:
        by_name = {name: _load(case, each) for name, each in result.combinations.items()}
        own = next(name for name, each in result.combinations.items() if each.profile is profile)
        figures |= {
            key: max(each[key] for each in by_name.values())
            for key in figures
            if key.endswith(("_m", "_rad", "_kN", "_kNm")) and "depth" not in key
        }
        figures |= {"combination": own, "combinations": by_name}
    return figures | {"checks": summarise_checks(result.checks)}


def summarise_checks(checks: dict[str, Check]) -> dict[str, Any]:
    fields = ("demand", "limit", "unit", "depth", "utilisation", "passed", "origin")
    return {
        name: {"depth_m" if field == "depth" else field: getattr(check, field) for field in fields}
        for name, check in checks.items()
    }


def _row(case: Case, x: float, pile: LoadResult) -> dict[str, Any]:
    figures = {"x_m": x, "axial_kN": pile.axial, **profile_figures(pile.profile)}
    figures["max_ground_displacement_m"] = max_ground_displacement(pile)
    return figures | (pressure_figures(pile) if case.is_flowing else {})


def profile_figures(profile: Profile) -> dict[str, float]:
    return {
        "head_displacement_m": abs(profile.head_displacement),
        "ground_level_displacement_m": abs(profile.ground_level_displacement),
        "head_rotation_rad": abs(float(profile.rotation[0])),
        "head_shear_kN": abs(profile.head_shear),
        "head_moment_kNm": abs(profile.head_moment),
        "max_moment_kNm": profile.max_moment,
        "max_moment_depth_m": profile.max_moment_depth,
        "max_shear_kN": float(np.abs(profile.shear).max()),
    }
