"""The ground's movement against the piles' faces, as further unknowns.

Soil fails along a pile in a band far thinner than an element. A joint at each node stands for that
band: it slips on the soil's own hyperbola, and so changes nothing on a mesh that is fine enough.

A gap adds two struts at 45° to either side of the normal, which can pull only as hard as the ground
presses at rest. They allow |shear| + tension ≤ that pressure, so an open gap passes nothing.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fem3d.assembly.quadratics import SIMPSON
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices
from fem3d.piles.discs import DiscPiles
from fem3d.strain_compatible.ground import GroundPoints, HyperbolicGround
from fem3d.strain_compatible.laws import Hyperbola

_BAND = 0.002  # of the diameter; it adds about as much to an elastic deflection


@dataclass(frozen=True)
class Joints:
    #: The map from the joints' unknowns to the tied places of `DiscPiles.attachment`.
    tie: sparse.csr_array
    #: The law of each unknown's force.
    law: Hyperbola


def joints_of(piles: DiscPiles, points: GroundPoints, ground: HyperbolicGround) -> Joints:
    space = points.distortion.space
    soil, lengths = ground.soil(points.distortion.depths), space.depth.dx
    modulus, strength, pressure = (
        np.average(values.reshape(lengths.shape), 1, lengths)[:, None]
        for values in (soil.shear_modulus, soil.strength, soil.pressure)
    )
    touches = np.zeros((len(lengths), space.plan.N), dtype=bool)
    improved = np.flatnonzero(points.is_improved)
    nodes = space.plan.element_dofs[:, space.column_of_cell[improved]]
    touches[space.element_layer_of_cell[improved], nodes] = True
    modulus = np.where(touches, ground.improved_shear_modulus, modulus)
    strength, pressure = np.where(touches, np.inf, strength), pressure + 0 * modulus

    ties, constants, axes = [], [], space.mesh.field_data["piles"]
    for rim, mesh, axis in zip(piles.rims, piles.beams, axes, strict=True):
        normal = (space.mesh.points[rim, :2] - axis) @ [1, 1j]
        normal /= np.abs(normal)
        arcs = _arcs(space, space.node_of_point[rim], np.angle(normal)) * mesh.beam.diameter / 2
        stiffness, slip, pull = (
            arcs * _along_depth(space, rim, mesh.beam.length, table)
            for table in (modulus / (_BAND * mesh.beam.diameter), strength, pressure)
        )
        kinds = [(1j, slip, False)]
        if ground.has_gap:
            kinds += [(np.exp(turn * np.pi / 4), pull / np.sqrt(2), True) for turn in (1j, -1j)]
        ways = [turn * normal for turn, _, _ in kinds]
        blocks = [[sparse.diags_array(part(way)) for way in ways] for part in (np.real, np.imag)]
        ties.append(sparse.block_array(blocks))
        constants += [(stiffness, most, np.full(len(rim), is_strut)) for _, most, is_strut in kinds]
    law = Hyperbola(*map(np.concatenate, zip(*constants, strict=True)))
    return Joints(sparse.csr_array(sparse.block_diag(ties)), law)


def _arcs(space: ExtrudedSpace, nodes: Indices, angles: Floats) -> Floats:
    """Give the angle that each point stands for, by Simpson's rule."""
    distinct, first, node = np.unique(nodes, return_index=True, return_inverse=True)
    order = np.argsort(angles[first])
    around, between = angles[first][order], np.empty(len(order))
    between[order] = (np.roll(around, -1) - np.roll(around, 1)) % (2 * np.pi)
    return (between * np.where(np.isin(distinct, space.plan.nodal_dofs), 1, 2) / 3)[node]


def _along_depth(space: ExtrudedSpace, rim: Indices, length: float, table: Floats) -> Floats:
    """Weight a table by (element layer, node) with the length of pile that each point has."""
    nodes, node = np.unique(space.node_of_point[rim], return_inverse=True)
    ends, total = space.levels[::2], np.zeros((len(space.levels), len(nodes)))
    for layer in np.flatnonzero(ends[:-1] < length):
        share = (ends[layer + 1] - ends[layer]) * SIMPSON[:, None]
        total[2 * layer : 2 * layer + 3] += share * table[layer, nodes]
    return total[space.level_of_point[rim], node]
