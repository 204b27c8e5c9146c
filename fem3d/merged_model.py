"""Cells on far fewer unknowns than their mesh has: of 20-node bricks, with thin layers merged."""

from typing import Literal

import meshio

from fem3d.coupling import Attachment, Coupling
from fem3d.equations import Equations
from fem3d.model import CellModel
from fem3d.pile import Beam
from fem3d.serendipity import SerendipityAssembler
from fem3d.solution import Solution
from fem3d.space import Floats, Indices
from fem3d.thin_layers import MergedLevels, Merging

_AT_ONCE = 2  # a design factorises its design model and its layered model side by side


class SerendipityModel(CellModel):
    """Of 20-node bricks. The piles must be beams."""

    def _coupled(self, free: Indices, attached: Attachment) -> Equations:
        assembler = SerendipityAssembler(self._space)
        coupling = Coupling(*assembler.patterns, *assembler.hierarchical(free, attached))
        return Equations(assembler, coupling, at_once=_AT_ONCE)


class MergedModel(CellModel):
    """Likewise, with runs of thin elements solved as one."""

    def __init__(
        self,
        mesh: meshio.Mesh,
        beam: Beam,
        supports: Literal["deep", "shallow", "free-ends"],
        merging: Merging,
        *,
        all_round: bool = False,
    ) -> None:
        self._merging = merging
        super().__init__(mesh, beam, supports, all_round=all_round)

    def error(self, solution: Solution) -> float:
        """The share by which merging has cut the head's displacement under a shear, at least."""
        stiffness = self._assembler.stiffness(solution._material)
        moved = self._assembler.coefficients(solution._displacement)
        work = solution.head_shear / 2 * solution.head_displacement  # on the half that is meshed
        return self._levels.work_lost(stiffness, moved) / work

    def _element_ends(self) -> Floats:
        return self._merging.ends

    def _coupled(self, free: Indices, attached: Attachment) -> Equations:
        self._assembler = assembler = SerendipityAssembler(self._space)
        free, attached = assembler.hierarchical(free, attached)
        self._levels = levels = MergedLevels(assembler, self._merging, free)
        coupling = Coupling(levels.pattern, assembler.plan_pattern, *levels.merged(attached))
        return Equations(assembler, coupling, levels, _AT_ONCE)
