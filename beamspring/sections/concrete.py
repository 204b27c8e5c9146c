"""Concrete piles. The defaults are usual values, not a maker's: give yours where they differ."""

from math import pi, sqrt
from typing import Literal

import numpy as np

from beamspring.errors import require_positive, require_within
from beamspring.sections import allowable
from beamspring.sections.allowable import Allowable, Term, by_name
from beamspring.sections.fibres import FibreSection, Part, ring
from beamspring.sections.steel import STEEL_MODULUS, limited, shell, shell_shear

_PRECAST_MODULUS = 40e6  # kPa
_PRESTRESS = {"A": 4e3, "B": 8e3, "C": 10e3}
# By diameter, in mm.
_WALLS = {300: 60, 350: 60, 400: 65, 450: 70, 500: 80, 600: 90, 700: 100, 800: 110}
_WALLS |= {900: 120, 1000: 130, 1100: 140}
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
    """Spread the bars evenly round their circle, as the pile may stand at any angle."""
    angles = (np.arange(48) + 0.5) * pi / 48
    return radius * np.cos(angles), np.full(48, count * area / 48), radius


class Phc(FibreSection):
    """A prestressed spun concrete (PHC) pile. The defaults are usual values, not a maker's.

    Its tendons lie at mid-wall and yield at 1275 MPa. It stays uncracked under its allowable
    moment, and an allowable axial tension may do no more than cancel the prestress.

    Args:
        diameter: The outer diameter, in m.
        grade: "A", "B" or "C", for an effective prestress of 4000, 8000 or 10,000 kPa.
        wall: The wall's thickness, in m, at most the radius. It is built in for the usual
            diameters from 0.3 to 1.1 m.
        prestress: The concrete's effective prestress in place of the grade's, in kPa, positive in
            compression and at most half of `fc`.
        fc: The compressive strength, in kPa. By default it is 80,000 for grade A, otherwise 85,000.
        ft: The bending tensile strength, in kPa.
        fd: The short-term allowable diagonal tension, in kPa.
        E: The concrete's Young's modulus, in kPa.
        tendon_area: The area of all the tendons, in m². By default it puts them at an effective
            stress of 800 MPa.
        allowable_compression: The concrete's short-term allowable compression, in kPa. By default
            it is 44, 48, 60 and 70 MPa at an `fc` of 80, 85, 105 and 123 MPa, and no more.
        allowable_compression_long: The long-term one, in kPa. By default half the short-term one.
        allowable_tension: The short-term allowable tension in bending, in kPa, at most `ft`. By
            default it is half the prestress.
        allowable_tension_long: The long-term one, in kPa. By default half the short-term one.
        fd_long: The long-term allowable diagonal tension, in kPa. By default it is `fd` over 1.5.

    Attributes:
        EI: The bending stiffness of the uncracked section with its tendons, in kN·m².
        EA: The axial stiffness of that section, in kN.

    Raises:
        ValueError: If `grade` is unknown, `wall` is needed and missing, a value is not positive or
            is out of its range, or the tendons would yield under the prestress or take more than a
            fifth of the concrete's area.

    Examples:
        It cracks when the bending stress M·E·r/EI reaches the prestress plus `ft`.

        >>> from beamspring import Phc
        >>> section = Phc(diameter=0.6, grade="B")
        >>> by_hand = (8000 + 7350) * section.EI / (40e6 * 0.3)
        >>> round(section.bending().limits["cracking"]), round(by_hand)
        (259, 259)
    """

    shear_basis = "diagonal tension in the uncracked wall"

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
        allowable_compression: float | None = None,
        allowable_compression_long: float | None = None,
        allowable_tension: float | None = None,
        allowable_tension_long: float | None = None,
        fd_long: float | None = None,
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
        self._compression = allowable.spun_concrete(
            fc, allowable_compression, allowable_compression_long
        )
        tension = min(prestress / 2, ft) if allowable_tension is None else allowable_tension
        self._tension = Allowable.of(
            "allowable_tension", tension, allowable_tension_long, over_long=2, most=ft
        )
        self._fd = Allowable.of("fd", fd, fd_long, over_long=1.5, most=np.inf)
        concrete = Part(
            *shape,
            E,
            fc,
            max(0.0025, fc / E),
            tension=ft,
            prestrain=prestress / E,
        )
        tendons = Part(
            *_bars(1, tendon_area, (diameter - wall) / 2),
            _TENDON_MODULUS,
            _TENDON_YIELD,
            _BAR_STRAIN,
            prestrain=-force / tendon_area / _TENDON_MODULUS,
        )
        super().__init__(diameter, [concrete, tendons])
        self._wall, self._prestress = wall, prestress
        # The transformed section, in which the tendons take the place of concrete.
        self._area = self.EA / E - tendon_area
        self._modulus = (self.EI / E - tendons.area @ tendons.height**2) / (diameter / 2)

    def axial_limits(self, term: Term = "short") -> tuple[float, float] | None:
        if term == "ultimate":
            return super().axial_limits(term)
        spare = max(self._compression.at(term) - self._prestress, 0.0)
        return self._prestress * self._area, spare * self._area

    def _allowable_moment(self, axial: float, term: Term) -> float:
        normal = self._prestress + axial / self._area
        spare = min(normal + self._tension.at(term), self._compression.at(term) - normal)
        return float(max(spare, 0.0) * self._modulus)

    def shear_limit(self, axial: float = 0.0, term: Term = "short") -> float:
        """Give the allowable shear, at which the uncracked wall's tension reaches `fd`.

        Args:
            axial: The axial force, in kN, positive in compression. Compression raises the limit.
            term: "long" or "short". For "ultimate" the short-term value stands in.

        Returns:
            The shear, in kN. It is zero if axial tension alone takes the concrete to `fd`.
        """
        concrete, diagonal = self._parts[0], self._fd.at(term)
        normal = self._prestress + axial * concrete.modulus / self.EA
        stress = sqrt(max(diagonal * (diagonal + normal), 0))
        outer = self.diameter / 2
        first_moment = 2 / 3 * (outer**3 - (outer - self._wall) ** 3)
        return float(stress * 2 * self._wall * (concrete.area @ concrete.height**2) / first_moment)

    def allowable_stresses(self) -> dict[str, tuple[float, float]]:
        return by_name(
            {
                "Concrete in compression": self._compression,
                "Tension in bending": self._tension,
                "Diagonal tension": self._fd,
            }
        )


class Sc(FibreSection):
    """Spun concrete inside a steel shell (SC). The defaults are usual values, not a maker's.

    Args:
        diameter: The shell's outer diameter before corrosion, in m.
        thickness: The shell's thickness, in m, less than `wall`. Its modulus is 205 GPa.
        wall: The thickness of shell and concrete together, in m, at most the radius. It is built in
            for the usual diameters from 0.3 to 1.1 m.
        corrosion: The thickness lost from the shell's outer face, in m, less than `thickness`.
        fy: The shell's yield stress, in kPa.
        fc: The concrete's compressive strength, in kPa.
        ft: The concrete's bending tensile strength, in kPa.
        E: The concrete's Young's modulus, in kPa.
        allowable_compression: The concrete's short-term allowable compression, in kPa. By default
            it is 44, 48, 60 and 70 MPa at an `fc` of 80, 85, 105 and 123 MPa, and no more.
        allowable_compression_long: The long-term one, in kPa. By default half the short-term one.
        allowable_steel: The steel's short-term allowable stress, in kPa. By default it is `fy`.
        allowable_steel_long: The long-term one, in kPa. By default the short-term one over 1.5.

    Attributes:
        EI: The bending stiffness of the uncracked section after corrosion, in kN·m².
        EA: The axial stiffness of that section, in kN.

    Raises:
        ValueError: If `wall` is needed and missing, a dimension, a strength or `E` is not positive,
            or a value is out of its range.
    """

    shear_basis = "the shell's allowable shear, A·f/(2√3)"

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
        allowable_compression: float | None = None,
        allowable_compression_long: float | None = None,
        allowable_steel: float | None = None,
        allowable_steel_long: float | None = None,
    ) -> None:
        wall = _wall(diameter, wall)
        require_positive(fc=fc, ft=ft, E=E)
        require_within(0, 0.999 * wall, thickness=thickness)
        steel = shell(diameter, thickness, corrosion, fy, STEEL_MODULUS, _BAR_STRAIN)
        inside = ring(diameter - 2 * thickness, diameter - 2 * wall)
        self._steel = allowable.steel(fy, allowable_steel, allowable_steel_long)
        self._compression = allowable.spun_concrete(
            fc, allowable_compression, allowable_compression_long
        )
        concrete = Part(
            *inside, E, fc, max(0.003, fc / E), tension=ft, allowable_compression=self._compression
        )
        super().__init__(diameter, [limited(steel, self._steel), concrete])

    def shear_limit(self, axial: float = 0.0, term: Term = "short") -> float:
        """Give the allowable shear: the shell's A·f/(2√3), with its allowable stress f.

        Args:
            axial: The axial force, in kN. It has no effect here.
            term: "long" or "short". For "ultimate" the short-term value stands in.

        Returns:
            The shear, in kN.
        """
        return shell_shear(self._parts[0], self._steel.at(term))

    def allowable_stresses(self) -> dict[str, tuple[float, float]]:
        return by_name({"Concrete in compression": self._compression, "Steel": self._steel})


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
        fs_long: The long-term one, in kPa. By default it is `fs` over 1.5.
        placed: "wet" for concrete placed under water or slurry, or "dry".
        allowable_compression: The concrete's short-term allowable compression, in kPa. By default
            it is twice min(fc/4.5, 6 MPa) if wet, and twice fc/4 if dry.
        allowable_compression_long: The long-term one, in kPa. By default half the short-term one.
        allowable_steel: The steel's short-term allowable stress, in kPa. By default it is `fy`.
        allowable_steel_long: The long-term one, in kPa. By default the short-term one over 1.5.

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
        fs_long: float | None = None,
        placed: Literal["wet", "dry"] = "wet",
        allowable_compression: float | None = None,
        allowable_compression_long: float | None = None,
        allowable_steel: float | None = None,
        allowable_steel_long: float | None = None,
    ) -> None:
        require_positive(diameter=diameter, bar_diameter=bar_diameter, fc=fc, fy=fy)
        require_within(bar_diameter / 2, 0.45 * diameter, cover=cover)
        require_within(4, pi * (diameter - 2 * cover) / bar_diameter, bars=bars)
        megapascals = fc / 1000
        E = 33.5e6 * (23 / 24) ** 2 * (megapascals / 60) ** (1 / 3) if E is None else E
        fs = 1500 * min(megapascals / 45, 0.75 * (0.49 + megapascals / 100)) if fs is None else fs
        require_positive(E=E, fs=fs)
        self._fs = Allowable.of("fs", fs, fs_long, over_long=1.5, most=np.inf)
        self._steel = allowable.steel(fy, allowable_steel, allowable_steel_long)
        self._compression = allowable.cast_concrete(
            fc, placed, allowable_compression, allowable_compression_long
        )
        cracking = 560 * sqrt(megapascals)
        concrete = Part(
            *ring(diameter),
            E,
            fc,
            max(0.003, fc / E),
            tension=cracking,
            allowable_compression=self._compression,
        )
        steel = _bars(bars, pi * bar_diameter**2 / 4, diameter / 2 - cover)
        super().__init__(
            diameter, [concrete, limited(Part(*steel, STEEL_MODULUS, fy, _BAR_STRAIN), self._steel)]
        )

    def shear_limit(self, axial: float = 0.0, term: Term = "short") -> float:
        """Give the allowable shear: `fs` on 3/4 of the area, without hoops.

        Args:
            axial: The axial force, in kN. It has no effect here.
            term: "long" or "short". For "ultimate" the short-term value stands in.

        Returns:
            The shear, in kN.
        """
        return 0.75 * self._fs.at(term) * pi * self.diameter**2 / 4

    def allowable_stresses(self) -> dict[str, tuple[float, float]]:
        return by_name(
            {
                "Concrete in compression": self._compression,
                "Concrete in shear": self._fs,
                "Steel": self._steel,
            }
        )
