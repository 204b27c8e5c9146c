"""The entry point of the `headlock` command."""

import sys

from workflows.common.processes import quick_imports, usable_cores
from workflows.studies.process import started_early


def main() -> None:
    is_study = sys.argv[1:2] in (["sweep"], ["size"]) and sys.argv[2:] and "--help" not in sys.argv
    with started_early(min(usable_cores(), 2) if is_study else 0):
        with quick_imports():
            from workflows.cli import app
            from workflows.cli.console import prepare_streams

        prepare_streams()
        app(prog_name="headlock")


if __name__ == "__main__":
    main()
