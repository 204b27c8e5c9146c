"""Views as PNG pictures, made in a process of their own.

Without a working OpenGL, VTK may end the process instead of raising. A design must survive that.
"""

import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

from workflows.common.errors import InputError
from workflows.common.processes import module_command, module_environment
from workflows.outputs.views.arrangement import View
from workflows.outputs.views.plotter import plot

REMEDY = "pip install pyvista, and on Linux: apt-get install libegl1 libosmesa6"
_SECONDS = 300
_BAD_INPUT = 2


class RenderingError(RuntimeError):
    """The failure of 3D rendering on this machine. The message says what to install."""


def has_screen() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def pictures(views: list[View], *, labelled: bool = True) -> list[bytes]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "views").write_bytes(pickle.dumps((views, labelled)))
        try:
            run = subprocess.run(
                module_command(__name__, "_main", folder),
                capture_output=True,
                timeout=_SECONDS,
                env=module_environment(),
            )
        except (subprocess.TimeoutExpired, OSError) as error:
            raise RenderingError(f"3D rendering failed ({error}); {REMEDY}") from None
        if run.returncode == _BAD_INPUT and run.stdout:
            raise InputError(run.stdout.decode("utf-8").strip())
        if run.returncode:
            last = ["it crashed", *run.stderr.decode("utf-8", "replace").strip().splitlines()][-1]
            raise RenderingError(f"3D rendering is not available ({last[-150:]}); {REMEDY}")
        return [Path(folder, f"{number}.png").read_bytes() for number in range(len(views))]


def _render_here(folder: Path) -> None:
    views, labelled = pickle.loads((folder / "views").read_bytes())
    for number, view in enumerate(views):
        plotter = plot(view, off_screen=True, labelled=labelled)
        plotter.enable_anti_aliasing("ssaa")
        pixels = plotter.screenshot(folder / f"{number}.png")
        if pixels.min() == pixels.max():
            raise RuntimeError("the picture is blank")
        plotter.close()


def _main() -> None:
    try:
        _render_here(Path(sys.argv[1]))
    except InputError as problem:
        print(problem)
        sys.exit(_BAD_INPUT)
