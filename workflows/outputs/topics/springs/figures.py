"""The figures of a design."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

import beamspring
from workflows.inputs.case import Case
from workflows.outputs.formats.drawing import (
    BLUE,
    GREEN,
    GREY,
    RED,
    Translate,
    add_legend,
    beside_soil,
    house_style,
    new_figure,
)
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.outputs.topics.building.figures import comparison_figure, piles_figure
from workflows.outputs.topics.building.plan import moment_plan, utilisation_plan
from workflows.outputs.topics.building.schedule import buildings_of
from workflows.outputs.topics.case.layout import layout_figure
from workflows.outputs.topics.earthquake.figures import earthquake_figure
from workflows.outputs.topics.flow.figures import flow_figure, section_figure
from workflows.outputs.topics.springs.interaction import interaction_figure
from workflows.outputs.topics.springs.tables import distinct_directions, single_piles
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.springs import Springs, equivalent_ground
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.sprung_pile import SprungPile
from workflows.procedure.result import Design

MAX_LOADS_DRAWN = 12


def design_figures(result: Design, t: Translate) -> dict[str, Figure]:
    with house_style():
        case, figures = result.case, {}
        if case.building:
            figures = _of_building(result, t)
        elif case.improvement or not (case.embankment or case.footing):
            figures["layout"] = layout_figure(case, t)
        if case.embankment or case.footing:
            figures["section"] = section_figure(case, result.flow, t)
        for name, safe in safe_names(result.earthquakes).items():
            figures[f"earthquake_{safe}"] = earthquake_figure(case, result.earthquakes[name], t)
        for suffix, sprung in distinct_directions(result).items():
            if sprung.models and sprung.springs:
                models = sprung.models
                figures[f"springs{suffix}"] = _springs(sprung.case, models, sprung.springs, t)
                if not case.building:
                    figures[f"search{suffix}"] = _search(models, t)
                    figures[f"models{suffix}"] = _models(sprung.case, models, t)
            figures[f"curves{suffix}"] = _curves(sprung, t)
            if diagram := interaction_figure(sprung, single_piles(result, sprung), t):
                figures[f"interaction{suffix}"] = diagram
        names = safe_names(result.solved_loads)
        for name in loads_drawn(result):
            load = result.solved_loads[name]
            figures[f"load_{names[name]}"] = load_figure(result.case, load, t)
            if result.flow:
                figures[f"flow_{names[name]}"] = flow_figure(case, result.flow, name, t)
            if load.pushover:
                figures[f"pushover_{names[name]}"] = _pushover(load, t)
    return figures


def _of_building(result: Design, t: Translate) -> dict[str, Figure]:
    buildings = buildings_of(result)
    return {
        "plan": utilisation_plan(result, t),
        "plan_of_moments": moment_plan(result, t),
        "comparison": comparison_figure({name: buildings[name] for name in loads_drawn(result)}, t),
    }


def loads_drawn(result: Design) -> list[str]:
    """All of them, or of many the most severe; in the case's order."""

    def severity(name: str) -> float:
        return max(check.utilisation or 0 for check in result.solved_loads[name].checks.values())

    chosen = sorted(result.solved_loads, key=severity)[-MAX_LOADS_DRAWN:]
    return [name for name in result.solved_loads if name in chosen]


def _search(models: Models, t: Translate) -> Figure:
    drawn = new_figure(2.6)
    axis = drawn.subplots()
    modulus, moved = models.search.T
    root, target = models.equivalent_modulus, 1000 * models.design.head_displacement
    axis.plot(modulus, 1000 * moved, color=BLUE, label=t("Layered model"))
    axis.axhline(target, color=RED, linestyle="--", label=t("Design model"))
    axis.plot(root, target, "o", color="black")
    axis.annotate(f"E_eq = {root:,.0f} kPa", (root, target), (8, 8), textcoords="offset points")
    axis.set(xscale="log", xlabel=t("Modulus over the improved depth (kPa)"))
    axis.set_ylabel(t("Head displacement (mm)"))
    ticks = [float(f"{root * share:.1e}") for share in (0.3, 0.5, 1, 2, 3.5)]
    axis.set_xticks(ticks)
    axis.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
    axis.xaxis.set_minor_formatter(NullFormatter())
    axis.legend()
    return drawn


def _springs(case: Case, models: Models, springs: Springs, t: Translate) -> Figure:
    drawn, (stiffness, moved) = beside_soil(case, ["k_h0 (MN/m³)", t("Displacement (mm)")], t)
    depth, k_h = np.array(springs.steps()).T
    reach = 1.25 * springs.k_h.max() / 1000
    stiffness.plot(k_h / 1000, depth, color=BLUE, label=t("k_h0 used"))
    raw = np.clip(springs.raw / 1000, -0.1 * reach, reach)
    for chosen, marker, colour, label in (
        (~springs.repaired, ".", GREY, t("Raw, kept")),
        (springs.repaired, "x", RED, t("Raw, repaired (at the edge if off scale)")),
    ):
        if chosen.any():
            stiffness.plot(
                raw[chosen], springs.depth[chosen], marker, color=colour, ms=4, label=label
            )
    depth, ground = equivalent_ground(case, models, springs).T
    moved.plot(1000 * models.layered.deflection(depth), depth, color="black", label=t("Pile, δ_p"))
    moved.plot(
        1000 * ground, depth, "--", color=GREEN, label=t("Equivalent ground displacement, δ_s")
    )
    add_legend(drawn, 3)
    return drawn


def _models(case: Case, models: Models, t: Translate) -> Figure:
    drawn, (moved, bent) = beside_soil(case, [t("Deflection (mm)"), t("Moment (kN·m)")], t)
    depth = np.linspace(-case.pile.stickup, case.pile.length, 200)
    for solution, style, colour, label in (
        (models.unimproved, ":", GREY, t("Unimproved")),
        (models.design, "-", RED, t("Design model")),
        (models.layered, "--", BLUE, t("Layered model")),
    ):
        moved.plot(1000 * solution.deflection(depth), depth, style, color=colour, label=label)
        bent.plot(solution.moment(depth), depth, style, color=colour)
    add_legend(drawn)
    return drawn


def _curves(sprung: SprungPile, t: Translate) -> Figure:
    drawn = new_figure(2.6)
    axis = drawn.subplots()
    y = 0.1 * sprung.case.pile.diameter * np.linspace(0, 1, 80) ** 2
    edges = np.array([0, *(layer.bottom for layer in sprung.layers)])
    middles = (edges[:-1] + edges[1:]) / 2
    if len(middles) == 1:
        middles = edges[-1] * np.array([0.05, 0.15, 0.3])
    for depth in middles[:8]:
        reaction = beamspring.spring_curve(sprung.pile, sprung.layers, depth, y, "below")
        axis.plot(1000 * y, reaction, label=f"z = {depth:.3g} m")
    axis.set(xlabel=t("Relative displacement (mm)"), ylabel=t("Reaction (kN/m)"), xlim=0, ylim=0)
    drawn.legend(loc="outside right center")
    return drawn


def load_figure(case: Case, load: LoadResult, t: Translate) -> Figure:
    if load.building:
        return piles_figure(load.building, t)
    labels = [t("Deflection (mm)"), t("Moment (kN·m)"), t("Shear (kN)"), t("Reaction (kN/m)")]
    drawn, axes = beside_soil(case, labels, t)
    profile, depth = load.profile, load.profile.depth

    def draw(part: beamspring.Profile, **style: Any) -> None:
        columns = (1000 * part.deflection, part.moment, part.shear, part.reaction)
        for axis, values in zip(axes, columns, strict=True):
            axis.plot(values, part.depth, **style)

    if load.footing:
        for number, (x, row) in enumerate(zip(case.pile_positions, load.footing.rows, strict=True)):
            draw(row.profile, color=f"C{number}", label=f"x = {x:g} m")
            if (moved := row.profile.ground_displacement).any():
                label = f"{t('Ground displacement')}, x = {x:g} m"
                axes[0].plot(1000 * moved, row.profile.depth, ":", color=f"C{number}", label=label)
        add_legend(drawn)
        return drawn
    if profile.ground_displacement.any():
        ground = 1000 * profile.ground_displacement
        axes[0].plot(ground, depth, "--", color=GREEN, label=t("Ground displacement"))
        if load.head_load_part and load.ground_part:
            draw(load.head_load_part, color=GREY, lw=0.8, label=t("Head-load part"))
            draw(load.ground_part, color=GREY, lw=0.8, linestyle=":", label=t("Ground part"))
    draw(profile, color=BLUE, label=t("Beam-spring model"))
    if load.design_model_moment is not None:
        axes[1].plot(load.design_model_moment, depth, "--", color=RED, label=t("Design model"))
    if np.isfinite(load.moment_limit).any():
        for sign in (1, -1):
            axes[1].plot(
                sign * load.moment_limit,
                depth,
                "-.",
                color="black",
                lw=0.8,
                label=t("Moment limit"),
            )
    add_legend(drawn, 3)
    return drawn


def _pushover(load: LoadResult, t: Translate) -> Figure:
    assert load.pushover is not None
    drawn = new_figure(2.4)
    curve = load.pushover
    for axis, values, label in zip(
        drawn.subplots(1, 2),
        (curve.shear, curve.max_moment),
        (
            t("Shear on the building (kN)" if load.building else "Head shear (kN)"),
            t("Largest moment (kN·m)"),
        ),
        strict=True,
    ):
        axis.plot(1000 * curve.displacement, values, color=BLUE)
        if curve.stopped:
            axis.plot(
                1000 * curve.displacement[-1], values[-1], "x", color=RED, label=t("Capacity")
            )
            axis.legend(loc="lower right")
        axis.set(xlabel=t("Head displacement (mm)"), ylabel=label, xlim=0, ylim=0)
    return drawn
