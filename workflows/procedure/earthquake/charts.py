"""The AIJ's formulas and charts for liquefaction.

They are from its Recommendations for Design of Building Foundations (2019), all second-hand through
the program PileDesign.
"""

from math import sqrt

import numpy as np

_GRAVITY = 9.81
# N_a at each tenth of β, down to 10 m and below.
_SHALLOW = [0, 10, 15.7, 19, 21, 22.4, 23.4, 24, 24.5, 24.8, 25]
_DEEP = [0, 6, 10, 12.5, 14.5, 16, 17.3, 18.3, 19, 19.6, 20]
# For each cyclic strain, the N_a below which it is reached, at these stress ratios.
_DEMANDS = [0.05, 0.08, 0.10, 0.15, 0.20, 0.30, 0.40, 0.50, 0.60]
_STRAINS = {
    0.005: [0, 5.75, 8.45, 15.75, 20.35, 25, 27.25, 28, 28],
    0.01: [0, 5.25, 7.70, 13, 16.6, 20.75, 22.25, 22.75, 22.5],
    0.02: [0, 4.75, 6.95, 11.25, 13.85, 16.5, 17.25, 17.5, 17],
    0.04: [0, 4.25, 5.75, 8.5, 10, 11.05, 11.2, 11.1, 10.75],
    0.08: [0, 3.2, 4.5, 5.85, 6.5, 6.55, 6.25, 6, 5.7],
}


def stress_ratio(
    magnitude: float, acceleration: float, total_over_effective: float, z: float
) -> float:
    """Return the cyclic stress ratio L at z below the surface."""
    return 0.1 * (magnitude - 1) * acceleration / _GRAVITY * total_over_effective * (1 - 0.015 * z)


def corrected_blows(blows: float, effective_stress: float, fines: float) -> float:
    """Return N_a, the blow count corrected for the overburden and the fines."""
    for_fines = np.interp(fines, [5, 10, 20, 100], [0, 6, 8, 16])
    return blows * sqrt(100 / effective_stress) + float(for_fines)


def resistance(corrected: float) -> float:
    """Return the resistance R to liquefaction at a corrected blow count."""
    x = 16 * sqrt(corrected)
    return float(0.45 * 0.57 * (x / 100 + (x / 80) ** 14))


def spring_reduction(corrected: float, z: float) -> float:
    """Return the factor β on the springs of soil that liquefies."""
    return float(np.interp(corrected, _SHALLOW if z <= 10 else _DEEP, np.linspace(0, 1, 11)))


def cyclic_strain(corrected: float, demand: float) -> float:
    """Return the cyclic shear strain γ_cy of soil that liquefies."""
    reached = (
        g for g, blows in _STRAINS.items() if corrected <= np.interp(demand, _DEMANDS, blows)
    )
    return max(reached, default=0.0)
