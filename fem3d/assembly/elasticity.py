"""Isotropic elasticity on an extruded mesh, as a short sum of Kronecker products.

Each shape function is a plan function times a depth function, so every term of

    a(u, v) = ∫ μ (∂_k v_i ∂_k u_i + ∂_j v_i ∂_i u_j) + λ ∂_i v_i ∂_j u_j

is a plan integral times a depth integral, and no 3D element is ever integrated.
The λ term takes the reduced Gauss rule, which keeps ν near 0.5 from locking.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from scipy import sparse
from skfem import Basis

from fem3d.assembly.kronecker import Pattern, Stiffness, Term
from fem3d.assembly.space import ExtrudedSpace, Floats, Indices

_Z = 2
_FACTORS_KEPT = 12  # enough for the materials of a design
#: Element matrices, by the axes along which v and u are differentiated.
Integrals = dict[tuple[int, int], Floats]
IN_PLAN: list[int | None] = [0, 1, None]
IN_DEPTH: list[int | None] = [None, 0]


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
    """Integrates once; each material then costs only a weighted sum."""

    def __init__(self, space: ExtrudedSpace) -> None:
        self.space = space
        nodes = self._plan_nodes
        self.plan_pattern = Pattern((3 * nodes[:, :, None] + np.arange(3)).reshape(len(nodes), -1))
        self.depth_pattern = Pattern(space.element_layer_levels.T)
        self._plan_factors: dict[tuple[int, bytes], list[sparse.csr_array]] = {}

    @property
    def _plan_nodes(self) -> Indices:
        return np.asarray(self.space.plan.element_dofs.T)

    @property
    def patterns(self) -> tuple[Pattern, Pattern]:
        return self.depth_pattern, self.plan_pattern

    @cached_property
    def _terms(self) -> list[list[tuple[Floats, Floats]]]:
        """Of μ and of λ."""
        space = self.space
        rules = [(space.plan, space.depth, False), (space.reduced_plan, space.reduced_depth, True)]
        return [
            element_terms(integrals(plan, IN_PLAN), integrals(depth, IN_DEPTH), volumetric=of_lame)
            for plan, depth, of_lame in rules
        ]

    def at_nodes(self, displacement: Floats) -> Floats:
        """From the coefficients of its shape functions, which here are the nodal values."""
        return displacement

    def by_level(self, forces: Floats) -> Floats:
        """Likewise, from forces on its shape functions to those at the levels of the mesh."""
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
        """The consistent mass matrix, which has the same form."""
        plan, depth = (
            integrals(basis, [None])[0, 0] for basis in (self.space.plan, self.space.depth)
        )
        plan = np.kron(plan, np.eye(3))
        terms = [
            (self.depth_pattern.matrix(depth, profile), self.plan_pattern.matrix(plan, inside))
            for profile, inside in self._profiles(density)
        ]
        return Stiffness(terms)

    def _profiles(self, constant: Floats) -> list[tuple[Floats, Floats]]:
        """Each that it has down the depth, and which columns have it. Those share their terms."""
        profiles, kinds = np.unique(
            self.space.by_element_layer(constant).T, axis=0, return_inverse=True
        )
        found = [(profile, kinds.ravel() == kind) for kind, profile in enumerate(profiles)]
        return [each for each in found if each[0].any()] or found

    def _weighted(self, number: int, profile: Floats, inside: Floats) -> list[Term]:
        """The terms of μ or of λ. Materials on one mesh mostly have the same factors in plan."""
        depths, plans = zip(*self._terms[number], strict=True)
        in_plan = self._plan_factors.get(key := (number, inside.tobytes()))
        if in_plan is None:
            in_plan = [self.plan_pattern.matrix(plan, inside) for plan in plans]
            if len(self._plan_factors) < _FACTORS_KEPT:
                self._plan_factors[key] = in_plan
        in_depth = (self.depth_pattern.matrix(depth, profile) for depth in depths)
        return list(zip(in_depth, in_plan, strict=True))


def plan_terms(in_plan: Integrals, *, volumetric: bool) -> Floats:
    """Element matrices, grouped by which of v and u is differentiated out of the plan."""
    elements, functions, _ = in_plan[0, 0].shape
    blocks = np.zeros((2, 2, elements, functions, 3, functions, 3))
    for i, j in product(range(3), repeat=2):
        derivatives = [(i, j)] if volumetric else [(j, i), *((k, k) for k in range(3) if i == j)]
        for of_v, of_u in derivatives:
            blocks[int(of_v == _Z), int(of_u == _Z), :, :, i, :, j] += in_plan[of_v, of_u]
    return blocks


def element_terms(
    in_plan: Integrals, in_depth: Integrals, *, volumetric: bool
) -> list[tuple[Floats, Floats]]:
    """Pairs of (depth, plan) element matrices."""
    blocks = plan_terms(in_plan, volumetric=volumetric)
    elements, functions = blocks.shape[2:4]
    return [
        # Depth runs against z, so each derivative along it turns the sign.
        ((-1) ** sum(key) * in_depth[key], blocks[key].reshape(elements, 3 * functions, -1))
        for key in ((0, 0), (0, 1), (1, 0), (1, 1))
    ]


def integrals(basis: Basis, axes: list[int | None], combined: Floats | None = None) -> Integrals:
    """∫ ∂v ∂u over each element for every pair of `axes`; None stands for no derivative.

    The columns of `combined` are sums of the basis's functions, which then stand in for them.
    """
    along = [
        np.array([function if axis is None else function.grad[axis] for (function,) in basis.basis])
        for axis in axes
    ]
    if combined is not None:
        along = [np.einsum("...nf,n...q->f...q", combined, each) for each in along]
    # As (element, v, point) times (element, point, u). A form would be called for each v and u.
    return {
        (of_v, of_u): (along[of_v] * basis.dx).transpose(1, 0, 2) @ along[of_u].transpose(1, 2, 0)
        for of_v, of_u in product(range(len(axes)), repeat=2)
    }
