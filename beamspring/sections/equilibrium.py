"""The strains at which a section's elastic-plastic fibres carry an axial force.

The strain at height h is `centre + curvature·h`. The force is piecewise linear in both terms, so
its roots can be found exactly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from beamspring.tables import Floats

LEAST_CURVATURE = 1e-12
_MAX_STEPS = 60


class PlaneStrain(NamedTuple):
    """A section's strain at its axis and its curvature, with the moment that they give."""

    centre: float
    curvature: float
    moment: float


@dataclass(frozen=True)
class Fibres:
    """All the fibres of a section. Each is elastic between its `least` and `most` stress."""

    height: Floats
    area: Floats
    modulus: Floats
    prestrain: Floats
    least: Floats
    most: Floats

    def forces(self, centre: Floats, curvature: Floats) -> tuple[Floats, Floats]:
        """Give the axial force and the moment for each pair of strain and curvature."""
        strain = centre[:, None] + curvature[:, None] * self.height + self.prestrain
        stress = np.clip(self.modulus * strain, self.least, self.most)
        return stress @ self.area, stress @ (self.area * self.height)

    def moments(self, axial: float, curvature: Floats, guess: Floats) -> Floats:
        """Find the moment at each curvature under `axial`, from a guess of the central strain."""
        high = 0.1 + curvature * np.abs(self.height).max()
        low, centre = -high, guess
        bent = self.modulus * (curvature[:, None] * self.height + self.prestrain)
        stiffness, tolerance = self.modulus * self.area, 1e-13 * self.most @ self.area
        for _ in range(_MAX_STEPS):
            elastic = bent + centre[:, None] * self.modulus
            stress = np.minimum(np.maximum(elastic, self.least), self.most)
            lack = axial - stress @ self.area
            is_done = np.abs(lack) <= tolerance
            if is_done.all():
                break
            low, high = np.where(lack > 0, centre, low), np.where(lack > 0, high, centre)
            # Newton's step, or bisection where that would leave the bracket.
            step = centre + lack / np.maximum((stress == elastic) @ stiffness, 1e-30)
            step = np.where((low < step) & (step < high), step, (low + high) / 2)
            centre = np.where(is_done, centre, step)
        return stress @ (self.area * self.height)


class Pivot:
    """The planes of strain that have a given `strain` at the height `edge`.

    They are tabulated once, at each curvature where a fibre yields or cracks, for any axial force.
    """

    def __init__(self, fibres: Fibres, edge: float, strain: float, most_curvature: float) -> None:
        self._edge, self._strain = edge, strain
        spare = np.array([fibres.least, fibres.most]) / fibres.modulus - fibres.prestrain - strain
        with np.errstate(divide="ignore", invalid="ignore"):
            kinks = spare / (fibres.height - edge)
        kinks = kinks[(kinks > LEAST_CURVATURE) & (kinks < most_curvature)]
        self._curvature = np.union1d(kinks, [LEAST_CURVATURE, most_curvature])
        self._force, self._moment = fibres.forces(strain - self._curvature * edge, self._curvature)

    def carrying(self, axial: float) -> PlaneStrain:
        """Find the least curved plane that carries `axial`, or else the table's nearer end."""
        is_past = self._force <= axial if self._edge > 0 else self._force >= axial
        after = int(is_past.argmax())
        if after == 0:
            end = 0 if is_past[0] else -1
            curvature, moment = self._curvature[end], self._moment[end]
        else:
            before = after - 1
            share = (axial - self._force[before]) / (self._force[after] - self._force[before])
            curvature, moment = (
                column[before] + share * (column[after] - column[before])
                for column in (self._curvature, self._moment)
            )
        return PlaneStrain(self._strain - curvature * self._edge, float(curvature), float(moment))
