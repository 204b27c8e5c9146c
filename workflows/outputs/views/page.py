"""The 3D view as one HTML file that needs neither a network nor, to be written, OpenGL.

pyvista's own export (trame-pyvista 0.3) labels the colour bar 0 to 255 whatever the field, and
fetches icons from the web, so viewer.html draws pyvista's surfaces itself.
"""

import base64
import html
import json
from importlib import resources
from string import Template
from typing import Any

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from workflows.outputs.formats.drawing import PILE_COLOUR
from workflows.outputs.formats.text import significant
from workflows.outputs.views.arrangement import EDGE_COLOUR, FIELDS, View, arrange


def interactive_page(view: View) -> str:
    scene = arrange(view)
    low, high = scene.limits
    parts = []
    for shape in scene.shapes:
        surface = shape.surface.triangulate()
        corners = surface.regular_faces.ravel()
        values = np.asarray(surface["shown"], dtype=float)
        values = values[corners] if "shown" in surface.point_data else values.repeat(3)
        colours = scene.colours((values - low) / (high - low))[:, :3]
        parts.append(_part("TRIANGLES", surface.points[corners], colours))
        for pile in (pile.triangulate() for pile in shape.piles):
            points = pile.points[pile.regular_faces.ravel()]
            parts.append(_part("TRIANGLES", points, to_rgb(PILE_COLOUR)))
        if shape.edges.n_points:
            ends = shape.edges.lines.reshape(-1, 3)[:, 1:].ravel()
            parts.append(_part("LINES", shape.edges.points[ends], to_rgb(EDGE_COLOUR)))

    points = scene.points
    data = {
        "parts": parts,
        "centre": ((points.min(axis=0) + points.max(axis=0)) / 2).tolist(),
        "extent": np.ptp(points @ scene.axes.T, axis=0).tolist(),
        "eye": scene.axes[2].tolist(),
    }
    template = resources.files(__package__).joinpath("viewer.html").read_text("utf-8")
    return Template(template).substitute(
        caption=html.escape(view.caption()),
        bar_display="none" if view.field == "material" else "block",
        bar_title=html.escape(FIELDS[view.field]),
        bar_colours=",".join(map(to_hex, scene.colours(np.linspace(0, 1, 16)))),
        bar_ticks="".join(
            f"<span>{significant(tick, 3)}</span>" for tick in np.linspace(high, low, 5)
        ),
        scene=json.dumps(data),
    )


def _part(mode: str, points: Any, colours: Any) -> dict[str, str]:
    channels = np.broadcast_to(np.round(255 * np.asarray(colours)), points.shape)
    arrays = {"points": np.asarray(points, "<f4"), "colours": channels.astype(np.uint8)}
    return {"mode": mode} | {
        key: base64.b64encode(a.tobytes()).decode() for key, a in arrays.items()
    }
