"""The figures of the springs and of the cell's 3D models."""

import numpy as np

import beamspring
from workflows.inputs.case import Case
from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import (
    BLUE,
    GREEN,
    GREY,
    RED,
    Figure,
    add_legend,
    beside_soil,
    new_figure,
)
from workflows.outputs.selection import distinct_directions, single_piles, springs_shown
from workflows.outputs.topics.checks.interaction import interaction_figure
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.springs import Springs, equivalent_ground
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.result import Design


def spring_figures(
    result: Design, t: Translate, *, in_report: bool, with_models: bool = False
) -> dict[str, Figure]:
    """Draw the springs that the report shows, or else the others and each set's N–M diagram."""
    figures, shown = {}, springs_shown(result)
    for suffix, winkler in distinct_directions(result).items():
        piles = [] if in_report else list(single_piles(result, winkler).values())
        if diagram := interaction_figure(winkler, piles, t):
            figures[f"interaction{suffix}"] = diagram
        if (suffix in shown) != in_report:
            continue
        if (models := winkler.in_cell.models) and winkler.springs:
            case = winkler.case
            figures[f"springs{suffix}"] = _springs_figure(case, models, winkler.springs, t)
            if with_models:
                figures[f"search{suffix}"] = _search_figure(models, t)
                figures[f"models{suffix}"] = _models_figure(case, models, t)
        figures[f"curves{suffix}"] = _curves_figure(winkler, t)
    return figures


def _search_figure(models: Models, t: Translate) -> Figure:
    from matplotlib.ticker import FuncFormatter, NullFormatter

    drawn = new_figure(2.6)
    axis = drawn.subplots()
    modulus, moved = models.search.T
    root, target = models.equivalent_modulus, 1000 * models.design.head_displacement
    axis.plot(modulus, 1000 * moved, color=BLUE, label=t("Layered model"))
    axis.axhline(target, color=RED, linestyle="--", label=t("Design model"))
    axis.plot(root, target, "o", color="black")
    axis.annotate(f"E_eq = {root:,.0f} kN/m²", (root, target), (8, 8), textcoords="offset points")
    axis.set(xscale="log", xlabel=t("Modulus over the improved depth (kN/m²)"))
    axis.set_ylabel(t("Head displacement (mm)"))
    ticks = [float(f"{root * share:.1e}") for share in (0.3, 0.5, 1, 2, 3.5)]
    axis.set_xticks(ticks)
    axis.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
    axis.xaxis.set_minor_formatter(NullFormatter())
    axis.legend()
    return drawn


def _springs_figure(case: Case, models: Models, springs: Springs, t: Translate) -> Figure:
    labels = ["k_h0 (MN/m³)", t("Displacement (mm)")]
    drawn, (stiffness, moved) = beside_soil(case, labels, t, springs.bottom[-1])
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


def _models_figure(case: Case, models: Models, t: Translate) -> Figure:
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


def _curves_figure(winkler: WinklerPile, t: Translate) -> Figure:
    drawn = new_figure(2.6)
    axis = drawn.subplots()
    y = 0.1 * winkler.case.pile.diameter * np.linspace(0, 1, 80) ** 2
    edges = np.array([0, *(layer.bottom for layer in winkler.layers)])
    middles = (edges[:-1] + edges[1:]) / 2
    if len(middles) == 1:
        middles = edges[-1] * np.array([0.05, 0.15, 0.3])
    largest = []
    for depth in middles[:8]:
        reaction = beamspring.spring_curve(winkler.pile, winkler.layers, depth, y, "below")
        axis.plot(1000 * y, reaction, label=f"z = {depth:.3g} m")
        largest += [reaction.max()] if reaction.any() else []
    axis.set(xlabel=t("Relative displacement (mm)"), ylabel=t("Reaction (kN/m)"), xlim=0, ylim=0)
    if largest and max(largest) > 20 * min(largest):  # or improved soil would flatten the others
        axis.set_ylim(min(largest) / 5, 1.5 * max(largest))
        axis.set_yscale("log")
        axis.yaxis.set_major_formatter("{x:,g}")
    drawn.legend(loc="outside right center")
    return drawn
