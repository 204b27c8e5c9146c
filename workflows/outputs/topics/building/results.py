"""The report's sections on a building."""

from workflows.outputs.formats.document import Document
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.outputs.topics.building.figures import model_names
from workflows.outputs.topics.building.schedule import buildings_of, pile_schedule, wall_schedule
from workflows.outputs.topics.building.strain_compatible import write_softening
from workflows.outputs.topics.checks import OUTCOMES
from workflows.outputs.topics.springs.figures import loads_drawn
from workflows.outputs.topics.springs.tables import direction_note, distinct_directions
from workflows.procedure.checks.register import TITLES
from workflows.procedure.result import Design


def write_results(page: Document, result: Design) -> None:
    _write_schedule(page, result)
    _write_floor(page, result)
    t, drawn, names = page.t, loads_drawn(result), safe_names(result.solved_loads)
    page.section(t("The governing piles"))
    if len(drawn) < len(result.solved_loads):
        page.say("Only the {count} most severe loads are drawn.", count=len(drawn))
    page.say("Profiles are along the load. The envelope is of both directions and both models.")
    for name in drawn:
        page.picture(f"load_{names[name]}", f"{t('Load')}: {name}")
        page.picture(f"pushover_{names[name]}", f"{t('Pushover')}: {name}")
    _write_comparison(page, result)
    _write_walls(page, result)


def _write_schedule(page: Document, result: Design) -> None:
    t = page.t
    page.section(t("Pile schedule"))
    page.say(
        "Each figure is the extreme over all loads, and the resultant of x and y. The column for "
        "bending has the utilisation in bending alone."
    )
    header = [t("Pile"), t("Type"), "x (m)", "y (m)", t("Axial force (kN)"), t("Shear (kN)")]
    header += [
        t("Moment (kN·m)"),
        t("Bending"),
        t("Utilisation"),
        t("Governing check"),
        t("Load"),
        t("Result"),
    ]
    page.table(
        header,
        (
            [
                *(name, pile["type"], round(pile["x_m"], 2), round(pile["y_m"], 2)),
                " … ".join(
                    dict.fromkeys(
                        f"{pile[f'{end}_axial_kN']:,.0f}" for end in ("least", "greatest")
                    )
                ),
                *(pile["envelope_max_shear_kN"], pile["envelope_max_moment_kNm"]),
                pile["bending_utilisation"] and round(pile["bending_utilisation"], 2),
                *(round(pile["utilisation"], 2), t(TITLES[pile["governing_check"]])),
                *(pile["governing_load"], t(OUTCOMES[pile["verdict"]])),
            ]
            for name, pile in pile_schedule(result).items()
        ),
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


def _write_comparison(page: Document, result: Design) -> None:
    t, softens, rows = page.t, result.case.analysis.softens, []
    names = model_names(t, softens=softens)
    title = t(
        "Strain-compatible beside elastic ground" if softens else "The building beside one cell"
    )
    page.section(title)
    if softens:
        page.say(
            "The verdict follows the strain-compatible building. The others are for comparison."
        )
    if result.case.improvement or not softens:
        page.say("The cell is the commonest pile alone, under an equal share of the load.")
    if result.case.improvement:
        page.say("The saving is against the unimproved building in the same ground.")
    for load, building in buildings_of(result).items():
        found = building.comparisons
        for model, each in found.items():
            figures = [1000 * each.displacement, each.head_shear, each.max_moment]
            savings: list[int | None] = [None, None]
            bare = found.get("unimproved")
            if model == ("building" if softens else "elastic") and bare and bare.max_moment > 1e-6:
                pairs = (each.displacement, bare.displacement), (each.max_moment, bare.max_moment)
                savings = [
                    round(100 - 100 * own / other) if other else None for own, other in pairs
                ]
            rows.append([load, names[model], *figures, *savings])
    header = [t("Load"), "", t("Displacement (mm)"), t("Head shear (kN)")]
    header += [t("Largest moment (kN·m)"), t("Displacement saved (%)"), t("Moment saved (%)")]
    page.table(header, rows)
    page.picture("comparison", title)


def _write_walls(page: Document, result: Design) -> None:
    t = page.t
    if walls := wall_schedule(result):
        page.section(t("Walls"))
        page.say("The stress is the largest mean shear on a level cut, or on a cut across an end.")
        page.table(
            [t("Wall"), t("Shear stress (kPa)"), t("Utilisation"), t("Load"), t("Result")],
            (
                [
                    *(wall["name"], wall["shear_stress_kPa"]),
                    wall["utilisation"] and round(wall["utilisation"], 2),
                    *(wall["governing_load"], t(OUTCOMES[wall["verdict"]])),
                ]
                for wall in walls
            ),
        )


def write_method(page: Document, result: Design, captions: dict[str, str]) -> None:
    t = page.t
    assert result.building is not None
    page.section(t("The building's model"))
    if result.building.softened:
        write_softening(page, result, captions)
    elif elastic := result.building.elastic:
        page.say(
            "All piles, walls and layers are solved together as linear elasticity, with "
            "{margin:.0f} m of ground round them. Each pile's hole moves with it as a rigid disc "
            "in plan. The mesh has {elements:,} second-order elements and {unknowns:,} unknowns.",
            margin=elastic.setup.foundation.margin,
            **elastic.model.statistics,
        )
        for name in ("mesh_building", "deformed_building"):
            page.picture(name, captions.get(name, ""))
        page.say(
            "The springs k_h0 come from a cell, after Kaneko et al. Each pile's equivalent ground "
            "displacement follows from its deflection δ_p and its reaction p in the building's "
            "model."
        )
        page.formula("δ_s = δ_p − p / (k_h0·B)")
        page.table(
            ["", t("Span (m)"), "E_eq (kPa)"],
            (
                [
                    t("One cell") + direction_note(result, suffix, t),
                    " × ".join(f"{span:.4g}" for span in sprung.case.improved.spacing),
                    sprung.models.equivalent_modulus,
                ]
                for suffix, sprung in distinct_directions(result).items()
                if sprung.models
            ),
        )
    page.say(
        "All piles are solved together on their springs under the rigid floor, each with its own "
        "axial force N. Springs and sections follow the resultant of x and y."
    )
    page.formula("d²M/dz² + N·d²y/dz² + B·p(y − δ_s) = 0,   M = M(d²y/dz²)")
