"""The model of a pile in its cell of ground under loads at the head, and its solution."""

from functools import cached_property
from typing import Literal

import meshio
import numpy as np
from numpy.typing import ArrayLike

from fem3d.assembly.coupling import Attachment, Coupling
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.quadratics import interpolate_quadratic, nodal_lengths
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices
from fem3d.assembly.stress import cell_stresses, field_of
from fem3d.piles.beam import Beam
from fem3d.piles.response import PileResponse, as_depths
from fem3d.piles.solid import Solid, SolidPile
from fem3d.piles.tied_beams import TiedBeams
from fem3d.solvers.equations import Equations
from fem3d.solvers.parametric import ParametricSolver
from meshes import Region

# The displacement components held on each face.
SUPPORTS = {
    "deep": {"base": [0, 1, 2], "sides": [1], "front": [2], "back": [2]},
    "shallow": {"base": [0, 1, 2], "sides": [1], "front": [0]},
    "free-ends": {"base": [0, 1, 2], "sides": [1]},
}


def contact_points(mesh: meshio.Mesh, beam: Beam, all_round: bool) -> Indices:
    points = mesh.point_sets["hole" if all_round else "tie"]
    if beam.tip == "free" and np.isin(points, mesh.point_sets["base"]).any():
        raise ValueError("a free tip needs ground below it: the base of the mesh is fixed")
    return points


class Solution:
    """A solved 3D model: the ground's fields, and the piles' deflections and forces.

    Get one from `CellModel.solve` or a `LoadedCell`, which supply the arguments. Forces are those
    on a whole pile, signed as in `beamspring.Profile`, with deflections positive along x.

    Args:
        space: The mesh with its shape functions.
        material: The ground's elastic constants, as solved for.
        displacement: The ground's displacements in m, as (level, node of the plan, component).
        piles: The response of each pile.

    Attributes:
        piles: A `PileResponse` for each of the mesh's pile positions, in their order. The
            attributes from here to `depths` are those of the first.
        deflection: A function that takes depths in m and gives the deflection at each, in m.
        shear: A function that takes depths in m and gives the shear at each, in kN.
        moment: A function that takes depths in m and gives the bending moment at each, in kN·m.
        head_displacement: The deflection at the head, in m.
        head_shear: The shear at the head, in kN.
        head_moment: The moment in the pile at its head, in kN·m.
        depths: The levels of the mesh along the pile, in m below ground level.
        shear_in_improvement: The horizontal shear in the improved soil, by depth.
    """

    def __init__(
        self,
        space: ExtrudedSpace,
        material: Material,
        displacement: Floats,
        piles: list[PileResponse],
    ) -> None:
        self._space, self._material, self._displacement = space, material, displacement
        self.piles = piles
        first = piles[0]
        self.deflection, self.shear, self.moment = first.deflection, first.shear, first.moment
        self.head_shear, self.head_moment = first.head_shear, first.head_moment
        self.head_displacement, self.depths = first.head_displacement, first.depths

    def ground_displacement(self, depth: ArrayLike) -> Floats:
        """Give the ground's displacement along x, as the mean over the front and back faces.

        Args:
            depth: One or more depths below ground level, in m.

        Returns:
            The displacement at each, in m. Beyond the surface or the base it is the one there.
        """
        by_level = self._displacement[..., 0] @ face_weights(self._space)
        return interpolate_quadratic(self._space.levels, by_level, as_depths(depth))

    @cached_property
    def shear_in_improvement(self) -> Floats:
        """The shear that the improved soil carries across each layer of elements, as two rows.

        The first has the depth of each layer's middle, in m. The second has the shear in kN, for
        both halves of the model, positive where it carries a positive head shear downward.
        """
        space = self._space
        improved = space.mesh.cell_data["region"][0] == Region.IMPROVED
        area = 2 * space.plan.dx.sum(1)[space.column_of_cell]
        stress = cell_stresses(space, self._material, self._displacement)
        shear = space.by_element_layer(stress[:, 5] * area * improved).sum(1)
        return np.array([space.levels[1::2], shear])

    def field(self) -> meshio.Mesh:
        """Give the mesh with its materials, displacements and stresses, to view or to write.

        Returns:
            The half y >= 0 of the ground, with z up. Its point data is `displacement_m`. Its cell
            data is the mesh's own, `modulus_kPa`, `poisson_ratio`, `stress_kPa` and
            `von_mises_stress_kPa`. A stress is the element's mean, positive in tension, in the
            order xx, yy, zz, xy, yz, xz.
        """
        return field_of(self._space, self._material, self._displacement)


def face_weights(space: ExtrudedSpace) -> Floats:
    """Build the weights that average the plan's nodal values over the front and back faces."""
    weights = np.zeros(space.plan.N)
    for face in ("front", "back"):
        nodes = np.unique(space.node_of_point[space.mesh.point_sets[face]])
        nodes = nodes[np.argsort(space.plan.doflocs[1, nodes])]
        widths = nodal_lengths(space.plan.doflocs[1, nodes])
        weights[nodes] += widths / widths.sum() / 2
    return weights


class CellModel:
    """A 3D elastic model of one mesh with its piles and supports, to be solved for any materials.

    The load acts along x. The base is fixed, and the sides are held in y. The piles of a group are
    joined by one cap, which does not rock.

    Args:
        mesh: The ground, from `meshes.mesh_cell`.
        beam: The pile, or each pile of a group.
        supports: How the front and back faces are held. "deep" holds both vertically, as in an
            endless row of piles. "shallow" holds the front in x and leaves the back free.
            "free-ends" leaves both free.
        all_round: Whether the ground meets each pile all round its hole, in place of on the front
            half alone.
        solid: Makes the one pile a solid. Without it the piles are beams.

    Raises:
        ValueError: If a free tip has no ground below it, the mesh is not one plan extruded along z,
            or the solid's mesh does not match its hole.
        KeyError: If `supports` is an unknown word, or the mesh lacks the tags of `mesh_cell`.
        meshes.MeshingError: If the mesh has an inverted element.

    Examples:
        In ground of almost no stiffness, a pile with a fixed tip is a cantilever. Its head moves by
        H·L³ / 3EI = 10 × 6³ / (3 × 200,000) m = 3.6 mm, and the moment at 3 m is 30 kN·m.

        >>> import numpy as np
        >>> from fem3d import Beam, CellModel, Material
        >>> from meshes import Cell, mesh_cell
        >>> cell = Cell(
        ...     diameter=0.6, pile_length=6, layer_bottoms=(6,),
        ...     span=(4, 3), arm=(2, 1.5), width=0.6, depth=2,
        ... )
        >>> mesh = mesh_cell(cell, "coarse")
        >>> beam = Beam(diameter=0.6, stiffness=((6, 200_000),), head_spring=0, tip="fixed")
        >>> each = np.ones(len(mesh.cells[0]))
        >>> ground = Material(modulus=0.001 * each, poisson=0.3 * each)
        >>> solution = CellModel(mesh, beam, "deep").solve(ground, shear=10)
        >>> round(1000 * solution.head_displacement, 2), solution.moment(3).round(1).tolist()
        (3.6, [30.0])
    """

    def __init__(
        self,
        mesh: meshio.Mesh,
        beam: Beam,
        supports: Literal["deep", "shallow", "free-ends"],
        *,
        all_round: bool = False,
        solid: Solid | None = None,
    ) -> None:
        self._space = space = ExtrudedSpace(mesh)
        contact = contact_points(mesh, beam, all_round)
        self._piles = (
            SolidPile(space, beam, contact, solid)
            if solid
            else TiedBeams(space, beam, contact, self._element_ends())
        )
        attached = self._piles.attachment
        free = space.free_dofs(SUPPORTS[supports], attached.tied)
        self._equations = self._coupled(free, attached)
        self._equations.solver.order_ahead(self._equations.coupling.pattern)

    def _element_ends(self) -> Floats:
        return self._space.levels[::2]

    def _coupled(self, free: Indices, attached: Attachment) -> Equations:
        assembler = Assembler(self._space)
        return Equations(assembler, Coupling(*assembler.patterns, free, attached))

    @property
    def statistics(self) -> dict[str, int | str]:
        """The size of the model, and the work done on it so far.

        The keys are "elements" (of the ground), "unknowns", "solver" (its name) and
        "factorisations".
        """
        return {
            "elements": len(self._space.column_of_cell),
            "unknowns": self._equations.coupling.size,
            "solver": self._equations.solver.name,
            "factorisations": self._equations.solver.factorisations,
        }

    def solve(self, material: Material, *, shear: float = 0.0, moment: float = 0.0) -> Solution:
        """Solve the model for one set of materials and one load at the head.

        Loads are those on a whole pile; under a cap, the mean of all.

        Args:
            material: The ground's elastic constants, element by element.
            shear: The horizontal force, in kN, positive along x.
            moment: The moment, in kN·m. A positive one pushes the head along x.

        Returns:
            The `Solution`, in kN, m and kPa.

        Raises:
            SolverError: If the stiffness matrix is singular, or the iteration does not converge.
            ValueError: If the material's arrays do not fit the mesh.
        """
        return self.load(material, shear=shear, moment=moment).solve()

    def load(
        self,
        fixed: Material,
        unit: Material | None = None,
        *,
        shear: float = 0.0,
        moment: float = 0.0,
        near: "LoadedCell | None" = None,
    ) -> "LoadedCell":
        """Load the model, leaving one modulus E open: the ground's moduli are `fixed` + E·`unit`.

        Nothing is solved yet. Loads are those on a whole pile; under a cap, the mean of all.

        Args:
            fixed: The part of the moduli that is known, in kPa, with the Poisson's ratios.
            unit: The part that E multiplies, as pure numbers: usually 1 where the modulus is open
                and 0 elsewhere. It has the same Poisson's ratios. With none, E has no effect.
            shear: The horizontal force, in kN, positive along x.
            moment: The moment, in kN·m. A positive one pushes the head along x.
            near: This model loaded with similar moduli. The iteration starts from its
                factorisation, which may save making another.

        Returns:
            A `LoadedCell`, to be solved for any E.

        Raises:
            ValueError: If a material's arrays do not fit the mesh.
        """
        on_piles = self._piles.load(shear, moment)
        load = np.zeros(self._equations.coupling.size)
        load[: len(on_piles)] = on_piles
        similar = near._family if near else None
        family = ParametricSolver(self._equations, load, fixed, unit, similar)
        return LoadedCell(self, family, shear, moment)


class LoadedCell:
    """One load on a model with one modulus left open. One factorisation serves all its values.

    Get one from `CellModel.load`, which supplies the arguments.

    Args:
        model: The model that is loaded.
        family: Its equations under this load, for any value of the modulus.
        shear: The horizontal force on a whole pile, in kN, positive along x.
        moment: The moment on a whole pile, in kN·m. A positive one pushes the head along x.
    """

    def __init__(
        self, model: CellModel, family: ParametricSolver, shear: float, moment: float
    ) -> None:
        self._model, self._family = model, family
        self._shear, self._moment = shear, moment
        self._cap_force = float(model._piles.load(shear, 0.0)[0])

    def solve(self, modulus: float = 0.0) -> Solution:
        """Solve the model at one value of the open modulus.

        Args:
            modulus: The open modulus E, in kPa.

        Returns:
            The `Solution`, in kN, m and kPa.

        Raises:
            SolverError: If the stiffness matrix is singular, or the iteration does not converge.
        """
        return self._solution(modulus, self._family.solve(modulus))

    def prepare(self, modulus: float) -> None:
        """Factorise now, for this model or those `near` it, unless it has a factorisation.

        Args:
            modulus: The value of the open modulus at which to factorise, in kPa.

        Raises:
            SolverError: If the stiffness matrix is singular.
        """
        self._family.prepare(modulus)

    def match(self, head_displacement: float, guess: float) -> tuple[float, Solution]:
        """Find the modulus at which the shear gives a head displacement.

        Args:
            head_displacement: The displacement to match, in m, with the sign of the shear.
            guess: A positive modulus to start from, in kPa.

        Returns:
            The modulus in kPa, and the `Solution` there.

        Raises:
            ValueError: If the load has a moment or no shear, or the displacement is zero or against
                the shear.
            SolverError: If no modulus gives that displacement, the stiffness matrix is singular, or
                the iteration does not converge.
        """
        if self._moment or head_displacement * self._shear <= 0:
            raise ValueError("match needs a shear alone, and a displacement in its direction")
        modulus, unknowns = self._family.match(self._cap_force * head_displacement, guess)
        return modulus, self._solution(modulus, unknowns)

    def estimate_head_displacement(self, modulus: float) -> float:
        """Estimate the head's displacement from the solutions so far, with no further solve.

        The load must be a shear alone. The estimate is exact near the moduli that were solved for,
        and close elsewhere.

        Args:
            modulus: The open modulus E, in kPa.

        Returns:
            The displacement along x, in m. It is zero until `solve` or `match` has been called.

        Raises:
            ValueError: If the load has a moment, or no shear.
        """
        if self._moment or not self._shear:
            raise ValueError("the estimate needs a shear alone")
        return self._family.work(modulus) / self._cap_force

    def _solution(self, modulus: float, unknowns: Floats) -> Solution:
        model, family = self._model, self._family
        coupling, material = model._equations.coupling, family.material(modulus)
        displacement = model._equations.displacement(unknowns)
        forces, tied = np.zeros(displacement.shape), coupling.tied_in_plan
        forces.reshape(len(forces), -1)[:, tied] = family.tie_forces(modulus, displacement)
        assembler, loads = model._equations.assembler, (self._shear, self._moment)
        displacement, forces = assembler.at_nodes(displacement), assembler.by_level(forces)
        piles = model._piles.responses(unknowns[: coupling.pile_size], forces, material, *loads)
        return Solution(model._space, material, displacement, list(piles))
