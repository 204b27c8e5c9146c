"""The verifying analyses that were asked for, and warnings where they differ from the design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf
from os import PathLike
from pathlib import Path
from typing import Any

from beamspring import NoSolutionError
from fem3d import SolverError
from workflows.analyses import groups, refinement
from workflows.analyses.ground import compare, in_whole_ground
from workflows.analyses.groups import SolvedGroup
from workflows.analyses.shaking import Shaking
from workflows.analyses.shaking import shake as shaken
from workflows.common.errors import InputError
from workflows.common.notices import Notice
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.inputs.parts import commonest_pile
from workflows.inputs.records import read_record
from workflows.procedure.checks.foundation import WholeFoundation
from workflows.procedure.checks.register import check
from workflows.procedure.design import Designer
from workflows.procedure.result import Design

_WORTH_A_WARNING = 1.1
# What the default mesh is meant to keep within.
_TOLERANCES = {"kPa": 0.03, "m": 0.01, "kNm": 0.02}
_BUILDING_TOLERANCES = {"displacement_m": 0.025, "max_moment_kNm": 0.025, "head_shear_kN": 0.04}


@dataclass(frozen=True, repr=False)
class Findings:
    """A design and its verifying analyses. One that was not asked for is absent or None."""

    design: Design
    groups: dict[str, SolvedGroup]
    refined: dict[str, Any] | None
    shaking: Shaking | None
    #: The figures of the governing situations in both models.
    in_ground: dict[str, Any] | None = None

    def notices(self) -> Iterator[Notice]:
        if (self.groups or self.shaking) and self.design.case.analysis.pile_model == "solid":
            yield Notice(
                "Rows, foundations and shaking use beams for the piles; the cell has a solid."
            )
        if row := self.groups.get("row"):
            ratios = [
                max(row.figures[key])
                for key in ("max_moment_over_cell", "moment_per_shear_over_cell")
            ]
            if max(ratios) > _WORTH_A_WARNING:
                yield Notice(
                    "In the row, the largest moment is up to {equal:.2f} times the cell's at equal "
                    "displacement, and {per_shear:.2f} times at equal shear.",
                    equal=ratios[0],
                    per_shear=ratios[1],
                )
        if whole := self.groups.get("foundation"):
            ratios = [
                whole.figures["displacement_over_cell"],
                max(whole.figures["max_moment_over_cell"]),
            ]
            if max(ratios) > _WORTH_A_WARNING:
                yield Notice(
                    "Under the same load, the whole foundation moves {moved:.2f} times as far "
                    "as the cell, and its largest moment is {moment:.2f} times the cell's.",
                    moved=ratios[0],
                    moment=ratios[1],
                )
        if self.refined and any(
            estimate["relative_error"] > _TOLERANCES[key.rsplit("_")[-1]]
            for (_, key), estimate in refinement.estimates(self.refined).items()
        ):
            yield Notice(
                "The mesh error may exceed 3% of E_eq, 1% of the displacement or 2% of the largest "
                "moment. Use a finer mesh."
            )
        if self.refined and any(
            estimate["relative_error"] > _BUILDING_TOLERANCES.get(key, inf)
            for by_key in self.refined.get("building", {}).values()
            for key, estimate in by_key.items()
        ):
            yield Notice(
                "The building's mesh error may exceed 2.5% of the displacement or the largest "
                "moment, or 4% of the largest head shear. Use a finer mesh."
            )
        if self.refined and (names := refinement.checks_in_doubt(self.design, self.refined)):
            yield Notice(
                "{checks}: the margin is less than the mesh error. Use a finer mesh, or stronger "
                "improved soil.",
                checks=", ".join(names),
            )
        if self.design.building and (self.groups or self.shaking):
            yield Notice(
                "Rows, foundations and shaking repeat the cell of the commonest pile, and are not "
                "of the building's plan."
            )
        if self.in_ground and (left_out := self.in_ground["not_solved"]):
            yield Notice(
                "Only the governing situations were solved in strain-compatible ground. The "
                "others, {count} in all, rest on the coupled model alone.",
                count=len(left_out),
            )
        yield from self.shaking.notices if self.shaking else ()


def analyse(
    case: Case,
    *,
    row: int | None,
    foundation: tuple[int, int] | None,
    margin: float | None,
    refine: bool,
    shake: str | PathLike[str] | None,
    ground: bool,
    progress: Progress,
) -> Findings:
    takes_no_cell = row is None and foundation is None and shake is None
    if takes_no_cell and not refine and not ground:
        raise InputError(
            "choose at least one analysis: --row, --foundation, --refine, --shake or --ground"
        )
    has_3d_model = case.is_in_3d or (ground and not refine)
    if case.improvement is None and not (has_3d_model and takes_no_cell):
        raise InputError("improvement: is missing; only a design with a 3D model can be verified")
    if case.analysis.is_coupled and not takes_no_cell:
        raise InputError(
            "analysis.soil: a coupled building takes --refine and --ground alone; rows, "
            'foundations and shaking repeat an elastic cell, and need "elastic"'
        )
    if case.other_borings:
        raise InputError("other_borings: a verification is of one boring; leave the others out")
    # Everything that can be refused is, before the first mesh.
    single = commonest_pile(case)
    cells = {} if row is None else {"row": groups.group_cell(single, row, None, margin)}
    if foundation is not None:
        cells["foundation"] = groups.group_cell(single, *foundation, margin)
    if margin is not None and not cells:
        raise InputError("margin: goes with a row or a foundation")
    meshes = refinement.meshes_for(case) if refine else None
    whole = in_whole_ground(case) if ground else None
    record = None if shake is None else read_record(Path(shake))

    result, solved, refined, shaking = Designer().design(case, progress), {}, None, None
    if cells and result.grounds and result.grounds[0][0]:
        raise InputError(
            "load: a row or a foundation stands in the stated ground, and no load does"
        )
    try:
        for name, cell in cells.items():
            assert result.models is not None
            progress(f"Solving the {name}")
            solve = groups.solve_row if name == "row" else groups.solve_foundation
            solved[name] = solve(single, cell, result.models)
        if meshes:
            refined = refinement.refine(result, meshes, progress)
        if record:
            progress("Shaking")
            shaking = shaken(single, record)
    except SolverError as error:
        raise NoSolutionError(str(error)) from error
    if "foundation" in solved and not case.building:  # a building's own checks say more
        result = _with_foundation(result, solved["foundation"].figures)
    if case.analysis.is_strain_compatible and (solved or shaking):
        said = Notice("Rows, foundations and shaking are verified in elastic ground.")
        result = replace(result, notices=(*result.notices, said))
    if result.grounds and (solved or shaking):
        said = Notice(
            "Rows, foundations and shaking are verified in the ground as the layers state it."
        )
        result = replace(result, notices=(*result.notices, said))
    if whole is None:
        return Findings(result, solved, refined, shaking)
    compared = compare(result, whole, progress)
    result = replace(result, checks=result.checks | check(compared.checked))
    return Findings(result, solved, refined, shaking, compared.figures)


def _with_foundation(result: Design, figures: dict[str, Any]) -> Design:
    along_x = {
        name: load.checks for name, load in result.loads.items() if load.load.direction == "x"
    }
    along_y = [name for name in result.loads if name not in along_x]
    is_open = any(s.type == "rc" and s.fc is None for s in result.case.pile.section or ())
    in_other_ground = [load.name for load in result.case.load if load.changes_the_ground]
    whole = WholeFoundation(along_x, figures, along_y, is_open, in_other_ground)
    return replace(result, checks=result.checks | check(whole))
