"""A case's elastic 3D model as plain data, meshed but not solved."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import meshio
import numpy as np
from numpy.typing import NDArray

from beamspring.tables import Floats
from fem3d import Beam, building, model
from meshes import Region, estimate_nodes, mesh_cell
from meshes.building import mesh_foundation
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.geometry import BuildingSetup
from workflows.procedure.building.meshed import floor_forces
from workflows.procedure.cell.geometry import beam_of, cell_of
from workflows.procedure.cell.memory import require_memory
from workflows.procedure.cell.models import REFERENCE_SHEAR


@dataclass(frozen=True)
class SolidModel:
    mesh: meshio.Mesh
    #: The modulus and Poisson's ratio of each layer, and last those of the improved soil.
    materials: dict[str, tuple[float, float]]
    #: Each pile along x and along y, in the order of the mesh's `piles`.
    beams: tuple[tuple[Beam, Beam], ...]
    #: The components that are held on each face.
    supports: Mapping[str, list[int]]
    #: The mesh's points that follow the piles.
    tied: NDArray[np.intp]
    #: On the floor at the piles' centroid: along x and y, and the torque.
    forces: Floats
    moment: float
    #: The cell is the half y >= 0, and is tied along x alone. Its loads are those of a whole pile.
    is_cell: bool
    #: What a reader must know, and what of the case it leaves out.
    notes: list[str]

    @property
    def material_numbers(self) -> NDArray[np.int32]:
        """Each element's, from 1."""
        is_improved = self.mesh.cell_data["region"][0] == Region.IMPROVED
        return np.where(is_improved, len(self.materials), self.mesh.cell_data["layer"][0])


def solid_model(case: Case, load_name: str | None) -> SolidModel:
    if not case.is_in_3d:
        raise InputError("improvement: is missing; a design on springs alone has no 3D mesh")
    loads = {load.name: load for load in case.load}
    if load_name is not None and load_name not in loads:
        raise InputError(f"--load: must be one of {', '.join(loads)}, not {load_name!r}")
    default = next((load for load in case.load if load.shear), None)
    load = loads.get(load_name or "", default) or LoadCase(name="reference", shear=REFERENCE_SHEAR)
    return (_of_building if case.building else _of_cell)(case, load, list(_notes(case, load)))


def _of_cell(case: Case, load: LoadCase, notes: list[str]) -> SolidModel:
    notes.append("The cell is the half y >= 0, so its pile has half the stiffness and the load.")
    if load.direction == "y":
        case = case.turned()
        notes.append("The cell is turned, so that the load acts along its x.")
    cell, beam, improved = cell_of(case), beam_of(case), case.improved
    require_memory(3 * estimate_nodes(cell, case.analysis.mesh))
    mesh = mesh_cell(cell, case.analysis.mesh)
    soil = [(layer.liquefied_modulus, layer.nu or 0.0) for _, layer in case.model_layers]
    return SolidModel(
        mesh,
        _named(soil, (improved.E, improved.nu)),
        ((beam, beam),),
        model.SUPPORTS[improved.type],
        model.contact_points(mesh, beam, case.analysis.contact == "all-round"),
        np.array([load.shear, 0.0, 0.0]),
        load.moment,
        True,
        notes,
    )


def _of_building(case: Case, load: LoadCase, notes: list[str]) -> SolidModel:
    setup = BuildingSetup.elastic(case)
    setup.require_memory()
    mesh = mesh_foundation(setup.foundation, setup.density)
    return SolidModel(
        mesh,
        _named(list(setup.soil), setup.improved),
        setup.beams,
        building.SUPPORTS,
        mesh.point_sets["hole"],
        floor_forces(load, setup.foundation.centre),
        0.0,
        False,
        notes,
    )


def _named(
    soil: list[tuple[float, float]], improved: tuple[float, float]
) -> dict[str, tuple[float, float]]:
    return {f"soil_{n}": each for n, each in enumerate(soil, start=1)} | {"improved": improved}


def _notes(case: Case, load: LoadCase) -> Iterator[str]:
    yield f"The model is linear elastic, under the head forces of the load {load.name!a}."
    for key in ("axial", "displacement", "ground", "earthquake", "liquefaction"):
        if getattr(load, key):
            yield f"The load's {key} is left out."
    if load.inertia_factor is not None:
        yield "The load's inertia_factor is left out, so its shear and moment act in full."
    if case.is_flowing:
        yield "The lateral flow is left out."
    if case.analysis.softens:
        yield "This is the elastic model that stands beside the strain-compatible one."
    if case.analysis.joint:
        yield "The pile is a beam here, and not the case's solid."
