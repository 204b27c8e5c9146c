"""A case as the geometry, the beam and the materials of its 3D models."""

from dataclasses import dataclass
from typing import Any, Literal

import meshio
import numpy as np

from fem3d import Beam, Material, Solid
from meshes import Cell, Region, mesh_pile
from meshes.grading.depths import USUAL_HEIGHT
from workflows.inputs.case import Case

# The height of elements at a change of layer: in diameters, and over the pile's length of decay.
_UNDER_MOVING_GROUND, _OF_DECAY = 0.7, 0.4


def tip_in_3d(case: Case) -> Literal["pinned", "fixed", "free"]:
    """Return the tip's restraint in the 3D model, whose fixed base pins a free tip on it.

    A coupled building has its piles in no 3D model.
    """
    is_on_base = case.pile.tip == "free" and case.soil[-1].bottom == case.pile.length
    return "pinned" if is_on_base and not case.analysis.is_coupled else case.pile.tip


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
        element_heights=_element_heights(case),
    )


def has_moving_ground(case: Case) -> bool:
    """Tell whether a fill, an earthquake or a load moves the ground.

    The springs then matter all along the pile, and not only where a head load bends it.
    """
    return case.is_flowing or any(load.ground or load.earthquake for load in case.load)


def _element_heights(case: Case) -> tuple[tuple[float, float], ...]:
    """List (depth, element height) at each change of layer along the pile, and at its tip."""
    beam, improvement = beam_of(case), case.improved
    unit = min(beam.bending_length, beam.diameter)
    bottoms, moduli = np.transpose([(z, soil.liquefied_modulus) for z, soil in case.model_layers])
    depths = np.union1d(bottoms[bottoms < beam.length], beam.length)
    rigidities = [rigidity for _, rigidity in beam.stiffness]
    # Bending dies away over the length (4·EI / E)^¼, so it is short in a stiff layer.
    stiffer = np.maximum(moduli, np.r_[moduli[1:], 0])[: len(depths)]
    usual = _UNDER_MOVING_GROUND if has_moving_ground(case) else USUAL_HEIGHT
    heights = np.minimum(usual * unit, _OF_DECAY * (4 * min(rigidities) / stiffer) ** 0.25)
    if improvement.type == "shallow" and not has_moving_ground(case):
        # Its ground is held in front, so a change of layer matters only as far as the pile bends.
        thickness = np.diff(np.maximum(np.r_[0, depths], improvement.depth))
        decay = np.cumsum(thickness * (moduli[: len(depths)] / 4 / max(rigidities)) ** 0.25)
        heights = np.minimum(heights * np.exp(decay / 4), USUAL_HEIGHT * unit + 0.1 * depths)
    return tuple(zip(depths.tolist(), heights.tolist(), strict=True))


def contact_of(case: Case) -> dict[str, Any]:
    """Return the options of `CellModel` that say how the pile meets the ground."""
    analysis, solid = case.analysis, None
    if analysis.joint:
        mesh = mesh_pile(cell_of(case), analysis.mesh, case.pile.stickup)
        solid = Solid(mesh, analysis.joint.normal, analysis.joint.shear)
    return {"all_round": analysis.contact == "all-round", "solid": solid}


@dataclass(frozen=True)
class Materials:
    """The materials of a cell's three models.

    The design and layered models each leave one modulus open. Each is therefore a pair: the
    material without that modulus, and the material that one kPa of it adds.
    """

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
