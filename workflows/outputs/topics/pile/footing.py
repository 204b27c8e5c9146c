"""A footing: its movement, and the forces on one pile of each row."""

from workflows.inputs.case import Case
from workflows.outputs.formats.document import Document
from workflows.outputs.formats.text import aligned, significant
from workflows.outputs.topic import Summary, Topic
from workflows.outputs.topics.flow import summarise_pressure
from workflows.outputs.topics.loads import summarise_response
from workflows.procedure.load_result import FootingResult, LoadResult
from workflows.procedure.result import Design


def _summarise(case: Case, load: LoadResult) -> Summary:
    footing = load.footing
    assert footing is not None
    rows = [
        {"x_m": x, "axial_kN": pile.axial, **summarise_response(pile)}
        | (summarise_pressure(case, pile) if case.is_flowing else {})
        for x, pile in zip(case.pile_positions, footing.rows, strict=True)
    ]
    return {
        "footing": {
            "displacement_m": footing.displacement,
            "settlement_m": footing.settlement,
            "rotation_rad": footing.rotation,
            "rows": rows,
        }
    }


def _describe(summary: Summary) -> list[str]:
    keys = ["axial_kN", "head_shear_kN", "head_moment_kNm", "max_moment_kNm"]
    header = ["Each pile", "axial (kN)", "shear (kN)", "head M (kNm)", "max M (kNm)"]
    footings = {name: load["footing"] for name, load in summary["loads"].items()}
    return [
        f"Footing under {name}: moves {significant(1000 * footing['displacement_m'])} mm, settles "
        f"{significant(1000 * footing['settlement_m'])} mm, "
        f"turns {footing['rotation_rad']:.3g} rad\n"
        + aligned(
            [header, *([f"  x = {row['x_m']:g} m", *map(row.get, keys)] for row in footing["rows"])]
        )
        for name, footing in footings.items()
    ]


def write_footing(page: Document, result: Design, footing: FootingResult) -> None:
    assert result.case.footing is not None
    t = page.t
    page.say(
        "At x = 0 the footing moves by {moved:.2f} mm, settles by {settled:.2f} mm and turns by "
        "{turned:.3g} rad. The forces are those on one pile.",
        moved=1000 * footing.displacement,
        settled=1000 * footing.settlement,
        turned=footing.rotation,
    )
    given = ["x (m)", t("Piles"), t("Axial spring (kN/m)"), t("Multiplier")]
    forces = [t("Axial force (kN)"), t("Head shear (kN)"), t("Head moment (kN·m)")]
    page.table(
        [*given, *forces, t("Largest moment (kN·m)")],
        (
            [
                *(row.x, row.piles, row.axial_spring, row.multiplier, pile.axial),
                *(pile.profile.head_shear, pile.profile.head_moment, pile.profile.max_moment),
            ]
            for row, pile in zip(result.case.footing.row, footing.rows, strict=True)
        ),
    )


FOOTING = Topic(applies=lambda result: result.case.footing, load_summary=_summarise, text=_describe)
