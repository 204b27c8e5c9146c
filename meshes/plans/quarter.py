"""The blocks of a cell's plan: four quarters round each pile, or two on the plane of symmetry.

A quarter has a ring round the pile, an arm along each axis and a rectangle of soil between the
arms. The ring ends at the inner corner of the cross. Where the pile cuts that corner off there is
no ring, and the arms hold a strip of soil beside the wall. Blocks let elements be long along a thin
wall, and they move smoothly with the dimensions, so studies show no mesh noise.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from math import ceil, hypot, log, sqrt

from meshes.geometry.cell import Cell
from meshes.geometry.foundation import Point
from meshes.grading.density import Density
from meshes.grading.lines import GradedInterval, graded_intervals
from meshes.plans.blocks import Block, Side, rectangle
from meshes.plans.plan import PlanZone
from meshes.plans.rings import Rings

# A corner of the cross this near the pile's face, in radii, is put on it: no sliver is left.
_SNAP = 1e-3
# Where a wall ends at the pile's face or short of it, the ring goes on as a skin of soil.
_SKIN = 0.01  # radii
_AT_CORNER = 0.38  # the element size at the inner corner of the cross, in half widths
_LONG_ARM = 1.3  # radii
_NARROWEST_NECK = 0.003  # that is resolved, in half widths
_NARROWEST_GAP = 0.1  # likewise, in front of an arm
_CROSS_GROWTH = 1.6  # an arm that ends is graded from both ends, so it has elements enough
_MARGIN_GROWTH = 0.6  # the whole group's displacement dies away in the margin


@dataclass(frozen=True)
class Layout:
    blocks: list[Block]
    rings: list[Rings]


def lay_out(cell: Cell, density: Density, *, fill_holes: bool) -> Layout:
    """Lay out the blocks and rings of the half y >= 0."""
    layout = Layout([], [])
    for centre, sign_x, sign_y in product(cell.pile_positions, (1, -1), (1, -1)):
        if centre[1] == 0 and sign_y < 0:
            continue
        signs = sign_x, sign_y
        reach = [cell.reach(axis, centre[axis], signs[axis]) for axis in (0, 1)]
        quarter = Quarter(cell, density, reach, fill_holes)
        along_y = (_mapped(block, (0, 0), (1, 1), swap=True) for block in quarter.sector(1))
        blocks = [*quarter.sector(0), *along_y, *quarter.rectangles()]
        layout.blocks.extend(_mapped(block, centre, signs) for block in blocks)
        in_front = quarter.rings_in_front() if sign_x > 0 else []
        layout.rings.extend(
            replace(rings, points=[_moved(point, centre, signs) for point in rings.points])
            for rings in (*quarter.rings(), *in_front)
        )
    return layout


def _moved(point: Point, centre: Point, signs: Point, swap: bool = False) -> Point:
    x, y = point[::-1] if swap else point
    return centre[0] + signs[0] * x, centre[1] + signs[1] * y


def _mapped(block: Block, centre: Point, signs: Point, *, swap: bool = False) -> Block:
    def move(point: Point) -> Point:
        return _moved(point, centre, signs, swap)

    near, far = (
        Side(move(side.start), move(side.end), side.centre and move(side.centre))
        for side in (block.near, block.far)
    )
    return replace(block, near=near, far=far)


class Quarter:
    """The quarter x, y >= 0. A sector is drawn about the x axis, whichever axis it serves."""

    def __init__(
        self, cell: Cell, density: Density, reach: list[tuple[float, float]], fill_hole: bool
    ) -> None:
        """Divide the quarter. `reach` has, by axis, where the strip and the quarter end."""
        self.cell, self.density, self.reach, self.fill_hole = cell, density, reach, fill_hole
        self.radius = cell.diameter / 2
        on_pile = self.radius / sqrt(2)
        self.half_width = cell.width / 2
        if abs(self.half_width / on_pile - 1) < _SNAP:
            self.half_width = on_pile
        self.has_ring = self.half_width > on_pile
        self.core = max(self.half_width, on_pile)

        # Where the corner of the cross is near the pile's face, load passes through a narrow neck.
        # Rings resolve it, but would fold the thin curved elements of an arm that ends close by.
        self.neck = abs(self.half_width * sqrt(2) - self.radius) / self.core
        self.has_long_arms = cell.group is None and min(cell.arm) > _LONG_ARM * self.radius
        at_corner = _AT_CORNER if self.has_long_arms else min(_AT_CORNER, max(self.neck, 0.03))
        size = density.size * at_corner * self.core
        # Neighbours share these lines, so a break that one end pile needs is made in all quarters.
        skin = (1 + _SKIN) * self.radius
        ends_short = cell.group is not None and min(cell.group.outer_arm) <= cell.width / 2 < skin
        self.bare_to = (
            min(sqrt(skin**2 - self.core**2), self.core) if ends_short and self.has_ring else 0.0
        )
        breaks = [0, self.bare_to, self.half_width, self.core]
        self.across = self._divide(breaks, {self.half_width: size})
        self.outward = [self._outward(axis, size) for axis in (0, 1)]
        self.ring = self._divide(
            [self.radius, self.core * sqrt(2)], {self.radius: density.size * 0.6 * self.radius}
        )

    def _divide(self, breaks: list[float], sizes: dict[float, float]) -> list[GradedInterval]:
        return graded_intervals(breaks, sizes, self.density.growth)

    def _outward(self, axis: int, size: float) -> list[GradedInterval]:
        arm, edge = self.reach[axis]
        arm, half_span = max(arm, self.core), self.cell.span[axis] / 2
        if arm < self.core + _SNAP * self.radius:
            arm = self.core
        sizes, growth = {self.core: size}, self.density.growth
        if arm < edge and not self._is_stub(axis):
            sizes[arm] = self.density.size * 0.22 * self.half_width
            if self.has_long_arms:
                sizes[arm] *= self._tallness
                growth *= _CROSS_GROWTH
        inner = edge if edge < 1.5 * half_span else half_span
        intervals = graded_intervals([self.core, arm, inner], sizes, growth)
        growth = _MARGIN_GROWTH * self.density.growth
        intervals += graded_intervals(
            [inner, edge], {inner: self.density.size * 0.7 * inner}, growth
        )
        # gmsh draws a block's inner edges straight, so each curved row is a block of its own.
        return [
            part
            for interval in intervals
            for part in (
                interval.elements() if interval.start < self._curved_to(axis) else [interval]
            )
        ]

    def sector(self, axis: int) -> Iterator[Block]:
        """Yield the blocks of the eighth of the plan that holds one arm."""
        for across in self.across:
            face = self._section(axis, self.core, across)
            hole = self._on_circle(face, self.radius)
            if self.has_ring:
                is_bare = self._is_stub(axis) and across.end <= self.bare_to
                zone = PlanZone.SOIL if is_bare else PlanZone.WALL
                yield Block(hole, face, across, self.ring[0], zone)
            if self.fill_hole:
                yield Block(
                    self._plug_side(across), hole, across, GradedInterval(0, 1), PlanZone.PILE
                )
            for outward in self.outward[axis]:
                far = self._section(axis, outward.end, across)
                in_wall = across.end <= self.half_width and outward.end <= self.reach[axis][0]
                yield Block(face, far, across, outward, PlanZone.WALL if in_wall else PlanZone.SOIL)
                face = far

    def rectangles(self) -> Iterator[Block]:
        """Yield the soil between the arms, and the middle of the soil under the pile."""
        for y in self.outward[1]:
            for x in self.outward[0]:
                yield rectangle(x, y, PlanZone.SOIL)
        if self.fill_hole:
            for y in self.across:
                for x in self.across:
                    yield rectangle(x, y, PlanZone.PILE, self._plug_scale)

    def corners(self) -> list[Point]:
        half = self.half_width
        if self.has_ring or half == self.core:
            return [(half, half)]
        cut = sqrt(self.radius**2 - half**2)
        return [(cut, half), (half, cut)]

    def rings(self) -> list[Rings]:
        """Place rings round the neck and the corners of the cross, where the stress is singular."""
        shrink, on_face = self._shrink, self.radius / sqrt(2)
        count = ceil(log(2 * max(self.neck, _NARROWEST_NECK) / _AT_CORNER, shrink))
        # A wall that is narrower than the pile takes its load in at two such corners.
        is_bare = self.has_long_arms and not self.has_ring and count <= 0
        at_corners = max(self.density.corner_rings, is_bare)
        neck = [*self.corners(), (on_face, on_face)]
        at_neck = Rings(neck, max(count, 0) * self.has_long_arms, shrink)
        return [at_neck, *(Rings([corner], at_corners) for corner in self.corners())]

    def rings_in_front(self) -> list[Rings]:
        """Place rings at the tie's edge, and at the corner of an arm short of the front face.

        That face may be held, and then the arm squeezes the soil out of the gap.
        """
        arm, edge = self.reach[0]
        at_tie = Rings([(0.0, self.radius)], self.density.tie_rings)
        if arm == edge or not self.has_long_arms or arm < self.core + _SNAP * self.radius:
            return [at_tie]
        gap = max((edge - arm) / self.half_width, _NARROWEST_GAP)
        count = max(ceil(log(gap * self._tallness / 4, self._shrink)), 0)
        return [at_tie, Rings([(arm, self.half_width)], count, self._shrink)]

    @property
    def _tallness(self) -> float:
        """The wall's tallness, 1 to 3. A tall wall's end corners matter less than a slab's."""
        return min(max(sqrt(self.cell.depth / self.half_width), 1), 3)

    @property
    def _shrink(self) -> float:
        """The ratio of each ring's size to that of the one before."""
        return 1 / (1 + 1.7 * self.density.growth)

    @property
    def _plug_scale(self) -> float:
        return 0.45 * self.radius / self.core

    def _plug_side(self, across: GradedInterval) -> Side:
        scale = self._plug_scale
        x = scale * self.core
        return Side((x, scale * across.start), (x, scale * across.end))

    def _is_stub(self, axis: int) -> bool:
        """Tell whether the strip ends before it has cleared the pile."""
        return self.reach[axis][0] < max(self.core, (1 + _SKIN) * self.radius)

    def _curved_to(self, axis: int) -> float:
        arm, edge = self.reach[axis]
        end = min(edge, self.cell.span[axis] / 2) if self._is_stub(axis) else arm
        return min(end, self.core + 1.5 * self.radius)

    def _section(self, axis: int, x: float, across: GradedInterval) -> Side:
        """Cut across the arm, on an arc that clears the pile at first and flattens further out."""
        core, radius, flat = self.core, self.radius, self._curved_to(axis)
        apex = radius
        if self.has_ring and self._is_stub(axis):
            apex = (1 + _SKIN) * radius
            if x == core and across.end > self.bare_to:
                return Side((core, across.start), (core, across.end))
            if x == core:
                return _arc(apex, (core, self.bare_to), across)
        elif self.has_ring:
            apex = min(
                max(core * sqrt(2), 1.15 * radius), 1.5 * radius, (max(radius, core) + flat) / 2
            )
        bulge = (apex - core) * (flat - x) / (flat - core) if apex > core and x < flat else 0.0
        if bulge < 1e-3 * core:
            return Side((x, across.start), (x, across.end))
        return _arc(x + bulge, (x, core), across)

    @staticmethod
    def _on_circle(side: Side, radius: float) -> Side:
        start, end = (
            (x * radius / hypot(x, y), y * radius / hypot(x, y)) for x, y in (side.start, side.end)
        )
        return Side(start, end, (0.0, 0.0))


def _arc(apex: float, last: Point, across: GradedInterval) -> Side:
    """Cut a part from the arc that crosses the axis squarely at `apex` and goes through `last`."""
    bulge = apex - last[0]
    radius = (bulge**2 + last[1] ** 2) / (2 * bulge)
    start, end = (
        last if y == last[1] else (apex - radius + sqrt(radius**2 - y**2), y)
        for y in (across.start, across.end)
    )
    return Side(start, end, (apex - radius, 0.0))
