"""[[load]] and [checks]"""

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import PlainValidator, model_validator

from workflows.common.units import positive_or, quantity
from workflows.inputs.schema.fields import (
    Displacement,
    Force,
    GroundProfile,
    KeyProblem,
    Moment,
    Name,
    Stress,
    Table,
)

MomentState = Literal["allowable", "cracking", "yield", "ultimate"]


def _moment_limit(given: Any) -> Any:
    if given in get_args(MomentState):
        return given
    return positive_or(given, "kN*m", '"allowable", "cracking", "yield", "ultimate" or a moment')


class Checks(Table):
    moment: Annotated[MomentState | float, PlainValidator(_moment_limit)] | None = None
    shear: Annotated[float, quantity("kN", 0, 1e7, above=True)] | None = None
    displacement: Annotated[float, quantity("m", 0, 5, above=True)] | None = None
    body_pressure: Stress | None = None
    body_shear: Stress | None = None


class LoadCase(Table):
    name: Name
    shear: Force = 0.0
    moment: Moment = 0.0
    axial: Force = 0.0
    displacement: Displacement | None = None
    ground: GroundProfile | None = None
    direction: Literal["x", "y"] = "x"
    checks: Checks | None = None

    @model_validator(mode="after")
    def _is_pushed_one_way(self) -> Self:
        if self.displacement is not None and self.shear:
            raise KeyProblem("displacement", "give the head a shear or a displacement, not both")
        return self
