"""The tables of the springs and of the cell's 3D models."""

from itertools import pairwise

import numpy as np

from beamspring.ground import HAIR, SpringsAtDepths, diameter_at
from beamspring.tables import Floats
from workflows.outputs.formats.columns import Columns
from workflows.outputs.selection import distinct_directions
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.springs import Springs
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.result import Design

_CURVE_POINTS = np.array([0, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2])  # of B


def spring_tables(result: Design) -> dict[str, Columns]:
    tables = {}
    for suffix, winkler in distinct_directions(result).items():
        if springs := winkler.springs:
            tables[f"springs{suffix}"] = _springs(springs)
            if winkler.models:
                tables[f"models{suffix}"] = _models(winkler.models, springs, winkler.pile.stickup)
        elif result.case.analysis.is_strain_compatible:
            continue  # the springs only carry δ_s from the 3D model, and are no model of the ground
        else:
            tables[f"springs{suffix}"] = _given_springs(winkler)
        tables[f"spring_curves{suffix}"] = _spring_curves(winkler)
    return tables


def _sampled(winkler: WinklerPile, count: int) -> tuple[Floats, Floats]:
    """Give depths through each layer, both ends included, and the same a hair inside it."""
    edges = [0.0, *(layer.bottom for layer in winkler.layers)]
    depth = np.concatenate([np.linspace(*ends, count) for ends in pairwise(edges)])
    inward = np.tile([1] * (count - 1) + [-1], len(winkler.layers))
    return depth, depth + inward * HAIR * winkler.pile.length


def _given_springs(winkler: WinklerPile) -> Columns:
    depth, inside = _sampled(winkler, 9)
    reaction = SpringsAtDepths(winkler.pile, winkler.layers, inside).reaction(
        np.full(len(depth), 0.01)
    )
    secant = reaction / 0.01 / diameter_at(winkler.pile, inside)
    return {"depth_m": depth, "k_h_at_1_cm_kN_per_m3": secant}


def _spring_curves(winkler: WinklerPile) -> Columns:
    depth, inside = _sampled(winkler, 3)
    y = winkler.case.pile.diameter * _CURVE_POINTS
    springs = SpringsAtDepths(winkler.pile, winkler.layers, inside.repeat(len(y)))
    return {
        "depth_m": depth.repeat(len(y)),
        "side": np.tile(["below", "below", "above"], len(winkler.layers)).repeat(len(y)),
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
