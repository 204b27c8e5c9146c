"""The geometry of a cell: one pile, the improvement around it and half a span of ground."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise


class Region(IntEnum):
    """The material of an element, as the mesh's cell data `region` gives it.

    Attributes:
        SOIL: Untreated ground.
        IMPROVED: Improved soil.
    """

    SOIL = 1
    IMPROVED = 2


@dataclass(frozen=True)
class Group:
    """Several piles a span apart, centred on the origin, with untreated ground beyond them.

    Each argument is a pair: along x, which is the load's direction, and along y. The values are not
    checked.

    Args:
        piles: The numbers of piles in the whole group.
        margin: The distances from the outer piles' axes to the model's edges, in m. Where one is
            None, the model ends at mid-span as a cell does.
        outer_arm: How far the improved strips reach outward from the outer piles' axes, in m. Where
            the margin is None, the cell's `arm` holds instead.
    """

    piles: tuple[int, int]
    margin: tuple[float | None, float | None]
    outer_arm: tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Cell:
    """One pile's share of the ground, with a cross of improved strips centred on the pile.

    The load acts along x, and only the half y >= 0 is meshed. Depths are below ground level.

    Args:
        diameter: The pile's diameter, in m.
        pile_length: The pile's embedded length, in m. Below it soil fills the hole.
        layer_bottoms: The depth of each soil layer's bottom, in m, from the top down. The model
            ends at the last.
        span: The distances between piles along x and y, in m. The cell reaches half of each.
        arm: How far the improved strips reach from the pile's axis along x and y, in m. Half the
            span makes a grid.
        width: The full width of the strips, in m.
        depth: The depth to which the strips go from the surface, in m.
        bending_length: The length over which the pile bends, in m. Where it is less than the
            diameter, it thins the elements for a very flexible pile.
        group: Repeats the cell for a group of piles.
        element_heights: Rows of (depth, height) in m: how tall the elements should be, at the
            normal density, where the ground changes. By default they are 1.7 diameters tall at
            each change of layer along the pile, and at its tip.

    Raises:
        ValueError: Unless `diameter` and `width` are positive, `layer_bottoms` increase from above
            zero, 0 < `depth` <= `pile_length` <= the last bottom, and each arm passes the pile's
            face, reaches half the width and ends by mid-span.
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
    element_heights: tuple[tuple[float, float], ...] | None = None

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
        """The piles' (x, y) in m, in the half y >= 0: row by row outward, each from the rear."""
        counts = self.group.piles if self.group else (1, 1)
        xs, ys = (
            [(i - (n - 1) / 2) * s for i in range(n)]
            for n, s in zip(counts, self.span, strict=True)
        )
        return [(x, y) for y in ys if y >= 0 for x in xs]

    def reach(self, axis: int, position: float, sign: int) -> tuple[float, float]:
        """Give how far the strip and the pile's share of the ground go from a pile, one way.

        Args:
            axis: 0 for x, or 1 for y.
            position: The pile's coordinate on that axis, in m.
            sign: 1 for the way along the axis, or -1 for the way against it.

        Returns:
            The distances from the pile's axis to the strip's end and to the edge of its ground,
            in m.
        """
        if self.group and (margin := self.group.margin[axis]) is not None:
            last = (self.group.piles[axis] - 1) / 2 * self.span[axis]
            if sign * position > last - self.span[axis] / 2:
                return self.group.outer_arm[axis], margin
        return self.arm[axis], self.span[axis] / 2

    @property
    def has_ground_below_tip(self) -> bool:
        """Whether the model goes on below the pile's tip, as a free tip needs."""
        return self.layer_bottoms[-1] > self.pile_length
