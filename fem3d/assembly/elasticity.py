"""Isotropic elasticity on an extruded mesh, as Kronecker products of scikit-fem forms.

Each shape function is a plan function times a depth function, so every term of

    a(u, v) = ∫ μ (∂_k v_i ∂_k u_i + ∂_j v_i ∂_i u_j) + λ ∂_i v_i ∂_j u_j

is a plan factor times a depth factor, and no 3D element is ever integrated.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, DiscreteField

from fem3d.assembly.kronecker import Pattern, Stiffness, Term
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices

_FACTORS_KEPT = 12  # enough for the materials of a design
X, Y, Z = range(3)
#: Element matrices as (element, v, u), by the axes along which v and u are differentiated.
Factors = dict[tuple[int, int], Floats]


@BilinearForm
def plan_factor(u: DiscreteField, v: DiscreteField, w: dict[str, int]) -> Floats:
    """Give the plan's factor of ∂_i v ∂_j u. A derivative along z leaves a plan function alone."""
    i, j = w["i"], w["j"]
    return (v if i == Z else v.grad[i]) * (u if j == Z else u.grad[j])


@BilinearForm
def depth_factor(u: DiscreteField, v: DiscreteField, w: dict[str, int]) -> Floats:
    """Give the depth's factor of ∂_i v ∂_j u. Depth runs against z, which turns the sign."""
    return (-v.grad[0] if w["i"] == Z else v) * (-u.grad[0] if w["j"] == Z else u)


@BilinearForm
def mass_factor(u: DiscreteField, v: DiscreteField, _: object) -> Floats:
    return v * u


def element_matrices(form: BilinearForm, basis: Basis, **axes: int) -> Floats:
    """Integrate a form over each element, as (element, v, u)."""
    return form.elemental(basis, **axes).tolocal().swapaxes(1, 2)


def factors_in_plan(basis: Basis) -> Factors:
    return _for_pairs(plan_factor, basis, (X, Y, Z))


def factors_in_depth(basis: Basis) -> Factors:
    """Integrate the depth factors. Those along y equal those along x, so X stands for both."""
    return _for_pairs(depth_factor, basis, (X, Z))


def _for_pairs(form: BilinearForm, basis: Basis, axes: tuple[int, ...]) -> Factors:
    found = {(i, j): element_matrices(form, basis, i=i, j=j) for i in axes for j in axes if i <= j}
    return {(j, i): matrices.swapaxes(1, 2) for (i, j), matrices in found.items()} | found


def element_terms(
    plan: Factors, depth: Factors, *, volumetric: bool
) -> list[tuple[Floats, Floats]]:
    """Expand the λ or the μ part of a(u, v) into four pairs of (depth, plan) element matrices."""
    elements, functions, _ = plan[X, X].shape
    sums = {key: np.zeros((elements, functions, 3, functions, 3)) for key in sorted(depth)}
    for i, j in product((X, Y, Z), repeat=2):
        derivatives = [(i, j)] if volumetric else [(j, i), *((k, k) for k in (X, Y, Z) if i == j)]
        for of_v, of_u in derivatives:
            sums[Z if of_v == Z else X, Z if of_u == Z else X][:, :, i, :, j] += plan[of_v, of_u]
    return [(depth[key], each.reshape(elements, 3 * functions, -1)) for key, each in sums.items()]


@dataclass(frozen=True)
class Material:
    """The elastic constants of the ground, with one value for each element of the mesh.

    The values are not checked.

    Args:
        modulus: An array of Young's moduli, in kPa, in the order of the mesh's cells. A zero
            modulus leaves that element out, as in the two parts given to `CellModel.load`.
        poisson: An array of Poisson's ratios, pure numbers below 0.5, in the same order.
    """

    modulus: Floats
    poisson: Floats

    def plus(self, other: "Material", factor: float) -> "Material":
        """Add a multiple of another material's moduli to these.

        Args:
            other: A material on the same mesh, with the same Poisson's ratios.
            factor: What its moduli are multiplied by. The products are in kPa.

        Returns:
            A new material, with this one's Poisson's ratios.
        """
        return Material(self.modulus + factor * other.modulus, self.poisson)

    @property
    def lame(self) -> tuple[Floats, Floats]:
        """Lamé's constants of each element, in kPa: the shear modulus μ, and λ."""
        shear = self.modulus / (2 * (1 + self.poisson))
        return shear, 2 * shear * self.poisson / (1 - 2 * self.poisson)


class Assembler:
    """The assembler of one mesh. It integrates once, so each material costs only a weighted sum."""

    def __init__(self, space: ExtrudedSpace) -> None:
        self.space = space
        nodes = self._plan_nodes
        self.plan_pattern = Pattern((3 * nodes[:, :, None] + np.arange(3)).reshape(len(nodes), -1))
        self.depth_pattern = Pattern(space.element_layer_levels.T)
        self._plan_factors: dict[tuple[int, bytes], list[sparse.csr_array]] = {}

    @property
    def _plan_nodes(self) -> Indices:
        return self.space.plan.element_dofs.T

    @property
    def patterns(self) -> tuple[Pattern, Pattern]:
        return self.depth_pattern, self.plan_pattern

    @cached_property
    def _terms(self) -> list[list[tuple[Floats, Floats]]]:
        """The terms of μ and of λ. The reduced rule for λ keeps ν near 0.5 from locking."""
        space = self.space
        full = factors_in_plan(space.plan), factors_in_depth(space.depth)
        reduced = factors_in_plan(space.reduced_plan), factors_in_depth(space.reduced_depth)
        return [element_terms(*full, volumetric=False), element_terms(*reduced, volumetric=True)]

    def at_nodes(self, displacement: Floats) -> Floats:
        """Turn the coefficients of the shape functions into nodal values; here they are alike."""
        return displacement

    def by_level(self, forces: Floats) -> Floats:
        """Turn forces on the shape functions into those at the mesh's levels; here alike too."""
        return forces

    def stiffness(self, material: Material) -> Stiffness:
        terms = [
            term
            for number, constant in enumerate(material.lame)
            for profile, inside in self._profiles(constant)
            for term in self._weighted(number, profile, inside)
        ]
        return Stiffness(terms)

    def mass(self, density: Floats) -> Stiffness:
        """Assemble the consistent mass matrix, which has the same form as the stiffness."""
        plan = np.kron(element_matrices(mass_factor, self.space.plan), np.eye(3))
        depth = element_matrices(mass_factor, self.space.depth)
        terms = [
            (self.depth_pattern.matrix(depth, profile), self.plan_pattern.matrix(plan, inside))
            for profile, inside in self._profiles(density)
        ]
        return Stiffness(terms)

    def _profiles(self, constant: Floats) -> list[tuple[Floats, Floats]]:
        """Group the plan's columns by their profile of a constant, since those share terms."""
        by_column = self.space.by_element_layer(constant).T
        profiles, kinds = np.unique(by_column, axis=0, return_inverse=True)
        found = [(profile, kinds.ravel() == kind) for kind, profile in enumerate(profiles)]
        return [each for each in found if each[0].any()] or found

    def _weighted(self, number: int, profile: Floats, inside: Floats) -> list[Term]:
        """Build the terms of μ or of λ, reusing the plan factors that most materials share."""
        depths, plans = zip(*self._terms[number], strict=True)
        in_plan = self._plan_factors.get(key := (number, inside.tobytes()))
        if in_plan is None:
            in_plan = [self.plan_pattern.matrix(plan, inside) for plan in plans]
            if len(self._plan_factors) < _FACTORS_KEPT:
                self._plan_factors[key] = in_plan
        in_depth = (self.depth_pattern.matrix(depth, profile) for depth in depths)
        return list(zip(in_depth, in_plan, strict=True))
