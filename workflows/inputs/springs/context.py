"""The data that a layer's spring law may draw on, and the workings left for the report."""

from dataclasses import dataclass, field
from typing import Any

import beamspring
from beamspring import SpringLaw
from beamspring.tables import ByDepth
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.soil import Soil

_CONSTANTS: dict[type, tuple[str, str]] = {
    beamspring.PortS: ("k_s", "kN/m^3.5"),
    beamspring.PortC: ("k_c", "kN/m^2.5"),
}


@dataclass(frozen=True)
class LayerContext:
    """The layer, the pile there, and the springs from the 3D models."""

    soil: Soil
    section: beamspring.Section
    effective_weight: float | None
    is_submerged: bool | None
    road_bridge_width: float
    derived: ByDepth | None
    derived_shape: str
    is_flowing: bool
    #: Whether flowing clay takes the flow's cap in place of AIJ's.
    prefers_flow_cap: bool
    #: The thickness of the ground above depth 0.
    cover: float
    #: The formulas used, with their numbers, for the report.
    workings: list[str] = field(default_factory=list)
    #: The layer's keys that the law has drawn on.
    used: set[str] = field(default_factory=set)

    def law(self, kind: type[beamspring.Linear], k: ByDepth, origin: str = "") -> SpringLaw:
        symbol, unit = _CONSTANTS.get(kind, ("k_h0", "kN/m³"))
        self.workings.append(kind.formula)
        if isinstance(k, float) and k is not self.derived:
            self.workings.append(f"{symbol} = {origin}{' = ' * bool(origin)}{k:,.6g} {unit}")
        elif origin:
            self.workings.append(f"{symbol} = {origin} {unit}")
        return kind(k)

    def need(self, key: str) -> Any:
        value = self.effective_weight if key == "effective_weight" else getattr(self.soil, key)
        if key == "cu":
            value = self.soil.strength
        if key == "E" and self.soil.N is not None:
            value = self.soil.modulus
        self.used.add(source_of(self.soil, key))
        if value is None:
            raise KeyProblem(key, "is missing; this layer's spring needs it")
        return value

    @property
    def uniform_strength(self) -> float:
        self.need("cu")
        return self.soil.uniform_strength or 0.0

    @property
    def modulus(self) -> float:
        self.need("N" if self.soil.E is None else "E")
        return self.soil.modulus


def source_of(soil: Soil, key: str) -> str:
    """Return `key`, or the key that stands in for it where the layer lacks it."""
    stand_ins = {"E": "N", "cu": "qc", "effective_weight": "unit_weight"}
    return stand_ins.get(key, key) if getattr(soil, key) is None else key
