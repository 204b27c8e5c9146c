"""A cell on far fewer unknowns than its mesh has, with 20-node bricks and thin layers merged."""

from dataclasses import dataclass
from functools import partial
from typing import Literal

import meshio
import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded

from fem3d.assembly.coupling import Attachment, Coupling
from fem3d.assembly.elasticity import Material
from fem3d.assembly.kronecker import Stiffness
from fem3d.assembly.serendipity import SerendipityAssembler
from fem3d.assembly.space import Flags, Floats, Indices
from fem3d.assembly.thin_layers import KINKED_FUNCTIONS, MergedLevels
from fem3d.models.cell import CellModel, Solution
from fem3d.piles.beam import Beam
from fem3d.solvers.conjugate_gradients import conjugate_gradients
from fem3d.solvers.equations import Equations

_AT_ONCE = 2  # a design factorises its design model and its layered model side by side
_RELAXATIONS = 4


@dataclass(frozen=True)
class DepthElements:
    """The solver's elements down the depth. Each is one or more of the mesh's element layers."""

    ends: Floats  # the depths at which they end
    counts: Indices  # of the mesh's layers in each
    has_24_nodes: Flags  # in place of 20

    @property
    def share_of_unknowns(self) -> float:
        """The share of the mesh's unknowns kept. A plan has two sides and a centre per corner."""
        inner = 1 + KINKED_FUNCTIONS * (self.counts > 1)
        return float((3 + inner * np.where(self.has_24_nodes, 3, 1)).sum() / 8 / self.counts.sum())


class Hex20Model(CellModel):
    """A cell of 20-node bricks with beam piles. Merged elements have the kinks of `ground`."""

    def __init__(
        self,
        mesh: meshio.Mesh,
        beam: Beam,
        supports: Literal["deep", "shallow", "free-ends"],
        elements: DepthElements,
        ground: Material,
        *,
        all_round: bool = False,
    ) -> None:
        self._elements, self._ground = elements, ground
        self._merged: MergedLevels | None = None
        super().__init__(mesh, beam, supports, all_round=all_round)

    def error(self, solution: Solution) -> float:
        """Estimate the share by which merging has cut the head's displacement under a shear."""
        if self._merged is None:
            return 0.0
        stiffness = self._assembler.stiffness(solution._material)
        moved = self._assembler.coefficients(solution._displacement)
        work = solution.head_shear / 2 * solution.head_displacement  # on the half that is meshed
        return _work_lost(stiffness, moved, self._merged.is_free) / work

    def _element_ends(self) -> Floats:
        return self._elements.ends

    def _coupled(self, free: Indices, attached: Attachment) -> Equations:
        self._assembler = assembler = SerendipityAssembler(self._space)
        elements, in_depth = self._elements, assembler.depth_pattern
        has_24_nodes = elements.has_24_nodes.repeat(elements.counts)
        free, attached = assembler.hierarchical(free, attached, has_24_nodes)
        if elements.counts.max() > 1:
            self._merged = MergedLevels(assembler, elements.ends, self._ground, free)
            (free, attached), in_depth = self._merged.merged(attached), self._merged.pattern
        coupling = Coupling(in_depth, assembler.plan_pattern, free, attached)
        return Equations(assembler, coupling, self._merged, _AT_ONCE)


def _work_lost(stiffness: Stiffness, displacement: Floats, is_free: Flags) -> float:
    """Estimate how much more work the load would do if no layers were merged.

    The estimate is the gain of a few conjugate-gradient steps, each relaxing every vertical line.
    """
    lines = cholesky_banded(_vertical_lines(stiffness, is_free), lower=True)

    def forces(by_line: Floats) -> Floats:
        return (stiffness.forces(by_line.reshape(is_free.T.shape).T) * is_free).T.ravel()

    residual = -forces(displacement.reshape(is_free.shape).T)
    relax = partial(cho_solve_banded, (lines, True))
    return float(residual @ conjugate_gradients(forces, relax, residual, _RELAXATIONS)[0])


def _vertical_lines(stiffness: Stiffness, is_free: Flags) -> Floats:
    """Extract the stiffness within each vertical line of dofs, line after line, as a lower band."""
    in_plan = np.array([plan.diagonal() for _, plan in stiffness.terms])
    band = np.zeros((3, *is_free.T.shape))
    for below in range(3):
        in_depth = np.array([depth.diagonal(-below) for depth, _ in stiffness.terms])
        count = in_depth.shape[1]
        band[below, :, :count] = in_plan.T @ in_depth * (is_free[:count] & is_free[below:]).T
    band[0] += ~is_free.T
    return band.reshape(3, -1)
