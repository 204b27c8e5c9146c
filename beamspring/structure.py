"""The interface between the solver and a structure: one pile, or many under a floor."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from beamspring.tables import Floats

_SLOPE_STEP = 1e-6
# Below this share of the largest strain a law is taken as linear: y^0.5 has no slope at zero.
_LINEAR_BELOW = 1e-10


@dataclass(frozen=True)
class State:
    """A structure's unknowns, strains and residual at one fraction of the load.

    The rows of `strain` are the displacement relative to the ground, the slope and the curvature at
    each point. Their stresses are the reaction, the P-delta shear and the moment.
    """

    unknowns: Floats
    fraction: float
    strain: Floats
    size: Floats  # the magnitudes at which the laws were evaluated
    is_floored: Floats  # where that is more than the strain's own magnitude
    secant: Floats
    residual: Floats

    @property
    def stress(self) -> Floats:
        return self.secant * self.strain


class Structure(ABC):
    """A structure's equations. Axial forces act in full; `fraction` scales the other loads."""

    size: int
    #: The values of the unknowns that are held, at the full load.
    prescribed: dict[int, float]
    #: The length of pile that each point stands for.
    weight: Floats
    #: From the head to the tip, and the width at the head. They give the scale of a displacement.
    height: float
    diameter: float
    #: The largest compression.
    axial: float

    @abstractmethod
    def state(self, unknowns: Floats, fraction: float) -> State: ...

    @abstractmethod
    def secant(self, size: Floats) -> Floats: ...

    @abstractmethod
    def step(self, moduli: Floats, state: State, moves: dict[int, float]) -> Floats | None:
        """Solve for the step that cancels the residual, given `moves`; return None if unstable."""

    @abstractmethod
    def deflections(self, unknowns: Floats) -> Floats: ...

    @abstractmethod
    def beyond_validity(self, state: State) -> str | None:
        """Say where a spring has passed the end of its law, if one has."""

    def tangent(self, state: State) -> Floats:
        """Find the tangent moduli by a finite difference, so that a law needs no derivative."""
        further = self.secant(state.size * (1 + _SLOPE_STEP))
        change = further - state.secant
        is_curved = ~state.is_floored & (np.abs(change) > 1e-13 * np.abs(further))
        return further + change * is_curved / _SLOPE_STEP

    def is_past_a_peak(self, state: State) -> bool:
        """Tell whether any spring is on a falling branch of its law."""
        return bool((self.tangent(state)[0] < -1e-5 * state.secant[0]).any())

    def floored(self, magnitude: Floats) -> Floats:
        """Raise the strains' magnitudes to the least at which the laws are evaluated."""
        largest = magnitude.max(axis=1, keepdims=True)
        at_rest = 1e-3 * self.diameter * np.array([[1], [1], [1e-12]])
        return np.maximum(magnitude, np.where(largest > 1e-100, _LINEAR_BELOW * largest, at_rest))
