"""The pressure of the flowing ground on a pile."""

from typing import Any

import numpy as np

from workflows.inputs.case import Case
from workflows.outputs.formats.document import Document
from workflows.outputs.topic import Summary, Topic
from workflows.procedure.flow.pressure import FlowPressure
from workflows.procedure.load_result import LoadResult


def summarise_pressure(case: Case, load: LoadResult) -> Summary:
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


def write_yielding(page: Document, load: LoadResult) -> None:
    if depths := FlowPressure.of(load).yield_depths:
        listed = ", ".join(f"{top:.2f}–{bottom:.2f}" for top, bottom in depths)
        page.say("The ground's pressure is at its limit at depths of {depths} m.", depths=listed)
    else:
        page.say("The ground's pressure reaches no limit.")


FLOW_PRESSURE = Topic(
    applies=lambda result: result.case.is_flowing, load_summary=summarise_pressure
)
