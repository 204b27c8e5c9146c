"""The pile's main figures in one 3D model, as magnitudes."""

import numpy as np

from fem3d import Solution
from workflows.inputs.case import Case


def model_magnitudes(case: Case, solution: Solution) -> dict[str, float]:
    depth = np.union1d(np.linspace(-case.pile.stickup, case.pile.length, 151), solution.depths)
    moment = np.abs(solution.moment(depth))
    is_deep = case.improved.type == "deep"
    return {
        "head_displacement_m": abs(solution.head_displacement),
        "head_moment_kNm": abs(solution.head_moment),
        "base_of_improvement_moment_kNm": abs(solution.moment(case.improved.depth).item()),
        "max_moment_kNm": float(moment.max()),
        "max_moment_depth_m": float(depth[moment.argmax()]),
        "ground_displacement_top_m": abs(solution.ground_displacement(0).item())
        if is_deep
        else 0.0,
    }
