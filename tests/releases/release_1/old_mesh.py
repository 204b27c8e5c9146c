"""The cell as release 1 meshed and solved it, so that all else can be held closely to that."""

from contextlib import contextmanager

import numpy as np
import pytest

from meshes.grading.lines import graded_points
from workflows.common.processes import module_command
from workflows.studies import worker


def element_depths(cell, density):
    scale = density.size * min(cell.diameter, cell.bending_length)
    features = [(bottom, 0.9 * scale) for bottom in cell.layer_bottoms]
    features += [(0.0, 0.5 * scale), (cell.depth, 0.25 * scale)]
    features += [(cell.pile_length, 0.08 * scale)] * cell.has_ground_below_tip
    sizes = dict(sorted(features, reverse=True))
    return np.array(graded_points(sizes, sizes, 0.9 * density.growth))


@contextmanager
def in_use():
    with pytest.MonkeyPatch.context() as patch:
        for module in ("meshes.extrusion.cell", "meshes.grading.depths"):
            patch.setattr(f"{module}.element_depths", element_depths)
        patch.setattr("meshes.plans.quarter._LONG_ARM", np.inf)
        patch.setattr("workflows.procedure.cell.models.depth_elements", lambda *_, **__: None)
        # Round trips are compared to 1e-6, which even the iteration's last error would exceed.
        patch.setattr("workflows.procedure.cell.models._to_factorise", lambda case, guess: guess)
        patch.setattr(
            "workflows.studies.process.module_command", lambda *_: module_command(__name__, "serve")
        )
        yield


def serve():
    """A study's worker."""
    with in_use():
        worker.serve()
