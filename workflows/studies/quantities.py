"""How much there is to build, for a sizing that varies one pile and estimates its beams."""

from math import ceil, dist, prod

from meshes.geometry.foundation import Strip
from workflows.inputs.beams import BEAM_OFFSET
from workflows.inputs.own_limits import Changes
from workflows.inputs.plan import cap_centres, neighbours_in_line, piles_of, walls_of
from workflows.outputs.quantities import covered_area
from workflows.studies.candidate_tables import BeamCandidates
from workflows.studies.sizing_file import Sizing, follows_candidate


def pile_length(plan: Sizing) -> float:
    """Add up the lengths of the piles that take a candidate's section."""
    case, piles = plan.case, piles_of(plan.case)
    if case.building is None:
        return prod(plan.piles or ()) * (case.pile.length + case.pile.stickup)
    kinds = [p.type for p in case.building.all_piles if follows_candidate(case.building, p.type)]
    return sum(piles[kind].length + piles[kind].stickup for kind in kinds)


def improved_area(plan: Sizing, changes: Changes) -> float:
    if plan.case.building:
        return covered_area(tuple(wall.strip for wall in walls_of(plan.case.replace(changes))))
    assert plan.piles is not None
    sizes = changes["improvement.width"], changes["improvement.arm"]
    return plan_area(plan.piles, plan.case.improved.spacing, *sizes)


def beam_area(plan: Sizing, width: float) -> float:
    if (building := plan.case.building) is None:
        assert plan.piles is not None
        return plan_area(plan.piles, plan.case.improved.spacing, width, None)
    place, cap = cap_centres(building), {pile.name: pile.cap for pile in building.all_piles}
    pairs = [(cap.get(a, a), cap.get(b, b)) for a, b in building.walls or ()]
    if not pairs or plan.case.improved.pattern == "cross":
        pairs += neighbours_in_line(building, within=BEAM_OFFSET)
    for name in [name for name in place if len(place) > 1 and not any(name in p for p in pairs)]:
        others = (other for other in place if other != name)
        pairs.append((name, min(others, key=lambda other: dist(place[name], place[other]))))
    distinct = dict.fromkeys(tuple(sorted(pair)) for pair in pairs if pair[0] != pair[1])
    return covered_area(tuple(Strip(place[a], place[b], width, width / 2) for a, b in distinct))


def plan_area(
    piles: tuple[int, int], span: tuple[float, float], width: float, arm: tuple[float, float] | None
) -> float:
    """Find the strips' area, with each crossing once. A grid ends half a width past its piles."""
    along, across = piles
    if arm is not None:
        return along * across * (2 * width * sum(arm) - width**2)
    walls = _centre_lines(piles, span) + (along + across) * width
    return walls * width - along * across * width**2


def _centre_lines(piles: tuple[int, int], span: tuple[float, float]) -> float:
    along, across = piles
    return across * (along - 1) * span[0] + along * (across - 1) * span[1]


def beam_section(
    beam: BeamCandidates, head_forces: list[tuple[float, float]]
) -> tuple[float, float]:
    """Find the least width and depth, in steps of 50 mm, with M <= a_t·f_y·(7/8)·d for each load.

    One beam takes a pile's whole moment, as at the edge of a building, carried up to its axis.
    """

    def section(steps: int) -> tuple[float, float]:
        return ceil(steps / beam.depth_over_width - 1e-9) / 20, steps / 20

    def carries(width: float, depth: float) -> bool:
        capacity = beam.steel_ratio * width * (0.9 * depth) ** 2 * beam.fy * 7 / 8
        demands = (moment + shear * depth / 2 for moment, shear in head_forces)
        return capacity >= beam.other_moment + max(demands)

    steps = ceil(20 * beam.least_depth - 1e-9)
    while not carries(*section(steps)):
        steps += 1
    return section(steps)
