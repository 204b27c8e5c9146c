"""A building's main results, whichever model gave them: its piles, its floor and its walls."""

from typing import Any

from workflows.outputs.formats.document import Document, Translate
from workflows.outputs.selection import buildings_of, loads_drawn
from workflows.outputs.topic import Topic
from workflows.outputs.topics.building.schedule import building_tables, pile_schedule, wall_schedule
from workflows.outputs.topics.building.text import describe_building
from workflows.outputs.topics.checks import OUTCOMES
from workflows.outputs.topics.loads import note_loads_not_drawn
from workflows.outputs.views.panels import panels_of_building, write_panels
from workflows.procedure.checks.register import TITLES
from workflows.procedure.result import Design


def _draw(result: Design, t: Translate) -> dict[str, Any]:
    from workflows.outputs.topics.building.plan import moment_plan, utilisation_plan

    return {"plan": utilisation_plan(result, t), "plan_of_moments": moment_plan(result, t)}


def _write(page: Document, result: Design) -> None:
    _write_schedule(page, result)
    _write_floor(page, result)
    t = page.t
    page.section(t("The governing piles"))
    note_loads_not_drawn(page, result)
    page.say("Profiles are along the load. The envelope is of both directions and both models.")
    for name, safe in loads_drawn(result).items():
        page.picture(f"load_{safe}", f"{t('Load')}: {name}")
        page.picture(f"pushover_{safe}", f"{t('Pushover')}: {name}")


def _write_schedule(page: Document, result: Design) -> None:
    t = page.t
    page.section(t("Pile schedule"))
    page.say(
        "Each figure is the extreme over all loads, and the resultant of x and y. The column for "
        "bending has the utilisation in bending alone."
    )
    page.records(
        {
            t("Pile"): name,
            t("Type"): pile["type"],
            "x (m)": round(pile["x_m"], 2),
            "y (m)": round(pile["y_m"], 2),
            t("Axial force (kN)"): " … ".join(
                dict.fromkeys(f"{pile[f'{end}_axial_kN']:,.0f}" for end in ("least", "greatest"))
            ),
            t("Shear (kN)"): pile["envelope_max_shear_kN"],
            t("Moment (kN·m)"): pile["envelope_max_moment_kNm"],
            t("Bending"): pile["bending_utilisation"] and round(pile["bending_utilisation"], 2),
            t("Utilisation"): round(pile["utilisation"], 2),
            t("Governing check"): t(TITLES[pile["governing_check"]]),
            t("Load"): pile["governing_load"],
            t("Result"): t(OUTCOMES[pile["verdict"]]),
        }
        for name, pile in pile_schedule(result).items()
    )
    page.picture("plan_of_moments", t("Each pile's largest moment under any load"))


def _write_floor(page: Document, result: Design) -> None:
    t = page.t
    page.section(t("The floor's movement"))
    page.say("It is given where each load acts. The rotation is positive from x towards y.")
    header = [t("Load"), "x (mm)", "y (mm)", t("Rotation (mrad)"), t("Governing pile")]
    page.table(
        [*header, t("Round trip: displacement (%)"), t("Round trip: moment (%)")],
        (
            [
                name,
                *(round(1000 * moved, 2) for moved in found.displacement),
                round(1000 * found.rotation, 3),
                found.governing_pile.name,
                round(100 * found.round_trip.displacement_error, 2) if found.round_trip else None,
                round(100 * found.round_trip.moment_error, 2) if found.round_trip else None,
            ]
            for name, found in buildings_of(result).items()
        ),
    )


def _write_walls(page: Document, result: Design) -> None:
    t = page.t
    if walls := wall_schedule(result):
        page.section(t("Walls"))
        page.say("The stress is the largest mean shear on a level cut, or on a cut across an end.")
        page.records(
            {
                t("Wall"): wall["name"],
                t("Shear stress (kPa)"): wall["shear_stress_kPa"],
                t("Utilisation"): wall["utilisation"] and round(wall["utilisation"], 2),
                t("Load"): wall["governing_load"],
                t("Result"): t(OUTCOMES[wall["verdict"]]),
            }
            for wall in walls
        )


BUILDING = Topic(
    applies=lambda result: result.building,
    tables=building_tables,
    text=describe_building,
    figures=_draw,
    fields=lambda result, folder: write_panels(folder, panels_of_building(result)),
    opening=_write,
)
WALLS = Topic(applies=BUILDING.applies, opening=_write_walls)
