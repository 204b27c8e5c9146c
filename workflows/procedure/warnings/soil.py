"""Soil values that are hard to believe, and those that the design does not use."""

from collections.abc import Iterator

from workflows.common.notices import Notice, Remark
from workflows.inputs import plausibility
from workflows.inputs.case import Case
from workflows.inputs.correlations import behaviour
from workflows.inputs.layer_names import layers_named
from workflows.inputs.overburden import spans_of
from workflows.inputs.parts import pile_cases
from workflows.inputs.pile_types import layers_of_short_cell
from workflows.inputs.plan import coupled_soil_depth, model_base
from workflows.inputs.schema.soil import Soil
from workflows.inputs.schema.springs import AijSpring, RoadBridgeSpring, SawaguchiSandSpring
from workflows.inputs.schema.values import Rows
from workflows.inputs.small_strain import SoilColumn
from workflows.inputs.springs.context import source_of
from workflows.inputs.springs.layering import WEIGHTS, spring_layers

# Density and damping are for shaking, which is no part of a design.
_DESIGN_KEYS = (
    "E",
    "N",
    "nu",
    "phi",
    "relative_density",
    "cu",
    "qc",
    *WEIGHTS,
    "Vs",
    "G0",
    "gamma_r",
)
_THICKEST_USUAL_COVER = 5.0  # m


def soil_warnings(case: Case) -> Iterator[Notice]:
    used = _keys_in_use(case)
    weighed = _weighed_layers(case, used)
    yield from _of_assumed_values(case, used, weighed)
    for number, soil in enumerate(case.soil, start=1):
        doubts = [
            *(
                plausibility.out_of_range(soil.kind, key, value)
                for key in plausibility.UNITS
                for value in [_typical(getattr(soil, key))]
            ),
            plausibility.against_blows(soil.kind, soil.E, soil.N),
            plausibility.strength_against_blows(_typical(soil.cu), soil.N),
            plausibility.sand_as_clay(soil.kind, None if soil.cu or soil.phi else soil.qc),
            *_small_strain_doubts(soil),
        ]
        if isinstance(soil.spring, RoadBridgeSpring):
            doubts.append(plausibility.out_of_range(soil.kind, "E", soil.spring.E0))
        if (water := case.site.water_level) is not None and water < soil.bottom:
            doubts.append(plausibility.under_water(soil.kind, soil.effective_weight))
        for doubt in filter(None, doubts):
            yield Notice(
                "soil[{number}] at {layer}: {doubt}. Check the value and its unit.",
                number=number,
                layer=layers_named(case.soil, [number]),
                doubt=doubt,
            )
    if case.site.cover and case.site.cover_weight is None and weighed:
        yield Notice("site.cover has no cover_weight, so it adds depth but no overburden.")
    rock = case.site.bedrock if case.earthquake and "bedrock" in (case.site.assumed or ()) else None
    if rock and rock.depth >= case.soil[-1].bottom:
        yield Notice("The assumed bedrock is only the end of the log. The ground may move further.")
    yield from _cover_warnings(case)
    yield from _of_estimated_velocities(case)
    for keys in _passed_over(case, used):
        if keys:
            yield Remark(
                "Stated but not used, since no law or model here takes it: {keys}.",
                keys=", ".join(keys),
            )


def _of_estimated_velocities(case: Case) -> Iterator[Notice]:
    """Name the layers whose V_s from N acts in an earthquake or in the soil's stiffness."""
    shaken = case.site.bedrock.depth if case.earthquake and case.site.bedrock else 0.0
    far = model_base(case) if case.analysis.is_strain_compatible else coupled_soil_depth(case)
    layers = enumerate(zip(case.soil, spans_of(case.soil), strict=True), start=1)
    if numbers := [
        n for n, (s, (top, _)) in layers if top < max(shaken, far) and not (s.Vs or s.G0)
    ]:
        yield Notice(
            "V_s is only an estimate from N at {layers}. Give a measured Vs or G0.",
            layers=layers_named(case.soil, numbers),
        )


def _small_strain_doubts(soil: Soil) -> Iterator[Notice | None]:
    density, velocity, modulus = soil.mass_density or 1.7, _typical(soil.Vs), _typical(soil.G0)
    velocity = velocity or (modulus and (modulus / density) ** 0.5)
    if velocity and soil.kind != "rock":
        yield plausibility.velocity_against_blows(velocity, soil.N)
        yield plausibility.stiffness_against_strength(density * velocity**2, _typical(soil.cu))


def _typical(value: float | Rows | None) -> float | None:
    """Return a value, or the greatest of its rows, since rows may start from 0 at the surface."""
    return max(each for _, each in value) if isinstance(value, tuple) else value


def _keys_in_use(case: Case) -> set[tuple[int, str]]:
    """Return (layer index, key) for each soil value that the design uses."""
    used: set[tuple[int, str]] = set().union(*map(_used, pile_cases(case).values()))
    if case.analysis.is_strain_compatible:
        used |= _used_in_column(case, model_base(case), "gamma_r", "E")
    elif depth := coupled_soil_depth(case):
        used |= _used_in_column(case, depth)
    for index, soil in enumerate(case.soil) if case.earthquake else ():
        keys = [*WEIGHTS, "Vs", "G0", *["N"] * (not (soil.Vs or soil.G0))]
        keys += ["phi", "cu", "qc"] * (behaviour(soil.kind, None, None) is None)  # sand or clay
        used |= {(index, key) for key in keys}
    return used


def _of_assumed_values(
    case: Case, used: set[tuple[int, str]], weighed: set[int]
) -> Iterator[Notice]:
    """List in one warning all that the case marks as assumed."""
    layers: dict[str, list[int]] = {}
    for index, soil in enumerate(case.soil):
        keys = [key for key in soil.assumed or () if key != "nu" or (index, key) in used]
        keys = [key for key in keys if getattr(soil, key) is not None]
        for key in (*keys, *["assumed_weight"] * (soil.has_assumed_weight and index in weighed)):
            layers.setdefault(key, []).append(index + 1)
    keys_at: dict[str, list[str]] = {}
    for name, numbers in layers.items():
        keys_at.setdefault(layers_named(case.soil, numbers), []).append(name)
    site = [
        f"site.{key}" for key in case.site.assumed or () if getattr(case.site, key, 0) is not None
    ]
    tables = [key for key in case.assumed or () if getattr(case, key)]
    parts = [Notice("the made-up {tables}", tables=", ".join(tables))] * bool(tables)
    parts += [Notice("{keys}", keys=", ".join(site))] * bool(site)
    parts += [
        Notice("{keys} at {layers}", keys=", ".join(k), layers=at) for at, k in keys_at.items()
    ]
    if parts:
        yield Notice(
            "The verdict rests on assumed values: {parts}. Put in the true ones, and take their "
            "keys out of the lists named assumed.",
            parts=parts,
        )


def _weighed_layers(case: Case, used: set[tuple[int, str]]) -> set[int]:
    return {
        n
        for n, key in used
        if key == "effective_weight"
        or (
            key in WEIGHTS
            and (
                (case.is_in_3d and case.analysis.soil != "elastic")
                or isinstance(case.soil[n].spring, SawaguchiSandSpring)
            )
        )
    }


def _cover_warnings(case: Case) -> Iterator[Notice]:
    site = case.site
    if not site.cover:
        return
    doubts = [plausibility.out_of_range(None, "effective_weight", site.cover_weight)]
    if site.water_level is not None and site.water_level <= -site.cover:
        doubts.append(plausibility.under_water(None, site.cover_weight))
    for doubt in filter(None, doubts):
        yield Notice("site.cover_weight: {doubt}. Check the value and its unit.", doubt=doubt)
    if site.cover > _THICKEST_USUAL_COVER:
        yield Notice(
            "site.cover is {cover:g} m, which stiffens the ground greatly and lessens its "
            "liquefaction. Check its unit, and that this ground stays in place.",
            cover=site.cover,
        )
    if case.pile.stickup:
        yield Notice("The pile sticks up into site.cover, which gives it no springs.")
    if case.embankment:
        yield Notice("The ground under the fill, and its slip circles, leave out site.cover.")


def _passed_over(case: Case, used: set[tuple[int, str]]) -> Iterator[list[str]]:
    """List the stated values that go unused, key by key. Skip layers below all that is analysed."""
    length = max(cell.pile.length for cell in pile_cases(case).values())
    tops = [0.0, *(soil.bottom for soil in case.soil)]
    reached = [
        (index, soil)
        for index, soil in enumerate(case.soil)
        if tops[index] < length or any(index == each for each, _ in used)
    ]
    for key in _DESIGN_KEYS:
        yield [
            f"soil[{index + 1}].{key}"
            for index, soil in reached
            if getattr(soil, key) is not None and (index, key) not in used
            if (key, soil.phi) != ("phi", 0) and key not in _not_the_users(soil)
        ]
    yield [
        f"soil[{index + 1}].spring.alpha"
        for index, soil in reached
        if isinstance(soil.spring, AijSpring) and None not in (soil.spring.k, soil.spring.alpha)
    ]


def _not_the_users(soil: Soil) -> tuple[str, ...]:
    """List the keys that a log or a rule filled in."""
    if soil.assumed_weight and soil.logged is soil.assumed is None:
        return "N", "nu", "E", "Vs"  # what the first releases of import wrote, with no lists
    return *(soil.logged or ()), *(soil.assumed or ())


def _used(case: Case) -> set[tuple[int, str]]:
    used: set[tuple[int, str]] = set()
    for prefer_flow_cap in {False, case.is_flowing}:
        derived = 1.0 if case.improvement else None
        spring_layers(case, derived, prefer_flow_cap=prefer_flow_cap, used=used)
    meshed = len(case.model_layers) if case.improvement else 0
    if case.improvement and case.analysis.is_coupled:
        spring_layers(case, None, used=used)
        meshed = len(layers_of_short_cell(case))
    if case.embankment and not all(case.measured_flow):
        meshed = len(case.soil)
    is_pushed = any(load.shear or load.moment or load.displacement for load in case.load)
    is_pushed |= bool(case.load) and case.pile.tip != "free"
    resisting = 1 + sum(soil.bottom < case.pile.length for soil in case.soil)
    for index, soil in enumerate(case.soil):
        keys = [source_of(soil, "E"), "nu"] if index < meshed else []
        keys += ["unit_weight"] if case.improvement else []  # it gives the density for shaking
        is_resisting = is_pushed and index < resisting
        if case.embankment or is_resisting:  # for the slip circle, or the ground's capacity
            keys += ["phi"] * (soil.behaves_as != "clay")
            keys += [source_of(soil, "cu")] * (soil.behaves_as != "sand")
        below = case.soil[index:resisting]
        if case.embankment or (
            is_resisting and any(s.phi and s.behaves_as != "clay" for s in below)
        ):
            keys += WEIGHTS
        if case.pile.installation:
            keys += ["N", "phi", source_of(soil, "cu")] * (index < resisting)
        if case.is_flowing and behaviour(soil.kind, None, None) is None:
            keys.append("phi")  # it says that the layer does not flow as clay
        used |= {(index, key) for key in keys}
    return used


def _used_in_column(case: Case, base: float, *more: str) -> set[tuple[int, str]]:
    """List the keys that nonlinear ground takes down to `base`, with any `more` of each layer."""
    layers, used = SoilColumn.of(case, base).layers, set()
    for index, soil in enumerate(layers):
        keys = ["nu", "Vs", "G0", *(source_of(soil, key) for key in more)]
        keys += [] if soil.G0 else ["unit_weight", *["N"] * (not soil.Vs)]
        keys += ["phi"] * (soil.behaves_as != "clay")
        if case.analysis.is_strain_compatible and soil.phi and soil.behaves_as != "clay":
            keys.append("N" if soil.relative_density is None else "relative_density")
        keys += [source_of(soil, "cu")] * (soil.behaves_as != "sand")
        if case.analysis.has_gap or any(s.phi and s.behaves_as != "clay" for s in layers[index:]):
            keys += WEIGHTS
        used |= {(index, key) for key in keys}
    return used
