"""The rules of a case with [building], and the keys that only such a case may have."""

from collections.abc import Mapping
from itertools import product

import numpy as np

from workflows.inputs.overburden import spans_of
from workflows.inputs.plan import holds_overturning, joined_piles, piles_of, positions, walls_of
from workflows.inputs.rules.beams import check_beams
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.checks import Capacities
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.schema.soil import numbered

MAX_PILE_LOADS = 10_000
# The ground between two piles of a 3D model is at least this share of their mean diameter.
_LEAST_GAP = 0.05


def check_model(case: CaseTables) -> None:
    """Check that the user's case suits the model that it has. Its parts need not."""
    takes_angles = case.building and (case.analysis.is_coupled or not case.is_in_3d)
    for number, load in enumerate(case.load, start=1):
        if not (takes_angles or isinstance(load.direction, str)):
            raise KeyProblem(
                f"load[{number}].direction",
                'an angle needs a [building] with analysis.soil = "coupled"; or give "x" or "y"',
            )
    for kind, pile in (
        piles_of(case).items() if case.is_in_3d and not case.analysis.is_coupled else ()
    ):
        if pile.has_semi_rigid_head or pile.stickup < 0:
            key = "stickup" if pile.stickup < 0 else "head"
            is_own = kind and getattr(case.plan.types[kind], key) is not None
            raise KeyProblem(
                f"building.types.{kind}.{key}" if is_own else f"pile.{key}",
                "a curve, a degree of fixity or a sunken head needs piles on springs: a [building] "
                'with analysis.soil = "coupled", or no [improvement]',
            )
    if case.analysis.soil != "elastic" and case.building is None:
        raise KeyProblem(
            "analysis.soil",
            'needs a [building]; for one pile, add building.piles = [{ name = "P", x = 0, y = 0 }]',
        )


def check_without_building(case: CaseTables) -> None:
    if case.improvement and case.improvement.span is None:
        raise KeyProblem("improvement.span", "is missing; add it")
    if case.improvement and case.improvement.overhang:
        raise KeyProblem("improvement.overhang", "is for the edges of a [building]; remove it")
    for number, load in enumerate(case.load, start=1):
        if load.at is not None:
            raise KeyProblem(f"load[{number}].at", "is a point of a [building]; remove it")
        if load.height:
            raise KeyProblem(
                f"load[{number}].height", "needs a [building]; give its overturning as a moment"
            )
        if load.beam_forces:
            raise KeyProblem(f"load[{number}].beam_forces", "need a [building] with beams")
        if isinstance(load.axial, dict):
            raise KeyProblem(f"load[{number}].axial", "only a [building] takes a table of forces")


def check_building(case: CaseTables) -> None:
    building = case.plan
    piles = building.all_piles
    for key in ("footing", "embankment"):
        if getattr(case, key):
            raise KeyProblem(
                key,
                "cannot go with [building]; remove one. A load's ground can give a building the "
                "ground's movement",
            )
    if case.analysis.pushover and not case.analysis.is_strain_compatible:
        raise KeyProblem(
            "analysis.pushover", 'of a [building] needs analysis.soil = "strain-compatible"'
        )
    if not case.load:
        raise KeyProblem("load", "is missing; add a [[load]] with a name and a shear")
    if len(piles) * len(case.load) > MAX_PILE_LOADS:
        raise KeyProblem(
            "load",
            f"{len(case.load)} loads on {len(piles)} piles are more than {MAX_PILE_LOADS:,} "
            "solutions of a pile; divide the loads among several cases",
        )
    for number, load in enumerate(case.load, start=1):
        _check_load(case, load, f"load[{number}]")
    check_beams(case)
    _check_group(case)
    if case.improvement is None:
        if building.walls:
            raise KeyProblem("building.walls", "need [improvement], for their size and modulus")
        return
    if case.improvement.pattern == "grid" and not joined_piles(case):
        raise KeyProblem(
            "building.walls",
            'no two piles share an x or a y; list the walls, or use pattern = "cross"',
        )
    for wall in (wall for wall in walls_of(case) if wall.strip.length < 1e-3):
        raise KeyProblem("building.walls", f"{wall.name} has both its ends at one place")
    if case.improvement.overhang and not joined_piles(case):
        raise KeyProblem("improvement.overhang", "is for walls; a cross has its arm")
    if len(piles) == 1 and case.improvement.span is None:
        raise KeyProblem("improvement.span", "is missing; one pile has no neighbour to give it")


def _check_group(case: CaseTables) -> None:
    """Refuse a group effect that the model has already, or that some layer would not feel."""
    piles, tables = case.plan.all_piles, piles_of(case)
    stated = {"building.group": case.plan.group == "aij"} if case.plan.group else {}
    for pile, key in product(piles, ("multiplier", "spacing")):
        if getattr(pile, key) is not None:
            stated[f"building.piles[{pile.name}].{key}"] = key == "spacing"
        if pile.spacing and pile.spacing < max(tables[pile.type].diameters_to(1000)):
            raise KeyProblem(f"building.piles[{pile.name}].spacing", "is less than its diameter")
    deepest = max(table.length for table in tables.values())
    laws = [
        (number, soil.spring)
        for (number, soil), (top, _) in zip(numbered(case.soil), spans_of(case.soil), strict=True)
        if top < deepest and soil.spring and soil.spring.cap is not True
    ]
    for key, acts_on_aij in stated.items():
        if case.is_in_3d and not case.analysis.is_coupled:
            raise KeyProblem(key, "the 3D model has the group effect already; remove it")
        # The plan's rule lowers the AIJ's stiffness too, but a spacing only its cap.
        is_spacing = key.endswith("spacing")
        untouched = [
            n for n, law in laws if law.model != "aij" or (is_spacing and law.cap is not None)
        ]
        if acts_on_aij and untouched:
            raise KeyProblem(
                key,
                f"acts on the AIJ's {'caps' if is_spacing else 'springs and caps'}, and "
                f"soil[{untouched[0]}] has {'none' if is_spacing else 'neither'}; use a "
                'multiplier, or building.group = "reese"',
            )


def _check_load(case: CaseTables, load: LoadCase, key: str) -> None:
    piles = case.plan.all_piles
    if load.displacement is not None:
        raise KeyProblem(f"{key}.displacement", "give a [building] a shear instead")
    if load.height and not holds_overturning(case.plan, load.unit_vector):
        raise KeyProblem(
            f"{key}.height",
            "the piles stand in one line, so their axial forces cannot hold overturning across it",
        )
    if load.moment:
        raise KeyProblem(
            f"{key}.moment",
            "a [building] takes overturning from height or each pile's axial force, and torsion "
            "from at",
        )
    if isinstance(load.axial, dict):
        names = [pile.name for pile in piles]
        missing = [name for name in names if name not in load.axial]
        unknown = [name for name in load.axial if name not in names]
        faults = [f"has no force for pile {_listed(missing)}"] * bool(missing)
        faults += [f"names {_listed(unknown)}, but there is no such pile"] * bool(unknown)
        if faults:
            raise KeyProblem(f"{key}.axial", "; and it ".join(faults))
    x, y = np.subtract(load.at, (piles[0].x, piles[0].y)) if load.at else (0.0, 0.0)
    if len(piles) == 1 and abs(x * load.unit_vector[1] - y * load.unit_vector[0]) > 1e-9:
        raise KeyProblem(f"{key}.at", "one pile resists no torsion; put the shear through its axis")


def _listed(names: list[str]) -> str:
    return ", ".join(f"{name!r:.40}" for name in names[:6]) + ", …" * (len(names) > 6)


def check_piles_together(case: CaseTables, types: Mapping[str | None, CaseTables]) -> None:
    """Check that no two piles touch, and that a capacity is stated for all types or for none."""
    piles, places = case.plan.all_piles, positions(case.plan)
    widths = {
        kind: max(section.diameter for _, section in own.pile.build().segments)
        for kind, own in types.items()
    }
    radii = np.array([widths[pile.type] / 2 for pile in piles])
    least = (radii + radii[:, None]) * (1 + _LEAST_GAP * case.is_in_3d)
    apart = np.linalg.norm(places - places[:, None], axis=2)
    for first, second in np.argwhere(np.triu(apart < least - 1e-9, 1)):
        raise KeyProblem(
            f"building.piles[{piles[second].name}]",
            f"overlaps or touches {piles[first].name!r}: their axes are {apart[first, second]:.4g} "
            f"m apart, and must be at least {least[first, second]:.4g} m",
        )
    for name in filter(None, types):
        for key in case.plan.types[name].borrowed_sizes(case.pile):
            raise KeyProblem(
                f"building.types.{name}.{key}",
                f"is missing; pile.{key} is for a pile of another diameter",
            )
    for key in Capacities.model_fields:
        states = {
            kind: bool(own.pile.installation)
            or any(getattr(table, key) is not None for table in own.limit_tables.values())
            for kind, own in types.items()
        }
        for kind in [kind for kind in states if any(states.values()) and not states[kind]]:
            raise KeyProblem(
                f"building.types.{kind}.checks.{key}" if kind else f"checks.{key}",
                "is missing; it is stated for another type of pile, so each needs it, or an "
                "installation",
            )
