"""Spring constants back-analysed from measurements."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import make_smoothing_spline
from scipy.optimize import minimize_scalar

from beamspring.errors import NoSolutionError, require_positive
from beamspring.ground import segment_at
from beamspring.laws.liquefied import ALPHA, BETA, REFERENCE_SHARE, pore_pressure_factor
from beamspring.model import Layer, Load, Pile
from beamspring.solver import solve
from beamspring.tables import Floats

__all__ = ["Fit", "GaugeFit", "fit_gamma", "fit_gauges", "fit_load_test"]


@dataclass(frozen=True)
class Fit:
    """A fitted constant, and what it gives for each measurement.

    Attributes:
        value: The constant: k from `fit_load_test`, in the unit of its `guess`, or the pure
            number γ from `fit_gamma`.
        measured: The measurements fitted: head displacements in m, or k_h in kN/m³.
        estimated: What the constant gives for each, in the same unit.
    """

    value: float
    measured: Floats
    estimated: Floats

    @property
    def mean_ratio(self) -> float:
        """The mean of measured over estimated, a pure number."""
        return float(np.mean(self.measured / self.estimated))

    @property
    def ratio_deviation(self) -> float:
        """The sample standard deviation of measured over estimated, or zero for one measurement."""
        ratios = self.measured / self.estimated
        return float(np.std(ratios, ddof=1)) if len(ratios) > 1 else 0.0


@dataclass(frozen=True)
class GaugeFit:
    """The response of a pile down to its deepest gauge, and the port method's k_s fitted to it.

    Signs are those of `Profile`.

    Attributes:
        depth: The depths below ground level, in m.
        moment: The smoothed bending moment at each, in kN·m.
        deflection: The deflection, in m.
        reaction: The ground's reaction, in kN/m.
        k: The pressure over √y, in kN/m^2.5. It ends just above the first zero of the deflection,
            so it belongs to `depth[:len(k)]`.
        k_s: The constant in kN/m^3.5, fitted to the moments themselves, which noise disturbs least.
        k_s_from_reaction: The constant in kN/m^3.5 from Kitazume's line through k(z), down to the
            largest moment.
        moment_misfit: The root mean square error at the gauges fitted, over the largest moment, a
            pure number.
    """

    depth: Floats
    moment: Floats
    deflection: Floats
    reaction: Floats
    k: Floats
    k_s: float
    k_s_from_reaction: float
    moment_misfit: float


def fit_gauges(
    pile: Pile,
    depth: ArrayLike,
    moment: ArrayLike,
    *,
    shear: float | None = None,
    head_displacement: float | None = None,
) -> GaugeFit:
    """Find the deflection, the reaction and k_s from bending moments measured down a pile.

    The method is that of Kitazume, Takahashi and Takemura (2003), section 3.1, with a smoothing
    spline.

    Args:
        pile: The pile, which must have stayed elastic. Its `tip` is not used.
        depth: The gauges' depths below ground level, in m, in any order. At least five must be
            below ground level.
        moment: The bending moment at each gauge, in kN·m, signed as in `Profile`.
        shear: The shear at the head, in kN. If known, it steadies the fit.
        head_displacement: The head's measured displacement, in m. Given this, the pile is taken as
            pinned at the deepest gauge; otherwise as fixed there.

    Returns:
        A `GaugeFit`, with k_s in kN/m^3.5.

    Raises:
        ValueError: If the lists are not finite numbers of one length, the gauges are not at
            distinct depths on the pile, every moment is zero, too few gauges are below ground
            level or lie where the pile moves, or the pile does not move at ground level.
        NoSolutionError: If the moments give no positive k_s, as when a sign is wrong.
    """
    gauges, measured = _columns(depth=depth, moment=moment)
    order = np.argsort(gauges)
    gauges, measured = gauges[order], measured[order]
    if (np.diff(gauges) == 0).any() or gauges[0] < -pile.stickup or gauges[-1] > pile.length:
        raise ValueError(
            "the gauges must be at distinct depths between the pile's head and its tip"
        )
    if np.count_nonzero(gauges > 0) < 5 or not measured.any():
        raise ValueError("at least five gauges below ground level are needed, with some moment")
    z = np.union1d(np.linspace(0, gauges[-1], 401), np.linspace(-pile.stickup, 0, 41))
    scale = gauges[-1]  # the smoothing is chosen reliably only on an axis of about unit steps
    spline = make_smoothing_spline(gauges / scale * len(gauges), measured)
    smooth, bend = (
        spline(np.maximum(z, gauges[0]) / scale * len(gauges), order)
        * (len(gauges) / scale) ** order
        for order in (0, 2)
    )
    top_slope = spline(gauges[0] / scale * len(gauges), 1) * len(gauges) / scale
    smooth += top_slope * np.minimum(z - gauges[0], 0)

    sections = [pile.segments[i][1] for i in segment_at(pile, z)]
    curvature = smooth / [section.EI for section in sections]
    y = _twice_integrated(curvature[::-1], z[::-1])[::-1]
    if head_displacement is not None:
        y += (head_displacement - y[0]) * (z[-1] - z) / (z[-1] - z[0])
    below = z >= 0
    width = np.array([section.diameter for section in sections])[below]
    z, y, smooth, reaction = z[below], y[below], smooth[below], -bend[below]

    if abs(y[0]) < 1e-12 * np.abs(y).max():
        raise ValueError("the pile does not move at ground level; check the head's displacement")
    side = np.sign(y[0])
    valid = int(np.argmin(np.append(side * y > 0.01 * abs(y[0]), False)))
    k = side * reaction[:valid] / (width[:valid] * np.sqrt(side * y[:valid]))
    to_peak = max(int(np.argmax(side * smooth[:valid])), 1) + 1
    from_reaction = k[:to_peak] @ z[:to_peak] / (z[:to_peak] @ z[:to_peak])

    # M = M₀ + V₀·z − k_s·∬ B·z·√y needs no derivative of the readings.
    used = gauges <= z[valid - 1]
    pressure = width * z * np.sign(y) * np.sqrt(np.abs(y))
    terms, rest = [-np.interp(gauges, z, _twice_integrated(pressure, z))], measured.copy()
    if shear is None:
        terms.append(gauges + pile.stickup)
    else:
        rest -= shear * (gauges + pile.stickup)
    if pile.head != "free":
        terms.append(np.ones(len(gauges)))
    matrix = np.column_stack(terms)[used]
    if np.count_nonzero(used & (gauges > 0)) <= len(terms):
        raise ValueError("too few gauges lie where the pile moves; give the shear, or add gauges")
    constants = np.linalg.lstsq(matrix, rest[used])[0]
    if constants[0] <= 0:
        raise NoSolutionError("the moments give no positive k_s; check their signs and the shear's")
    misfit = np.sqrt(np.mean((matrix @ constants - rest[used]) ** 2)) / np.abs(measured).max()
    return GaugeFit(
        z, smooth, y, reaction, k, float(constants[0]), float(from_reaction), float(misfit)
    )


def fit_load_test(
    pile: Pile,
    layers_for: Callable[[float], Sequence[Layer]],
    shear: ArrayLike,
    displacement: ArrayLike,
    *,
    guess: float,
) -> Fit:
    """Find the spring constant that best gives the head displacements of a load test.

    It is found by least squares on the logarithms of the displacements.

    Args:
        pile: The pile that was tested.
        layers_for: A function that takes a trial constant k and returns the layers.
        shear: The shears at the head, in kN. Rows with no shear are left out.
        displacement: The head's displacement under each, in m, with the sign of its shear.
        guess: A first value of k, in the unit that `layers_for` takes. The constant is sought
            within a factor of 1000 of it.

    Returns:
        A `Fit` whose `value` is k, with the measured and estimated displacements in m.

    Raises:
        ValueError: If `guess` is not positive, the lists are not finite numbers of one length,
            every shear is zero, a displacement is zero or against its shear, or `solve` refuses the
            layers.
        NoSolutionError: If no k within that range fits.
    """
    require_positive(guess=guess)
    shears, measured = _columns(shear=shear, displacement=displacement)
    shears, measured = shears[shears != 0], measured[shears != 0]
    if not len(shears) or (shears * measured <= 0).any():
        raise ValueError("each displacement must be in the direction of its load, and not zero")

    def estimated(log_k: float) -> Floats:
        layers = layers_for(float(np.exp(log_k)))
        return np.array([solve(pile, layers, Load(shear=h)).head_displacement for h in shears])

    def misfit(log_k: float) -> float:
        try:
            return float(np.mean(np.log(estimated(log_k) / measured) ** 2))
        except NoSolutionError:
            return 1e3 - log_k  # too soft to stand: point the search towards stiffer ground

    best = _minimise(misfit, np.log(guess / 1000), np.log(guess * 1000), "k")
    return Fit(float(np.exp(best)), measured, estimated(best))


def fit_gamma(
    displacement: ArrayLike,
    ru: ArrayLike,
    k_h: ArrayLike,
    *,
    k: float,
    diameter: float,
    alpha: float = ALPHA,
    beta: float = BETA,
) -> Fit:
    """Find the γ of Imamura's law from coefficients of subgrade reaction in liquefying ground.

    It is found by least squares on k_h over its pore-pressure factor.

    Args:
        displacement: The pile's displacement relative to the ground at each reading, in m. Its sign
            is ignored.
        ru: The excess pore pressure over the effective stress at each, a pure number from 0 to
            below 1.
        k_h: The measured coefficient of subgrade reaction at each, in kN/m³.
        k: The coefficient k_h0 with no excess pore pressure, in kN/m³.
        diameter: The pile's diameter, in m.
        alpha: The exponent on `ru`, a pure number, as in `Imamura`.
        beta: The outer exponent, a pure number, as in `Imamura`.

    Returns:
        A `Fit` whose `value` is γ, a pure number, with the measured and estimated k_h in kN/m³.

    Raises:
        ValueError: If the lists are not finite numbers of one length, a `ru` is out of range, every
            displacement is zero, or a `k_h`, `k`, `diameter`, `alpha` or `beta` is not positive.
        NoSolutionError: If no γ fits.
    """
    require_positive(k=k, diameter=diameter, alpha=alpha, beta=beta)
    y, ratio, measured = _columns(displacement=displacement, ru=ru, k_h=k_h)
    if ((ratio < 0) | (ratio >= 1)).any() or (measured <= 0).any() or not y.any():
        raise ValueError("each row needs 0 <= ru < 1 and k_h > 0, and some row a displacement")
    relative = np.abs(y) / (REFERENCE_SHARE * diameter)
    at_rest = k * pore_pressure_factor(ratio, alpha, beta)

    # Sought as the logarithm of the divisor at the largest y, which keeps clear of the pole.
    def gamma(log_divisor: float) -> float:
        return float(np.expm1(log_divisor) / relative.max())

    def misfit(log_divisor: float) -> float:
        return float(np.sum((measured / at_rest - 1 / (1 + gamma(log_divisor) * relative)) ** 2))

    best = gamma(_minimise(misfit, -7, 12, "gamma"))
    return Fit(best, measured, at_rest / (1 + best * relative))


def _minimise(misfit: Callable[[float], float], low: float, high: float, name: str) -> float:
    grid = np.linspace(low, high, 11)
    near = int(np.argmin([misfit(point) for point in grid]))
    bounds = grid[max(near - 1, 0)], grid[min(near + 1, 10)]
    found = minimize_scalar(misfit, bounds=bounds, method="bounded", options={"xatol": 1e-7})
    if min(found.x - low, high - found.x) < 1e-2 or found.fun > 900:
        raise NoSolutionError(f"no {name} fits these measurements; check their units")
    return float(found.x)


def _columns(**given: ArrayLike) -> Floats:
    columns = [np.asarray(values, dtype=float) for values in given.values()]
    if {c.shape for c in columns} != {(columns[0].size,)} or not np.isfinite(columns).all():
        raise ValueError(f"{', '.join(given)} must be lists of finite numbers, all of one length")
    return np.array(columns)


def _twice_integrated(values: Floats, z: Floats) -> Floats:
    return cumulative_trapezoid(cumulative_trapezoid(values, z, initial=0), z, initial=0)
