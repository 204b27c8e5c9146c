"""Safe access to gmsh, which keeps global state."""

import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any

GMSH_SYSTEM_PACKAGES = (
    "libglu1-mesa libgl1 libxrender1 libxcursor1 libxft2 libxinerama1 libxfixes3 libgomp1"
)

_OPTIONS = {
    "General.Terminal": 0,
    "Geometry.AutoCoherence": 0,
    "Mesh.ElementOrder": 1,
    "Mesh.SecondOrderIncomplete": 0,
    "Mesh.SecondOrderLinear": 0,
    "Mesh.HighOrderOptimize": 0,
    "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.FlexibleTransfinite": 0,
    "Mesh.Smoothing": 0,
}
_in_use = threading.Lock()


class MeshingError(RuntimeError):
    """The error raised when gmsh is not available, or cannot make a sound mesh."""


@contextmanager
def gmsh_model(options: Mapping[str, float] | None = None) -> Iterator[Any]:
    """Open an empty gmsh model. A caller's own gmsh session is left as it was found."""
    gmsh = _import_gmsh()
    with _in_use, ExitStack() as undo:
        if gmsh.isInitialized():
            undo.callback(gmsh.model.setCurrent, gmsh.model.getCurrent())
        else:
            gmsh.initialize(readConfigFiles=False, interruptible=False)
            undo.callback(gmsh.finalize)
        for name, value in {**_OPTIONS, **(options or {})}.items():
            undo.callback(gmsh.option.setNumber, name, gmsh.option.getNumber(name))
            gmsh.option.setNumber(name, value)
        gmsh.model.add("headlock")
        undo.callback(gmsh.model.remove)
        yield gmsh.model


def _import_gmsh() -> Any:
    try:
        import gmsh
    except (ImportError, OSError) as error:
        remedy = "pip install --force-reinstall gmsh"
        if isinstance(error, OSError) and sys.platform == "linux":
            remedy = f"sudo apt-get install {GMSH_SYSTEM_PACKAGES}"
        raise MeshingError(f"gmsh cannot be loaded ({error}). Run: {remedy}") from error
    return gmsh
