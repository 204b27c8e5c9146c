"""The table [footing]: rows of piles under a rigid footing."""

from itertools import combinations
from typing import Annotated

from pydantic import Field

from workflows.inputs.schema.fields import GroundProfile, KeyProblem, Position
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity


class FootingRow(Table):
    x: Position
    """The row's position, at least a diameter from any other row."""
    piles: Annotated[float, Quantity("", 0.001, 1000)] = 1.0
    """The number of piles in the row."""
    axial_spring: Annotated[float, Quantity("kN/m", 0, 1e10, above=True)]
    """The axial stiffness of one pile; linear, and the same in tension."""
    multiplier: Annotated[float, Quantity("", 0, 100, above=True)] | None = None
    """A factor on this row's springs, for the group effect."""
    measured: GroundProfile | None = None
    """This row's own lateral flow, as rows of [depth, displacement]."""


class Footing(Table):
    row: Annotated[tuple[FootingRow, ...], Field(min_length=2, max_length=20)]
    """The rows of piles."""

    def check_against(self, diameter: float) -> None:
        for (first, one), (second, other) in combinations(enumerate(self.row, start=1), 2):
            if abs(one.x - other.x) < diameter * (1 - 1e-9):
                raise KeyProblem(
                    f"footing.row[{second}].x",
                    f"overlaps row[{first}]; their axes must be at least {diameter:g} m apart",
                )
