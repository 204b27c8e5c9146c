"""Searches for a load: the largest that is resisted, or the one that gives a displacement."""

from collections.abc import Callable

import numpy as np

from beamspring.errors import NoSolutionError
from beamspring.profile import Profile
from beamspring.stiffness import Pushover


def largest_share(
    attempt: Callable[[float], object], failure: NoSolutionError
) -> tuple[str, float]:
    """Return why `attempt` fails, and the largest share of the lateral load that it carries."""
    if failure.of != "the load":
        raise failure
    low, high = 0.0, 1.0
    while high - low > 1e-3 * max(low, 1e-2):
        middle = (low + high) / 2
        try:
            attempt(middle)
            low = middle
        except NoSolutionError as error:
            high, failure = middle, error
    return failure.cause, low


def at_head_displacement(
    at_shear: Callable[[float], Profile], target: float, first_shear: float
) -> Profile:
    """Find the profile with a target head displacement, by searching on the shear.

    This serves where the head cannot simply be moved, as when the ground moves with the shear.
    """
    from scipy.optimize import brentq

    def excess(shear: float) -> float:
        return at_shear(shear).head_displacement - target

    start = excess(0.0)
    if abs(start) < 1e-12:
        return at_shear(0.0)
    near, far = 0.0, -np.sign(start) * first_shear
    try:
        while excess(far) * start > 0:
            near, far = far, 2 * far
    except NoSolutionError as error:
        cause, share = largest_share(lambda part: at_shear(part * far), error)
        far *= share
        if excess(far) * start > 0:
            raise NoSolutionError.beyond(cause, 1 - excess(far) / start) from None
    return at_shear(brentq(excess, near, far, rtol=1e-8))


def pushover_by_shear(
    at_shear: Callable[[float], Profile], displacement: float, first_shear: float
) -> Pushover:
    """Trace a pushover curve in steps of shear, where the head cannot simply be moved."""
    stopped = None
    try:
        last = at_head_displacement(at_shear, displacement, first_shear)
    except NoSolutionError as error:
        reached, stopped = 0.999 * error.load_fraction * displacement, error.cause
        last = at_head_displacement(at_shear, reached, first_shear)
    profiles = [at_shear(shear) for shear in np.linspace(0, last.head_shear, 31)]
    rows = [(p.head_displacement, p.head_shear, p.head_moment, p.max_moment) for p in profiles]
    moved, shear, head_moment, max_moment = np.array(rows).T
    return Pushover(moved, shear, head_moment, max_moment, stopped)
