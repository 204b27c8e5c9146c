"""Steel piles. Corrosion is taken off every face that the ground touches."""

from math import sqrt
from typing import Literal

from beamspring.errors import require_positive, require_within
from beamspring.sections.fibres import FibreSection, Part, plates, ring

STEEL_MODULUS = 205e6  # kPa
STEEL_STRAIN = 0.02  # taken as the ultimate state; local buckling is not modelled


def shell(
    diameter: float, thickness: float, corrosion: float, fy: float, modulus: float, strain: float
) -> Part:
    require_positive(diameter=diameter, thickness=thickness, fy=fy, E=modulus)
    require_within(0, 0.999 * thickness, corrosion=corrosion)
    require_within(0, diameter / 2, thickness=thickness)
    return Part(*ring(diameter - 2 * corrosion, diameter - 2 * thickness), modulus, fy, strain)


def shell_shear(steel: Part) -> float:
    """A thin tube's largest shear stress is twice the mean; it yields at fy/√3."""
    return float(steel.area.sum() / 2 * steel.strength / sqrt(3))


class SteelPipe(FibreSection):
    """A hollow steel pipe. Local buckling is not modelled.

    Args:
        diameter: The outer diameter before corrosion, in m. The ground acts on this width.
        thickness: The wall's thickness before corrosion, in m, at most the radius.
        corrosion: The thickness lost from the outer face, in m, less than `thickness`.
        fy: The yield stress, in kPa.
        E: Young's modulus, in kPa.
        ultimate_strain: The strain at the ultimate moment, a pure number from fy/E to 0.09.

    Attributes:
        EI: The bending stiffness after corrosion, in kN·m².
        EA: The axial stiffness after corrosion, in kN.

    Raises:
        ValueError: If a dimension or `fy` is not positive, `E` is negative, or a value is out of
            its range.
        ZeroDivisionError: If `E` is zero.

    Example:
        The stiffness is E·I, and the yield moment fy·I over the radius.

        >>> from math import pi
        >>> from beamspring import SteelPipe
        >>> pipe = SteelPipe(diameter=0.8, thickness=0.014)
        >>> inertia = pi / 64 * (0.8**4 - 0.772**4)
        >>> round(pipe.EI), round(205e6 * inertia)
        (547453, 547453)
        >>> round(pipe.bending().limits["yield"]), round(235e3 * inertia / 0.4)
        (1569, 1569)
    """

    shear_basis = "the shell's shear yield, A·fy/(2√3)"

    def __init__(
        self,
        *,
        diameter: float,
        thickness: float,
        corrosion: float = 0.0,
        fy: float = 235e3,
        E: float = STEEL_MODULUS,
        ultimate_strain: float = STEEL_STRAIN,
    ) -> None:
        require_within(fy / E, 0.09, ultimate_strain=ultimate_strain)
        super().__init__(diameter, [shell(diameter, thickness, corrosion, fy, E, ultimate_strain)])

    def shear_limit(self, axial: float = 0.0) -> float:
        """Give the short-term allowable shear: the pipe's shear yield, A·fy/(2√3).

        Args:
            axial: The axial force, in kN. It has no effect here.

        Returns:
            The shear, in kN.
        """
        return shell_shear(self._parts[0])


class HPile(FibreSection):
    """A steel H section, without fillets. Local buckling is not modelled.

    Args:
        height: The depth of the section over its flanges, in m.
        width: The flanges' width, in m.
        web: The web's thickness, in m, at most 0.99 of `width`.
        flange: Each flange's thickness, in m, at most 0.49 of `height`.
        axis: The axis of bending, "strong" or "weak".
        corrosion: The thickness lost from every face, in m, less than half of the thinner plate.
        fy: The yield stress, in kPa.
        E: Young's modulus, in kPa.
        ultimate_strain: The strain at the ultimate moment, a pure number from fy/E to 0.09.

    Attributes:
        diameter: The width that the ground acts on, in m: `width`, or about the weak axis `height`.
        EI: The bending stiffness after corrosion, in kN·m².
        EA: The axial stiffness after corrosion, in kN.

    Raises:
        ValueError: If a dimension, `fy` or `E` is not positive, a value is out of its range, or
            `axis` is an unknown word.
    """

    shear_basis = "shear yield of the web (weak axis: of the flanges)"

    def __init__(
        self,
        *,
        height: float,
        width: float,
        web: float,
        flange: float,
        axis: Literal["strong", "weak"] = "strong",
        corrosion: float = 0.0,
        fy: float = 235e3,
        E: float = STEEL_MODULUS,
        ultimate_strain: float = STEEL_STRAIN,
    ) -> None:
        require_positive(height=height, width=width, web=web, flange=flange, fy=fy, E=E)
        require_within(0, 0.49 * height, flange=flange)
        require_within(0, 0.99 * width, web=web)
        require_within(0, 0.499 * min(web, flange), corrosion=corrosion)
        require_within(fy / E, 0.09, ultimate_strain=ultimate_strain)
        if axis not in ("strong", "weak"):
            raise ValueError(f'axis must be "strong" or "weak", not {axis!r}')
        facing = width if axis == "strong" else height
        height, width, web, flange = (size - 2 * corrosion for size in (height, width, web, flange))
        if axis == "strong":
            shape = plates((height / 2 - flange, web), (height / 2, width))
            self._shear_area = web * (height - 2 * flange)
        else:
            shape = plates((web / 2, height), (width / 2, 2 * flange))
            self._shear_area = 2 * width * flange / 1.5
        super().__init__(facing, [Part(*shape, E, fy, ultimate_strain)])

    def shear_limit(self, axial: float = 0.0) -> float:
        """Give the short-term allowable shear: the shear yield, fy/√3, on the web's clear area.

        About the weak axis it is taken on 2/3 of the flanges' area.

        Args:
            axial: The axial force, in kN. It has no effect here.

        Returns:
            The shear, in kN.
        """
        return self._shear_area * self._parts[0].strength / sqrt(3)
