"""Piles as beams whose deflection is the ground's u_x on their holes. One cap joins their heads."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from fem3d.assembly.coupling import Attachment
from fem3d.assembly.elasticity import Material
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices
from fem3d.piles.beam import Beam, BeamMesh
from fem3d.piles.response import PileResponse


class TiedBeams:
    """Beams under a cap, whose displacement is unknown 0. It has no rocking or axial force."""

    def __init__(self, space: ExtrudedSpace, beam: Beam, contact: Indices, ends: Floats) -> None:
        """Tie beams to the `contact` points. The ground's elements end at the depths `ends`."""
        mesh = space.mesh
        self._space, self._beam = space, BeamMesh(beam, ends)
        positions = mesh.field_data["piles"]
        # A pile on the plane of symmetry is half in the mesh.
        self._shares = np.where(positions[:, 1] == 0, 0.5, 1.0)
        size, count = self._beam.size, len(positions)

        own = np.setdiff1d(np.arange(1, size), self._beam.fixed_dofs())
        rows = np.r_[size * np.arange(count), (size * np.arange(count)[:, None] + own).ravel()]
        columns = np.r_[np.zeros(count, dtype=int), 1 + np.arange(count * len(own))]
        shape = size * count, columns.max() + 1
        self._expansion = sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=shape)

        points = np.setdiff1d(contact, mesh.point_sets["base"])
        pile = np.linalg.norm(mesh.points[points, None, :2] - positions, axis=2).argmin(axis=1)
        points = points[np.argsort(pile, kind="stable")]
        by_pile = np.split(points, np.cumsum(np.bincount(pile))[:-1])
        self._nodes = [np.unique(space.node_of_point[on_pile]) for on_pile in by_pile]
        tie = sparse.block_diag([self._beam.interpolation(-mesh.points[p, 2]) for p in by_pile])
        stiffness = sparse.block_diag([share * self._beam.stiffness for share in self._shares])
        self.attachment = Attachment(
            sparse.csr_array(self._expansion.T @ stiffness @ self._expansion),
            space.dofs(points, 0),
            sparse.csr_array(tie @ self._expansion),
        )

    def load(self, shear: float, moment: float) -> Floats:
        """Build the load vector from each pile's share of the shear and each head's moment."""
        on_piles = np.zeros((len(self._shares), self._beam.size))
        on_piles[:, :2] = np.outer(self._shares, [shear, -moment])
        return self._expansion.T @ on_piles.ravel()

    def mass(self, per_metre: float, at_head: float) -> sparse.csr_array:
        """Build the piles' mass matrix, lumped at the nodes."""
        lumps = np.zeros(self._beam.size)
        lumps[::2] = per_metre * np.convolve(np.diff(self._beam.nodes), [0.5, 0.5])
        lumps[0] += at_head
        mass = sparse.diags_array(np.kron(self._shares, lumps))
        return sparse.csr_array(self._expansion.T @ mass @ self._expansion)

    @property
    def translation(self) -> Floats:
        """The unknowns of a rigid translation of the piles by one."""
        return np.minimum(self._expansion.T @ np.tile([1.0, 0.0], self._expansion.shape[0] // 2), 1)

    def responses(
        self, unknowns: Floats, forces: Floats, material: Material, shear: float, moment: float
    ) -> Iterator[PileResponse]:
        """Build each pile's response. `forces` are the ground's, as (level, plan node, axis)."""
        states = (self._expansion @ unknowns).reshape(len(self._shares), -1)
        moduli = self._space.means_beside(self._nodes, material.lame[0])
        levels, known = self._space.levels, shear if len(states) == 1 else None
        for state, nodes, share, beside in zip(
            states, self._nodes, self._shares, moduli, strict=True
        ):
            reactions = forces[:, nodes, 0].sum(axis=1) / share
            yield self._beam.response(state, levels, reactions, beside, shear=known, moment=moment)
