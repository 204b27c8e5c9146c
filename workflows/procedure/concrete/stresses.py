"""Allowable stresses in kPa, after the AIJ's Standard for Structural Calculation of Reinforced
Concrete Structures (second-hand). The short-term ones stand in for an ultimate load.
"""

from beamspring.sections.allowable import Term
from workflows.inputs.schema.bars import Bars


def compression(fc: float, term: Term) -> float:
    return fc / 3 * (1 if term == "long" else 2)


def shear(fc: float, term: Term) -> float:
    return min(fc / 30, 490 + fc / 100) * (1 if term == "long" else 1.5)


def bond(fc: float, term: Term) -> float:
    """Give the bond stress on a deformed bar that is not near the top of a pour (recalled)."""
    return min(fc / 10, 1350 + fc / 25) * (1 if term == "long" else 1.5)


def in_bars(bars: Bars, fy: float, term: Term) -> float:
    if term != "long":
        return fy
    return min(fy / 1.5, 215e3 if fy >= 345e3 and bars.size < 29 else 195e3)


def modular_ratio(fc: float) -> int:
    """Give the steel's modulus over the concrete's, as the standard takes it."""
    return next(n for most, n in ((27e3, 15), (36e3, 13), (48e3, 11), (60e3, 9)) if fc <= most)
