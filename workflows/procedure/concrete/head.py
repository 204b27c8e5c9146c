"""The joint of a pile's head with its cap, as Japanese practice checks it (second-hand)."""

from functools import lru_cache
from math import pi

from beamspring import ReinforcedConcrete
from workflows.inputs.schema.bars import Bars
from workflows.inputs.schema.joints import HeadJoint
from workflows.procedure.concrete import stresses

_STEEL_MODULUS = 205e6  # kPa


@lru_cache(maxsize=32)
def virtual_column(joint: HeadJoint, diameter: float) -> ReinforcedConcrete:
    """Make the round column of the cap's concrete, whose bars are the pile's anchor bars."""
    assert joint.bars
    assert joint.bar_circle
    bars, column = Bars.parse(joint.bars), joint.column_for(diameter)
    return ReinforcedConcrete(
        diameter=column,
        bars=bars.count or 0,
        bar_diameter=bars.diameter,
        cover=(column - joint.bar_circle) / 2,
        fc=joint.fc,
        fy=joint.fy,
        E=_STEEL_MODULUS / stresses.modular_ratio(joint.fc),
        allowable_compression=stresses.compression(joint.fc, "short"),
        allowable_steel_long=stresses.in_bars(bars, joint.fy, "long"),
    )


def bearing_stresses(
    joint: HeadJoint, diameter: float, axial: float, shear: float, moment: float
) -> tuple[float, float]:
    """Find the pressure on the cap above the head, and that beside the embedded length."""
    length, couple = joint.embedment, 0.0 if joint.bars else moment
    return max(axial, 0.0) / (pi * diameter**2 / 4), (shear + 6 * couple / length) / (
        diameter * length
    )


def punching_stresses(
    joint: HeadJoint, diameter: float, axial: float, shear: float, moment: float
) -> tuple[float, float]:
    """Find the shear on a cone through the cap above the head, and on one out to the cap's edge.

    A pull takes out the cone of the anchor bars. Without bars, the pressure that holds the moment
    also pushes on the edge.
    """
    across, deep = diameter, joint.thickness
    if axial < 0 and joint.bar_circle and joint.anchorage:
        across, deep = joint.bar_circle, joint.anchorage
    push = shear + (0.0 if joint.bars else 1.5 * moment / joint.embedment)
    to_edge = push / (joint.edge * (2 * joint.embedment + diameter + 2 * joint.edge))
    return abs(axial) / (pi * (across + deep) * deep), to_edge


def anchorage_length(bars: Bars, stress: float, bond: float) -> float:
    """Find the length over which bond takes a bar's stress, plus ten of its diameters."""
    return stress * bars.diameter / (4 * bond) + 10 * bars.size / 1000
