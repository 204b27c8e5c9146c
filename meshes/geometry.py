"""What is meshed: one pile, the improvement around it and half a span of ground."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise


class Region(IntEnum):
    """What an element is made of."""

    SOIL = 1
    IMPROVED = 2


@dataclass(frozen=True)
class Group:
    """Several piles a span apart, centred on the origin, with untreated ground beyond them.

    `margin` and `outer_arm` are measured from the outer piles' axes, along x and y.
    Where a margin is None, the model ends at mid-span as a cell does.
    """

    piles: tuple[int, int]
    margin: tuple[float | None, float | None]
    outer_arm: tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Cell:
    """The half y >= 0 of one pile's share of the ground, in metres. The load acts along x.

    The model ends at the last of `layer_bottoms`; below `pile_length` soil fills the hole.
    `arm` is how far the improved strips reach from the pile's axis, along x and y.
    `bending_length`, where it is less than the diameter, thins the elements for a limp pile.
    A `group` repeats the cell.
    """

    diameter: float
    pile_length: float
    layer_bottoms: tuple[float, ...]
    span: tuple[float, float]
    arm: tuple[float, float]
    width: float
    depth: float
    bending_length: float = float("inf")
    group: Group | None = None

    def __post_init__(self) -> None:
        bottoms = (0.0, *self.layer_bottoms)
        rules = {
            "diameter and width must be positive": min(self.diameter, self.width) > 0,
            "layer_bottoms must increase": all(upper < lower for upper, lower in pairwise(bottoms)),
            "0 < depth <= pile_length <= the last layer's bottom must hold": (
                0 < self.depth <= self.pile_length <= bottoms[-1]
            ),
            "each arm must pass the pile, reach half the width and end by mid-span": all(
                arm > self.diameter / 2 and self.width / 2 <= arm <= span / 2
                for arm, span in zip(self.arm, self.span, strict=True)
            ),
        }
        for rule, holds in rules.items():
            if not holds:
                raise ValueError(f"Cell: {rule}")

    @property
    def pile_positions(self) -> list[tuple[float, float]]:
        """In the half y >= 0, row by row outward, and from the rear in each."""
        counts = self.group.piles if self.group else (1, 1)
        xs, ys = (
            [(i - (n - 1) / 2) * s for i in range(n)]
            for n, s in zip(counts, self.span, strict=True)
        )
        return [(x, y) for y in ys if y >= 0 for x in xs]

    def reach(self, axis: int, position: float, sign: int) -> tuple[float, float]:
        """How far the strip and the pile's share of the ground go from a pile, one way."""
        if self.group and (margin := self.group.margin[axis]) is not None:
            last = (self.group.piles[axis] - 1) / 2 * self.span[axis]
            if sign * position > last - self.span[axis] / 2:
                return self.group.outer_arm[axis], margin
        return self.arm[axis], self.span[axis] / 2

    @property
    def has_ground_below_tip(self) -> bool:
        return self.layer_bottoms[-1] > self.pile_length
