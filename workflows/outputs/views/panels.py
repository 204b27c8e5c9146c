"""Panels, each a model's field with its piles, of which a 3D view is made."""

from dataclasses import dataclass
from pathlib import Path

import meshio
import numpy as np

from beamspring.tables import Floats
from fem3d.piles.response import PileResponse
from workflows.common.errors import InputError
from workflows.outputs.exports.fields import write_field
from workflows.outputs.formats.spreadsheet import write_csv
from workflows.outputs.selection import load_viewed
from workflows.procedure.flow.ground import shown_between
from workflows.procedure.load_result import BuildingPile
from workflows.procedure.pile.winkler import WinklerPile
from workflows.procedure.result import Design

MODELS = {"design": "Design model", "layered": "Layered model"}


@dataclass(frozen=True)
class PileLine:
    diameter: float
    depth: Floats
    deflection: Floats
    x: float = 0.0
    y: float = 0.0
    #: The deflection along y, in a building.
    across: Floats | None = None


@dataclass(frozen=True)
class Panel:
    title: str
    mesh: meshio.Mesh
    piles: list[PileLine]
    #: The name of the load, where there may be several.
    load: str | None = None

    @property
    def is_solved(self) -> bool:
        return "displacement_m" in self.mesh.point_data

    @property
    def is_whole(self) -> bool:
        """Whether the mesh is whole, as a building's is. Every other solid is the half y >= 0."""
        return bool(self.mesh.cells[0].type == "wedge18")


def panels_of_direction(winkler: WinklerPile) -> dict[str, Panel]:
    pile = winkler.case.pile
    if winkler.models is None:
        return {}
    depth = np.linspace(-pile.stickup, pile.length, 81)
    panels = {}
    for name, title in MODELS.items():
        solution = getattr(winkler.models, name)
        line = PileLine(pile.diameter, depth, solution.deflection(depth))
        panels[name] = Panel(title, solution.field(), [line])
    return panels


def pile_columns(piles: list[PileLine]) -> dict[str, Floats]:
    """Tabulate the piles, so that a folder of results can be viewed with them."""
    count = len(piles[0].depth)
    columns = {
        "x_m": np.repeat([pile.x for pile in piles], count),
        "y_m": np.repeat([pile.y for pile in piles], count),
        "depth_m": np.concatenate([pile.depth for pile in piles]),
        "deflection_m": np.concatenate([pile.deflection for pile in piles]),
    }
    if across := [pile.across for pile in piles if pile.across is not None]:
        columns["deflection_y_m"] = np.concatenate(across)
        columns["diameter_m"] = np.repeat([pile.diameter for pile in piles], count)
    return columns


def write_panels(folder: Path, panels: dict[str, Panel]) -> None:
    """Write each panel's field, and the table of its piles, under the panel's name."""
    for name, panel in panels.items():
        write_field(folder / f"{name}.vtu", panel.mesh)
        if panel.piles:
            write_csv(folder / f"{name}_piles.csv", pile_columns(panel.piles))


def panels_of_building(result: Design, load: str | None = None) -> dict[str, Panel]:
    """Give a building's 3D model under one load; by default that of `load_viewed`."""
    if result.building is None or result.building.in_3d is None:
        return {}
    loads = result.loads | result.solved_loads
    if load is not None and load not in loads:
        raise InputError(f"load: must be one of {', '.join(loads)}, not {load!r}")
    load = load or load_viewed(result)
    solved = loads[load].building
    assert solved is not None
    in_3d = {} if result.case.analysis.is_coupled else solved.responses()
    lines = [
        PileLine(case.pile.diameter, depth, x, *pile.position, y)
        for pile in solved.piles.values()
        for case in [pile.beam_model.case]
        for depth in [np.linspace(-case.pile.stickup, case.pile.length, 31)]
        for x, y in [_deflections(pile, in_3d.get(pile.name), depth)]
    ]
    return {"building": Panel("Building", solved.field(), lines, load)}


def _deflections(
    pile: BuildingPile, in_3d: list[PileResponse] | None, depth: Floats
) -> list[Floats]:
    """Give a pile's shape along x and y in the 3D model, or on its springs if it is in none."""
    if in_3d:
        return [response.deflection(depth) for response in in_3d]
    return [profile.at("deflection", depth) for profile in pile.profiles.values()]


def panels_of_flow(result: Design) -> dict[str, Panel]:
    """Give the ground under the fill, with the piles as the first load bends them."""
    case, flow, panels = result.case, result.flow, {}
    depth = np.linspace(-case.pile.stickup, case.pile.length, 61)
    states = {"ground": flow.final, "ground_without_zones": flow.without_zones} if flow else {}
    for name, state in states.items():
        if state and state.movement:
            load = state.loads.get(case.load[0].name)
            lines = [
                PileLine(case.pile.diameter, depth, pile.profile.at("deflection", depth), x)
                for x, pile in zip(case.pile_positions, load.piles if load else (), strict=False)
            ]
            field = state.movement.field(*shown_between(case))
            panels[name] = Panel(
                "Ground" if name == "ground" else "Ground without zones", field, lines
            )
    return panels
