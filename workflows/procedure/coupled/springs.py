"""A coupled pile's springs: a cell's within the improvement, and the layers' own below it."""

from collections.abc import Hashable
from itertools import groupby

from beamspring import Pile
from meshes.grading.density import coarser
from workflows.common.progress import silent
from workflows.inputs.parts import PileCase, along_y
from workflows.inputs.pile_types import layers_of_short_cell
from workflows.inputs.schema.analysis import Analysis
from workflows.inputs.schema.improvement import LEAST_DEEP, Improvement
from workflows.inputs.schema.soil import MIN_LIQUEFIED_SHARE, Soil
from workflows.inputs.springs.layering import spring_layers
from workflows.procedure.cell.springs import springs_above
from workflows.procedure.pile.cell_store import CellStore
from workflows.procedure.pile.winkler import WinklerPile


def in_walls(case: PileCase, cells: CellStore, role: Hashable) -> dict[str, WinklerPile]:
    """Put a pile that stands in the walls on its springs, along x and along y."""

    def on_springs(own: PileCase, axis: str) -> WinklerPile:
        cell = cells.on_springs(short_cell(own), (role, axis), silent)
        assert cell.springs is not None
        springs = springs_above(cell.springs, own.improved.depth)
        layers = spring_layers(own, springs.steps())
        beam = along_x_beam if own.pile == case.pile else _beam(own)
        return WinklerPile(own, beam, layers, springs=springs, cell=cell)

    along_x_beam = _beam(case)
    along_x, turned = on_springs(case, "x"), along_y(case)
    return {"x": along_x, "y": along_x if turned == case else on_springs(turned, "y")}


def untreated(case: PileCase) -> dict[str, WinklerPile]:
    """Put a pile that no wall reaches on the layers' own springs, along x and along y."""
    along_x, turned = WinklerPile(case, _beam(case), spring_layers(case, None)), along_y(case)
    if turned.pile == case.pile:
        return {"x": along_x, "y": along_x}
    return {"x": along_x, "y": WinklerPile(turned, _beam(turned), spring_layers(turned, None))}


def short_cell(case: PileCase) -> PileCase:
    """Derive the cell that gives k_h0 within the improvement.

    Its pile is the widest section there, and it has neither loads nor the ground far below. Equal
    layers are joined, so that dividing one changes nothing.

    Deep walls fill the whole cell. A pile bears on the wall itself, and the far ground already has
    the wall's flexibility and the soil round it, which an equivalent modulus would count again.
    """
    by_modulus = groupby(
        layers_of_short_cell(case),
        lambda layer: (
            layer[1].modulus * max(layer[1].liquefaction, MIN_LIQUEFIED_SHARE),
            layer[1].nu,
        ),
    )
    soil = tuple(
        Soil.model_construct(bottom=list(layers)[-1][0], E=modulus, nu=poisson)
        for (modulus, poisson), layers in by_modulus
    )
    pile, end = case.pile, soil[-1].bottom
    diameter = max(pile.diameters_to(case.improved.depth))
    rigidity = next(
        section.EI
        for bottom, section in pile.build().segments
        if bottom > 0 and section.diameter == diameter
    )
    keys: dict[str, object] = {"diameter": diameter, "EI": rigidity, "section": None}
    keys |= {"stickup": max(pile.stickup, 0.0)} | (
        {"head": "fixed"} if pile.has_semi_rigid_head else {}
    )
    if end < pile.length:
        keys |= {"length": end, "tip": "pinned"}
    kept = {key: getattr(case.analysis, key) for key in ("contact", "pile_model", "joint")}
    analysis = Analysis.model_construct(mesh=coarser(case.analysis.mesh), **kept)
    tables = {"pile": pile.model_copy(update=keys), "soil": soil, "analysis": analysis}
    if _bears_on_its_wall(case.improved, diameter):
        solid = {"pattern": "grid", "arm": None, "width": min(case.improved.spacing)}
        tables["improvement"] = case.improved.model_copy(update=solid)
    return PileCase.of(case, load=(), **tables)


def _bears_on_its_wall(walls: Improvement, diameter: float) -> bool:
    """Tell whether the walls are deep in the method's sense, and the pile does not cut them."""
    return walls.type == "deep" and walls.depth >= LEAST_DEEP and walls.width >= diameter


def _beam(case: PileCase) -> Pile:
    return case.pile.build(elastic=case.analysis.bending == "elastic")
