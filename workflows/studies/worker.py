"""Runs variants, in a process of its own or on a Dask worker."""

import json
import os
import sys
import threading
from typing import Any

from beamspring import NoSolutionError
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.outputs.summary import figures_of
from workflows.outputs.tables import flattened
from workflows.procedure.design import Designer
from workflows.studies.lanes import crashed
from workflows.studies.store import program_digest

_local = threading.local()


def run_variant(case_json: str, digest: str | None = None) -> dict[str, Any]:
    """The variant's row. `digest` is the caller's program, which must be this one."""
    if digest not in (None, program_digest()):
        return crashed("this worker has another version of headlock or of its libraries")
    if not hasattr(_local, "designer"):
        _local.designer = Designer()
    try:
        figures = figures_of(_local.designer.design(Case(**json.loads(case_json))))
    except InputError as error:
        # The case was valid when it was sent, so this is the machine's lack, and may pass.
        return crashed(str(error))
    except NoSolutionError as error:
        return {"status": "no solution", "cause": str(error)}
    except Exception as error:
        return crashed(f"{type(error).__name__}: {error}")
    figures["warnings"] = " | ".join(figures["warnings"])
    row = {
        key: value
        for key, value in flattened(figures).items()
        if not key.endswith((".origin", ".unit"))
    }
    return {"status": "ok", "cause": ""} | row


def serve() -> None:
    """One case a line in, one row a line out, until the parent closes the pipe or dies."""
    rows = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="ascii")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that no library's output gets among them
    for line in sys.stdin:
        print(json.dumps(run_variant(line)), file=rows, flush=True)
