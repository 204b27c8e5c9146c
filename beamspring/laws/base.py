"""The interface that every spring law implements."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from beamspring.tables import Floats

_T = TypeVar("_T")


@dataclass(frozen=True)
class Site:
    """The points of one layer at which a law is evaluated, as arrays of one length.

    The solver makes these and hands them to `SpringLaw.reaction`.

    Attributes:
        depth: Each point's depth below ground level, in m.
        diameter: The pile's diameter there, in m.
        cover: The thickness of any ground above depth 0, in m.
        spacing: The distance to any pile in front of this one, in m.
        xi: The AIJ's group factor ξ that the pile's neighbours give it.
    """

    depth: Floats
    diameter: Floats
    _effective_stress: Floats
    _memory: dict[object, Any] = field(default_factory=dict, repr=False)
    cover: float = 0.0
    spacing: float = np.inf
    xi: float = 1.0

    @property
    def below_surface(self) -> Floats:
        """Each point's depth below the top of the cover, in m. It is the z of a law's formula."""
        return self.depth + self.cover

    def under(self, cover: float, stress: float) -> "Site":
        """Give the same points under more ground.

        Args:
            cover: Its thickness, in m.
            stress: The effective stress that it adds, in kPa.

        Returns:
            A new site, whose `depth` is the same.
        """
        heavier = self._effective_stress + stress
        return replace(self, _effective_stress=heavier, _memory={}, cover=self.cover + cover)

    def remembered(self, compute: Callable[["Site"], _T]) -> _T:
        """Compute something once for these points, and cache it for the solver's later calls.

        Args:
            compute: A function of the site. It is the key to the stored result, so pass the same
                function or method each time, not a new lambda.

        Returns:
            `compute(self)`, as it was at the first call.
        """
        if compute not in self._memory:
            self._memory[compute] = compute(self)
        return self._memory[compute]

    @property
    def effective_stress(self) -> Floats:
        """The vertical effective stress at each point, in kPa, positive in compression.

        Raises:
            ValueError: If this layer or one above it has no `effective_weight`.
        """
        if np.isnan(self._effective_stress).any():
            raise ValueError(
                f"the spring at {self.depth.max():.3g} m needs effective_weight "
                "in its own layer and in every layer above"
            )
        return self._effective_stress


class SpringLaw(ABC):
    """The base of every p-y law. For a law of your own, subclass it and write `reaction`.

    The solver supplies signs and slopes. A law has no memory, so it unloads along the same curve.

    Attributes:
        formula: The law as a report shows it, or empty. In it p is the pressure (kPa), y the
            displacement relative to the ground, z the depth and B the diameter.

    Examples:
        This hyperbola reaches half its limit of 200 kPa at 1 cm, which is 60 kN/m on a 0.6 m pile.

        >>> from beamspring import Layer, Pile, SpringLaw, spring_curve
        >>> class Hyperbola(SpringLaw):
        ...     def reaction(self, y, site):
        ...         return 200 * site.diameter * y / (0.01 + y)
        >>> pile = Pile(length=20, diameter=0.6, EI=2e5)
        >>> spring_curve(pile, [Layer(20, Hyperbola())], 3.0, [-0.01, 0.01]).round(3).tolist()
        [-60.0, 60.0]
    """

    formula = ""

    @abstractmethod
    def reaction(self, y: Floats, site: Site) -> Floats:
        """Give the ground's reaction per metre of pile.

        Args:
            y: The pile's displacement relative to the ground at each point, in m. It is never
                negative.
            site: The depth, diameter and effective stress at those points.

        Returns:
            The reaction at each point, in kN/m. It must be finite and not negative.

        Raises:
            ValueError: If the law uses the overburden and a layer lacks its `effective_weight`, or
                if its limit has a `spacing` below the diameter.
        """

    def breaks(self) -> tuple[float, ...]:
        """Give the depths at which the law has a kink, so that the integration stops there.

        Returns:
            Depths below ground level, in m, from the top down. A step is listed twice. Only those
            inside the layer are used.
        """
        return ()

    def valid_to(self, site: Site) -> Floats | float:
        """Give the displacement beyond which the law means nothing, and a solution is refused.

        Args:
            site: The points at which the law is evaluated.

        Returns:
            The relative displacement in m, for all points or for each. It is infinite if the law
            has no such end.
        """
        return np.inf
