"""Linear elasticity of a pile in its cell of ground, in scikit-fem."""

from fem3d.assembly.elasticity import Material
from fem3d.models.cell import CellModel, LoadedCell, Solution
from fem3d.piles.beam import Beam
from fem3d.piles.solid import Solid
from fem3d.solvers.factorisation import SolverError

__all__ = ["Beam", "CellModel", "LoadedCell", "Material", "Solid", "Solution", "SolverError"]
