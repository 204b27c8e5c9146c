"""The solver, which raises a load from zero to its full value or until the pile fails."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from beamspring.errors import NoSolutionError
from beamspring.ground import segment_at
from beamspring.model import Layer, Load, Pile
from beamspring.newton import UnstableError, equilibrium
from beamspring.profile import Profile, profile_of
from beamspring.structure import State, Structure
from beamspring.system import System

_FRACTION_TOLERANCE = 1e-3
#: Why a state in equilibrium cannot be borne, if it cannot.
Failure = Callable[[State], str | None]


def solve(
    pile: Pile,
    layers: Sequence[Layer],
    load: Load,
    *,
    stations: Iterable[float] = (),
    elements: int | None = None,
) -> Profile:
    """Find a pile's deflection and forces under one load.

    The axial force is applied first and acts through P-delta. The rest of the load then grows in
    proportion.

    Args:
        pile: The pile.
        layers: The ground, from the top down to the pile's tip or beyond.
        load: The loads at the head, and the ground's displacement.
        stations: Depths to add to the profile, in m. Those outside the pile are ignored.
        elements: The number of beam elements, from 2 to 10,000, in place of the automatic mesh.
            A change of section may add one.

    Returns:
        The `Profile` from the head to the tip, in kN and m.

    Raises:
        NoSolutionError: If the ground gives way, the pile buckles or moves by its own length, a
            section fails under the axial force or passes its ultimate moment, or a spring passes
            the end of its law's range. Its `load_fraction` is the share that was carried.
        ValueError: If the layers' bottoms do not increase and reach the tip, `elements` is out of
            range, a law lacks an `effective_weight` or has a `spacing` below the diameter, or a
            law gives a reaction that is negative or not finite.

    Examples:
        A long pile with a fixed head, in uniform ground, has β = (k·B / 4EI)^¼ = 0.25 /m. Chang's
        closed form gives y = H / (4EI·β³) = 2.5 mm and M = −H / 2β = −200 kN·m at the head.

        >>> from beamspring import Layer, Linear, Load, Pile, solve
        >>> pile = Pile(length=40, diameter=1.0, EI=640_000)
        >>> profile = solve(pile, [Layer(40, Linear(10_000))], Load(shear=100))
        >>> round(1000 * profile.head_displacement, 2), round(profile.head_moment)
        (2.5, -200)
    """
    system = System(pile, layers, load, stations, elements)
    return profile_of(system, solve_system(system))


def solve_system(system: System) -> State:
    return solve_incrementally(system, partial(overloaded, system))


def solve_incrementally(system: Structure, failure: Failure) -> State:
    rest = at_rest(system)
    state, stopped = advance(system, rest, 1.0, 1.0, failure)
    if system.is_past_a_peak(state):
        # Past a spring's peak there may be several solutions; small steps keep to the first.
        state, stopped = advance(system, rest, 1.0, 0.05, failure)
    if stopped:
        raise NoSolutionError.beyond(stopped, state.fraction)
    return state


def at_rest(system: Structure) -> State:
    """Return the straight pile's state under its axial force alone, unless it buckles."""
    rest = system.state(np.zeros(system.size), 0.0)
    held = dict.fromkeys(system.prescribed, 0.0)
    if system.axial <= 0:
        return rest
    # Ask the springs for their initial stiffness, which is what resists buckling.
    moduli = system.secant(1e-6 * rest.size)

    def is_stable(share: float) -> bool:
        return system.step(moduli * [[1], [share], [1]], rest, held) is not None

    if is_stable(1.0):
        return rest
    low, high = 0.0, 1.0
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(middle) else (low, middle)
    cause = f"the pile buckles ({low * system.axial:.4g} kN)"
    raise NoSolutionError.beyond(cause, low, "its axial force")


def advance(
    system: Structure, state: State, target: float, largest_step: float, failure: Failure
) -> tuple[State, str | None]:
    """Raise the load to the fraction `target`, halving any step that fails.

    Return the last state reached and, if it falls short, the reason.
    """
    step = largest_step
    while state.fraction < target:
        fraction = min(state.fraction + step, target)
        try:
            trial = equilibrium(system, state, fraction)
            if reason := failure(trial):
                raise UnstableError(reason)
        except UnstableError as error:
            step = (fraction - state.fraction) / 2
            if step < _FRACTION_TOLERANCE * max(state.fraction, 1e-3) / 2:
                return state, str(error)
        else:
            state = trial
    return state, None


def overloaded(system: System, state: State) -> str | None:
    if not any(system.curves):
        return None
    return beyond_ultimate(system.pile, system.load.axial, profile_of(system, state))


def beyond_ultimate(pile: Pile, axial: float, profile: Profile) -> str | None:
    """Say where the moment passes the section's ultimate one, if it does."""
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
