"""The axial forces at which a type of pile is solved, so that piles and loads share solutions."""

from bisect import bisect_right

from beamspring import Pile

_RATIO = 1.5
_REACH = 0.9  # of the axial force that breaks a section
# Of the strength in compression:
_LEAST_TENSION = 0.03  # or the levels would be too many
_LONGEST_STEP = 0.15  # a steel pipe's plastic moment is then interpolated within 1 % of its largest


class AxialLevels:
    """A ladder of axial forces, whose level 0 is no force.

    Concrete cracks and yields at moments that grow with the axial force plus the tensile strength,
    so that sum rises by one ratio from level to level. Steel's moment falls with a force of either
    sign, and so no step may be long.
    """

    def __init__(self, tension: float, compression: float) -> None:
        """Take the pile's ultimate axial forces. With zeros, it is solved at no force alone."""
        scale, longest = max(tension, _LEAST_TENSION * compression), _LONGEST_STEP * compression
        lowest, highest = -_REACH * tension, _REACH * compression
        forces = [0.0]
        while (force := forces[0]) > lowest:
            forces.insert(0, max(force - min((force + scale) * (1 - 1 / _RATIO), longest), lowest))
        self._zero = len(forces) - 1
        while (force := forces[-1]) < highest:
            forces.append(min(force + min((force + scale) * (_RATIO - 1), longest), highest))
        self._forces = forces

    @classmethod
    def of(cls, pile: Pile) -> "AxialLevels":
        limits = [section.axial_limits("ultimate") for _, section in pile.segments]
        known = [each for each in limits if each]
        if pile.elastic or not known:
            return cls(0.0, 0.0)
        return cls(min(tension for tension, _ in known), min(pressed for _, pressed in known))

    def force(self, level: int) -> float:
        """Give a level's force. Beyond an end of the ladder it is that end's."""
        return self._forces[min(max(self._zero + level, 0), len(self._forces) - 1)]

    def shares(self, axial: float) -> dict[int, float]:
        """Interpolate a force between the levels on either side of it."""
        below = max(bisect_right(self._forces, axial) - 1, 0) - self._zero
        low, high = self.force(below), self.force(below + 1)
        if not low < axial < high:
            return {below: 1.0}
        return {below: (high - axial) / (high - low), below + 1: (axial - low) / (high - low)}
