"""[footing]: rows of piles under a rigid footing."""

from itertools import combinations
from typing import Annotated

from pydantic import Field

from workflows.common.units import quantity
from workflows.inputs.schema.fields import GroundProfile, KeyProblem, Position, Table


class FootingRow(Table):
    x: Position
    piles: Annotated[float, quantity("", 0.001, 1000)] = 1.0
    axial_spring: Annotated[float, quantity("kN/m", 0, 1e10, above=True)]
    multiplier: Annotated[float, quantity("", 0, 100, above=True)] | None = None
    measured: GroundProfile | None = None


class Footing(Table):
    row: Annotated[tuple[FootingRow, ...], Field(min_length=2, max_length=20)]

    def check_against(self, diameter: float) -> None:
        for (first, one), (second, other) in combinations(enumerate(self.row, start=1), 2):
            if abs(one.x - other.x) < diameter * (1 - 1e-9):
                raise KeyProblem(
                    f"footing.row[{second}].x",
                    f"overlaps row[{first}]; their axes must be at least {diameter:g} m apart",
                )
