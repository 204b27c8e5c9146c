"""Each connected body of improved soil, and what its piles pass to it."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from beamspring.tables import Floats
from fem3d.assembly.space import ExtrudedSpace
from meshes import Region
from workflows.inputs.schema.loads import LoadCase
from workflows.procedure.building.members import PileForces
from workflows.procedure.demands import BodyDemands
from workflows.procedure.pile.winkler import WinklerPile


@dataclass(frozen=True)
class Body:
    """One connected body of improved soil. Its points are complex numbers, from its centroid."""

    #: The numbers of the piles that stand in it, and their places.
    piles: list[int]
    arms: Floats
    #: Its area in plan, without the piles.
    area: float
    mean_radius: float
    #: The corners of each of its triangles.
    corners: Floats

    def width_across(self, force: complex) -> float:
        """Measure the body's projected width across a force. A strip behind another adds none."""
        return float(np.ptp((self.corners / force).imag) * abs(force))


def bodies_of(space: ExtrudedSpace, rims: list[Floats]) -> list[Body]:
    """Find the connected bodies. A pile joins the strips that it cuts; `rims` are its nodes."""
    plan, is_improved = space.plan, space.mesh.cell_data["region"][0] == Region.IMPROVED
    columns = np.unique(space.column_of_cell[is_improved])
    groups = [*plan.element_dofs[:, columns].T, *rims]
    links = np.repeat([each[0] for each in groups], list(map(len, groups))), np.concatenate(groups)
    graph = sparse.coo_array((np.ones(len(links[0])), links), shape=(plan.N, plan.N))
    body_of = connected_components(graph, directed=False)[1]
    x, y = plan.global_coordinates()
    nodes, axes = [1, 1j] @ plan.doflocs, space.mesh.field_data["piles"] @ [1, 1j]
    bodies = []
    for label in np.unique(body_of[plan.element_dofs[0, columns]]):
        own = columns[body_of[plan.element_dofs[0, columns]] == label]
        piles = [number for number, rim in enumerate(rims) if body_of[rim[0]] == label]
        points, areas = (x + 1j * y)[own], plan.dx[own]
        centre = np.average(points, weights=areas)
        radius = float(np.average(np.abs(points - centre), weights=areas))
        corners = nodes[plan.element_dofs[:3, own]] - centre
        bodies.append(Body(piles, axes[piles] - centre, float(areas.sum()), radius, corners))
    return bodies


def body_demands(
    bodies: list[Body], piles: list[WinklerPile], load: LoadCase, forces: list[PileForces]
) -> list[BodyDemands]:
    """Find the demands on each body, once from the springs and once from the 3D model.

    `piles` are the types of pile, and `forces` are those of every pile.
    """
    # As (pile, on springs or in 3D).
    by_pile = np.array([each.on_body(piles[0].case.improved.depth) for each in forces]) @ [1, 1j]
    inside = [number for body in bodies for number in body.piles]
    on_springs, in_3d = np.abs([by_pile[body.piles].sum(axis=0) for body in bodies]).T
    shed = np.maximum(on_springs - in_3d, 0).sum() / max(
        abs(load.shear), np.abs(by_pile[inside, 1]).sum(), 1e-6
    )
    moved = np.linalg.norm([each.head_displacement for each in forces], axis=2).max(axis=0)
    found = []
    for body in bodies:
        total, torque = (
            by_pile[body.piles].sum(axis=0),
            (body.arms.conj() @ by_pile[body.piles]).imag,
        )
        for force, turning in zip(total, np.abs(torque) / body.mean_radius, strict=True):
            width = body.width_across(force or 1.0)
            demands = float(abs(force) + turning), float(shed), bool(moved[0] > moved[1])
            found.append(BodyDemands(piles, *demands, body.area, width))
    return found
