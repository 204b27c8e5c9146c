"""Many figures as PNG pictures. A second process renders half, since matplotlib takes one core."""

import pickle
import subprocess
import sys
from contextlib import suppress

from workflows.common.processes import module_command, module_environment
from workflows.common.threads import side_by_side
from workflows.outputs.formats.drawing import Figure, as_png, house_style

_WORTH_A_PROCESS = 16  # figures
_SECONDS = 600


def as_pngs(figures: dict[str, Figure]) -> dict[str, bytes]:
    """Render figures by name. Any that the second process does not return are rendered here."""
    packed: dict[str, bytes] = {}
    for name in list(figures)[1::2] if len(figures) >= _WORTH_A_PROCESS else ():
        with suppress(pickle.PicklingError, AttributeError, TypeError):
            packed[name] = pickle.dumps(figures[name])
    here, there = side_by_side(
        lambda: {name: as_png(each) for name, each in figures.items() if name not in packed},
        lambda: _in_another_process(packed) if packed else {},
    )
    return {name: here.get(name) or there.get(name) or as_png(f) for name, f in figures.items()}


def _in_another_process(packed: dict[str, bytes]) -> dict[str, bytes]:
    try:
        run = subprocess.run(
            module_command(__name__, "_main"),
            input=pickle.dumps(packed),
            capture_output=True,
            timeout=_SECONDS,
            env=module_environment(),
            check=True,
        )
        return dict(pickle.loads(run.stdout))
    except (subprocess.SubprocessError, OSError, pickle.UnpicklingError, EOFError):
        return {}


def _main() -> None:
    with house_style():
        packed = pickle.load(sys.stdin.buffer)
        pictures = {name: as_png(pickle.loads(each)) for name, each in packed.items()}
    pickle.dump(pictures, sys.stdout.buffer)
