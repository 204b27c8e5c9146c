"""A building's plan as a DXF drawing in millimetres, with a layer for each kind of member."""

import io
from collections.abc import Iterable

import numpy as np

from workflows.inputs.beams import beams_of
from workflows.inputs.case import Case
from workflows.inputs.plan import piles_of, walls_of
from workflows.outputs.quantities import beam_strip
from workflows.procedure.resistance.block import outlines_of

_MM = 1000
_COLOURS = {"PILES": 1, "WALLS": 5, "BEAMS": 3, "NAMES": 7}  # AutoCAD's numbers
_TEXT_HEIGHT = 250  # mm


def plan_dxf(case: Case) -> str:
    """Draw the piles at their heads, the outline of the improved soil, and each beam."""
    import ezdxf

    # Without its own date and GUIDs, the same plan gives the same file.
    was_fixed = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        return _drawn(case)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = was_fixed


def _drawn(case: Case) -> str:
    import ezdxf

    drawing = ezdxf.new("R2010", units=ezdxf.units.MM)
    for name, colour in _COLOURS.items():
        drawing.layers.add(name, color=colour)
    space = drawing.modelspace()

    def add_outline(layer: str, corners: Iterable[Iterable[float]]) -> None:
        points = (_MM * np.array(list(corners))).round(3).tolist()
        space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})

    is_built = case.improvement and case.improvement.is_built
    for body in outlines_of(tuple(wall.strip for wall in walls_of(case))) if is_built else ():
        for ring in (body.exterior, *body.interiors):
            add_outline("WALLS", ring.simplify(0).coords[:-1])
    for beam in beams_of(case.plan):
        add_outline("BEAMS", beam_strip(beam).corners)
    tables = piles_of(case)
    for pile in case.plan.all_piles:
        x, y = _MM * pile.x, _MM * pile.y
        radius = _MM * tables[pile.type].build().segments[0][1].diameter / 2
        space.add_circle((x, y), radius, dxfattribs={"layer": "PILES"})
        label = pile.name + f" ({pile.type})" * bool(pile.type)
        place = {"layer": "NAMES", "insert": (x + radius, y + radius)}
        space.add_text(_as_plain_text(label), height=_TEXT_HEIGHT, dxfattribs=place)
    # ezdxf would add these from a set, in an order that changes from run to run.
    drawing.classes.add_required_classes(drawing.dxfversion)
    for key in sorted(drawing.classes.classes):
        drawing.classes.classes[key] = drawing.classes.classes.pop(key)
    stream = io.StringIO()
    drawing.write(stream)
    return stream.getvalue()


def _as_plain_text(text: str) -> str:
    """Escape what a CAD program would take for a control code."""
    return text.replace("%", "%%%").replace("^", "^ ").replace("\\", "\\U+005C")
