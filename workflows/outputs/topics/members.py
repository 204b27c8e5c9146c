"""The book's sections on the improved soil, with a building's worst walls, and on the heads."""

from workflows.outputs.formats.document import Document, ratio
from workflows.outputs.levels import loaded_piles
from workflows.outputs.topic import Summary, Topic
from workflows.outputs.topics.building.schedule import most_used_in_wall, wall_schedule
from workflows.outputs.topics.checks.tables import write_checks
from workflows.outputs.vocabulary.chapters import Chapter
from workflows.outputs.vocabulary.wording import OUTCOMES, Wording
from workflows.procedure.checks.register import TITLES
from workflows.procedure.concrete.head import virtual_column
from workflows.procedure.load_result import axial_in
from workflows.procedure.result import Design
from workflows.procedure.verdict import governing_check

_MOST_WALLS = 8


def _write(page: Document, result: Design) -> None:
    write_checks(page, result, "body", page.t("The improved soil"))
    if result.building and result.case.improvement:
        page.say(
            "Here p is a pile's reaction per metre, b the width that it bears on, l the length of "
            "wall ahead of it, and Q/A the mean shear on a cut through a wall. The tension σ_t "
            "is N/A + M/Z at the edge of such a cut, with N and M from the 3D model."
        )
        _write_walls(page, result)
    write_checks(page, result, "head", page.t("Head joints"))
    _work_out_the_column(page, result)


def _work_out_the_column(page: Document, result: Design) -> None:
    """Work out the virtual column that is most used in bending."""
    piles = [pile.result for pile in loaded_piles(result.solved_loads)]
    made = {n: c for n, p in enumerate(piles) if (c := p.checks.get("head_column"))}
    if not (bent := {n: each for n, each in made.items() if each.unit == "kNm" and each.limit}):
        return
    pile = piles[governing_check(bent)[0]]
    joint, diameter = (
        pile.beam_model.case.pile.head_joint,
        pile.beam_model.pile.segments[0][1].diameter,
    )
    if working := virtual_column(joint, diameter).moment_working(
        axial_in(pile, pile.checks["head_column"]), pile.load.term or "short"
    ):
        page.add("h4", page.t(TITLES["head_column"]))
        page.formula(*working.lines)


def _severity(wall: Summary) -> tuple[bool, bool, float]:
    return wall["verdict"] == "fail", wall["verdict"] != "pass", most_used_in_wall(wall)[0]


def _write_walls(page: Document, result: Design) -> None:
    t, words = page.t, Wording(result, page.t)
    walls = sorted(wall_schedule(result), key=_severity, reverse=True)
    if walls:
        page.add("h4", t("The walls that are most used"))
    page.records(
        {
            t("Wall"): wall["name"],
            t("Load for the shear"): words.situation(wall["governing_load"]),
            "τ (kN/m²)": wall["shear_stress_kPa"],
            "τ/τ_a": ratio(wall["utilisation"]),
            "σ_t (kN/m²)": wall["tension_kPa"],
            "σ_t/σ_a": ratio(wall["tension_utilisation"]),
            t("Result"): t(OUTCOMES[wall["verdict"]]),
        }
        for wall in walls[:_MOST_WALLS]
    )
    if len(walls) > _MOST_WALLS:
        page.in_workbook("wall_schedule")


BODY_AND_HEADS = Topic(chapters={Chapter.MEMBERS: _write})
