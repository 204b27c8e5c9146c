"""The result's tables: columns under headers that carry their units."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from beamspring.ground import HAIR, SpringsAtDepths, diameter_at
from beamspring.tables import Floats
from workflows.inputs.case import Case
from workflows.outputs.formats.columns import (
    CHECK_HEADERS,
    Columns,
    by_column,
    check_cells,
    profile_columns,
    stacked,
)
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.outputs.topics.building.schedule import buildings_of
from workflows.outputs.topics.building.tables import building_profiles, building_tables
from workflows.outputs.topics.earthquake.results import earthquake_tables
from workflows.outputs.topics.flow.pressure import pressure_columns, states_of
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.springs import Springs
from workflows.procedure.load_result import LoadResult
from workflows.procedure.pile.sprung_pile import SprungPile
from workflows.procedure.result import Design

_CURVE_POINTS = np.array([0, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2])  # of B


def design_tables(result: Design) -> dict[str, Columns]:
    """By file name, without the extension."""
    tables = building_tables(result) if result.building else {}
    for suffix, sprung in distinct_directions(result).items():
        if sprung.models and sprung.springs:
            tables[f"springs{suffix}"] = _springs(sprung.springs)
            tables[f"models{suffix}"] = _models(sprung.models, sprung.springs, sprung.pile.stickup)
        elif result.case.analysis.softens:
            continue  # its springs only carry δ_s, and are no model of the ground
        else:
            tables[f"springs{suffix}"] = _given_springs(sprung)
        tables[f"spring_curves{suffix}"] = _spring_curves(sprung)
    tables |= earthquake_tables(result)
    loads = result.solved_loads | result.loads
    for name, safe in safe_names(loads).items():
        load = loads[name]
        tables[f"profile_{safe}"] = _profiles(result.case, load)
        for ending, state in states_of(result.flow).items() if result.flow else ():
            if name in state.loads:
                tables[f"{ending}_profile_{safe}"] = _profiles(result.case, state.loads[name])
        if load.pushover:
            tables[f"pushover_{safe}"] = {
                "head_displacement_m": load.pushover.displacement,
                "head_shear_kN": load.pushover.shear,
                "head_moment_kNm": load.pushover.head_moment,
                "max_moment_kNm": load.pushover.max_moment,
            }
    if result.solved_loads:
        tables["checks"] = _checks(result)
    if curves := _bending_curves(result):
        tables["moment_curvature"] = curves
    return tables


def distinct_directions(result: Design) -> dict[str, SprungPile]:
    """By the suffix of their files: y has its own only where it differs from x.

    A building's commonest pile is followed by its other types, and the first ground by the others.
    """
    grounds = result.grounds or [("", result)]
    safe = safe_names(
        f"{name}" + f" {n}" * (name in dict(grounds[:n])) for n, (name, _) in enumerate(grounds)
    )
    return {
        suffix + f"_in_{ending}" * (each is not grounds[0][1]): sprung
        for ending, (_, each) in zip(safe.values(), grounds, strict=True)
        for suffix, sprung in _of_one_ground(each).items()
    }


def _ground_with(result: Design, sprung: SprungPile) -> tuple[str, Design]:
    grounds = result.grounds or [("", result)]
    return next(g for g in grounds if any(s is sprung for s in _of_one_ground(g[1]).values()))


def _of_one_ground(result: Design) -> dict[str, SprungPile]:
    types = list(result.building.types.items())[1:] if result.building else []
    safe = safe_names(kind for kind, _ in types if kind)
    others = {f"_type_{safe[kind]}" if kind else "_pile": by for kind, by in types}
    distinct = {}
    for ending, by in ({"": result.directions} | others).items():
        distinct[ending] = by["x"]
        if by.get("y", by["x"]) is not by["x"]:
            distinct[f"_y{ending}"] = by["y"]
    return distinct


def direction_note(result: Design, suffix: str, t: Callable[[str], str]) -> str:
    """What a title adds for one of `distinct_directions`."""
    sprung, notes = distinct_directions(result)[suffix], []
    ground, result = _ground_with(result, sprung)
    for kind, by in result.building.types.items() if result.building else ():
        if kind and any(each is sprung for each in by.values()):
            notes.append(kind)
    notes += [t("load along y")] * suffix.startswith("_y")
    notes += [t("the ground of {name}").format(name=ground)] * bool(ground)
    return f" ({', '.join(notes)})" if notes else ""


def single_piles(result: Design, sprung: SprungPile) -> dict[str, LoadResult]:
    """Each load in this direction; under a footing or a floor, each such pile of each load."""
    _, result = _ground_with(result, sprung)
    if result.building:
        return {
            f"{name}: {pile.name}": pile
            for name, building in buildings_of(result).items()
            for pile in building.piles.values()
            if result.building.types[pile.type][pile.load.direction] is sprung
        }
    return {
        f"{name} row {number}" if result.case.footing else name: pile
        for name, load in result.loads.items()
        if result.directions[load.load.direction] is sprung
        for number, pile in enumerate(load.piles, start=1)
    }


def _profiles(case: Case, result: LoadResult) -> Columns:
    """Under a footing, the rows follow one another."""
    if result.building:
        return building_profiles(result.building)
    tables = [
        _load(pile) | (pressure_columns(pile) if case.is_flowing else {}) for pile in result.piles
    ]
    if result.footing is None:
        return tables[0]
    return stacked("row", dict(enumerate(tables, start=1)))


def _load(result: LoadResult) -> Columns:
    columns = {
        "depth_m": result.profile.depth,
        **profile_columns(result.profile),
        "ground_displacement_m": result.profile.ground_displacement,
    }
    for name in ("head_load_part", "ground_part"):
        if part := getattr(result, name):
            columns |= profile_columns(part, f"{name}_")
    if result.design_model_moment is not None:
        columns["design_model_moment_kNm"] = result.design_model_moment
        columns["envelope_moment_kNm"] = result.moment_envelope
    if np.isfinite(result.moment_limit).all():
        columns["moment_limit_kNm"] = result.moment_limit
    return columns


def _checks(result: Design) -> Columns:
    rows = ((load, name, *check_cells(check)) for load, name, check in result.all_checks)
    return by_column(["load", "check", *CHECK_HEADERS], rows)


def _bending_curves(result: Design) -> Columns:
    return by_column(
        ["load", "section", "axial_kN", "curvature_per_m", "moment_kNm"],
        (
            (name, number, load.axial, *point)
            for sprung in distinct_directions(result).values()
            for name, load in single_piles(result, sprung).items()
            for number, (_, section) in enumerate(sprung.pile.segments, start=1)
            # Of a building's many piles, each load's own is the one with the largest moment.
            if not result.building or load.profile is result.solved_loads[load.load.name].profile
            if (curve := section.bending(load.axial))
            for point in zip(curve.curvature.tolist(), curve.moment.tolist(), strict=True)
        ),
    )


def _sampled(sprung: SprungPile, count: int) -> tuple[Floats, Floats]:
    """Depths through each layer, both ends included, and the same a hair inside it."""
    edges = [0.0, *(layer.bottom for layer in sprung.layers)]
    depth = np.concatenate([np.linspace(*ends, count) for ends in pairwise(edges)])
    inward = np.tile([1] * (count - 1) + [-1], len(sprung.layers))
    return depth, depth + inward * HAIR * sprung.pile.length


def _given_springs(sprung: SprungPile) -> Columns:
    depth, inside = _sampled(sprung, 9)
    reaction = SpringsAtDepths(sprung.pile, sprung.layers, inside).reaction(
        np.full(len(depth), 0.01)
    )
    secant = reaction / 0.01 / diameter_at(sprung.pile, inside)
    return {"depth_m": depth, "k_h_at_1_cm_kN_per_m3": secant}


def _spring_curves(sprung: SprungPile) -> Columns:
    depth, inside = _sampled(sprung, 3)
    y = sprung.case.pile.diameter * _CURVE_POINTS
    springs = SpringsAtDepths(sprung.pile, sprung.layers, inside.repeat(len(y)))
    return {
        "depth_m": depth.repeat(len(y)),
        "side": np.tile(["below", "below", "above"], len(sprung.layers)).repeat(len(y)),
        "y_m": np.tile(y, len(depth)),
        "p_kN_per_m": springs.reaction(np.tile(y, len(depth))),
    }


def _springs(springs: Springs) -> Columns:
    return {
        "depth_m": springs.depth,
        "top_m": springs.top,
        "bottom_m": springs.bottom,
        "k_h_kN_per_m3": springs.k_h,
        "k_h_raw_kN_per_m3": springs.raw,
        "repaired": springs.repaired.astype(int),
        "spring_kN_per_m": springs.k_h * springs.area,
        "reaction_kN": springs.reaction,
        "pile_displacement_m": springs.pile_displacement,
        "ground_displacement_m": springs.ground_displacement,
    }


def _models(models: Models, springs: Springs, stickup: float) -> Columns:
    depth = np.union1d(springs.ground[:, 0], 0 - stickup)
    columns = {"depth_m": depth}
    for name in ("design", "layered", "unimproved"):
        solution = getattr(models, name)
        columns[f"{name}_deflection_m"] = solution.deflection(depth)
        columns[f"{name}_moment_kNm"] = solution.moment(depth)
        columns[f"{name}_shear_kN"] = solution.shear(depth)
    return columns
