"""A whole sizing as a command, against one design of its case.

    python benchmarks/sizing.py [SIZING]

By default it is the example trial_whole_sizing.
"""

import json
import sys
import tempfile
import tomllib
from pathlib import Path

from timing import ROOT, headlock, run_process

if __name__ == "__main__":
    usual = ROOT / "workflows" / "examples" / "trial_whole_sizing.toml"
    path = Path(sys.argv[1]) if sys.argv[1:] else usual
    case = path.parent / tomllib.loads(path.read_text("utf-8"))["case"]
    with tempfile.TemporaryDirectory() as out:
        design, _, _ = run_process(headlock("design", case, "--brief", "--out", Path(out, "one")))
        seconds, memory, text = run_process(headlock("size", path, "--out", out))
        counts = json.loads(Path(out, "sizing.json").read_text("utf-8"))["designs"]
    print(text)
    print(f"one design: {design:.0f} s; the sizing: {seconds:.0f} s, {memory:.1f} GB")
    print(f"that is {seconds / design:.1f} designs, for {counts}")
