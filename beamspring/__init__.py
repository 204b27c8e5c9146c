"""A laterally loaded pile as a beam on springs. Needs only numpy and scipy; units are kN and m.

`beamspring.constants` has spring constants from soil tests, `beamspring.fitting` back-analysis.
"""

from beamspring.errors import NoSolutionError
from beamspring.ground import spring_curve
from beamspring.laws.base import Site, SpringLaw
from beamspring.laws.clay import ApiClay, SoftClay
from beamspring.laws.liquefied import Imamura
from beamspring.laws.modified import AijClayLimit, AijSandLimit, Capped, FlowLimit, Multiplied
from beamspring.laws.port import PortC, PortS
from beamspring.laws.sand import ApiSand, ReeseSand
from beamspring.laws.subgrade import Aij, Linear, Softening
from beamspring.laws.tabulated import PyTable
from beamspring.model import Layer, Load, Pile
from beamspring.profile import Profile
from beamspring.sections.base import Section
from beamspring.sections.concrete import ReinforcedConcrete, Sc
from beamspring.sections.prestressed import Phc, Prc
from beamspring.sections.steel import HPile, SteelPipe
from beamspring.sections.tabulated import MomentCurvature
from beamspring.solver import solve
from beamspring.stiffness import head_stiffness, pushover

__all__ = [
    "Aij",
    "AijClayLimit",
    "AijSandLimit",
    "ApiClay",
    "ApiSand",
    "Capped",
    "FlowLimit",
    "HPile",
    "Imamura",
    "Layer",
    "Linear",
    "Load",
    "MomentCurvature",
    "Multiplied",
    "NoSolutionError",
    "Phc",
    "Pile",
    "PortC",
    "PortS",
    "Prc",
    "Profile",
    "PyTable",
    "ReeseSand",
    "ReinforcedConcrete",
    "Sc",
    "Section",
    "Site",
    "SoftClay",
    "Softening",
    "SpringLaw",
    "SteelPipe",
    "head_stiffness",
    "pushover",
    "solve",
    "spring_curve",
]
