"""One pile's springs lumped at nodes, for a frame program, and that model for OpenSeesPy."""

import json
from importlib import resources
from typing import Any

import numpy as np

from beamspring import Pile, Section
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
    displacements = spring_displacements(winkler)
    data = {
        "head": pile.head,
        "tip": pile.tip,
        "depth": nodes.depth.tolist(),
        "section_of_element": segment.tolist(),
        "spring_displacements": rounded(displacements),
        "spring_forces": rounded(np.array([nodes.force(y) for y in displacements]).T),
        "loads": {},
    }
    loads: Any = data["loads"]
    for found in single_piles(result, winkler).values():
        load, profile = found.load, found.profile
        sections = [bending_points(pile, each, load.axial_force) for _, each in pile.segments]
        parts = [
            {"shear": shear, "moment": moment, "ground": rounded(ground)}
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
    return script_with("opensees_model.txt", data)


def spring_displacements(winkler: WinklerPile) -> Floats:
    """List the displacements at which a pile's springs are tabulated."""
    return _CURVE_POINTS * min(winkler.case.pile.diameter / 0.1, 1.0)


def bending_points(pile: Pile, section: Section, axial: float) -> Any:
    """List a section's curvatures and its moments, without the origin."""
    if curve := None if pile.elastic else section.bending(axial):
        return np.array([curve.curvature, curve.moment])[:, 1:].tolist()
    return [[1.0], [section.EI]]


def script_with(template_name: str, data: dict[str, Any]) -> str:
    """Put a model's data into one of the scripts in this folder."""
    template = resources.files(__package__).joinpath(template_name).read_text("utf-8")
    # The data go in as a string of JSON, so that no user's name can become code.
    return template.replace("$MODEL", repr(json.dumps(data)))


def rounded(values: Floats) -> Any:
    """List values to seven significant digits."""
    return np.reshape([float(f"{v:.7g}") for v in np.ravel(values).tolist()], values.shape).tolist()
