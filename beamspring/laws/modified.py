"""Laws that multiply or cap another law, and the plastic limits to cap it with."""

from collections.abc import Callable
from dataclasses import replace
from math import radians, tan

import numpy as np

from beamspring.errors import require_within
from beamspring.laws.base import Site, SpringLaw
from beamspring.tables import ByDepth, Floats, Parameter

#: The largest pressure (kPa) that the ground can put on the pile at each point.
Limit = Callable[[Site], Floats]


class _Modified(SpringLaw):
    def __init__(self, law: SpringLaw) -> None:
        self._law = law

    def breaks(self) -> tuple[float, ...]:
        return self._law.breaks()

    def valid_to(self, site: Site) -> Floats | float:
        return self._law.valid_to(site)


class Multiplied(_Modified):
    """A law with a p-multiplier, for a group effect or for liquefaction.

    The multiplier acts on the stiffness and the limit alike.

    Args:
        law: The law to multiply.
        factor: The multiplier, a pure number, or rows of (depth in m, factor) as for `Linear`.

    Raises:
        ValueError: If `factor` is negative or not finite, or its rows are not pairs in order of
            depth.
    """

    def __init__(self, law: SpringLaw, factor: ByDepth) -> None:
        super().__init__(law)
        self._factor = Parameter("factor", factor)

    def reaction(self, y: Floats, site: Site) -> Floats:
        return self._factor.at(site.depth) * self._law.reaction(y, site)

    def breaks(self) -> tuple[float, ...]:
        return (*super().breaks(), *self._factor.breaks)


class Covered(_Modified):
    """A law whose depth and overburden count some ground above depth 0."""

    def __init__(self, law: SpringLaw, thickness: float, effective_weight: float) -> None:
        super().__init__(law)
        self._thickness, self._stress = thickness, thickness * effective_weight

    def reaction(self, y: Floats, site: Site) -> Floats:
        return self._law.reaction(y, site.remembered(self._deeper))

    def _deeper(self, site: Site) -> Site:
        return site.under(self._thickness, self._stress)


class InGroup(_Modified):
    """A law on a pile that has neighbours. Only the AIJ's law and limits feel them."""

    def __init__(self, law: SpringLaw, spacing: float, xi: float) -> None:
        super().__init__(law)
        self._spacing, self._xi = spacing, xi

    def reaction(self, y: Floats, site: Site) -> Floats:
        return self._law.reaction(y, site.remembered(self._among_others))

    def _among_others(self, site: Site) -> Site:
        return replace(site, _memory={}, spacing=self._spacing, xi=self._xi)


class Capped(_Modified):
    """A law that holds up to a limiting pressure, and is plastic from there.

    Args:
        law: The law to cap.
        limit: The largest pressure on the pile's width, in kPa. It is a number, or a function of
            the `Site` such as an `AijSandLimit`, an `AijClayLimit` or a `FlowLimit`.

    Raises:
        ValueError: If `limit` is a number that is negative or not finite.
    """

    def __init__(self, law: SpringLaw, limit: Limit | float) -> None:
        super().__init__(law)
        if not callable(limit):
            require_within(0, np.inf, limit=limit)
        self._limit = limit

    def reaction(self, y: Floats, site: Site) -> Floats:
        limit = site.remembered(self._limit) if callable(self._limit) else self._limit
        return np.minimum(self._law.reaction(y, site), limit * site.diameter)

    def breaks(self) -> tuple[float, ...]:
        return tuple(sorted((*super().breaks(), *getattr(self._limit, "_breaks", ()))))


class AijSandLimit:
    """The Architectural Institute of Japan's limiting pressure in sand, κ·K_p·σ′, for `Capped`.

    K_p is Rankine's, tan²(45° + φ/2). The limit needs the `effective_weight` of its layer and of
    every layer above.

    Args:
        phi: The angle of friction, in degrees, from 0 to 60.
        spacing: For a rear pile, the distance R to the pile in front, in m, centre to centre. Then
            κ = (0.55 − 0.007φ)(R/B − 1) + 0.4, but at most `kappa`.
        kappa: κ for a single or a front pile, a pure number from 0 to 100.

    Raises:
        ValueError: If `phi` or `kappa` is out of range.
    """

    def __init__(self, phi: float, *, spacing: float = np.inf, kappa: float = 3.0) -> None:
        require_within(0, 60, phi=phi)
        require_within(0, 100, kappa=kappa)
        self._phi, self._spacing, self._kappa = phi, spacing, kappa

    def __call__(self, site: Site) -> Floats:
        """Give the limiting pressure.

        Args:
            site: The points at which it is evaluated.

        Returns:
            The pressure at each point, in kPa.

        Raises:
            ValueError: If `spacing` is below the diameter, or an `effective_weight` is missing.
        """
        behind = (0.55 - 0.007 * self._phi) * (_spacing_ratio(self._spacing, site) - 1) + 0.4
        passive = tan(radians(45 + self._phi / 2)) ** 2
        return np.minimum(self._kappa, behind) * passive * site.effective_stress


class AijClayLimit:
    """The Architectural Institute of Japan's limiting pressure in clay, for `Capped`.

    It is 2(1 + μ·z/B)·c_u down to 2.5 B, and λ·c_u below.

    Args:
        cu: The undrained shear strength, in kPa. It is a number, or rows of (depth in m, cu) as for
            `Linear`.
        spacing: For a rear pile, the distance R to the pile in front, in m, centre to centre. Where
            R/B < 3, μ = 0.6·R/B − 0.4 and λ = 3·R/B, but at most `mu` and `lam`.
        mu: μ for a single or a front pile, a pure number from 0 to 100.
        lam: λ for a single or a front pile, a pure number from 0 to 100.

    Raises:
        ValueError: If `mu` or `lam` is out of range, `cu` is negative or not finite, or its rows
            are not pairs in order of depth.
    """

    def __init__(
        self, cu: ByDepth, *, spacing: float = np.inf, mu: float = 1.4, lam: float = 9.0
    ) -> None:
        require_within(0, 100, mu=mu, lam=lam)
        self._cu, self._spacing, self._mu, self._lam = Parameter("cu", cu), spacing, mu, lam
        self._breaks = self._cu.breaks

    def __call__(self, site: Site) -> Floats:
        """Give the limiting pressure.

        Args:
            site: The points at which it is evaluated.

        Returns:
            The pressure at each point, in kPa.

        Raises:
            ValueError: If `spacing` is below the diameter.
        """
        ratio, depth = _spacing_ratio(self._spacing, site), site.below_surface / site.diameter
        mu = np.where(ratio < 3, np.minimum(0.6 * ratio - 0.4, self._mu), self._mu)
        lam = np.where(ratio < 3, np.minimum(3 * ratio, self._lam), self._lam)
        return np.where(depth <= 2.5, 2 * (1 + mu * depth), lam) * self._cu.at(site.depth)


class FlowLimit:
    """The pressure of flowing ground, for `Capped`.

    It is 2·c_u at the surface, rises linearly to 10·c_u at a depth of 1.5 B, and stays at that.

    Args:
        cu: The undrained shear strength, in kPa. It is a number, or rows of (depth in m, cu) as for
            `Linear`.

    Raises:
        ValueError: If `cu` is negative or not finite, or its rows are not pairs in order of depth.
    """

    def __init__(self, cu: ByDepth) -> None:
        self._cu = Parameter("cu", cu)
        self._breaks = self._cu.breaks

    def __call__(self, site: Site) -> Floats:
        """Give the limiting pressure.

        Args:
            site: The points at which it is evaluated.

        Returns:
            The pressure at each point, in kPa.
        """
        return np.interp(site.below_surface / site.diameter, [0, 1.5], [2, 10]) * self._cu.at(
            site.depth
        )


def _spacing_ratio(spacing: float, site: Site) -> Floats:
    spacing = min(spacing, site.spacing)
    if not (spacing >= site.diameter).all():
        raise ValueError(f"spacing, {spacing:g} m, must be at least the pile's diameter")
    return spacing / site.diameter
