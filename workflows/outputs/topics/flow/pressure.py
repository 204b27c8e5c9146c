"""The figures and tables of a fill and of a footing."""

from typing import Any

import numpy as np

from workflows.inputs.case import Case
from workflows.procedure.flow.fill_states import FillState, LateralFlow
from workflows.procedure.flow.pressure import FlowPressure
from workflows.procedure.load_result import LoadResult


def flow_figures(case: Case, flow: LateralFlow) -> dict[str, Any]:
    figures = _ground(flow.final) | {"slip_method": case.fill.slip_method}
    figures["stages"] = [_filling(stage) for stage in (*flow.stages, flow.final)]
    if flow.without_zones:
        figures["without_zones"] = _filling(flow.without_zones)
    return figures


def _ground(state: FillState) -> dict[str, Any]:
    circle = state.slip
    return {
        "height_m": state.height,
        "max_settlement_m": state.max_settlement,
        "slip": circle
        and {
            "safety_factor": circle.safety_factor,
            "centre_x_m": circle.x,
            "centre_height_m": circle.height,
            "radius_m": circle.radius,
            "depth_m": circle.radius - circle.height,
        },
    }


def _filling(state: FillState) -> dict[str, Any]:
    loads = {
        name: {
            "max_ground_displacement_m": max_ground_displacement(load),
            "head_displacement_m": abs(load.profile.head_displacement),
            "max_moment_kNm": load.profile.max_moment,
        }
        for name, load in state.loads.items()
    }
    return _ground(state) | {"loads": loads}


def max_ground_displacement(load: LoadResult) -> float:
    return max(float(np.abs(row.profile.ground_displacement).max()) for row in load.piles)


def pressure_figures(load: LoadResult) -> dict[str, Any]:
    found = FlowPressure.of(load)
    return {
        "max_flow_pressure_kPa": max(0.0, float(found.pressure.max())),
        "yield_depths_m": found.yield_depths,
    }


def pressure_columns(load: LoadResult) -> dict[str, Any]:
    found = FlowPressure.of(load)
    return {
        "flow_pressure_kPa": found.pressure,
        "pressure_limit_kPa": [
            None if np.isnan(limit) else limit for limit in found.limit.tolist()
        ],
        "yielded": found.yields.astype(int),
    }


def states_of(flow: LateralFlow) -> dict[str, FillState]:
    """The states beside the design's, by the ending of their files' names."""
    states = {f"stage_{number}": stage for number, stage in enumerate(flow.stages, start=1)}
    return states | ({"without_zones": flow.without_zones} if flow.without_zones else {})


def filling_rows(summary: dict[str, Any]) -> list[tuple[Any, ...]]:
    """Height, whether the zones are there, safety factor, load, and that load's three figures."""
    fill = summary["embankment"]
    states = [(state, "without_zones" in fill) for state in fill["stages"]]
    states += [(fill["without_zones"], False)] if "without_zones" in fill else []
    return [
        (
            *(state["height_m"], has_zones, state["slip"] and state["slip"]["safety_factor"], name),
            *(state["loads"][name].values() if name in state["loads"] else [None] * 3),
        )
        for state, has_zones in states
        for name in summary["loads"]
    ]
