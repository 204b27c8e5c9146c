"""Concrete piles. The defaults are usual values, not a maker's: give yours where they differ."""

from math import pi, sqrt
from typing import Literal

import numpy as np

from beamspring.errors import require_positive, require_within
from beamspring.sections.fibres import FibreSection, Part, ring
from beamspring.sections.steel import STEEL_MODULUS, shell, shell_shear

_PRECAST_MODULUS = 40e6  # kPa
_PRESTRESS = {"A": 4e3, "B": 8e3, "C": 10e3}
_WALLS = {300: 60, 400: 65, 500: 80, 600: 90, 700: 100, 800: 110, 900: 120, 1000: 130}  # mm
_TENDON_MODULUS, _TENDON_YIELD, _TENDON_STRESS = 200e6, 1275e3, 800e3
_BAR_STRAIN = 0.05


def _wall(diameter: float, given: float | None) -> float:
    require_positive(diameter=diameter)
    millimetres = round(1000 * diameter, 3)
    if given is None and millimetres not in _WALLS:
        raise ValueError(
            f"give the wall's thickness; it is built in only for {', '.join(map(str, _WALLS))} mm"
        )
    wall = _WALLS[int(millimetres)] / 1000 if given is None else given
    require_within(1e-4, diameter / 2, wall=wall)
    return wall


def _bars(count: int, area: float, radius: float) -> tuple[np.ndarray, np.ndarray, float]:
    """Spread evenly round their circle, as the pile may stand at any angle."""
    angles = (np.arange(48) + 0.5) * pi / 48
    return radius * np.cos(angles), np.full(48, count * area / 48), radius


class Phc(FibreSection):
    """A prestressed spun concrete (PHC) pile. The defaults are usual values, not a maker's.

    Its tendons lie at mid-wall and yield at 1275 MPa. It stays uncracked at its allowable moment.

    Args:
        diameter: The outer diameter, in m.
        grade: "A", "B" or "C", for an effective prestress of 4000, 8000 or 10,000 kPa.
        wall: The wall's thickness, in m, at most the radius. It is built in for diameters of 0.3,
            0.4 and so on to 1.0 m.
        prestress: The concrete's effective prestress in place of the grade's, in kPa, positive in
            compression and at most half of `fc`.
        fc: The compressive strength, in kPa. By default it is 80,000 for grade A, otherwise 85,000.
        ft: The bending tensile strength, in kPa.
        fd: The allowable diagonal tension, in kPa.
        E: The concrete's Young's modulus, in kPa.
        tendon_area: The area of all the tendons, in m². By default it puts them at an effective
            stress of 800 MPa.

    Attributes:
        EI: The bending stiffness of the uncracked section with its tendons, in kN·m².
        EA: The axial stiffness of that section, in kN.

    Raises:
        ValueError: If `grade` is unknown, `wall` is needed and missing, a value is not positive or
            is out of its range, or the tendons would yield under the prestress or take more than a
            fifth of the concrete's area.

    Example:
        It cracks when the bending stress M·E·r/EI reaches the prestress plus `ft`.

        >>> from beamspring import Phc
        >>> section = Phc(diameter=0.6, grade="B")
        >>> by_hand = (8000 + 7350) * section.EI / (40e6 * 0.3)
        >>> round(section.bending().limits["cracking"]), round(by_hand)
        (259, 259)
    """

    shear_basis = "diagonal tension in the uncracked wall"
    _stays_uncracked = True

    def __init__(
        self,
        *,
        diameter: float,
        grade: Literal["A", "B", "C"] = "A",
        wall: float | None = None,
        prestress: float | None = None,
        fc: float | None = None,
        ft: float = 7.35e3,
        fd: float = 1.8e3,
        E: float = _PRECAST_MODULUS,
        tendon_area: float | None = None,
    ) -> None:
        if grade not in _PRESTRESS:
            raise ValueError(f'grade must be "A", "B" or "C", not {grade!r}')
        wall = _wall(diameter, wall)
        prestress = _PRESTRESS[grade] if prestress is None else prestress
        fc = (80e3 if grade == "A" else 85e3) if fc is None else fc
        require_positive(prestress=prestress, fc=fc, ft=ft, fd=fd, E=E)
        require_within(0, fc / 2, prestress=prestress)
        shape = ring(diameter, diameter - 2 * wall)
        force = prestress * shape[1].sum()
        tendon_area = force / _TENDON_STRESS if tendon_area is None else tendon_area
        require_within(force / _TENDON_YIELD, shape[1].sum() / 5, tendon_area=tendon_area)
        concrete = Part(*shape, E, fc, max(0.0025, fc / E), tension=ft, prestrain=prestress / E)
        tendons = Part(
            *_bars(1, tendon_area, (diameter - wall) / 2),
            _TENDON_MODULUS,
            _TENDON_YIELD,
            _BAR_STRAIN,
            prestrain=-force / tendon_area / _TENDON_MODULUS,
        )
        super().__init__(diameter, [concrete, tendons])
        self._wall, self._prestress, self._fd = wall, prestress, fd

    def shear_limit(self, axial: float = 0.0) -> float:
        """Give the short-term allowable shear, at which the uncracked wall's tension reaches `fd`.

        Args:
            axial: The axial force, in kN, positive in compression. Compression raises the limit.

        Returns:
            The shear, in kN. It is zero if axial tension alone takes the concrete to `fd`.
        """
        concrete = self._parts[0]
        normal = self._prestress + axial * concrete.modulus / self.EA
        stress = sqrt(max(self._fd * (self._fd + normal), 0))
        outer = self.diameter / 2
        first_moment = 2 / 3 * (outer**3 - (outer - self._wall) ** 3)
        return float(stress * 2 * self._wall * (concrete.area @ concrete.height**2) / first_moment)


class Sc(FibreSection):
    """Spun concrete inside a steel shell (SC). The defaults are usual values, not a maker's.

    Args:
        diameter: The shell's outer diameter before corrosion, in m.
        thickness: The shell's thickness, in m, less than `wall`. Its modulus is 205 GPa.
        wall: The thickness of shell and concrete together, in m, at most the radius. It is built in
            for diameters of 0.3, 0.4 and so on to 1.0 m.
        corrosion: The thickness lost from the shell's outer face, in m, less than `thickness`.
        fy: The shell's yield stress, in kPa.
        fc: The concrete's compressive strength, in kPa.
        ft: The concrete's bending tensile strength, in kPa.
        E: The concrete's Young's modulus, in kPa.

    Attributes:
        EI: The bending stiffness of the uncracked section after corrosion, in kN·m².
        EA: The axial stiffness of that section, in kN.

    Raises:
        ValueError: If `wall` is needed and missing, a dimension, a strength or `E` is not positive,
            or a value is out of its range.
    """

    shear_basis = "the shell's shear yield, A·fy/(2√3)"

    def __init__(
        self,
        *,
        diameter: float,
        thickness: float,
        wall: float | None = None,
        corrosion: float = 0.0,
        fy: float = 325e3,
        fc: float = 80e3,
        ft: float = 7.35e3,
        E: float = _PRECAST_MODULUS,
    ) -> None:
        wall = _wall(diameter, wall)
        require_positive(fc=fc, ft=ft, E=E)
        require_within(0, 0.999 * wall, thickness=thickness)
        steel = shell(diameter, thickness, corrosion, fy, STEEL_MODULUS, _BAR_STRAIN)
        inside = ring(diameter - 2 * thickness, diameter - 2 * wall)
        super().__init__(diameter, [steel, Part(*inside, E, fc, max(0.003, fc / E), tension=ft)])

    def shear_limit(self, axial: float = 0.0) -> float:
        """Give the short-term allowable shear: the shell's shear yield, A·fy/(2√3).

        Args:
            axial: The axial force, in kN. It has no effect here.

        Returns:
            The shear, in kN.
        """
        return shell_shear(self._parts[0])


class ReinforcedConcrete(FibreSection):
    """A solid round pile of reinforced concrete, with one circle of bars.

    In the formulas below, stresses are in MPa. The concrete cracks at 0.56·√fc.

    Args:
        diameter: The pile's diameter, in m.
        bars: The number of bars, from 4 to as many as fit round their circle.
        bar_diameter: Each bar's diameter, in m. The bars' modulus is 205 GPa.
        cover: The distance from the pile's face to the bars' centres, in m, from half of
            `bar_diameter` to 0.45 of `diameter`.
        fc: The concrete's compressive strength, in kPa.
        fy: The bars' yield stress, in kPa.
        E: The concrete's Young's modulus, in kPa. By default it is about 30,800·(fc/60)^⅓ MPa.
        fs: The concrete's short-term allowable shear stress, in kPa. By default it is
            1.5·min(fc/45, 0.75·(0.49 + fc/100)) MPa.

    Attributes:
        EI: The bending stiffness of the uncracked section with its bars, in kN·m².
        EA: The axial stiffness of that section, in kN.

    Raises:
        ValueError: If a value is not positive, or `bars` or `cover` is out of its range.
    """

    shear_basis = "the concrete's allowable shear stress on 3/4 of the area, without hoops"

    def __init__(
        self,
        *,
        diameter: float,
        bars: int,
        bar_diameter: float,
        cover: float,
        fc: float = 24e3,
        fy: float = 345e3,
        E: float | None = None,
        fs: float | None = None,
    ) -> None:
        require_positive(diameter=diameter, bar_diameter=bar_diameter, fc=fc, fy=fy)
        require_within(bar_diameter / 2, 0.45 * diameter, cover=cover)
        require_within(4, pi * (diameter - 2 * cover) / bar_diameter, bars=bars)
        megapascals = fc / 1000
        E = 33.5e6 * (23 / 24) ** 2 * (megapascals / 60) ** (1 / 3) if E is None else E
        self._fs = (
            1500 * min(megapascals / 45, 0.75 * (0.49 + megapascals / 100)) if fs is None else fs
        )
        require_positive(E=E, fs=self._fs)
        cracking = 560 * sqrt(megapascals)
        concrete = Part(*ring(diameter), E, fc, max(0.003, fc / E), tension=cracking)
        steel = _bars(bars, pi * bar_diameter**2 / 4, diameter / 2 - cover)
        super().__init__(diameter, [concrete, Part(*steel, STEEL_MODULUS, fy, _BAR_STRAIN)])

    def shear_limit(self, axial: float = 0.0) -> float:
        """Give the short-term allowable shear: `fs` on 3/4 of the area, without hoops.

        Args:
            axial: The axial force, in kN. It has no effect here.

        Returns:
            The shear, in kN.
        """
        return 0.75 * self._fs * pi * self.diameter**2 / 4
