"""The kinds of value that a case holds, with their limits."""

from collections.abc import Iterator, Sized
from contextlib import contextmanager
from itertools import pairwise
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from workflows.inputs.schema.values import OR_FILE, Quantity

MAX_ROWS = 2000


class KeyProblem(ValueError):
    """A fault that involves several keys, blamed on the one to change (relative to its table)."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


@contextmanager
def blamed_on(key: str, inner: str = "") -> Iterator[None]:
    """Blame errors on `key`, or on `key`.`inner` if they name no key of their own."""
    try:
        yield
    except KeyProblem as problem:
        raise KeyProblem(f"{key}.{problem.key}", str(problem)) from None
    except ValueError as error:
        raise KeyProblem(f"{key}.{inner}" if inner else key, str(error)) from None


def _one_line(text: str) -> str:
    if not text.strip() or len(text) > 200 or any(ord(c) < 32 or ord(c) == 127 for c in text):
        raise ValueError("must be one line of 1 to 200 characters")
    return text


def _both_directions(given: Any) -> Any:
    if isinstance(given, str) or not isinstance(given, Sized) or len(given) != 2:
        raise ValueError("must be two values, [along x, along y], such as [6.0, 6.0]")
    return given


def increasing(rows: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    for number, (before, row) in enumerate(pairwise(rows), start=2):
        if row[0] <= before[0]:
            raise ValueError(
                f"the first column must increase, but row {number} has {row[0]:g} "
                f"after {before[0]:g}"
            )
    return rows


Name = Annotated[str, AfterValidator(_one_line)]
# Dimensions that differ by less than a micrometre are the same, or the mesh would hold slivers.
_TO_MICROMETRES = AfterValidator(lambda metres: round(metres, 6))
Length = Annotated[float, Quantity("m", 0.001, 300), _TO_MICROMETRES]
Diameter = Annotated[float, Quantity("m", 0.001, 15)]
Depth = Annotated[float, Quantity("m", 0, 1000)]
Bottom = Annotated[float, Quantity("m", 0.001, 1000), _TO_MICROMETRES]
FARTHEST = 1000  # m from the origin
Position = Annotated[float, Quantity("m", -FARTHEST, FARTHEST)]
Coordinate = Annotated[Position, _TO_MICROMETRES]
Displacement = Annotated[float, Quantity("m", -10, 10)]
Pair = Annotated[tuple[Length, Length], BeforeValidator(_both_directions)]
PlanPoint = Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_both_directions)]
Modulus = Annotated[float, Quantity("kPa", 1, 1e9)]
Stress = Annotated[float, Quantity("kPa", 0, 1e7, above=True)]
MixStrength = Annotated[float, Quantity("kPa", 30, 3e4)]  # the 30 catches one typed in MPa
Poisson = Annotated[float, Quantity("", 0, 0.499)]
Force = Annotated[float, Quantity("kN", -1e7, 1e7)]
Moment = Annotated[float, Quantity("kN*m", -1e8, 1e8)]
Rigidity = Annotated[float, Quantity("kN*m^2", 1e-6, 1e11)]
UnitWeight = Annotated[float, Quantity("kN/m^3", 0, 2000)]
Density = Annotated[float, Quantity("t/m^3", 0.05, 10)]
Damping = Annotated[float, Quantity("", 0, 0.5)]
Angle = Annotated[float, Quantity("deg", 0, 55)]
Share = Annotated[float, Quantity("", 0, 1)]
Factor = Annotated[float, Quantity("", 0, 1000, above=True)]
GroundProfile = Annotated[
    tuple[tuple[Depth, Displacement], ...],
    Field(min_length=2, max_length=MAX_ROWS),
    AfterValidator(increasing),
    OR_FILE,
]
