"""The report's section on the fill, and its tables for a footing."""

from workflows.outputs.formats.document import Document
from workflows.outputs.summary import figures_of
from workflows.outputs.topics.case.input import as_written
from workflows.outputs.topics.flow.pressure import filling_rows
from workflows.procedure.flow.pressure import FlowPressure
from workflows.procedure.load_result import FootingResult, LoadResult
from workflows.procedure.result import Design


def write_flow(page: Document, result: Design, captions: dict[str, str]) -> None:
    assert result.flow is not None
    t, fill, final = page.t, result.case.fill, result.flow.final
    page.section(t("Lateral flow"))
    page.table([t("Fill")], [[as_written(fill, "zone")]])
    if final.max_settlement is None:
        page.say("The ground's movement δ_g is the measured one.")
    else:
        page.say(
            "The ground's movement δ_g comes from plane-strain elasticity, with the fill as a "
            "surcharge and a fixed base. The largest settlement, without consolidation, is "
            "{settlement:.0f} mm.",
            settlement=1000 * final.max_settlement,
        )
    page.picture("deformed_ground", captions.get("deformed_ground", ""))
    if fill.zone:
        page.formula("E = a_s·E_s + (1 − a_s)·E_1")
        page.table(
            [t("Improved zone"), "E_s (kPa)"],
            ([as_written(zone), zone.column_modulus] for zone in fill.zone),
        )
    if circle := final.slip:
        page.say(
            "The least safety factor of circles under the toe is {factor:.2f}, by {method}. Its "
            "centre is at x = {x:.1f} m, {height:.1f} m above the ground, and its radius is "
            "{radius:.1f} m. The piles do not resist it.",
            factor=circle.safety_factor,
            method=t(
                "Bishop's simplified method"
                if fill.slip_method == "bishop"
                else "the ordinary method of slices"
            ),
            **{key: getattr(circle, key) for key in ("x", "height", "radius")},
        )
    header = [
        t("Fill height (m)"),
        t("Improved zone"),
        t("Safety factor"),
        t("Load"),
        t("Ground (mm)"),
    ]
    page.table(
        [*header, t("Head displacement (mm)"), t("Largest moment (kN·m)")],
        (
            [
                *(height, t("With" if has_zones else "Without") if fill.zone else None),
                *(
                    factor and round(factor, 2),
                    name,
                    ground and 1000 * ground,
                    head and 1000 * head,
                    moment,
                ),
            ]
            for height, has_zones, factor, name, ground, head, moment in filling_rows(
                figures_of(result)
            )
        ),
    )


def write_yielding(page: Document, load: LoadResult) -> None:
    if depths := FlowPressure.of(load).yield_depths:
        listed = ", ".join(f"{top:.2f}–{bottom:.2f}" for top, bottom in depths)
        page.say("The ground's pressure is at its limit at depths of {depths} m.", depths=listed)
    else:
        page.say("The ground's pressure reaches no limit.")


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
