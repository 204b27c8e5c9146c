"""The improved cell and the free field under a record of base acceleration."""

from dataclasses import dataclass, replace
from typing import Any

import meshio
import numpy as np

from beamspring.tables import Floats
from fem3d.models.vibration import Modes, PeriodicCell, column_modes
from meshes import Region, mesh_cell
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.correlations import WATER_UNIT_WEIGHT
from workflows.inputs.records import Record
from workflows.inputs.schema.soil import Soil
from workflows.procedure.cell.geometry import Materials, beam_of, cell_of

USUAL_DENSITY = 1.7  # t/m³
_VECTORS = (30, 50, 90, 150, 240)
_SETTLED = 0.002  # of the peak: the change in any history when the basis grows
_PERIODS = 3
PAIRS = [
    ("improved_body", "enclosed_soil"),
    ("improved_body", "free_field"),
    ("enclosed_soil", "free_field"),
]


@dataclass(frozen=True)
class Shaking:
    """The response to a record. Displacements are relative to the base."""

    figures: dict[str, Any]
    time: Floats
    histories: dict[str, Floats]  # at the surface
    profiles: dict[str, Floats]  # rows of (depth, the largest magnitude)
    field: meshio.Mesh  # when the improved body moves most
    notices: list[Notice]


def shake(case: Case, record: Record) -> Shaking:
    notices: list[Notice] = []
    density = np.array([_density(soil) or USUAL_DENSITY for _, soil in case.model_layers])
    if not all(_density(soil) for _, soil in case.model_layers):
        wording = Notice(
            "Shaking: layers with no density or unit weight are given {density} t/m³.",
            density=USUAL_DENSITY,
        )
        notices.append(wording)
    damping = np.array([_damping(case, soil.damping) for _, soil in case.model_layers])
    cell = _periodic_cell(case, density, damping)

    histories: dict[str, Floats] = {}
    for count in _VECTORS:
        modes, before = cell.modes(count), histories
        moved = modes.response(record.acceleration, record.step)
        histories = {
            name: shape @ moved for name, shape in modes.shapes.items() if name != "profile"
        }
        peak = max(np.abs(history).max() for history in histories.values())
        change = max(
            (np.abs(histories[name] - old).max() / peak for name, old in before.items()),
            default=1.0,
        )
        if change < _SETTLED:
            break
    else:
        notices.append(
            Notice(
                "Shaking: the histories still changed by {change:.1%} as the basis grew.",
                change=change,
            )
        )

    shear = np.array(
        [soil.liquefied_modulus / (2 + 2 * (soil.nu or 0)) for _, soil in case.model_layers]
    )
    column = column_modes(
        np.array([bottom for bottom, _ in case.model_layers]), shear, density, damping
    )
    free_field = column.response(record.acceleration, record.step)
    histories["free_field"] = column.shapes["profile"][0] @ free_field
    profiles = {
        "improved": _peak_profile(modes, moved),
        "free_field": _peak_profile(column, free_field),
    }

    figures = {
        "steps": len(record.acceleration),
        "time_step_s": record.step,
        "peak_base_acceleration_m_per_s2": float(np.abs(record.acceleration).max()),
        "unknowns": cell.unknowns,
        "basis_vectors": count,
        "periods_s": _periods(modes),
        "free_field_periods_s": _periods(column),
        "peak_displacement_m": {name: float(np.abs(h).max()) for name, h in histories.items()},
        **{
            f"{first}_against_{second}": _compared(histories[first], histories[second], record.step)
            for first, second in PAIRS
        },
        "ground": profiles["improved"].tolist(),
        "free_field_ground": profiles["free_field"].tolist(),
    }
    field = cell.field(moved[:, np.abs(histories["improved_body"]).argmax()])
    time = record.step * np.arange(len(record.acceleration))
    return Shaking(figures, time, histories, profiles, field, notices)


def _density(soil: Soil) -> float | None:
    return soil.density or (soil.unit_weight and soil.unit_weight / WATER_UNIT_WEIGHT)


def _damping(case: Case, own: float | None) -> float:
    return case.dynamics.damping if own is None else own


def _periodic_cell(case: Case, density: Floats, damping: Floats) -> PeriodicCell:
    improvement, dynamics = case.improved, case.dynamics
    mesh = mesh_cell(replace(cell_of(case), element_heights=None), case.analysis.mesh)
    fixed, unit = Materials.of(case, mesh).design
    layer, improved = mesh.cell_data["layer"][0] - 1, mesh.cell_data["region"][0] == Region.IMPROVED
    return PeriodicCell(
        mesh,
        beam_of(case),
        fixed.plus(unit, improvement.E),
        density=np.where(improved, improvement.density or density[layer], density[layer]),
        damping=np.where(improved, _damping(case, improvement.damping), damping[layer]),
        pile_mass=(dynamics.pile_density * np.pi * case.pile.diameter**2 / 4, dynamics.head_mass),
        all_round=case.analysis.contact == "all-round",
    )


def _periods(modes: Modes) -> list[float]:
    """Return the longest periods among the modes that the base's motion excites."""
    return (2 * np.pi / modes.frequency[modes.mass_share > 0.005][:_PERIODS]).tolist()


def _peak_profile(modes: Modes, moved: Floats) -> Floats:
    peaks = [np.abs(shape @ moved).max() for shape in modes.shapes["profile"]]
    return np.column_stack([modes.depths, peaks])


def _compared(first: Floats, second: Floats, step: float) -> dict[str, float]:
    """Compare two histories. The phase is the first's lead at their strongest shared frequency."""
    cross = np.fft.rfft(first) * np.fft.rfft(second).conj()
    shared = 1 + np.abs(cross[1:]).argmax()
    return {
        "largest_difference_m": float(np.abs(first - second).max()),
        "phase_deg": float(np.angle(cross[shared], deg=True)),
        "at_period_s": float(1 / np.fft.rfftfreq(len(first), step)[shared]),
        "correlation": float(np.corrcoef(first, second)[0, 1]),
    }
