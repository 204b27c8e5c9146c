"""How the source is put together. import-linter holds the direction of its imports."""

import re
import subprocess
import sys
from collections import Counter

import pytest
from releases.surface import PACKAGES
from support import ROOT


@pytest.mark.parametrize(
    ("package", "absent"),
    [
        ("beamspring", "gmsh meshio skfem pydantic meshes fem3d workflows"),
        ("meshes", "gmsh skfem fem3d beamspring workflows"),
        ("fem3d", "gmsh beamspring workflows"),
        ("workflows", "gmsh pint pyvista matplotlib dask"),
    ],
)
def test_packages_import_only_what_they_may(package, absent):
    code = (
        f"import sys; from {package} import *; print(*(set({absent.split()}) & set(sys.modules)))"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert run.stdout.strip() == ""


def test_no_two_classes_share_a_name():
    sources = (path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    names = Counter(
        name
        for path in sources
        for name in re.findall(r"(?m)^class _?(\w+)", path.read_text("utf-8"))
    )
    assert [name for name, count in names.items() if count > 1] == []
