"""Time and memory up to the finest mesh, beside the estimate that guards memory."""

import json
import tempfile
from pathlib import Path

from timing import CASES, headlock, run_process

from workflows.procedure.cell.memory import memory_needed

first = None
for name, mesh in [("deep_grid", "normal"), ("deep_grid", "fine"), ("shallow_cross", "finest")]:
    with tempfile.TemporaryDirectory() as folder:
        command = headlock("design", CASES / f"{name}.toml", "--mesh", mesh, "--out", folder)
        seconds, memory, _ = run_process(command)
        unknowns = json.loads(Path(folder, "summary.json").read_text())["mesh"]["unknowns"]
    first = first or seconds
    print(
        f"{name}, {mesh}: {unknowns:,} unknowns, {seconds:.1f} s ({seconds / first:.1f}x), "
        f"{memory:.2f} GB (estimate {memory_needed(unknowns) / 1e9:.2f})"
    )
