"""Records a release. From tests/: PYTHONPATH=ITS_CHECKOUT python -m releases.record release_2"""

import importlib
import json
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

from releases import surface

import workflows
from workflows.studies.sizing_file import Sizing

runs = importlib.import_module(f"releases.{sys.argv[1]}.runs")
HERE = Path(runs.__file__).parent


def save(name, groups):
    """A line for each entry, which keeps the file short enough to read."""
    blocks = (
        f"{json.dumps(group)}: {{\n"
        + ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        + "\n}"
        for group, entries in groups.items()
    )
    (HERE / name).write_text("{\n" + ",\n".join(blocks) + "\n}\n")


def anonymous(member):
    return member.replace(uid=0, gid=0, uname="", gname="", mtime=0, deep=False)


with tempfile.TemporaryDirectory() as scratch:
    stored = Path(scratch, "stored")
    inputs, shipped = stored / "inputs", Path(workflows.__file__).parent / "examples"
    shutil.copytree(shipped, inputs, ignore=shutil.ignore_patterns("_*"))
    for name, text in runs.FILES.items():
        (inputs / name).write_text(text, "utf-8")
    results = runs.run_all(inputs, stored)
    examples = {name: runs.design_example(inputs, name) for name in runs.CASES}
    save("examples.json", {n: surface.written(r, Path(scratch, n)) for n, r in examples.items()})
    tables = {"case": workflows.Case, "study": workflows.Study, "sizing": Sizing}
    save(
        "interface.json",
        {
            "exports": surface.exports(),
            "results": surface.result_attributes(results, examples.values()),
            "commands": surface.commands(),
            **{f"{name} keys": surface.keys(table) for name, table in tables.items()},
        },
    )
    with tarfile.open(HERE / "stored.tar.xz", "w:xz") as archive:
        for folder in sorted(stored.iterdir()):
            archive.add(folder, folder.name, filter=anonymous)
