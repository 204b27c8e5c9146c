"""A cell in ground of many thin layers, on far fewer unknowns than its mesh has."""

from typing import Literal

import meshio

from fem3d.coupling import Attachment, Coupling
from fem3d.elasticity import Assembler, Material
from fem3d.equations import Equations
from fem3d.model import CellModel
from fem3d.pile import Beam
from fem3d.solution import Solution
from fem3d.space import Floats, Indices
from fem3d.thin_layers import MergedLevels


class MergedModel(CellModel):
    """The elements between two of `ends` are solved as one, with the kinks of `ground`."""

    def __init__(
        self,
        mesh: meshio.Mesh,
        beam: Beam,
        supports: Literal["deep", "shallow", "free-ends"],
        ends: Floats,
        ground: Material,
        *,
        all_round: bool = False,
    ) -> None:
        self._ends, self._ground = ends, ground
        super().__init__(mesh, beam, supports, all_round=all_round)

    def error(self, solution: Solution) -> float:
        """The share by which merging has cut the head's displacement under a shear, at least."""
        stiffness = self._equations.assembler.stiffness(solution._material)
        work = solution.head_shear / 2 * solution.head_displacement  # on the half that is meshed
        return self._levels.work_lost(stiffness, solution._displacement) / work

    def _element_ends(self) -> Floats:
        return self._ends

    def _coupled(self, assembler: Assembler, free: Indices, attached: Attachment) -> Equations:
        self._levels = levels = MergedLevels(self._space, self._ends, self._ground, free)
        tied, places = levels.dofs(attached.tied, kinked=False)
        attached = Attachment(attached.stiffness, tied, attached.tie[places])
        free = levels.dofs(free, kinked=True)[0]
        coupling = Coupling(levels.pattern, assembler.plan_pattern, free, attached)
        return Equations(assembler, coupling, levels)
