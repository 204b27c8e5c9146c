"""Constants fitted to the measurements in a user's table."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

import beamspring
from beamspring import fitting
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.inputs.schema.values import Rows
from workflows.inputs.springs.layering import spring_layers
from workflows.inputs.tables import columns
from workflows.inputs.tables.reader import read_rows

_K_UNITS = {"phri-s": "kN/m^3.5", "scp": "kN/m^3.5", "phri-c": "kN/m^2.5"}


@dataclass(frozen=True)
class BackAnalysis:
    figures: dict[str, Any]
    table: dict[str, Any]


def from_gauges(
    case: Case, table: Path, shear: float | None, head_displacement: float | None
) -> BackAnalysis:
    depth, moment = np.array(read_rows(table, columns.GAUGES)).T
    with _blamed_on(table):
        fit = fitting.fit_gauges(
            case.pile.build(), depth, moment, shear=shear, head_displacement=head_displacement
        )
    figures = {
        "k_s_kN_per_m3.5": fit.k_s,
        "k_s_from_reaction_kN_per_m3.5": fit.k_s_from_reaction,
        "ground_level_displacement_m": abs(float(fit.deflection[0])),
        "moment_misfit": fit.moment_misfit,
    }
    return BackAnalysis(
        figures,
        {
            "depth_m": fit.depth,
            "moment_kNm": fit.moment,
            "deflection_m": fit.deflection,
            "reaction_kN_per_m": fit.reaction,
            "k_kN_per_m2.5": [*fit.k.tolist(), *[None] * (len(fit.depth) - len(fit.k))],
        },
    )


def from_load_test(case: Case, table: Path, layer: int | None) -> BackAnalysis:
    """Fit a load test by scaling the `k` of one layer's spring, or of all layers together.

    A `k` given as rows by depth keeps its shape, and its figure is the factor on every row.
    """
    if case.improvement:
        raise InputError("improvement: a load test is fitted on the layers' own springs; remove it")
    given = {
        number: k
        for number, soil in enumerate(case.soil, start=1)
        if (k := getattr(soil.spring, "k", None)) and layer in (None, number)
        if not isinstance(k, tuple) or any(value for _, value in k)
    }
    if not given:
        raise InputError(
            f"soil[{layer or 1}].spring.k: give a first guess above zero, to be fitted"
        )
    shear, displacement = np.array(read_rows(table, columns.LOAD_TEST)).T

    def layers_for(scale: float) -> list[beamspring.Layer]:
        soils = [
            soil.model_copy(
                update={"spring": soil.spring.model_copy(update={"k": _scaled(given[n], scale)})}
            )
            if n in given and soil.spring
            else soil
            for n, soil in enumerate(case.soil, start=1)
        ]
        return spring_layers(case.model_copy(update={"soil": tuple(soils)}), None)

    pile = replace(case.pile.build(), elastic=case.analysis.bending == "elastic")
    with _blamed_on(table):
        fit = fitting.fit_load_test(pile, layers_for, shear, displacement, guess=1.0)
    figures: dict[str, Any] = {}
    for number, k in given.items():
        if isinstance(k, tuple):
            figures[f"soil_{number}_k_factor"] = fit.value
            continue
        unit = _K_UNITS.get(getattr(case.soil[number - 1].spring, "model", ""), "kN/m^3")
        figures[f"soil_{number}_k_{unit.replace('/', '_per_').replace('^', '')}"] = fit.value * k
    return BackAnalysis(
        figures | _statistics(fit),
        {
            "shear_kN": shear[shear != 0],
            "measured_displacement_m": fit.measured,
            "estimated_displacement_m": fit.estimated,
        },
    )


def _scaled(k: float | Rows, scale: float) -> float | Rows:
    return tuple((z, scale * value) for z, value in k) if isinstance(k, tuple) else scale * k


def from_liquefaction_test(table: Path, **constants: float) -> BackAnalysis:
    displacement, ru, k_h = np.array(read_rows(table, columns.LIQUEFACTION)).T
    with _blamed_on(table):
        fit = fitting.fit_gamma(displacement, ru, k_h, **constants)
    return BackAnalysis(
        {"gamma": fit.value} | _statistics(fit),
        {
            "displacement_m": displacement,
            "ru": ru,
            "measured_k_h_kN_per_m3": fit.measured,
            "estimated_k_h_kN_per_m3": fit.estimated,
        },
    )


def _statistics(fit: fitting.Fit) -> dict[str, float]:
    return {"mean_measured_over_estimated": fit.mean_ratio, "deviation": fit.ratio_deviation}


@contextmanager
def _blamed_on(table: Path) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InputError(f"{table}: {error}") from None
