"""Bending of a section made of fibres, with plane sections staying plane."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from beamspring.errors import NoSolutionError
from beamspring.sections.allowable import Allowable, Term, checked_term
from beamspring.sections.base import BendingCurve, Section
from beamspring.tables import Floats

_STRIPS = 120


@dataclass(frozen=True)
class Part:
    """Fibres of one elastic-plastic material. Compression is positive.

    Concrete has a `tension` strength, and carries no tension once it has cracked. A part with no
    allowable stress on one side is not limited there.
    """

    height: Floats
    area: Floats
    edge: float  # the furthest point from the axis
    modulus: float
    strength: float
    ultimate_strain: float
    tension: float | None = None
    prestrain: float = 0.0
    allowable_tension: Allowable | None = None
    allowable_compression: Allowable | None = None

    def stress(self, strain: Floats, cracked: bool) -> Floats:
        least = -self.strength if self.tension is None else 0.0 if cracked else -np.inf
        return np.clip(self.modulus * (strain + self.prestrain), least, self.strength)

    def bounds(self, state: str) -> tuple[float, float]:
        """Return the least and greatest strain, with the prestrain, short of reaching `state`."""
        if state in ("long", "short"):
            tension, compression = (
                allowable.at(state) / self.modulus if allowable else np.inf
                for allowable in (self.allowable_tension, self.allowable_compression)
            )
            return -tension, compression
        elastic = self.strength / self.modulus
        if self.tension is None:
            most = {"cracking": np.inf, "ultimate": self.ultimate_strain}.get(state, elastic)
            return -most, most
        if state == "cracking":
            return -self.tension / self.modulus, np.inf
        return -np.inf, elastic if state == "yield" else self.ultimate_strain


def ring(outer: float, inner: float = 0.0) -> tuple[Floats, Floats, float]:
    """Cut an annulus between two diameters into strips of exact area and second moment."""
    cuts = outer / 2 * np.sin(np.linspace(0, np.pi / 2, _STRIPS // 2 + 1))
    area, second = np.zeros((2, _STRIPS // 2))
    for radius, sign in ((outer / 2, 1), (inner / 2, -1)):
        if radius > 0:
            angle = np.arcsin(np.minimum(cuts / radius, 1))
            area += sign * radius**2 * np.diff(angle + np.sin(2 * angle) / 2)
            second += sign * radius**4 / 4 * np.diff(angle - np.sin(4 * angle) / 4)
    return _mirrored(area, second, outer / 2)


def plates(*steps: tuple[float, float]) -> tuple[Floats, Floats, float]:
    """Cut a symmetric shape into strips. It is given outward as (height reached, width)."""
    areas, seconds, start = [], [], 0.0
    for end, width in steps:
        cuts = np.linspace(start, end, _STRIPS // 4 + 1)
        areas.append(width * np.diff(cuts))
        seconds.append(width * np.diff(cuts**3) / 3)
        start = end
    return _mirrored(np.concatenate(areas), np.concatenate(seconds), start)


def _mirrored(area: Floats, second: Floats, edge: float) -> tuple[Floats, Floats, float]:
    height = np.sqrt(second / area)
    return np.concatenate([height, -height]), np.tile(area, 2), edge


class FibreSection(Section, ABC):
    """A section of steel and concrete fibres.

    Attributes:
        EI: The bending stiffness of the uncracked section, in kN·m².
        EA: The axial stiffness of the uncracked section, in kN.
    """

    def __init__(self, diameter: float, parts: list[Part]) -> None:
        super().__init__(diameter, float(sum(p.modulus * p.area @ p.height**2 for p in parts)))
        self._parts = tuple(parts)
        self.EA = float(sum(part.modulus * part.area.sum() for part in parts))

    @abstractmethod
    def shear_limit(self, axial: float = 0.0, term: Term = "short") -> float: ...

    def bending(self, axial: float = 0.0) -> BendingCurve:
        """Find the moment-curvature relation at an axial force, with plane sections staying plane.

        Steel and concrete are elastic, then plastic. The curve is straight from cracking to first
        yield, and ends where a fibre reaches its ultimate strain. If the cracked section resists
        less than the cracking moment, the curve ends at that lesser moment.

        Args:
            axial: The axial force, in kN, positive in compression.

        Returns:
            A `BendingCurve`, with arrays of `curvature` (1/m) and `moment` (kN·m), and the
            allowable, yield, ultimate and any cracking moment in `limits`.

        Raises:
            NoSolutionError: If the section fails under the axial force alone.
        """
        return _bending(self, axial)

    def moment_limit(self, axial: float = 0.0, state: str = "short") -> float | None:
        if state == "long":
            return min(self._allowable_moment(axial, "long"), self.bending(axial).ultimate)
        return super().moment_limit(axial, state)

    def axial_limits(self, term: Term = "short") -> tuple[float, float] | None:
        state = checked_term(term)
        bounds = np.array([np.subtract(p.bounds(state), p.prestrain) for p in self._parts])
        strains = np.array([bounds[:, 0].max(), bounds[:, 1].min()])
        tension, compression = self._forces(strains, np.zeros(2), True)[0].tolist()
        return -tension, compression

    def _allowable_moment(self, axial: float, term: Term) -> float:
        """Return the cracked section's moment when a fibre first reaches its allowable stress."""
        return self._reached(axial, term)[1]

    def _forces(self, centre: Floats, curvature: Floats, cracked: bool) -> tuple[Floats, Floats]:
        axial, moment = np.zeros((2, len(centre)))
        for part in self._parts:
            stress = part.stress(centre[:, None] + curvature[:, None] * part.height, cracked)
            axial += stress @ part.area
            moment += stress @ (part.area * part.height)
        return axial, moment

    def _balanced(self, axial: float, curvature: Floats, cracked: bool) -> tuple[Floats, Floats]:
        """Find the strain at the axis that carries `axial`, and the moment with it."""
        reach = 0.1 + curvature * max(part.edge for part in self._parts)
        low, high = -reach, reach
        for _ in range(42):
            centre = (low + high) / 2
            force, moment = self._forces(centre, curvature, cracked)
            low, high = np.where(force < axial, centre, low), np.where(force < axial, high, centre)
        return centre, moment

    def _reached(self, axial: float, state: str) -> tuple[float, float]:
        """Find the curvature and the moment at which the first fibre reaches `state`.

        That fibre's strain is then known, which leaves the curvature to balance the axial force.
        """
        edge = np.array([sign * part.edge for part in self._parts for sign in (-1, 1)])
        strain = np.array([b - part.prestrain for part in self._parts for b in part.bounds(state)])
        edge, strain = edge[np.isfinite(strain)], strain[np.isfinite(strain)]
        cracked = state != "cracking"
        low, high = np.full(len(edge), 1e-12), np.full(len(edge), 1 / self.diameter)
        for _ in range(40):
            curvature = np.sqrt(low * high)
            force, moment = self._forces(strain - curvature * edge, curvature, cracked)
            too_little = (force - axial) * edge > 0
            low, high = np.where(too_little, curvature, low), np.where(too_little, high, curvature)
        first = int(np.argmin(curvature))
        return float(curvature[first]), float(moment[first]) if curvature[first] > 1e-11 else 0.0


@lru_cache(maxsize=256)
def _bending(section: FibreSection, axial: float) -> BendingCurve:
    """Build the curve, straight from cracking to yield for the concrete between the cracks."""
    ultimate = section._reached(axial, "ultimate")
    if ultimate[1] <= 0:
        limit = section._forces(np.array([np.sign(axial) * 0.1]), np.zeros(1), True)[0].item()
        share = min(limit / axial, 1.0)
        cause = f"the pile's section fails ({limit:.4g} kN)"
        raise NoSolutionError.beyond(cause, share, "its axial force")
    yielding = section._reached(axial, "yield")
    limits = {"allowable": section._allowable_moment(axial, "short"), "yield": yielding[1]}
    curvature = np.geomspace(max(yielding[0], ultimate[0] / 1000), ultimate[0], 24)
    cracked = section._balanced(axial, curvature, True)[1]
    points, capacity = [(0.0, 0.0)], float(cracked.max())
    if any(part.tension is not None for part in section._parts):
        at_cracking, limits["cracking"] = section._reached(axial, "cracking")
        if at_cracking >= yielding[0]:
            limits["cracking"] = yielding[1]
        elif limits["cracking"] > 0:
            # A section that is weaker once cracked has only that strength to rely on.
            share = min(capacity / limits["cracking"], 1.0)
            points.append((share * at_cracking, share * limits["cracking"]))
    for point in zip(curvature, cracked, strict=True):
        if point[0] > points[-1][0] and point[1] > points[-1][1] * (1 + 1e-9):
            points.append(point)
    curvatures, moments = np.array(points).T
    limits = {state: min(moment, float(moments[-1])) for state, moment in limits.items()}
    return BendingCurve(curvatures, moments, limits | {"ultimate": float(moments[-1])})
