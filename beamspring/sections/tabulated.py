"""The user's own moment-curvature relation."""

from collections.abc import Sequence

import numpy as np

from beamspring.sections.base import BendingCurve, Section
from beamspring.tables import as_table


class MomentCurvature(Section):
    """A section with your own moment-curvature relation, used at every axial force.

    Args:
        diameter: The width that the ground acts on, in m.
        points: Rows of (curvature in 1/m, moment in kN·m). The origin may be left out. The last
            moment is the ultimate one.
        yield_moment: The yield and allowable moment for the checks, in kN·m. By default it is the
            last but one of the table's moments, as in a bilinear or trilinear curve, or the only
            one. It must be given for more than three points beyond the origin.

    Attributes:
        EI: The slope from the origin to the first point, in kN·m².

    Raises:
        ValueError: If `diameter` is not positive; if the rows are not pairs of positive numbers,
            the curvature does not increase or the moment falls; or if `yield_moment` is needed and
            missing, is not positive or is above the last moment.
    """

    def __init__(
        self,
        *,
        diameter: float,
        points: Sequence[Sequence[float]],
        yield_moment: float | None = None,
    ) -> None:
        rows = [(0.0, 0.0), *(row for row in points if any(row))]
        curvature, moment = as_table("points", rows, least=0)
        if (
            len(rows) < 2
            or moment[1] == 0
            or min(np.diff(curvature)) <= 0
            or min(np.diff(moment)) < 0
        ):
            raise ValueError("points: curvature must increase from zero, and the moment not fall")
        super().__init__(diameter, float(moment[1] / curvature[1]))
        if yield_moment is None and len(rows) > 4:
            raise ValueError("give yield_moment: it cannot be told from more than three points")
        yielding = float(moment[max(len(moment) - 2, 1)]) if yield_moment is None else yield_moment
        if not 0 < yielding <= moment[-1]:
            raise ValueError(f"yield_moment must be above 0 and at most {moment[-1]:g}")
        limits = {"allowable": yielding, "yield": yielding, "ultimate": float(moment[-1])}
        self._curve = BendingCurve(curvature, moment, limits)

    def bending(self, axial: float = 0.0) -> BendingCurve:
        """Give the tabulated moment-curvature relation.

        Args:
            axial: The axial force, in kN. It has no effect here.

        Returns:
            A `BendingCurve`, with arrays of `curvature` (1/m) and `moment` (kN·m), and the
            allowable, yield and ultimate moments in `limits`.
        """
        return self._curve
