"""Equilibrium at one load level: Newton's method with a line search on the energy."""

import numpy as np

from beamspring.structure import State, Structure
from beamspring.tables import Floats

_TOLERANCE = 1e-6  # of the last step's energy norm, relative to the solution's
_MAX_ITERATIONS = 200
_GROUND_GIVES_WAY = "the ground cannot hold the pile"
_BUCKLES = "the pile buckles, or the ground gives way,"


class UnstableError(Exception):
    """The error raised, with its reason, if a load level has no stable equilibrium."""


def equilibrium(system: Structure, start: State, fraction: float) -> State:
    """Find the stable equilibrium under a fraction of the load, from any start."""
    # Secant stiffness makes a safe first step, also for what is prescribed.
    moves = {dof: fraction * to - start.unknowns[dof] for dof, to in system.prescribed.items()}
    state = system.state(start.unknowns, fraction)
    state = system.state(
        start.unknowns + _direction(system, state, [state.secant], moves), fraction
    )
    unsettled = np.zeros(state.strain.shape, dtype=bool)
    return require_stable(system, iterate(system, state, unsettled, _TOLERANCE))


def iterate(system: Structure, state: State, settled: Floats, tolerance: float) -> State:
    """Iterate to an equilibrium. `settled` marks the strains that are near their final values."""
    held = dict.fromkeys(system.prescribed, 0.0)
    for _ in range(_MAX_ITERATIONS):
        # A tangent overshoots where a strain is still changing by much of itself, as y^0.5 does
        # about zero. The secant never does, so it stands in there.
        moduli = state.secant
        if settled.any():
            moduli = np.where(settled, system.tangent(state), moduli)
        step = system.step(moduli, state, held)
        if step is None:
            step = _direction(
                system, state, [with_least_stiffness(moduli, state), state.secant], held
            )
        gain = float(state.residual @ step)
        energy = float(np.abs(state.stress * state.strain).sum(0) @ system.weight)
        largest, change = (np.abs(system.deflections(u)).max() for u in (state.unknowns, step))
        if gain <= tolerance**2 * energy or change <= 1e-12 * largest:
            if largest > system.height:
                break
            return system.state(state.unknowns + step, state.fraction)
        if largest > 1000 * system.height:
            break
        if 0 < 4 * largest < change:
            step, gain = step * (4 * largest / change), gain * (4 * largest / change)
        before, state = state, _line_search(system, state, step, gain)
        settled = has_settled(state, before)
    raise _unstable(system)


def has_settled(state: State, before: State) -> Floats:
    return np.abs(state.strain - before.strain) < 0.5 * state.size


def with_least_stiffness(moduli: Floats, state: State) -> Floats:
    """Give the plateaus and falling branches among the moduli a trace of stiffness."""
    return np.where(state.secant > 0, np.maximum(moduli, 1e-6 * state.secant), moduli)


def _direction(
    system: Structure, state: State, choices: list[Floats], moves: dict[int, float]
) -> Floats:
    for moduli in choices:
        step = system.step(moduli, state, moves)
        if step is not None:
            return step
    raise _unstable(system)


def _line_search(system: Structure, state: State, step: Floats, gain: float) -> State:
    """Take the full step, or stop where the energy has nearly ceased to fall."""
    low, high, length = (0.0, gain), (1.0, 0.0), 1.0
    for attempt in range(30):
        trial = system.state(state.unknowns + length * step, state.fraction)
        fall = float(trial.residual @ step)
        if fall > -0.3 * gain and (attempt == 0 or fall < 0.5 * gain):
            break
        low, high = ((length, fall), high) if fall > 0 else (low, (length, fall))
        length = low[0] + (high[0] - low[0]) * min(max(low[1] / (low[1] - high[1]), 0.1), 0.9)
    return trial


def require_stable(system: Structure, state: State) -> State:
    held = dict.fromkeys(system.prescribed, 0.0)
    if reason := system.beyond_validity(state):
        raise UnstableError(reason)
    if system.axial > 0:
        _direction(system, state, [system.tangent(state) + 1e-9 * np.abs(state.secant)], held)
    return state


def _unstable(system: Structure) -> UnstableError:
    return UnstableError(_BUCKLES if system.axial > 0 else _GROUND_GIVES_WAY)
