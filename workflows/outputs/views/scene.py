"""The panels of a 3D view, gathered from a case, a result or a folder of results."""

import csv
import json
from os import PathLike
from pathlib import Path

import meshio
import numpy as np

from beamspring.tables import Floats
from meshes import estimate_nodes, mesh_cell
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.inputs.plan import piles_of
from workflows.inputs.reader import load_case
from workflows.outputs.folder import recover
from workflows.outputs.views.panels import (
    MODELS,
    Panel,
    PileLine,
    panels_of_building,
    panels_of_direction,
    panels_of_flow,
)
from workflows.procedure.cell.geometry import cell_of
from workflows.procedure.cell.memory import require_memory
from workflows.procedure.design import Designer
from workflows.procedure.models.register import setup_of
from workflows.procedure.result import Design

Source = Case | Design | str | PathLike[str]


def panels_of(source: Source, *, solved: bool, load: str | None = None) -> dict[str, Panel]:
    """Gather the panels by the model's name. A case is solved only if `solved` asks for it."""
    if isinstance(source, str | PathLike):
        path = Path(source)
        if path.is_dir() or path.suffix == ".json":
            panels = _from_folder(path if path.is_dir() else path.parent)
            if load is not None and all(panel.load != load for panel in panels.values()):
                raise InputError("load: results hold the governing load alone; view the case")
            return panels
        source = load_case(path)
    if load is not None and (source if isinstance(source, Case) else source.case).building is None:
        raise InputError("load: is for a case with [building]")
    if isinstance(source, Case):
        if not solved and (source.improvement or not source.embankment):
            return _from_case(source)
        source = Designer().design(source)
    cell = panels_of_direction(source.directions["x"])
    if panels := panels_of_building(source, load) | cell | panels_of_flow(source):
        return panels
    raise InputError(
        "there is no model to show: the case has no [improvement], and no fill to solve"
    )


def _from_case(case: Case) -> dict[str, Panel]:
    if case.building and case.is_in_3d:
        setup, tables = setup_of(case), piles_of(case)
        setup.require_memory()
        lines = [
            PileLine(own.diameter, np.array([-own.stickup, own.length]), np.zeros(2), at.x, at.y)
            for at in case.building.all_piles
            for own in [tables[at.type]]
        ]
        return {"building": Panel("Building", setup.mesh(), lines)}
    cell = cell_of(case)
    require_memory(3 * estimate_nodes(cell, case.analysis.mesh))
    depth = np.array([-case.pile.stickup, case.pile.length])
    pile = PileLine(case.pile.diameter, depth, np.zeros(2))
    return {"design": Panel(MODELS["design"], mesh_cell(cell, case.analysis.mesh), [pile])}


def _from_folder(folder: Path) -> dict[str, Panel]:
    recover(folder)
    panels = {}
    try:
        for index in (folder / "summary.json", folder / "verify.json"):
            if index.exists():
                listed = json.loads(index.read_bytes())
                for name in (name for name in listed["files"] if name.endswith(".vtu")):
                    model = name.removesuffix(".vtu").replace("_model", "")
                    piles = _piles_in(folder, model, listed["input"]["pile"]["diameter"])
                    title = MODELS.get(model, model.replace("_", " ").capitalize())
                    whole = listed.get(model, {})
                    load = whole.get("viewed_load", whole.get("governing_load"))
                    mesh = meshio.vtu.read(folder / Path(name).name)
                    panels[model] = Panel(title, mesh, piles, load)
    except Exception as error:  # a damaged VTU can fail in any of meshio's parsers
        raise InputError(f"{folder} holds no complete 3D results ({error}); run it again") from None
    if not panels:
        raise InputError(f"{folder} holds no complete 3D results; design a case that has a mesh")
    return panels


def _piles_in(folder: Path, model: str, diameter: float) -> list[PileLine]:
    name, _, direction = model.partition("_")
    if name in MODELS:
        table = _columns(folder / f"models{'_y' * bool(direction)}.csv")
        return [PileLine(diameter, table["depth_m"], table[f"{name}_deflection_m"])]
    if not (folder / f"{model}_piles.csv").exists():
        return []
    table = _columns(folder / f"{model}_piles.csv")
    places = np.column_stack([table["x_m"], table["y_m"]])
    diameters, across = table.get("diameter_m"), table.get("deflection_y_m")
    return [
        PileLine(
            diameter if diameters is None else diameters[own][0],
            table["depth_m"][own],
            table["deflection_m"][own],
            x,
            y,
            None if across is None else across[own],
        )
        for x, y in np.unique(places, axis=0)
        for own in [(places == (x, y)).all(axis=1)]
    ]


def _columns(path: Path) -> dict[str, Floats]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    return dict(zip(header, np.array(rows, dtype=float).T, strict=True))
