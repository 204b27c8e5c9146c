"""The table [improvement]: the walls or slabs of improved soil."""

from math import inf
from typing import ClassVar, Literal, Self

from pydantic import Field, model_validator

from workflows.inputs.correlations import cement_mix_modulus
from workflows.inputs.schema.fields import (
    Damping,
    Density,
    KeyProblem,
    Length,
    MixStrength,
    Modulus,
    Pair,
    Poisson,
)
from workflows.inputs.schema.table import Table

#: The least depth of the deep type that Kaneko et al. studied, in m.
LEAST_DEEP = 3.0


class Improvement(Table):
    is_built: ClassVar[bool] = True

    type: Literal["deep", "shallow"]
    """The kind of improvement, deep walls or shallow slabs, which chooses the cell's supports."""
    pattern: Literal["grid", "cross"]
    """The shape in plan: a grid reaches mid-span, and a cross stops at `arm`."""
    span: Pair | None = None
    """The spacing of the piles, [along x, along y], from 1.5 B to 100 B. Only a building may leave
    it out, for the median distance between its neighbouring piles."""
    arm: Pair | None = None
    """How far a cross reaches from the pile's axis, [along x, along y]: at least 0.6 B and half
    the width, and at most half the span."""
    width: Length
    """The width of the walls or slabs, from 0.1 B to the span."""
    overhang: Length | None = None
    """How far a building's walls go on past the axes of the piles at their ends, from half the
    width to twice the width. The default is half the width. More keeps an edge pile from punching
    out."""
    depth: Length
    """The depth of the improvement's base, from 0.1 B to the pile's length."""
    Fc: MixStrength | None = None
    """The design strength of the improved soil, which gives its default limits and modulus."""
    E: Modulus = Field(default_factory=lambda keys: cement_mix_modulus(keys.get("Fc")))
    """Young's modulus of the improved soil. The default is 180 `Fc`, which is unconfirmed."""
    nu: Poisson
    """Poisson's ratio of the improved soil."""
    density: Density | None = None
    """The density for shaking. By default it is that of the soil replaced."""
    damping: Damping | None = None
    """The share of critical damping for shaking, in place of `dynamics.damping`."""

    @property
    def spacing(self) -> tuple[float, float]:
        """The `span`, which a cell always has."""
        assert self.span is not None, "a building's cell comes from pile_cases"
        return self.span

    @property
    def reach(self) -> tuple[float, float]:
        """The distance that the strips reach from the pile's axis, along x and along y."""
        return self.arm or (self.spacing[0] / 2, self.spacing[1] / 2)

    @model_validator(mode="after")
    def _fits_the_span(self) -> Self:
        if not self.E:
            raise KeyProblem("E", "is missing; add it, or the strength Fc")
        if self.span and self.width > min(self.span):
            raise KeyProblem(
                "width",
                f"{self.width:g} m is wider than the span, {min(self.span):g} m; "
                "narrow the wall or widen improvement.span",
            )
        if self.overhang and not 0.5 - 1e-9 <= self.overhang / self.width <= 2 + 1e-9:
            raise KeyProblem(
                "overhang",
                f"must be from half the width to twice the width ({self.width / 2:g} to "
                f"{2 * self.width:g} m), not {self.overhang:g} m",
            )
        if self.pattern == "cross" and self.arm is None:
            raise KeyProblem("arm", "a cross needs arm = [x, y], its reach from the pile's axis")
        if self.pattern == "grid" and self.arm is not None:
            raise KeyProblem("arm", 'a grid reaches mid-span; remove arm or use pattern = "cross"')
        for arm, span in zip(self.arm or (), self.span or (inf, inf), strict=False):
            if not self.width / 2 <= arm <= span / 2:
                most = f"half the span, {span / 2:g} m" if self.span else "any length"
                raise KeyProblem(
                    "arm",
                    f"is measured from the pile's axis, so it must be from half the width, "
                    f"{self.width / 2:g} m, to {most}, not {arm:g}",
                )
        return self

    def check_against(self, diameter: float, length: float) -> None:
        """Raise `KeyProblem` unless the pile fits, within proportions that can be meshed."""
        limits = [
            ("span", self.spacing, 1.5, 100),
            ("arm", self.reach, 0.6, 50),
            ("width", [self.width], 0.1, 100),
            ("depth", [self.depth], 0.1, 1000),
        ]
        for key, values, least, most in limits:
            for value in values:
                if not least - 1e-9 <= value / diameter <= most + 1e-9:
                    raise KeyProblem(
                        f"improvement.{key}",
                        f"must be from {least:g} to {most:g} times pile.diameter "
                        f"({least * diameter:g} to {most * diameter:g} m), not {value:g} m",
                    )
        if self.depth > length:
            raise KeyProblem(
                "improvement.depth",
                f"{self.depth:g} m is below the pile's tip; make it at most pile.length, "
                f"{length:g} m",
            )
