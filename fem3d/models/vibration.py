"""Modes of a cell that repeats without end, for shear waves that travel upward through it."""

from dataclasses import dataclass

import meshio
import numpy as np
from scipy import linalg, sparse
from skfem import Basis, BilinearForm, ElementLineP2, MeshLine

from fem3d.assembly.coupling import Attachment, Coupling
from fem3d.assembly.elasticity import Assembler, Material
from fem3d.assembly.space import ExtrudedSpace, Floats
from fem3d.assembly.stress import field_of
from fem3d.models.cell import contact_points, face_weights
from fem3d.piles.beam import Beam
from fem3d.piles.tied_beams import TiedBeams
from fem3d.solvers.equations import Equations
from fem3d.solvers.factorisation import single_threaded_blas
from meshes import Region

_SUPPORTS = {"base": [0, 1, 2], "sides": [1]}


@dataclass(frozen=True)
class Modes:
    """Modes of vibration. `shapes` has quantities by mode (last axis), times its participation."""

    frequency: Floats  # rad/s
    damping: Floats
    mass_share: Floats
    depths: Floats
    shapes: dict[str, Floats]

    def response(self, acceleration: Floats, step: float) -> Floats:
        """Integrate each mode's displacement under a base acceleration, as (mode, time).

        The result is exact if the acceleration is linear between its samples.
        """
        damped = self.frequency * np.sqrt(1 - self.damping**2)
        pole = (-self.damping * self.frequency + 1j * damped) * step
        decay = np.exp(pole)
        of_next = (np.expm1(pole) - pole) / pole**2
        of_last = np.expm1(pole) / pole - of_next
        state = np.zeros(len(pole), dtype=complex)
        history = np.zeros((len(acceleration), len(pole)))
        for time in range(1, len(acceleration)):
            state = decay * state - of_last * acceleration[time - 1] - of_next * acceleration[time]
            history[time] = state.imag
        return (history * step / damped).T


class PeriodicCell:
    """A cell whose front face moves with its back. One factorisation makes its Ritz vectors."""

    def __init__(
        self,
        mesh: meshio.Mesh,
        beam: Beam,
        material: Material,
        *,
        density: Floats,
        damping: Floats,
        pile_mass: tuple[float, float],
        all_round: bool = False,
    ) -> None:
        """Take `density` (t/m³) and `damping` by cell; `pile_mass` per metre and at the head."""
        self._space = space = ExtrudedSpace(mesh)
        self._material, assembler = material, Assembler(space)
        piles = TiedBeams(space, beam, contact_points(mesh, beam, all_round), space.levels[::2])
        attached = _with_periodic_faces(space, piles.attachment)
        free = space.free_dofs(_SUPPORTS, attached.tied)
        self._coupling = coupling = Coupling(*assembler.patterns, free, attached)
        self._equations = Equations(assembler, coupling)
        self._stiffness, self._mass = assembler.stiffness(material), assembler.mass(density)
        self._damped = assembler.stiffness(Material(material.modulus * damping, material.poisson))
        self._pile_damping = float(damping.min())
        self._pile_mass = piles.mass(*pile_mass)

        inertia = self._mass.forces(space.level_field(0, np.ones(len(space.levels))))
        pile_inertia = self._pile_mass @ piles.translation
        self._inertia = coupling.reduce(inertia)
        self._inertia[: len(pile_inertia)] += pile_inertia
        self._total_mass = inertia.sum() + pile_inertia.sum()
        self._inverse = self._equations.factorise(material, None)
        self._basis = np.empty((0, coupling.size))
        self._rotation = np.empty((0, 0))

    @property
    def unknowns(self) -> int:
        return self._coupling.size

    def modes(self, count: int) -> Modes:
        """Find the modes from `count` Ritz vectors, which hold the static and lowest ones."""
        with single_threaded_blas():
            self._extend(count)
        basis, apply = self._basis, self._equations.apply
        stiffness = basis @ np.array([apply(self._stiffness, v) for v in basis]).T
        squares, self._rotation = linalg.eigh(stiffness)
        # Damping is weighted by strain energy, and the pile takes the ground's least.
        damped = basis @ np.array([apply(self._damped, v, with_pile=False) for v in basis]).T
        on_pile = basis[:, : self._coupling.pile_size]
        damped += self._pile_damping * on_pile @ (self._coupling.pile @ on_pile.T)
        damping = np.einsum("im,ij,jm->m", self._rotation, damped, self._rotation) / squares
        participation = self._rotation.T @ (basis @ self._inertia)
        self._rotation *= participation

        space = self._space
        moved = np.array([self._coupling.expand(vector)[..., 0] for vector in basis])
        is_improved = space.mesh.cell_data["region"][0] == Region.IMPROVED
        areas = space.plan.dx.sum(1) * space.by_element_layer(is_improved)[0]
        observed = {
            "profile": (moved @ face_weights(space)).T,
            "improved_body": moved[:, 0, space.plan.element_dofs[8]] @ areas / areas.sum(),
            "enclosed_soil": moved[:, 0, space.plan.doflocs.sum(axis=0).argmax()],
            "pile_head": basis[:, 0],
        }
        shapes = {name: values @ self._rotation for name, values in observed.items()}
        share = participation**2 / self._total_mass
        return Modes(np.sqrt(squares), damping, share, space.levels, shapes)

    def field(self, amplitudes: Floats) -> meshio.Mesh:
        """Give the fields at one instant, from the amplitudes of the last `modes`."""
        unknowns = self._rotation @ amplitudes @ self._basis
        return field_of(self._space, self._material, self._coupling.expand(unknowns))

    def _extend(self, count: int) -> None:
        known = len(self._basis)
        self._basis = basis = np.vstack([self._basis, np.empty((count - known, self.unknowns))])
        for number in range(known, count):
            vector = self._inverse(self._times_mass(basis[number - 1]) if number else self._inertia)
            for _ in range(2):
                vector -= basis[:number] @ self._times_mass(vector) @ basis[:number]
            basis[number] = vector / np.sqrt(vector @ self._times_mass(vector))

    def _times_mass(self, vector: Floats) -> Floats:
        product = self._equations.apply(self._mass, vector, with_pile=False)
        size = self._pile_mass.shape[0]
        product[:size] += self._pile_mass @ vector[:size]
        return product


def _with_periodic_faces(space: ExtrudedSpace, piles: Attachment) -> Attachment:
    """Tie each pair of facing dofs to one more unknown beside the pile's."""
    free, faces = space.free_dofs(_SUPPORTS, piles.tied), []
    for face in ("front", "back"):
        points = space.mesh.point_sets[face]
        points = points[np.lexsort(space.mesh.points[points, 1:].round(7).T)]
        dofs = np.concatenate([space.dofs(points, component) for component in range(3)])
        faces.append(dofs[np.isin(dofs, free)])
    pairs = sparse.vstack([sparse.eye_array(len(faces[0]))] * 2)
    stiffness = sparse.block_diag([piles.stiffness, sparse.csr_array((len(faces[0]),) * 2)])
    tie = sparse.csr_array(sparse.block_diag([piles.tie, pairs]))
    return Attachment(sparse.csr_array(stiffness), np.concatenate([piles.tied, *faces]), tie)


def column_modes(bottoms: Floats, shear_modulus: Floats, density: Floats, damping: Floats) -> Modes:
    """Find the modes of the free field: a column of layers in shear on a rigid base."""
    line = MeshLine(np.unique(np.r_[np.linspace(0, bottoms[-1], 61), bottoms].round(5)))
    basis = Basis(line, ElementLineP2())
    layer = np.searchsorted(bottoms, basis.global_coordinates()[0])
    shearing = BilinearForm(lambda u, v, w: w.modulus * u.grad[0] * v.grad[0])
    inertia = BilinearForm(lambda u, v, w: w.density * u * v)
    order = np.argsort(basis.doflocs[0])
    free = np.ix_(order[:-1], order[:-1])
    stiffness, damped = (
        shearing.assemble(basis, modulus=values[layer]).toarray()[free]
        for values in (shear_modulus, shear_modulus * damping)
    )
    mass = inertia.assemble(basis, density=density[layer]).toarray()
    squares, shapes = linalg.eigh(stiffness, mass[free])
    participation = shapes.T @ mass.sum(axis=1)[order[:-1]]
    ratios = np.einsum("im,im->m", shapes, damped @ shapes) / squares
    profile = np.vstack([shapes * participation, np.zeros(len(squares))])
    share = participation**2 / mass.sum()
    return Modes(np.sqrt(squares), ratios, share, basis.doflocs[0, order], {"profile": profile})
