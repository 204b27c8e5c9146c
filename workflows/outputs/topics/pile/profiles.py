"""The response along a pile, or along each row of a footing: numbers, figures and exports."""

from functools import partial
from typing import Any

import numpy as np

import beamspring
from workflows.inputs.case import Case
from workflows.outputs.formats.columns import Columns, profile_columns, stacked
from workflows.outputs.formats.document import Translate
from workflows.outputs.formats.drawing import (
    BLUE,
    GREEN,
    GREY,
    RED,
    Figure,
    add_legend,
    beside_soil,
    plot_limit,
    plot_profiles,
)
from workflows.outputs.selection import distinct_directions, loads_drawn, loads_tabulated
from workflows.outputs.topic import Summary, Topic
from workflows.outputs.topics.flow import flow_figure, pressure_columns, states_of
from workflows.outputs.topics.loads import (
    envelope_moment,
    pushover_columns,
    pushover_figure,
    summarise_parts,
    summarise_stiffness,
)
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design
from workflows.procedure.verdict import most_used


def _summarise(case: Case, load: LoadResult) -> Summary:
    summary, profile = summarise_parts(load), load.profile
    if load.design_model_moment is not None:
        direct, base = load.design_model_moment, case.improved.depth
        summary["base_of_improvement_moment_kNm"] = abs(float(profile.at("moment", base)))
        summary["design_model"] = {
            "head_moment_kNm": abs(float(direct[0])),
            "base_of_improvement_moment_kNm": abs(float(np.interp(base, profile.depth, direct))),
            "max_moment_kNm": float(np.abs(direct).max()),
            "max_moment_depth_m": float(profile.depth[np.abs(direct).argmax()]),
        }
    summary["envelope_max_moment_kNm"] = envelope_moment(load)
    return summary | summarise_stiffness(case, load)


def _tables(result: Design, *, brief: bool = False) -> dict[str, Columns]:
    case, tables = result.case, {}
    states = states_of(result.flow) if result.flow else {}
    for name, safe, load in loads_tabulated(result):
        tables[f"profile_{safe}"] = _profiles(case, load, brief)
        for prefix, state in states.items():
            if name in state.loads:
                tables[f"{prefix}_profile_{safe}"] = _profiles(case, state.loads[name], brief)
        if load.pushover:
            tables[f"pushover_{safe}"] = pushover_columns(load.pushover)
    return tables


def _profiles(case: Case, load: LoadResult, brief: bool) -> Columns:
    """Tabulate a load's profile. Under a footing, the rows of piles follow one another."""
    worst = max(load.piles, key=lambda pile: most_used(pile.checks)[1])
    tables = {
        number: _profile(pile) | (pressure_columns(pile) if case.is_flowing else {})
        for number, pile in enumerate(load.piles, start=1)
        if not brief or pile is worst or pile.profile is load.profile
    }
    return stacked("row", tables) if load.footing else tables[1]


def _profile(load: LoadResult) -> Columns:
    columns = {
        "depth_m": load.profile.depth,
        **profile_columns(load.profile),
        "ground_displacement_m": load.profile.ground_displacement,
    }
    for name in ("head_load_part", "ground_part"):
        if part := getattr(load, name):
            columns |= profile_columns(part, f"{name}_")
    if load.design_model_moment is not None:
        columns["design_model_moment_kNm"] = load.design_model_moment
        columns["envelope_moment_kNm"] = load.moment_envelope
    if np.isfinite(load.moment_limit).all():
        columns["moment_limit_kNm"] = load.moment_limit
    return columns


def _draw(result: Design, t: Translate) -> dict[str, Figure]:
    figures = {}
    for name, safe in loads_drawn(result).items():
        load = result.solved_loads[name]
        figures[f"load_{safe}"] = load_figure(result.case, load, t)
        if result.flow:
            figures[f"flow_{safe}"] = flow_figure(result.case, result.flow, name, t)
        if load.pushover:
            figures[f"pushover_{safe}"] = pushover_figure(load.pushover, t("Head shear (kN)"), t)
    return figures


def load_figure(case: Case, load: LoadResult, t: Translate) -> Figure:
    labels = [t("Deflection (mm)"), t("Moment (kN·m)"), t("Shear (kN)"), t("Reaction (kN/m)")]
    drawn, axes = beside_soil(case, labels, t)
    profile, depth = load.profile, load.profile.depth

    def draw(part: beamspring.Profile, **style: Any) -> None:
        columns = (1000 * part.deflection, part.moment, part.shear, part.reaction)
        plot_profiles(axes, columns, part.depth, **style)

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
        plot_limit(axes[1], load.moment_limit, depth, t("Moment limit"))
    add_legend(drawn, 3)
    return drawn


def _exports(result: Design) -> dict[str, Columns | str]:
    from workflows.outputs.exports.frame_model import node_table, opensees_script

    exports: dict[str, Columns | str] = {}
    for suffix, winkler in distinct_directions(result).items():
        exports[f"nodes{suffix}"] = node_table(result, winkler)
        if not result.case.footing:
            exports[f"opensees_model{suffix}.py"] = opensees_script(result, winkler)
    return exports


PILE_PROFILES = Topic(
    applies=lambda result: not result.building,
    load_summary=_summarise,
    tables=_tables,
    brief_tables=partial(_tables, brief=True),
    figures=_draw,
    exports=_exports,
)
