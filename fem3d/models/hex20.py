"""A cell on far fewer unknowns than its mesh has: of lighter bricks, with thin layers merged."""

from dataclasses import dataclass
from typing import Literal

import meshio
import numpy as np

from fem3d.assembly.coupling import Attachment, Coupling
from fem3d.assembly.elasticity import Material
from fem3d.assembly.serendipity import SerendipityAssembler
from fem3d.assembly.space import Flags, Floats, Indices
from fem3d.assembly.thin_layers import KINKED_FUNCTIONS, MergedLevels
from fem3d.models.cell import CellModel
from fem3d.models.solution import Solution
from fem3d.piles.beam import Beam
from fem3d.solvers.equations import Equations

_AT_ONCE = 2  # a design factorises its design model and its layered model side by side


@dataclass(frozen=True)
class DepthElements:
    """Those that the solver takes. Each is one or more of the mesh's layers of elements."""

    ends: Floats  # the depths at which they end
    counts: Indices  # of the mesh's layers in each
    has_24_nodes: Flags  # in place of 20

    @property
    def share_of_unknowns(self) -> float:
        """Of the mesh's own. A plan has two sides and a centre for each of its corners."""
        inner = 1 + KINKED_FUNCTIONS * (self.counts > 1)
        return float((3 + inner * np.where(self.has_24_nodes, 3, 1)).sum() / 8 / self.counts.sum())


class Hex20Model(CellModel):
    """The piles are beams. Merged elements have the kinks of `ground`."""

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
        """The share by which merging has cut the head's displacement under a shear, roughly."""
        if self._merged is None:
            return 0.0
        stiffness = self._assembler.stiffness(solution._material)
        moved = self._assembler.coefficients(solution._displacement)
        work = solution.head_shear / 2 * solution.head_displacement  # on the half that is meshed
        return self._merged.work_lost(stiffness, moved) / work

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
