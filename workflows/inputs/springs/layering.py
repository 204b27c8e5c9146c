"""A case's soil as `beamspring` layers."""

from itertools import pairwise

import numpy as np

import beamspring
from beamspring.constants import road_bridge_width
from beamspring.laws.modified import Covered
from beamspring.tables import ByDepth
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.fields import KeyProblem, blamed_on
from workflows.inputs.schema.soil import numbered
from workflows.inputs.schema.springs import DerivedSpring, RoadBridgeSpring
from workflows.inputs.springs.context import LayerContext
from workflows.inputs.springs.laws import law_of, ordinary_modulus
from workflows.inputs.springs.modifiers import modified

WEIGHTS = ("effective_weight", "unit_weight")


def spring_layers(
    case: CaseTables,
    derived: ByDepth | None,
    workings: list[tuple[float, str]] | None = None,
    *,
    prefer_flow_cap: bool = False,
    used: set[tuple[int, str]] | None = None,
) -> list[beamspring.Layer]:
    """Build the springs, cut wherever the soil, the water, the section or the improvement changes.

    `derived` is k_h0 from the 3D models. Inside the improvement it is used as it is; below,
    a layer's own `spring` may modify or replace it. `workings` gains each law's formulas, and
    `used` the keys that the laws draw on, with their layer's index.
    """
    pile, water = case.pile.build(), case.site.water_level
    improved_to = case.improvement.depth if case.improvement else 0.0
    cuts = {0.0, improved_to, water or 0.0, *dict(pile.segments), *(s.bottom for s in case.soil)}
    width, soils = _road_bridge_width(case, pile), numbered(case.soil)
    layers: list[beamspring.Layer] = []
    for top, bottom in pairwise(sorted(cut for cut in cuts if 0 <= cut <= pile.length)):
        index = next(i for i, soil in enumerate(case.soil) if soil.bottom >= bottom)
        number, soil = soils[index]
        with blamed_on(f"soil[{number}]", "spring"):
            is_submerged = None if water is None else top >= water
            weight = soil.effective_unit_weight(is_submerged)
            section = next(section for end, section in pile.segments if end >= bottom)
            shape = case.analysis.springs
            spring = soil.spring or DerivedSpring(model="derived")
            if derived is not None and bottom <= improved_to:
                spring = DerivedSpring(model="derived", cap=False)
            elif soil.spring is None and derived is None:
                raise KeyProblem(
                    "spring",
                    "is missing; without [improvement] each layer along the pile needs one, such "
                    'as spring = { model = "linear", k = 5000 }; or give site.spring',
                )
            setting = LayerContext(
                soil,
                section,
                weight,
                is_submerged,
                width,
                derived,
                shape,
                case.is_flowing,
                prefer_flow_cap,
                case.site.cover or 0.0,
            )
            law = modified(law_of(spring, setting), spring, setting)
            if case.site.cover:
                law = Covered(law, case.site.cover, case.site.cover_weight or 0.0)
            if workings is not None:
                workings.append((bottom, "\n".join(setting.workings)))
            layers.append(beamspring.Layer(bottom, law, weight))
            # Asking the law once brings out whatever else it needs.
            stress = np.nan if any(layer.effective_weight is None for layer in layers) else 1.0
            _ask(law, bottom, section.diameter, stress)
            if used is not None:
                used |= {(index, key) for key in setting.used}
                if _needs_overburden(law, bottom, section.diameter):
                    used |= {(above, key) for above in range(index + 1) for key in WEIGHTS}
                # B_H averages over the layers down to 1/β, whatever their own laws.
                is_averaged = top < width**2 / pile.segments[0][1].diameter
                if is_averaged and not isinstance(soil.spring, RoadBridgeSpring):
                    used.add((index, "N"))
    return layers


def _ask(law: beamspring.SpringLaw, depth: float, diameter: float, stress: float) -> None:
    law.reaction(np.array([0.001]), beamspring.Site(*np.array([[depth], [diameter], [stress]])))


def _needs_overburden(law: beamspring.SpringLaw, depth: float, diameter: float) -> bool:
    try:
        _ask(law, depth, diameter, np.nan)
    except ValueError:
        return True
    return False


def _road_bridge_width(case: CaseTables, pile: beamspring.Pile) -> float:
    if not any(isinstance(soil.spring, RoadBridgeSpring) for soil in case.soil):
        return 0.0
    from_blows = RoadBridgeSpring(model="road-bridge")
    moduli = [
        ordinary_modulus(
            soil.spring if isinstance(soil.spring, RoadBridgeSpring) else from_blows, soil
        )
        for soil in case.soil
    ]
    section = next(section for end, section in pile.segments if end > 0)
    reach = np.inf
    if any(moduli):
        known = [(soil.bottom, e or 0.0) for soil, e in zip(case.soil, moduli, strict=True)]
        reach = road_bridge_width(known, section.diameter, section.EI) ** 2 / section.diameter
    tops = [0.0, *(soil.bottom for soil in case.soil)]
    for (number, _), top, modulus in zip(numbered(case.soil), tops, moduli, strict=False):
        if (modulus is None and top < reach) or not any(moduli):
            raise KeyProblem(
                f"soil[{number}].N",
                "the road-bridge k_H needs N, or spring.E0, in each layer down to 1/β",
            )
    return float(np.sqrt(reach * section.diameter))
