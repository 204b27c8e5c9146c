"""The 3D analyses of a row of piles and of a whole foundation, compared with their cell."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fem3d import CellModel, Solution
from fem3d.piles.response import PileResponse
from meshes import Cell, Group, estimate_nodes, mesh_cell
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.procedure.cell.geometry import Materials, beam_of, cell_of
from workflows.procedure.cell.memory import require_memory
from workflows.procedure.cell.models import REFERENCE_SHEAR, Models

ROW_DISPLACEMENT = 0.01  # m
_MARGIN_OVER_DEPTH = 3.5


@dataclass(frozen=True)
class SolvedGroup:
    cell: Cell
    solution: Solution
    figures: dict[str, Any]


def group_cell(case: Case, along: int, across: int | None, margin: float | None) -> Cell:
    """Lay out a foundation, or a row if `across` is None. Refuse one too large to solve."""
    option = "row" if across is None else "foundation"
    if not all(1 <= count <= 1000 for count in (along, 1 if across is None else across)):
        raise InputError(f"{option}: the number of piles each way must be from 1 to 1000")
    cell, improvement = cell_of(case), case.improved
    if margin is None:
        margin = max(_MARGIN_OVER_DEPTH * cell.layer_bottoms[-1], *cell.span)
    least = max(cell.span[: 1 if across is None else 2]) / 2
    if not least <= margin <= 1000:
        raise InputError(
            f"margin: must be from half the span, {least:g} m, to 1000 m, not {margin:g}"
        )
    outer = improvement.arm or (cell.width / 2, cell.width / 2)
    margins = margin, None if across is None else margin
    cell = replace(cell, group=Group((along, across or 1), margins, outer), element_heights=None)
    require_memory(3 * estimate_nodes(cell, case.analysis.mesh), is_group=True)
    return cell


def solve_row(case: Case, cell: Cell, models: Models) -> SolvedGroup:
    """Solve a row of piles with every head moved by 1 cm."""
    solution, figures = _solve(case, cell, ROW_DISPLACEMENT)
    figures |= _by_pile(case, solution.piles, 1.0)
    scale = ROW_DISPLACEMENT / models.design.head_displacement
    figures |= {
        "head_displacement_m": ROW_DISPLACEMENT,
        "cell": _of_cell(case, models.design, scale),
    }
    return SolvedGroup(cell, solution, figures | _ratios(figures, figures["cell"]))


def solve_foundation(case: Case, cell: Cell, models: Models) -> SolvedGroup:
    """Solve a foundation whose cap carries 100 kN for each pile."""
    assert cell.group is not None
    solution, figures = _solve(case, cell, None)
    solved = dict(zip(cell.pile_positions, solution.piles, strict=True))
    positions = sorted(
        {(x, side * y + 0.0) for x, y in solved for side in (1, -1)}, key=lambda at: at[::-1]
    )
    extremes = np.abs(positions).max(axis=0)
    outer = (np.abs(positions) == extremes).sum(axis=1)
    figures |= {
        "x_m": [x for x, _ in positions],
        "y_m": [y for _, y in positions],
        "place": [("inner", "edge", "corner")[count] for count in outer],
        **_by_pile(case, [solved[x, abs(y)] for x, y in positions], 1.0),
        "head_displacement_m": solution.head_displacement,
        "cell": _of_cell(case, models.design, 1.0),
        "procedure": _of_cell(case, models.layered, 1.0),
        "displacement_over_cell": solution.head_displacement / models.design.head_displacement,
    }
    figures["share_of_shear"] = [
        shear / (REFERENCE_SHEAR * len(positions)) for shear in figures["head_shear_kN"]
    ]
    return SolvedGroup(cell, solution, figures | _ratios(figures, figures["cell"]))


def _solve(case: Case, cell: Cell, displacement: float | None) -> tuple[Solution, dict[str, Any]]:
    assert cell.group is not None
    mesh = mesh_cell(cell, case.analysis.mesh)
    model = CellModel(
        mesh, beam_of(case), "free-ends", all_round=case.analysis.contact == "all-round"
    )
    fixed, unit = Materials.of(case, mesh).design
    material = fixed.plus(unit, case.improved.E)
    loaded = model.load(material, shear=REFERENCE_SHEAR)
    solution = loaded.solve()
    if displacement is not None:
        shear = REFERENCE_SHEAR * displacement / solution.head_displacement
        solution = model.load(material, shear=shear, near=loaded).solve()
    figures = {"piles": list(cell.group.piles), "margin_m": cell.group.margin[0]}
    return solution, figures | {"unknowns": model.statistics["unknowns"]}


def _by_pile(case: Case, piles: list[PileResponse], scale: float) -> dict[str, list[float]]:
    depth = np.union1d(np.linspace(-case.pile.stickup, case.pile.length, 151), piles[0].depths)
    base = case.improved.depth
    return {
        "head_shear_kN": [scale * pile.head_shear for pile in piles],
        "head_moment_kNm": [scale * abs(pile.head_moment) for pile in piles],
        "base_of_improvement_moment_kNm": [scale * abs(pile.moment(base).item()) for pile in piles],
        "max_moment_kNm": [scale * float(np.abs(pile.moment(depth)).max()) for pile in piles],
    }


def _of_cell(case: Case, solution: Solution, scale: float) -> dict[str, float]:
    figures = {key: values[0] for key, values in _by_pile(case, solution.piles, scale).items()}
    return figures | {"head_displacement_m": scale * solution.head_displacement}


def _ratios(group: dict[str, Any], cell: dict[str, float]) -> dict[str, list[float | None]]:
    def over_cell(key: str) -> list[Any]:
        return [value / cell[key] if cell[key] else None for value in group[key]]

    shears, moments = over_cell("head_shear_kN"), over_cell("max_moment_kNm")
    return {
        "shear_over_cell": shears,
        "head_moment_over_cell": over_cell("head_moment_kNm"),
        "max_moment_over_cell": moments,
        "moment_per_shear_over_cell": [m / abs(s) for m, s in zip(moments, shears, strict=True)],
    }
