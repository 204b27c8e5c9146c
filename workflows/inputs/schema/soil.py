"""[[soil]] and [site]"""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from workflows.common.units import quantity
from workflows.inputs.schema.fields import (
    Angle,
    Bottom,
    Damping,
    Density,
    KeyProblem,
    Modulus,
    Name,
    Poisson,
    Stress,
    Table,
    UnitWeight,
)
from workflows.inputs.schema.springs import AnySpring

MODULUS_PER_BLOW = 700.0  # kPa
WATER_WEIGHT = 9.81  # kN/m³
_CONE_FACTOR = 15.0  # q_c / c_u, after Kurokawa, Negishi and Kimura

Kind = Literal["clay", "silt", "organic", "sand", "gravel", "rock", "fill", "other"]
_BEHAVIOUR = {"clay": "clay", "silt": "clay", "organic": "clay", "sand": "sand", "gravel": "sand"}


class SiteTable(Table):
    water_level: Annotated[float, quantity("m", -200, 1000)] | None = None


class Soil(Table):
    bottom: Bottom
    name: Name | None = None
    kind: Kind | None = None
    E: Modulus | None = None
    N: Annotated[float, quantity("", 0, 1000)] | None = None
    nu: Poisson | None = None
    effective_weight: UnitWeight | None = None
    unit_weight: UnitWeight | None = None
    density: Density | None = None
    damping: Damping | None = None
    phi: Angle | None = None
    cu: Stress | None = None
    qc: Stress | None = None
    spring: AnySpring | None = None

    @property
    def modulus(self) -> float:
        """E, or 700 N where there is no E; zero where there is neither."""
        return self.E or MODULUS_PER_BLOW * (self.N or 0.0)

    @property
    def strength(self) -> float | None:
        """c_u, or q_c / 15."""
        return self.cu or (self.qc / _CONE_FACTOR if self.qc else None)

    @property
    def behaves_as(self) -> str | None:
        """As "sand" or as "clay": by its kind, or else by which strength it has."""
        if self.kind in _BEHAVIOUR:
            return _BEHAVIOUR[self.kind]
        if bool(self.phi) != bool(self.strength):
            return "sand" if self.phi else "clay"
        return None

    def effective_unit_weight(self, is_submerged: bool | None) -> float | None:
        """The effective unit weight."""
        if self.unit_weight is None:
            return self.effective_weight
        if is_submerged is None:
            raise KeyProblem("unit_weight", "needs site.water_level; or give effective_weight")
        if is_submerged and self.unit_weight < WATER_WEIGHT:
            raise KeyProblem("unit_weight", "is less than water's; give the total unit weight")
        return self.unit_weight - WATER_WEIGHT * is_submerged

    @model_validator(mode="after")
    def _has_one_weight(self) -> Self:
        if self.unit_weight is not None and self.effective_weight is not None:
            raise KeyProblem("unit_weight", "give it or effective_weight, not both")
        return self
