"""How the source is put together. import-linter holds the direction of its imports."""

import subprocess
import sys

import pytest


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
