"""[[soil]] and [site]"""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from workflows.common.units import quantity
from workflows.inputs import correlations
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

Kind = Literal["clay", "silt", "organic", "sand", "gravel", "rock", "fill", "other"]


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
        return correlations.modulus(self.E, self.N)

    @property
    def strength(self) -> float | None:
        """c_u, or q_c / 15."""
        return correlations.undrained_strength(self.cu, self.qc)

    @property
    def behaves_as(self) -> str | None:
        """As "sand" or as "clay": by its kind, or else by which strength it has."""
        return correlations.behaviour(self.kind, self.phi, self.strength)

    def effective_unit_weight(self, is_submerged: bool | None) -> float | None:
        if self.unit_weight is None:
            return self.effective_weight
        if is_submerged is None:
            raise KeyProblem("unit_weight", "needs site.water_level; or give effective_weight")
        if is_submerged and self.unit_weight < correlations.WATER_UNIT_WEIGHT:
            raise KeyProblem("unit_weight", "is less than water's; give the total unit weight")
        return self.unit_weight - correlations.WATER_UNIT_WEIGHT * is_submerged

    @model_validator(mode="after")
    def _has_one_weight(self) -> Self:
        if self.unit_weight is not None and self.effective_weight is not None:
            raise KeyProblem("unit_weight", "give it or effective_weight, not both")
        return self
