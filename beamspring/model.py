"""The inputs: a pile, the layers round it and a load. Units are kN, m and kPa."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from beamspring.errors import require_positive, require_within
from beamspring.head import HeadCurve, HeadSpring
from beamspring.laws.base import SpringLaw
from beamspring.sections.base import Section
from beamspring.tables import DepthTable, as_table


@dataclass(frozen=True, kw_only=True)
class Pile:
    """A vertical pile: its length, its sections, and how its head and tip are held.

    Give either `diameter` and `EI`, or a `section`. Depth is measured down from ground level.

    Args:
        length: The embedded length, in m.
        diameter: The width that the ground acts on, in m.
        EI: The bending stiffness, in kN·m². Such a pile is elastic and of unlimited strength.
        section: One `Section`, or rows of (bottom depth in m, section) from the head down.
        stickup: The free length from ground level up to the head, in m. It is negative for a head
            that is sunk below ground level.
        head: "fixed" or "free" to rotate, a rotational spring in kN·m/rad, or rows of (rotation in
            rad, moment in kN·m) that are joined by straight lines from the origin.
        tip: "pinned" holds the tip's deflection, "fixed" its rotation too, and "free" neither.
        elastic: Whether to keep every section at its initial EI, with no ultimate moment.

    Attributes:
        segments: Rows of (bottom depth in m, section) from the head, cut off at the tip.

    Raises:
        ValueError: If `length`, `diameter` or `EI` is not positive, the head is below the tip, a
            head spring is negative, a head's curve falls,
            `head` or `tip` is an unknown word, the stiffness is given in both ways or in
            neither, or the sections' bottoms do not increase and reach the tip.

    Examples:
        >>> from beamspring import Phc, Pile, Sc
        >>> Pile(length=20, diameter=0.6, EI=2e5, head="free").head_spring
        0.0
        >>> upper, lower = Sc(diameter=0.6, thickness=0.009), Phc(diameter=0.6)
        >>> spliced = Pile(length=20, section=[(6, upper), (25, lower)])
        >>> [(bottom, type(section).__name__) for bottom, section in spliced.segments]
        [(6, 'Sc'), (20, 'Phc')]
    """

    length: float
    diameter: float | None = None
    EI: float | None = None
    section: Section | Sequence[tuple[float, Section]] | None = None
    stickup: float = 0.0
    head: Literal["fixed", "free"] | float | HeadCurve = "fixed"
    tip: Literal["pinned", "fixed", "free"] = "free"
    elastic: bool = False
    segments: tuple[tuple[float, Section], ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        require_positive(length=self.length)
        if isinstance(self.head, str) and self.head not in ("fixed", "free"):
            raise ValueError(f'head must be "fixed", "free" or a stiffness, not {self.head!r}')
        require_within(-0.999 * self.length, np.inf, stickup=self.stickup)
        if not (isinstance(self.head, str) or HeadSpring(self.head).is_curved):
            require_within(0, np.inf, head=self.head_spring)
        if self.tip not in ("pinned", "fixed", "free"):
            raise ValueError(f'tip must be "pinned", "fixed" or "free", not {self.tip!r}')
        object.__setattr__(self, "segments", self._segments())

    @property
    def head_spring(self) -> float:
        """The head's rotational stiffness in kN·m/rad: zero if free, and infinite if fixed.

        Of a curve it is the least slope.
        """
        if isinstance(self.head, str):
            return np.inf if self.head == "fixed" else 0.0
        spring = HeadSpring(self.head)
        return float(spring.slopes.min() if spring.is_curved else np.asarray(self.head))

    def _segments(self) -> tuple[tuple[float, Section], ...]:
        if self.section is None and self.diameter is not None and self.EI is not None:
            return ((self.length, Section(self.diameter, self.EI)),)
        if self.section is None or self.diameter is not None or self.EI is not None:
            raise ValueError("give the pile either diameter and EI, or a section")
        if isinstance(self.section, Section):
            return ((self.length, self.section),)
        bottoms = [-self.stickup, *(bottom for bottom, _ in self.section)]
        if (
            not all(upper < lower for upper, lower in pairwise(bottoms))
            or bottoms[-1] < self.length
        ):
            raise ValueError("the sections' bottoms must increase and reach the pile's tip")
        return tuple(
            (min(bottom, self.length), section)
            for top, (bottom, section) in zip(bottoms, self.section, strict=False)
            if top < self.length
        )


@dataclass(frozen=True)
class Layer:
    """One layer of ground, from the layer above or from ground level down to `bottom`.

    Args:
        bottom: The depth of its bottom below ground level, in m.
        spring: Its spring law.
        effective_weight: Its effective unit weight, in kN/m³. A law that uses the overburden needs
            this in its own layer and in every layer above.

    Raises:
        ValueError: If `bottom` is not positive, or `effective_weight` is negative.
        TypeError: If `spring` is not a `SpringLaw`.
    """

    bottom: float
    spring: SpringLaw
    effective_weight: float | None = None

    def __post_init__(self) -> None:
        require_positive(bottom=self.bottom)
        if not isinstance(self.spring, SpringLaw):
            raise TypeError(f"spring must be a SpringLaw, not {type(self.spring).__name__}")
        if self.effective_weight is not None:
            require_within(0, np.inf, effective_weight=self.effective_weight)


@dataclass(frozen=True, kw_only=True)
class Load:
    """Loads at the head, and the ground's own displacement.

    Args:
        shear: The horizontal force, in kN. Its positive direction is that of every displacement.
        moment: The moment, in kN·m. A positive one pushes the head the same way as a positive
            `shear`. At a fixed head it goes into the restraint and does not bend the pile.
        axial: The axial force, in kN. It is positive in compression and constant down the pile.
        displacement: A displacement imposed on the head in place of `shear`, in m.
        rotation: A rotation imposed on whatever restrains the head, in rad, so a free head does
            not feel it. It is dy/dz with z downward: a positive `moment` causes a negative one.
        ground: The ground's displacement, as rows of (depth in m, displacement in m). It is linear
            in between, constant above the first row and zero below the last. A depth given twice
            makes a step.

    Raises:
        ValueError: If a value is not finite, both `shear` and `displacement` are given, or `ground`
            is not rows of two numbers in order of depth.
    """

    shear: float = 0.0
    moment: float = 0.0
    axial: float = 0.0
    displacement: float | None = None
    rotation: float = 0.0
    ground: DepthTable | None = None

    def __post_init__(self) -> None:
        for name in ("shear", "moment", "axial", "displacement", "rotation"):
            if not np.isfinite(getattr(self, name) or 0.0):
                raise ValueError(f"{name} must be a finite number, not {getattr(self, name)}")
        if self.displacement is not None and self.shear:
            raise ValueError("give the head a shear or a displacement, not both")
        if self.ground is not None:
            as_table("ground", self.ground)
