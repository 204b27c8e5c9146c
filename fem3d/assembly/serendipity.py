"""The 20-node brick with reduced integration, on a mesh of 27-node hexahedra.

It has half the unknowns. In a hierarchical basis the corners' functions are linear and the others
add to them, so the seven that it lacks are simply left out: three at the plan's centre, and four
that are a side's function times the depth's parabola. Without those four, soil that is squeezed out
of a gap locks, and undrained pressure swings. So any layer may keep them, and have 24 nodes.
"""

from functools import cached_property

import numpy as np

from fem3d.assembly.coupling import Attachment
from fem3d.assembly.elasticity import (
    Assembler,
    Factors,
    element_terms,
    factors_in_depth,
    factors_in_plan,
)
from fem3d.assembly.space import Flags, Floats, Indices

# The reduced rule alone has hourglass modes. This share of the full rule gives each a stiffness.
_OF_FULL_RULE = 0.1
# Each hierarchical function is a column of its values at an element's nodes.
_DEPTH_FUNCTIONS = np.array([[1, 0, 0], [0, 1, 0], [0.5, 0.5, 1]])
_SIDES = (np.eye(4) + np.roll(np.eye(4), 1, axis=1)) / 2
_ROUND_THE_EDGE = np.block([[np.eye(4), np.zeros((4, 4))], [_SIDES, np.eye(4)]])
# The usual value at an element's centre, from those at its corners and on its sides.
_TO_CENTRE = np.repeat([-0.25, 0.5], 4)


class SerendipityAssembler(Assembler):
    """An assembler for hierarchical coefficients, shaped as (level, corner or side in plan, 3)."""

    @property
    def _plan_nodes(self) -> Indices:
        return self.space.plan.element_dofs[:8].T

    @cached_property
    def _plan_functions(self) -> Floats:
        """The hierarchical functions' values in plan, as (element, node, function).

        A curved element's centre may be off its usual place. The least change to the weights that
        puts it right keeps rigid motion free of strain.
        """
        plan = self.space.plan
        nodes = plan.doflocs[:, plan.element_dofs].transpose(2, 0, 1)
        edge = nodes[..., :8] - nodes[..., :8].mean(axis=2, keepdims=True)
        offset = nodes[..., 8] - nodes[..., :8] @ _TO_CENTRE
        to_centre = _TO_CENTRE + np.einsum("enx,ex->en", np.linalg.pinv(edge), offset)
        on_edge = np.broadcast_to(np.eye(8), (len(nodes), 8, 8))
        return np.concatenate([on_edge, to_centre[:, None]], axis=1) @ _ROUND_THE_EDGE

    @cached_property
    def _terms(self) -> list[list[tuple[Floats, Floats]]]:
        plans = self.space.reduced_plan, self.space.plan
        depths = self.space.reduced_depth, self.space.depth
        plan = [_in_basis(factors_in_plan(each), self._plan_functions) for each in plans]
        depth = [_in_basis(factors_in_depth(each), _DEPTH_FUNCTIONS) for each in depths]
        return [
            element_terms(_blended(*plan), _blended(*depth), volumetric=False),
            element_terms(plan[0], depth[0], volumetric=True),
        ]

    def hierarchical(
        self, free: Indices, attached: Attachment, has_24_nodes: Flags
    ) -> tuple[Indices, Attachment]:
        """Convert nodal free dofs and a tie, which is alike all round and so moves corners only."""
        (levels, nodes, _), in_level = self.space.shape, self.plan_pattern.size
        # scikit-fem numbers the corners first, then the sides, then the centres.
        on_corners, kept = 3 * self.space.plan.mesh.t.max() + 3, np.full(levels, in_level)
        kept[1::2] = np.where(has_24_nodes, in_level, on_corners)
        level, place = np.divmod(free, 3 * nodes)
        free = (level * in_level + place)[place < kept[level]]
        level, place = np.divmod(attached.tied, 3 * nodes)
        tied = (level * in_level + place)[place < on_corners]
        weights = self.by_level(np.eye(levels)).T
        return free, attached.on_levels(weights, tied, (3 * nodes, in_level))

    def coefficients(self, nodal: Floats) -> Floats:
        """Turn nodal values into hierarchical coefficients: the inverse of `at_nodes`."""
        plan, found = self.space.plan.element_dofs, nodal[:, : self.plan_pattern.size // 3].copy()
        found[:, plan[4:8]] -= np.einsum("sn,lnec->lsec", _SIDES, nodal[:, plan[:4]])
        found[1::2] -= (found[:-1:2] + found[2::2]) / 2
        return found

    def at_nodes(self, displacement: Floats) -> Floats:
        plan = self.space.plan.element_dofs.T
        nodal = np.empty(self.space.shape)
        nodal[:, plan] = self._plan_functions @ displacement[:, plan[:, :8]]
        nodal[1::2] += (nodal[:-1:2] + nodal[2::2]) / 2
        return nodal

    def by_level(self, forces: Floats) -> Floats:
        nodal = forces.copy()
        nodal[:-1:2] -= forces[1::2] / 2
        nodal[2::2] -= forces[1::2] / 2
        return nodal


def _in_basis(nodal: Factors, functions: Floats) -> Factors:
    """Change element matrices to other functions, which are columns of nodal values."""
    return {key: functions.mT @ each @ functions for key, each in nodal.items()}


def _blended(reduced: Factors, full: Factors) -> Factors:
    return {key: each + _OF_FULL_RULE * (full[key] - each) for key, each in reduced.items()}
