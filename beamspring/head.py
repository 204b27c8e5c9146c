"""The restraint on a pile's head: a rotational spring, or a curve of moment against rotation."""

from collections.abc import Sequence

import numpy as np

from beamspring.tables import Floats

#: Rows of (rotation in rad, moment in kN·m).
HeadCurve = Sequence[tuple[float, float]]


class HeadSpring:
    """The moment that resists a head's rotation. It is nothing at a head that cannot turn."""

    def __init__(self, head: str | float | HeadCurve) -> None:
        self.is_curved = not isinstance(head, str) and np.ndim(head) > 0
        self.most_rotation = np.inf
        if not self.is_curved:
            stiffness = 0.0 if isinstance(head, str) else np.nan_to_num(head, posinf=0.0)
            self._starts, self._moments, self.slopes = np.array([[0.0], [0.0], [stiffness]])
            return
        rows = np.array(head, dtype=float)
        if rows.ndim != 2 or rows.shape[1] != 2 or not np.isfinite(rows).all():
            raise ValueError("a head's curve must be rows of [rotation, moment]")
        rotation, moment = np.vstack([[0.0, 0.0], rows[not rows[0].any() :]]).T
        if len(moment) < 2 or (np.diff(rotation) <= 0).any() or (np.diff(moment) < 0).any():
            raise ValueError(
                "a head's curve must start from [0, 0], with rising rotations and moments that "
                "never fall"
            )
        self._starts, self._moments = rotation[:-1], moment[:-1]
        self.slopes, self.most_rotation = np.diff(moment) / np.diff(rotation), float(rotation[-1])

    def tangent(self, rotation: Floats) -> Floats:
        return self.slopes[self._piece(rotation)]

    def secant(self, rotation: Floats) -> Floats:
        """Give the moment over the rotation, for magnitudes of it."""
        piece = self._piece(rotation)
        offset = self._moments[piece] - self.slopes[piece] * self._starts[piece]
        return self.slopes[piece] + offset / np.maximum(rotation, 1e-300)

    def beyond_validity(self, rotation: Floats) -> str | None:
        if np.max(rotation) <= self.most_rotation:
            return None
        return f"the head turns past the end of its curve ({self.most_rotation:g} rad)"

    def _piece(self, rotation: Floats) -> Floats:
        return np.searchsorted(self._starts, rotation, side="right") - 1
