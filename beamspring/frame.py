"""Rows of piles under a rigid footing: the displacement method, with nonlinear piles."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from beamspring.errors import NoSolutionError
from beamspring.model import Layer, Load, Pile
from beamspring.newton import with_least_stiffness
from beamspring.profile import Profile, profile_of
from beamspring.solver import solve_system
from beamspring.stiffness import condensed
from beamspring.system import System
from beamspring.tables import Floats

_TOLERANCE = 1e-7  # of the last step, against the movement
_FRACTION_TOLERANCE = 2e-3
_GIVES_WAY = "the ground cannot hold the footing"


@dataclass(frozen=True)
class PileRow:
    """Like piles at `x`, each on an axial spring (kN/m). `ground` is rows of (depth, value)."""

    x: float
    piles: float
    axial_spring: float
    layers: Sequence[Layer]
    ground: Floats | None = None


@dataclass(frozen=True)
class Frame:
    """The footing's movement at x = 0. A positive `tilt` lowers its +x side."""

    displacement: float
    settlement: float
    tilt: float
    axial: list[float]  # on one pile of each row; compression is positive
    profiles: list[Profile]


def solve_frame(
    pile: Pile, rows: Sequence[PileRow], *, shear: float, moment: float, axial: float
) -> Frame:
    """Solve a footing under its whole loads at x = 0. `pile.head` is each pile's joint to it."""
    footing = _RigidFooting(pile, rows, np.array([shear, moment]), axial)
    try:
        state = footing.equilibrium(np.zeros(2), 0.0)
    except NoSolutionError as error:
        raise NoSolutionError(f"under the vertical load alone, {error.cause}") from None
    reached, step = 0.0, 1.0
    while reached < 1:
        fraction = min(reached + step, 1.0)
        try:
            state, reached = footing.equilibrium(state.movement, fraction), fraction
        except NoSolutionError as error:
            step = (fraction - reached) / 2
            if step < _FRACTION_TOLERANCE * max(reached, 1e-2):
                raise NoSolutionError.beyond(error.cause, reached) from None
    return state.frame


@dataclass(frozen=True)
class _FootingState:
    movement: Floats  # displacement and tilt
    residual: Floats
    stiffness: Floats
    frame: Frame


class _RigidFooting:
    """The footing's equations. Its axial springs are linear, so the tilt gives the settlement."""

    def __init__(
        self, pile: Pile, rows: Sequence[PileRow], lateral: Floats, vertical: float
    ) -> None:
        self._pile, self._rows, self._lateral = pile, rows, lateral
        x = np.array([row.x for row in rows])
        springs = np.array([row.piles * row.axial_spring for row in rows])
        self._centre = float(springs @ x / springs.sum())
        self._mean_settlement = vertical / springs.sum()
        self._rocking = float(springs @ (x - self._centre) ** 2)

    def equilibrium(self, start: Floats, fraction: float) -> _FootingState:
        """Find equilibrium by Newton's method, halving any step that raises the residual."""
        state = self._state(start, fraction)
        scale = np.array([1.0, self._pile.length])
        for _ in range(60):
            flexibility = np.linalg.pinv(state.stiffness, rcond=0.0)
            step = flexibility @ state.residual
            size = max(np.abs(state.movement * scale).max(), 1e-6 * self._pile.length)
            if size > self._pile.length or not np.isfinite(step).all():
                break
            if np.abs(step * scale).max() <= _TOLERANCE * size:
                if np.linalg.eigvalsh(state.stiffness)[0] <= 0:
                    raise NoSolutionError("the piles buckle")
                return state
            for length in 0.5 ** np.arange(12):
                trial = self._state(state.movement + length * step, fraction)
                if abs(trial.residual @ flexibility @ trial.residual) < abs(state.residual @ step):
                    break
            else:
                break
            state = trial
        raise NoSolutionError(_GIVES_WAY)

    def _state(self, movement: Floats, fraction: float) -> _FootingState:
        displacement, tilt = movement.tolist()
        settlement = self._mean_settlement - tilt * self._centre
        residual, stiffness = fraction * self._lateral, np.diag([0.0, self._rocking])
        forces, profiles = [], []
        for row in self._rows:
            axial = row.axial_spring * (settlement + tilt * row.x)
            ground = None if row.ground is None else (row.ground * [1, fraction]).tolist()
            load = Load(displacement=displacement, rotation=-tilt, axial=axial, ground=ground)
            system = System(self._pile, row.layers, load)
            state = solve_system(system)
            profile = profile_of(system, state)
            moduli = with_least_stiffness(system.tangent(state), state)
            stiffness += row.piles * _through_joint(
                condensed(system, moduli), self._pile.head_spring
            )
            residual -= row.piles * np.array(
                [profile.head_shear, profile.head_moment + axial * row.x]
            )
            forces.append(axial)
            profiles.append(profile)
        frame = Frame(displacement, settlement, tilt, forces, profiles)
        return _FootingState(movement, residual, stiffness, frame)


def _through_joint(head: Floats, spring: float) -> Floats:
    """Put the head's stiffness in series with the joint's rotational spring."""
    if np.isinf(spring):
        return head
    coupling = np.array([head[0, 1], -spring])
    return np.diag([head[0, 0], spring]) - np.outer(coupling, coupling) / (head[1, 1] + spring)
