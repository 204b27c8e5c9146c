"""Soil constants that stand in for those that were not measured."""

WATER_UNIT_WEIGHT = 9.81  # kN/m³
MODULUS_PER_BLOW = 700.0  # kPa; building practice
DEFAULT_CAP = 100.0  # the largest N that a test in a boring log counts as
ROAD_BRIDGE_MODULUS_PER_BLOW = 2800.0  # kPa
VELOCITY_WITH_NO_BLOWS = 50.0  # m/s, as in the road-bridge specifications
LEAST_BLOWS = 0.5  # what stands for N = 0 where a modulus or a strength is needed
# After Kurokawa, Negishi and Kimura.
CONE_FACTOR = 15.0  # q_c / c_u
COLUMN_MODULUS_OVER_STRENGTH = 130.0  # E50 / q_u of cement columns

_BEHAVIOUR = {"clay": "clay", "silt": "clay", "organic": "clay", "sand": "sand", "gravel": "sand"}


def modulus(measured: float | None, blows: float | None) -> float:
    """Return the measured E, or else 700 N, or else zero."""
    return measured or MODULUS_PER_BLOW * (blows or 0.0)


def strength_from_cone(qc: float | None) -> float | None:
    return qc / CONE_FACTOR if qc else None


def velocity_from_blows(blows: float, behaves_as: str | None) -> float:
    """Estimate V_s in m/s, after the Japanese road-bridge specifications (second-hand)."""
    return (100.0 if behaves_as == "clay" else 80.0) * blows ** (1 / 3)


def friction_from_blows(blows: float) -> float:
    """Estimate φ in degrees, after Osaki (1959), up to the 40° that practice usually allows."""
    return min(15 + (20 * blows) ** 0.5, 40.0)


def strength_from_blows(blows: float) -> float:
    """Estimate c_u in kPa from q_u = 12.5 N, after Terzaghi and Peck (1948)."""
    return 6.25 * max(blows, LEAST_BLOWS)


def column_modulus(measured: float | None, qu: float | None) -> float:
    return measured or COLUMN_MODULUS_OVER_STRENGTH * (qu or 0.0)


def aij_alpha(behaves_as: str | None, *, from_blows: bool) -> float:
    """Return the AIJ's factor α from E₀ to k_h0, in 1/m."""
    return 60.0 if from_blows and behaves_as == "clay" else 80.0


def cement_mix_modulus(strength: float | None) -> float:
    """Estimate E as 180 F_c, or zero with no F_c. The factor is usual, but we saw no source."""
    return 180.0 * (strength or 0.0)


def is_cohesive(kind: str | None) -> bool:
    return _BEHAVIOUR.get(kind or "") == "clay"


def behaviour(kind: str | None, phi: float | None, strength: float | None) -> str | None:
    """Class a soil as "sand" or "clay" by its kind, or else by which strength it has."""
    if kind in _BEHAVIOUR:
        return _BEHAVIOUR[kind]
    if bool(phi) != bool(strength):
        return "sand" if phi else "clay"
    return None
