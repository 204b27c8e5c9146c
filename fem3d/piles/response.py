"""One pile's deflection and forces at any depth, from the ground's forces on it."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from fem3d.assembly.quadratics import SIMPSON, TO_POWERS, element_triples, evaluate_powers
from fem3d.assembly.space import Floats


class PileResponse:
    """One pile's deflection and forces in a 3D model, as `Solution.piles` holds them.

    Forces are those on the whole pile. Signs are those of `beamspring.Profile`: with depth z
    downward and the deflection y along x, the moment is EI·y″ and the shear its slope.

    Args:
        head_depth: The depth of the head, in m. It is negative with a stickup.
        head_forces: The shear in kN and the moment in kN·m, in the pile at its head.
        deflection: A function that takes depths in m and gives the deflections, in m.
        depths: The levels of the mesh along the pile, in m. Every second one ends a layer of
            elements.
        shear_modulus: That of the ground beside the pile in each layer of elements, in kPa. Two
            layers share the force at the level between them by it.
        reactions: The pile's forces on the ground at `depths`, in kN, positive along x.
        couples: A solid pile's couples on the ground at `depths`, in kN·m: the sum of each upward
            force times its x.
        axial: The compression, in kN, whose P-delta the moments include.

    Attributes:
        head_displacement: The deflection at the head, in m.
        head_shear: The shear at the head, in kN.
        head_moment: The moment in the pile at its head, in kN·m.
        depths: As given.
    """

    def __init__(
        self,
        *,
        head_depth: float,
        head_forces: tuple[float, float],
        deflection: Callable[[Floats], Floats],
        depths: Floats,
        shear_modulus: Floats,
        reactions: Floats,
        couples: Floats | None = None,
        axial: float = 0.0,
    ) -> None:
        self._head_depth, self._deflection, self._axial = head_depth, deflection, axial
        self.head_shear, self.head_moment = head_forces
        self.head_displacement = self.deflection(head_depth).item()
        self.depths = depths
        self._reaction = self._line_load(reactions, shear_modulus)
        self._couple = None if couples is None else self._line_load(couples, shear_modulus)

    def deflection(self, depth: ArrayLike) -> Floats:
        """Give the pile's deflection.

        Args:
            depth: One or more depths between the head and the tip, in m below ground level.

        Returns:
            An array of the deflection at each, in m, positive along x.
        """
        return self._deflection(as_depths(depth))

    def shear(self, depth: ArrayLike) -> Floats:
        """Give the shear in the pile: that at the head, less the ground's reaction above.

        Args:
            depth: One or more depths between the head and the tip, in m below ground level.

        Returns:
            An array of the shear at each, in kN.
        """
        return self.head_shear - self._integrated(self._reaction, as_depths(depth), times=1)

    def reaction(self, depth: ArrayLike) -> Floats:
        """Give the ground's reaction, which may jump where two layers of elements meet.

        Args:
            depth: One or more depths between the head and the tip, in m below ground level.

        Returns:
            An array of the reaction at each, in kN/m. A positive one resists a positive deflection.
        """
        depths = as_depths(depth)
        return evaluate_powers(self.depths, self._reaction, depths) * (depths >= 0)

    def moment(self, depth: ArrayLike) -> Floats:
        """Give the bending moment from statics, which converges faster than the pile's curvature.

        Args:
            depth: One or more depths between the head and the tip, in m below ground level.

        Returns:
            An array of the moment at each, in kN·m.
        """
        depths = as_depths(depth)
        moment = self.head_moment + self.head_shear * (depths - self._head_depth)
        if self._axial:
            moment += self._axial * (self.head_displacement - self.deflection(depths))
        if self._couple is not None:
            moment += self._integrated(self._couple, depths, times=1)
        return moment - self._integrated(self._reaction, depths, times=2)

    def _line_load(self, nodal: Floats, shear_modulus: Floats) -> Floats:
        """Find the load per metre, quadratic in each element layer, that has these nodal values."""
        levels = element_triples(np.arange(len(nodal)))
        shares = np.diff(self.depths[::2])[:, None] * SIMPSON * shear_modulus[:, None]
        per_share = nodal / np.bincount(levels.ravel(), shares.ravel())
        return per_share[levels] * shear_modulus[:, None] @ TO_POWERS

    def _integrated(self, load: Floats, depths: Floats, times: int) -> Floats:
        """Integrate a load down from the surface: once for its resultant, twice for its moment."""
        tops, heights = self.depths[:-1:2], np.diff(self.depths[::2])
        below_top = depths[:, None] - tops
        t = np.clip(below_top / heights, 0, 1)
        powers = np.arange(1, 4)
        force = heights * t * polyval(t, (load / powers).T, tensor=False)
        if times == 1:
            return force.sum(1)
        about_top = (heights * t) ** 2 * polyval(t, (load / (powers + 1)).T, tensor=False)
        return (force * below_top - about_top).sum(1)


def as_depths(depth: ArrayLike) -> Floats:
    return np.atleast_1d(np.asarray(depth, dtype=float))
