"""The ratio of the axial forces to those at which piles on their springs would buckle."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from beamspring.ground import segment_at
from beamspring.head import HeadSpring
from beamspring.model import Layer, Load, Pile
from beamspring.profile import Profile
from beamspring.structure import State, Structure
from beamspring.system import System
from beamspring.tables import Floats

# No pile is straight, so a spring that stiffens towards rest counts as at this share of the width.
_LEAST_DISPLACEMENT = 0.01
_LEAST_RATIO, _MOST_RATIO = 1e-3, 2.0
# It is rounded up by a share of itself; or by a fixed step, which is quicker, far from buckling.
_STEP, _FAR_STEP, _FAR_BELOW = 0.008, 0.004, 0.04


def buckling_ratio(system: Structure, state: State) -> float:
    """Find the ratio on the secant stiffness of a solved state, rounded up."""
    return _ratio(system, state, state.size)


def buckling_ratio_of_pile(
    pile: Pile, layers: Sequence[Layer], axial: float, profile: Profile
) -> float:
    """Find the same ratio for one pile that is free to sway, from its solved profile."""
    if axial <= 0:
        return 0.0
    if (head := HeadSpring(pile.head)).is_curved:
        pile = replace(pile, head=float(head.tangent(np.abs(profile.rotation[0]))))
    system = System(pile, layers, Load(axial=axial))
    rest, depth = system.state(np.zeros(system.size), 0.0), system.mesh.depth
    size, moment = rest.size.copy(), np.interp(depth, profile.depth, np.abs(profile.moment))
    relative = np.abs(profile.deflection - profile.ground_displacement)
    size[0] = np.interp(depth, profile.depth, relative)
    for number, curve in enumerate(system.curves):
        if curve:
            own = segment_at(pile, depth) == number
            size[2, own] += np.interp(moment[own], curve.moment, curve.curvature)
    return _ratio(system, rest, size)


def on_secants(state: State) -> State:
    """Mark a state so that a structure takes the moduli that it is given in every direction."""
    return replace(state, is_floored=np.ones_like(state.is_floored))


def _ratio(system: Structure, state: State, size: Floats) -> float:
    if system.axial <= 0:
        return 0.0
    least = np.array([[_LEAST_DISPLACEMENT * system.diameter], [0.0], [0.0]])
    moduli = system.secant(np.maximum(size, least))
    held, state = dict.fromkeys(system.prescribed, 0.0), on_secants(state)
    low, high = _LEAST_RATIO, _MOST_RATIO
    while high - low > (_FAR_STEP if high < _FAR_BELOW else _STEP * high):
        middle = (low * high) ** 0.5
        is_stable = system.step(moduli * [[1], [1 / middle], [1]], state, held) is not None
        low, high = (low, middle) if is_stable else (middle, high)
    return high
