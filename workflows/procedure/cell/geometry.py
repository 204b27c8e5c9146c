"""A case as the geometry, the beam and the materials of its 3D models."""

from dataclasses import dataclass
from typing import Any, Literal

import meshio
import numpy as np

from fem3d import Beam, Material, Solid
from meshes import Cell, Region, mesh_pile
from workflows.inputs.case import Case


def tip_in_3d(case: Case) -> Literal["pinned", "fixed", "free"]:
    """A free tip that stands on the model's fixed base is held by it."""
    is_on_base = case.pile.tip == "free" and case.soil[-1].bottom == case.pile.length
    return "pinned" if is_on_base else case.pile.tip


def beam_of(case: Case) -> Beam:
    pile = case.pile.build()
    return Beam(
        diameter=case.pile.diameter,
        stiffness=tuple((bottom, section.EI) for bottom, section in pile.segments),
        stickup=pile.stickup,
        head_spring=pile.head_spring,
        tip=tip_in_3d(case),
    )


def cell_of(case: Case) -> Cell:
    improvement = case.improved
    return Cell(
        diameter=case.pile.diameter,
        pile_length=case.pile.length,
        layer_bottoms=tuple(bottom for bottom, _ in case.model_layers),
        span=improvement.spacing,
        arm=improvement.reach,
        width=improvement.width,
        depth=improvement.depth,
        bending_length=min(beam_of(case).bending_length, case.pile.diameter),
        is_sheared=improvement.type == "deep",
    )


def contact_of(case: Case) -> dict[str, Any]:
    """The options of `CellModel` that say how the pile meets the ground."""
    analysis, solid = case.analysis, None
    if analysis.joint:
        mesh = mesh_pile(cell_of(case), analysis.mesh, case.pile.stickup)
        solid = Solid(mesh, analysis.joint.normal, analysis.joint.shear)
    return {"all_round": analysis.contact == "all-round", "solid": solid}


@dataclass(frozen=True)
class Materials:
    """The design and layered models each leave one modulus open: (the rest, one kPa of it)."""

    unimproved: Material
    design: tuple[Material, Material]
    layered: tuple[Material, Material]

    @classmethod
    def of(cls, case: Case, mesh: meshio.Mesh) -> "Materials":
        by_layer = np.array(
            [(layer.liquefied_modulus, layer.nu) for _, layer in case.model_layers], float
        )
        modulus, poisson = by_layer[mesh.cell_data["layer"][0] - 1].T
        improved = mesh.cell_data["region"][0] == Region.IMPROVED
        upper = -mesh.points[mesh.cells[0].data[:, -1], 2] < case.improved.depth

        def open_where(mask: np.ndarray, ratios: np.ndarray) -> tuple[Material, Material]:
            return Material(modulus * ~mask, ratios), Material(1.0 * mask, ratios)

        return cls(
            unimproved=Material(modulus, poisson),
            design=open_where(improved, np.where(improved, case.improved.nu, poisson)),
            layered=open_where(upper, poisson),
        )
