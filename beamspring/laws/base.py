"""The interface that every spring law implements."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from beamspring.tables import Floats

_T = TypeVar("_T")


@dataclass(frozen=True)
class Site:
    """The points of one layer at which a law is asked, as arrays of one length."""

    depth: Floats  # m below ground level
    diameter: Floats  # m
    _effective_stress: Floats
    _memory: dict[object, Any] = field(default_factory=dict, repr=False)

    def remembered(self, compute: Callable[["Site"], _T]) -> _T:
        """`compute(self)`, worked out once for the many times that the solver asks."""
        if compute not in self._memory:
            self._memory[compute] = compute(self)
        return self._memory[compute]

    @property
    def effective_stress(self) -> Floats:
        """Vertical, in kPa."""
        if np.isnan(self._effective_stress).any():
            raise ValueError(
                f"the spring at {self.depth.max():.3g} m needs effective_weight "
                "in its own layer and in every layer above"
            )
        return self._effective_stress


class SpringLaw(ABC):
    """Subclass this and write `reaction`. The solver supplies signs and slopes."""

    formula = ""  # as a report shows it

    @abstractmethod
    def reaction(self, y: Floats, site: Site) -> Floats:
        """Force per metre of pile (kN/m) at each point's relative displacement `y` >= 0 (m)."""

    def breaks(self) -> tuple[float, ...]:
        """Depths inside the layer at which the law has a kink; a step is listed twice."""
        return ()

    def valid_to(self, site: Site) -> Floats | float:
        """The displacement (m) beyond which the law means nothing, and a solution is refused."""
        return np.inf
