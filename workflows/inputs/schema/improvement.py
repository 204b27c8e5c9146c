"""[improvement]"""

from typing import Literal, Self

from pydantic import model_validator

from workflows.inputs.schema.fields import (
    Damping,
    Density,
    KeyProblem,
    Length,
    Modulus,
    Pair,
    Poisson,
    Table,
)


class Improvement(Table):
    type: Literal["deep", "shallow"]
    pattern: Literal["grid", "cross"]
    span: Pair
    arm: Pair | None = None
    width: Length
    depth: Length
    E: Modulus
    nu: Poisson
    density: Density | None = None
    damping: Damping | None = None

    @property
    def reach(self) -> tuple[float, float]:
        """How far the strips go from the pile's axis."""
        return self.arm or (self.span[0] / 2, self.span[1] / 2)

    @model_validator(mode="after")
    def _fits_the_span(self) -> Self:
        if self.width > min(self.span):
            raise KeyProblem(
                "width",
                f"{self.width:g} m is wider than the span, {min(self.span):g} m; "
                "narrow the wall or widen improvement.span",
            )
        if self.pattern == "cross" and self.arm is None:
            raise KeyProblem("arm", "a cross needs arm = [x, y], its reach from the pile's axis")
        if self.pattern == "grid" and self.arm is not None:
            raise KeyProblem("arm", 'a grid reaches mid-span; remove arm or use pattern = "cross"')
        for arm, span in zip(self.reach, self.span, strict=True):
            if not self.width / 2 <= arm <= span / 2:
                raise KeyProblem(
                    "arm",
                    f"is measured from the pile's axis, so it must be from half the width, "
                    f"{self.width / 2:g} m, to half the span, {span / 2:g} m, not {arm:g}",
                )
        return self

    def check_against(self, diameter: float, length: float) -> None:
        """Raise `KeyProblem` unless the pile fits, within proportions that can be meshed."""
        limits = [
            ("span", self.span, 1.5, 100),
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
