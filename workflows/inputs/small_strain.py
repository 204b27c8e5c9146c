"""The soil column of strain-compatible ground: its stiffness at small strain, and its strength."""

from dataclasses import dataclass
from math import radians, sin

import numpy as np

from beamspring.tables import Floats
from workflows.inputs import correlations
from workflows.inputs.overburden import effective_stress, spans_of
from workflows.inputs.own_limits import Changes
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.fields import KeyProblem, blamed_on
from workflows.inputs.schema.site import SiteTable
from workflows.inputs.schema.soil import MIN_LIQUEFIED_SHARE, Soil, at_depths
from workflows.inputs.schema.values import Rows

_LEAST_STRESS = 1e-3  # kPa; the hyperbola needs some strength everywhere
# Any k_h·B will do, since δ_s makes up for it. One near the secant closes the round trip best.
_SPRING_OVER_G0 = 0.6


@dataclass(frozen=True)
class SoilColumn:
    """In kPa, by depth. A liquefied layer has β times its moduli and its strength."""

    layers: tuple[Soil, ...]
    site: SiteTable

    @classmethod
    def of(cls, case: CaseTables, base: float) -> "SoilColumn":
        """The layers that begin above `base`."""
        count = 1 + sum(soil.bottom < base for soil in case.soil)
        return cls(case.soil[:count], case.site)

    @property
    def spans(self) -> list[tuple[float, float]]:
        return spans_of(self.layers)

    def layer_at(self, depth: Floats) -> Floats:
        return np.searchsorted([soil.bottom for soil in self.layers[:-1]], depth)

    def shear_modulus(self, depth: Floats) -> Floats:
        return self._reduced([_shear_modulus(soil, depth) for soil in self.layers], depth)

    def poisson(self, depth: Floats) -> Floats:
        return np.array([soil.nu for soil in self.layers])[self.layer_at(depth)]

    def strength(self, depth: Floats) -> Floats:
        """τ_max; NaN in a layer that states none."""
        pressure = self.pressure(depth)
        return self._reduced([_strength(soil, depth, pressure) for soil in self.layers], depth)

    def asymptote(self, depth: Floats) -> Floats:
        """The stress that the hyperbola tends to: G₀·γ_r where that is stated, or else τ_max."""
        stated = np.array([soil.gamma_r or np.nan for soil in self.layers])[self.layer_at(depth)]
        return np.where(np.isnan(stated), self.strength(depth), stated * self.shear_modulus(depth))

    def pressure(self, depth: Floats) -> Floats:
        """The mean effective stress at rest, with Jáky's K₀ = 1 − sin φ; NaN with no weight."""
        at_rest = np.array([1 - _friction(soil) for soil in self.layers])[self.layer_at(depth)]
        return effective_stress(self.layers, self.site, depth) * (1 + 2 * at_rest) / 3

    def pressure_on_pile(self, depth: Floats) -> Floats:
        return self._reduced([self.pressure(depth)] * len(self.layers), depth)

    def _reduced(self, by_layer: list[Floats], depth: Floats) -> Floats:
        shares = [max(soil.liquefaction, MIN_LIQUEFIED_SHARE) for soil in self.layers]
        values = np.array(by_layer).T * shares
        return np.maximum(values[np.arange(len(depth)), self.layer_at(depth)], _LEAST_STRESS)


def velocity_of(soil: Soil) -> float | Rows | None:
    """As stated, or from N; None where G₀ is stated."""
    if soil.G0 or soil.Vs or not soil.N:
        return soil.Vs
    return correlations.velocity_from_blows(soil.N, soil.behaves_as)


def _shear_modulus(soil: Soil, depth: Floats) -> Floats:
    if soil.G0:
        return at_depths(soil.G0, depth)
    return (soil.mass_density or 0.0) * at_depths(velocity_of(soil) or 0.0, depth) ** 2


def _friction(soil: Soil) -> float:
    return 0.0 if soil.behaves_as == "clay" else sin(radians(soil.phi or 0.0))


def _strength(soil: Soil, depth: Floats, pressure: Floats) -> Floats:
    """The radius of Mohr's circle at failure. Soil that may be clay or sand takes the lower."""
    as_clay = at_depths(soil.strength or np.nan, depth)
    as_sand = pressure * (_friction(soil) or np.nan)
    either = np.minimum(as_clay, as_sand)
    return {"clay": as_clay, "sand": as_sand}.get(soil.behaves_as or "", either)


def check_column(case: CaseTables, base: float) -> None:
    """That each layer down to the model's base has what the hyperbola needs."""
    column = SoilColumn.of(case, base)
    for number, (soil, (_, bottom)) in enumerate(zip(column.layers, column.spans, strict=True), 1):
        with blamed_on(f"soil[{number}]"):
            _check_layer(soil)
        is_frictional = _friction(soil) > 0
        if (is_frictional or case.analysis.gap) and np.isnan(column.pressure(np.array([bottom])))[
            0
        ]:
            subject = f"the strength of soil[{number}]" if is_frictional else "analysis.gap"
            for above, each in enumerate(column.layers[:number], start=1):
                if not each.has_weight:
                    key = f"soil[{above}].unit_weight"
                    raise KeyProblem(key, f"is missing; {subject} needs it, or effective_weight")
            raise KeyProblem(
                "site.water_level", f"is missing; {subject} needs the effective stress"
            )


def _check_layer(soil: Soil) -> None:
    if not (soil.G0 or velocity_of(soil)):
        raise KeyProblem("Vs", "is missing; strain-compatible ground needs Vs, G0 or an N above 0")
    if not (soil.G0 or soil.mass_density):
        raise KeyProblem("density", "is missing; G₀ = ρ·V_s² needs it, or unit_weight")
    if soil.nu is None:
        raise KeyProblem("nu", "is missing; give Poisson's ratio (0.3 drained, 0.49 undrained)")
    if soil.qc and not (soil.cu or soil.phi or correlations.behaviour(soil.kind, None, None)):
        raise KeyProblem(
            "kind", "must be clay, silt or organic for qc to give the strength; or give cu or phi"
        )
    lacks_phi = soil.behaves_as == "sand" and not soil.phi
    if not soil.gamma_r and (lacks_phi or not (soil.strength or _friction(soil))):
        raise KeyProblem(
            "phi" if lacks_phi else "cu",
            "is missing; strain-compatible ground needs cu in clay, and phi in sand",
        )


def to_elastic(case: CaseTables, base: float) -> Changes:
    """Gives each layer a modulus, and keeps of its spring only the liquefaction."""
    changes: Changes = {"analysis.soil": None, "analysis.gap": None, "analysis.pushover": None}
    changes["analysis.springs"] = "linear"
    column = SoilColumn.of(case, base)
    for number, (soil, span) in enumerate(zip(column.layers, column.spans, strict=True), start=1):
        shear = _shear_modulus(soil, np.linspace(span[0], min(span[1], base), 21)).mean()
        modulus = soil.modulus or min(float(2 * shear * (1 + (soil.nu or 0.0))), 1e9)
        law = {
            "model": "linear",
            "k": min(float(_SPRING_OVER_G0 * shear) / case.pile.diameter, 1e10),
        }
        share = {"liquefaction": max(soil.liquefaction, MIN_LIQUEFIED_SHARE)}
        spring = {"model": "derived"} if case.improvement else law
        changes[f"soil[{number}].spring"] = spring | share if soil.liquefaction < 1 else spring
        changes |= {} if soil.modulus else {f"soil[{number}].E": modulus}
        if case.site.water_level is None:  # it gave only the density
            changes[f"soil[{number}].unit_weight"] = None
    return changes
