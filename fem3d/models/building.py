"""A building's piles, walls and ground under its rigid floor, for any number of loads."""

from collections.abc import Sequence
from dataclasses import dataclass

import meshio
import numpy as np

from fem3d.assembly.coupling import Coupling
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.space import ExtrudedSpace, Floats
from fem3d.assembly.stress import field_of
from fem3d.piles.beam import Beam
from fem3d.piles.discs import DiscPiles
from fem3d.piles.response import PileResponse
from fem3d.solvers.equations import Equations

SUPPORTS = {"base": [0, 1, 2], "far": [0, 1, 2]}


@dataclass(frozen=True)
class Deformation:
    """One solution of a building, in arrays that can be scaled and added."""

    #: The floor's x, y and rotation at the piles' centroid, and then the piles' own.
    unknowns: Floats
    reactions: Floats
    displacement: Floats


class BuildingModel:
    """A linear elastic building on a fixed base. One factorisation serves every load."""

    def __init__(
        self, mesh: meshio.Mesh, beams: Sequence[tuple[Beam, Beam]], material: Material
    ) -> None:
        self.space = space = ExtrudedSpace(mesh)
        self.material, self.piles = material, DiscPiles(space, beams)
        self._moduli = space.means_beside(self.piles.nodes, material.lame[0])
        self.statistics: dict[str, int | str] = {"elements": len(space.column_of_cell)}

    def solve(
        self, unimproved: Material, free_fields: Sequence[tuple[int, Floats]]
    ) -> list[Deformation]:
        """Solve for a unit force along x, one along y and a unit torque, then each free field.

        A free field is an axis, and the displacement along it at each of the mesh's levels. The
        forces that hold `unimproved` ground in that shape are applied, and the boundary follows it.
        """
        assembler, attached = Assembler(self.space), self.piles.attachment
        free = self.space.free_dofs(SUPPORTS, attached.tied)
        coupling = Coupling(*assembler.patterns, free, attached)
        equations, ground = Equations(assembler, coupling), assembler.stiffness(self.material)
        untreated = assembler.stiffness(unimproved) if free_fields else ground

        # Each load as the displacement that is known in advance, and the forces out of balance.
        known, unbalanced = [np.zeros(self.space.shape)] * 3, [np.zeros(1)] * 3
        loads = list(np.eye(3, coupling.size))
        for axis, by_level in free_fields:
            shape = self.space.level_field(axis, by_level)
            holding = untreated.forces(shape)
            shape.flat[attached.tied] = 0.0
            known.append(shape)
            unbalanced.append(holding - ground.forces(shape))
            loads.append(coupling.reduce(unbalanced[-1]))

        deformations = []
        solutions = equations.solve(ground, np.array(loads))
        for unknowns, start, forces in zip(solutions, known, unbalanced, strict=True):
            moved = coupling.expand(unknowns)
            reactions = self.piles.reactions(ground.forces(moved) - forces)
            on_piles = unknowns[: coupling.pile_size].copy()
            deformations.append(Deformation(on_piles, reactions, start + moved))
        self.statistics |= {"unknowns": coupling.size, "solver": equations.solver.name}
        return deformations

    def responses(self, unknowns: Floats, reactions: Floats) -> list[list[PileResponse]]:
        """Build each pile's response along x and along y."""
        return self.piles.responses(unknowns, reactions, self._moduli)

    def field(self, displacement: Floats) -> meshio.Mesh:
        return field_of(self.space, self.material, displacement)
