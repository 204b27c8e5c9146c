"""[analysis] and [dynamics]"""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from workflows.common.units import quantity
from workflows.inputs.schema.fields import Damping, Density, KeyProblem, Table

MeshDensity = Literal["coarse", "normal", "fine", "finest"]


JointStiffness = Annotated[float, quantity("kN/m^3", 1, 1e12)]


class Joint(Table):
    normal: JointStiffness
    shear: JointStiffness


class Analysis(Table):
    springs: Literal["linear", "softening", "aij"] = "softening"
    combine: Literal["apart", "together"] = "apart"
    ground_from: Literal["layered", "design"] = "layered"
    mesh: MeshDensity = "normal"
    bending: Literal["nonlinear", "elastic"] = "nonlinear"
    pushover: Annotated[float, quantity("m", 0, 5, above=True)] | None = None
    pile_model: Literal["beam", "solid"] = "beam"
    contact: Literal["front", "all-round"] = "front"
    joint: Joint | None = None

    @model_validator(mode="after")
    def _has_joints_if_solid(self) -> Self:
        if (self.pile_model == "solid") != (self.joint is not None):
            raise KeyProblem(
                "joint",
                'pile_model = "solid", and only that, needs joint = { normal = ..., shear = ... }',
            )
        return self


class Dynamics(Table):
    damping: Damping = 0.05
    pile_density: Density = 2.4
    head_mass: Annotated[float, quantity("t", 0, 1e6)] = 0.0
