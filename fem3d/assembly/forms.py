"""The scikit-fem forms whose Kronecker products make up isotropic elasticity.

Each shape function is a plan function times a depth function, so every term of

    a(u, v) = ∫ μ (∂_k v_i ∂_k u_i + ∂_j v_i ∂_i u_j) + λ ∂_i v_i ∂_j u_j

is a plan factor times a depth factor, and no 3D element is ever integrated.
"""

from itertools import product

import numpy as np
from skfem import Basis, BilinearForm, DiscreteField

from fem3d.assembly.space import Floats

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
