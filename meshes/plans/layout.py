"""The blocks of a whole plan: four quarters round each pile, or two on the plane of symmetry."""

from dataclasses import dataclass, replace
from itertools import product

from meshes.geometry.cell import Cell
from meshes.grading.density import Density
from meshes.plans.blocks import Block, Point, Side
from meshes.plans.quarter import Quarter
from meshes.plans.rings import Rings


@dataclass(frozen=True)
class Layout:
    blocks: list[Block]
    rings: list[Rings]


def lay_out(cell: Cell, density: Density, *, fill_holes: bool) -> Layout:
    """For the half y >= 0."""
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
