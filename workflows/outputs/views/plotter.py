"""The 3D view as a pyvista plotter."""

from typing import Any

import numpy as np

from workflows.outputs.formats.drawing import PILE_COLOUR
from workflows.outputs.views.arrangement import EDGE_COLOUR, FIELDS, View, arrange

_WIDTH, _HEIGHT = 1300, 900
_BAR = {"vertical": True, "position_x": 0.88, "position_y": 0.2, "width": 0.06, "height": 0.6}


def plot(shown: View, off_screen: bool | None = None, *, labelled: bool = True) -> Any:
    import pyvista as pv

    scene = arrange(shown)
    width, height, depth = np.ptp(scene.points @ scene.axes.T, axis=0)
    window = [_WIDTH, int(np.clip(1.2 * _WIDTH * height / width, 450, _HEIGHT))]
    plotter: Any = pv.Plotter(off_screen=off_screen, window_size=window)
    plotter.set_background("white")
    for shape in scene.shapes:
        plotter.add_mesh(
            shape.surface,
            scalars="shown",
            ambient=0.25,
            cmap=scene.colours,
            clim=scene.limits,
            show_scalar_bar=shown.field != "material",
            scalar_bar_args={"title": f"{FIELDS[shown.field]}\n", "color": "black", "fmt": "%.4g"}
            | _BAR,
        )
        if shape.edges.n_points:
            # Move the edges a hair towards the eye, or the faces would hide half of them.
            edges = shape.edges.translate(0.001 * max(width, depth) * scene.axes[2])
            plotter.add_mesh(edges, color=EDGE_COLOUR, line_width=1.2)
        for pile in shape.piles:
            plotter.add_mesh(pile, color=PILE_COLOUR, ambient=0.3)
    if labelled:
        plotter.add_text(shown.caption(), font_size=11, color="black")
    plotter.view_vector(tuple(scene.axes[2]), viewup=(0, 0, 1))
    plotter.enable_parallel_projection()
    plotter.camera.parallel_scale = max(0.57 * height, 0.7 * width * window[1] / window[0])
    return plotter
