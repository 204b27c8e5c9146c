"""The entry point of the `headlock` command."""

import gc
import os
import sys

from workflows.common.processes import quick_imports, usable_cores
from workflows.studies.process import started_early


def main() -> None:
    # We use none, and pydantic would seek them in every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    if sys.argv[1:2] == ["design"]:  # its solver has threads of its own, and these would only spin
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    is_study = sys.argv[1:2] in (["sweep"], ["size"]) and sys.argv[2:] and "--help" not in sys.argv
    with started_early(min(usable_cores(), 2) if is_study else 0):
        with quick_imports():
            from workflows.cli import app
            from workflows.cli.console import prepare_streams

        prepare_streams()
        try:
            app(prog_name="headlock")
        finally:
            gc.freeze()  # Python would search all that is left for garbage before it ends


if __name__ == "__main__":
    main()
