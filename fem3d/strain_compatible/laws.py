"""Laws that take strains to stresses. Both are arrays of (component, point, ...).

Each is a secant modulus that depends on the strain's length, so each has a tangent of one form.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from fem3d.assembly.space import Floats, Indices

# A step's tangent is no softer than the true one at this many times the strain.
_LOOK_AHEAD = 4.0
_LEAST_TANGENT = 1e-3  # of the secant, on a bending curve's plateau


def dot(one: Floats, other: Floats) -> Floats:
    return np.einsum("c...,c...->...", one, other)


@dataclass(frozen=True)
class Moduli:
    """The moduli secant·I − (a ⊗ b + b ⊗ a)/2 at each point, where (a, b) is `loss`."""

    secant: Floats
    loss: tuple[Floats, Floats] | None = None

    def times(self, strain: Floats) -> Floats:
        stress = self.secant * strain
        if self.loss:
            a, b = self.loss
            stress -= a * (dot(b, strain) / 2)
            stress -= b * (dot(a, strain) / 2)
        return stress

    def matrices(self, components: int, at: tuple[Any, ...] = (...,)) -> Floats:
        """Write out the moduli of the points `at`, as (component, component, point, ...)."""
        pick = (slice(None), *at)
        secant = self.secant[pick].copy()  # contiguous, and so quicker to repeat
        full = np.eye(components).reshape(components, components, *[1] * (secant.ndim - 1)) * secant
        if self.loss:
            outer = (self.loss[0][pick] / 2)[:, None] * self.loss[1][pick].copy()
            full -= outer
            full -= outer.swapaxes(0, 1)
        return full


class Law(Protocol):
    def secant(self, strain: Floats) -> Floats:
        """Give the secant modulus, with a first axis of length one or of the components."""

    def tangent(self, strain: Floats, secant: Floats, expected: Floats) -> Moduli:
        """Give a step's moduli. `expected` is the stress that the last step's moduli predicted."""


@dataclass(frozen=True)
class Proportional:
    modulus: Floats

    def secant(self, strain: Floats) -> Floats:
        return self.modulus

    def tangent(self, strain: Floats, secant: Floats, expected: Floats) -> Moduli:
        return Moduli(secant)


@dataclass(frozen=True)
class Hyperbola:
    """The law G = G₀/(1 + γ/γ_r), with γ_r = strength/G₀. An infinite strength makes it linear.

    Its tangent takes the share of strength that is used from the expected stress, and not from the
    strain. That is the primal-dual Newton method of Chan, Golub and Mulet (1999): it starts as a
    secant step, ends as Newton's, and does not overshoot where the curve is flat.
    """

    initial: Floats
    strength: Floats
    #: Where it is true, a negative strain of one component is resisted in proportion.
    is_one_sided: Floats | None = None

    def secant(self, strain: Floats) -> Floats:
        return (self.initial / (1 + self._size(strain) * self.initial / self.strength))[None]

    def tangent(self, strain: Floats, secant: Floats, expected: Floats) -> Moduli:
        size = self._size(strain)
        ahead = _LOOK_AHEAD * size * self.initial / self.strength
        stress = np.sqrt(dot(expected, expected))
        used = np.minimum(stress / self.strength, ahead / (1 + ahead))
        along = expected * (secant * used / np.maximum(stress, 1e-300))
        return Moduli(secant, (along, strain / np.where(size > 0, size, np.inf)))

    def _size(self, strain: Floats) -> Floats:
        size = np.sqrt(dot(strain, strain))
        return size if self.is_one_sided is None else size * ~(self.is_one_sided & (strain[0] < 0))


#: A function from magnitudes of curvature to moments.
Curve = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Bending:
    """The law of bending about two axes, each following its curve at the resultant curvature."""

    rigidity: Floats
    #: The axis and the points of each section that cracks or yields.
    curves: Sequence[tuple[int, Indices, Curve]]

    def secant(self, strain: Floats) -> Floats:
        return self._secant(self._size(strain))

    def tangent(self, strain: Floats, secant: Floats, expected: Floats) -> Moduli:
        size = self._size(strain)
        slope = (1.01 * self._secant(1.01 * size) - 0.99 * self._secant(0.99 * size)) / 0.02
        # A tangent overshoots where the curvature is still far from its place; a secant does not.
        stress = secant * strain
        miss = np.hypot(*(expected - stress)) / np.maximum(np.hypot(*stress), 1e-300)
        least = secant * np.clip(miss, _LEAST_TANGENT, 1)
        along = np.sqrt(secant - np.clip(slope, least, secant)) * strain / size
        return Moduli(secant, (along, along))

    @staticmethod
    def _size(strain: Floats) -> Floats:
        return np.maximum(np.hypot(*strain), 1e-12)

    def _secant(self, size: Floats) -> Floats:
        secant = self.rigidity.copy()
        for axis, points, curve in self.curves:
            secant[axis, points] = curve(size[points]) / size[points]
        return secant
