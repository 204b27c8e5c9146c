"""Carries a load from zero to its full value, or finds how much of it the pile can take."""

from collections.abc import Iterable, Sequence

import numpy as np

from beamspring.errors import NoSolutionError
from beamspring.ground import segment_at
from beamspring.model import Layer, Load, Pile
from beamspring.newton import UnstableError, equilibrium
from beamspring.profile import Profile, profile_of
from beamspring.system import State, System

_FRACTION_TOLERANCE = 1e-3


def solve(
    pile: Pile,
    layers: Sequence[Layer],
    load: Load,
    *,
    stations: Iterable[float] = (),
    elements: int | None = None,
) -> Profile:
    """The pile's response. Raises `NoSolutionError` if it cannot carry the load.

    `stations` adds depths to the profile. `elements` overrides the automatic mesh.
    """
    system = System(pile, layers, load, stations, elements)
    return profile_of(system, carry(system))


def carry(system: System) -> State:
    rest = at_rest(system)
    state, stopped = advance(system, rest, 1.0, 1.0)
    if (system.tangent(state)[0] < -1e-5 * state.secant[0]).any():
        # Past a spring's peak there may be several solutions; small steps keep to the first.
        state, stopped = advance(system, rest, 1.0, 0.05)
    if stopped:
        raise NoSolutionError.beyond(stopped, state.fraction)
    return state


def at_rest(system: System) -> State:
    """The straight pile under its axial force alone."""
    rest = system.state(np.zeros(system.mesh.size), 0.0)
    held = dict.fromkeys(system.prescribed, 0.0)
    if system.load.axial <= 0:
        return rest
    # Ask the springs for their initial stiffness, which is what resists buckling.
    moduli = system.secant(1e-6 * rest.size)

    def is_stable(share: float) -> bool:
        return system.step(moduli * [[1], [share], [1]], rest.residual, held) is not None

    if is_stable(1.0):
        return rest
    low, high = 0.0, 1.0
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(middle) else (low, middle)
    cause = f"the pile buckles ({low * system.load.axial:.4g} kN)"
    raise NoSolutionError.beyond(cause, low, "its axial force")


def advance(
    system: System, state: State, target: float, largest_step: float
) -> tuple[State, str | None]:
    """On to the fraction `target`, halving a step that fails; or as far as it goes, and why."""
    step = largest_step
    while state.fraction < target:
        fraction = min(state.fraction + step, target)
        try:
            trial = equilibrium(system, state, fraction)
            _check_moments(system, trial)
        except UnstableError as error:
            step = (fraction - state.fraction) / 2
            if step < _FRACTION_TOLERANCE * max(state.fraction, 1e-3) / 2:
                return state, str(error)
        else:
            state = trial
    return state, None


def _check_moments(system: System, state: State) -> None:
    if any(system.curves) and (
        reason := beyond_ultimate(system.pile, system.load.axial, profile_of(system, state))
    ):
        raise UnstableError(reason)


def beyond_ultimate(pile: Pile, axial: float, profile: Profile) -> str | None:
    """Where the moment passes the section's ultimate one, if it does."""
    if pile.elastic:
        return None
    curves = [section.bending(axial) for _, section in pile.segments]
    ultimate = np.array([curve.ultimate if curve else np.inf for curve in curves])
    ultimate = ultimate[segment_at(pile, profile.inside_depth)]
    worst = int(np.argmax(np.abs(profile.moment) / ultimate))
    if abs(profile.moment[worst]) <= ultimate[worst]:
        return None
    return (
        f"the pile passes its ultimate moment ({ultimate[worst]:.4g} kN·m at "
        f"{profile.depth[worst]:.3g} m depth)"
    )
