"""The supports and the tie to the piles, which reduce all displacements to the unknowns."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fem3d.assembly.kronecker import Pattern, Stiffness
from fem3d.assembly.space import Flags, Floats, Indices

#: A function that gives a matrix's values, as (entries of the depth's pattern, of the plan's).
Entries = Callable[[Indices, Indices], Floats]


@dataclass(frozen=True)
class Attachment:
    """The piles' side of a tie: the stiffness of their unknowns, and the dofs that those move."""

    stiffness: sparse.csr_array
    tied: Indices  # dofs of the ground
    tie: sparse.csr_array  # takes the unknowns to those dofs

    def on_levels(self, weights: Floats, tied: Indices, in_level: tuple[int, int]) -> "Attachment":
        """Change to other functions in depth, whose coefficients are `weights` times these.

        `in_level` has the number of dofs in a level: as it is, and as `tied` counts them.
        """
        to_new = sparse.kron(sparse.csr_array(weights), sparse.eye_array(*in_level[::-1]), "csr")
        return Attachment(self.stiffness, tied, to_new[tied][:, self.tied] @ self.tie)


class Coupling:
    """The map u = T q, where q holds the piles' unknowns first and then the ground's free ones.

    Every matrix comes out on the same pattern, so one ordering serves all factorisations.
    """

    def __init__(self, depth: Pattern, plan: Pattern, free: Indices, attached: Attachment) -> None:
        tied, tie, self.pile = attached.tied, attached.tie, attached.stiffness
        self.shape = depth.size, plan.size // 3, 3
        self.pile_size = tie.shape[1]
        self.size = self.pile_size + len(free)
        self._free, self._tied, self._tie = free, tied, tie

        self.tied_in_plan = np.unique(tied % plan.size)

        number = np.full(np.prod(self.shape), -1, dtype=np.int32)
        number[free] = np.arange(self.pile_size, self.size)
        self._lay_out_pile_rows(depth, plan, number)
        self._blocks, columns, starts = _upper_triangle(depth, plan, number, self.size)
        top_rows, top_columns = np.divmod(self._top_keys, self.size)
        starts += np.searchsorted(top_rows, np.arange(self.size + 1))
        self._indices = np.concatenate([top_columns.astype(np.int32), columns])
        self._starts = starts.astype(np.int32) if starts[-1] < 2**31 else starts

    def expand(self, unknowns: Floats) -> Floats:
        """Turn unknowns into the ground's displacement, T q."""
        displacement = np.zeros(np.prod(self.shape))
        displacement[self._free] = unknowns[self.pile_size :]
        displacement[self._tied] = self._tie @ unknowns[: self.pile_size]
        return displacement.reshape(self.shape)

    def reduce(self, forces: Floats) -> Floats:
        """Turn the ground's nodal forces into forces on the unknowns, Tᵀ f."""
        flat = forces.ravel()
        return np.concatenate([self._tie.T @ flat[self._tied], flat[self._free]])

    def matrix(self, ground: Stiffness) -> sparse.csc_array:
        """Build the lower triangle of Tᵀ K T, plus the piles' own stiffness."""
        return self.matrix_of(ground.entries, self.pile)

    def matrix_of(self, entries: Entries, pile: sparse.csr_array) -> sparse.csc_array:
        """Build `matrix` for any ground, and any pile within the pattern of the attached one."""
        values, top = np.zeros(len(self._indices)), len(self._top_keys)
        near = entries(*self._near).ravel()
        found = self._pile_rows(near[self._tied_rows.data], self._transform, pile)
        values[np.searchsorted(self._top_keys, self._keys(found))] = found.data
        for of_depth, of_plan, places in self._blocks:
            values[top:][places] = entries(of_depth, of_plan)
        return self._on_pattern(values)

    def pattern(self) -> sparse.csc_array:
        """Build the sparsity pattern of every `matrix`, filled with ones."""
        return self._on_pattern(np.ones(len(self._indices)))

    def _on_pattern(self, values: Floats) -> sparse.csc_array:
        # Rows of the upper triangle are columns of the lower one.
        return sparse.csc_array((values, self._indices, self._starts), shape=(self.size,) * 2)

    def _lay_out_pile_rows(self, depth: Pattern, plan: Pattern, number: Indices) -> None:
        """Find which entries of K go into the piles' rows, and the pattern that they make there."""
        near = np.flatnonzero(np.isin(plan.rows, self.tied_in_plan))
        rows = (depth.rows[:, None] * plan.size + plan.rows[near]).ravel()
        columns = (depth.columns[:, None] * plan.size + plan.columns[near]).ravel()
        self._near, sources = (np.arange(len(depth.rows)), near), np.arange(len(rows))
        self._tied_rows = sparse.csr_array((sources, (rows, columns)), shape=(len(number),) * 2)

        tie = self._tie.tocoo()
        places = (np.r_[self._tied[tie.row], self._free], np.r_[tie.col, number[self._free]])
        weights = np.r_[tie.data, np.ones(len(self._free))]
        self._transform = sparse.csr_array((weights, places), shape=(len(number), self.size))
        # With positive values nothing cancels, so this pattern holds that of any material.
        ones = np.ones(len(sources))
        self._top_keys = self._keys(self._pile_rows(ones, abs(self._transform), abs(self.pile)))

    def _pile_rows(
        self, entries: Floats, transform: sparse.csr_array, pile: sparse.csr_array
    ) -> sparse.coo_array:
        """Build the upper triangle of the piles' rows, with its entries in order."""
        pattern = self._tied_rows
        ground = sparse.csr_array((entries, pattern.indices, pattern.indptr), shape=pattern.shape)
        rows = sparse.csr_array(transform[:, : self.pile_size].T) @ ground @ transform
        own = sparse.csr_array((pile.data, pile.indices, pile.indptr), shape=rows.shape)
        upper = sparse.triu(rows + own, format="csr")
        upper.sort_indices()
        return upper.tocoo()

    def _keys(self, matrix: sparse.coo_array) -> Indices:
        return matrix.row.astype(np.int64) * self.size + matrix.col


def _upper_triangle(
    depth: Pattern, plan: Pattern, number: Indices, size: int
) -> tuple[list[tuple[Indices, Indices, Indices]], Indices, Indices]:
    """Lay out the free-free entries: their blocks, their columns row by row, and the row starts.

    A block is some entries of the depth, some of the plan, and where their products belong.
    """
    by_level = number.reshape(depth.size, plan.size)
    filled, found = np.zeros(size, dtype=np.int64), []
    for of_depth in _grouped_entries(depth, by_level >= 0):
        above, below = by_level[depth.rows[of_depth]], by_level[depth.columns[of_depth]]
        row, column = above[0][plan.rows], below[0][plan.columns]
        of_plan = np.flatnonzero((row >= 0) & (row <= column))
        dofs, counts = np.unique(plan.rows[of_plan], return_counts=True)
        rows = above[:, dofs]
        found.append((of_depth, of_plan, below, rows, counts, filled[rows]))
        filled[rows] += counts
    starts = np.r_[0, np.cumsum(filled)]
    blocks, columns = [], np.empty(starts[-1], dtype=np.int32)
    for of_depth, of_plan, below, rows, counts, before in found:
        first = starts[rows] + before - (np.cumsum(counts) - counts)
        places = first.astype(np.int32 if starts[-1] < 2**31 else np.int64).repeat(counts, axis=1)
        places += np.arange(len(of_plan), dtype=places.dtype)
        columns[places] = below.take(plan.columns[of_plan], axis=1)
        blocks.append((of_depth, of_plan, places))
    return blocks, columns, starts


def _grouped_entries(depth: Pattern, is_free: Flags) -> list[Indices]:
    """Group the depth's upper triangle by which dofs are free in each entry's two levels.

    Most levels have the same, so there are few groups. In their order each row's columns ascend.
    """
    kinds: dict[bytes, int] = {}
    kind = [kinds.setdefault(level.tobytes(), len(kinds)) for level in is_free]
    alike: dict[tuple[int, int, int], list[int]] = {}
    for entry, (above, below) in enumerate(zip(depth.rows, depth.columns, strict=True)):
        if above <= below:
            alike.setdefault((below - above, kind[above], kind[below]), []).append(entry)
    return [np.array(alike[key]) for key in sorted(alike)]
