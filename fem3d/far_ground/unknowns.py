"""The far ground's unknowns: the floor's three, and then the free dofs of its levels.

A layer of elements that is far thinner than they are wide is strained evenly over its height. So
its middle level follows its top and bottom, which halves the work of a factorisation.
"""

import numpy as np
from scipy import sparse

from fem3d.assembly.coupling import Attachment, Coupling
from fem3d.assembly.elasticity import Assembler
from fem3d.assembly.kronecker import Pattern
from fem3d.assembly.space import Flags, Floats
from fem3d.models.building import SUPPORTS


class FarUnknowns:
    def __init__(self, assembler: Assembler, is_straight: Flags) -> None:
        """Leave out the middle level of each layer of elements that is marked as straight."""
        space, none = assembler.space, np.zeros(0, dtype=int)
        is_kept = np.ones(len(space.levels), dtype=bool)
        is_kept[1::2] = ~is_straight
        kept = space.levels[is_kept]
        #: Takes values at the levels that are kept to those at all levels.
        self._to_all = np.transpose([np.interp(space.levels, kept, e) for e in np.eye(len(kept))])
        self._shape, self._is_kept = space.shape, is_kept

        old, new = (
            assembler.depth_pattern,
            Pattern(is_kept.cumsum()[space.element_layer_levels.T] - 1),
        )
        rows, columns = (
            self._to_all[old.rows][:, new.rows],
            self._to_all[old.columns][:, new.columns],
        )
        self._to_entries = sparse.csr_array((rows * columns).T)

        is_free = np.zeros(space.shape, dtype=bool)
        is_free.flat[space.free_dofs(SUPPORTS, none)] = True
        self._free = np.flatnonzero(is_free[is_kept])
        floor = Attachment(sparse.csr_array(np.ones((3, 3))), none, sparse.csr_array((0, 3)))
        self._coupling = Coupling(new, assembler.plan_pattern, self._free, floor)
        self.size = self._coupling.size
        self.is_vertical = np.r_[[False] * 3, self._free % 3 == 2]

    def expand(self, unknowns: Floats) -> Floats:
        """Turn unknowns into the ground's displacement."""
        by_level = self._coupling.expand(unknowns)
        return (self._to_all @ by_level.reshape(len(by_level), -1)).reshape(self._shape)

    def reduce(self, forces: Floats) -> Floats:
        """Turn the ground's nodal forces into forces on the unknowns."""
        return self._coupling.reduce(self._to_all.T @ forces.reshape(len(forces), -1))

    def straightened(self, displacement: Floats) -> Floats:
        """Give the nearest displacement that the unknowns can undo, as they must in a wall."""
        return np.tensordot(self._to_all, displacement[self._is_kept], 1)

    def on_own(self, operator: sparse.csr_array) -> sparse.csr_array:
        """Turn an operator on a flattened displacement into one on the ground's own unknowns."""
        in_level = sparse.eye_array(np.prod(self._shape[1:]))
        return (operator @ sparse.kron(self._to_all, in_level, format="csr"))[:, self._free]

    def pattern(self) -> sparse.csc_array:
        return self._coupling.pattern()

    def matrix_of(self, entries: Floats) -> sparse.csc_array:
        """Build the lower triangle of the ground's matrix from its `Stiffness.entries`."""
        kept = self._to_entries @ entries
        return self._coupling.matrix_of(lambda *at: kept[np.ix_(*at)], sparse.csr_array((3, 3)))
