"""The soil column of nonlinear 3D ground: its stiffness at small strain, and its strength."""

from dataclasses import dataclass
from math import radians, sin

import numpy as np

from beamspring.tables import Floats
from workflows.inputs import correlations
from workflows.inputs.overburden import effective_stress, spans_of
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.fields import KeyProblem, blamed_on
from workflows.inputs.schema.site import SiteTable
from workflows.inputs.schema.soil import MIN_LIQUEFIED_SHARE, Soil, at_depths, numbered
from workflows.inputs.schema.springs import DerivedSpring, GivenSpring
from workflows.inputs.schema.values import Rows

_LEAST_STRESS = 1e-3  # kPa; the hyperbola needs some strength everywhere
# Any k_h·B will do, since δ_s makes up for it. One near the secant closes the round trip best.
_SPRING_OVER_G0 = 0.6


@dataclass(frozen=True)
class SoilColumn:
    """The layers' moduli and strengths by depth, in kPa. A liquefied layer has β times each."""

    layers: tuple[Soil, ...]
    site: SiteTable

    @classmethod
    def of(cls, case: CaseTables, base: float) -> "SoilColumn":
        """Take the layers that begin above `base`."""
        count = 1 + sum(soil.bottom < base for soil in case.soil)
        return cls(case.soil[:count], case.site)

    @property
    def spans(self) -> list[tuple[float, float]]:
        return spans_of(self.layers)

    @property
    def breaks(self) -> Floats:
        """The depths at which the soil may jump or kink: the layers' bottoms, and their rows."""
        tables = (getattr(soil, key) for soil in self.layers for key in ("cu", "Vs", "G0"))
        rows = [depth for table in tables if isinstance(table, tuple) for depth, _ in table]
        return np.union1d(rows, [soil.bottom for soil in self.layers])

    def layer_at(self, depth: Floats) -> Floats:
        return np.searchsorted([soil.bottom for soil in self.layers[:-1]], depth)

    def shear_modulus(self, depth: Floats) -> Floats:
        return self._reduced([_shear_modulus(soil, depth) for soil in self.layers], depth)

    def poisson(self, depth: Floats) -> Floats:
        return np.array([soil.nu for soil in self.layers])[self.layer_at(depth)]

    def strength(self, depth: Floats) -> Floats:
        """Return τ_max, which is NaN in a layer that states no strength."""
        pressure = self.pressure(depth)
        return self._reduced([_strength(soil, depth, pressure) for soil in self.layers], depth)

    def asymptote(self, depth: Floats) -> Floats:
        """Return the stress that the hyperbola tends to: G₀·γ_r if that is stated, or τ_max."""
        stated = np.array([soil.gamma_r or np.nan for soil in self.layers])[self.layer_at(depth)]
        return np.where(np.isnan(stated), self.strength(depth), stated * self.shear_modulus(depth))

    def strength_in_far_ground(self, depth: Floats) -> tuple[Floats, Floats]:
        """Return τ_max at rest, and what it gains for each further kPa of mean stress.

        Sand starts from σ′_v·sin φ. Once liquefied it cannot drain, and gains nothing.
        """
        stress = effective_stress(self.layers, self.site, depth)
        at_rest = self._reduced([_strength(soil, depth, stress) for soil in self.layers], depth)
        gains = [
            _friction(s) * (s.behaves_as == "sand" and s.liquefaction == 1) for s in self.layers
        ]
        return at_rest, np.array(gains)[self.layer_at(depth)]

    def pressure(self, depth: Floats) -> Floats:
        """Return the mean effective stress at rest (Jáky's K₀ = 1 − sin φ); NaN with no weight."""
        at_rest = np.array([1 - _friction(soil) for soil in self.layers])[self.layer_at(depth)]
        return effective_stress(self.layers, self.site, depth) * (1 + 2 * at_rest) / 3

    def pressure_on_pile(self, depth: Floats) -> Floats:
        return self._reduced([self.pressure(depth)] * len(self.layers), depth)

    def _reduced(self, by_layer: list[Floats], depth: Floats) -> Floats:
        shares = [max(soil.liquefaction, MIN_LIQUEFIED_SHARE) for soil in self.layers]
        values = np.array(by_layer).T * shares
        return np.maximum(values[np.arange(len(depth)), self.layer_at(depth)], _LEAST_STRESS)


def velocity_of(soil: Soil) -> float | Rows | None:
    """Return V_s as stated, or from N. It is None where G₀ is stated."""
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
    """Find the radius of Mohr's circle at failure; the lower if the soil may be clay or sand."""
    as_clay = at_depths(soil.strength or np.nan, depth)
    as_sand = pressure * (_friction(soil) or np.nan)
    either = np.minimum(as_clay, as_sand)
    return {"clay": as_clay, "sand": as_sand}.get(soil.behaves_as or "", either)


def check_column(case: CaseTables, base: float) -> None:
    """Check that each layer down to the model's base has what the hyperbola needs."""
    column = SoilColumn.of(case, base)
    layers = numbered(column.layers)
    for number, soil in layers:
        with blamed_on(f"soil[{number}]"):
            _check_layer(soil)
        is_frictional = _friction(soil) > 0
        bottom = np.array([soil.bottom])
        if (is_frictional or case.analysis.gap) and np.isnan(column.pressure(bottom)).any():
            subject = f"the strength of soil[{number}]" if is_frictional else "analysis.gap"
            for above, each in layers:
                if above <= number and not each.has_weight:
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


def elastic_layers(case: CaseTables, base: float) -> tuple[Soil, ...]:
    """Give each layer above `base` a modulus and a linear spring, and keep its liquefaction."""
    column, layers = SoilColumn.of(case, base), []
    for soil, span in zip(column.layers, column.spans, strict=True):
        shear = _shear_modulus(soil, np.linspace(span[0], min(span[1], base), 21)).mean()
        beta = max(soil.liquefaction, MIN_LIQUEFIED_SHARE) if soil.liquefaction < 1 else None
        k = min(float(_SPRING_OVER_G0 * shear) / case.pile.diameter, 1e10)
        keys: dict[str, object] = {
            "spring": DerivedSpring.model_construct(model="derived", liquefaction=beta)
            if case.improvement
            else GivenSpring.model_construct(model="linear", k=k, liquefaction=beta)
        }
        if not soil.modulus:
            keys["E"] = min(float(2 * shear * (1 + (soil.nu or 0.0))), 1e9)
        if case.site.water_level is None:  # it gave only the density
            keys["unit_weight"] = None
        layers.append(soil.model_copy(update=keys))
    return (*layers, *case.soil[len(layers) :])
