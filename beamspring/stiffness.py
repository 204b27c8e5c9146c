"""The pile's head stiffness and pushover curve, for a frame model."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from beamspring.errors import NoSolutionError, require_within
from beamspring.laws.subgrade import REFERENCE_DISPLACEMENT
from beamspring.model import Layer, Load, Pile
from beamspring.profile import profile_of
from beamspring.solver import advance, at_rest, overloaded, solve_system
from beamspring.system import System, solve_band
from beamspring.tables import Floats


def head_stiffness(
    pile: Pile, layers: Sequence[Layer], load: Load | None = None, *, tangent: bool = False
) -> Floats:
    """Find the 2 × 2 stiffness matrix of the pile's head, for use in a frame model.

    The matrix is that of the pile without its head restraint. The restraint only decides how the
    pile deflects under `load`.

    Args:
        pile: The pile.
        layers: The ground, from the top down to the pile's tip or beyond.
        load: The load at which the stiffness is taken. With none, it is the initial stiffness.
        tangent: Whether to give the tangent stiffness at `load` in place of the secant one.

    Returns:
        K in [shear, moment] = K·[deflection, −rotation], signed as in `Load`. K[0, 0] is in kN/m,
        K[1, 1] in kN·m/rad, and the other two in kN/rad.

    Raises:
        NoSolutionError: If the pile cannot carry `load`, or has no stiffness left under it.
        ValueError: If nothing moves the pile and its springs are infinitely stiff at rest, as those
            of `PortC`, `PortS` and `SoftClay` are; or if `solve` would refuse the layers.

    Examples:
        A long pile with β = (k·B / 4EI)^¼ = 0.25 /m has K = EI·[[4β³, −2β²], [−2β², 2β]].

        >>> from beamspring import Layer, Linear, Pile, head_stiffness
        >>> pile = Pile(length=40, diameter=1.0, EI=640_000)
        >>> matrix = head_stiffness(pile, [Layer(40, Linear(10_000))])
        >>> (matrix / 640_000).round(4).tolist()
        [[0.0625, -0.125], [-0.125, 0.5]]
    """
    system = System(pile, layers, load or Load())
    state = solve_system(system)
    moduli = system.tangent(state) if tangent else state.secant
    if not state.strain.any():
        moduli = system.secant(1e-9 * state.size)
        if not np.allclose(moduli[0], system.secant(1e-7 * state.size)[0], rtol=1e-3):
            raise ValueError("these springs are infinitely stiff at rest; give a load")
    return condensed(system, moduli)


def spring_for_fixity(pile: Pile, layers: Sequence[Layer], fixity: float) -> float:
    """Find the head spring that gives a share of the fixed head's moment under a head shear.

    The springs are taken at 1 cm. For Chang's long pile it is EI·β·α/(1 − α).
    """
    system = System(pile, layers, Load())
    size = system.state(np.zeros(system.size), 0.0).size
    size[0] = REFERENCE_DISPLACEMENT
    (lateral, coupling), (_, turning) = condensed(system, system.secant(size))
    return float(max(turning - coupling**2 / lateral, 0.0) * fixity / (1 - fixity))


def condensed(system: System, moduli: Floats) -> Floats:
    band = system.band(moduli)
    held = {dof: 0.0 for dof in system.prescribed if dof > 1}
    columns = []
    for move in ({0: 1.0, 1: 0.0}, {0: 0.0, 1: -1.0}):
        shape = solve_band(band, np.zeros(system.mesh.size), held | move)
        if shape is None:
            raise NoSolutionError("the pile has no stiffness left at this load", 1.0)
        columns.append([band[:, 0] @ shape[:4], -band[1, 0] * shape[0] - band[:, 1] @ shape[1:5]])
    return np.array(columns).T


@dataclass(frozen=True)
class Pushover:
    """The load-displacement curve of a pile's head, step by step from the origin.

    Attributes:
        displacement: The head's displacement at each step, in m.
        shear: The shear at the head, in kN, positive along a positive displacement.
        head_moment: The moment in the pile at its head, in kN·m, signed as in `Profile`.
        max_moment: The largest magnitude of the moment along the pile, in kN·m.
        stopped: Why the curve ended early, or None if it reached the displacement asked for.
    """

    displacement: Floats
    shear: Floats
    head_moment: Floats
    max_moment: Floats
    stopped: str | None


def pushover(
    pile: Pile, layers: Sequence[Layer], displacement: float, *, axial: float = 0.0, steps: int = 40
) -> Pushover:
    """Push the head out to a displacement, and record the shear and the moments on the way.

    Args:
        pile: The pile.
        layers: The ground, from the top down to the pile's tip or beyond.
        displacement: The head's final displacement, in m, of either sign.
        axial: The axial force, in kN, positive in compression. It acts in full from the start.
        steps: The number of steps, from 1 to 10,000. They are shortest at the start: step i ends
            at (i / steps)² of `displacement`.

    Returns:
        A `Pushover`, with arrays of `displacement` (m), `shear` (kN), `head_moment` and
        `max_moment` (kN·m). If the pile fails on the way, they end there and `stopped` says why.

    Raises:
        NoSolutionError: If the pile buckles, or a section fails, under the axial force alone.
        ValueError: If `steps` is out of range, `displacement` or `axial` is not finite, or `solve`
            would refuse the layers.

    Examples:
        A long pile with a fixed head and β = 0.25 /m takes 4EI·β³ = 40 kN for each millimetre.

        >>> from beamspring import Layer, Linear, Pile, pushover
        >>> pile = Pile(length=40, diameter=1.0, EI=640_000)
        >>> curve = pushover(pile, [Layer(40, Linear(10_000))], 0.02, steps=2)
        >>> curve.displacement.round(4).tolist(), curve.shear.round().tolist(), curve.stopped
        ([0.0, 0.005, 0.02], [0.0, 200.0, 800.0], None)
    """
    require_within(1, 10_000, steps=steps)
    system = System(pile, layers, Load(axial=axial, displacement=displacement))
    state, stopped = at_rest(system), None
    rows = [(0.0, 0.0, 0.0, 0.0)]
    for target in np.linspace(0, 1, steps + 1)[1:] ** 2:
        reached, stopped = advance(system, state, float(target), 1.0, partial(overloaded, system))
        if reached is not state:
            state, profile = reached, profile_of(system, reached)
            at_head = (profile.head_displacement, profile.head_shear, profile.head_moment)
            rows.append((*at_head, profile.max_moment))
        if stopped:
            break
    moved, shear, head_moment, max_moment = np.array(rows).T
    return Pushover(moved, shear, head_moment, max_moment, stopped)
