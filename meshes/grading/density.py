"""The named mesh densities. Sizes are relative, so the mesh follows the geometry."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar


@dataclass(frozen=True)
class Density:
    size: float  # factor on the element size at each feature
    growth: float  # the size gains this much per unit of distance from a feature
    tie_rings: int  # rings of shrinking elements round the edge of the tie
    corner_rings: int  # and round the inner corners of the improvement
    depth: tuple[float, float] | None = None  # the size and growth there, if they differ


DENSITIES = {
    "coarse": Density(size=1.8, growth=1.4, tie_rings=1, corner_rings=0),
    "normal": Density(size=1.0, growth=1.1, tie_rings=2, corner_rings=0),
    "fine": Density(size=0.7, growth=0.75, tie_rings=3, corner_rings=1),
    "finest": Density(size=0.45, growth=0.5, tie_rings=4, corner_rings=2),
}

# A group's figures are set by the ground between and round its piles, not by that at their faces.
GROUP_DENSITIES = {
    "coarse": Density(size=3.0, growth=2.5, tie_rings=1, corner_rings=0, depth=(3.2, 3.4)),
    "normal": Density(size=3.0, growth=2.5, tie_rings=1, corner_rings=0, depth=(1.8, 2.5)),
    "fine": DENSITIES["coarse"],
    "finest": DENSITIES["normal"],
}


@dataclass(frozen=True)
class FreeDensity:
    """The density of a building's mesh, whose plan is meshed freely."""

    arcs: int  # elements round a pile, and round each ring beyond it
    ring_ratio: float  # of each ring's radius to the one before
    growth: float  # along the walls
    depth_size: float
    depth_growth: float
    nodes_for_a_pile: int  # in plan, as measured
    pile_growth: float = 0.0  # in depth along the piles, in strain-compatible ground


FREE_DENSITIES = {
    "coarse": FreeDensity(8, 2.4, 1.3, 3.5, 1.8, 115),
    "normal": FreeDensity(10, 2.1, 1.0, 2.0, 1.3, 170),
    "fine": FreeDensity(14, 1.65, 0.65, 1.4, 1.0, 340),
    "finest": FreeDensity(18, 1.42, 0.45, 1.0, 0.8, 560),
}
# Strain-compatible ground's elements do not lock, and it needs more of them in depth than in plan.
STRAIN_COMPATIBLE_DENSITIES = {
    "coarse": FreeDensity(8, 2.6, 1.3, 3.5, 1.8, 115, pile_growth=0.9),
    "normal": FreeDensity(8, 2.1, 1.3, 2.0, 1.3, 140, pile_growth=0.6),
    "fine": FreeDensity(12, 1.8, 0.8, 1.4, 1.0, 250, pile_growth=0.35),
    "finest": FreeDensity(16, 1.5, 0.5, 1.0, 0.8, 450, pile_growth=0.25),
}


@dataclass(frozen=True)
class FarDensity:
    """The density of a coupled building's far ground."""

    size: float  # factor on the elements' size in plan at the walls
    growth: float  # in plan
    wall_height: float  # of the elements in the walls, over that size
    band: float  # the height of the elements under the walls, likewise
    depth_growth: float
    stations: int  # how many of the ground's sharpest changes the elements end at
    corner: float = 0.12  # the size at the walls' outermost corners, over that at the walls


# The fine mesh is the normal one halved.
FAR_DENSITIES = {
    "coarse": FarDensity(1.6, 1.6, 1.0, 0.1, 1.8, 2),
    "normal": FarDensity(1.0, 1.0, 0.8, 0.1, 1.4, 4),
    "fine": FarDensity(0.5, 0.5, 0.8, 0.1, 0.7, 8),
    "finest": FarDensity(0.35, 0.4, 0.8, 0.1, 0.5, 12),
}
_Density = TypeVar("_Density")


def coarser(name: str) -> str:
    """Name the next coarser density, or the same one if there is none."""
    names = list(DENSITIES)
    return names[max(names.index(name) - 1, 0)]


def density_named(name: str, known: Mapping[str, _Density]) -> _Density:
    if name not in known:
        raise ValueError(f"unknown mesh density {name!r}; choose from {', '.join(known)}")
    return known[name]
