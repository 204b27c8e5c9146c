"""Springs that start from the soil's small-strain stiffness, and soften with its strain."""

import numpy as np

from beamspring import Pile, Site, SpringLaw
from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.inputs.schema.fields import GroundProfile
from workflows.inputs.schema.improvement import Improvement
from workflows.inputs.schema.soil import MIN_LIQUEFIED_SHARE, Soil
from workflows.inputs.schema.springs import DerivedSpring
from workflows.inputs.small_strain import SoilColumn
from workflows.procedure.resistance.strength import GroundStrength

_LEAST_REACTION = 1e-3  # kN/m; the hyperbola needs some limit everywhere
_UNDRAINED = 0.5  # the stiffest Poisson's ratio, for a layer that states none


class SoilSprings(SpringLaw):
    """A hyperbola up to the AIJ's limit, in soil that the free field has already softened.

    One law serves the whole pile, and takes each layer's values from the column. Within any
    improved `body` it is linear, since the far ground has that body's movement and its strength.
    """

    formula = "p = K·y / (1 + √((K·y/p_u)² + (G₀·γ/τ_max)²)),   K = 6 E_s·(E_s/E_p)^(1/8)"

    def __init__(
        self, column: SoilColumn, pile: Pile, field: GroundProfile, body: Improvement | None = None
    ) -> None:
        self._column, self._pile = column, pile
        self._base, self._improved = (body.depth, body.E) if body else (0.0, 0.0)
        self._layers = [_only_liquefied(soil) for soil in column.layers]
        self._rows, moved = np.transpose(field)
        slopes = np.abs(np.diff(moved)) / np.maximum(np.diff(self._rows), 1e-9)
        #: The free field's shear strain above its first row, between each two, and below the last.
        self._strains = np.r_[0, slopes, 0]

    def reaction(self, y: Floats, site: Site) -> Floats:
        stiffness, limit, sheared = site.remembered(self._constants)
        return stiffness * y / (1 + np.hypot(stiffness * y / limit, sheared))

    def breaks(self) -> tuple[float, ...]:
        return tuple(self._column.breaks.tolist())

    def moduli(self, depth: Floats) -> tuple[Floats, Floats, Floats]:
        """Give the spring's initial stiffness K, and the moduli of the soil and of the pile."""
        column, pile = self._column, self._pile
        poisson = np.array([_UNDRAINED if soil.nu is None else soil.nu for soil in column.layers])
        of_soil = 2 * (1 + poisson[column.layer_at(depth)]) * column.shear_modulus(depth)
        of_soil = np.maximum(of_soil, self._improved * (depth < self._base))
        solid = np.array([each.EI / (np.pi * each.diameter**4 / 64) for _, each in pile.segments])
        of_pile = solid[segment_at(pile, depth)]
        return 6 * of_soil * (of_soil / of_pile) ** (1 / 8), of_soil, of_pile  # Mylonakis (2001)

    def _constants(self, site: Site) -> tuple[Floats, Floats, Floats]:
        """Give K, p_u, and the free field's strain over the soil's reference strain."""
        # Every pile of a kind has the same points.
        depth, first, repeated = np.unique(site.depth, return_index=True, return_inverse=True)
        column, width = self._column, site.diameter[first]
        limit = GroundStrength(self._layers, column.site, depth).on_a_pile(width) * width
        strain = self._strains[np.searchsorted(self._rows, depth)]
        sheared = strain * column.shear_modulus(depth) / column.strength(depth)
        is_soil = depth >= self._base
        limit = np.where(is_soil, np.maximum(limit, _LEAST_REACTION), np.inf)
        return self.moduli(depth)[0][repeated], limit[repeated], (sheared * is_soil)[repeated]


def _only_liquefied(soil: Soil) -> Soil:
    """Keep only the β of a layer's spring, since a lower cap or multiplier is not safe here."""
    beta = max(soil.liquefaction, MIN_LIQUEFIED_SHARE)
    spring = DerivedSpring.model_construct(model="derived", liquefaction=beta)
    return soil.model_copy(update={"spring": spring})
