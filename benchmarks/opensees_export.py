"""Runs the exported OpenSeesPy models beside our results. See beam.py for the rivals' Python."""

import json
import sys
import tempfile
from pathlib import Path

from timing import CASES, rival_environment, run_process

from workflows import design, load_case
from workflows.outputs.exports.frame_model import opensees_script

YIELDING = {
    "pile.EI": None,
    "pile.section": {"type": "sc", "thickness": 0.009},
    "pile.head": 2e5,
    "pile.stickup": 1.5,
    "load": [
        {"name": "yielding", "shear": 330, "moment": -100, "axial": 1500},
        {"name": "moved", "displacement": -0.05, "ground": [[0, 0.02], [4.1, 0.01]]},
    ],
}
MODELS = [
    *((name, {}) for name in ("api_sand", "phri_model_1", "phri_model_2", "ground_movement")),
    ("shallow_cross", {"analysis.springs": "aij"}),
    ("deep_undrained", {"analysis.springs": "softening", "load[1].shear": 900}),
    ("ground_movement", YIELDING),
]


def main(python: str) -> None:
    for name, changes in MODELS:
        result = design(load_case(CASES / f"{name}.toml").replace(changes))
        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder, "model.py")
            script.write_text(opensees_script(result, result.directions["x"]), encoding="utf-8")
            output = run_process([python, script], env=rival_environment(python))[2]
        for found in map(json.loads, output.splitlines()):
            moved, moment = found["headlock"]
            print(
                f"{name}, {found['load']}: "
                f"displacement {found['head_displacement_m'] / moved - 1:+.2%}, "
                f"moment {found['max_moment_kNm'] / moment - 1:+.2%}"
            )


if __name__ == "__main__":
    main(sys.argv[1])
