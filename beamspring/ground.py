"""The layers' spring laws, evaluated at many depths at once."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from beamspring.laws.base import Site
from beamspring.model import Layer, Pile
from beamspring.tables import Floats

# A step is approached from this far away, relative to the pile's length.
HAIR = 1e-11


class SpringsAtDepths:
    """The springs at increasing depths. Above the ground there are none."""

    def __init__(self, pile: Pile, layers: Sequence[Layer], depth: Floats) -> None:
        bottoms = np.array([0.0, *(layer.bottom for layer in layers)])
        if (np.diff(bottoms) <= 0).any() or bottoms[-1] < pile.length:
            raise ValueError("the layers' bottoms must increase and reach the pile's tip")
        diameter = diameter_at(pile, depth)
        starts = np.searchsorted(depth, bottoms)
        self._groups = []
        stress = 0.0
        for layer, top, start, stop in zip(layers, bottoms, starts, starts[1:], strict=False):
            weight = np.nan if layer.effective_weight is None else layer.effective_weight
            if stop > start:
                own = slice(start, stop)
                site = Site(depth[own], diameter[own], stress + weight * (depth[own] - top))
                self._groups.append((own, layer.spring, site))
            stress += weight * (layer.bottom - top)

    def reaction(self, y: Floats) -> Floats:
        """Return the reactions in kN/m at displacements y >= 0."""
        total = np.zeros(len(y))
        for own, law, site in self._groups:
            total[own] = law.reaction(y[own], site)
        if not 0 <= total.min() <= total.max() < np.inf:
            bad = int(np.argmin(np.isfinite(total) & (total >= 0)))
            law = next(law for own, law, _ in self._groups if own.start <= bad < own.stop)
            raise ValueError(
                f"{type(law).__name__}.reaction gave {total[bad]} at y = {y[bad]:.3g} m; "
                "it must be finite and not negative"
            )
        return total

    def beyond_validity(self, y: Floats) -> str | None:
        for own, law, site in self._groups:
            beyond = y[own] > law.valid_to(site)
            if beyond.any():
                return (
                    f"the displacement at {site.depth[beyond][0]:.3g} m depth reaches the end of "
                    "its spring law's range (for Imamura's law with a negative gamma, its pole)"
                )
        return None


def diameter_at(pile: Pile, depth: Floats) -> Floats:
    return np.array([section.diameter for _, section in pile.segments])[segment_at(pile, depth)]


def segment_at(pile: Pile, depth: Floats) -> np.ndarray:
    return np.searchsorted([bottom for bottom, _ in pile.segments[:-1]], depth)


def spring_curve(
    pile: Pile, layers: Sequence[Layer], depth: float, y: ArrayLike, side: str | None = None
) -> Floats:
    """Give the p-y curve that the solver uses at one depth.

    Args:
        pile: The pile, whose diameter the springs depend on.
        layers: The ground, from the top down to the pile's tip or beyond.
        depth: The depth below ground level, in m, from 0 to the pile's length.
        y: One or more displacements of the pile relative to the ground, in m, of either sign.
        side: "above" or "below". It is needed only where the springs jump at `depth`.

    Returns:
        The reaction per metre of pile at each `y`, in kN/m, with the sign of `y`.

    Raises:
        ValueError: If `depth` is outside the embedded pile, `side` is an unknown word or is missing
            at a jump, or `solve` would refuse the layers.

    Examples:
        The reaction is k·B·y = 5000 × 0.6 × 0.01 = 30 kN/m at 1 cm, and √4 times that at 4 cm.

        >>> from beamspring import Layer, Pile, Softening, spring_curve
        >>> pile = Pile(length=20, diameter=0.6, EI=2e5)
        >>> spring_curve(pile, [Layer(20, Softening(5000))], 3.0, [0.01, 0.04]).round(3).tolist()
        [30.0, 60.0]
    """
    if not 0 <= depth <= pile.length:
        raise ValueError(f"depth must be from 0 to the pile's length, {pile.length:g} m")
    if side not in (None, "above", "below"):
        raise ValueError(f'side must be "above" or "below", not {side!r}')
    y = np.atleast_1d(np.asarray(y, dtype=float))
    hair = HAIR * pile.length
    above, below = (
        np.sign(y) * SpringsAtDepths(pile, layers, np.full(len(y), at)).reaction(np.abs(y))
        for at in np.clip([depth - hair, depth + hair], hair, pile.length - hair)
    )
    if side is None and not np.allclose(above, below, rtol=1e-6, atol=0):
        raise ValueError(f'the springs change at {depth:g} m: give side="above" or side="below"')
    return np.asarray(above if side == "above" else below)
