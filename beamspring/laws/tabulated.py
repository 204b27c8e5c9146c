"""The user's own p-y curves."""

from collections.abc import Sequence

import numpy as np

from beamspring.laws.base import Site, SpringLaw
from beamspring.tables import Floats, as_table


class PyTable(SpringLaw):
    """A law of your own p-y curves, given point by point.

    A curve starts at the origin, is straight between its points and keeps its last p. Between two
    depths the curves are blended linearly; beyond them the nearest one holds.

    Args:
        points: Rows of (y, p) for one curve, or of (depth, y, p) for a curve at each of several
            depths. The depth below ground level and y are in m, and p is in kN per metre of pile.

    Raises:
        ValueError: If the rows are not all of one kind, a y or p is negative or not finite, or a
            curve's y does not increase from zero with p = 0 there.
    """

    formula = "p·B = points(y)"

    def __init__(self, points: Sequence[Sequence[float]]) -> None:
        widths = {len(row) for row in points}
        if widths not in ({2}, {3}):
            raise ValueError("points must all be (y, p), or all be (depth, y, p)")
        rows = np.array([[0.0, *row][-3:] for row in points], dtype=float)
        self._depths = np.unique(rows[:, 0])
        self._curves = [_curve(rows[rows[:, 0] == depth, 1:]) for depth in self._depths]

    def reaction(self, y: Floats, site: Site) -> Floats:
        total = np.zeros(len(y))
        for share, (ys, ps) in zip(np.eye(len(self._depths)), self._curves, strict=True):
            total += np.interp(site.depth, self._depths, share) * np.interp(y, ys, ps)
        return total

    def breaks(self) -> tuple[float, ...]:
        return tuple(self._depths)


def _curve(rows: Floats) -> Floats:
    if not len(rows) or rows[0].any():
        rows = np.vstack([[0.0, 0.0], rows])
    curve = as_table("points", rows.tolist(), least=0)
    if len(rows) < 2 or (np.diff(curve[0]) <= 0).any():
        raise ValueError("points: each curve's y must increase from zero, with p = 0 at y = 0")
    return curve
