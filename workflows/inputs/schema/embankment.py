"""The table [embankment] and its zones. x runs from the pile, positive away from the fill."""

from itertools import combinations
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from workflows.inputs import correlations
from workflows.inputs.schema.fields import (
    Angle,
    Bottom,
    Depth,
    GroundProfile,
    KeyProblem,
    Length,
    Modulus,
    Position,
    Stress,
    increasing,
)
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity


class ImprovedZone(Table):
    type: Literal["sand", "cement"]
    """The kind of improvement: sand piles or cement columns."""
    x: tuple[Position, Position]
    """The zone's extent, [from, to]. The fill's side is negative."""
    top: Depth = 0.0
    """The depth of the zone's top."""
    depth: Bottom
    """The depth of the zone's base."""
    replacement: Annotated[float, Quantity("", 0, 1, above=True)]
    """The area ratio a_s. In each layer the zone's modulus is a_s·E_s + (1 − a_s)·E, and it
    keeps the layer's Poisson's ratio."""
    E: Modulus | None = None
    """The columns' modulus E_s. Sand needs it; for cement the default is 130 `qu`."""
    qu: Stress | None = None
    """The unconfined strength q_u of cement columns."""
    shear_strength: Stress | None = None
    """The design shear strength of cement columns. The default is q_u/2, with a warning. The zone's
    strength is a_s times this, plus 1 − a_s times the soil's."""
    phi: Angle | None = None
    """The angle of friction of sand piles."""
    stress_ratio: Annotated[float, Quantity("", 1, 20)] | None = None
    """The stress in sand piles over that in the soil between them, under the fill. The default
    is 1."""

    @property
    def column_modulus(self) -> float:
        return correlations.column_modulus(self.E, self.qu)

    @property
    def column_strength(self) -> float:
        """The columns' cohesion. Sand has none."""
        return self.shear_strength or (self.qu or 0.0) / 2

    def composite(self, soil_modulus: Any) -> Any:
        return self.replacement * self.column_modulus + (1 - self.replacement) * soil_modulus

    def holds(self, x: Any, depth: Any) -> Any:
        return (self.x[0] < x) & (x < self.x[1]) & (self.top < depth) & (depth < self.depth)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.x[1] - self.x[0] < 0.01:
            raise KeyProblem("x", "must be [from, to] in rising order; the fill's side is negative")
        if self.depth - self.top < 0.01:
            raise KeyProblem("top", f"must be above the zone's depth, {self.depth:g} m")
        is_sand = self.type == "sand"
        for key in ("E", "phi") if is_sand else ("qu",):
            if getattr(self, key) is None:
                raise KeyProblem(
                    key, f"is missing; a zone of {self.type} needs that of its columns"
                )
        for key in ("qu", "shear_strength") if is_sand else ("phi", "stress_ratio"):
            if getattr(self, key) is not None:
                raise KeyProblem(key, f"does not apply to {self.type}; remove it")
        if self.qu and self.column_strength > self.qu / 2 * (1 + 1e-9):
            raise KeyProblem("shear_strength", f"must be at most qu/2, {self.qu / 2:g} kPa")
        return self


def _rising(heights: tuple[float, ...]) -> tuple[float, ...]:
    if list(heights) != sorted(set(heights)):
        raise ValueError("must be rising heights of the fill, such as [1, 2, 3], not lifts")
    return heights


WaterLine = Annotated[
    tuple[tuple[Position, Annotated[float, Quantity("m", 0, 100)]], ...],
    Field(min_length=1, max_length=50),
    AfterValidator(increasing),
]


class Embankment(Table):
    shape: Literal["symmetric", "one-sided"] = "symmetric"
    """The fill's cross-section. A one-sided fill goes on without end behind its wall or slope, and
    takes no `crest`."""
    height: Annotated[float, Quantity("m", 0.001, 100)]
    """The fill's full height."""
    unit_weight: Annotated[float, Quantity("kN/m^3", 0, 2000, above=True)]
    """The fill's unit weight."""
    crest: Annotated[float, Quantity("m", 0, 1000)] | None = None
    """The full width of the crest."""
    slope: Annotated[float, Quantity("", 0, 50)]
    """The side slope, as the run over the rise; 0 is a wall."""
    toe_to_pile: Position
    """The distance from the near toe to x = 0; negative if that point is under the fill."""
    stages: Annotated[tuple[Length, ...], Field(max_length=20), AfterValidator(_rising)] = ()
    """Earlier heights of the fill, such as [1, 2, 3]."""
    measured: GroundProfile | None = None
    """An inclinometer's rows of [depth, displacement], in place of the computed flow."""
    cu: Annotated[float, Quantity("kPa", 0, 1e7)] | None = None
    """The fill's cohesion, for the slip circle."""
    phi: Angle | None = None
    """The fill's angle of friction, for the slip circle."""
    water_line: WaterLine | None = None
    """The water table in the fill, as rows of [x, height above ground level]. It is level beyond
    its ends, and never above the fill's surface."""
    slip_method: Literal["ordinary", "bishop"] = "ordinary"
    """The method for the slip circle: ordinary slices with effective weights, or Bishop's
    simplified method."""
    slip_depth: Length | None = None
    """The least depth that a slip circle must reach, which leaves out slides of the fill's own
    face. The default is a quarter of the smallest of the fill's height, its width and the ground's
    depth, but no deeper than the top layer."""
    zone: Annotated[tuple[ImprovedZone, ...], Field(max_length=20)] = ()
    """Improved zones in the ground, which must not overlap."""

    def corners(self, height: float) -> list[float]:
        """Return the x of the far toe and shoulder, if any, then of the near shoulder and toe."""
        toe, run = -self.toe_to_pile, self.slope * height
        if self.crest is None:
            return [toe - run, toe]
        far = toe - 2 * self.slope * self.height - self.crest
        return [far, far + run, toe - run, toe]

    def thickness(self, x: Any, height: float) -> Any:
        """Return the fill's thickness at `x` when it has been raised to `height`."""
        corners = self.corners(height)
        inward = corners[-1] - x
        if self.crest is not None:
            inward = np.minimum(inward, x - corners[0])
        return np.clip(inward / max(self.slope, 1e-12), 0, height)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.shape == "one-sided" and self.crest is not None:
            raise KeyProblem("crest", "a one-sided fill goes on without end; remove it")
        if self.shape == "symmetric" and self.crest is None:
            raise KeyProblem("crest", 'is missing; give its full width, or shape = "one-sided"')
        if self.crest is not None and self.crest + self.slope * self.height < 0.01:
            raise KeyProblem("crest", "the fill has no width; give it a crest or a slope")
        if self.stages and self.stages[-1] > self.height + 1e-6:
            raise KeyProblem("stages", f"must not pass the fill's height, {self.height:g} m")
        if self.water_line and any(height for _, height in self.water_line):
            *_, toe = corners = self.corners(self.height)
            far = corners[0] if self.crest is not None else -np.inf
            xs, heights = np.transpose(self.water_line)
            if not np.interp(np.clip([*xs, far, toe], far, toe), xs, heights).any():
                raise KeyProblem(
                    "water_line", f"is dry all through the fill, whose near toe is at x = {toe:g} m"
                )
        for (first, one), (second, other) in combinations(enumerate(self.zone, start=1), 2):
            across = min(one.x[1], other.x[1]) - max(one.x[0], other.x[0])
            if min(across, min(one.depth, other.depth) - max(one.top, other.top)) > 1e-9:
                raise KeyProblem(f"zone[{second}].x", f"overlaps zone[{first}]; split or move it")
        return self
