"""The springs lumped at nodes, for a building's frame model, and that model for OpenSeesPy."""

import json
from importlib import resources
from typing import Any

import numpy as np

from beamspring.ground import segment_at
from beamspring.lumping import LumpedSprings
from beamspring.tables import Floats
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.outputs.selection import single_piles
from workflows.procedure.pile.response import Response
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.result import Design

_CURVE_POINTS = np.unique([*np.geomspace(1e-6, 10, 71), 0.003, 0.005, 0.02, 0.05])


def _nodes(winkler: WinklerPile) -> LumpedSprings:
    return LumpedSprings.of(winkler.pile, winkler.layers, winkler.case.pile.diameter)


def node_table(result: Design, winkler: WinklerPile) -> dict[str, Any]:
    """Tabulate the nodes for a linear frame program, with each load's secant spring and ground."""
    nodes = _nodes(winkler)
    columns = {
        "node": np.arange(1, len(nodes.depth) + 1),
        "depth_m": nodes.depth,
        "length_m": nodes.length,
        "stiffness_at_1_cm_kN_per_m": nodes.force(0.01) / 0.01,
    }
    piles = single_piles(result, winkler)
    for name, safe in safe_names(piles).items():
        profile, own = piles[name].profile, piles[name].beam_model
        ground = profile.at("ground_displacement", nodes.depth)
        relative = np.maximum(np.abs(profile.at("deflection", nodes.depth) - ground), 1e-9)
        force = (nodes if own is winkler else _nodes(own)).force(relative)
        columns[f"secant_{safe}_kN_per_m"], columns[f"ground_{safe}_m"] = force / relative, ground
    return columns


def opensees_script(result: Design, winkler: WinklerPile) -> str:
    nodes, pile = _nodes(winkler), winkler.pile
    segment = segment_at(pile, (nodes.depth[:-1] + nodes.depth[1:]) / 2)
    displacements = _CURVE_POINTS * min(winkler.case.pile.diameter / 0.1, 1.0)
    data = {
        "head": pile.head,
        "tip": pile.tip,
        "depth": nodes.depth.tolist(),
        "section_of_element": segment.tolist(),
        "spring_displacements": _rounded(displacements),
        "spring_forces": _rounded(np.array([nodes.force(y) for y in displacements]).T),
        "loads": {},
    }
    loads: Any = data["loads"]
    for found in single_piles(result, winkler).values():
        load, profile = found.load, found.profile
        sections = []
        for _, section in pile.segments:
            curve = None if pile.elastic else section.bending(load.axial_force)
            sections.append(
                np.array([curve.curvature, curve.moment])[:, 1:].tolist()
                if curve
                else [[1.0], [section.EI]]
            )
        parts = [
            {"shear": shear, "moment": moment, "ground": _rounded(ground)}
            for shear, moment, ground in Response(winkler, load).parts(
                profile.head_shear, nodes.depth
            )
        ]
        if load.displacement is not None and len(parts) == 1:
            parts[0]["displacement"] = load.displacement
        expected = [profile.head_displacement, profile.max_moment]
        loads[load.name] = {
            "axial": load.axial_force,
            "sections": sections,
            "parts": parts,
            "headlock": expected,
        }
    template = resources.files(__package__).joinpath("opensees_model.txt").read_text("utf-8")
    # The data go in as a string of JSON, so that no load's name can become code.
    return template.replace("$MODEL", repr(json.dumps(data)))


def _rounded(values: Floats) -> Any:
    return np.vectorize(lambda value: float(f"{value:.7g}"))(values).tolist()
